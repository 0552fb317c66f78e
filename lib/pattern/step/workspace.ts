// What an operator has at hand while it works on one region.
import { formatPosition, parseLength } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import { contains } from "../../base/plain_data.ts";
import { add, clamp, subtract, type Vec3 } from "../../base/vector.ts";
import type { DirectionField } from "../../geodesic/flow/direction_field.ts";
import { solveOrRecall } from "../../geodesic/recent_solves.ts";
import type { Source } from "../../geodesic/solver.ts";
import type { Anchor } from "../../mesh/anchor.ts";
import { patchesOf } from "../../mesh/kept_patches.ts";
import { type BoundaryLoop, loopsOf } from "../../mesh/loops.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { Patch } from "../../mesh/patch.ts";
import { edgeLengthFor, longestEdge, refineFaces, trianglesFor } from "../../mesh/refine.ts";
import { callUser } from "../arguments/callback.ts";
import type { Heading } from "../arguments/heading.ts";
import { flatSeeds } from "../arguments/signature.ts";
import type { Length } from "../arguments/varying.ts";
import type { Evaluated, FieldData } from "../fields/field.ts";
import { fieldKindOf } from "../fields/parts.ts";
import type { Pins } from "../pins/pins.ts";
import { inradiusOf } from "../regions/inradius.ts";
import { EDGES_PER_CELL, lengthsIn, type Metric } from "../regions/metric.ts";
import type { Seed, Seeds } from "../seeds/seed.ts";
import type { Site } from "../seeds/site.ts";
import { type Seam, seamOf } from "../symmetry/seam.ts";
import type { StepContext } from "./context.ts";
import { Flows } from "./flows.ts";
import type { Estimate } from "./limits.ts";
import { SiteFinder } from "./site_finder.ts";

/** The fewest triangles with which a region is worked on. One that is small on the model is seen less closely. */
const LEAST_TRIANGLES = 400;
const LEAST_IF_SMALL = 100;
/** A region is small if its least triangles would have edges shorter than this share of the diagonal. */
const SMALL_EDGE = 0.006;
/** How many edges must fit across a region. */
const ACROSS = 2;
/** The largest height, radius or walk, in diagonals. */
const LARGEST_SIZE = 1000;

function exceeds(lengths: Float32Array, limit: number): boolean {
  for (let h = 0; h < lengths.length; h++) if (lengths[h] > limit) return true;
  return false;
}

export class Workspace {
  readonly mesh: Mesh;
  /** The region, or the first of those that are worked on as one. */
  readonly id: number;
  readonly mayRefine: boolean;
  /** A cache for `voronoi`: the distances from the last Poisson points that were found, until the mesh changes. */
  sampled?: Float64Array;
  readonly flows: Flows = new Flows(this);
  /** Under a symmetry, if the region is its own image. */
  readonly seam?: Seam;
  readonly #seeds: Seed[];
  /** The first message that `warn` was given. */
  warning?: string;
  readonly #finder: SiteFinder;
  #metric?: Metric;
  /** How many faces had to be repaired in the metric. */
  #repairs = 0;
  #inradius?: number;
  #plain?: Patch;
  #patch?: Patch;
  #loops?: BoundaryLoop[];

  /** `seeds` are the step's own, whose sites are pinned. */
  constructor(
    readonly context: StepContext,
    readonly ids: readonly number[],
    seeds: Seeds = [],
    pinned: Pins | undefined = context.pins?.get(ids[0]),
  ) {
    const { mesh, tree } = context.family;
    this.mesh = mesh;
    this.id = ids[0];
    this.mayRefine = context.mayRefine;
    this.#inradius = pinned?.inradius;
    this.seam = seamOf(this);
    this.#seeds = flatSeeds(context.caller, seeds);
    this.#finder = new SiteFinder(this, this.#seeds, pinned?.seeds);
    // Regions that are worked on as one have the nearest metric that they share.
    const holders = ids.map((id) => tree.lineage(id).filter((node) => node.metric));
    this.useMetric(holders[0].find((node) => holders.every((others) => others.includes(node)))?.metric);
  }

  useMetric(metric?: Metric): void {
    this.#metric = metric && Object.keys(metric).length > 0 ? metric : undefined;
    this.#patch = undefined;
    this.sampled = undefined;
  }

  /** The points and lines of some seeds, in the order given. A symmetry moves and repeats points, unless `asGiven`. */
  sites(seeds: Seeds, asGiven = false): Site[] {
    return this.#finder.sites(seeds, asGiven);
  }

  /** The triangles that the region needs for some seeds. */
  trianglesFor(seeds: Seeds): number {
    return this.#finder.trianglesFor(seeds);
  }

  /** A seed's points, which `find` is asked for only once. They stay where they are while the region is refined. */
  anchored(seed: Seed, find: () => Anchor[]): Site[] {
    return this.#finder.anchored(seed, find);
  }

  /** A field on the region's patch. Values above `reach` may be left at Infinity. */
  evaluate(field: FieldData, reach?: number): Evaluated {
    const evaluate = (): Evaluated => fieldKindOf(field).evaluate(this, { ...field }, reach);
    return this.context.echo?.agreed(this, field, evaluate) ?? evaluate();
  }

