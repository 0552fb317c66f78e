// Pieces of a model that pass through each other, as a spout does through a pot, must not make each other's walls thin.
// So they are put in different layers, and a wall keeps clear only of its own layer.
import { Partition } from "../base/lists.ts";
import { eachCrossing } from "../mesh/intersections.ts";
import { type Mesh, viewOf } from "../mesh/mesh.ts";

/** For each vertex, its layer, and whether its piece has an open edge. */
export function layersOf(mesh: Mesh): { layers: Int32Array; open: Uint8Array } {
  const { corners, links, vertexCount, faceCount } = mesh;
  const pieces = new Partition(vertexCount);
  for (let h = 0; h < 3 * faceCount; h++) pieces.join(corners[h], corners[h - h % 3]);
  const pieceOf = new Int32Array(vertexCount).map((_, vertex) => pieces.find(vertex));
  const isOpen = new Uint8Array(vertexCount);
  for (let h = 0; h < 3 * faceCount; h++) if (links[h] === -1) isOpen[pieceOf[corners[h]]] = 1;

  const crossed = new Map<number, Set<number>>();
  if (pieceOf.some((piece) => piece !== pieceOf[0])) {
    eachCrossing(viewOf(mesh), (face, other) => {
      const [earlier, later] = [pieceOf[corners[3 * face]], pieceOf[corners[3 * other]]].sort((a, b) => a - b);
      if (earlier !== later) crossed.set(later, (crossed.get(later) ?? new Set<number>()).add(earlier));
    });
  }
  const layerOf = new Int32Array(vertexCount);
  for (const [piece, others] of [...crossed].sort(([a], [b]) => a - b)) {
    const taken = new Set([...others].map((other) => layerOf[other]));
    while (taken.has(layerOf[piece])) layerOf[piece]++;
  }
  return { layers: pieceOf.map((piece) => layerOf[piece]), open: Uint8Array.from(pieceOf, (piece) => isOpen[piece]) };
}
