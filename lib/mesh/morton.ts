// Numbering vertices and faces along a Morton curve puts neighbours on the surface close in memory, which is most of
// a solver's speed on a large mesh.
import type { MeshData } from "./data.ts";
import { lesser } from "../base/lists.ts";
import { boundingBox, vectorsAt } from "../base/vector.ts";

/** Ten bits, with two zeros after each. */
const SPREAD = Int32Array.from({ length: 1024 }, (_, i) => parseInt(i.toString(2), 8));

/** The indices of `keys`, or those in `order`, stably sorted by key. Keys are below `range`. */
function countingSort(keys: Int32Array, range: number, order?: Int32Array): Int32Array {
  const start = new Int32Array(range + 1);
  const sorted = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 1]++;
  for (let key = 1; key < range; key++) start[key] += start[key - 1];
  for (let i = 0; i < keys.length; i++) {
    const item = order ? order[i] : i;
    sorted[start[keys[item]]++] = item;
  }
  return sorted;
}

/** The old number of each vertex in Morton order. */
export function vertexOrder(positions: Float64Array): Int32Array {
  const count = positions.length / 3;
  const [[x, y, z], high] = boundingBox(positions);
  const cells = 1023.999 / Math.max(high[0] - x, high[1] - y, high[2] - z);
  const fine = new Int32Array(count);
  const coarse = new Int32Array(count);
  for (let v = 0; v < count; v++) {
    const code = SPREAD[((positions[3 * v] - x) * cells) | 0] | SPREAD[((positions[3 * v + 1] - y) * cells) | 0] << 1 |
      SPREAD[((positions[3 * v + 2] - z) * cells) | 0] << 2;
    fine[v] = code & 0x7fff;
    coarse[v] = code >> 15;
  }
  return countingSort(coarse, 0x8000, countingSort(fine, 0x8000));
}

/** Some faces in the Morton order of their first corners. Edits leave their numbers in no such order. */
export function inMortonOrder({ positions, corners }: MeshData, faces: Int32Array): Int32Array {
  const firsts = new Int32Array(faces.length);
  for (let i = 0; i < faces.length; i++) firsts[i] = corners[3 * faces[i]];
  const order = vertexOrder(vectorsAt(positions, firsts));
  for (let i = 0; i < faces.length; i++) order[i] = faces[order[i]];
  return order;
}

/** The old number of each face, sorted by the first of its vertices in the new numbering. */
export function faceOrder({ corners }: MeshData, newVertex: Int32Array): Int32Array {
  const first = new Int32Array(corners.length / 3);
  for (let f = 0; f < first.length; f++) {
    first[f] = lesser(lesser(newVertex[corners[3 * f]], newVertex[corners[3 * f + 1]]), newVertex[corners[3 * f + 2]]);
  }
  return countingSort(first, newVertex.length);
}
