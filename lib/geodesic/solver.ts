// What every geodesic solver offers.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";
import type { Vec3 } from "../base/vector.ts";
import type { Patch } from "../mesh/patch.ts";
import { pieceOfEdge, type SurfacePoint } from "../mesh/point.ts";

/** A point from which distance is measured, or with `to` a segment within its face. */
export interface Source extends SurfacePoint {
  /** The weights of the segment's other end. */
  to?: Vec3;
  /** The distance at the source itself, not below zero. */
  offset?: number;
}

/** A straight piece of a curve, within one face. */
export interface Segment extends SurfacePoint {
  to: Vec3;
}

/** Where a solve may stop. Vertices past a bound hold too large a distance, or Infinity. */
export interface Bounds {
  /** Distances are wanted in every face that has a point this near. */
  distance?: number;
  /** Distances are wanted up to that of this face. */
  target?: number;
  /** Distances are wanted only in faces where they come near these values at the vertices, which must not change. */
  ceiling?: Float64Array;
}

function placesOfFinite(values: Float64Array): IntList {
  const places = new IntList(values.length + 1);
  const { items } = places;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    items[count] = i;
    count += +(values[i] < Infinity);
  }
  places.length = count;
  return places;
}

/** Distances over one patch, which grow outward from sources. */
export abstract class Front {
  /** The distance of each vertex from the nearest source so far, or Infinity. */
  readonly distances: Float64Array;
  #reached?: IntList = new IntList();

  constructor(readonly patch: Patch) {
    this.distances = new Float64Array(patch.vertexCount).fill(Infinity);
  }

  /** The vertices with a finite distance. */
  get reached(): IntList {
    return this.#reached ??= placesOfFinite(this.distances);
  }

  /** Says that distances have been written without `lower`. Their vertices are listed only if that is asked for. */
  protected forgetReached(): void {
    this.#reached = undefined;
  }

  /** Lowers the distances to those from `sources`. The work is confined to where they do become lower. */
  abstract add(sources: readonly Source[], bounds?: Bounds): void;

  /** Lowers the distances to those from the boundary. It may err by a fraction of an edge where fronts meet. */
  addBoundary(bounds?: Bounds): void {
    this.add(Array.from(this.patch.border, (h) => pieceOfEdge(h, 0, 1)), bounds);
  }

  /** Says that only `distances` and `reached` will be used from now on, so that other memory can serve again. */
  finish(): void {}

  /** Forgets all sources, at a cost that follows what they reached. */
  clear(): void {
    for (const vertex of this.reached.view()) this.distances[vertex] = Infinity;
    this.reached.length = 0;
  }

  /** Lowers one vertex's distance, and says whether it did. */
  protected lower(vertex: number, distance: number): boolean {
    const known = this.distances[vertex];
    if (!(distance < known)) return false;
    if (known === Infinity) this.#reached?.push(vertex);
    this.distances[vertex] = distance;
    return true;
  }

  /** The distance past which nothing more is wanted, given what is known so far. */
  protected limit({ distance = Infinity, target }: Bounds): number {
    if (target === undefined) return distance;
    const { corners } = this.patch;
    const at = (k: number): number => this.distances[corners[3 * target + k]];
    return Math.min(distance, Math.max(at(0), at(1), at(2)));
  }
}

/** A way to compute geodesic distance. */
export interface Solver {
  readonly name: string;
  /** Prepares to solve on a patch. */
  front(patch: Patch): Front;
}

/** The distance of each vertex of a patch from some sources. */
export function solve(solver: Solver, patch: Patch, sources: readonly Source[], bounds?: Bounds): Float64Array {
  checkInterrupt();
  const front = solver.front(patch);
  front.add(sources, bounds);
  front.finish();
  return front.distances;
}

/** The distance of each vertex of a patch from its boundary: good enough to measure by, but not to cut along. */
export function depthsOf(solver: Solver, patch: Patch, bounds?: Bounds): Float64Array {
  checkInterrupt();
  const front = solver.front(patch);
  front.addBoundary(bounds);
  front.finish();
  return front.distances;
}
