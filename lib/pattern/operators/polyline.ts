// The polyline operator: cuts along geodesics between points.
import { FLAG } from "../../base/check.ts";
import { cross, dot, norm, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { CutPlan } from "../../cut/plan.ts";
import { geodesicPath } from "../../geodesic/paths/shortest.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { nearestOnEdges } from "../../mesh/face_index.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { flatSeeds, SEEDS } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** The options of `polyline`. */
export interface PolylineOptions extends OperatorOptions {
  /** Whether the last point is joined to the first. */
  closed?: boolean;
}

export interface PolylineEdit {
  op: "polyline";
  points: Seeds;
  options: PolylineOptions;
}

/** The points of a polyline in the workspace's region. There are none if they all lie in another. */
export function waypoints(work: Workspace, seeds: Seeds, closed: boolean): SurfacePoint[] {
  work.prepare({ triangles: work.trianglesFor(seeds) });
  const sites = work.sites(seeds);
  const points = sites.filter(isPoint);
  const least = closed ? 3 : 2;
  if (points.length < sites.length) {
    throw work.error("give points, not lines. For a point on a loop, use along(boundary(0), { at: 0.25 }).");
  }
  if (points.length >= least || points.length === 0 && flatSeeds(work.context.caller, seeds).length > 0) return points;
  const line = closed ? "a closed line" : "an open line";
  throw work.error(`${line} needs ${least} points or more in one region, and region ${work.id} has ${points.length}.`);
}

/** The geodesic from each point to the next. */
export function legsBetween(work: Workspace, points: readonly SurfacePoint[], closed: boolean): Segment[][] {
  const front = work.context.solver.front(work.patch);
  const legs = points.slice(0, closed ? undefined : -1).map((from, i) => {
    const leg = geodesicPath(front, from, points[(i + 1) % points.length]);
    if (!leg) {
      throw work.error(`points ${i} and ${(i + 1) % points.length} are on separate components. Keep a line to one.`);
    }
    return leg;
  });
  front.finish();
  return legs;
}

/** An end of an open line, moved onto the boundary if it is about as near as a click would be. */
function ontoBoundary({ plain, mesh }: Workspace, end: SurfacePoint): SurfacePoint {
  const { point, distance } = nearestOnEdges(plain, plain.border, positionOf(plain, end));
  return distance > 1e-3 * mesh.resolution && distance < Math.min(0.02 * mesh.diagonal, 0.08 * Math.sqrt(plain.area))
    ? point
    : end;
}

/** How far a closed curve turns to the left in all. Where it has no clear outside, it turns toward its inside. */
function turning(patch: Patch, curve: readonly Segment[]): number {
  const steps = curve.map(({ face, weights, to }): [Vec3, number] => [
    subtract(positionOf(patch, { face, weights: to }), positionOf(patch, { face, weights })),
    face,
  ]).filter(([step]) => norm(step) > patch.mesh.resolution);
  return steps.reduce((sum, [step, face], i) => {
    const [before] = steps.at(i - 1)!;
    return sum + Math.atan2(dot(cross(before, step), unit(areaVector(patch, face))), dot(before, step));
  }, 0);
}

function polyline(work: Workspace, { points: seeds, options }: Resolved<PolylineEdit>): Outcome {
  const { closed = false } = options;
  const points = waypoints(work, seeds, closed);
  if (points.length === 0) return missed(work, "has none of the points");
  for (const end of closed ? [] : [0, points.length - 1]) points[end] = ontoBoundary(work, points[end]);
  const curve = legsBetween(work, points, closed).flat();
  const plan = new CutPlan(work.patch);
  const left = closed && turning(work.plain, curve) < 0 ? 1 : 0;
  for (const segment of curve) plan.add(segment, left, 1 - left);
  const reason = closed
    ? "is not divided: the line encloses nothing"
    : "is not crossed: an open line must run from boundary to boundary, or be closed";
  const tags = closed ? ["inside", "outside"] : ["left", "right"];
  const sides = closed ? { fill: (winding: number) => winding === 0 ? 1 : 0, indexAt: () => 1 } : {};
  return divide(work, plan, options, tags, { slits: true, ...sides }) ?? missed(work, reason);
}

export const POLYLINE: Operator<PolylineEdit> = {
  name: "polyline",
  rules: { points: SEEDS, closed: FLAG, ...OPERATOR_RULES },
  positional: ["points"],
  required: ["points"],
  example: { op: "polyline", points: { kind: "poisson", count: 3, relax: 4 }, options: { closed: true } },
  scope: "region",
  selects: "outcome",
  tags: ["inside", "outside", "left", "right"],
  pins: {},
  run: polyline,
};
