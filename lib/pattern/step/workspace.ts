// What an operator has at hand while it works on one region.
import { formatPosition, parseLength } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { add, rangeOf, subtract, type Vec3 } from "../../base/vector.ts";
import { boundarySources } from "../../geodesic/sampling/poisson.ts";
import { type Bounds, solve, type Solver, type Source } from "../../geodesic/solver.ts";
import type { Anchor } from "../../mesh/anchor.ts";
import { type BoundaryLoop, loopsOf } from "../../mesh/loops.ts";
import { checkSize, type Frame, type Mesh } from "../../mesh/mesh.ts";
import { Patch } from "../../mesh/patch.ts";
import { edgeLengthFor, longestEdge, refineFaces, trianglesFor } from "../../mesh/refine.ts";
import type { Family } from "../history/family.ts";
import type { Found } from "../pins/sites.ts";
import type { Placer } from "../regions/placer.ts";
import type { Region } from "../regions/region.ts";
import type { Seed } from "../seeds/seed.ts";
import { lengthsIn, type Metric } from "./metric.ts";
import { callUser, type Length } from "./varying.ts";

/** What all the regions of one step share. */
export interface Job {
  /** The operator's name, for errors. */
  caller: string;
  family: Family;
  solver: Solver;
  placer: Placer;
  frame: Frame;
  attributes: ReadonlyMap<string, Float32Array>;
  /** The text of each seed, and a number for each function in one. A long path is slow to write out in every region. */
  keys: Map<object, string>;
  /** In a replay: what did not fit. */
  doubts: Set<string>;
  /** The region as a user's function sees it. */
  regionOf(id: number): Region;
  /** The values of a user's function: computed the first time that the step runs, and remembered for later times. */
  recall(compute: () => Float64Array): Float64Array;
}

/** The fewest triangles with which a region is worked on, and how many edges must fit across it. */
const LEAST_TRIANGLES = 400, ACROSS = 2;

/** How many edges must fit in a cell of noise. */
export const EDGES_PER_CELL = 3;

/** The radius of the largest geodesic disc in a patch. A closed surface counts as a disc of its area. */
export function inradiusOf(patch: Patch, solver: Solver): number {
  if (patch.border.length === 0) return Math.sqrt(patch.area / Math.PI);
  // A band that is one triangle wide has no inner vertex, but its area over its perimeter is half its width.
  return Math.max(patch.area / patch.perimeter, rangeOf(solve(solver, patch, boundarySources(patch)))[1]);
}

function exceeds(lengths: Float32Array, limit: number): boolean {
  for (let h = 0; h < lengths.length; h++) if (lengths[h] > limit) return true;
  return false;
}

/** How a workspace is set up. */
export interface Terms {
  mayRefine?: boolean;
  /** The step's own seeds, in the order in which they are written. What they come to is noted in `found`. */
  seeds?: readonly Seed[];
  /** In a replay: what the step found when it was recorded. */
  pins?: Found;
}

export class Workspace {
  readonly mesh: Mesh;
  /** The region, or the first of those that are worked on as one. */
  readonly id: number;
  readonly mayRefine: boolean;
  readonly pins?: Found;
  readonly found: Found = {};
  /** The points that seeds have come to, so that they stay put while the region is refined. */
  readonly anchors: Map<string, Anchor[]> = new Map();
  /** The distances from the last Poisson points that were found, until the mesh changes. */
  sampled?: Float64Array;
  /** How many faces had to be repaired in the region's metric. */
  repairs = 0;
  readonly #places = new Map<string, number>();
  #metric?: Metric;
  #plain?: Patch;
  #patch?: Patch;
  #loops?: BoundaryLoop[];

