import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { cross, dot, norm, subtract, unit, type Vec3 } from "../../lib/base/vector.ts";
import type { MeshData } from "../../lib/mesh/data.ts";
import { resolveCamera } from "../../lib/render/camera.ts";
import type { Camera, ViewStyle } from "../../lib/render/scene.ts";
import * as shapes from "../../lib/shapes/mod.ts";
import { moved, sceneOf, snapshotOf, vertex } from "./surfaces.ts";

const triangles = 800, vase = shapes.vase({ triangles });

function cameraFor(mesh: MeshData, style: ViewStyle = {}): Camera {
  return resolveCamera([sceneOf(snapshotOf(mesh))], style);
}

function backOf({ position, target }: Camera): Vec3 {
  return unit(subtract(position, target));
}

/** How far the mesh reaches from the middle of the picture, where 1 is the edge. */
function reach(mesh: MeshData, camera: Camera, aspect: number): number {
  const back = backOf(camera), right = unit(cross(camera.up, back)), up = cross(back, right);
  let most = 0;
  for (const v of mesh.corners) {
    const p = subtract(vertex(mesh, v), camera.position), half = -dot(p, back) * Math.tan(camera.fov * Math.PI / 360);
    most = Math.max(most, Math.abs(dot(p, right)) / half / aspect, Math.abs(dot(p, up)) / half);
  }
  return most;
}

Deno.test("the model nearly fills a panel of any shape, at any scale and offset", () => {
  for (const mesh of [vase, shapes.plate({ triangles }), shapes.plane({ triangles, width: 9 })]) {
    for (const [scale, offset] of [[1, 0], [1e-9, 0], [1e9, 0], [1, 4e7]]) {
      for (const size of [[640, 480], [200, 900], [1500, 200]] as const) {
        const placed = moved(mesh, ([x, y, z]) => [x * scale + offset, y * scale - offset, z * scale]);
        assertAlmostEquals(reach(placed, cameraFor(placed, { size }), size[0] / size[1]), 0.88, 0.08);
      }
    }
  }
});

Deno.test("all the scenes fit the one camera", () => {
  const aside = moved(vase, ([x, y, z]) => [x + 5, y, z]);
  const camera = resolveCamera([vase, aside].map((mesh) => sceneOf(snapshotOf(mesh))), { size: [400, 400] });
  for (const mesh of [vase, aside]) assertLess(reach(mesh, camera, 1), 1);
});

Deno.test("a sheet is seen square on, and a dish from its open side, whichever way they face", () => {
  const turns: ((p: Vec3) => Vec3)[] = [
    ([x, y, z]) => [x, y, z],
    ([x, y, z]) => [z, x, y],
    ([x, y, z]) => [y, z, x],
    ([x, y, z]) => [x, -y, -z],
    ([x, y, z]) => [x, -z, y],
    ([x, y, z]) => [0.6 * x + 0.8 * z, y, 0.6 * z - 0.8 * x],
  ];
  for (const turn of turns) {
    const sheet = cameraFor(moved(shapes.disc({ triangles }), turn));
    assertAlmostEquals(dot(backOf(sheet), turn([0, 0, 1])), 1, 1e-9);
    assertGreater(norm(cross(sheet.up, backOf(sheet))), 0.5);
    assertGreater(dot(backOf(cameraFor(moved(shapes.plate({ triangles }), turn))), turn([0, 1, 0])), 0.7);
  }
});

Deno.test("azimuth turns from +z to +x, elevation rises to up, and zoom magnifies about the target", () => {
  const looks = (camera: ViewStyle["camera"], from: Vec3) =>
    assertAlmostEquals(dot(backOf(cameraFor(vase, { camera })), from), 1, 1e-9);
  looks({ azimuth: 0, elevation: 0 }, [0, 0, 1]);
  looks({ azimuth: 90, elevation: 30 }, [Math.sqrt(3) / 2, 0.5, 0]);
  looks({ elevation: 90, up: [0, 0, 5] }, [0, 0, 1]);
  const close = cameraFor(vase, { camera: { zoom: 2 } });
  assertAlmostEquals(reach(vase, close, 1) / reach(vase, cameraFor(vase), 1), 2, 1e-9);
  assertEquals(cameraFor(vase, { camera: { target: [0, 1, 0] } }).target, [0, 1, 0]);
  assertEquals(cameraFor(vase, { camera: close }), close);
});

Deno.test("a camera that cannot be is refused by name", () => {
  const refused = (camera: unknown, words: string) =>
    assertThrows(() => cameraFor(vase, { camera: camera as Camera }), DecoSurfError, words);
  refused({ azimut: 3 }, '"azimut" is not an option');
  refused({ zoom: 0 }, "zoom must be more than 0");
  refused({ elevation: NaN }, "elevation must be a finite number");
  refused({ up: [0, 0, 0] }, "up must be a direction");
  refused({ position: [1, 2, 3], target: [1, 2, 3] }, "position must be away from the target");
  refused("front", "must be an object");
});
