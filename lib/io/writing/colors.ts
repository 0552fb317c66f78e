// Colours for formats that have one for each vertex or face, and none for a corner.
import type { Vec3 } from "../../base/vector.ts";
import { faceOf, type Snapshot } from "../../mesh/data.ts";

/** The colour at a corner. */
export function colorAt({ colors, labels, regions }: Snapshot, h: number): Vec3 {
  return colors ? [colors[3 * h], colors[3 * h + 1], colors[3 * h + 2]] : regions[labels[faceOf(h)]].material.color;
}

/** For each vertex, the corner whose colour it takes: on a border, one in the newer region. */
export function leadingCorners({ positions, corners, labels }: Snapshot): Int32Array {
  const leading = new Int32Array(positions.length / 3);
  const newest = new Int32Array(leading.length).fill(-1);
  for (let h = 0; h < corners.length; h++) {
    if (labels[faceOf(h)] <= newest[corners[h]]) continue;
    newest[corners[h]] = labels[faceOf(h)];
    leading[corners[h]] = h;
  }
  return leading;
}
