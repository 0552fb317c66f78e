import { assertAlmostEquals, assertEquals } from "@std/assert";
import { sphere } from "../../lib/shapes/mod.ts";
import { splitEdge } from "../../lib/mesh/edit.ts";
import { indexOf, nearestInFace } from "../../lib/mesh/face_index.ts";
import { Change } from "../../lib/mesh/journal.ts";
import { Mesh } from "../../lib/mesh/mesh.ts";
import { scale, vectorAt } from "../../lib/base/vector.ts";
import { draw } from "../../lib/base/random.ts";
import * as m from "../pattern/measures.ts";

/** At a vertex, and straight above one, several faces are equally near. */
function assertFindsFirstNearest(mesh) {
  for (let i = 0; i < 40; i++) {
    const position = scale(vectorAt(mesh.positions, Math.floor(draw(7, i) * mesh.vertexCount)), i % 2 ? 1 : 1.3);
    const distances = m.range(mesh.faceCount).map((face) => nearestInFace(mesh, face, position).distance);
    const { point, distance } = indexOf(mesh).nearest(position);
    assertAlmostEquals(distance, m.least(distances), 0);
    assertEquals(point.face, distances.indexOf(distance));
  }
}

Deno.test("the index finds the first nearest face while the mesh grows by two levels, shrinks and grows again", () => {
  const mesh = new Mesh(sphere({ triangles: 200 })), change = new Change(mesh);
  assertFindsFirstNearest(mesh);
  change.open(mesh);
  for (let i = 0; mesh.faceCount < 4200; i++) splitEdge(mesh, Math.floor(draw(1, i) * 3 * mesh.faceCount), 0.5);
  change.close(mesh);
  for (let turn = 0; turn < 3; turn++) {
    assertFindsFirstNearest(mesh);
    change.swap(mesh);
  }
});

Deno.test("among some faces, and within a reach, the index finds the nearest from any distance", () => {
  const mesh = new Mesh(sphere({ triangles: 600 }));
  const isLow = (face) => mesh.positions[3 * mesh.corners[3 * face] + 1] < -0.5;
  for (const [i, factor] of [0, 0.999, 1, 1.001, 1.05, 2, 50, 1e6].entries()) {
    const position = scale(vectorAt(mesh.positions, 37 * i), factor);
    const least = m.least(m.range(mesh.faceCount).filter(isLow).map((f) => nearestInFace(mesh, f, position).distance));
    assertEquals(indexOf(mesh).nearest(position, isLow).distance, least);
    assertEquals(indexOf(mesh).nearest(position, isLow, 1.01 * least + 1e-9).distance, least);
    assertEquals(indexOf(mesh).nearest(position, isLow, 0.99 * least).distance, Infinity);
    assertEquals(indexOf(mesh).nearest(position, () => false).distance, Infinity);
  }
});
