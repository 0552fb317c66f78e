import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { type Drawings, drawingsOf } from "../../pattern/arguments/drawings.ts";
import type { Heading } from "../../pattern/arguments/heading.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Macro, type MacroOptions, macroWith } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { laidOut } from "../layout/layout.ts";
import { pack } from "../packing/pack.ts";
import { Silhouette } from "../packing/silhouette.ts";
import { lengthIn, limited, patches } from "./estimates.ts";

/** The options of {@link packing}. */
export interface PackingOptions {
  /** A drawing, or several that take turns. By default a disc. */
  drawing?: Drawings;
  /** The size of the first, which is the longer side of its box. By default it suits the region. */
  largest?: Length;
  /** The size below which gaps stay empty; by default a quarter of the largest. */
  smallest?: Length;
  /** What they keep from each other and from the boundary; by default an eighth of the smallest size. It may be 0. */
  gap?: Length;
  /** Where their tops point: a direction, up a field, or along a flow. By default the model's way up. */
  toward?: Heading;
  /** How many degrees they may turn from that either way to fit, from 0 to 180. By default 180, or 15 with `toward`. */
  maxTurn?: number;
  /** No piece is smaller than a square of this side. */
  minSize?: Length;
  /** Picks another arrangement. */
  seed?: number;
}

const RULES = {
  largest: lengthIn(2, 40, 0.5),
  smallest: lengthIn(0.5, 10, 0.1),
  gap: lengthIn(0, 3, 0.05),
  maxTurn: is.within(0, 180, { min: 0, max: 180, step: 5 }),
};

const DISC = { box: [-1, -1, 1, 1], layers: [{ path: "M1 0A1 1 0 0 1-1 0A1 1 0 0 1 1 0Z" }], warnings: [] } as const;

function sizesOf(
  design: Pattern,
  options: PackingOptions,
  { area, inradius }: Region,
): [largest: number, smallest: number] {
  const usual = (): number =>
    Math.min(Math.sqrt(design.root().selection[0].area) / 11, Math.sqrt(area) / 3.5, 1.6 * inradius);
  const least = design.length(options.smallest ?? 0);
  const largest = design.length(options.largest ?? Math.max(usual(), 2 * least));
  const smallest = least || Math.min(Math.max(largest / 4, 2 * design.length(options.minSize ?? 0)), largest);
  if (smallest <= largest) return [largest, smallest];
  throw new DecoSurfError(
    `packing: smallest is ${options.smallest}, above the largest of ${options.largest}. Swap them.`,
  );
}

/** About how many figures fit. The gaps between discs hold ever more small ones. */
const figuresIn = (area: number, [largest, smallest]: number[]): number => area / largest ** 0.7 / smallest ** 1.3 / 3;

/**
 * Fills the region with drawings, the largest first, which keep a gap and never overlap. Tags: "figure", whose index is
 * its drawing's place in the list, and "ground".
 *
 * ```ts
 * import { packing, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).apply(packing({ largest: "20%" })).select("figure").paint("cobalt");
 * ```
 */
export const packing: Macro<MacroOptions<PackingOptions>> = macroWith<PackingOptions>(RULES, {
  name: "packing",
  options: {
    drawing: "drawings",
    largest: "length",
    smallest: "length",
    gap: "length",
    toward: "heading",
    maxTurn: "number",
    minSize: "length",
    seed: "whole",
  },
  tags: ["figure", "ground"],
  estimate(design, options, region) {
    const sizes = sizesOf(design, options, region);
    return { regions: figuresIn(region.area, sizes), triangles: patches(region.area / sizes[1] ** 2, 30).triangles };
  },
  run(design, options, region) {
    const { toward, maxTurn = toward ? 15 : 180, minSize, seed } = options;
    const [largest, smallest] = sizesOf(design, options, region);
    const gap = design.length(options.gap ?? smallest / 8);
    limited("packing", Math.round(figuresIn(region.area, [largest, smallest])), "figures", is.MAX_COUNT);
    const silhouettes = drawingsOf(options.drawing ?? DISC).map((drawing) => new Silhouette(drawing));
    if (silhouettes.length === 0) throw new DecoSurfError("packing: the list of drawings is empty. Give one or more.");
    const { up } = design;
    const plan = {
      caller: "packing",
      edge: 0.6 * smallest,
      horizon: largest + gap,
      gap,
      seed,
      ground: "ground",
      minSize,
    };
    return laidOut(design, plan, (work, start) => {
      const flow = toward && work.flow(toward);
      const towardAt = (point: SurfacePoint): Vec3 => flow?.at(point, up) ?? up;
      pack(start(), { silhouettes, largest, smallest, gap, toward: towardAt, turn: maxTurn * Math.PI / 180 });
    });
  },
});
