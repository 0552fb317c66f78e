// Smoothing a field by mean-value weights. Each function takes faces or vertices `from` one up `to` another.
import { Doubles, Floats, Ints } from "../wasm/arrays.kernel";

/** Writes a corner's weights of the next and the previous vertex, `a` and `b` away and `c` apart. Returns their sum. */
@inline function weigh(weights: Floats, a: f64, b: f64, c: f64): f64 {
  const halfTangent = Math.sqrt(max((c - a + b) * (c + a - b), 0) / max((a + b + c) * (a + b - c), 1e-6 * a * b));
  weights[0] = f32(halfTangent / a);
  weights[1] = f32(halfTangent / b);
  return f64(weights[0]) + f64(weights[1]);
}

/** Writes two weights for each corner, and adds them to the `totals` of its vertex. */
export function findWeights(from: i32, to: i32, corners: Ints, lengths: Floats, weights: Floats, totals: Doubles): void {
  for (let h = 3 * from; h < 3 * to; h += 3) {
    totals[corners[h]] += weigh(weights.from(2 * h), lengths[h], lengths[h + 2], lengths[h + 1]);
    totals[corners[h + 1]] += weigh(weights.from(2 * h + 2), lengths[h + 1], lengths[h], lengths[h + 2]);
    totals[corners[h + 2]] += weigh(weights.from(2 * h + 4), lengths[h + 2], lengths[h + 1], lengths[h]);
  }
}

export function sumNeighbours(from: i32, to: i32, corners: Ints, weights: Floats, values: Doubles, sums: Doubles): void {
  for (let h = 3 * from; h < 3 * to; h += 3) {
    const a = values[corners[h]], b = values[corners[h + 1]], c = values[corners[h + 2]];
    const w = weights.from(2 * h);
    sums[corners[h]] += f64(w[0]) * b + f64(w[1]) * c;
    sums[corners[h + 1]] += f64(w[2]) * c + f64(w[3]) * a;
    sums[corners[h + 2]] += f64(w[4]) * a + f64(w[5]) * b;
  }
}

/** Moves values toward the means of their neighbours, and clears the sums. One whose total is 0 stays. */
export function moveToMeans(from: i32, to: i32, values: Doubles, sums: Doubles, totals: Doubles): void {
  for (let v = from; v < to; v++) {
    if (totals[v] > 0 && abs(sums[v]) < Infinity) values[v] = 0.3 * values[v] + 0.7 * sums[v] / totals[v];
    sums[v] = 0;
  }
}
