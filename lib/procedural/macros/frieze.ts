import { MAX_COUNT } from "../../base/check.ts";
import { dot, scale, subtract, type Vec3 } from "../../base/vector.ts";
import type { Drawings } from "../../pattern/arguments/drawings.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Loop } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { even, needBoundary } from "./course.ts";
import { nearestOn } from "./rows.ts";
import { drawingFor, isSymmetric } from "./stamping.ts";

/** The options of {@link frieze}. */
export interface FriezeOptions {
  /** What is repeated; "greekKey" by default. Of a list, the region takes one by its index. */
  drawing?: Drawings;
  /** Stands it on its head. */
  flip?: boolean;
  /** A piece smaller than a square of this side stays joined to its neighbour. */
  minSize?: Length;
}

/** The height of a frieze round a region that is no band, in inradii. */
const BORDER = 0.45;

/** The way across a four-sided region from one of its longer sides to the other, and upward if it can be. */
function acrossQuad(design: Pattern, { sides }: Loop): Vec3 {
  const first = sides[0].length + sides[2].length >= sides[1].length + sides[3].length ? 0 : 1;
  const { points } = sides[first];
  const from = points[points.length >> 1];
  const across = subtract(nearestOn([sides[first + 2]], from), from);
  return dot(across, design.up) < 0 ? scale(across, -1) : across;
}

/**
 * A drawing repeated along a band, which it fills, or else along the longest loop. Tags: "figure", "ground".
 *
 * ```ts
 * import { frieze, shapes } from "@decosurf/decosurf";
 *
 * shapes.annulus({ triangles: 2000, inner: 0.7 }).apply(frieze({ drawing: "waves" })).select("figure").paint("cobalt");
 * ```
 */
export const frieze: Macro<MacroOptions<FriezeOptions>> = macro<FriezeOptions>({
  name: "frieze",
  options: { drawing: "drawings", flip: "flag", minSize: "length" },
  tags: ["figure", "ground"],
  run(design, { drawing = "greekKey", flip, minSize }, region) {
    needBoundary("frieze", region);
    const chosen = drawingFor(region, drawing);
    if (!chosen) return design;
    const how = { turn: flip ? 180 : 0, minSize };
    const [left, bottom, right, top] = chosen.box;
    const aspect = (right - left) / (top - bottom);
    const { loops } = region;
    const isQuad = loops.length !== 2 && loops[0].corners.length === 4;
    if (isQuad) {
      return design.stamp(chosen, { across: "region", rows: 1, toward: acrossQuad(design, loops[0]), ...how });
    }
    if (loops[1]?.length > 0.3 * loops[0].length || loops.length === 2) {
      const isMirrored = design.activeSymmetry?.mirror && region.copies.length === 0 && !isSymmetric(chosen);
      // A mirror must pass between two animals, and not through one.
      const columns = even((loops[0].length + loops[1].length) ** 2 / (4 * region.area * aspect), 2, MAX_COUNT);
      return design.stamp(chosen, {
        across: "region",
        rows: 1,
        ...isMirrored && { columns, shift: 0.5 / columns },
        ...how,
      });
    }
    const size = BORDER * region.inradius * Math.max(aspect, 1);
    return design.stamp(chosen, { along: boundary(0), size, ...how });
  },
});
