// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021).
//
// A window is a half-edge with the source unfolded into its frame, and the distance already travelled to reach that
// source. Entering its face gives the third corner a distance, and a window on each of the two other edges. Where the
// source is hidden behind an end of the half-edge, the way bends round that end. Each edge keeps only the window that is
// nearest at its midpoint, which makes the method linear in time, and exact on a plane.
//
// The work is done by the kernel in windows/. This file gives it the patch and the sources, and reads its distances.
import { checkInterrupt } from "../../../base/interrupt.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { clamp } from "../../../base/vector.ts";
import { releaseArena, takeArena } from "../../../wasm/arena.ts";
import { compile } from "../../../wasm/compile.ts";
import { KernelFront } from "../kernel_front.ts";
import { Saddles } from "./saddles.ts";
import type { Bounds, Solver, Source } from "../../solver.ts";
import { apexX, apexY } from "../../unfold.ts";
import crossingText from "./crossing.kernel.ts" with { type: "text" };
import frontText from "./front.kernel.ts" with { type: "text" };
import * as layout from "./layout.ts";
import pagesText from "./pages.kernel.ts" with { type: "text" };
import queueText from "./queue.kernel.ts" with { type: "text" };

type Kernel =
  & typeof import("./crossing.kernel.ts")
  & typeof import("./front.kernel.ts")
  & typeof import("./pages.kernel.ts")
  & typeof import("./queue.kernel.ts");

const { MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE_FACES, PAGES } = layout;

/** Within so many edges of the sources, where curves are small and a fault shows most, saddles are looked for. */
const NEAR = 64;

let module: WebAssembly.Module | undefined;

/** The distance of (x, y) from the segment from the origin to (ux, uy). */
function gapFrom(ux: number, uy: number, x: number, y: number): number {
  const square = ux * ux + uy * uy, t = square > 0 ? clamp((x * ux + y * uy) / square, 0, 1) : 0;
  const dx = x - t * ux, dy = y - t * uy;
  return Math.sqrt(dx * dx + dy * dy);
}

class VirtualSourceFront extends KernelFront {
  readonly #kernel: Kernel;
  readonly #places: layout.Places;
  readonly #saddles: Saddles;
  /** Whether this solve is known to have met no saddle. */
  #plain = false;
  #ceiling?: Float64Array;

  constructor(patch: Patch) {
    const places = layout.placesFor(patch.vertexCount, patch.faceCount), arena = takeArena(places.end);
    // Lengths are scaled so that their squares fit in single precision.
    super(patch, arena, places.distances, 4, 2 ** -Math.round(Math.log2(patch.lengths[0] || 1)));
    this.#places = places;
    this.#saddles = new Saddles(patch, 3 * PAGE_FACES);
    const kernel = this.#kernel = arena.kernel<Kernel>(
      module ??= compile([pagesText, queueText, crossingText, frontText], layout),
    );
    arena.onCall = (request) => request === MORE_MEMORY ? this.#grow() : this.#stage(request);
    arena.floats.fill(Infinity, places.distances / 4, places.ceiling / 4);
    kernel.setUpPages(places.distances, places.held, places.cooling, this.scale);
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
    const { twins, lengths, corners } = this.patch, { ints, floats } = this.arena;
    const first = 3 * PAGE_FACES * page, end = first + 3 * PAGE_FACES;
    if (this.#plain && (!this.#kernel.isWithin(NEAR) || this.#saddles.inRun(page))) {
      this.#plain = false;
      this.#kernel.expectSaddles(1);
    }
    // The last page is filled up with faces that no window can enter.
    if (end > corners.length) ints.fill(-1, NEW_TWINS / 4, NEW_LENGTHS / 4).fill(0, NEW_CORNERS / 4, PAGES / 4);
    ints.set(twins.subarray(first, end), NEW_TWINS / 4);
    floats.set(lengths.subarray(first, end), NEW_LENGTHS / 4);
    ints.set(corners.subarray(first, end), NEW_CORNERS / 4);
  }

  override add(sources: readonly Source[], { distance = Infinity, target, ceiling }: Bounds = {}): void {
    if (sources.length === 0) return;
    const { lengths, vertexCount } = this.patch, { scale } = this, places = this.#places;
    let length = 0, nearest = Infinity, segments = false;
    for (const { face, to, offset = 0 } of sources) {
      length += lengths[3 * face] / sources.length;
      nearest = Math.min(nearest, offset);
      segments ||= !!to;
    }
    this.#kernel.startQueue(nearest * scale, layout.STEP * length * scale);
    // A later solve runs over pages that are there already, and the next will want them too.
    const isFirst = this.#plain = this.reached.length === 0;
    this.#kernel.expectSaddles(+!isFirst);
    for (const source of sources) this.#start(source);
    if (ceiling && ceiling !== this.#ceiling) {
      const { floats } = this.arena, first = places.ceiling / 4;
      for (let v = 0; v < vertexCount; v++) floats[first + v] = ceiling[v] * scale;
      this.#ceiling = ceiling;
    }
    const toCeiling = ceiling ? places.ceiling - places.distances : 0;
    this.#kernel.propagate(+segments, +isFirst, toCeiling, ...this.stopsAt(target), distance * scale);
    this.readLowered(places.lowered, this.#kernel.takeLowered());
  }

  /** Gives the corners of a source's face their distances, and opens a window on each edge. */
  #start({ face, weights, to = weights, offset = 0 }: Source): void {
    const { lengths } = this.patch, { scale } = this, travelled = offset * scale;
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3, c = (a + 2) % 3, h = 3 * face + a;
      const length = lengths[h] * scale, side = lengths[3 * face + c] * scale;
      const cx = apexX(length, side, lengths[3 * face + b] * scale), cy = apexY(cx, side);
      const x = weights[b] * length + weights[c] * cx, y = weights[c] * cy;
      const ux = to[b] * length + to[c] * cx - x, uy = to[c] * cy - y;
      const atStart = weights[a] === 1 || to[a] === 1 ? travelled : travelled + gapFrom(ux, uy, -x, -y);
      const distance = travelled + gapFrom(ux, uy, length / 2 - x, -y);
      // The window is in the frame of the twin, which is this one turned round.
      const sx = (length - x) * length, sy = -y * length;
      this.#kernel.offer(h, atStart, distance, sx, sy, travelled, -ux * length, -uy * length);
    }
  }

  override finish(): void {
    releaseArena(this.arena);
  }

  override clear(): void {
    this.writeReached(Infinity);
    this.#freeMemory();
    super.clear();
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
