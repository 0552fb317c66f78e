// Smoothing a field by mean-value weights (Floater, 2003). They reproduce a linear function, so slopes stay as they are.
import { checkInterrupt } from "../base/interrupt.ts";
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";

/** For each corner, the weights of the next and the previous vertex. `totals` receives their sum at each vertex. */
function meanValueWeights({ corners, lengths }: Patch, totals: Float64Array): Float32Array {
  const weights = new Float32Array(2 * corners.length);
  for (let h = 0; h < corners.length; h++) {
    const a = lengths[h], b = lengths[previous(h)], c = lengths[next(h)];
    const halfTangent = Math.sqrt(
      Math.max((c - a + b) * (c + a - b), 0) / Math.max((a + b + c) * (a + b - c), 1e-6 * a * b),
    );
    weights[2 * h] = halfTangent / a;
    weights[2 * h + 1] = halfTangent / b;
    totals[corners[h]] += weights[2 * h] + weights[2 * h + 1];
  }
  return weights;
}

/** Smooths `values` in place. Those on the boundary, those of `pinned` vertices and infinite ones stay. */
export function smoothField(patch: Patch, values: Float64Array, rounds: number, pinned: Iterable<number> = []): void {
  const { corners } = patch;
  const totals = new Float64Array(values.length);
  const sums = new Float64Array(values.length);
  const weights = meanValueWeights(patch, totals);
  for (const h of patch.border) totals[corners[h]] = 0;
  for (const vertex of pinned) totals[vertex] = 0;
  for (let round = 0; round < rounds; round++) {
    checkInterrupt();
    sums.fill(0);
    for (let h = 0; h < corners.length; h += 3) {
      const a = values[corners[h]], b = values[corners[h + 1]], c = values[corners[h + 2]];
      sums[corners[h]] += weights[2 * h] * b + weights[2 * h + 1] * c;
      sums[corners[h + 1]] += weights[2 * h + 2] * c + weights[2 * h + 3] * a;
      sums[corners[h + 2]] += weights[2 * h + 4] * a + weights[2 * h + 5] * b;
    }
    for (let v = 0; v < values.length; v++) {
      if (totals[v] > 0 && Math.abs(sums[v]) < Infinity) values[v] = 0.3 * values[v] + 0.7 * sums[v] / totals[v];
    }
  }
}
