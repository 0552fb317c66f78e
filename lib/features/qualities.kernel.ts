// The intricacy and the visibility of each cell.
import { allot, checkInterrupt, Doubles, Floats, none, zeros } from "../wasm/arrays.kernel";
import { dot } from "../wasm/vectors.kernel";
import { starts } from "./arcs.kernel";
import { bendsOf, blurNormals, blurred, count, normalsOf, positions, spacing, widths } from "./cells.kernel";

/** The mean turn from a cell to its neighbours, in radians, at which a groove or a crest has half its full effect. */
const CARVED = 0.015;
/** How often their shares are blurred, which makes one patch of a face's eyes, nose and mouth. */
const SURROUNDINGS = 24;

/** How much of each cell's surroundings bends more than the larger form: outward for a `sense` of 1, inward for -1. */
function sharesOf(fine: Doubles, broad: Doubles, sense: f64): Doubles {
  const shares = allot<f64>(count);
  for (let cell = 0; cell < count; cell++) {
    let turn: f64 = 0;
    let perimeter: f64 = 0;
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      turn += widths[arc] * spacing * max(sense * fine[arc] - 1.5 * abs(broad[arc]), 0);
      perimeter += widths[arc];
    }
    const half = CARVED * perimeter;
    shares[cell] = turn * turn > 0 ? turn * turn / (turn * turn + half * half) : 0;
  }
  return blurred(shares, SURROUNDINGS, 1);
}

/**
 * How much of each cell's surroundings is both grooves and crests. Those bend more than the larger form that they lie
 * in, so neither a thin limb nor the neck of a vase has any. A lone fold or edge is only one of the two.
 */
export function carvedShares(): Doubles {
  const normals = normalsOf(1);
  const fine = bendsOf(normals);
  const broad = bendsOf(blurNormals(normals, 5));
  const shares = sharesOf(fine, broad, 1);
  const grooves = sharesOf(fine, broad, -1);
  for (let cell = 0; cell < count; cell++) shares[cell] = Math.sqrt(shares[cell] * grooves[cell]);
  return shares;
}

/** A square picture of depths, which shows all within `radius` of the origin. */
let depths = none<Floats>();
let size = 0;
let pixel: f64 = 0;
let radius: f64 = 0;

/** A view is three directions: toward the eye, and along the picture's rows and columns. */
@inline function pixelAt(view: Doubles, x: f64, y: f64, z: f64, shift: f64): i32 {
  const column = (x * view[3] + y * view[4] + z * view[5] + radius) / pixel + shift;
  const row = (x * view[6] + y * view[7] + z * view[8] + radius) / pixel + shift;
  return i32(Math.floor(column)) + i32(Math.floor(row)) * size;
}

@inline function cover(at: i32, depth: v128): void {
  v128.store64_lane(depths.at(at), f32x4.pmax(v128.load64_zero(depths.at(at)), depth), 0);
}

/** Each cell covers the four pixels nearest to it. */
function draw(view: Doubles): void {
  const far = f32x4.splat(-Infinity);
  for (let at = 0; at < size * size; at += 4) v128.store(depths.at(at), far);
  for (let cell = 0; cell < count; cell++) {
    const p = positions.from(3 * cell);
    const first = pixelAt(view, p[0], p[1], p[2], -0.5);
    const depth = f32x4.splat(f32(dot(p, view)));
    cover(first, depth);
    cover(first + size, depth);
  }
}

/** Adds how large each cell looks to `faced`, and to `seen` if nothing hides it. */
function look(view: Doubles, normals: Doubles, faced: Doubles, seen: Doubles): void {
  for (let cell = 0; cell < count; cell++) {
    const p = positions.from(3 * cell);
    const n = normals.from(3 * cell);
    const cosine = dot(n, view);
    if (cosine <= 0) continue;
    // Seen from a little above it, a cell is not hidden by its own neighbours.
    const x = p[0] + 1.2 * pixel * n[0], y = p[1] + 1.2 * pixel * n[1], z = p[2] + 1.2 * pixel * n[2];
    faced[cell] += cosine;
    if (x * view[0] + y * view[1] + z * view[2] + pixel > depths[pixelAt(view, x, y, z, 0)]) seen[cell] += cosine;
  }
}

/** The share of the views from in front of each cell that reach it, each weighted by how large the cell looks. */
export function visibilityOf(views: Doubles, viewCount: i32): Doubles {
  const normals = normalsOf(1);
  let furthest: f64 = 0;
  for (let i = 0; i < 3 * count; i++) furthest = max(furthest, abs(positions[i]));
  radius = Math.sqrt(3) * furthest + 3 * spacing;
  pixel = max(0.8 * spacing, radius / 200);
  size = i32(Math.ceil(2 * radius / pixel)) + 2;
  depths = allot<f32>(size * size);
  const seen = zeros<f64>(count);
  const faced = zeros<f64>(count);
  for (let view = 0; view < viewCount; view++) {
    checkInterrupt();
    draw(views.from(9 * view));
    look(views.from(9 * view), normals, faced, seen);
  }
  for (let cell = 0; cell < count; cell++) if (seen[cell] > 0) seen[cell] /= faced[cell];
  return blurred(seen, 1, 1);
}

