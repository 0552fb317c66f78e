// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021).
//
// A window is a half-edge with the source unfolded into its frame, and the distance already travelled to reach that
// source. Entering its face gives the third corner a distance, and a window on each of the two other edges. Where the
// source is hidden behind an end of the half-edge, the way bends round that end. Each edge keeps only the window that is
// nearest at its midpoint, which makes the method linear in time, and exact on a plane.
//
// The work is done by the kernel in windows/. This file gives it the patch and the sources, and reads its distances.
import type { Patch } from "../mesh/patch.ts";
import { clamp } from "../mesh/vector.ts";
import { type Arena, releaseArena, takeArena } from "../wasm/arena.ts";
import { compile } from "../wasm/compile.ts";
import { Saddles } from "./saddles.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { apexX, apexY } from "./unfold.ts";
import crossingText from "./windows/crossing.kernel.ts" with { type: "text" };
import frontText from "./windows/front.kernel.ts" with { type: "text" };
import * as layout from "./windows/layout.ts";
import pagesText from "./windows/pages.kernel.ts" with { type: "text" };
import queueText from "./windows/queue.kernel.ts" with { type: "text" };

type Kernel =
  & typeof import("./windows/crossing.kernel.ts")
  & typeof import("./windows/front.kernel.ts")
  & typeof import("./windows/pages.kernel.ts")
  & typeof import("./windows/queue.kernel.ts");

const { BATCH, CHUNK, MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE, PAGE_FACES, PAGES } = layout;

/** Within so many edges of the sources, where curves are small and a fault shows most, saddles are looked for. */
const NEAR = 64;

let module: WebAssembly.Module | undefined;

/** The distance of (x, y) from the segment from the origin to (ux, uy). */
function gapFrom(ux: number, uy: number, x: number, y: number): number {
  const square = ux * ux + uy * uy, t = square > 0 ? clamp((x * ux + y * uy) / square, 0, 1) : 0;
  const dx = x - t * ux, dy = y - t * uy;
  return Math.sqrt(dx * dx + dy * dy);
}

class VirtualSourceFront extends Front {
  readonly #arena: Arena;
  readonly #kernel: Kernel;
  /** What lengths are multiplied by in the kernel, so that their squares fit in single precision. */
  readonly #scale: number;
  /** Places in the arena. The distances end with one that stays infinite. */
  readonly #distancesAt: number;
  readonly #ceilingAt: number;
  readonly #loweredAt: number;
  readonly #unusedAt: number;
  readonly #saddles: Saddles;
  /** Whether this solve is known to have met no saddle. */
  #plain = false;
  #ceiling?: Float64Array;

  constructor(patch: Patch) {
    super(patch);
    const { vertexCount, faceCount } = patch, pages = Math.ceil(faceCount / PAGE_FACES);
    this.#saddles = new Saddles(patch, 3 * PAGE_FACES);
    this.#scale = 2 ** -Math.round(Math.log2(patch.lengths[0] || 1));
    this.#distancesAt = PAGES + 16 * pages;
    this.#ceilingAt = this.#distancesAt + 4 * (vertexCount + 1);
    this.#loweredAt = this.#ceilingAt + 4 * vertexCount;
    const loweredEnd = this.#loweredAt + 4 * ((vertexCount >> 2) + 2 * BATCH);
    this.#unusedAt = CHUNK * Math.ceil(loweredEnd / CHUNK);
    const arena = this.#arena = takeArena(this.#unusedAt + pages * PAGE + 8 * faceCount + (1 << 20));
    const kernel = this.#kernel = arena.kernel<Kernel>(
      module ??= compile([pagesText, queueText, crossingText, frontText], layout),
    );
    arena.onCall = (request) => request === MORE_MEMORY ? this.#grow() : this.#stage(request);
    arena.floats.fill(Infinity, this.#distancesAt / 4, this.#ceilingAt / 4);
    kernel.setUpPages(this.#distancesAt, PAGES + 4 * pages, PAGES + 12 * pages, this.#scale);
    kernel.setUpList(this.#loweredAt, loweredEnd);
    this.#freeMemory();
  }

  #freeMemory(): void {
    this.#kernel.dropPages(Math.ceil(this.patch.faceCount / PAGE_FACES), this.#unusedAt);
    this.#kernel.setMemoryEnd(this.#arena.bytes);
    this.#kernel.setUpQueue();
  }

  #grow(): void {
    this.#arena.grow();
    this.#kernel.setMemoryEnd(this.#arena.bytes);
  }

  /** Hands the kernel a page's part of the patch. */
  #stage(page: number): void {
    const { twins, lengths, corners } = this.patch, { ints, floats } = this.#arena;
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
    const { lengths, corners, vertexCount } = this.patch, scale = this.#scale;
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
      const { floats } = this.#arena, first = this.#ceilingAt / 4;
      for (let v = 0; v < vertexCount; v++) floats[first + v] = ceiling[v] * scale;
      this.#ceiling = ceiling;
    }
    const stop = (k: number): number =>
      this.#distancesAt + 4 * (target === undefined ? vertexCount : corners[3 * target + k]);
    const toCeiling = ceiling ? this.#ceilingAt - this.#distancesAt : 0;
    this.#kernel.propagate(+segments, +isFirst, toCeiling, stop(0), stop(1), stop(2), distance * scale);
    this.#readDistances();
  }

  /** Gives the corners of a source's face their distances, and opens a window on each edge. */
  #start({ face, weights, to = weights, offset = 0 }: Source): void {
    const { lengths } = this.patch, scale = this.#scale, travelled = offset * scale;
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

  #readDistances(): void {
    const { ints, floats } = this.#arena, first = this.#distancesAt / 4, unit = 1 / this.#scale;
    const end = this.#kernel.takeLowered() / 4;
    if (end === 0) { for (let v = 0; v < this.distances.length; v++) this.lower(v, floats[first + v] * unit); }
    for (let i = this.#loweredAt / 4; i < end; i++) this.lower((ints[i] >> 2) - first, floats[ints[i] >> 2] * unit);
  }

  override finish(): void {
    releaseArena(this.#arena);
  }

  override clear(): void {
    const { floats } = this.#arena, first = this.#distancesAt / 4, { items, length } = this.reached;
    for (let i = 0; i < length; i++) floats[first + items[i]] = Infinity;
    this.#freeMemory();
    super.clear();
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
