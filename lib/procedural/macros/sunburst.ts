import { blend } from "../../pattern/fields/blend.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { courseOf, even, MOST_BY_DEFAULT } from "./course.ts";
import { limited, strips } from "./estimates.ts";
import { linesAlong, spacedAlong } from "./rows.ts";

/** The options of {@link sunburst}. */
export interface SunburstOptions {
  /** How many rays. By default as many as `aspect` gives. */
  count?: number;
  /** A ray's length over its width; 2.5 by default. */
  aspect?: number;
}

/**
 * Stripes across a band, and wedges from a disc's centre, from each of many holes or between poles. Tag: "ray".
 * @example design.select({ index: 2 }).apply(sunburst({ count: 12 }));
 */
export const sunburst: Macro<MacroOptions<SunburstOptions>> = macro<SunburstOptions>({
  name: "sunburst",
  options: { count: "count", aspect: "ratio" },
  tags: ["ray"],
  estimate: (_, { count = 12 }) => strips(count),
  run(design, options, region) {
    const { count, aspect = 2.5 } = options;
    const course = courseOf(design, region);
    const { shape, from, to, ends, width, length } = course;
    const natural = aspect * length / width;
    const how = { tag: "ray", minSize: 0.4 * width * Math.min(1 / aspect, length / width / (count ?? 1)) };
    const rays = (fitting: number, least: number, most: number = MOST_BY_DEFAULT): number =>
      limited("sunburst", count ?? even(fitting, least, options.aspect ? Infinity : most), "rays");
    if (ends) {
      const lines = count ? rays(count, 1) - 1 : rays(natural - 1, 2);
      return lines > 0 ? design.contour(blend(...ends), { count: lines, ...how }) : design;
    }
    if (shape === "disc") return design.stream(dist(from), { count: rays(1.6 * natural, 6, 32), ...how });
    // Curves spread evenly from the shorter loop, but would crowd unevenly toward it.
    if (shape !== "holes") return design.stream(blend(to, from), { count: rays(natural, 4), ...how });
    if (!course.isBand) {
      return design.voronoi(to, how).except((cell) => cell.loops.length > 2).apply(sunburst(options));
    }
    // Where a band forks, curves would merge into hairlines. The cells of points along its middle stay even.
    const middles = linesAlong(design, course).flatMap((line) =>
      spacedAlong(line, rays(aspect * line.length / width, 4))
    );
    return design.voronoi(middles, how);
  },
});
