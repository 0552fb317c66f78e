import { MAX_COUNT } from "../../base/check.ts";
import { distance, type Vec3 } from "../../base/vector.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { poisson } from "../../pattern/seeds/poisson.ts";
import { type Course, courseOf } from "./course.ts";
import { limited, spreadOver } from "./estimates.ts";
import { clearOf, linesAlong, spacedAlong, stepsOn } from "./rows.ts";

/** The options of {@link polkaDots}. */
export interface PolkaDotsOptions {
  /** How many dots. By default as many as `spacing` gives. */
  count?: number;
  /** The distance between dots. By default what gives 24 dots, but "1.8r" at most, so a narrow band gets one row. */
  spacing?: Length;
  /** A dot's diameter as a share of the spacing; 0.5 by default. */
  fill?: number;
  /** A dot's radius, in place of `fill`. */
  radius?: Length;
}

/** A round rim takes many more triangles than a cell does. */
const TRIANGLES_PER_DOT = 1100;
const TAGS = ["dot", "ground"];

/** Points along the middle of a band, and the room that each has. */
function rowOf(design: Pattern, course: Course, spacing: number, count?: number): { points: Vec3[]; room: number } {
  const rows = linesAlong(design, course).map((line) => ({
    line,
    steps: limited("polkaDots", count ?? stepsOn(line, spacing), "dots in a row"),
  }));
  return {
    points: rows.flatMap(({ line, steps }) => spacedAlong(line, steps)),
    room: Math.min(course.width, ...rows.map(({ line, steps }) => line.length / steps)),
  };
}

/** Leaves out each point that crowds an earlier one, as where a band forks. */
function apart(points: Vec3[], least: number): Vec3[] {
  const kept: Vec3[] = [];
  for (const point of points) if (kept.every((other) => distance(other, point) > least)) kept.push(point);
  return kept;
}

/**
 * Round dots that keep clear of the boundary: one row along a narrow band, or spread evenly. Tags: "dot", "ground".
 * @example design.select({ index: 2 }).apply(polkaDots({ count: 8 })).select("dot").paint("gold");
 */
export const polkaDots: Macro<MacroOptions<PolkaDotsOptions>> = macro<PolkaDotsOptions>({
  name: "polkaDots",
  options: { count: "count", spacing: "length", fill: "share", radius: "length" },
  tags: TAGS,
  estimate: (design, options, region) => spreadOver(design, region, options, TRIANGLES_PER_DOT),
  run(design, options, region) {
    const { area, inradius } = region;
    const { fill = 0.5 } = options;
    const spacing = options.count
      ? Math.sqrt(area / options.count)
      : design.length(options.spacing ?? Math.min(1.8 * inradius, Math.sqrt(area / 24)));
    const count = options.count ??
      limited("polkaDots", Math.max(Math.round(area / spacing ** 2), 1), "dots", MAX_COUNT);
    const radiusIn = (room: number): number =>
      Math.min(design.length(options.radius ?? fill * room / 2), 0.9 * inradius);

    const course = count > 1 && spacing > 1.1 * inradius && region.perimeter > 0 ? courseOf(design, region) : null;
    if (course?.isBand) {
      const { points, room } = rowOf(design, course, spacing, options.count);
      const at = radiusIn(room);
      return design.contour(dist(apart(clearOf(course, points, 1.08 * at), 1.65 * at)), { at, tag: TAGS });
    }
    const at = radiusIn(Math.min(spacing, 2 * inradius));
    const margin = Math.min(Math.max(1.3 * at, 0.4 * spacing), (at + inradius) / 2);
    return design.contour(dist(count === 1 ? centre() : poisson({ count, margin, relax: 4 })), { at, tag: TAGS });
  },
});
