// Smoothing a field by mean-value weights (Floater, 2003). They reproduce a linear function, so slopes stay as they are.
import type { Patch } from "../mesh/patch.ts";
import { inRuns } from "../wasm/runs.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { BINARY, type Kernel } from "./smoothing.compiled.ts";

/** Smooths `values` in place. Those on the boundary, those of `pinned` vertices and infinite ones stay. */
export function smoothField(patch: Patch, values: Float64Array, rounds: number, pinned: Iterable<number> = []): void {
  const { faceCount } = patch;
  const count = values.length;
  withScratch(BINARY, 48 * faceCount + 24 * count, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const corners = scratch.put(patch.corners);
    const lengths = scratch.put(patch.lengths);
    const weights = scratch.allot(24 * faceCount);
    const smoothed = scratch.put(values);
    const totals = scratch.doubles(scratch.allot(8 * count), count).fill(0);
    const sums = scratch.doubles(scratch.allot(8 * count), count).fill(0).byteOffset;
    inRuns(faceCount, (from, to) => kernel.findWeights(from, to, corners, lengths, weights, totals.byteOffset));
    for (const h of patch.border) totals[patch.corners[h]] = 0;
    for (const vertex of pinned) totals[vertex] = 0;
    for (let round = 0; round < rounds; round++) {
      inRuns(faceCount, (from, to) => kernel.sumNeighbours(from, to, corners, weights, smoothed, sums));
      inRuns(count, (from, to) => kernel.moveToMeans(from, to, smoothed, sums, totals.byteOffset));
    }
    values.set(scratch.doubles(smoothed, count));
  });
}
