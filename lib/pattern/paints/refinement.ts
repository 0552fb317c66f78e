// Refining a region until its triangles do not show in smooth colour.
import { linearErrors } from "../../mesh/linearity.ts";
import { longestEdge } from "../../mesh/refine.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Painting } from "./paint.ts";

/** How often a region is refined and its paint computed again, at most. */
export const MAX_ROUNDS = 5;
/** The error in red, green or blue that is let pass. */
const TOLERANCE = 2.5 / 255;

/** The edge below which refinement stops, since a kink would never be satisfied: a small share of region and model. */
export function finestEdge({ plain, diagonal }: Workspace): number {
  const size = Math.sqrt(plain.area);
  return Math.max(size / 200, Math.min(diagonal / 400, size / 20));
}

/** The error in each face's colour, as far as the colours round it tell. */
export function errorsOf({ patch, channels }: Painting): Float64Array {
  return linearErrors(patch, channels.slice(0, 3));
}

/** Refines the faces whose errors are too large, and says whether it did. */
export function refineFor(work: Workspace, errors: Float64Array): boolean {
  const { lengths } = work.plain;
  const finest = finestEdge(work);
  const sizeOf = (face: number): number => {
    if (errors[face] <= TOLERANCE) return Infinity;
    // The error of a smooth function falls with the square of the edge.
    const factor = Math.max(0.7 * Math.sqrt(TOLERANCE / errors[face]), 0.3);
    return Math.max(factor * lengths[longestEdge(lengths, face)], finest);
  };
  return work.refine(sizeOf, undefined, 1.5);
}
