// The faces at some vertices.
import { IntList } from "../base/lists.ts";
import { faceOf } from "./data.ts";
import type { Mesh } from "./mesh.ts";

function byFans(mesh: Mesh, vertices: Int32Array, faces: IntList): void {
  const { faceSlots, leaving } = mesh;
  for (let i = 0; i < vertices.length; i++) {
    const first = leaving[vertices[i]];
    let h = first;
    do {
      if (faceSlots[faceOf(h)] < 0) faces.push(faceOf(h));
      faceSlots[faceOf(h)] = 0;
      h = mesh.turn(h);
    } while (h >= 0 && h !== first);
  }
}

function byOnePass({ corners, faceSlots, vertexCount, faceCount }: Mesh, vertices: Int32Array, faces: IntList): void {
  const marks = new Uint8Array(vertexCount);
  for (let i = 0; i < vertices.length; i++) marks[vertices[i]] = 1;
  for (let face = 0; face < faceCount; face++) {
    if ((marks[corners[3 * face]] | marks[corners[3 * face + 1]] | marks[corners[3 * face + 2]]) === 0) continue;
    faces.push(face);
    faceSlots[face] = 0;
  }
}

/** Each is listed once. Their slots are set, and the caller must clear them. */
export function facesAt(mesh: Mesh, vertices: Int32Array): Int32Array {
  const faces = new IntList(Math.min(4 * vertices.length, mesh.faceCount));
  if (8 * vertices.length > mesh.vertexCount) byOnePass(mesh, vertices, faces);
  else byFans(mesh, vertices, faces);
  return faces.view();
}
