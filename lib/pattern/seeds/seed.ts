// Seeds: the points and lines that distance is measured from. They are plain data, found anew in each selected region.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Vec3 } from "../../base/vector.ts";
import { checkField, type FieldData, isField } from "../fields/field.ts";
import { checkLocator, type Locator, LOCATOR_RULES } from "../regions/locator.ts";
import type { Length, Varying } from "../step/varying.ts";
import type { Path } from "./path.ts";

/** A loop by its number, from 0 for the longest, or by a locator. */
export type LoopChoice = number | Locator;

/** How many points, or how far apart. Give one of the two. */
export interface Density {
  count?: Varying<number>;
  spacing?: Varying<Length>;
}

/** The options of {@link poisson}. */
export interface PoissonOptions extends Omit<Density, "spacing"> {
  /** How far apart: a length, or a field of lengths for points that thin out. */
  spacing?: Varying<Length> | FieldData;
  /** How near to the boundary a point may be. By default the boundary repels points as another point would. */
  margin?: Varying<Length>;
  /** Picks the first point at random. By default it is the one furthest from the boundary. */
  seed?: Varying<number>;
  /** Rounds of Lloyd's relaxation, which evens the points out; 0 by default, and 6 is plenty. */
  relax?: Varying<number>;
}

/** The options of {@link along}. */
export interface AlongOptions extends Density {
  /** In place of a count or a spacing: places along the line, from 0 to 1. */
  at?: Varying<number | readonly number[]>;
  /** Shifts evenly spaced points by this share of their spacing. */
  offset?: Varying<number>;
}

/** Points or lines on a region. */
export type Seed =
  | { readonly kind: "boundary"; readonly loop?: LoopChoice; readonly from?: number; readonly to?: number }
  | { readonly kind: "side"; readonly side: number | Locator; readonly loop: LoopChoice }
  | { readonly kind: "point"; readonly where: Locator }
  | { readonly kind: "vertex"; readonly vertex: number }
  | { readonly kind: "centre" }
  | { readonly kind: "corners" }
  | { readonly kind: "along"; readonly line: Seeds } & AlongOptions
  | { readonly kind: "poisson" } & PoissonOptions
  | { readonly kind: "withRadius"; readonly seeds: Seeds; readonly radius: Radius }
  | Path;

/** One length, a field of lengths, or a list that is spread evenly over the points in order, or along each line. */
export type Radius = Varying<Length | readonly Length[]> | FieldData;

/** A seed, a path, a position that stands for the nearest point, or any list of those. */
export type Seeds = Seed | Vec3 | readonly Seeds[];

const ANY: is.Rule = ["", () => true];
const CHOICE: is.Rule = [
  "a number from 0 up, or a locator such as { near: [x, y, z] }",
  (value) => is.isRecord(value) || Number.isInteger(value) && value as number >= 0,
];
const DENSITY: is.Rules = { count: is.whole(1), spacing: is.POSITIVE_LENGTH };
const PLACE = is.within(0, 1);

const orField = (
  [wanted, test]: is.Rule,
): is.Rule => [`${wanted}, or a field`, (value) => isField(value) || test(value)];

const RULES: Record<Seed["kind"], is.Rules> = {
  boundary: { loop: CHOICE, from: PLACE, to: PLACE },
  side: { side: CHOICE, loop: CHOICE },
  point: { where: ["a position [x, y, z] or a locator", is.isRecord] },
  vertex: { vertex: is.whole(0, 2 ** 31 - 1) },
  centre: {},
  corners: {},
  along: { line: ANY, ...DENSITY, at: is.oneOrMore(PLACE), offset: is.NUMBER },
  withRadius: { seeds: ANY, radius: orField(is.oneOrMore(is.LENGTH)) },
  path: {
    points: ["a list of positions", (value) => Array.isArray(value) && value.length > 0 && value.every(is.isPosition)],
    closed: is.FLAG,
    length: is.NUMBER,
    // A border is a path too.
    left: ANY,
    right: ANY,
  },
  poisson: {
    ...DENSITY,
    spacing: orField(is.POSITIVE_LENGTH),
    margin: is.POSITIVE_LENGTH,
    seed: is.SEED,
    relax: is.whole(0, 200),
  },
};

