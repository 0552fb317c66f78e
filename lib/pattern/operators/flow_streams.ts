// The curves of `stream` along a flow. Unlike those up a field, they set out whichever way leads into the region.
import { distance, dot, scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { CutPlan } from "../../cut/plan.ts";
import { planStreams, type StreamStart } from "../../cut/streams.ts";
import type { DirectionField } from "../../geodesic/flow/direction_field.ts";
import { Streamlines } from "../../geodesic/flow/streamlines.ts";
import { axesOf } from "../../geodesic/flow/tangents.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { inEachFace, pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";

/** The singularities from which a flow of vectors runs outward. */
export function sourcesOf(field: DirectionField): SurfacePoint[] {
  const { patch } = field;
  return field.singularities().filter(({ face, weights, index }) => {
    const centre = positionOf(patch, { face, weights });
    const ring = [0, 1, 2].flatMap((k) => patch.fan(patch.corners[3 * face + k])).map((h) => pointOnEdge(next(h), 0.5));
    const outward = ring.map((point) => dot(field.at(point), subtract(positionOf(patch, point), centre)));
    return field.order === 1 && index > 0 && outward.reduce((a, b) => a + b) > 0;
  });
}

/** The way across the boundary into the region, at a point on that. */
function inwardAt({ patch, tangents }: DirectionField, point: SurfacePoint): Vec3 {
  const edges = inEachFace(patch, point).flatMap(({ face, weights }) =>
    [0, 1, 2].filter((k) => weights[(k + 2) % 3] === 0).map((k) => 3 * face + k)
  );
  const h = edges.find((edge) => patch.twins[edge] < 0)!;
  const [x, y] = axesOf(patch, faceOf(h));
  return subtract(scale(y, Math.cos(tangents.inFace(h))), scale(x, Math.sin(tangents.inFace(h))));
}

/** The curves both ways from a point, or the one loop if it comes back there. */
function curvesThrough(lines: Streamlines, point: SurfacePoint): Segment[][] {
  const way = lines.field.at(point);
  const ahead = lines.trace(point, way);
  const junction = ahead.findIndex(({ to }) => to === ahead.at(-1)!.to);
  const isLoop = junction >= 0 && junction + 1 < ahead.length / 4;
  return isLoop ? [ahead.slice(junction + 1)] : [ahead, lines.trace(point, scale(way, -1))];
}

/** A curve sets out from the boundary only if the sine of its angle to that is above this. */
const STEEP = 0.2;

/** Plans the curve from each start, and both ways from those that are `twoWay`. */
export function planAlongFlow(
  field: DirectionField,
  starts: readonly StreamStart[],
  twoWay: ReadonlySet<StreamStart>,
): CutPlan {
  const { patch } = field;
  const lines = new Streamlines(field);
  const arrivals: Vec3[] = [];
  const fromBoundary = ({ point, spacing }: StreamStart): Segment[] => {
    const inward = inwardAt(field, point);
    const way = field.at(point, inward);
    // The curve that has come out here is the one that would have gone in.
    const isTaken = arrivals.some((end) => distance(end, positionOf(patch, point)) < 0.7 * spacing);
    if (isTaken || Math.abs(dot(way, inward)) < STEEP) return [];
    const curve = lines.trace(point, scale(way, Math.sign(dot(way, inward))));
    if (curve.length > 0) arrivals.push(positionOf(patch, endOf(curve.at(-1)!)));
    return curve;
  };
  const given = new Map(
    [...twoWay].flatMap((start) => curvesThrough(lines, start.point).map((curve) => [{ ...start }, curve] as const)),
  );
  const curveFrom = (start: StreamStart): Segment[] => {
    const { point, lead } = start;
    if (lead.length === 0) return fromBoundary(start);
    return lines.trace(point, unit(subtract(positionOf(patch, point), positionOf(patch, lead.at(-1)!))));
  };
  const plan = new CutPlan(patch);
  const all = [...starts.filter((start) => !twoWay.has(start)), ...given.keys()];
  planStreams(plan, all, (start) => ({ body: given.get(start) ?? curveFrom(start), tail: [] }));
  return plan;
}
