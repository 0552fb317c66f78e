// What a window is. It lies on a half-edge, in whose frame the midpoint is the origin and the face is above the x axis.
// Its front is an arc through the origin that moves in the unit direction u, with curvature k. The virtual source is at
// −u / k, and a line's straight front has k = 0. Unlike a far source's position, these numbers are all of a size that
// single precision holds well.
import { all, root } from "../../../wasm/lanes.kernel";

/** A window must beat a key by this factor, which is more than rounding does, or it could circle a vertex for ever. */
export const MARGIN: f32 = 1 + 3e-6;

/** The least key, since 0 marks the boundary. */
export const TINY: f32 = 1e-20;

/** A way that bends at a vertex is longer by this factor, so that on a plane it never beats the straight one. */
export const HANDICAP: f32 = 1 + 3e-6;

/** A vertex that lags behind a front by less than this share of the distance does so by rounding. */
export const NOISE: f32 = 4e-6;

/** A vertex that differs from a front by more than this share of the edge was reached by another front. */
export const FOREIGN: f32 = 0.3;

/**
 * A vertex so nearly lit that it could lag by at most this share of the edge is taken as lit. Its distance may not be
 * final, and so small a lag would be lost among the errors, never be taken back, and grow from face to face.
 */
export const SLIGHT: f32 = 0.02;

/**
 * A front that is bent back at one end of an edge keeps its distance at the other, and its midpoint takes this share of
 * the lag. An arc that also kept its direction would take a quarter, but the true front is unbent up to the midpoint.
 */
export const AT_HALF: f32 = 0.15;

/** Its curvature then grows by this many lags, over the square of the edge's width across the rays. */
export const BEND: f32 = 4 - 8 * AT_HALF;

/** The distances along an edge say little of the curvature of a front that meets it at less than this sine. */
export const LEAST_SINE: f32 = 0.1;

/** The worst that the fronts have met: `FLAT`, `CONVEX` or `SADDLE`. Only the last casts shadows. */
export let shape: u32;

export function setShape(met: u32): void {
  shape = met;
}

/** |n|, where n = u + k (x, y). At (x, y) a front has the direction n / |n| and the curvature k / |n|. */
@inline export function normAt(ux: v128, uy: v128, k: v128, x: v128, y: v128): v128 {
  const nx = ux + k * x, ny = uy + k * y;
  return root(nx * nx + ny * ny);
}

/** A front's distance at (x, y), less that at the origin: (|n| − 1) / k, here in a form that holds for k = 0. */
@inline export function riseBy(ux: v128, uy: v128, k: v128, x: v128, y: v128, norm: v128): v128 {
  const nx = ux + k * x, ny = uy + k * y;
  return (x * (ux + nx) + y * (uy + ny)) / (all(1) + norm);
}

/** The same where |n| is not known yet. */
@inline export function rise(ux: v128, uy: v128, k: v128, x: v128, y: v128): v128 {
  return riseBy(ux, uy, k, x, y, normAt(ux, uy, k, x, y));
}
