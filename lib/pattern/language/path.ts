// Curves as plain values.
import type { Vec3 } from "../../mesh/data.ts";
import { distance, mix } from "../../mesh/vector.ts";

/** A curve on the surface. */
export interface Path {
  readonly kind: "path";
  /** Its positions in order, with both ends. A closed path repeats its first at the end. */
  readonly points: readonly Vec3[];
  readonly closed: boolean;
  readonly length: number;
}

export function pathOf(points: readonly Vec3[], closed: boolean): Path {
  const length = points.reduce((sum, point, i) => i ? sum + distance(point, points[i - 1]) : 0, 0);
  return { kind: "path", points, closed, length };
}

/** The positions at some ascending shares of a path's length. */
export function positionsAlong({ points, length }: Path, shares: readonly number[]): Vec3[] {
  let i = 0, before = 0;
  return shares.map((share) => {
    const step = (): number => distance(points[i], points[i + 1] ?? points[i]);
    while (i < points.length - 2 && before + step() < share * length) before += step(), i++;
    return mix(points[i], points[i + 1] ?? points[i], Math.min((share * length - before) / step(), 1) || 0);
  });
}
