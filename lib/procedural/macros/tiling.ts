import { distance, subtract, type Vec3 } from "../../base/vector.ts";
import type { Drawings } from "../../pattern/arguments/drawings.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Loop } from "../../pattern/regions/region.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { needBoundary } from "./course.ts";
import { spreadOver } from "./estimates.ts";
import { drawingFor } from "./stamping.ts";

/** The options of {@link tiling}. */
export interface TilingOptions {
  /** The tile; "starAndCross" by default. Of a list, the region takes one by its index. */
  drawing?: Drawings;
  /** About how long a tile's longer side is. By default 0.8 of the inradius. */
  size?: Length;
  /** A piece smaller than a square of this side stays joined to its neighbour. */
  minSize?: Length;
}

const TRIANGLES_PER_TILE = 1000;
/** How much longer the way over a panel may be than the way through space. */
const BULGE = 1.3;

/** The direction of a loop's longest straight side, if it has one. */
function grainOf({ sides }: Loop): Vec3 | undefined {
  const straight = sides.filter(({ points, length }) => distance(points[0], points.at(-1)!) > 0.99 * length);
  const [longest] = straight.sort((a, b) => b.length - a.length);
  return longest && subtract(longest.points.at(-1)!, longest.points[0]);
}

/**
 * A drawing repeated both ways: in whole rows round a ring, and elsewhere from the middle out, in line with the longest
 * straight side. Tags: "figure", "ground".
 *
 * ```ts
 * import { shapes, tiling } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 500 }).apply(tiling({ drawing: "zellige", size: 0.8 }));
 * ```
 */
export const tiling: Macro<MacroOptions<TilingOptions>> = macro<TilingOptions>({
  name: "tiling",
  options: { drawing: "drawings", size: "length", minSize: "length" },
  tags: ["figure", "ground"],
  estimate: (design, { size }, region) => spreadOver(design, region, { spacing: size }, TRIANGLES_PER_TILE),
  run(design, { drawing = "starAndCross", size = "0.8r", minSize }, region) {
    needBoundary("tiling", region);
    const chosen = drawingFor(region, drawing);
    if (!chosen) return design;
    const how = { size, minSize };
    const { loops } = region;
    const isRing = loops.length === 2
      ? loops[0].corners.length === 0 || loops[1].length > 0.5 * loops[0].length
      : loops[1]?.length > 0.5 * loops[0].length;
    if (isRing) return design.stamp(chosen, { across: "region", ...how });
    const [middle] = design.locate(centre());
    const reach = BULGE * loops[0].points.reduce((most, point) => Math.max(most, distance(point, middle)), 0);
    const [left, bottom, right, top] = chosen.box;
    const unit = design.length(size) / Math.max(right - left, top - bottom);
    const [columns, rows] = [right - left, top - bottom].map((side) => 2 * Math.ceil(reach / (unit * side) - 0.5) + 1);
    return design.stamp(chosen, { at: middle, columns, rows, toward: grainOf(loops[0]), ...how });
  },
});
