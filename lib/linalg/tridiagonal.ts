// The eigenpairs of a symmetric tridiagonal matrix, by the QR algorithm with Wilkinson's shift (Golub and Van Loan,
// Matrix Computations, section 8.3).
import { checkInterrupt } from "../base/interrupt.ts";

/** Turns two vectors in their plane. */
function rotate(p: Float64Array, q: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < p.length; i++) {
    const first = p[i];
    p[i] = cos * first + sin * q[i];
    q[i] = cos * q[i] - sin * first;
  }
}

/** One QR step on the rows from `low` to `high`: a rotation makes a bulge, and further ones chase it off the end. */
function sweep(diagonal: number[], beside: number[], low: number, high: number, vectors: Float64Array[]): void {
  const half = (diagonal[high - 1] - diagonal[high]) / 2;
  const corner = beside[high - 1];
  const shift = diagonal[high] - corner * corner / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner));
  let x = diagonal[low] - shift;
  let bulge = beside[low];
  for (let k = low; k < high; k++) {
    const length = Math.hypot(x, bulge);
    const cos = length > 0 ? x / length : 1;
    const sin = length > 0 ? bulge / length : 0;
    if (k > low) beside[k - 1] = length;
    const a = diagonal[k], b = beside[k], c = diagonal[k + 1];
    diagonal[k] = cos * cos * a + 2 * cos * sin * b + sin * sin * c;
    diagonal[k + 1] = a + c - diagonal[k];
    x = beside[k] = cos * sin * (c - a) + (cos * cos - sin * sin) * b;
    if (k + 1 < high) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    rotate(vectors[k], vectors[k + 1], cos, sin);
  }
}

/**
 * The eigenvalues, greatest first, each with the last `kept` entries of its unit eigenvector. `offDiagonal[i]` joins
 * rows i and i + 1.
 */
export function tridiagonalEigenpairs(
  onDiagonal: readonly number[],
  offDiagonal: readonly number[],
  kept: number,
): { value: number; vector: Float64Array }[] {
  const diagonal = [...onDiagonal];
  const beside = [...offDiagonal];
  const vectors = diagonal.map(() => new Float64Array(kept));
  for (let i = 0; i < kept; i++) vectors[diagonal.length - kept + i][i] = 1;
  const isJoined = (i: number): boolean =>
    Math.abs(beside[i]) > Number.EPSILON * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]));
  for (let high = diagonal.length - 1; high > 0;) {
    checkInterrupt();
    let low = high;
    while (low > 0 && isJoined(low - 1)) low--;
    if (low === high) high--;
    else sweep(diagonal, beside, low, high, vectors);
  }
  return diagonal.map((value, i) => ({ value, vector: vectors[i] })).sort((a, b) => b.value - a.value);
}
