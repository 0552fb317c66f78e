// The loops of the binary writers: rounding positions, and laying columns of numbers side by side.
import { allot, Bytes, Doubles, Floats, freeTo, Ints, mark } from "../../wasm/arrays.kernel";
import { all } from "../../wasm/lanes.kernel";
import { absolute, bitsOf, following, sumOfThree, xOf } from "../../wasm/quads.kernel";
import { dot, setVector, writeAreaVector } from "../../wasm/vectors.kernel";

/** Rounds some positions, measured from (x, y, z), and returns the largest change of a coordinate. */
export function round(from: i32, to: i32, exact: Doubles, x: f64, y: f64, z: f64, rounded: Floats): f64 {
  let shift: f64 = 0;
  for (let i = 3 * from; i < 3 * to; i += 3) {
    for (let k = 0; k < 3; k++) {
      const coordinate = exact[i + k] - (k === 0 ? x : k === 1 ? y : z);
      rounded[i + k] = f32(coordinate);
      const change = abs(f64(f32(coordinate)) - coordinate);
      if (change > shift) shift = change;
    }
  }
  return shift;
}

/** Whether a triangle is so wide that moving each coordinate by up to `shift` cannot have turned it over. */
@inline function isStout(a: v128, b: v128, c: v128, shift: f32): bool {
  const u = b - a, v = c - a;
  const size = xOf(sumOfThree(absolute(u) + absolute(v)));
  // The last terms allow for this arithmetic's own rounding.
  const doubt: f32 = 32 * shift * (size + shift) + 1e-6 * (size * size) + 1e-30;
  return (bitsOf(absolute(u * following(v) - following(u) * v) > all(doubt)) & 7) !== 0;
}

/** How many of some triangles had an area, and have lost it or turned over. */
export function countCollapsed(corners: Ints, count: i32, exact: Doubles, rounded: Floats, shift: f32): i32 {
  const start = mark();
  const before = allot<f64>(3), after = allot<f64>(3), points = allot<f64>(9);
  let collapsed = 0;
  for (let h = 0; h < 3 * count; h += 3) {
    if (isStout(rounded.four(3 * corners[h]), rounded.four(3 * corners[h + 1]), rounded.four(3 * corners[h + 2]), shift)) continue;
    writeAreaVector(before, exact.from(3 * corners[h]), exact.from(3 * corners[h + 1]), exact.from(3 * corners[h + 2]));
    for (let k = 0; k < 3; k++) {
      const point = rounded.from(3 * corners[h + k]);
      setVector(points.from(3 * k), point[0], point[1], point[2]);
    }
    writeAreaVector(after, points, points.from(3), points.from(6));
    if (!(dot(before, after) > 0) && dot(before, before) > 0) collapsed++;
  }
  freeTo(start);
  return collapsed;
}

/** Raises each vertex's entry to the labels of its faces among some. */
export function raiseToLabels(corners: Ints, labels: Ints, count: i32, newest: Ints): void {
  for (let face = 0; face < count; face++) {
    for (let h = 3 * face; h < 3 * face + 3; h++) newest[corners[h]] = max(newest[corners[h]], labels[face]);
  }
}

/** Copies items of `width` bytes into rows that are `stride` apart. With `choices`, those say which item each row gets. */
export function fillColumn(rows: Bytes, stride: i32, count: i32, items: Bytes, width: i32, choices: Ints): void {
  for (let i = 0, row = rows.at(0); i < count; i++, row += stride) {
    const item = items.at(width * (choices ? choices[i] : i));
    let k = 0;
    for (; k + 8 <= width; k += 8) store<u64>(row + k, load<u64>(item + k));
    if (width & 4) store<u32>(row + k, load<u32>(item + k));
    if (width & 2) store<u16>(row + (width & ~3), load<u16>(item + (width & ~3)));
    if (width & 1) store<u8>(row + width - 1, load<u8>(item + width - 1));
  }
}
