// The windows of virtual-source propagation, and how one bends round a corner that hides its source.
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { clamp } from "../mesh/vector.ts";
import type { Buckets } from "./buckets.ts";
import { BEHIND, END } from "./crossing.ts";
import { apexX, apexY } from "./unfold.ts";

/**
 * In the queue a window is its key; four times its half-edge, plus its bend; the source's x and y, times the edge's
 * length; and the distance travelled. That of a segment adds the span from there to the other end.
 */
export const POINT_WINDOW = 5, SEGMENT_WINDOW = 7;

/** How much too short a slight bend may make the distance nearby, as a share of an edge. */
const LEEWAY = 5e-5;

/**
 * The leeway shrinks for a source that is more than this many half edges away. Such a front is nearly flat, and if it
 * outlived every bend it would run ahead of the true one where that fans out, as on a vase's shoulder.
 */
const NEAR = 16;

/** The share of the way along (ux, uy) at which that segment from the origin is nearest to (x, y). */
function shareAlong(ux: number, uy: number, x: number, y: number): number {
  const square = ux * ux + uy * uy;
  return square > 0 ? clamp((x * ux + y * uy) / square, 0, 1) : 0;
}

/** The distance of (x, y) from the segment from the origin to (ux, uy). */
export function gapFrom(ux: number, uy: number, x: number, y: number): number {
  const t = shareAlong(ux, uy, x, y), dx = x - t * ux, dy = y - t * uy;
  return Math.sqrt(dx * dx + dy * dy);
}

/**
 * Gives a window the source that a way round a corner has. Round a clear bend that is the corner. After a slight
 * one it lies behind the corner: the shadow is then far narrower than an edge, and a source as near as the corner
 * would make the rest of that edge too far.
 */
export function bend({ lengths, twins }: Patch, { entries, stride }: Buckets, at: number): void {
  const h = entries[at + 1] >>> 2, corner = entries[at + 1] & 3, length = lengths[h], inverse = 1 / length;
  let px = corner === END ? length : 0, py = 0;
  if (corner === BEHIND) {
    const behind = twins[h], x = apexX(length, lengths[previous(behind)], lengths[next(behind)]);
    px = length - x;
    py = -apexY(x, lengths[previous(behind)]);
  }
  let inX = px - entries[at + 2] * inverse, inY = py - entries[at + 3] * inverse;
  if (stride === SEGMENT_WINDOW) {
    const ux = entries[at + 5] * inverse, uy = entries[at + 6] * inverse, t = shareAlong(ux, uy, inX, inY);
    inX -= t * ux;
    inY -= t * uy;
    entries[at + 5] = entries[at + 6] = 0;
  }
  const outX = length / 2 - px, outY = -py;
  const before = Math.sqrt(inX * inX + inY * inY), after = Math.sqrt(outX * outX + outY * outY);
  const squareAngle = 2 - 2 * (inX * outX + inY * outY) / (before * after);
  const far = before / after, leeway = LEEWAY * Math.min(NEAR * NEAR / (far * far), 1);
  const back = Math.max(Math.min(far, 2 * leeway / (squareAngle + 1e-12) - 1), 0) || 0;
  entries[at + 2] = (px - back * outX) * length;
  entries[at + 3] = (py - back * outY) * length;
  entries[at + 4] = entries[at] - (1 + back) * after;
}
