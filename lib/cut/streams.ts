// Integral curves as cuts. Curves that converge are joined, so that no hairline is left between them.
import { appendTo } from "../base/maps.ts";
import { cross, distance, dot, type Vec3 } from "../base/vector.ts";
import { straighten } from "../geodesic/paths/straighten.ts";
import { smoothed, Tracer } from "../geodesic/paths/trace.ts";
import type { Segment } from "../geodesic/solver.ts";
import type { Patch } from "../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";
import type { CutPlan } from "./plan.ts";

/** Where a curve begins, and the stripes on its two sides. */
export interface StreamStart {
  point: SurfacePoint;
  /** A straight lead up to `point`, for a curve that leaves a point seed, where the field has no direction. */
  lead: Segment[];
  left: number;
  right: number;
  /** How far apart the starts are. */
  spacing: number;
}

/** Over this many faces before a point that it ends at, a curve is made straight. */
const APPROACH = 10;

/** A segment with what is asked of it for each later one in its face: its end in space, and its line in weights. */
interface Drawn {
  segment: Segment;
  end: Vec3;
  line: Vec3;
}

/** Whether the line of one segment runs between the ends of another. */
function parts({ line }: Drawn, { segment }: Drawn): boolean {
  return dot(line, segment.weights) * dot(line, segment.to) < 0;
}

/** The curve from a start. Its `tail` leads to a goal, and joins no other on the way. */
export type CurveFrom = (start: StreamStart) => { body: Segment[]; tail: Segment[] };

/** Curves up some values, which end at the boundary, at a summit or at one of `goals`. */
export function curvesUphill(patch: Patch, values: Float64Array, goals: SurfacePoint[]): CurveFrom {
  const tracer = new Tracer(patch, values, goals);
  return ({ point }) => {
    const { curve, arrived } = tracer.trace(point);
    const bend = arrived ? Math.max(curve.length - APPROACH, 0) : curve.length;
    return { body: smoothed(patch, curve.slice(0, bend)), tail: straighten(patch, curve.slice(bend)) };
  };
}

/** Plans the cuts along the curve from each start. One that comes to another ends on it. */
export function planStreams(plan: CutPlan, starts: readonly StreamStart[], curveFrom: CurveFrom): void {
  const { patch } = plan;
  const drawn = new Map<number, Drawn[]>();
  for (const start of starts) {
    const { lead, left, right, spacing } = start;
    const { body, tail } = curveFrom(start);
    const whole = [...lead, ...body, ...tail];
    const kept: Drawn[] = [];
    for (const [i, segment] of whole.entries()) {
      const { face, weights, to } = segment;
      const own = { segment, end: positionOf(patch, { face, weights: to }), line: cross(weights, to) };
      const near = Math.min(0.2 * patch.lengths[longestEdge(patch.lengths, face)], 0.05 * spacing);
      const meets = (other: Drawn): boolean =>
        distance(other.end, own.end) < near || parts(other, own) && parts(own, other);
      const isFree = i < lead.length || i >= lead.length + body.length;
      const met = isFree ? undefined : drawn.get(face)?.find(meets);
      // Only the start of a curve says which stripes it divides: further on, other curves may have joined it.
      const sides = i < lead.length + 6 ? [left, right] : [];
      plan.add(met ? { ...segment, to: met.segment.to } : segment, ...sides);
      if (met) break;
      kept.push(own);
    }
    for (const own of kept) appendTo(drawn, own.segment.face, own);
  }
}
