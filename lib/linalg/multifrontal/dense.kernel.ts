// The dense arithmetic of a sparse factorisation. A panel is `width` columns of the factor, stored by rows, so that
// every sum runs along memory. Eight sums at a time share their loads, which is most of the speed.
import { checkInterrupt, Doubles, Ints } from "../../wasm/arrays.kernel";

/** The work on a panel of more numbers than this asks now and then whether to stop. */
const LARGE = 4096;

@inline function withProduct(sums: v128, a: v128, b: v128): v128 {
  return f64x2.add(sums, f64x2.mul(a, b));
}

/** Subtracts from two numbers the totals of two pairs of sums, and a last term that is `a` times both of `b`. */
@inline function subtractSums(out: Doubles, first: v128, second: v128, a: f64, b: v128): void {
  const totals = f64x2.add(v128.shuffle<u64>(first, second, 0, 2), v128.shuffle<u64>(first, second, 1, 3));
  v128.store(out.at(0), f64x2.sub(v128.load(out.at(0)), withProduct(totals, f64x2.splat(a), b)));
}

/** Subtracts from four rows and two columns of `out` the products of four rows of a panel from `a` with two from `b`. */
function subtractHalfTile(out: Doubles, outWidth: i32, a: Doubles, b: Doubles, width: i32, length: i32): void {
  const a1 = a.from(width), a2 = a.from(2 * width), a3 = a.from(3 * width), b1 = b.from(width);
  const zero = f64x2.splat(0);
  let s00 = zero, s01 = zero, s10 = zero, s11 = zero, s20 = zero, s21 = zero, s30 = zero, s31 = zero;
  for (let i = 0; i < length - 1; i += 2) {
    const y0 = v128.load(b.at(i)), y1 = v128.load(b1.at(i));
    const x0 = v128.load(a.at(i)), x1 = v128.load(a1.at(i)), x2 = v128.load(a2.at(i)), x3 = v128.load(a3.at(i));
    s00 = withProduct(s00, x0, y0);
    s01 = withProduct(s01, x0, y1);
    s10 = withProduct(s10, x1, y0);
    s11 = withProduct(s11, x1, y1);
    s20 = withProduct(s20, x2, y0);
    s21 = withProduct(s21, x2, y1);
    s30 = withProduct(s30, x3, y0);
    s31 = withProduct(s31, x3, y1);
  }
  const last = length - 1;
  const odd = length & 1 ? f64x2(b[last], b1[last]) : zero;
  subtractSums(out, s00, s01, a[last], odd);
  subtractSums(out.from(outWidth), s10, s11, a1[last], odd);
  subtractSums(out.from(2 * outWidth), s20, s21, a2[last], odd);
  subtractSums(out.from(3 * outWidth), s30, s31, a3[last], odd);
}

/** The same for four rows and four columns. */
@inline function subtractTile(out: Doubles, outWidth: i32, a: Doubles, b: Doubles, width: i32, length: i32): void {
  subtractHalfTile(out, outWidth, a, b, width, length);
  subtractHalfTile(out.from(2), outWidth, a, b.from(2 * width), width, length);
}

/** A count of rows rounded up to whole tiles. */
@inline export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

/** Finishes column `j` of a panel, from which the columns before `done` have been subtracted. */
function factorColumn(panel: Doubles, width: i32, height: i32, j: i32, done: i32): void {
  const pivots = panel.from(j * width);
  let inverse: f64 = 0;
  for (let i = j; i < height; i++) {
    const row = panel.from(i * width);
    let value = row[j];
    for (let p = done; p < j; p++) value -= row[p] * pivots[p];
    if (i === j) inverse = 1 / Math.sqrt(value);
    row[j] = i === j ? inverse : value * inverse;
  }
}

/**
 * Turns the first `width` columns of a symmetric matrix of `height` rows into those of its Cholesky factor, with the
 * diagonal inverted. Three rows of zeros must follow the last. What lies above the diagonal is left meaningless.
 */
export function factorPanel(panel: Doubles, width: i32, height: i32): void {
  for (let first = 0; first < width; first += 4) {
    if (width * height > LARGE) checkInterrupt();
    const last = min(first + 4, width);
    const tiled = last === first + 4 ? first : 0;
    for (let i = first; i < height && tiled > 0; i += 4) {
      subtractTile(panel.from(i * width + first), width, panel.from(i * width), panel.from(first * width), width, first);
    }
    for (let j = first; j < last; j++) factorColumn(panel, width, height, j, tiled);
  }
}

/** Subtracts the products of the panel's `count` rows below its square from the lower half of a padded matrix. */
export function subtractOuter(out: Doubles, panel: Doubles, width: i32, count: i32): void {
  const outWidth = padded(count);
  const rows = panel.from(width * width);
  for (let i = 0; i < count && width > 0; i += 4) {
    if (width * count > LARGE) checkInterrupt();
    for (let j = 0; j <= i; j += 4) {
      subtractTile(out.from(i * outWidth + j), outWidth, rows.from(i * width), rows.from(j * width), width, width);
    }
  }
}

/**
 * Adds the lower half of a child's padded matrix to its parent's rows and columns `places`, which ascend. The parent's
 * first `width` columns are in `panel`, and the rest in a matrix of its own.
 */
export function addUpdate(child: Doubles, places: Ints, size: i32, panel: Doubles, width: i32, parent: Doubles, parentWidth: i32): void {
  for (let i = 0, inPanel = 0; i < size; i++, child = child.from(padded(size))) {
    inPanel += i32(places[i] < width);
    const left = panel.from(places[i] * width);
    const right = parent.from((places[i] - width) * parentWidth - width);
    for (let j = 0; j < inPanel; j++) left[places[j]] += child[j];
    for (let j = inPanel; j <= i; j++) right[places[j]] += child[j];
  }
}
