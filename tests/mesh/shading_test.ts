import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { angleBetween, mix, norm, type Vec3, vectorAt } from "../../lib/base/vector.ts";
import { faceOf, type MeshData, type Snapshot } from "../../lib/mesh/data.ts";
import { areaVector } from "../../lib/mesh/measures.ts";
import { fanNormals, withFanNormals } from "../../lib/mesh/shading.ts";
import { inHalves } from "../../lib/mesh/shading/halves.ts";
import { cornerNormals } from "../support/normals.ts";
import * as shapes from "../../lib/shapes/mod.ts";
import { CHALK, moved, snapshotOf, vertex } from "../render/surfaces.ts";

/** The largest angle in degrees between a corner's normal and what it should be. */
function worstError(surface: Snapshot, exact: (point: Vec3, face: number) => Vec3): number {
  const normals = cornerNormals(surface);
  let worst = 0;
  surface.corners.forEach((v, h) => {
    assertAlmostEquals(norm(vectorAt(normals, h)), 1, 1e-5);
    worst = Math.max(worst, angleBetween(vectorAt(normals, h), exact(vertex(surface, v), faceOf(h))));
  });
  return worst * 180 / Math.PI;
}

/** Each triangle as four in its own plane, with every edge split at `share` of its length. */
function divided(mesh: MeshData, share: number): MeshData {
  const positions = [...mesh.positions], corners: number[] = [], splits = new Map<string, number>();
  const split = (a: number, b: number): number => {
    if (a > b) return split(b, a);
    const key = `${a} ${b}`;
    if (!splits.has(key)) splits.set(key, positions.push(...mix(vertex(mesh, a), vertex(mesh, b), share)) / 3 - 1);
    return splits.get(key)!;
  };
  for (let h = 0; h < mesh.corners.length; h += 3) {
    const [a, b, c] = mesh.corners.subarray(h, h + 3), ab = split(a, b), bc = split(b, c), ca = split(c, a);
    corners.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca);
  }
  return { positions: Float64Array.from(positions), corners: Int32Array.from(corners) };
}

const ball = shapes.sphere({ triangles: 1000 });

Deno.test("a sphere's normals are its radii, across region borders and at any scale", () => {
  for (const scale of [1, 1e-9, 1e9]) {
    const mesh = moved(ball, ([x, y, z]) => [scale * x, scale * y, scale * z]);
    assertLess(worstError(snapshotOf(mesh, [CHALK, CHALK], ([x]) => Number(x > 0)), (point) => point), 1);
  }
});

Deno.test("dividing a sphere's triangles in their planes, even into slivers, shows no facets", () => {
  // The faces themselves are up to 6° off the radii.
  for (const mesh of [divided(divided(ball, 0.5), 0.5), divided(ball, 0.002)]) {
    assertLess(worstError(snapshotOf(mesh), (point) => point), 2);
  }
});

Deno.test("a steep fold is sharp anywhere, and a gentle one only on a region border", () => {
  const folded = (degrees: number) =>
    moved(shapes.plane({ triangles: 32 }), ([x, y]) => [x, y, Math.max(0, x) * Math.tan(degrees * Math.PI / 180)]);
  const offFaces = (surface: Snapshot) => worstError(surface, (_, face) => areaVector(surface, face));
  assertLess(offFaces(snapshotOf(folded(60))), 0.01);
  assertLess(offFaces(snapshotOf(folded(24), [CHALK, CHALK], ([x]) => Number(x > 0))), 0.01);
  assertAlmostEquals(offFaces(snapshotOf(folded(24))), 12, 2);
});

Deno.test("where every edge is a crease, each corner has its face's normal, though fans outgrow their room", () => {
  // Each triangle of the lattice has its corners at three different heights.
  const side = 300;
  const height = (i: number, j: number): number => [0, 1, -1][(i + j) % 3];
  const positions = Float64Array.from({ length: 3 * side * side }, (_, at) => {
    const i = Math.floor(at / 3) % side, j = Math.floor(at / 3 / side);
    return [i - j / 2, j * Math.sqrt(0.75), 5 * height(i, j)][at % 3];
  });
  const corners: number[] = [];
  for (let v = 0; v < side * (side - 1); v++) {
    if (v % side < side - 1) corners.push(v, v + 1, v + side + 1, v, v + side + 1, v + side);
  }
  const surface = snapshotOf({ positions, corners: Int32Array.from(corners) });
  assertLess(worstError(surface, (_, face) => areaVector(surface, face)), 0.05);
});

Deno.test("triangles of no area still get unit normals", () => {
  const collapsed = moved(shapes.plane({ triangles: 32 }), ([x, y]) => [Math.max(0, x), y, 0]);
  assertLess(worstError(snapshotOf(collapsed), () => [0, 0, 1]), 0.01);
});

Deno.test("a surface that is shaded in halves has the same normals, but for the half fans where those meet", () => {
  const surface = snapshotOf(shapes.torus({ triangles: 20_000 }));
  const whole = fanNormals(surface, 0);
  const halves = inHalves(surface, (part, read) => withFanNormals(part, 0, read));
  const angles = Array.from(
    surface.corners,
    (_, h) => angleBetween(vectorAt(whole.normals, whole.fanOf[h]), vectorAt(halves.normals, halves.fanOf[h])),
  );
  assertEquals(halves.planes, whole.planes);
  assertLess(halves.normals.length, 1.05 * whole.normals.length);
  assertLess(angles.filter((angle) => angle > 1e-3).length, 0.05 * angles.length);
  assertLess(Math.max(...angles), 0.1);
});
