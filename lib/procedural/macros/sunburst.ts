import { blend, dist } from "../../pattern/language/fields.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { courseOf, even } from "./course.ts";

/** The options of {@link sunburst}. */
export interface SunburstOptions {
  /** How many rays. By default as many as `aspect` gives. */
  count?: number;
  /** A ray's length over its width; 2.5 by default. */
  aspect?: number;
}

/** Stripes across a ring or a four-sided region, and wedges from a disc's centre, from each hole or between poles. Tag: "ray". */
export const sunburst: Macro<MacroOptions<SunburstOptions>> = macro<SunburstOptions>({
  name: "sunburst",
  options: { count: "count", aspect: "ratio" },
  tags: ["ray"],
  run(design, { count, aspect = 2.5 }, region) {
    const { shape, from, to, ends, width, length } = courseOf(region), natural = aspect * length / width;
    if (shape === "holes") {
      return design.voronoi(to, { minSize: 0.1 * width }).except((cell) => cell.loops.length > 2).apply(
        sunburst({ count, aspect }),
      );
    }
    const options = { tag: "ray", minSize: 0.05 * width };
    if (ends) {
      const rays = count ?? even(natural - 1, 2) + 1;
      return rays > 1 ? design.contour(blend(...ends), { count: rays - 1, ...options }) : design;
    }
    if (shape === "disc") return design.stream(dist(from), { count: count ?? even(1.6 * natural, 6, 32), ...options });
    // Curves spread evenly from the shorter loop, but would crowd unevenly toward it.
    return design.stream(blend(to, from), { count: count ?? even(natural, 12), ...options });
  },
});
