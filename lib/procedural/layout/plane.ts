// Distances and sides in the plane.
import { clamp } from "../../base/vector.ts";
import type { Point, Ring } from "../../drawing/plane.ts";

/** The square of the distance from a point to a segment. */
export function squareTo(p: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0], dy = b[1] - a[1];
  const x = p[0] - a[0], y = p[1] - a[1];
  const t = clamp((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return (x - t * dx) ** 2 + (y - t * dy) ** 2;
}

/** Above zero if a point is to the left of the line from `a` to `b`. */
export const sideOf = (p: Point, a: Point, b: Point): number =>
  (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

/** Whether two segments come within some distance of each other. */
export function areWithin(a: Point, b: Point, c: Point, d: Point, distance: number): boolean {
  if (sideOf(a, c, d) * sideOf(b, c, d) < 0 && sideOf(c, a, b) * sideOf(d, a, b) < 0) return true;
  const square = distance * Math.abs(distance);
  return squareTo(a, c, d) < square || squareTo(b, c, d) < square || squareTo(c, a, b) < square ||
    squareTo(d, a, b) < square;
}

/** Whether an odd number of rings go round a point. */
export function isInside(p: Point, rings: readonly Ring[]): boolean {
  let isOdd = false;
  for (const ring of rings) {
    for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
      const b = ring[k];
      if (a[1] > p[1] !== b[1] > p[1] && sideOf(p, a, b) > 0 === b[1] > a[1]) isOdd = !isOdd;
    }
  }
  return isOdd;
}