  constructor(readonly job: Job, readonly ids: readonly number[], { mayRefine = true, seeds = [], pins }: Terms = {}) {
    const { mesh, tree } = job.family, holders = ids.map((id) => tree.lineage(id).filter((node) => node.metric));
    this.mesh = mesh;
    this.id = ids[0];
    this.mayRefine = mayRefine;
    this.pins = pins;
    this.useMetric(holders[0].find((node) => holders.every((others) => others.includes(node)))?.metric);
    for (const key of seeds.map((seed) => this.keyOf(seed))) {
      if (!this.#places.has(key)) this.#places.set(key, this.#places.size);
    }
  }

  useMetric(metric?: Metric): void {
    this.#metric = metric && Object.keys(metric).length > 0 ? metric : undefined;
    this.#patch = this.sampled = undefined;
  }

  /** Text that is the same for equal seeds. */
  keyOf(seed: Seed): string {
    const { keys } = this.job,
      numbered = (part: object): string => keys.get(part) ?? keys.set(part, `${keys.size}`).get(part)!;
    if (!keys.has(seed)) {
      keys.set(
        seed,
        JSON.stringify(seed, (_, part) => typeof part === "function" ? numbered(part) : part),
      );
    }
    return keys.get(seed)!;
  }

  /** A seed's place among the step's own, or -1. */
  placeOf(seed: Seed): number {
    return this.#places.size === 0 ? -1 : this.#places.get(this.keyOf(seed)) ?? -1;
  }

  /** The region with the lengths that it has in space. */
  get plain(): Patch {
    return this.#plain ??= new Patch(this.mesh, this.job.family.tree.domain(this.ids));
  }

  /** The region in its own metric, with the same numbering. */
  get patch(): Patch {
    if (this.#metric && !this.#patch) {
      const lengths = lengthsIn(this, this.#metric);
      this.#patch = Object.assign(new Patch(this.mesh, this.plain.domain, this.plain), { lengths, euclidean: false });
    }
    return this.#patch ?? this.plain;
  }

  get loops(): BoundaryLoop[] {
    return this.#loops ??= loopsOf(this.plain, this.job.family.tree.neighbourOf(this.ids));
  }

  get inradius(): number {
    return this.found.inradius ??= this.pins?.inradius ?? inradiusOf(this.plain, this.job.solver);
  }

  /** The length that is "100%". */
  get diagonal(): number {
    return this.job.frame.diagonal;
  }

  /** A length in model units. */
  length(length: Length): number {
    const [amount, unit] = parseLength(length)!;
    return unit === "%" ? amount / 100 * this.diagonal : unit === "r" ? amount * this.inradius : amount;
  }

  /** A place in words, for errors. */
  where(position: Vec3): string {
    return `at ${formatPosition(position, this.diagonal)} in region ${this.id}`;
  }

  /**
   * Values from a user's function, which `compute` reaches through `call`. The function may use other designs, which
   * moves the mesh, so `compute` must work on copies.
   */
  ask(compute: (call: (position: Vec3, evaluate: () => number) => number) => Float64Array): Float64Array {
    const { caller, family, recall } = this.job;
    return recall(() => {
      const moves = family.moves,
        values = compute((position, evaluate) => callUser(caller, () => this.where(position), evaluate));
      family.resume();
      if (family.moves !== moves) this.refresh();
      return values;
    });
  }

  toModel(position: Vec3): Vec3 {
    return add(position, this.mesh.origin);
  }

  fromModel(position: Vec3): Vec3 {
    return subtract(position, this.mesh.origin);
  }

  solve(sources: readonly Source[], bounds?: Bounds): Float64Array {
    return solve(this.job.solver, this.patch, sources, bounds);
  }

  error(message: string): DecoSurfError {
    return new DecoSurfError(`${this.job.caller}: ${message}`);
  }

  /** To be called when the mesh has changed. */
  refresh(): void {
    this.#plain =
      this.#patch =
      this.#loops =
      this.sampled =
        undefined;
  }

  /**
   * Refines faces of the patch, by default all, to the longest edge that `sizeOf` gives for each, and says whether the
   * mesh changed. Nothing happens unless a face is too large by more than `slack`.
   */
  refine(sizeOf: number | ((face: number) => number), faces?: Iterable<number>, slack = 1): boolean {
    if (!this.mayRefine) return false;
    if (typeof sizeOf === "number" && !exceeds(this.plain.lengths, slack * sizeOf)) return false;
    const { lengths } = this.mesh, meshFaces = this.plain.faces, coarse: number[] = [], sizes: number[] = [];
    let needed = false, triangles = this.mesh.faceCount;
    const consider = (face: number): void => {
      const size = Math.max(typeof sizeOf === "number" ? sizeOf : sizeOf(face), 8 * this.mesh.resolution);
      const longest = lengths[longestEdge(lengths, meshFaces[face])];
      if (!(longest > size)) return;
      coarse.push(meshFaces[face]), sizes.push(size);
      needed ||= longest > slack * size;
      triangles += trianglesFor(this.mesh, meshFaces[face], size);
    };
    if (faces) { for (const face of faces) consider(face); }
    else for (let face = 0; face < meshFaces.length; face++) consider(face);
    if (!needed) return false;
    checkSize(triangles);
    refineFaces(this.mesh, coarse, sizes);
    this.refresh();
    return true;
  }

  /** Refines the whole region enough for its own shape and metric, for `triangles` in all, and for edges of `edge`. */
  prepare({ triangles = 0, edge = Infinity, metric = true } = {}): void {
    if (!this.mayRefine) return;
    const { area, perimeter, faceCount } = this.plain;
    // A hairline would need millions of triangles to have some across it, and no pattern would show there.
    const across = Math.max(2 * area / perimeter / ACROSS, edgeLengthFor(area, 4 * faceCount + 4000));
    const forNoise = metric && this.#metric?.noise ? this.#metric.noise.cell / EDGES_PER_CELL : Infinity;
    this.refine(
      Math.min(edgeLengthFor(area, Math.max(triangles, LEAST_TRIANGLES)), across, edge, forNoise),
      undefined,
      1.25,
    );
  }
}
