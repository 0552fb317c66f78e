// What an operator has at hand while it works on one region.
import { boundarySources } from "../geodesic/sampling.ts";
import { type Bounds, solve, type Solver, type Source } from "../geodesic/solver.ts";
import type { Vec3 } from "../mesh/data.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import { type BoundaryLoop, loopsOf } from "../mesh/loops.ts";
import { checkSize, type Mesh } from "../mesh/mesh.ts";
import type { Anchor } from "../mesh/nearest.ts";
import { vertexNormals } from "../mesh/normals.ts";
import { Patch } from "../mesh/patch.ts";
import { edgeLengthFor, longestEdge, refineFaces, trianglesFor } from "../mesh/refine.ts";
import { add, measureEdges, subtract } from "../mesh/vector.ts";
import type { Family } from "./family.ts";
import { parseLength } from "./language/check.ts";
import type { Length } from "./language/varying.ts";
import { perlin } from "./noise.ts";
import type { Placer } from "./placer.ts";
import type { Region } from "./region.ts";
import type { Metric } from "./tree.ts";

/** What all the regions of one step share. */
export interface Job {
  /** The operator's name, for errors. */
  caller: string;
  family: Family;
  solver: Solver;
  placer: Placer;
  /** The region as a user's function sees it. */
  regionOf(id: number): Region;
  /** The values of a user's field: computed the first time that the step runs, and remembered for later times. */
  recall(compute: () => Float64Array): Float64Array;
}

/** The fewest triangles with which a region is worked on, and how many edges must fit across it. */
const LEAST_TRIANGLES = 400, ACROSS = 2;

/** How many edges must fit in a cell of noise. */
export const EDGES_PER_CELL = 3;

/** Measures a patch between its vertices as noise moves them along their normals. The patch keeps its shape. */
function perturb(patch: Patch, { gain, cell, seed }: Metric): void {
  const { positions: p } = patch, noise = perlin(seed), moved = vertexNormals(patch, gain);
  for (let i = 0; i < moved.length; i += 3) {
    const offset = gain * noise(p[i] / cell, p[i + 1] / cell, p[i + 2] / cell);
    for (let k = i; k < i + 3; k++) moved[k] = p[k] + offset * moved[k];
  }
  patch.lengths = new Float32Array(patch.lengths.length);
  patch.euclidean = false;
  measureEdges({ positions: moved, corners: patch.corners }, patch.lengths, 0, patch.faceCount);
}

/** The radius of the largest geodesic disc in a patch. A closed surface counts as a disc of its area. */
export function inradiusOf(patch: Patch, solver: Solver): number {
  if (patch.border.length === 0) return Math.sqrt(patch.area / Math.PI);
  // A band that is one triangle wide has no inner vertex, but its area over its perimeter is half its width.
  return solve(solver, patch, boundarySources(patch)).reduce(
    (a, b) => b > a && b < Infinity ? b : a,
    patch.area / patch.perimeter,
  );
}

export class Workspace {
  readonly mesh: Mesh;
  /** The points that seeds have come to, so that they stay put while the region is refined. */
  readonly anchors: Map<string, Anchor[]> = new Map();
  readonly metric: Metric | undefined;
  #plain?: Patch;
  #patch?: Patch;
  #loops?: BoundaryLoop[];
  #inradius?: number;

  constructor(readonly job: Job, readonly id: number, readonly mayRefine: boolean = true) {
    const metric = job.family.tree.lineage(id).find((node) => node.metric)?.metric;
    this.mesh = job.family.mesh;
    this.metric = metric?.gain ? metric : undefined;
  }

  /** The region with the lengths that it has in space. */
  get plain(): Patch {
    return this.#plain ??= new Patch(this.mesh, this.job.family.tree.domain([this.id]));
  }

  /** The region in its own metric, with the same numbering. */
  get patch(): Patch {
    if (!this.metric) return this.plain;
    if (!this.#patch) perturb(this.#patch = new Patch(this.mesh, this.plain.domain), this.metric);
    return this.#patch;
  }

  get loops(): BoundaryLoop[] {
    return this.#loops ??= loopsOf(this.plain, this.job.family.tree.neighbourOf(this.id));
  }

  get inradius(): number {
    return this.#inradius ??= inradiusOf(this.plain, this.job.solver);
  }

  /** A length in model units. */
  length(length: Length): number {
    const [amount, unit] = parseLength(length)!;
    return unit === "%" ? amount / 100 * this.mesh.diagonal : unit === "r" ? amount * this.inradius : amount;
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
    this.#plain = this.#patch = this.#loops = undefined;
  }

  /**
   * Refines faces of the patch, by default all, to the longest edge that `sizeOf` gives for each, and says whether the
   * mesh changed. Nothing happens unless a face is too large by more than `slack`.
   */
  refine(sizeOf: number | ((face: number) => number), faces?: Iterable<number>, slack = 1): boolean {
    if (!this.mayRefine) return false;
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
    const forNoise = metric && this.metric ? this.metric.cell / EDGES_PER_CELL : Infinity;
    this.refine(
      Math.min(edgeLengthFor(area, Math.max(triangles, LEAST_TRIANGLES)), across, edge, forNoise),
      undefined,
      1.25,
    );
  }
}
