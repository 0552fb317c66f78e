// What layouts need of plane geometry.
import { clamp } from "../../base/vector.ts";
import { type Affine, between, distance, mapPoint, type Point, type Ring } from "../../drawing/plane.ts";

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
export function areWithin(a: Point, b: Point, c: Point, d: Point, reach: number): boolean {
  if (sideOf(a, c, d) * sideOf(b, c, d) < 0 && sideOf(c, a, b) * sideOf(d, a, b) < 0) return true;
  const square = reach * Math.abs(reach);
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

/** The map that scales, mirrors in the x axis if `side` is -1, turns by `heading`, and moves to `at`. */
export function poseOf([x, y]: Point, heading: number, size: number, side = 1): Affine {
  const [cos, sin] = [size * Math.cos(heading), size * Math.sin(heading)];
  return [cos, sin, -side * sin, side * cos, x, y];
}

/** The convex hull of some points, by Andrew's chains, without the corners that hardly turn. */
export function hullOf(points: readonly Point[], tolerance: number): Ring {
  const chain = (sorted: Point[]): Ring => {
    const kept: Ring = [];
    for (const p of sorted) {
      while (kept.length > 1 && sideOf(p, kept.at(-2)!, kept.at(-1)!) <= 0) kept.pop();
      kept.push(p);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
  const hull = [...chain(sorted), ...chain(sorted.toReversed())];
  const kept = [0];
  for (let k = 2; k <= hull.length; k++) {
    const passed = hull.slice(kept.at(-1)! + 1, k);
    const strays = (p: Point): boolean => squareTo(p, hull[kept.at(-1)!], hull[k % hull.length]) > tolerance ** 2;
    if (passed.some(strays)) kept.push(k - 1);
  }
  return kept.map((k) => hull[k]);
}

/** A ring with no side longer than `most`. Neighbours that share a side divide it alike. */
export function divided(ring: Ring, most: number): Ring {
  return ring.flatMap((p, k) => {
    const q = ring[(k + 1) % ring.length];
    const count = Math.ceil(distance(p, q) / most);
    return Array.from({ length: count }, (_, i) => between(p, q, i / count));
  });
}

/** Whether some rings are their own mirror image under a map, to within some distance. */
export function isOwnImage(rings: readonly Ring[], mirror: Affine, tolerance: number): boolean {
  const isOnRings = (p: Point): boolean =>
    rings.some((ring) => ring.some((q, k) => squareTo(p, q, ring.at(k - 1)!) < tolerance ** 2));
  return rings.every((ring) => ring.every((p) => isOnRings(mapPoint(mirror, p))));
}
