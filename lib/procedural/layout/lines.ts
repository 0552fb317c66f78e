// Lines on a patch, as chains of segments.
import { closesUp, endOf } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { SurfacePoint } from "../../mesh/point.ts";

/** The stretches of a line whose segments pass a test at both ends. */
export function stretchesOf(
  patch: Patch,
  line: readonly Segment[],
  test: (point: SurfacePoint) => boolean,
): Segment[][] {
  const stretches: Segment[][] = [[]];
  for (const segment of line) {
    if (test(segment) && test(endOf(segment))) stretches.at(-1)!.push(segment);
    else stretches.push([]);
  }
  if (stretches.length > 1 && closesUp(patch, line)) stretches[0] = [...stretches.pop()!, ...stretches[0]];
  return stretches.filter(({ length }) => length > 0);
}
