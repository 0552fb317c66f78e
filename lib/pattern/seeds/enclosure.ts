// What closed paths enclose. A path that leaves a region has its inside on the whole surface, so it is laid on that.
import { among, type Rule } from "../../base/check.ts";
import { distance } from "../../base/vector.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { layPolyline } from "../../geodesic/paths/lay.ts";
import { geodesicPath } from "../../geodesic/paths/shortest.ts";
import { crossingsAfter } from "../../geodesic/paths/straighten.ts";
import { windingNumbers, type Windings } from "../../geodesic/paths/winding.ts";
import type { Front, Segment } from "../../geodesic/solver.ts";
import { Patch } from "../../mesh/patch.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Workspace } from "../step/workspace.ts";
import { layPath, type Path } from "./path.ts";

/** What is inside several closed paths: any of them, all, the first and no other, or what is wound round an odd number of times. */
export type Fill = "union" | "intersection" | "difference" | "evenOdd";

/** Each curve gives a place a score by its winding number there, and the sum of the scores decides. */
interface FillRule {
  score(winding: number, curve: number): number;
  isInside(sum: number, curves: number): boolean;
}

export const FILL_RULES: Record<Fill, FillRule> = {
  union: { score: (winding) => winding ? 1 : 0, isInside: (sum) => sum > 0 },
  intersection: { score: (winding) => winding ? 1 : 0, isInside: (sum, curves) => sum === curves },
  difference: { score: (winding, curve) => !winding ? 0 : curve === 0 ? 1 : 2, isInside: (sum) => sum === 1 },
  evenOdd: { score: Math.abs, isInside: (sum) => sum % 2 === 1 },
};

export const FILL: Rule = among(Object.keys(FILL_RULES));

export interface ClosedCurve extends Windings {
  segments: Segment[];
}

/** Closed curves on a region's own patch, or on the whole surface. */
export interface Enclosure {
  patch: Patch;
  curves: ClosedCurve[];
}

/** The enclosure of some curves. A geodesic bridges each gap in one, and joins its end to its start. */
export function enclosureOf(work: Workspace, patch: Patch, lines: readonly (readonly Segment[])[]): Enclosure {
  let front: Front | undefined;
  const bridge = (before: Segment, after: Segment): Segment[] => {
    const gap = distance(positionOf(patch, endOf(before)), positionOf(patch, after));
    if (gap <= work.mesh.resolution && crossingsAfter(patch, before, after.face)) return [];
    const way = geodesicPath(front ??= work.context.solver.front(patch), endOf(before), after);
    if (!way) throw work.error("a closed path runs over separate components. Keep it to one.");
    return way;
  };
  const curves = lines.map((line) => {
    const segments = line.flatMap((segment, i) => [segment, ...bridge(segment, line[(i + 1) % line.length])]);
    return { segments, ...windingNumbers(patch, segments) };
  });
  front?.finish();
  return { patch, curves };
}

/** A closed path's segments, if all of it lies in the region. */
function layWithin(work: Workspace, path: Path): Segment[] | undefined {
  const { plain, mesh } = work;
  const [{ segments } = { segments: [] }, ...others] = layPath(work, path);
  if (segments.length === 0 || others.length > 0) return undefined;
  const gap = distance(positionOf(plain, segments[0]), positionOf(plain, endOf(segments.at(-1)!)));
  return gap <= mesh.resolution && segments.length >= path.points.length ? segments : undefined;
}

/** The enclosure of some paths. Any that is open is closed first. */
export function layEnclosure(work: Workspace, paths: readonly Path[]): Enclosure {
  const { mesh, context: { family, placer } } = work;
  // Of several regions, one may lie inside a path without touching any that the path is in.
  const within = work.ids.length === 1 ? paths.map((path) => layWithin(work, path)) : [undefined];
  if (within.every((line) => line !== undefined)) return enclosureOf(work, work.patch, within);

  const whole = new Patch(mesh, { ...family.tree.domain([0]), depth: -1 });
  const lines = paths.map(({ points }) =>
    layPolyline(whole, whole, points.map((point) => work.fromModel(point)), (i) => {
      const { point, distance } = placer.onSurface(points[i]);
      return distance < Infinity ? point : undefined;
    }).flat()
  );
  return enclosureOf(work, whole, lines);
}
