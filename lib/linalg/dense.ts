// The dense arithmetic of a sparse factorisation. A panel is `width` columns of the factor, stored by rows, so that
// every sum runs along memory. Sixteen sums at a time share their loads, which is most of the speed.
import { checkInterrupt } from "../base/interrupt.ts";

/** Subtracts from a 4 × 4 tile of `out` the products of four rows of `panel` at `a` with four at `b`. */
function subtractTile(
  out: Float64Array,
  at: number,
  outWidth: number,
  panel: Float64Array,
  a: number,
  b: number,
  width: number,
  length: number,
): void {
  let s00 = 0;
  let s01 = 0;
  let s02 = 0;
  let s03 = 0;
  let s10 = 0;
  let s11 = 0;
  let s12 = 0;
  let s13 = 0;
  let s20 = 0;
  let s21 = 0;
  let s22 = 0;
  let s23 = 0;
  let s30 = 0;
  let s31 = 0;
  let s32 = 0;
  let s33 = 0;
  const second = width;
  const third = 2 * width;
  const fourth = 3 * width;
  for (const end = a + length; a < end; a++, b++) {
    const b0 = panel[b], b1 = panel[(b + second) | 0], b2 = panel[(b + third) | 0], b3 = panel[(b + fourth) | 0];
    let x = panel[a];
    s00 += x * b0;
    s01 += x * b1;
    s02 += x * b2;
    s03 += x * b3;
    x = panel[(a + second) | 0];
    s10 += x * b0;
    s11 += x * b1;
    s12 += x * b2;
    s13 += x * b3;
    x = panel[(a + third) | 0];
    s20 += x * b0;
    s21 += x * b1;
    s22 += x * b2;
    s23 += x * b3;
    x = panel[(a + fourth) | 0];
    s30 += x * b0;
    s31 += x * b1;
    s32 += x * b2;
    s33 += x * b3;
  }
  out[at] -= s00;
  out[at + 1] -= s01;
  out[at + 2] -= s02;
  out[at + 3] -= s03;
  at += outWidth;
  out[at] -= s10;
  out[at + 1] -= s11;
  out[at + 2] -= s12;
  out[at + 3] -= s13;
  at += outWidth;
  out[at] -= s20;
  out[at + 1] -= s21;
  out[at + 2] -= s22;
  out[at + 3] -= s23;
  at += outWidth;
  out[at] -= s30;
  out[at + 1] -= s31;
  out[at + 2] -= s32;
  out[at + 3] -= s33;
}

/** A count of rows rounded up to whole tiles. */
export function padded(count: number): number {
  return (count + 3) & ~3;
}

/**
 * Turns the first `width` columns of a symmetric matrix of `height` rows into those of its Cholesky factor, with the
 * diagonal inverted. Three rows of zeros must follow the last. What lies above the diagonal is left meaningless.
 */
export function factorPanel(panel: Float64Array, width: number, height: number): void {
  for (let first = 0; first < width; first += 4) {
    checkInterrupt();
    const last = Math.min(first + 4, width);
    const tiled = last === first + 4 ? first : 0;
    for (let i = first; i < height && tiled > 0; i += 4) {
      subtractTile(panel, i * width + first, width, panel, i * width, first * width, width, first);
    }
    for (let j = first; j < last; j++) {
      const pivotRow = j * width;
      let inverse = 0;
      for (let i = j, row = pivotRow; i < height; i++, row += width) {
        let value = panel[row + j];
        for (let p = tiled; p < j; p++) value -= panel[row + p] * panel[pivotRow + p];
        if (i === j) panel[row + j] = inverse = 1 / Math.sqrt(value);
        else panel[row + j] = value * inverse;
      }
    }
  }
}

/** Subtracts the products of the panel's `count` rows below its square from the lower half of a padded matrix. */
export function subtractOuter(out: Float64Array, at: number, panel: Float64Array, width: number, count: number): void {
  const outWidth = padded(count);
  for (let i = 0; i < count; i += 4) {
    checkInterrupt();
    for (let j = 0; j <= i; j += 4) {
      subtractTile(out, at + i * outWidth + j, outWidth, panel, (width + i) * width, (width + j) * width, width, width);
    }
  }
}

/**
 * Adds the lower half of a child's padded matrix, at `child` in `stack`, to its parent's rows and columns `places`,
 * which ascend. The parent's first `width` columns are in `panel`, and the rest in the matrix at `parent`.
 */
export function addUpdate(
  stack: Float64Array,
  child: number,
  places: Int32Array,
  size: number,
  panel: Float64Array,
  width: number,
  parent: number,
  parentWidth: number,
): void {
  for (let i = 0, inPanel = 0; i < size; i++, child += padded(size)) {
    if (places[i] < width) inPanel++;
    for (let j = 0, row = places[i] * width; j < inPanel; j++) panel[row + places[j]] += stack[child + j];
    const row = parent + (places[i] - width) * parentWidth - width;
    for (let j = inPanel; j <= i; j++) stack[row + places[j]] += stack[child + j];
  }
}
