import { clamp } from "../../base/vector.ts";
import { blend } from "../../pattern/fields/blend.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { poisson } from "../../pattern/seeds/poisson.ts";
import type { Seeds } from "../../pattern/seeds/seed.ts";
import { cells } from "./cells.ts";
import { courseOf } from "./course.ts";
import { limited, MOST_IN_A_ROW, MOST_STRIPS, patches } from "./estimates.ts";
import { circleRound, clearOf, linesAlong, spacedAlong, stepsOn } from "./rows.ts";

/** The options of {@link flower}. */
export interface FlowerOptions {
  /** How many points the lines flow round. By default 5 in a round region, and as many as fit in a long one. */
  count?: number;
  /** How many lines; 2 by default. */
  layers?: number;
  /** How far the outermost line lies from the points toward the boundary, from 0 to 1; 0.66 by default. */
  fill?: number;
}

function seedsOf(design: Pattern, region: Region, count?: number): Seeds {
  if (count === 1) return centre();
  const course = courseOf(design, region);
  const { inradius, thinness } = region;
  if (course.loops.length === 1 && thinness < 2.2) {
    // Relaxed samples tend to a ring. Starting from one makes the blossom regular.
    const ring = circleRound(design, centre(), 0.58 * inradius);
    if (ring) return spacedAlong(ring, count ?? 5);
  }
  if (!course.isBand) {
    count ??= clamp(Math.ceil(1.5 * thinness), 5, 500);
    return poisson({ count, margin: 0.4 * inradius, relax: 5 });
  }
  const points = linesAlong(design, course).flatMap((line) =>
    spacedAlong(line, count ?? Math.min(stepsOn(line, 1.1 * course.width), MOST_IN_A_ROW))
  );
  return clearOf(course, points, 0.2 * course.width);
}

/**
 * Lines that flow between points and the boundary: a blossom in a round region, a garland along a band, and a blossom
 * in each of a dozen cells on a closed surface. Tags: "bud" round the points, "halo" round those, and "ground".
 * @example shapes.disc({ triangles: 2000 }).apply(flower({ count: 6 }));
 */
export const flower: Macro<MacroOptions<FlowerOptions>> = macro<FlowerOptions>({
  name: "flower",
  options: { count: "count", layers: "count", fill: "share" },
  tags: ["bud", "halo", "ground"],
  estimate: (_, { count = 5, layers = 2 }) => patches(count * layers * Math.max(layers / 50, 1)),
  run(design, options, region) {
    if (region.perimeter === 0) return design.apply(cells({ count: 12 })).apply(flower(options));
    const { count, layers = 2, fill = 0.66 } = options;
    limited("flower", count ?? 1, "points");
    limited("flower", layers, "lines", MOST_STRIPS);
    const at = Array.from({ length: layers }, (_, i) => fill * (i + 1) / layers);
    const tag = [...at.map((_, i) => i ? "halo" : "bud"), "ground"];
    return design.contour(blend(seedsOf(design, region, count), boundary()), {
      at,
      tag,
      minSize: 0.15 * region.inradius,
    });
  },
});
