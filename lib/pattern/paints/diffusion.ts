// Diffusion curves (Orzan and others, 2008) on a surface: colours that are given on lines and points, and are harmonic
// in between. A line with two sides is made a chain of edges, and the region is opened along it for the solve.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { appendTo } from "../../base/maps.ts";
import { copyData } from "../../base/plain_data.ts";
import { clamp, dot, subtract, type Vec3, vectorAt } from "../../base/vector.ts";
import { openedAlong, Partings } from "../../cut/partings.ts";
import { CutPlan } from "../../cut/plan.ts";
import { type Given, solveDirichlet } from "../../geodesic/laplace/dirichlet.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { CHANNELS, next } from "../../mesh/data.ts";
import { positionOf } from "../../mesh/point.ts";
import { checkArguments, SEEDS } from "../arguments/signature.ts";
import type { Resolved, Varying } from "../arguments/varying.ts";
import { crossingAt, givenBy } from "../fields/harmonic.ts";
import type { Paint } from "../regions/material.ts";
import { isList, type Seeds } from "../seeds/seed.ts";
import {
  type Curve,
  isClosed,
  isLine,
  isPoint,
  type Line,
  marksOf,
  segmentsOf,
  type Site,
  siteGroups,
} from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { type Blendable, blendableOf, blendAt, channelsFor, checkColour } from "./blending.ts";
import type { Painting, PaintKind } from "./paint.ts";
import { errorsOf, MAX_ROUNDS, refineFor } from "./refinement.ts";

/** One colour, or a list that is spread evenly along a line. Round a closed line the last runs on into the first. */
type Colors = Varying<Paint | readonly Varying<Paint>[]>;

/** What `diffusion` holds a seed to: colours, or colours on each side of a line. A side that has none is left free. */
export type SeedColors = Colors | { left?: Colors; right?: Colors };

export interface DiffusionPaint {
  readonly kind: "diffusion";
  readonly seeds: Seeds;
  readonly colors: Varying<readonly Varying<SeedColors>[]>;
}

/** The materials on the sides of a line, which are one list if it has no two sides. */
type Sides = { left?: Blendable[]; right?: Blendable[] };

const isSided = (colors: unknown): colors is { left?: unknown; right?: unknown } =>
  is.isRecord(colors) && ("left" in colors || "right" in colors);

function sidesOf(colors: unknown): Sides {
  const listed = (given: unknown): Blendable[] => [given].flat().map((one) => blendableOf("diffusion", one as Paint));
  if (isSided(colors)) {
    return {
      left: colors.left ? listed(colors.left) : undefined,
      right: colors.right ? listed(colors.right) : undefined,
    };
  }
  const both = listed(colors);
  return { left: both, right: both };
}

/** Each point and line in the region, with its materials. */
function sitesOf(work: Workspace, { seeds, colors }: Resolved<DiffusionPaint>): [Site, Sides][] {
  const all = colors.map(sidesOf);
  const groups = siteGroups(work, seeds);
  return groups.flatMap((sites, i) =>
    sites.map((site): [Site, Sides] => {
      const { left, right } = all[i % all.length];
      // A mirror changes a curve's left for its right.
      const isSwapped = !isLine(site) && !!site.isReflected !== !!work.context.echo?.reflects;
      return [site, isSwapped ? { left: right, right: left } : { left, right }];
    })
  );
}

/** A boundary has the region on its left alone. */
const hasTwoSides = (site: Site, { left, right }: Sides): site is Curve =>
  left !== right && !isPoint(site) && !isLine(site);

/** The blend at a share of a line's length. */
function blendAlong(materials: readonly Blendable[], closed: boolean, share: number): Blendable {
  return closed
    ? blendAt([...materials, materials[0]], share * materials.length)
    : blendAt(materials, share * (materials.length - 1));
}

/** A segment of a line with two sides: where it is in space, and between which shares of the line's length. */
interface Stretch {
  from: Vec3;
  to: Vec3;
  shares: [from: number, to: number];
  closed: boolean;
  sides: Sides;
}

/** Makes the lines that have two sides chains of edges. Those are labelled by their places among the stretches. */
function part(work: Workspace, paint: Resolved<DiffusionPaint>): { partings: Partings; stretches: Stretch[] } {
  const sites = sitesOf(work, paint);
  const { plain } = work;
  const plan = new CutPlan(plain);
  const stretches: Stretch[] = [];
  for (const [site, sides] of sites) {
    if (!hasTwoSides(site, sides)) continue;
    const marks = marksOf(plain, site.segments);
    site.segments.forEach((segment, i) => {
      plan.add(segment, stretches.length);
      stretches.push({
        from: positionOf(plain, segment),
        to: positionOf(plain, endOf(segment)),
        shares: [marks[i] / marks.at(-1)! || 0, marks[i + 1] / marks.at(-1)! || 0],
        closed: site.closed,
        sides,
      });
    });
  }
  const partings = new Partings(plan);
  if (stretches.length > 0) work.refresh();
  return { partings, stretches };
}

/** The materials at both ends of a half-edge on one side of a stretch. */
function givenBeside({ plain }: Workspace, h: number, side: keyof Sides, stretch: Stretch): Given[] {
  const { from, to, shares: [start, end], closed, sides: { [side]: materials } } = stretch;
  const step = subtract(to, from);
  return (materials ? [h, next(h)] : []).map((corner) => {
    const t = dot(subtract(vectorAt(plain.positions, plain.corners[corner]), from), step) / dot(step, step);
    return { h: corner, share: 0, values: blendAlong(materials!, closed, start + clamp(t || 0, 0, 1) * (end - start)) };
  });
}

