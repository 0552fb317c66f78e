import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { flow, type Heading } from "../../pattern/arguments/heading.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { stripes } from "../../pattern/fields/stripes.ts";
import { type Macro, type MacroOptions, macroWith } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { laidOut } from "../layout/layout.ts";
import { pave } from "../mosaic/paving.ts";
import { lengthIn, limited, patches } from "./estimates.ts";

/** The options of {@link mosaic}. */
export interface MosaicOptions {
  /** From one tile's middle to the next one's. By default the whole model would take about 3,000. */
  size?: Length;
  /** The width of the joints, up to half the size; by default a tenth of it. */
  grout?: Length;
  /** How many courses follow the boundary. By default all do, or two if `along` is given. */
  rows?: number;
  /** The way that the other courses run: a direction, up a field, or a flow. By default they are level. */
  along?: Heading;
  /** No tile is smaller than a square of this side. */
  minSize?: Length;
  /** Picks another arrangement. */
  seed?: number;
}

const RULES = {
  size: lengthIn(0.6, 8, 0.1),
  grout: lengthIn(0.05, 1, 0.05),
  rows: is.whole(0, is.MAX_COUNT, { min: 0, max: 12, step: 1 }),
};

function sizeOf(design: Pattern, { size }: MosaicOptions, { inradius }: Region): number {
  return design.length(size ?? Math.min(Math.sqrt(design.root().selection[0].area) / 55, 2 * inradius));
}

/**
 * Near-square tiles set in grout. Their courses follow the boundary, and further in a flow, and each is cut to fit its
 * neighbours. Tags: "tile", whose index is its course from the boundary, and "grout".
 *
 * ```ts
 * import { cycle, mosaic, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).apply(mosaic({ size: "4%", along: "+x" })).select("tile")
 *   .paint(cycle(["cobalt", "turquoise"]));
 * ```
 */
export const mosaic: Macro<MacroOptions<MosaicOptions>> = macroWith<MosaicOptions>(RULES, {
  name: "mosaic",
  options: { size: "length", grout: "length", rows: "whole", along: "heading", minSize: "length", seed: "whole" },
  tags: ["tile", "grout"],
  estimate: (design, options, region) => patches(region.area / sizeOf(design, options, region) ** 2),
  run(design, options, region) {
    const { along, rows = along ? 2 : Infinity, minSize, seed } = options;
    const size = sizeOf(design, options, region);
    const grout = design.length(options.grout ?? size / 10);
    if (grout > size / 2 || grout < size / 200) {
      throw new DecoSurfError(
        `mosaic: grout must be from a two-hundredth to a half of the size, which is ${+size.toPrecision(3)}, ` +
          `not ${is.show(options.grout)}.`,
      );
    }
    limited("mosaic", Math.round(region.area / size ** 2), "tiles", is.MAX_COUNT);
    const isAllRows = region.perimeter > 0 && (rows + 0.25) * size > region.inradius;
    // Each period holds two courses, so that where the stripes fork, colours that alternate still do.
    const field = stripes({ spacing: 2 * size, along: along ?? flow({ follow: design.up, turn: 90 }) });
    const plan = { caller: "mosaic", edge: 0.66 * size, horizon: size / 2, gap: grout, seed, ground: "grout", minSize };
    const least = design.length(minSize ?? 0);
    return laidOut(design, plan, (work, start) => {
      const waves = isAllRows ? undefined : work.evaluate(field);
      pave(start(), { size, grout, minSize: least }, rows, waves);
    });
  },
});
