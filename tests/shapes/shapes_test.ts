import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { angleBetween, boundingBox, dot, subtract, type Vec3, vectorAt } from "../../lib/base/vector.ts";
import { pairHalfEdges } from "../../lib/mesh/adjacency.ts";
import { type MeshData, next, previous } from "../../lib/mesh/data.ts";
import { areaVector, faceArea } from "../../lib/mesh/measures.ts";
import * as shapes from "../../lib/shapes/mod.ts";

const TOPOLOGY: Record<keyof typeof shapes, [euler: number, loops: number]> = {
  plane: [1, 1],
  disc: [1, 1],
  annulus: [0, 2],
  sphere: [2, 0],
  torus: [0, 0],
  cylinder: [0, 2],
  vase: [0, 2],
  plate: [1, 1],
  egg: [2, 0],
};
const NAMES = Object.keys(TOPOLOGY) as (keyof typeof shapes)[];

function faces(mesh: MeshData): number[] {
  return Array.from({ length: mesh.corners.length / 3 }, (_, face) => face);
}

function cornerAt(mesh: MeshData, h: number): Vec3 {
  return vectorAt(mesh.positions, mesh.corners[h]);
}

function area(mesh: MeshData): number {
  return faces(mesh).reduce((sum, face) => sum + faceArea(mesh, face), 0);
}

function volume(mesh: MeshData): number {
  return faces(mesh).reduce((sum, face) => sum + dot(cornerAt(mesh, 3 * face), areaVector(mesh, face)) / 6, 0);
}

/** The Euler number and the boundary loops of a mesh, which must be an oriented manifold. */
function topology({ positions, corners }: MeshData): [number, number] {
  const vertices = positions.length / 3, twins = pairHalfEdges(corners, vertices), onward = new Map<number, number>();
  assertEquals(new Set(corners).size, vertices, "every vertex is used");
  assertEquals(new Set(Array.from(corners, (v, h) => v * vertices + corners[next(h)])).size, corners.length);
  twins.forEach((twin, h) => twin < 0 && onward.set(corners[h], corners[next(h)]));
  const edges = (corners.length + onward.size) / 2;
  let loops = 0;
  for (let [v] of onward) {
    for (loops++; onward.has(v);) {
      const from = v;
      v = onward.get(from)!;
      onward.delete(from);
    }
  }
  return [vertices - edges + corners.length / 3, loops];
}

Deno.test("every shape is an oriented manifold of its kind, with about the triangles asked for", () => {
  for (const name of NAMES) {
    for (const triangles of [1, 20, 37, 100, 777, 6000]) {
      const mesh = shapes[name]({ triangles }), where = `${name} at ${triangles}`;
      assertEquals(topology(mesh), TOPOLOGY[name], where);
      assert(faces(mesh).every((face) => faceArea(mesh, face) > 1e-6), where);
      if (triangles > 1) assertAlmostEquals(mesh.corners.length / 3, triangles, 10 + 0.04 * triangles, where);
    }
  }
});

Deno.test("areas and volumes are those of the smooth shapes, so normals point outward", () => {
  const triangles = 20_000, close = (found: number, exact: number) => assertAlmostEquals(found / exact, 1, 3e-3);
  close(area(shapes.plane({ triangles, width: 3, height: 0.5 })), 1.5);
  close(area(shapes.disc({ triangles, radius: 2 })), 4 * Math.PI);
  close(area(shapes.annulus({ triangles, inner: 1, outer: 3 })), 8 * Math.PI);
  close(volume(shapes.sphere({ triangles, radius: 2 })), 32 / 3 * Math.PI);
  close(volume(shapes.torus({ triangles, radius: 2, tube: 0.5 })), Math.PI ** 2);
  // Seen from its middle, an open tube encloses its volume less the two cones over its ends.
  close(volume(shapes.cylinder({ triangles, radius: 1, height: 3 })), 2 * Math.PI);
  assertGreater(volume(shapes.vase({ triangles })), 1);
  assertGreater(volume(shapes.egg({ triangles })), 2);
  const plate = shapes.plate({ triangles });
  assertGreater(faces(plate).reduce((sum, face) => sum + areaVector(plate, face)[1] / 2, 0), 0.9 * Math.PI);
});

Deno.test("flat shapes lie in z = 0 and no triangle is turned over, however coarse or narrow they are", () => {
  for (const triangles of [4, 12, 30, 90, 500]) {
    const rings = [0.01, 0.4, 0.8, 0.99].map((inner) => shapes.annulus({ triangles, inner }));
    for (const mesh of [shapes.plane({ triangles }), shapes.disc({ triangles }), ...rings]) {
      assert(mesh.positions.every((value, i) => i % 3 < 2 || value === 0));
      assert(faces(mesh).every((face) => areaVector(mesh, face)[2] > 0), `${triangles} triangles`);
    }
  }
});

Deno.test("triangles are even and well shaped, poles included", () => {
  for (const name of NAMES) {
    const mesh = shapes[name]({ triangles: 12_000 }), areas = faces(mesh).map((face) => faceArea(mesh, face));
    assertLess(Math.max(...areas) / Math.min(...areas), 1.6, name);
    for (let h = 0; h < mesh.corners.length; h++) {
      const [at, to, from] = [h, next(h), previous(h)].map((k) => cornerAt(mesh, k));
      const degrees = angleBetween(subtract(to, at), subtract(from, at)) * 180 / Math.PI;
      assert(degrees > 33 && degrees < 100, `${name} has an angle of ${degrees}°`);
    }
  }
});

Deno.test("pottery has the size asked for, at any scale, and is centred", () => {
  for (const size of [1e-9, 3, 1e9]) {
    for (
      const mesh of [shapes.vase({ height: size, triangles: 5000 }), shapes.egg({ height: size, triangles: 5000 })]
    ) {
      const [low, high] = boundingBox(mesh.positions);
      assertAlmostEquals(low[1] / size, -0.5, 0.005);
      assertAlmostEquals(high[1] / size, 0.5, 0.005);
    }
    assertAlmostEquals(boundingBox(shapes.plate({ radius: size, triangles: 5000 }).positions)[1][0] / size, 1, 0.01);
  }
});

Deno.test("a bad option is refused by name", () => {
  assertThrows(() => shapes.vase({ triangels: 9 } as never), DecoSurfError, 'vase: there is no option "triangels"');
  assertThrows(() => shapes.egg(500 as never), DecoSurfError, "egg: expected options");
  for (const triangles of [0, -5, NaN, Infinity, 1e12, "many" as never]) {
    assertThrows(() => shapes.sphere({ triangles }), DecoSurfError, "sphere: triangles must be");
  }
  assertThrows(() => shapes.disc({ radius: 0 }), DecoSurfError, "disc: radius must be");
  assertThrows(() => shapes.annulus({ inner: 1 }), DecoSurfError, "inner must be less than outer");
  assertThrows(() => shapes.torus({ tube: 2 }), DecoSurfError, "tube must be less than radius");
});
