// Refinement that keeps the shape: longest-edge bisection (Rivara, 1984), with flips between coplanar faces. Without
// the flips a needle would be divided into ever more needles.
import { IntList } from "../base/lists.ts";
import { refineBatch } from "./bisection/batch.ts";
import { faceArea } from "./measures.ts";
import type { Mesh } from "./mesh.ts";

/** The mean area of a refined triangle, over the square of the longest edge allowed. */
const AREA_PER_EDGE = 0.17;

/** The longest half-edge of a face. */
export function longestEdge(lengths: Float32Array, face: number): number {
  const h = 3 * face;
  const longer = lengths[h] >= lengths[h + 1] ? h : h + 1;
  return lengths[longer] >= lengths[h + 2] ? longer : h + 2;
}

/**
 * Splits `faces[i]`, and the faces that come of it, until no edge is longer than `sizes[i]`, or than `sizes` if that
 * is one number. Their neighbours are split as far as well-shaped triangles need.
 */
export function refineFaces(mesh: Mesh, faces: ArrayLike<number>, sizes: ArrayLike<number> | number): void {
  const first = mesh.faceCount;
  const work = new IntList(faces.length);
  const isEven = typeof sizes === "number";
  const bySlot = isEven ? Float64Array.of(sizes) : new Float64Array(sizes);
  for (let i = faces.length - 1; i >= 0; i--) {
    mesh.faceSlots[faces[i]] = isEven ? 0 : i;
    work.push(faces[i]);
  }
  try {
    while (work.length > 0) refineBatch(mesh, work, bySlot);
  } finally {
    for (let i = 0; i < faces.length; i++) mesh.faceSlots[faces[i]] = -1;
    mesh.faceSlots.fill(-1, first, mesh.faceCount);
  }
}

/** The longest edge to ask of `refineFaces` so that `area` ends up in roughly `triangles` triangles. */
export function edgeLengthFor(area: number, triangles: number): number {
  return Math.sqrt(area / (AREA_PER_EDGE * triangles));
}

/** Roughly how many triangles a face adds when it is refined to edges of `size`. */
export function trianglesFor(mesh: Mesh, face: number, size: number): number {
  return faceArea(mesh, face) / (AREA_PER_EDGE * size * size) + mesh.lengths[longestEdge(mesh.lengths, face)] / size -
    1;
}