function checked<T extends Seed>(seed: T, depth = 0): T {
  const { kind, ...options } = seed as Seed;
  is.checkOptions(kind, options, RULES[kind]);
  const { loop, side, where, line, seeds, spacing, radius } = options as Record<string, unknown>;
  for (const choice of [loop, side]) if (is.isRecord(choice) && !is.isVarying(choice)) checkLocator(kind, choice);
  if (kind === "point" && !is.isVarying(where)) {
    checkLocator(kind, where, { near: LOCATOR_RULES.near, furthest: LOCATOR_RULES.furthest });
  }
  if (kind === "poisson") is.checkOneOf(kind, options, ["count", "spacing"]);
  if (kind === "along") is.checkOneOf(kind, options, ["count", "spacing", "at"]);
  if (kind === "along" || kind === "withRadius") flatSeeds(kind, (line ?? seeds) as Seeds, depth + 1);
  if (kind === "path" || kind === "withRadius") is.checkOneOf(kind, options, [kind === "path" ? "points" : "radius"]);
  for (const field of [spacing, radius].filter(isField)) checkField(kind, field, depth + 1);
  return seed;
}

/** The seeds of a set, one by one, each checked. */
export function flatSeeds(caller: string, seeds: Seeds, depth = 0): Seed[] {
  is.checkNesting(depth);
  if (seeds as unknown === boundary) throw new DecoSurfError(`${caller}: boundary has to be called: boundary().`);
  if (is.isVarying(seeds)) return [];
  if (is.isPosition(seeds)) return [{ kind: "point", where: { near: seeds } }];
  if (Array.isArray(seeds) && typeof seeds[0] !== "number") {
    return seeds.flatMap((item) => flatSeeds(caller, item, depth + 1));
  }
  if (is.isRecord(seeds) && Object.hasOwn(RULES, seeds.kind as string)) return [checked(seeds as Seed, depth)];
  throw new DecoSurfError(
    `${caller}: expected seeds such as boundary(), poisson(20), a position [x, y, z], a path or a list of those, ` +
      `not ${is.show(seeds)}.`,
  );
}

/**
 * The region's whole boundary, one loop of it, or the part of a loop between two places. Places run from 0 to 1 with
 * the region on the left, and a part may run through the start: `{ from: 0.9, to: 0.1 }`.
 */
export function boundary(loop?: LoopChoice, part: { from?: number; to?: number } = {}): Seed {
  is.checkOptions("boundary", part, { from: PLACE, to: PLACE });
  return checked({ kind: "boundary", loop, ...part });
}

/** One side of a loop, from a corner to the next. Sides count from 0 at the loop's start. */
export function side(side: number | Locator, loop: LoopChoice = 0): Seed {
  is.check("side", "side", side, CHOICE);
  return checked({ kind: "side", side, loop });
}

/** The point of the surface that is nearest a position, or that a locator picks. It need not be a vertex. */
export function point(where: Vec3 | Pick<Locator, "near" | "furthest">): Seed {
  return checked({ kind: "point", where: Array.isArray(where) ? { near: where as Vec3 } : where as Locator ?? null });
}

/** A vertex of the input, by its number in the file, from 0. */
export function vertex(vertex: number): Seed {
  return checked({ kind: "vertex", vertex: vertex ?? null });
}

/** The point furthest from the boundary. On a closed surface it is the highest point. */
export function centre(): Seed {
  return { kind: "centre" };
}

/** The corners of all the region's loops. */
export function corners(): Seed {
  return { kind: "corners" };
}

/**
 * Points spaced evenly along each loop, side, part or path in `line`, or at given places on it.
 *
 * ```ts
 * import { along, boundary, dist, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).contour(dist(along(boundary(), 16)), { at: 0.15 });
 * ```
 */
export function along(line: Seeds, options: number | AlongOptions): Seed {
  if (!is.isRecord(options) || is.isVarying(options)) options = { count: options as number };
  return checked({ kind: "along", line, ...options });
}

/**
 * Points spread evenly over the region: each is the furthest from the boundary and from those before it. From 400
 * points on, up to the first third are chosen by distance in space, which is quicker and keeps them as far apart.
 */
export function poisson(options: Varying<number> | PoissonOptions): Seed {
  if (!is.isRecord(options) || is.isVarying(options)) options = { count: options as number };
  return checked({ kind: "poisson", ...options as PoissonOptions });
}

/**
 * Points or lines with a thickness. `dist` from them is measured from their rims, and is negative inside, so a contour
 * at 0 gives dots of these radii, or a stroke that tapers.
 */
export function withRadius(seeds: Seeds, radius: Radius): Seed {
  return checked({ kind: "withRadius", seeds, radius });
}
