// Smooth curves by their points, as values.
import { counted, fixed, FLAG } from "../../base/check.ts";
import { distance, type Vec3 } from "../../base/vector.ts";
import { bezierCurve } from "../../geodesic/paths/bezier.ts";
import { ON_EDGE } from "../../geodesic/paths/compass.ts";
import { lengthOf, withoutStubs } from "../../geodesic/paths/curve.ts";
import { splineCurve } from "../../geodesic/paths/spline.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { snapped, type SurfacePoint } from "../../mesh/point.ts";
import { SEEDS, type Signature } from "../arguments/signature.ts";
import type { Version } from "../history/version.ts";
import { legsBetween } from "../operators/polyline.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf } from "../seeds/site.ts";
import { checkCall } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { queryEach } from "./query.ts";

/** The options of `spline`. */
export interface SplineOptions {
  /** Whether the curve comes back to its first point. */
  closed?: boolean;
  /** Whether the points control cubic Bézier curves: a point of the curve, two handles, the next point, and so on. */
  bezier?: boolean;
}

const SPLINE: Signature = {
  name: "spline",
  rules: { points: SEEDS, closed: fixed(FLAG), bezier: fixed(FLAG) },
  positional: ["points"],
  required: ["points"],
};

/** Points that are nearer than so many times the mesh's resolution are one. */
const REPEATED = 10;

function throughPoints(work: Workspace, points: readonly SurfacePoint[], closed: boolean): Segment[] {
  const { patch, plain, mesh } = work;
  const isStep = (leg: Segment[]): boolean => lengthOf(plain, leg) > REPEATED * mesh.resolution;
  const all = points.length > 1 ? legsBetween(work, points, closed) : [];
  const distinct = points.filter((_, i) => i >= all.length || isStep(all[i]));
  const least = closed ? 3 : 2;
  if (distinct.length < least) {
    const curve = closed ? "a closed curve" : "an open curve";
    throw work.error(`${curve} needs ${least} different points or more, not ${distinct.length || points.length && 1}.`);
  }
  return splineCurve(patch, distinct.length === points.length ? all : legsBetween(work, distinct, closed), closed);
}

function byControlPoints(work: Workspace, points: readonly SurfacePoint[], closed: boolean): Segment[] {
  if (points.length < 3 || points.length % 3 !== (closed ? 0 : 1)) {
    const wanted = closed ? "closed Bézier curves need 3, 6, 9" : "Bézier curves need 4, 7, 10";
    throw work.error(
      `${wanted}… points, two handles between each and the next, not ${counted(points.length, "point")}.`,
    );
  }
  const sides = legsBetween(work, points, closed).map((side, i) =>
    side.length > 0 ? side : [{ ...points[i], to: points[i].weights }]
  );
  return sides.flatMap((side, i) =>
    i % 3 === 0 ? bezierCurve(work.patch, [side, sides[i + 1], sides[i + 2]]).segments : []
  );
}

/** Positions without those that all but repeat the one before, between which there would be no clear direction. */
function withoutRepeats(positions: readonly Vec3[], last: Vec3, gap: number): Vec3[] {
  const kept = [positions[0]];
  for (const position of positions) if (distance(position, kept.at(-1)!) > gap) kept.push(position);
  if (kept.length > 1 && distance(last, kept.at(-1)!) <= gap) kept.pop();
  return [...kept, last];
}

/** The spline of some points, on all selected regions as one. There is none if nothing is selected. */
export function splineOf(version: Version, points: Seeds, options: SplineOptions): Path | undefined {
  const check = (call: { points: Seeds; options: SplineOptions }): void => checkCall(SPLINE, call);
  const asked = { caller: "spline", args: { points, options }, check, scope: "selection" as const };
  return queryEach(version, asked, (work, { points: seeds, options: { closed = false, bezier } }) => {
    work.prepare({ triangles: work.trianglesFor(seeds) });
    const points = work.sites(seeds).map((site) => {
      if (!isPoint(site)) throw work.error("give points, not lines. For points on a line, use along().");
      return snapped(site, ON_EDGE);
    });
    const curve = (bezier ? byControlPoints : throughPoints)(work, points, closed);
    const positions = positionsOf(work.plain, withoutStubs(work.plain, curve, work.mesh.resolution));
    return pathOf(withoutRepeats(positions, positions.at(closed ? 0 : -1)!, work.mesh.resolution / 200), closed);
  })[0];
}
