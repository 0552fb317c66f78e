import { distance, mix } from "../../base/vector.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { positionsAlong } from "../../pattern/seeds/path.ts";
import { type Course, courseOf, tooManyHoles } from "./course.ts";
import { limited } from "./estimates.ts";
import { circleRound, linesAlong, nearestOn, spacedAlong, stepsOn } from "./rows.ts";

/** The options of {@link zigzag}. */
export interface ZigzagOptions {
  /** How many teeth. By default 8 on a star, and as many as `aspect` gives along a band. */
  count?: number;
  /** Along a band, a tooth's height over its width; 0.8 by default. */
  aspect?: number;
}

/** How near the teeth come to the sides of a band, as a share of its width. They never touch. */
const MARGIN = 0.14;

function star(design: Pattern, { inradius }: Region, count = 8): Pattern {
  const [middle] = design.locate(centre());
  const [inner, outer] = [0.45, 0.9].map((share) => circleRound(design, middle, share * inradius));
  if (!inner || !outer) return design;
  // From further out, the nearest points of the inner circle would crowd at its vertices.
  const points = spacedAlong(outer, 2 * limited("zigzag", Math.max(count, 2), "teeth")).map((point, i) =>
    i % 2 ? nearestOn([inner], mix(middle, point, 0.5)) : point
  );
  return design.polyline(points, { closed: true, tag: ["star", "ground"], minSize: 0.1 * inradius });
}

function teeth(design: Pattern, course: Course, { count, aspect = 0.8 }: ZigzagOptions): Pattern {
  const margin = course.shape === "closed" ? 0.4 : MARGIN;
  const height = (1 - 2 * margin) * course.width;
  const [middle] = linesAlong(design, course);
  const rails = [margin, 1 - margin].map((share) => linesAlong(design, course, share)[0]);
  if (!middle || rails.some((rail) => rail?.closed !== middle.closed)) return design;
  const n = limited("zigzag", Math.max(count ?? stepsOn(middle, height / aspect), middle.closed ? 2 : 1), "teeth");
  const places = Array.from({ length: 2 * n + (middle.closed ? 0 : 1) }, (_, i) => i / (2 * n));
  const points = positionsAlong(middle, places).map((point, i) => nearestOn([rails[i % 2]], point));
  if (!middle.closed) {
    // Both ends go to where the first rail meets the boundary, which it may run either way.
    const ends = [rails[0].points[0], rails[0].points.at(-1)!];
    [points[0], points[2 * n]] = ends.sort((a, b) => distance(a, points[0]) - distance(b, points[0]));
  }
  const cut = design.polyline(points, { closed: middle.closed, tag: "tooth", minSize: 0.2 * height });
  // Where a band kinks, the strokes cross each other or its sides, and there are no two rows.
  return cut.selection.length === 2 && cut.selection[0].index !== cut.selection[1].index ? cut : design;
}

/**
 * A line of straight strokes: two rows of teeth along a band or round a closed surface, and a star in a round region.
 * Tags: "tooth" for each row, "star" and "ground".
 * @example design.select({ index: 2 }).apply(zigzag({ count: 10 }));
 */
export const zigzag: Macro<MacroOptions<ZigzagOptions>> = macro<ZigzagOptions>({
  name: "zigzag",
  options: { count: "count", aspect: "ratio" },
  tags: ["tooth", "star", "ground"],
  estimate: (_, { count = 8 }) => ({ triangles: 50 * count }),
  run(design, options, region) {
    const course = courseOf(design, region);
    if (course.shape === "holes") throw tooManyHoles("zigzag", region);
    return course.loops.length === 1 && !course.isBand
      ? star(design, region, options.count)
      : teeth(design, course, options);
  },
});
