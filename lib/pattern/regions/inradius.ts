import { rangeOf } from "../../base/vector.ts";
import { boundarySources } from "../../geodesic/sampling/poisson.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import type { Patch } from "../../mesh/patch.ts";

/** The radius of the largest geodesic disc in a patch. A closed surface counts as a disc of its area. */
export function inradiusOf(patch: Patch, solver: Solver): number {
  if (patch.border.length === 0) return Math.sqrt(patch.area / Math.PI);
  // A band that is one triangle wide has no inner vertex, but its area over its perimeter is half its width.
  return Math.max(patch.area / patch.perimeter, rangeOf(solve(solver, patch, boundarySources(patch)))[1]);
}
