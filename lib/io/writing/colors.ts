// Colours for formats that have one for each vertex or face, and none for a corner.
import type { Vec3 } from "../../base/vector.ts";
import { faceOf, type Snapshot } from "../../mesh/data.ts";
import { feedInRuns, RUN } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { BINARY, type Kernel } from "./writing.compiled.ts";

/** The colour at a corner. */
export function colorAt({ colors, labels, regions }: Snapshot, h: number): Vec3 {
  return colors ? [colors[3 * h], colors[3 * h + 1], colors[3 * h + 2]] : regions[labels[faceOf(h)]].material.color;
}

/** For each vertex, the region whose colour it takes: on a border, the newer. */
export function leadingRegions({ positions, corners, labels }: Snapshot): Int32Array {
  const count = positions.length / 3;
  return withScratch(BINARY, 4 * count + 16 * RUN, (scratch: Scratch<Kernel>) => {
    const newest = scratch.allot(4 * count);
    scratch.ints(newest, count).fill(0);
    feedInRuns(scratch, corners, 3, (run, from, to) => {
      scratch.kernel.raiseToLabels(run, scratch.put(labels.subarray(from, to)), to - from, newest);
    });
    return scratch.ints(newest, count).slice();
  });
}

/** For each vertex, its first corner in that region. */
export function leadingCorners(surface: Snapshot): Int32Array {
  const { corners, labels } = surface;
  const regions = leadingRegions(surface);
  const leading = new Int32Array(regions.length);
  for (let h = corners.length - 1; h >= 0; h--) if (labels[faceOf(h)] === regions[corners[h]]) leading[corners[h]] = h;
  return leading;
}
