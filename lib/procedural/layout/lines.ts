// Lines on a patch, as chains of segments.
import { distance } from "../../base/vector.ts";
import type { Segment } from "../../geodesic/solver.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { endOf } from "../../pattern/seeds/site.ts";

export function isClosed(patch: Patch, line: readonly Segment[]): boolean {
  return distance(positionOf(patch, line[0]), positionOf(patch, endOf(line.at(-1)!))) < patch.mesh.resolution;
}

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
  if (stretches.length > 1 && isClosed(patch, line)) stretches[0] = [...stretches.pop()!, ...stretches[0]];
  return stretches.filter(({ length }) => length > 0);
}
