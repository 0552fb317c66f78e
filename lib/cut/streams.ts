// Integral curves as cuts. Curves that converge are joined, so that no hairline is left between them.
import { cross, distance, dot, type Vec3 } from "../base/vector.ts";
import { straighten } from "../geodesic/paths/straighten.ts";
import { smoothed, Tracer } from "../geodesic/paths/trace.ts";
import type { Segment } from "../geodesic/solver.ts";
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

function crosses(a: Segment, b: Segment): boolean {
  const parts = (line: Segment, other: Segment): boolean => {
    const normal = cross(line.weights, line.to);
    return dot(normal, other.weights) * dot(normal, other.to) < 0;
  };
  return parts(a, b) && parts(b, a);
}

/** Plans the cuts uphill from each start. A curve ends at the boundary, at a summit, at one of `goals` or on another. */
export function planStreams(
  plan: CutPlan,
  values: Float64Array,
  starts: readonly StreamStart[],
  goals: SurfacePoint[],
): void {
  const { patch } = plan, tracer = new Tracer(patch, values, goals), drawn = new Map<number, Segment[]>();
  for (const { point, lead, left, right, spacing } of starts) {
    const { curve, arrived } = tracer.trace(point),
      bend = arrived ? Math.max(curve.length - APPROACH, 0) : curve.length;
    const body = smoothed(patch, curve.slice(0, bend)),
      whole = [...lead, ...body, ...straighten(patch, curve.slice(bend))];
    let i = 0;
    for (; i < whole.length; i++) {
      const segment = whole[i], { face } = segment, at = (weights: Vec3): Vec3 => positionOf(patch, { face, weights });
      const near = Math.min(0.2 * patch.lengths[longestEdge(patch.lengths, face)], 0.05 * spacing);
      const free = i < lead.length || i >= lead.length + body.length, others = drawn.get(face) ?? [];
      const met = free
        ? undefined
        : others.find((other) => distance(at(other.to), at(segment.to)) < near || crosses(other, segment));
      // Only the start of a curve says which stripes it divides: further on, other curves may have joined it.
      const sides = i < lead.length + 6 ? [left, right] : [];
      plan.add(met ? { ...segment, to: met.to } : segment, ...sides);
      if (met) break;
    }
    for (const segment of whole.slice(0, i)) drawn.set(segment.face, [...drawn.get(segment.face) ?? [], segment]);
  }
}
