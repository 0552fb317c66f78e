// The first windows of a source: on each edge of its face, a fan from a point, or for a segment the straight front
// between the fans of its two ends.
import { clamp } from "../../../base/vector.ts";
import type { Source } from "../../solver.ts";
import { apexX, apexY } from "../../unfold.ts";
import type { Kernel } from "./front.compiled.ts";

/** Offers an edge, whose ends are at ±`reach`, the front of a point at (x, y). */
function offerFan(kernel: Kernel, h: number, reach: number, x: number, y: number, before: number): void {
  // A point at the very midpoint would have no direction.
  const depth = Math.max(-y, Math.abs(x) < 1e-7 * reach ? 1e-7 * reach : 0);
  const gap = Math.sqrt(x * x + depth * depth);
  kernel.offerWindow(h, -x / gap, depth / gap, 1 / gap, before + gap, -reach, reach);
}

/** Gives the corners of a source's face their distances, and opens its windows. Lengths are multiplied by `scale`. */
export function offerSource(kernel: Kernel, lengths: Float32Array, scale: number, source: Source): void {
  const { face, weights, to = weights, offset = 0 } = source;
  const before = offset * scale;
  for (let a = 0; a < 3; a++) {
    const b = (a + 1) % 3, c = (a + 2) % 3;
    const h = 3 * face + a;
    const length = lengths[h] * scale;
    const side = lengths[3 * face + c] * scale;
    const cx = apexX(length, side, lengths[3 * face + b] * scale), cy = apexY(cx, side);
    // The source runs from p by (dx, dy), in the frame of the twin. There corner a is at (reach, 0).
    const reach = length / 2;
    const px = reach - weights[b] * length - weights[c] * cx, py = -weights[c] * cy;
    const dx = reach - to[b] * length - to[c] * cx - px, dy = -to[c] * cy - py;
    const square = dx * dx + dy * dy;
    const t = square > 0 ? clamp(((reach - px) * dx - py * dy) / square, 0, 1) : 0;
    const gapX = px + t * dx - reach;
    const gapY = py + t * dy;
    kernel.offerVertex(h, weights[a] === 1 || to[a] === 1 ? before : before + Math.sqrt(gapX * gapX + gapY * gapY));
    if (square === 0) {
      offerFan(kernel, h, reach, px, py, before);
      continue;
    }
    // Its left end, its direction from there, and where the perpendiculars at its ends meet the edge.
    const span = Math.sqrt(square);
    const turn = dx < 0 ? -1 : 1;
    const x = dx < 0 ? px + dx : px, y = dx < 0 ? py + dy : py;
    const ex = Math.max(turn * dx / span, 1e-12), ey = turn * dy / span;
    const first = clamp(x + y * ey / ex, -reach, reach);
    const last = clamp(x + (y * ey + span) / ex, -reach, reach);
    if (first < last) kernel.offerWindow(h, -ey, ex, 0, before + x * ey - y * ex, first, last);
    if (first > -reach) offerFan(kernel, h, reach, x, y, before);
    if (last < reach) offerFan(kernel, h, reach, x + span * ex, y + span * ey, before);
  }
}
