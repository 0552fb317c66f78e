import { MAX_COUNT } from "../../base/check.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { poisson } from "../../pattern/seeds/poisson.ts";
import { limited, spreadOver } from "./estimates.ts";

/** The options of {@link cells}. */
export interface CellsOptions {
  /** How many cells. By default as many as `spacing` gives. */
  count?: number;
  /** The distance between their centres. By default what gives 16 cells, but "1.1r" at most: two rows along a band. */
  spacing?: Length;
  /** Picks another arrangement. */
  seed?: number;
}

/**
 * Voronoi cells of even size. Tag: "cell".
 * @example design.apply(cells({ spacing: "10%" }));
 */
export const cells: Macro<MacroOptions<CellsOptions>> = macro<CellsOptions>({
  name: "cells",
  options: { count: "count", spacing: "length", seed: "whole" },
  tags: ["cell"],
  estimate: (design, options, region) => spreadOver(design, region, options, 140),
  run(design, { count, spacing, seed }, { area, inradius }) {
    const gap = count
      ? Math.sqrt(area / count)
      : design.length(spacing ?? Math.min(1.1 * inradius, Math.sqrt(area / 16)));
    count ??= limited("cells", Math.max(Math.round(area / gap ** 2), 2), "cells", MAX_COUNT);
    return design.voronoi(poisson({ count, margin: 0.3 * Math.min(gap, inradius), relax: 5, seed }), {
      minSize: 0.15 * gap,
    });
  },
});
