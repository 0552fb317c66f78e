// The shortest path between two points.
//
// A curve down a solver's distances, pulled taut, is a geodesic, but it may have taken the wrong side of a hole or a
// hill. So the exact solver looks for a shorter one, wherever those distances leave room for it. Mostly they leave none.
import { distance } from "../../base/vector.ts";
import { positionOf, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import type { Front, Segment } from "../solver.ts";
import { ExactFront } from "../solvers/exact/front.ts";
import { exactPath } from "../solvers/exact/search.ts";
import { oncePerPatch } from "../solvers/prepare.ts";
import { lengthOf, reversed } from "./curve.ts";
import { straighten } from "./straighten.ts";
import { Tracer } from "./trace.ts";

/** A geodesic is kept unless another is shorter by this factor. On a ball, far more are nearly as short as the best. */
const NEAR_ENOUGH = 1.01;

const exactFront = oncePerPatch((patch) => new ExactFront(patch));

/** Scratch for a front's distances, negated. It is -Infinity everywhere between uses. */
const heightsOf = oncePerPatch((patch) => new Float64Array(patch.vertexCount).fill(-Infinity));

/** The geodesic that a front's distances lead along, down to their source, or null if they lead astray. */
function descend({ patch, distances, reached }: Front, from: SurfacePoint, source: SurfacePoint): Segment[] | null {
  const heights = heightsOf(patch);
  for (const vertex of reached.view()) heights[vertex] = -distances[vertex];
  const { curve, arrived } = new Tracer(patch, heights, [source], true).trace(from);
  for (const vertex of reached.view()) heights[vertex] = -Infinity;
  return arrived ? straighten(patch, curve) : null;
}

/**
 * The shortest path between two points of a front's patch, or null if they are not connected. With the exact solver it
 * is the same both ways. With another it is too long by at most 1 % more than that solver's distances are. The work
 * follows the path's length, not the patch's size, so keep one front for many paths.
 */
export function geodesicPath(front: Front, from: SurfacePoint, to: SurfacePoint): Segment[] | null {
  const { patch, distances } = front;
  const [start, end] = [positionOf(patch, from), positionOf(patch, to)];
  if (front instanceof ExactFront) {
    // Of several paths that are equally short, the choice must not depend on which end is named first.
    if ((start[0] - end[0] || start[1] - end[1] || start[2] - end[2]) <= 0) return exactPath(front, from, to);
    const back = exactPath(front, to, from);
    return back && reversed(back);
  }
  front.clear();
  front.add([{ face: to.face, weights: to.weights }], { target: from.face });
  if (valueAt(patch, distances, from) === Infinity) return null;
  const taut = descend(front, from, to);
  const longest = taut ? lengthOf(patch, taut) / NEAR_ENOUGH : Infinity;
  if (patch.euclidean && longest <= distance(start, end)) return taut;

  // The solve stopped at the start's face, and further out its distances may be too large.
  const reach = Math.max(...[0, 1, 2].map((k) => distances[patch.corners[3 * from.face + k]]));
  // A solver errs most over few triangles, and there a wider search costs little.
  const trust = 1 - Math.min(0.05, 100 / front.reached.length);
  const atLeast = (vertex: number): number => trust * Math.min(distances[vertex], reach);
  const shorter = exactPath(exactFront(patch), to, from, { longest, atLeast });
  return shorter ? reversed(shorter) : taut;
}
