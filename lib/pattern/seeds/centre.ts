import { distance, dot } from "../../base/vector.ts";
import { depthsOf } from "../../geodesic/solver.ts";
import type { Anchor } from "../../mesh/anchor.ts";
import { DEFAULT_UP } from "../regions/bearings.ts";
import type { Workspace } from "../step/workspace.ts";
import { bestVertex } from "./point.ts";
import type { Seed, SeedKind } from "./seed.ts";

export interface CentreSeed {
  readonly kind: "centre";
}

/** The deepest point. Along a ridge of nearly equal depth, such as a rectangle's, it is the one nearest the middle. */
function centreOf(work: Workspace): Anchor {
  const { plain } = work;
  const { up = DEFAULT_UP } = work.context.frame;
  if (plain.border.length === 0) return bestVertex(plain, (_, position) => dot(position, up));
  const depth = depthsOf(work.context.solver, plain);
  const middle = work.loops[0].centre;
  return bestVertex(plain, (vertex, position) => depth[vertex] - 0.2 * distance(position, middle));
}

export const CENTRE: SeedKind<CentreSeed> = {
  name: "centre",
  rules: {},
  positional: [],
  required: [],
  example: { kind: "centre" },
  triangles: () => 1000,
  find: (work, seed) => work.anchored(seed, () => [centreOf(work)]),
};

/**
 * The point furthest from the boundary. On a closed surface it is the highest point.
 * @example design.contour(dist(centre()), { at: "0.5r" });
 */
export function centre(): Seed {
  return { kind: "centre" };
}
