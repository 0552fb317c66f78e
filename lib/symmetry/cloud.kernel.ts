// The nearest of a cloud's points, by a balanced k-d tree. Node n has the children 2n and 2n + 1, and the root is 1.
import { allot, Doubles, Floats, Ints, none, zeros } from "../wasm/arrays.kernel";
import { all, greater, lesser } from "../wasm/lanes.kernel";
import { addTo, setVector } from "../wasm/vectors.kernel";
import { POINTS } from "./layout";

/** The tree has so many leaves, each with room for so many points. */
const LEAVES = 512;
const BUCKET = 12;
/** A point faces about the same way as another if the cosine between their normals is this much. */
const FACING: f32 = 0.3;

export let points = none<Doubles>();
export let normals = none<Doubles>();
export let radius: f64 = 0;
let centroid = none<Doubles>();

/** For each inner node: the coordinate that it parts its points by, and where. */
let axes = none<Ints>();
let splits = none<Floats>();
/** For each four points of a leaf, a row for each coordinate and each part of the normal; and the points' numbers. */
let rows = none<Floats>();
let numbers = none<Ints>();

/** The position and the normal that are asked for, and the best point so far, with the square of its distance. */
let query = none<Floats>();
let best = -1;
let least: f32 = 0;

/** The tree measures from the centroid and in radii, so that single precision will do at any scale. */
@inline function scaled(position: Doubles, k: i32): f32 {
  return f32((position[k] - centroid[k]) / radius);
}

/** An item is a point's three coordinates and its number. */
@inline function itemAt(items: Floats, i: i32): v128 {
  return v128.load(items.at(4 * i));
}

function longestAxis(items: Floats, from: i32, to: i32): i32 {
  let low = all(Infinity);
  let high = all(-Infinity);
  for (let i = from; i < to; i += 1 + ((to - from) >> 4)) {
    const point = itemAt(items, i) & i32x4(-1, -1, -1, 0);
    low = lesser(low, point);
    high = greater(high, point);
  }
  const x = f32x4.extract_lane(high - low, 0), y = f32x4.extract_lane(high - low, 1), z = f32x4.extract_lane(high - low, 2);
  return select(2, i32(y > x), z > max(x, y));
}

/** Hoare's selection: puts the item that belongs at `middle` there, with lower ones before it. */
function partition(items: Floats, low: i32, high: i32, middle: i32, axis: i32): void {
  while (low < high) {
    const pivot = items[4 * middle + axis];
    let i = low;
    let j = high;
    while (i <= j) {
      while (items[4 * i + axis] < pivot) i++;
      while (items[4 * j + axis] > pivot) j--;
      if (i > j) break;
      const held = itemAt(items, i);
      v128.store(items.at(4 * i++), itemAt(items, j));
      v128.store(items.at(4 * j--), held);
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
}

function fillLeaf(leaf: i32, items: Floats, from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const place = BUCKET * leaf + i - from;
    const point = load<i32>(items.at(4 * i + 3));
    const column = rows.from(6 * (place & ~3) + (place & 3));
    numbers[place] = point;
    for (let k = 0; k < 3; k++) {
      column[4 * k] = items[4 * i + k];
      column[12 + 4 * k] = f32(normals[3 * point + k]);
    }
  }
}

function divide(node: i32, items: Floats, from: i32, to: i32): void {
  if (node >= LEAVES) return fillLeaf(node - LEAVES, items, from, to);
  const middle = (from + to) >> 1;
  const axis = longestAxis(items, from, to);
  partition(items, from, to - 1, middle, axis);
  axes[node] = axis;
  splits[node] = items[4 * middle + axis];
  divide(2 * node, items, from, middle);
  divide(2 * node + 1, items, middle, to);
}

/** The mean of (p − centroid)(p − centroid)ᵀ, by its rows. */
function covarianceOf(): Doubles {
  const sums = zeros<f64>(9);
  const arm = allot<f64>(3);
  for (let i = 0; i < i32(POINTS); i++) {
    setVector(arm, points[3 * i] - centroid[0], points[3 * i + 1] - centroid[1], points[3 * i + 2] - centroid[2]);
    for (let k = 0; k < 3; k++) addTo(sums.from(3 * k), arm, arm[k] / POINTS);
  }
  return sums;
}

/** Returns the points' covariance. */
export function buildCloud(itsPoints: Doubles, itsNormals: Doubles, itsCentroid: Doubles): Doubles {
  points = itsPoints;
  normals = itsNormals;
  centroid = itsCentroid;
  const covariance = covarianceOf();
  radius = Math.sqrt(covariance[0] + covariance[4] + covariance[8]);
  query = allot<f32>(6);
  axes = allot<i32>(LEAVES);
  splits = allot<f32>(LEAVES);
  // An empty place has no normal, and so faces no way.
  rows = zeros<f32>(6 * BUCKET * LEAVES);
  numbers = allot<i32>(BUCKET * LEAVES);
  const items = allot<f32>(4 * POINTS);
  for (let i = 0; i < i32(POINTS); i++) {
    for (let k = 0; k < 3; k++) items[4 * i + k] = scaled(points.from(3 * i), k);
    store<i32>(items.at(4 * i + 3), i);
  }
  divide(1, items, 0, POINTS);
  return covariance;
}

@inline function asked(k: i32): v128 {
  return v128.load32_splat(query.at(k));
}

/** Offers the four points from a place on. */
@inline function offer(place: i32): void {
  const at = rows.at(6 * place);
  const x = v128.load(at) - asked(0), y = v128.load(at, 16) - asked(1), z = v128.load(at, 32) - asked(2);
  const cosines = v128.load(at, 48) * asked(3) + v128.load(at, 64) * asked(4) + v128.load(at, 80) * asked(5);
  const squares = x * x + y * y + z * z;
  for (let bits = i32x4.bitmask((squares < all(least)) & (cosines > all(FACING))); bits !== 0; bits &= bits - 1) {
    const square = f32x4.extract_lane(i8x16.swizzle(squares, i32x4.splat(0x03020100 + 0x04040404 * ctz(bits))), 0);
    best = select(numbers[place + ctz(bits)], best, square < least);
    least = min(square, least);
  }
}

function search(node: i32): void {
  if (node >= LEAVES) {
    for (let place = BUCKET * (node - LEAVES), end = place + BUCKET; place < end; place += 4) offer(place);
    return;
  }
  const beyond = query[axes[node]] - splits[node];
  const nearer = 2 * node + i32(beyond >= 0);
  search(nearer);
  if (beyond * beyond < least) search(nearer ^ 1);
}

/** The nearest point within reach that faces about the same way, and so is not on the back of a thin wall; or -1. */
export function nearest(position: Doubles, normal: Doubles, reach: f64): i32 {
  for (let k = 0; k < 3; k++) {
    query[k] = scaled(position, k);
    query[3 + k] = f32(normal[k]);
  }
  best = -1;
  least = f32((reach / radius) * (reach / radius));
  search(1);
  return best;
}
