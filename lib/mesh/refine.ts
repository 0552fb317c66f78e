// Refinement that keeps the shape: longest-edge bisection (Rivara, 1984), with flips between coplanar faces. Without
// the flips a needle would be divided into ever more needles.
import { IntList } from "../base/lists.ts";
import { faceOf, next } from "./data.ts";
import { pushEdgesAround, relaxEdges } from "./delaunay.ts";
import { splitEdge } from "./edit.ts";
import { faceArea } from "./measures.ts";
import { clearSlots, type Mesh } from "./mesh.ts";

/** The mean area of a refined triangle, over the square of the longest edge allowed. */
const AREA_PER_EDGE = 0.17;

/** The longest half-edge of a face. */
export function longestEdge(lengths: Float32Array, face: number): number {
  const h = 3 * face;
  const longer = lengths[h] >= lengths[h + 1] ? h : h + 1;
  return lengths[longer] >= lengths[h + 2] ? longer : h + 2;
}

/** Walks from `h` to ever longer edges, and stops at one that is about the longest of both its faces. */
function terminalEdge(mesh: Mesh, h: number): number {
  for (let twin = mesh.twin(h); twin >= 0; twin = mesh.twin(h)) {
    const longest = longestEdge(mesh.lengths, faceOf(twin));
    if (mesh.lengths[longest] <= 1.2 * mesh.lengths[h]) break;
    h = longest;
  }
  return h;
}

/**
 * Splits `faces[i]`, and the faces that come of it, until no edge is longer than `sizes[i]`, or than `sizes` if that
 * is one number. Their neighbours are split as far as well-shaped triangles need.
 */
export function refineFaces(
  mesh: Mesh,
  faces: ArrayLike<number>,
  sizes: ArrayLike<number> | number,
  onSplit?: (middle: number, a: number, b: number) => void,
): void {
  const work = new IntList();
  const edges = new IntList();
  const marked = new IntList(faces.length);
  // A face's slot is its place in `sizes`.
  const mark = (face: number, slot: number): void => {
    if (slot < 0) return;
    if (mesh.faceSlots[face] < 0) {
      mesh.faceSlots[face] = slot;
      marked.push(face);
    }
    work.push(face);
  };
  const flipped = (face: number, other: number): void => {
    mark(face, mesh.faceSlots[face]);
    mark(other, mesh.faceSlots[other]);
  };
  for (let i = faces.length - 1; i >= 0; i--) mark(faces[i], i);
  try {
    while (work.length > 0) {
      const face = work.items[work.length - 1];
      const longest = longestEdge(mesh.lengths, face);
      const size = typeof sizes === "number" ? sizes : sizes[mesh.faceSlots[face]];
      if (!(mesh.lengths[longest] > Math.max(size, 8 * mesh.resolution))) {
        work.pop();
        continue;
      }
      const h = terminalEdge(mesh, longest);
      const twin = mesh.twin(h);
      const added = mesh.faceCount;
      const a = mesh.corners[h];
      const b = mesh.corners[next(h)];
      const vertex = splitEdge(mesh, h, 0.5);
      onSplit?.(vertex, a, b);
      mark(added, mesh.faceSlots[faceOf(h)]);
      if (twin >= 0) mark(added + 1, mesh.faceSlots[faceOf(twin)]);
      pushEdgesAround(mesh, vertex, edges);
      relaxEdges(mesh, edges, flipped);
    }
  } finally {
    clearSlots(mesh.faceSlots, marked.view());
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