/** The materials where a line whose colour changes along it passes through vertices and crosses edges. */
function givenAlong({ plain }: Workspace, line: Line | Curve, materials: readonly Blendable[]): Given[] {
  const segments = segmentsOf(line);
  const marks = marksOf(plain, segments);
  return segments.flatMap((segment, i) =>
    [segment, endOf(segment)].flatMap((point, end) => {
      const values = blendAlong(materials, isClosed(line), marks[i + end] / marks.at(-1)! || 0);
      return crossingAt(point).map((crossing) => ({ ...crossing, values }));
    })
  );
}

/** What the points, the boundary and the lines with one side give. */
function givenOn(work: Workspace, sites: readonly [Site, Sides][]): Given[] {
  const changing: Given[][] = [];
  const even = new Map<Blendable, Site[]>();
  for (const [site, sides] of sites) {
    const { left, right } = sides;
    if (isPoint(site) && (left !== right || left!.length > 1)) {
      throw work.error(`a point takes one colour. Only a line has sides, or a list of colours along it.`);
    }
    if (!left || hasTwoSides(site, sides)) continue;
    if (left.length > 1) changing.push(givenAlong(work, site as Line | Curve, left));
    else appendTo(even, left[0], site);
  }
  const materials = [...even.keys()];
  const numbered = givenBy(work, new Map([...even.values()].entries()));
  return [...changing.flat(), ...numbered.map((given) => ({ ...given, values: materials[given.values[0]] }))];
}

/** The mean of what is given, for parts of the region that have nothing. */
function meanOf(given: readonly Given[]): Blendable {
  return Array.from(
    { length: CHANNELS },
    (_, k) => given.reduce((sum, { values }) => sum + values[k], 0) / given.length,
  );
}

function spread(work: Workspace, paint: Resolved<DiffusionPaint>): Painting | undefined {
  work.prepare({ triangles: work.trianglesFor(paint.seeds) });
  const { partings, stretches } = part(work, paint);
  for (let round = 0;; round++) {
    const onSeeds = givenOn(work, sitesOf(work, paint));
    const sides = partings.sidesIn(work.plain);
    const given = onSeeds.concat(sides.flatMap(({ h, side, label }) => givenBeside(work, h, side, stretches[label])));
    if (given.length === 0) return undefined;
    const patch = openedAlong(work.patch, sides.map(({ h }) => h));
    const solved = solveDirichlet(patch, given, CHANNELS);
    const mean = meanOf(given);
    const channels = channelsFor(
      patch.vertexCount,
      (v) => solved[0][v] < Infinity ? solved.map((column) => column[v]) : mean,
    );
    if (round === MAX_ROUNDS || !work.mayRefine) return { patch, channels };
    const errors = errorsOf({ patch, channels });
    if (!partings.during(() => refineFor(work, errors))) return { patch, channels };
  }
}

function checkColours(colors: unknown): void {
  if (isSided(colors)) {
    is.checkOptions("diffusion", colors, { left: is.ANYTHING, right: is.ANYTHING });
    const sides = [colors.left, colors.right].filter((side) => side !== undefined);
    is.check("diffusion", "a line's sides", colors, ["colours for left, right or both", () => sides.length > 0]);
    for (const side of sides) checkAlong(side);
  } else checkAlong(colors);
}

function checkAlong(colors: unknown): void {
  is.check("diffusion", "a list of colours", colors, ["one or more", () => [colors].flat().length > 0]);
  for (const color of [colors].flat()) checkColour("diffusion", color);
}

export const DIFFUSION: PaintKind<DiffusionPaint> = {
  name: "diffusion",
  rules: {
    seeds: SEEDS,
    colors: ["a list with an item for each seed", (list) => Array.isArray(list) && list.length > 0],
  },
  positional: ["seeds", "colors"],
  required: ["seeds", "colors"],
  example: {
    kind: "diffusion",
    seeds: [
      { kind: "boundary" },
      { kind: "path", points: [[-0.4, 0, 0], [0.4, 0.1, 0]], closed: false, length: 0.8 },
      { kind: "point", where: { near: [0, 0.6, 0] } },
    ],
    colors: [["ivory", "jade"], { left: "cobalt", right: ["lemon", "ruby"] }, "gold"],
  },
  check({ seeds, colors }) {
    if (!Array.isArray(colors)) return;
    colors.forEach(checkColours);
    if (!isList(seeds) || seeds.length === colors.length) return;
    const found = `${is.counted(seeds.length, "seed")} and ${is.counted(colors.length, "colour")}`;
    throw new DecoSurfError(`diffusion: there are ${found}. Give one item for each seed in the list.`);
  },
  spread,
};

/**
 * A paint that has some colours on some seeds, and is as smooth as it can be in between. A list of seeds takes an item
 * for each, and the points or lines of one seed take the items in turn. `{ left, right }` gives a path a sharp edge.
 *
 * ```ts
 * import { boundary, diffusion, shapes } from "@decosurf/decosurf";
 *
 * const disc = shapes.disc({ triangles: 2000 });
 * const vein = disc.path([[-0.6, 0, 0], [0.6, 0, 0]]);
 * disc.paint(diffusion([boundary(), vein], ["ivory", { left: "pine", right: ["lemon", "coral"] }]));
 * ```
 */
export function diffusion(seeds: Seeds, colors: DiffusionPaint["colors"]): DiffusionPaint {
  checkArguments(DIFFUSION, { seeds, colors });
  const paint = copyData({ kind: "diffusion", seeds, colors } as const);
  DIFFUSION.check(paint);
  return paint;
}
