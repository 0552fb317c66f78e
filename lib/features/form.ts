// Whether a piece of surface is a tube, a cap or a panel.
import { add, cross, norm, rangeOf, scale, type Vec3, vectorAt } from "../base/vector.ts";
import { solveOrRecall } from "../geodesic/recent_solves.ts";
import type { Solver } from "../geodesic/solver.ts";
import { next } from "../mesh/data.ts";
import type { BoundaryLoop } from "../mesh/loops.ts";
import type { Patch } from "../mesh/patch.ts";

/**
 * A "tube" goes round, and is open at two ends: a handle, a neck, a band on a pot. A "cap" is open at one end and closed
 * over: a leg, an ear, a lid. Anything else is a "panel": flat or gently bent, or broad with many openings or none.
 */
export type Form = "tube" | "cap" | "panel";

export const FORMS: readonly Form[] = ["tube", "cap", "panel"];

/** The area that a loop spans, as a vector. Those of all loops add up to the integral of the surface's normal. */
function spanOf({ patch: { positions, corners }, edges }: BoundaryLoop): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (const h of edges) sum = add(sum, cross(vectorAt(positions, corners[h]), vectorAt(positions, corners[next(h)])));
  return scale(sum, 0.5);
}

/** Whether two loops are the two ends of a patch, and not two windows in its wall. */
function areEnds(patch: Patch, one: BoundaryLoop, other: BoundaryLoop, solver: Solver): boolean {
  const distances = solveOrRecall(solver, patch, one.stretch(0, 1));
  const length = other.edges.reduce((sum, h) => sum + distances[patch.corners[h]], 0) / other.edges.length;
  const furthest = distances.includes(Infinity) ? Infinity : rangeOf(distances)[1];
  return furthest < 1.25 * length + other.length / 4 && patch.area / length < 6 * one.length;
}

/** The form of a patch, whose `loops` come longest first. */
export function formOf(patch: Patch, loops: readonly BoundaryLoop[], solver: Solver): Form {
  if (loops.length === 0) return "panel";
  const flatness = norm(loops.map(spanOf).reduce(add)) / patch.area;
  if (flatness > 0.85) return "panel";
  // Openings are compared by the discs that would close them.
  const [first, second = 0, ...rest] = loops.map(({ length }) => length ** 2 / (4 * Math.PI));
  const others = rest.reduce((sum, disc) => sum + disc, 0);
  if (second > first / 16 && others < 0.5 * second && areEnds(patch, loops[0], loops[1], solver)) return "tube";
  // No flat or rolled sheet has more area than the disc within its outline.
  return second + others < 0.75 * first && patch.area > 1.1 * first ? "cap" : "panel";
}