  /** A flow, or any other heading, on `plain`. */
  flow(heading: Heading): DirectionField {
    return this.flows.on(heading);
  }

  /** A field's period, if it has one. */
  period(field: FieldData): number | undefined {
    return fieldKindOf(field).period(this, { ...field });
  }

  /** The seeds and lengths that have been asked for, as pins; what did not fit in a replay; and the metric's repairs. */
  report(): { pins: Pins; mismatches: string[]; repairs: number } {
    const { seeds, mismatches } = this.#finder.report();
    return { pins: { inradius: this.#inradius, seeds }, mismatches, repairs: this.#repairs };
  }

  /** The region with the lengths that it has in space. */
  get plain(): Patch {
    return this.#plain ??= patchesOf(this.mesh).of(this.context.family.tree.domain(this.ids));
  }

  /** The region in its own metric, with the same numbering. */
  get patch(): Patch {
    if (this.#metric && !this.#patch) {
      const { lengths, repairs } = lengthsIn(this, this.#metric);
      this.#repairs = repairs;
      this.#patch = Object.assign(new Patch(this.mesh, this.plain.domain, this.plain), { lengths, euclidean: false });
    }
    return this.#patch ?? this.plain;
  }

  get loops(): BoundaryLoop[] {
    return this.#loops ??= loopsOf(this.plain, this.context.family.tree.neighbourOf(this.ids));
  }

  get inradius(): number {
    return this.#inradius ??= inradiusOf(this.plain, this.context.solver);
  }

  /** The length that is "100%". */
  get diagonal(): number {
    return this.context.frame.diagonal;
  }

  /** A length in model units. */
  length(length: Length): number {
    const [amount, unit] = parseLength(length)!;
    return unit === "%" ? amount / 100 * this.diagonal : unit === "r" ? amount * this.inradius : amount;
  }

  /** The same for a size, such as a height, which cannot sensibly be many times the model's. `name` is its option. */
  size(name: string, length: Length): number {
    const size = this.length(length);
    if (Math.abs(size) <= LARGEST_SIZE * this.diagonal) return size;
    const diagonal = +this.diagonal.toPrecision(3);
    throw this.error(
      `${name} is ${length}, over ${LARGEST_SIZE} times the model's diagonal of ${diagonal}. Give less.`,
    );
  }

  /** Refuses what an operator is about to make, if that is too much here, or with the regions that are still to come. */
  expect(estimate: Estimate): void {
    // Seeds at given positions are in some regions only.
    const isPlaced = contains(this.#seeds, (part) => "near" in part || "points" in part || "vertex" in part);
    this.context.expect(this.id, estimate, !isPlaced);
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
    const { caller, family } = this.context;
    return this.context.recall(() => {
      const moves = family.moves;
      const values = compute((position, evaluate) => callUser(caller, () => this.where(position), evaluate));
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

  solve(sources: readonly Source[], reach?: number): Float64Array {
    return solveOrRecall(this.context.solver, this.patch, sources, reach);
  }

  /** Tells the user of something that a seed or a field has had to leave out. */
  warn(message: string): void {
    this.warning ??= message;
  }

  error(message: string): DecoSurfError {
    return new DecoSurfError(`${this.context.caller}: ${message}`);
  }

  /** To be called when the mesh has changed. */
  refresh(): void {
    this.#plain = undefined;
    this.#patch = undefined;
    this.#loops = undefined;
    this.sampled = undefined;
  }

  /**
   * Refines faces of the patch, by default all, to the longest edge that `sizeOf` gives for each, and says whether the
   * mesh changed. Nothing happens unless a face is too large by more than `slack`.
   */
  refine(sizeOf: number | ((face: number) => number), faces?: Iterable<number>, slack = 1): boolean {
    checkInterrupt();
    if (!this.mayRefine) return false;
    if (typeof sizeOf === "number" && !exceeds(this.plain.lengths, slack * sizeOf)) return false;
    const { lengths } = this.mesh;
    const meshFaces = this.plain.faces;
    const coarse: number[] = [];
    const sizes: number[] = [];
    let needed = false;
    let triangles = 0;
    const consider = (face: number): void => {
      const size = Math.max(typeof sizeOf === "number" ? sizeOf : sizeOf(face), 8 * this.mesh.resolution);
      const longest = lengths[longestEdge(lengths, meshFaces[face])];
      if (!(longest > size)) return;
      coarse.push(meshFaces[face]);
      sizes.push(size);
      needed ||= longest > slack * size;
      triangles += trianglesFor(this.mesh, meshFaces[face], size);
    };
    for (const face of faces ?? []) consider(face);
    for (let face = 0; !faces && face < meshFaces.length; face++) consider(face);
    if (!needed) return false;
    this.context.expect(this.id, { triangles }, typeof sizeOf === "number");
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
    const forShape = clamp(
      SMALL_EDGE * this.diagonal,
      edgeLengthFor(area, LEAST_TRIANGLES),
      edgeLengthFor(area, LEAST_IF_SMALL),
    );
    this.refine(Math.min(edgeLengthFor(area, triangles), forShape, across, edge, forNoise), undefined, 1.25);
  }
}
