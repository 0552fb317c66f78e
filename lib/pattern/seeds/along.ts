import * as is from "../../base/check.ts";
import { anchorOf } from "../../mesh/anchor.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { SEEDS } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { asSeed, type Seed, type SeedKind, type Seeds } from "./seed.ts";
import { isClosed, isLine, isPoint, lengthOf, marksOf, pointOnCurve, pointOnLine, type Site } from "./site.ts";

/** The options of {@link along}. Give one of `count`, `spacing` and `at`. */
export interface AlongOptions {
  /** How many points on each line. */
  count?: Varying<number>;
  /** About how far apart they are. */
  spacing?: Varying<Length>;
  /** Places along the line, from 0 to 1. */
  at?: Varying<number | readonly number[]>;
  /** Shifts evenly spaced points by this share of their spacing. */
  offset?: Varying<number>;
}

export interface AlongSeed extends AlongOptions {
  readonly kind: "along";
  readonly line: Seeds;
}

function pointsAlong(work: Workspace, line: Site, options: Resolved<AlongOptions>): SurfacePoint[] {
  if (isPoint(line)) throw work.error("along() takes lines such as boundary(), side(0) or a path, not points.");
  const { count, spacing, at, offset = 0 } = options;
  const marks = isLine(line) ? [lengthOf(line)] : marksOf(work.plain, line.segments);
  const pointAt = (share: number): SurfacePoint =>
    isLine(line) ? pointOnLine(line, share) : pointOnCurve(line.segments, marks, share);
  if (at !== undefined) return [at].flat().map(pointAt);
  const wanted = count ?? Math.max(Math.round(marks.at(-1)! / work.length(spacing!)), 1);
  const phase = isClosed(line) ? work.seam?.phaseOf(pointAt) : undefined;
  const n = phase?.fit(wanted) ?? wanted;
  if (n > is.MAX_COUNT) {
    throw work.error(`a spacing of ${spacing} gives ${n} points, and the limit is ${is.MAX_COUNT}.`);
  }
  const shift = offset + (isClosed(line) ? 0 : 0.5);
  return Array.from({ length: n }, (_, i) => pointAt(((i + shift - Math.floor(shift)) / n + (phase?.start ?? 0)) % 1));
}

export const ALONG: SeedKind<AlongSeed> = {
  name: "along",
  rules: {
    line: SEEDS,
    count: is.whole(1),
    spacing: is.POSITIVE_LENGTH,
    at: is.oneOrMore(is.within(0, 1)),
    offset: is.NUMBER,
  },
  positional: ["line"],
  required: ["line", ["count", "spacing", "at"]],
  example: { kind: "along", line: { kind: "boundary" }, count: 12 },
  triangles: () => 0,
  find: (work, seed) =>
    work.anchored(seed, () => {
      const points = work.sites(seed.line).flatMap((line) => pointsAlong(work, line, seed));
      return points.map((point) => anchorOf(work.plain, point));
    }),
};

/**
 * Points spaced evenly along each loop, side, part or path in `line`, or at given places on it.
 *
 * ```ts
 * import { along, boundary, dist, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).contour(dist(along(boundary(), 16)), { at: 0.15 });
 * ```
 */
export function along(line: Seeds, options: number | AlongOptions): Seed {
  if (!is.isRecord(options) || is.isVarying(options)) options = { count: options as number };
  return asSeed(ALONG, { kind: "along", line, ...options });
}
