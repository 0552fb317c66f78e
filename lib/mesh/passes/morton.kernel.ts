// Sorting vertices and faces along a Morton curve.
import { allot, Doubles, freeTo, Ints, mark, none, Numbers, zeros } from "../../wasm/arrays.kernel";

/** Ten bits, with two zeros after each. */
@inline function spread(bits: i32): i32 {
  bits = (bits | bits << 16) & 0x030000ff;
  bits = (bits | bits << 8) & 0x0300f00f;
  bits = (bits | bits << 4) & 0x030c30c3;
  return (bits | bits << 2) & 0x09249249;
}

/** Writes the indices of `keys`, or those in `order`, stably sorted by a digit of their keys that is below `range`. */
function countingSort(keys: Ints, count: i32, shift: i32, mask: i32, range: i32, order: Ints, sorted: Ints): void {
  const bottom = mark();
  const starts = zeros<i32>(range + 1);
  for (let i = 0; i < count; i++) starts[(keys[i] >> shift & mask) + 1]++;
  for (let digit = 1; digit < range; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < count; i++) {
    const item = order ? order[i] : i;
    sorted[starts[keys[item] >> shift & mask]++] = item;
  }
  freeTo(bottom);
}

function writeCodes(positions: Doubles, count: i32, codes: Ints): void {
  const low = allot<f64>(3);
  let extent: f64 = 0;
  for (let k = 0; k < 3; k++) {
    let least: f64 = Infinity, most: f64 = -Infinity;
    for (let i = k; i < 3 * count; i += 3) {
      if (positions[i] < least) least = positions[i];
      if (positions[i] > most) most = positions[i];
    }
    low[k] = least;
    extent = max(extent, most - least);
  }
  const cells = extent > 0 ? 1023.999 / extent : 0;
  for (let v = 0; v < count; v++) {
    let code = 0;
    for (let k = 0; k < 3; k++) code |= spread(i32((positions[3 * v + k] - low[k]) * cells)) << k;
    codes[v] = code;
  }
}

/** The numbers of some points in Morton order. */
export function pointOrder(positions: Doubles, count: i32): Ints {
  const order = allot<i32>(count);
  const bottom = mark();
  const codes = allot<i32>(count), finely = allot<i32>(count);
  writeCodes(positions, count, codes);
  countingSort(codes, count, 0, 0x7fff, 0x8000, none<Ints>(), finely);
  countingSort(codes, count, 15, 0x7fff, 0x8000, finely, order);
  freeTo(bottom);
  return order;
}

/** Writes the place of each number in an order. */
export function invert(order: Ints, count: i32, places: Ints): void {
  for (let i = 0; i < count; i++) places[order[i]] = i;
}

/** The numbers of some faces, sorted by the least of their vertices. */
export function faceOrder(corners: Ints, count: i32, vertexCount: i32): Ints {
  const order = allot<i32>(count);
  const bottom = mark();
  const least = allot<i32>(count);
  for (let face = 0; face < count; face++) least[face] = min(min(corners[3 * face], corners[3 * face + 1]), corners[3 * face + 2]);
  countingSort(least, count, 0, -1, vertexCount, none<Ints>(), order);
  freeTo(bottom);
  return order;
}

/** Writes the triples of numbers that a stretch of an order names. */
@inline function gather<T>(triples: Numbers<T>, order: Ints, from: i32, to: i32, into: Numbers<T>): void {
  for (let i = from, at = 0; i < to; i++, at += 3) {
    const triple = triples.from(3 * order[i]);
    into[at] = triple[0];
    into[at + 1] = triple[1];
    into[at + 2] = triple[2];
  }
}

export function gatherPoints(positions: Doubles, order: Ints, from: i32, to: i32, into: Doubles): void {
  gather<f64>(positions, order, from, to, into);
}

export function gatherFaces(corners: Ints, order: Ints, from: i32, to: i32, into: Ints): void {
  gather<i32>(corners, order, from, to, into);
}
