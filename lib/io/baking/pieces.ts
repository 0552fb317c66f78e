import type { MeshData } from "../../mesh/data.ts";
import { treeOf } from "../../mesh/face_tree.ts";

/** A mesh's corners, in compact groups of at most so many faces. */
export function piecesOf(mesh: MeshData, most: number): Int32Array[] {
  const { faces, children, ranges } = treeOf(mesh);
  const under = (node: number): Int32Array[] => {
    const own = faces.subarray(ranges[2 * node], ranges[2 * node + 1]);
    if (own.length > most) return [...under(children[node]), ...under(children[node] + 1)];
    return [new Int32Array(3 * own.length).map((_, i) => 3 * own[Math.floor(i / 3)] + i % 3)];
  };
  return under(0);
}
