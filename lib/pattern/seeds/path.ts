// Curves as plain values.
import { check, isRecord } from "../../base/check.ts";
import { clamp, distance, mix, type Vec3 } from "../../base/vector.ts";

/** A curve on the surface. It serves as a seed. */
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

/** The positions at some shares of a path's length, from 0 to 1. */
export function positionsAlong(path: Path, shares: readonly number[]): Vec3[] {
  check("positionsAlong", "the path", path, ["a path", (value) => isRecord(value) && value.kind === "path"]);
  check("positionsAlong", "the shares", shares, [
    "a list of numbers",
    (list) => Array.isArray(list) && list.every(Number.isFinite),
  ]);
  const { points, length } = path;
  let i = 0, before = 0;
  return shares.map((share) => {
    if (share * length < before) i = before = 0;
    const step = (): number => distance(points[i], points[i + 1] ?? points[i]);
    while (i < points.length - 2 && before + step() < share * length) before += step(), i++;
    return mix(points[i], points[i + 1] ?? points[i], clamp((share * length - before) / step(), 0, 1) || 0);
  });
}
