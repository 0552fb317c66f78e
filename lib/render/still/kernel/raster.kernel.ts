// Scan conversion into a grid that keeps the nearest triangle at each sample, four samples of a row at a time.
import { Floats, Ints, none, Quads } from "../../../wasm/arrays.kernel";
import { all, column, greater, lesser, where } from "../../../wasm/lanes.kernel";
import {
  allX, allY, allZ, bitsOf, following, greatestOfFour, leastOfFour, nearest, xOf, yOf, zOf,
} from "../../../wasm/quads.kernel";
import { corners } from "./stage.kernel";

export let nearness = none<Floats>();
/** The face at each sample, or -1. A grid need not have them. */
export let faces = none<Ints>();
export let columns = 0;
let rows = 0;
/** From a point to its column, row and nearness, where samples lie at whole numbers. */
let origin = all(0);
let perX = all(0);
let perY = all(0);
let perZ = all(0);

/** In the rows of a triangle that is wider, only the stretch between its edges is looked at. */
const WIDE = 16;

export function useGrid(nearness_: Floats, faces_: Ints, columns_: i32, rows_: i32): void {
  nearness = nearness_;
  faces = faces_;
  columns = columns_;
  rows = rows_;
}

/** `placement` is a point and three axes, which need not have length one. */
export function usePlacement(placement: Floats): void {
  const a = placement.four(3), b = placement.four(6), c = placement.four(9);
  origin = placement.four(0);
  perX = column(0, a, b, c, all(0));
  perY = column(1, a, b, c, all(0));
  perZ = column(2, a, b, c, all(0));
}

@inline export function placed(point: v128): v128 {
  const away = point - origin;
  return allX(away) * perX + allY(away) * perY + allZ(away) * perZ;
}

/** Widens a box, of a least and a greatest point, to hold some points as they are placed. */
export function boundPoints(from: i32, to: i32, points: Quads, box: Quads): void {
  let low = box[0];
  let high = box[1];
  for (let v = from; v < to; v++) {
    const point = placed(points[v]);
    low = lesser(low, point);
    high = greater(high, point);
  }
  box[0] = low;
  box[1] = high;
}

/** Widens a box to hold the corners of the faces in a list, as they are given. */
export function boundFaces(count: i32, list: Ints, points: Quads, box: Quads): void {
  let low = box[0];
  let high = box[1];
  for (let i = 0; i < count; i++) {
    const h = 3 * list[i];
    const a = points[corners[h]], b = points[corners[h + 1]], c = points[corners[h + 2]];
    low = lesser(low, lesser(lesser(a, b), c));
    high = greater(high, greater(greater(a, b), c));
  }
  box[0] = low;
  box[1] = high;
}

export function clearGrid(from: i32, to: i32, nothing: f32): void {
  for (let i = from; i < to; i += 4) nearness.setFour(i, all(nothing));
  if (faces) memory.fill(faces.at(from), 0xff, 4 * (to - from));
}

/** The first column and row that a triangle can cover. */
@inline function firstSample(a: v128, b: v128, c: v128): v128 {
  return greater(all(0), f32x4.ceil(lesser(lesser(a, b), c)));
}

/** The last column and row, given those of the grid. */
@inline function lastSample(a: v128, b: v128, c: v128, last: v128): v128 {
  return lesser(last, f32x4.floor(greater(greater(a, b), c)));
}

@inline function lastOfGrid(): v128 {
  return f32x4(<f32>(columns - 1), <f32>(rows - 1), 0, 0);
}

/**
 * Draws a triangle. A sample's side of an edge is found from that edge's two ends alone, so neighbours agree on it and
 * no sample falls between them.
 */
