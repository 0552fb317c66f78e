// The faces at some vertices.
import { IntList } from "../base/lists.ts";
import { faceOf } from "./data.ts";
import type { Mesh } from "./mesh.ts";

/** Each is listed once. Their slots are set, and the caller must clear them. */
export function facesAt(mesh: Mesh, vertices: Int32Array): Int32Array {
  const { faceSlots, leaving } = mesh;
  const faces = new IntList(4 * vertices.length);
  for (let i = 0; i < vertices.length; i++) {
    const first = leaving[vertices[i]];
    let h = first;
    do {
      if (faceSlots[faceOf(h)] < 0) faces.push(faceOf(h));
      faceSlots[faceOf(h)] = 0;
      h = mesh.turn(h);
    } while (h >= 0 && h !== first);
  }
  return faces.view();
}
