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
