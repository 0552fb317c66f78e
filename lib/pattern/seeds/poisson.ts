import * as is from "../../base/check.ts";
import { draw } from "../../base/random.ts";
import { vectorAt } from "../../base/vector.ts";
import { farthestPoints } from "../../geodesic/sampling/poisson.ts";
import { type Anchor, anchorOf } from "../../mesh/anchor.ts";
import { faceArea } from "../../mesh/measures.ts";
import { isField, orField } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";

/** The options of {@link poisson}. Give one of `count` and `spacing`. */
export interface PoissonOptions {
  /** How many points. */
  count?: Varying<number>;
  /** How far apart: a length, or a field of lengths for points that thin out. */
  spacing?: Varying<Length> | FieldData;
  /** How near to the boundary a point may be. By default the boundary repels points as another point would. */
  margin?: Varying<Length>;
  /** Picks the first point at random. By default it is the one furthest from the boundary. */
  seed?: Varying<number>;
  /** Rounds of Lloyd's relaxation, which evens the points out; 0 by default, and 6 is plenty. */
  relax?: Varying<number>;
}

export interface PoissonSeed extends PoissonOptions {
  readonly kind: "poisson";
}

/** How many triangles a sampled point needs to settle evenly. */
export const TRIANGLES_PER_POINT = 60;
/** How many edges a spacing then spans. */
const EDGES_PER_SPACING = 3;

/** The spacing in model units: one number, one for each vertex, or none where a count is given. */
function spacingOf(work: Workspace, { spacing }: Resolved<PoissonOptions>): number | Float64Array | undefined {
  if (!isField(spacing)) return spacing === undefined ? undefined : work.length(spacing);
  const { values } = work.evaluate(spacing);
  const bad = values.findIndex((value) => !(value > 0));
  if (bad < 0) return values;
  const where = is.formatPosition(work.toModel(vectorAt(work.plain.positions, bad)), work.diagonal);
  throw work.error(`the spacing is ${values[bad]} at ${where}. Keep it above zero, as with field.max("1%").`);
}

/** About how many points there will be. Too many are refused. */
function expectedCount(work: Workspace, options: Resolved<PoissonOptions>, spacing?: number | Float64Array): number {
  if (spacing === undefined) return options.count!;
  const { plain } = work;
  let squares = typeof spacing === "number" ? plain.area / spacing ** 2 : 0;
  for (let face = 0; typeof spacing !== "number" && face < plain.faceCount; face++) {
    squares += faceArea(plain, face) / spacing[plain.corners[3 * face]] ** 2;
  }
  const expected = Math.ceil(0.7 * squares);
  if (expected <= is.MAX_COUNT) return expected;
  const cause = typeof spacing === "number" ? `a spacing of ${options.spacing}` : "that spacing";
  throw work.error(`${cause} gives about ${expected} points in region ${work.id}, and the limit is ${is.MAX_COUNT}.`);
}

function sample(work: Workspace, options: Resolved<PoissonOptions>): Anchor[] {
  const { count, margin, seed, relax } = options;
  const spacing = spacingOf(work, options);
  expectedCount(work, options, spacing);
  const { points, distances } = farthestPoints(work.context.solver, work.patch, {
    count,
    relax,
    spacing,
    orbitOf: work.seam?.orbitOf.bind(work.seam),
    margin: margin === undefined ? undefined : work.length(margin),
    start: seed === undefined ? undefined : draw(seed, work.context.family.tree.nodes[work.id].path),
  });
  work.sampled = distances;
  return points.map((point) => anchorOf(work.plain, point));
}

/** Where the spacing varies, no count of even triangles would serve, so the region is refined for it here. */
function trianglesFor(work: Workspace, options: Resolved<PoissonOptions>, pinned?: number): number {
  if (pinned !== undefined) return TRIANGLES_PER_POINT * pinned;
  if (isField(options.spacing)) work.prepare({ triangles: 2000 });
  const spacing = spacingOf(work, options);
  const count = expectedCount(work, options, spacing);
  if (!(spacing instanceof Float64Array)) return TRIANGLES_PER_POINT * count;
  const { corners } = work.plain;
  work.refine((face) => spacing[corners[3 * face]] / EDGES_PER_SPACING, undefined, 1.25);
  return 0;
}

export const POISSON: SeedKind<PoissonSeed> = {
  name: "poisson",
  rules: {
    count: is.whole(1),
    spacing: orField(is.POSITIVE_LENGTH),
    margin: is.POSITIVE_LENGTH,
    seed: is.SEED,
    relax: is.whole(0, 200),
  },
  positional: [],
  required: [["count", "spacing"]],
  example: { kind: "poisson", count: 30, relax: 4 },
  triangles: trianglesFor,
  find: (work, seed) => work.anchored(seed, () => sample(work, seed)),
};

/**
 * Points spread evenly over the region: each is the furthest from the boundary and from those before it. From 400
 * points on, up to the first third are chosen by distance in space, which is quicker and keeps them as far apart.
 * @example design.voronoi(poisson({ spacing: "8%", relax: 4 }));
 */
export function poisson(options: Varying<number> | PoissonOptions): Seed {
  if (!is.isRecord(options) || is.isVarying(options)) options = { count: options as number };
  return asSeed(POISSON, { kind: "poisson", ...options as PoissonOptions });
}
