import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { type Drawings, drawingsOf } from "../../pattern/arguments/drawings.ts";
import { flatSeeds } from "../../pattern/arguments/signature.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Macro, type MacroOptions, macroWith } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import type { PointSeed } from "../../pattern/seeds/point.ts";
import type { Seed, Seeds } from "../../pattern/seeds/seed.ts";
import { type Dot, isLine, isPoint, type Line } from "../../pattern/seeds/site.ts";
import type { Workspace } from "../../pattern/step/workspace.ts";
import { laidOut } from "../layout/layout.ts";
import { growVines } from "../vines/grow.ts";
import { FLOWERS, LEAVES, type Ornament } from "../vines/ornaments.ts";
import { pitchOf } from "../vines/shoots.ts";
import { lengthIn, limited } from "./estimates.ts";

/** The options of {@link vines}. */
export interface VinesOptions {
  /**
   * About how far apart the stems are. A full scroll is four times as wide. By default the model would take some 60
   * scrolls, and one fits across a band.
   */
  spacing?: Length;
  /** Points, or lines of the boundary, to grow from. By default the region's middle, as also where it has none of them. */
  from?: Seeds;
  /** A drawing or several, each upright on its lowest point; `[]` for none. By default a toothed and a plain leaf. */
  leaf?: Drawings;
  /** The same for the ends of the scrolls; `[]` for berries. By default a rosette, a carnation, a tulip and a daisy. */
  flower?: Drawings;
  /** The width of the thickest stem; by default about a quarter of the spacing. */
  width?: Length;
  /** How often a full scroll winds round, from 0.75 to 4; 1.1 by default. */
  turns?: number;
  /** Leaves and berries under a square of this side are left out; by default a thirtieth of the spacing. */
  minSize?: Length;
  /** Picks another arrangement. */
  seed?: number;
}

const RULES = {
  spacing: lengthIn(1, 12, 0.1),
  width: lengthIn(0.05, 2, 0.05),
  turns: is.within(0.75, 4, { min: 0.75, max: 4, step: 0.05 }),
};

const MOST_SCROLLS = 5000;
const TRIANGLES_PER_SCROLL = 3000;

function spacingOf(design: Pattern, { spacing }: VinesOptions, { area, inradius, thinness }: Region): number {
  if (spacing !== undefined) return design.length(spacing);
  const usual = Math.sqrt(design.root().selection[0].area) / 30;
  const across = inradius / 2.1;
  // A band takes one running scroll, unless that would be out of scale with the model.
  return thinness > 3 && across < 3 * usual ? across : Math.min(usual, Math.sqrt(area) / 9, across);
}

const scrollsIn = ({ area }: Region, spacing: number): number => area / (4 * spacing) ** 2;

const ornamentsOf = (given: VinesOptions["leaf"]): Ornament[] | undefined =>
  given && drawingsOf(given).map((drawing) => ({ drawing }));

/** The points and lines to grow from. A macro sees one region at a time, so positions in others are passed over. */
function startsOf(work: Workspace, from: Seeds): (Dot | Line)[] {
  const isHere = (seed: Seed): boolean => {
    const near = seed.kind === "point" && (seed as PointSeed).where.near;
    return !near || work.context.placer.has(near);
  };
  const sites = work.sites(flatSeeds("vines", from).filter(isHere), true);
  const starts = sites.filter((site) => isPoint(site) || isLine(site));
  if (starts.length === sites.length) return starts;
  throw work.error("from takes points or lines of the boundary, not paths. For points on one, use along(path, 5).");
}

/**
 * Scrolls with leaves and flowers, which grow until the region is evenly filled. Nothing crosses. Tags: "stem", "leaf",
 * "flower", "heart", "berry", "ground".
 *
 * ```ts
 * import { shapes, vines } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).apply(vines({ spacing: "7%" })).except("ground").paint("cobalt");
 * ```
 */
export const vines: Macro<MacroOptions<VinesOptions>> = macroWith<VinesOptions>(RULES, {
  name: "vines",
  options: {
    spacing: "length",
    from: "seeds",
    leaf: "drawings",
    flower: "drawings",
    width: "length",
    turns: "ratio",
    minSize: "length",
    seed: "whole",
  },
  tags: ["stem", "leaf", "flower", "heart", "berry", "ground"],
  estimate(design, options, region) {
    const scrolls = scrollsIn(region, spacingOf(design, options, region));
    return { regions: 15 * scrolls, triangles: TRIANGLES_PER_SCROLL * scrolls };
  },
  run(design, options, region) {
    const { from = [], turns = 1.1, minSize, seed } = options;
    const spacing = spacingOf(design, options, region);
    const pitch = 2 * spacing * pitchOf(turns);
    const width = design.length(options.width ?? 0.36 * pitch);
    if (width > 0.75 * pitch) {
      throw new DecoSurfError(
        `vines: a width of ${options.width} would make a scroll's coils meet. At this spacing and these turns, give at ` +
          `most ${+(0.7 * pitch).toPrecision(2)}.`,
      );
    }
    limited("vines", Math.round(scrollsIn(region, spacing)), "scrolls", MOST_SCROLLS);
    const habit = { radius: 2 * spacing, width, gap: 0.11 * spacing, turns, minSize: design.length(minSize ?? 0) };
    const ornaments = { leaves: ornamentsOf(options.leaf) ?? LEAVES, flowers: ornamentsOf(options.flower) ?? FLOWERS };
    const plan = {
      caller: "vines",
      edge: 0.6 * spacing,
      horizon: 2.5 * spacing,
      gap: habit.gap,
      seed,
      ground: "ground",
      // On a rough surface a stalk may wander back over its stem's edge, and shut in a speck.
      minSize: minSize ?? spacing / 30,
    };
    return laidOut(design, plan, (work, start) => {
      const starts = startsOf(work, from);
      growVines(start(), habit, starts, ornaments);
    });
  },
});