function fill(a: v128, second: v128, third: v128, face: i32): void {
  const toSecond = second - a, toThird = third - a;
  const turn = xOf(toSecond) * yOf(toThird) - yOf(toSecond) * xOf(toThird);
  const first = firstSample(a, second, third), last = lastSample(a, second, third, lastOfGrid());
  if (!(abs(turn) > 1e-9) || bitsOf(first > last) & 3) return;
  const isForward = all(turn) > all(0);
  const b = where(isForward, second, third), c = where(isForward, third, second);
  const perArea = all(1 / abs(turn));
  const riseB = allZ(b - a) * perArea, riseC = allZ(c - a) * perArea;
  // Rounding must not lift a sliver above its corners.
  const top = allZ(greater(greater(a, b), c));
  const low = nearest(first), high = nearest(last);
  let left = i32x4.extract_lane(low, 0), right = i32x4.extract_lane(high, 0);
  const isWide = right - left > WIDE;
  const depths = nearness, owners = faces, pitch = columns;
  let start = allX(first) + f32x4(0, 1, 2, 3);
  let y = allY(first);
  for (let row = i32x4.extract_lane(low, 1); row <= i32x4.extract_lane(high, 1); row++, y = y + all(1)) {
    const ay = allY(a) - y, by = allY(b) - y, cy = allY(c) - y;
    if (isWide) {
      const xs = column(0, a, b, c, a), ys = column(1, a, b, c, a) - y;
      const run = following(xs) - xs;
      const crossings = xs + run * (ys / (ys - following(ys)));
      const misses = ys * following(ys) > all(0);
      const slack = all(0.01) + all(1e-6) * f32x4.abs(run);
      const from = leastOfFour(lesser(allX(last), (crossings - slack) | misses));
      const to = greatestOfFour(greater(allX(first), (crossings + slack) | misses));
      start = greater(allX(first), f32x4.ceil(all(from)));
      left = i32x4.extract_lane(nearest(start), 0);
      right = i32x4.extract_lane(nearest(lesser(allX(last), f32x4.floor(all(to)))), 0);
      start = start + f32x4(0, 1, 2, 3);
    }
    let x = start;
    for (let i = row * pitch + left, end = row * pitch + right; i <= end; i += 4, x = x + all(4)) {
      const ax = allX(a) - x, bx = allX(b) - x, cx = allX(c) - x;
      const areaA = bx * cy - by * cx, areaB = cx * ay - cy * ax, areaC = ax * by - ay * bx;
      const z = lesser(top, allZ(a) + areaB * riseB + areaC * riseC);
      const old = depths.four(i);
      const isInside = f32x4.ge(lesser(lesser(areaA, areaB), lesser(areaC, allX(last) - x)), all(0));
      const wins = isInside & (z > old);
      depths.setFour(i, where(wins, z, old));
      if (owners) owners.setFour(i, where(wins, i32x4.splat(face), owners.four(i)));
    }
  }
}

/** Draws both sides of some faces, or of those at some places of a list, unless they lie wholly below `deepest`. */
export function drawFaces(from: i32, to: i32, list: Ints, points: Quads, deepest: f32): void {
  const last = lastOfGrid();
  for (let start = from; start < to; start += 32) {
    // Many triangles of a fine mesh lie between two rows or two columns. They are sifted out without a branch.
    let kept = 0;
    for (let k = min(32, to - start) - 1; k >= 0; k--) {
      const h = 3 * (list ? list[start + k] : start + k);
      const a = placed(points[corners[h]]), b = placed(points[corners[h + 1]]), c = placed(points[corners[h + 2]]);
      const isEmpty = bitsOf(firstSample(a, b, c) > lastSample(a, b, c, last)) & 3;
      kept = kept << 1 | i32(isEmpty === 0) & i32(zOf(greater(greater(a, b), c)) >= deepest);
    }
    for (; kept; kept &= kept - 1) {
      const face = list ? list[start + ctz(kept)] : start + ctz(kept);
      const h = 3 * face;
      fill(placed(points[corners[h]]), placed(points[corners[h + 1]]), placed(points[corners[h + 2]]), face);
    }
  }
}

/** Draws triangles that have three points of their own each. */
export function drawPieces(count: i32, points: Quads, owners: Ints): void {
  for (let i = 0; i < count; i++) {
    fill(placed(points[3 * i]), placed(points[3 * i + 1]), placed(points[3 * i + 2]), owners[i]);
  }
}
