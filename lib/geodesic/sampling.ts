// Poisson sampling by farthest points (Eldar et al., 1997). Each new point only lowers the distances near it, so the
// solves shrink as the points multiply.
import { Heap, IntList } from "../mesh/lists.ts";
import type { Patch } from "../mesh/patch.ts";
import { pieceOfEdge, pointOnEdge, type SurfacePoint } from "../mesh/point.ts";
import { relaxPoints } from "./relax.ts";
import { spreadInSpace } from "./spread.ts";
import { type Front, type Segment, solve, type Solver } from "./solver.ts";

/** The boundary of a patch as sources. */
export function boundarySources(patch: Patch): Segment[] {
  const { border } = patch, sources: Segment[] = [];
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
}

const BLOCK = 128;

/** Finds the largest of values that only ever fall: a heap holds an upper bound for each block of them. */
class Farthest {
  readonly #blocks = new Heap<number>();

  /** With `units`, each value counts as a multiple of its unit. */
  constructor(
    readonly values: Float64Array,
    readonly allowed: (vertex: number) => boolean,
    readonly units?: Float64Array,
  ) {
    for (let first = 0; first < values.length; first += BLOCK) this.#blocks.push(-Infinity, first);
  }

  /** The allowed vertex with the largest value above zero, or -1. */
  find(): number {
    const { values, units } = this, blocks = this.#blocks;
    while (blocks.size > 0) {
      const first = blocks.pop(), end = Math.min(first + BLOCK, values.length);
      let best = -1, largest = 0;
      for (let v = first; v < end; v++) {
        const value = units ? values[v] / units[v] : values[v];
        if (value > largest && this.allowed(v)) {
          largest = value;
          best = v;
        }
      }
      if (best < 0) continue;
      const wins = -largest <= blocks.least;
      blocks.push(-largest, first);
      if (wins) return best;
    }
    return -1;
  }
}

/**
 * The first points' solves are the largest. So where there will be `MANY` points, up to a third of them are chosen by
 * distance in space, and solved from all at once.
 */
const MANY = 400, MOST_EARLY = 512;

/** Adds farthest points to a front, from `first` on. Returns null if some chosen in space may be too close together. */
function sample(
  front: Front,
  first: number,
  early: number,
  { count = Infinity, spacing = 0 }: Sampling,
  allowed: (vertex: number) => boolean,
): SurfacePoint[] | null {
  const { patch, distances } = front, spacings = typeof spacing === "number" ? undefined : spacing;
  const pointAt = (vertex: number): SurfacePoint => pointOnEdge(patch.leaving[vertex], 0);
  const { vertices, gap } = spreadInSpace(
    patch,
    first,
    early,
    spacings ? Infinity : spacing as number,
    distances,
    allowed,
  );
  const points = vertices.map(pointAt), farthest = new Farthest(distances, allowed, spacings);
  if (points.length > 0) front.add(points);
  let vertex = points.length > 0 ? farthest.find() : first;
  while (vertex >= 0 && points.length < count && distances[vertex] >= (spacings?.[vertex] ?? spacing as number)) {
    points.push(pointAt(vertex));
    front.add(points.slice(-1));
    vertex = farthest.find();
  }
  return vertex >= 0 && distances[vertex] > gap ? null : points;
}

/** Points of a patch that are no nearer to each other than any vertex is to them. */
export function farthestPoints(solver: Solver, patch: Patch, sampling: Sampling): SurfacePoint[] {
  const { count, spacing = 0, margin, start, relax = 0 } = sampling, front = solver.front(patch);
  const spacings = typeof spacing === "number" ? undefined : spacing,
    spacingAt = (v: number): number => spacings?.[v] ?? spacing as number;
  if (margin === undefined) front.add(boundarySources(patch));
  const depth = margin === undefined ? front.distances : solve(solver, patch, boundarySources(patch));
  const allowed = (v: number): boolean => margin === undefined || depth[v] >= margin;
  let first = new Farthest(depth, allowed, spacings).find();
  if (first >= 0 && (start !== undefined || depth[first] === Infinity)) {
    const half = depth[first] / 2, deep = new IntList();
    for (let v = 0; v < depth.length; v++) if (depth[v] >= Math.max(half, margin ?? spacingAt(v))) deep.push(v);
    first = deep.view()[Math.floor((start ?? 0) * deep.length)] ?? first;
  }
  const expected = first < 0 || spacings || !patch.euclidean ? 0 : count ?? patch.area / spacingAt(0) ** 2 / 2;
  let points = sample(front, first, expected < MANY ? 0 : Math.min(expected / 3, MOST_EARLY), sampling, allowed);
  if (!points) {
    front.clear();
    if (margin === undefined) front.add(boundarySources(patch));
    points = sample(front, first, 0, sampling, allowed)!;
  }
  front.finish();
  return relax ? relaxPoints(solver, patch, points, relax, allowed, spacings) : points;
}
