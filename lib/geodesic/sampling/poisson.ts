// Poisson sampling by farthest points (Eldar et al., 1997). Each new point only lowers the distances near it, so the
// solves shrink as the points multiply.
import { checkInterrupt } from "../../base/interrupt.ts";
import { IntList } from "../../base/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pieceOfEdge, pointOnEdge, type SurfacePoint } from "../../mesh/point.ts";
import { Farthest } from "./farthest.ts";
import { relaxPoints } from "./relax.ts";
import { depthsOf, type Segment, type Solver } from "../solver.ts";
import { spreadInSpace } from "./spread.ts";

/** The boundary of a patch as sources. */
export function boundarySources(patch: Patch): Segment[] {
  const { border } = patch;
  const sources: Segment[] = [];
  for (let i = 0; i < border.length; i++) sources.push(pieceOfEdge(border[i], 0, 1));
  return sources;
}

export interface Sampling {
  /** Stop at this many points. */
  count?: number;
  /** Stop when no place is this far from all points: one length, or one for each vertex. */
  spacing?: number | Float64Array;
  /** Keep points this far from the boundary. Without it the boundary counts as a point, as in the paper. */
  margin?: number;
  /** From 0 to 1: picks the first point. Without it that is the point furthest from the boundary. */
  start?: number;
  /** Rounds of relaxation afterwards. */
  relax?: number;
  /** The points to take in place of one that has so much room, such as it and its mirror image. */
  orbitOf?(point: SurfacePoint, room: number, roomAt: (point: SurfacePoint) => number): SurfacePoint[];
}

export interface Samples {
  points: SurfacePoint[];
  /** The distance of each vertex from the nearest of them, unless they were relaxed. */
  distances?: Float64Array;
}

/**
 * The first points' solves are the largest. So where there will be `MANY` points, up to a third of them are chosen by
 * distance in space, and solved from all at once.
 */
const MANY = 400, MOST_EARLY = 512;

/** The vertex to begin with, or -1: the deepest, or one picked from those that are deep enough. */
function firstVertex(depth: Float64Array, caps: Float64Array, { spacing = 0, margin, start }: Sampling): number {
  const spacings = typeof spacing === "number" ? undefined : spacing;
  const deepest = new Farthest(depth, caps, spacings).find();
  if (deepest < 0 || start === undefined && depth[deepest] < Infinity) return deepest;
  const half = depth[deepest] / 2;
  const deep = new IntList();
  for (let v = 0; v < depth.length; v++) {
    if (depth[v] >= Math.max(half, margin ?? spacings?.[v] ?? spacing as number)) deep.push(v);
  }
  return deep.view()[Math.floor((start ?? 0) * deep.length)] ?? deepest;
}

/** Farthest points, of which up to `early` are chosen in space. If those may be too close together, it starts again. */
function sample(solver: Solver, patch: Patch, sampling: Sampling, early: number): Samples {
  const { count = Infinity, spacing = 0, margin, relax } = sampling;
  const spacings = typeof spacing === "number" ? undefined : spacing;
  const least = spacings ? 0 : spacing as number;
  // The boundary matters only as far as the early points will be apart.
  const reach = early > 0 && margin === undefined ? Math.sqrt(patch.area / early) : Infinity;
  const depth = depthsOf(solver, patch, { distance: reach });
  // A vertex's room is its distance from the points, but at most this.
  const caps = margin === undefined ? depth : depth.map((distance) => distance >= margin ? Infinity : 0);
  const first = firstVertex(depth, caps, sampling);
  const front = solver.front(patch);
  const { distances } = front;
  const pointAt = (vertex: number): SurfacePoint => pointOnEdge(patch.leaving[vertex], 0);
  const roomAt = (vertex: number): number => Math.min(distances[vertex], caps[vertex]);
  const roomNear = ({ face, weights }: SurfacePoint): number =>
    roomAt(patch.corners[3 * face + weights.indexOf(Math.max(...weights))]);

  const { vertices, gap } = spreadInSpace(patch, first, first < 0 ? 0 : early, least, caps);
  const points = vertices.map(pointAt);
  const farthest = new Farthest(distances, caps, spacings);
  if (points.length > 0) front.add(points);
  let vertex = points.length > 0 ? farthest.find() : first;
  while (vertex >= 0 && points.length < count && roomAt(vertex) >= (spacings?.[vertex] ?? least)) {
    checkInterrupt();
    const added = sampling.orbitOf?.(pointAt(vertex), roomAt(vertex), roomNear) ?? [pointAt(vertex)];
    points.push(...added);
    front.add(added);
    vertex = farthest.find();
  }
  front.finish();
  if (vertex >= 0 && roomAt(vertex) > Math.min(gap, reach)) return sample(solver, patch, sampling, 0);
  if (!relax) return { points, distances };
  return { points: relaxPoints(solver, patch, points, relax, (v) => !margin || caps[v] > 0, spacings) };
}

/** Points of a patch that are no nearer to each other than any vertex is to them. */
export function farthestPoints(solver: Solver, patch: Patch, sampling: Sampling): Samples {
  const { count, spacing = 0 } = sampling;
  const expected = typeof spacing === "number" && patch.euclidean ? count ?? patch.area / spacing ** 2 / 2 : 0;
  return sample(solver, patch, sampling, expected < MANY || sampling.orbitOf ? 0 : Math.min(expected / 3, MOST_EARLY));
}
