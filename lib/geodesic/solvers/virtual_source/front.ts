// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021), with windows that respect shadows.
//
// A window is a half-edge with a front that crosses it: the circle round a source that is unfolded into its plane, or
// the straight front of a line. Entering its face gives the third corner a distance, and windows on the two other edges.
// Each edge keeps only the window that is nearest at its midpoint, or three if it is long, which makes the method linear
// in time. It is exact on a plane.
//
// The work is done by the kernel, from front.kernel.ts. This file gives it the patch and reads its distances. The gain
// is in the four lanes: with one, WebAssembly is hardly quicker than JavaScript, since Deno checks its bounds too.
import { checkInterrupt } from "../../../base/interrupt.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { releaseArena, takeArena } from "../../../wasm/arena.ts";
import type { Bounds, Solver, Source } from "../../solver.ts";
import { apexX, apexY } from "../../unfold.ts";
import { KernelFront } from "../kernel_front.ts";
import { BINARY, type Kernel } from "./front.compiled.ts";
import * as layout from "./layout.ts";
import { Shapes } from "./shapes.ts";
import { offerSource } from "./sources.ts";

const { FLAT, MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE_FACES, PAGES, SADDLE } = layout;

/**
 * Within so many edges of the sources, where curves are small and a fault shows most, saddles are looked for.
 * Beyond that, all but a plane is taken to have them.
 */
const NEAR = 64;

/** A patch's area is estimated from so many faces. */
const SAMPLES = 256;

/** About the distance across a patch: the side of a square of its area. */
function sizeOf({ lengths, faceCount }: Patch): number {
  const count = Math.min(faceCount, SAMPLES);
  let area = 0;
  for (let i = 0; i < count; i++) {
    const h = 3 * Math.floor(i * faceCount / count);
    area += lengths[h] * apexY(apexX(lengths[h], lengths[h + 2], lengths[h + 1]), lengths[h + 2]) / 2;
  }
  return Math.sqrt(area * faceCount / count);
}

class VirtualSourceFront extends KernelFront {
  readonly #kernel: Kernel;
  readonly #places: layout.Places;
  readonly #shapes: Shapes;
  #size?: number;
  /** The worst shape that the fronts may have met. The end of a line casts a shadow, as a saddle does. */
  #shape = FLAT;
  #ceiling?: Float64Array;

  constructor(patch: Patch) {
    const places = layout.placesFor(patch.vertexCount, patch.faceCount);
    const arena = takeArena(places.end);
    // Lengths are scaled so that their squares fit in single precision.
    super(patch, arena, places.distances, 2 ** -Math.round(Math.log2(patch.lengths[0] || 1)));
    this.#places = places;
    this.#shapes = new Shapes(patch, 3 * PAGE_FACES);
    const kernel = this.#kernel = arena.kernel<Kernel>(BINARY);
    arena.onCall = (request) => request === MORE_MEMORY ? this.#grow() : this.#stage(request);
    arena.floats.fill(Infinity, places.distances / 4, places.ceiling / 4);
    kernel.setUpPages(places.distances, places.held, places.cooling, this.scale);
    kernel.setUpPlaces();
    kernel.setUpList(places.lowered, places.loweredEnd);
    this.#freeMemory();
  }

  #freeMemory(): void {
    this.#kernel.dropPages(this.#places.pages, this.#places.unused);
    this.#kernel.setMemoryEnd(this.arena.bytes);
    this.#kernel.setUpQueue();
  }

  #grow(): void {
    this.arena.grow();
    this.#kernel.setMemoryEnd(this.arena.bytes);
  }

  /** Hands the kernel a page's part of the patch. */
  #stage(page: number): void {
    checkInterrupt();
    const { twins, lengths, corners } = this.patch;
    const { ints, floats } = this.arena;
    const first = 3 * PAGE_FACES * page;
    const end = first + 3 * PAGE_FACES;
    if (this.#shape !== SADDLE) {
      if (this.#kernel.isWithin(NEAR)) this.#shape = Math.max(this.#shape, this.#shapes.ofRun(page));
      else if (!this.#shapes.isPlanar(page)) this.#shape = SADDLE;
      this.#kernel.setShape(this.#shape);
    }
    // The last page is filled up with faces that no window can enter.
    if (end > corners.length) ints.fill(-1, NEW_TWINS / 4, NEW_LENGTHS / 4).fill(0, NEW_CORNERS / 4, PAGES / 4);
    ints.set(twins.subarray(first, end), NEW_TWINS / 4);
    floats.set(lengths.subarray(first, end), NEW_LENGTHS / 4);
    ints.set(corners.subarray(first, end), NEW_CORNERS / 4);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    if (sources.length === 0) return;
    const { lengths } = this.patch;
    let length = 0;
    let nearest = Infinity;
    let segments = false;
    for (const { face, to, offset = 0 } of sources) {
      length += lengths[3 * face] / sources.length;
      nearest = Math.min(nearest, offset);
      segments ||= !!to;
    }
    if (segments) this.#shape = SADDLE;
    // The fronts of a line's segments lie close together, and may have far less than the patch's size to go.
    this.#start(nearest, length, segments ? 0 : (this.#size ??= sizeOf(this.patch)) / 4);
    for (const source of sources) offerSource(this.#kernel, lengths, this.scale, source);
    this.#propagate(bounds);
  }

  /** No edge counts as long here, which takes a quarter of the time. */
  override addBoundary(bounds: Bounds = {}): void {
    const { border, lengths } = this.patch;
    if (border.length === 0) return;
    let length = 0;
    for (let i = 0; i < border.length; i++) length += lengths[border[i]];
    this.#shape = SADDLE;
    this.#start(0, length / border.length, Infinity);
    for (let i = 0; i < border.length; i++) this.#kernel.offerWall(border[i]);
    this.#propagate(bounds);
  }

  /** Begins at the distance `nearest`, among edges of some length. Errors are weighed against `leastDistance` at least. */
  #start(nearest: number, edge: number, leastDistance: number): void {
    this.#kernel.startQueue(nearest * this.scale, layout.STEP * edge * this.scale);
    this.#kernel.setShape(this.#shape);
    this.#kernel.setLeastDistance(leastDistance * this.scale);
  }

  #propagate({ distance = Infinity, target, ceiling }: Bounds): void {
    const { scale } = this;
    const places = this.#places;
    if (ceiling && ceiling !== this.#ceiling) {
      const { floats } = this.arena;
      const first = places.ceiling / 4;
      for (let v = 0; v < ceiling.length; v++) floats[first + v] = ceiling[v] * scale;
      this.#ceiling = ceiling;
    }
    // A later solve runs over pages that are there already, and the next will want them too.
    const isFirst = this.reached.length === 0;
    const toCeiling = ceiling ? places.ceiling - places.distances : 0;
    this.#kernel.propagate(isFirst, toCeiling, ...this.stopsAt(target), distance * scale);
    this.readLowered(places.lowered, this.#kernel.takeLowered());
  }

  override finish(): void {
    releaseArena(this.arena);
  }

  override clear(): void {
    this.writeReached(Infinity);
    this.#freeMemory();
    this.#shape = FLAT;
    super.clear();
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
