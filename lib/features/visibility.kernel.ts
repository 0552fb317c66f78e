// How well each cell is seen, by pictures of the cells' depths from many directions. Cells are taken four at a time.
import { allot, Doubles, Floats, Ints, none, zeros } from "../wasm/arrays.kernel";
import { all, greater } from "../wasm/lanes.kernel";
import { blurred, count, normalsOf, positions, spacing } from "./cells.kernel";

/** The cells' positions in pixels, and their normals. Each has a row for each coordinate, of `stride` numbers. */
let places = none<Floats>();
let normals = none<Floats>();
let stride = 0;
/** A square picture of depths, whose middle shows the origin. */
let depths = none<Floats>();
let size = 0;
let middle: f32 = 0;
/** For each cell: the sum of how large it looks in all views, and in those in which nothing hides it. */
let faced = none<Floats>();
let seen = none<Floats>();
/** For each cell, a pixel and a depth. */
let pixels = none<Ints>();
let heights = none<Floats>();

export function startViews(): void {
  const unit = normalsOf(1);
  let furthest: f64 = 0;
  for (let i = 0; i < 3 * count; i++) furthest = max(furthest, abs(positions[i]));
  const radius = Math.sqrt(3) * furthest + 3 * spacing;
  const pixel = max(0.8 * spacing, radius / 200);
  middle = f32(radius / pixel) + 2;
  size = 2 * i32(middle) + 5;
  stride = (count + 3) & ~3;
  places = zeros<f32>(3 * stride);
  normals = zeros<f32>(3 * stride);
  for (let cell = 0; cell < count; cell++) {
    for (let k = 0; k < 3; k++) {
      places[k * stride + cell] = f32(positions[3 * cell + k] / pixel);
      normals[k * stride + cell] = f32(unit[3 * cell + k]);
    }
  }
  depths = allot<f32>(size * size);
  faced = zeros<f32>(stride);
  seen = zeros<f32>(stride);
  pixels = allot<i32>(stride);
  heights = allot<f32>(stride);
}

/** How much four vectors, from that of a cell on, have of a direction. */
@inline function along(vectors: Floats, cell: i32, direction: Floats): v128 {
  return vectors.four(cell) * direction.spread(0) + vectors.four(stride + cell) * direction.spread(1) +
    vectors.four(2 * stride + cell) * direction.spread(2);
}

@inline function pixelsAt(columns: v128, rows: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(columns + all(middle)) + f32x4.floor(rows + all(middle)) * all(f32(size)));
}

@inline function cover(at: i32, depth: v128): void {
  v128.store64_lane(depths.at(at), greater(v128.load64_zero(depths.at(at)), depth), 0);
}

/** Each cell covers the four pixels nearest to it. */
function draw(view: Floats): void {
  for (let at = 0; at < size * size; at += 4) depths.setFour(at, all(-Infinity));
  for (let cell = 0; cell < count; cell += 4) {
    pixels.setFour(cell, pixelsAt(along(places, cell, view.from(3)) - all(0.5), along(places, cell, view.from(6)) - all(0.5)));
    heights.setFour(cell, along(places, cell, view));
  }
  for (let cell = 0; cell < count; cell++) {
    cover(pixels[cell], heights.spread(cell));
    cover(pixels[cell] + size, heights.spread(cell));
  }
}

/** Seen from a little above it, a cell is not hidden by its own neighbours. */
@inline function lifted(cell: i32, direction: Floats): v128 {
  return along(places, cell, direction) + all(1.2) * along(normals, cell, direction);
}

/** A view is three directions: toward the eye, and along the picture's rows and columns. */
export function addView(view: Floats): void {
  draw(view);
  for (let cell = 0; cell < count; cell += 4) {
    const cosines = greater(along(normals, cell, view), all(0));
    const nearest = depths.gather(pixelsAt(lifted(cell, view.from(3)), lifted(cell, view.from(6))));
    faced.setFour(cell, faced.four(cell) + cosines);
    seen.setFour(cell, seen.four(cell) + (cosines & (lifted(cell, view) + all(1) > nearest)));
  }
}

/** The share of the views from in front of each cell that reach it, each weighted by how large the cell looks. */
export function seenShares(): Doubles {
  const shares = allot<f64>(count);
  for (let cell = 0; cell < count; cell++) shares[cell] = seen[cell] > 0 ? f64(seen[cell]) / f64(faced[cell]) : 0;
  return blurred(shares, 1, 1);
}
