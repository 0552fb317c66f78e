// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021).
//
// A window is a half-edge with the source unfolded into its frame, and the distance already travelled to reach that
// source. Entering its face gives the third corner a distance, and a window on each of the two other edges: crossing.ts
// has the geometry. Where the source is hidden behind an end of the half-edge, the way bends round that end. Each edge
// keeps only the window that is nearest at its midpoint, which makes the method linear in time, and exact on a plane.
//
// Whether a window wins cannot be foreseen, and a branch that the processor guesses wrong costs as much as the geometry.
// So windows go through short loops in batches, and a loop lists those for the next by adding a comparison to a count.
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { bend, gapFrom, POINT_WINDOW, SEGMENT_WINDOW } from "./bend.ts";
import { bucketAt, Buckets } from "./buckets.ts";
import { crossing, crossingFormulas } from "./crossing.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { apexX, apexY } from "./unfold.ts";

/** The width of a bucket, in lengths of the edges at the front. */
const STEP = 0.4;

/** Half-edges are fetched from memory in blocks of two to this power. */
const BLOCK = 7;

/** From this many windows in a bucket, the faces at the front fill the processor's own cache. */
const WIDE_FRONT = 1200;

// All fronts share this scratch, since a solve runs to its end without calling out. As constants of the module, the
// arrays compile to fixed addresses.
const queue = new Buckets(), BATCH = crossing.rows;
const crossPoints = crossing.compile(crossingFormulas(false));
const crossSegments = crossing.compile(crossingFormulas(true));
const AB = crossing.view("ab"), BC = crossing.view("bc"), CA = crossing.view("ca");
const SX = crossing.view("sx"), SY = crossing.view("sy"), TRAVELLED = crossing.view("travelled");
const UX = crossing.view("ux"), UY = crossing.view("uy");
const AT_A = crossing.view("atA"), AT_B = crossing.view("atB"), AT_C = crossing.view("atC");
/** The new windows: those on the left edges, and from `BATCH` on those on the right. */
const KEY = crossing.view("leftKey", 2), BEND = crossing.view("leftBend", 2), EDGE = new Int32Array(2 * BATCH);
const NEW_SX = crossing.view("leftSx", 2), NEW_SY = crossing.view("leftSy", 2);
const NEW_UX = crossing.view("leftUx", 2), NEW_UY = crossing.view("leftUy", 2);
/** The vertex c of each row. */
const APEX = new Int32Array(BATCH);
/** Places in the queue: of the windows to enter, and of those among them that have to be bent. */
const READY = new Int32Array(BATCH + 1), BENT = new Int32Array(BATCH + 1);
/** Rows of `KEY` and of `AT_C` that beat what is known. */
const WINNERS = new Int32Array(2 * BATCH + 1), LOWER = new Int32Array(BATCH + 1);

/** The memory of the last finished front, until the script next waits. Fresh memory is slow when first written. */
let spare: ArrayBufferLike | undefined, releasing = false;

function keepSpare(buffer: ArrayBufferLike): void {
  spare = buffer;
  if (releasing) return;
  releasing = true;
  queueMicrotask(() => {
    spare = undefined;
    releasing = false;
  });
}

function takeSpare(count: number): Float32Array {
  const buffer = spare && spare.byteLength >= 4 * count ? spare : new ArrayBuffer(4 * count);
  spare = undefined;
  return new Float32Array(buffer, 0, count);
}

class VirtualSourceFront extends Front {
  /** The least distance found at the midpoint of each half-edge. */
  readonly #midpoints: Float32Array;
  /** Of the windows in the nearest bucket: how many were entered, their edges' total length, and whether any was early. */
  #entered = 0;
  #length = 0;
  #early = false;
  /** For each block of half-edges, the solve in which it was last fetched. */
  readonly #fetched: Int32Array;
  #solves = 0;

  constructor(patch: Patch) {
    super(patch);
    this.#midpoints = takeSpare(patch.corners.length).fill(Infinity);
    this.#fetched = new Int32Array((patch.corners.length >> BLOCK) + 1);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    this.#solves++;
    const segments = sources.some((source) => source.to), { lengths } = this.patch;
    const length = sources.reduce((sum, { face }) => sum + lengths[3 * face], 0) / sources.length;
    queue.reset(segments ? SEGMENT_WINDOW : POINT_WINDOW, STEP * length);
    for (const source of sources) this.#start(source);
    while (queue.advance()) this.#emptyBucket(this.limit(bounds), bounds.ceiling);
    queue.reset(POINT_WINDOW, 0);
  }

  override finish(): void {
    keepSpare(this.#midpoints.buffer);
  }

  override clear(): void {
    const { patch } = this, midpoints = this.#midpoints;
    if (this.reached.length > patch.vertexCount / 16) midpoints.fill(Infinity);
    else {
      const { leaving } = patch, reached = this.reached.view();
      for (let i = 0; i < reached.length; i++) {
        const first = leaving[reached[i]];
        let h = first;
        do {
          midpoints[h] = Infinity;
          h = patch.turn(h);
        } while (h >= 0 && h !== first);
      }
    }
    super.clear();
  }

  /** Gives the corners of a source's face their distances, and opens a window on each edge. */
  #start({ face, weights, to = weights, offset = 0 }: Source): void {
    queue.reserve(3);
    const { corners, lengths, twins } = this.patch, midpoints = this.#midpoints, { entries } = queue;
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3, c = (a + 2) % 3, h = 3 * face + a, length = lengths[h], side = lengths[3 * face + c];
      const cx = apexX(length, side, lengths[3 * face + b]), cy = apexY(cx, side);
      const x = weights[b] * length + weights[c] * cx, y = weights[c] * cy;
      const ux = to[b] * length + to[c] * cx - x, uy = to[c] * cy - y;
      this.lower(corners[h], weights[a] === 1 || to[a] === 1 ? offset : offset + gapFrom(ux, uy, -x, -y));
      if (twins[h] < 0) continue;
      const key = Math.fround(offset + gapFrom(ux, uy, length / 2 - x, -y));
      if (key >= midpoints[h]) continue;
      const at = queue.place(key);
      entries[at] = midpoints[h] = midpoints[twins[h]] = key;
      entries[at + 1] = 4 * twins[h];
      entries[at + 2] = (length - x) * length;
      entries[at + 3] = -y * length;
      entries[at + 4] = offset;
      if (queue.stride === POINT_WINDOW) continue;
      entries[at + 5] = -ux * length;
      entries[at + 6] = -uy * length;
    }
  }

  /** Enters the windows of the nearest bucket, and fits the width of buckets to their edges. */
  #emptyBucket(limit: number, ceiling?: Float64Array): void {
    const { stride } = queue, size = queue.size(queue.current);
    this.#entered = this.#length = 0;
    this.#early = false;
    for (let done = 0; done < size; done += BATCH * stride) {
      queue.reserve(2 * BATCH);
      const first = queue.current * queue.room;
      let count = this.#takeLive(first + done, first + Math.min(done + BATCH * stride, size));
      if (size > WIDE_FRONT * stride) this.#refetch(count);
      if (ceiling || limit < queue.level + 2 * queue.step) count = this.#dropBeyond(count, limit, ceiling);
      this.#bendAll(count);
      this.#gather(count);
      if (stride === SEGMENT_WINDOW) crossSegments(count);
      else crossPoints(count);
      this.#lowerApexes(count);
      this.#open(this.#listWinners(count));
    }
    queue.drop(size);
    const entered = this.#entered;
    if (entered > 0) queue.step += (STEP * this.#length / entered - queue.step) * entered / (entered + 16);
    else if (this.#early) queue.step *= 1.5;
  }

  /** Lists the windows in a stretch of the queue that no later one has beaten, and puts back those that are early. */
  #takeLive(first: number, end: number): number {
    const midpoints = this.#midpoints, fetched = this.#fetched, stamp = this.#solves;
    const { entries, stride } = queue, due = queue.level + 2 * queue.step;
    let count = 0, touched = 0;
    for (let at = first; at < end; at += stride) {
      const key = entries[at], h = entries[at + 1] >>> 2;
      if (key > due) {
        if (key === midpoints[h]) entries.copyWithin(queue.place(key), at, at + stride);
        this.#early = true;
        continue;
      }
      if (fetched[h >> BLOCK] !== stamp) touched ^= this.#fetch(h >> BLOCK);
      READY[count] = at;
      count += +(key === midpoints[h]);
    }
    READY[count] = touched;
    return count;
  }

  /**
   * Reads a block of half-edges that the front has just come to, so that the processor fetches all of it from memory
   * at once, and not line by line as windows arrive. The result only keeps the reads from being optimised away.
   */
  #fetch(block: number): number {
    const { lengths, corners, twins } = this.patch, midpoints = this.#midpoints, { distances } = this;
    const first = block << BLOCK, end = Math.min(first + (1 << BLOCK), corners.length);
    let sum = 0;
    for (let h = first; h < end; h += 16) sum += corners[h] + twins[h] + lengths[h] + midpoints[h];
    for (let h = first; h < end; h += 32) sum += distances[corners[h]];
    this.#fetched[block] = this.#solves;
    return +(sum > 0);
  }

  /** The same for the faces of the listed windows, where the front is too wide to stay in the cache between buckets. */
  #refetch(count: number): void {
    const { lengths, corners, twins } = this.patch, { distances } = this, { entries } = queue;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const h = entries[READY[i] + 1] >>> 2;
      APEX[i] = corners[h];
      sum += twins[h] + lengths[h];
    }
    for (let i = 0; i < count; i++) sum += distances[APEX[i]];
    READY[count] = +(sum > 0);
  }

  /** Keeps the listed windows that are within the bounds. */
  #dropBeyond(count: number, limit: number, ceiling?: Float64Array): number {
    const { lengths, corners, twins } = this.patch, { entries } = queue;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const at = READY[i], h = entries[at + 1] >>> 2, length = lengths[h];
      const bound = ceiling ? Math.max(ceiling[corners[h]], ceiling[corners[twins[h]]]) + 3 * length : limit;
      READY[kept] = at;
      kept += +(entries[at] - length <= bound);
    }
    return kept;
  }

  #bendAll(count: number): void {
    const { entries } = queue;
    let bent = 0;
    for (let i = 0; i < count; i++) {
      BENT[bent] = READY[i];
      bent += +((entries[READY[i] + 1] & 3) !== 0);
    }
    for (let i = 0; i < bent; i++) bend(this.patch, queue, BENT[i]);
  }

  /** Writes each listed window and its face into a row of `crossing`. */
  #gather(count: number): void {
    const { lengths, corners } = this.patch, { distances } = this, { entries } = queue;
    const segments = queue.stride === SEGMENT_WINDOW;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const at = READY[i], h = entries[at + 1] >>> 2, right = next(h), left = previous(h);
      total += AB[i] = lengths[h];
      BC[i] = lengths[right];
      CA[i] = lengths[left];
      AT_A[i] = distances[corners[h]];
      AT_B[i] = distances[corners[right]];
      APEX[i] = corners[left];
      EDGE[i] = left;
      EDGE[BATCH + i] = right;
      SX[i] = entries[at + 2];
      SY[i] = entries[at + 3];
      TRAVELLED[i] = entries[at + 4];
      if (!segments) continue;
      UX[i] = entries[at + 5];
      UY[i] = entries[at + 6];
    }
    this.#entered += count;
    this.#length += total;
  }

  #lowerApexes(count: number): void {
    const { distances } = this, reached = this.reached.items;
    let lower = 0, found = this.reached.length;
    for (let i = 0; i < count; i++) {
      LOWER[lower] = i;
      lower += +(AT_C[i] < distances[APEX[i]]);
    }
    for (let n = 0; n < lower; n++) {
      const i = LOWER[n], c = APEX[i], known = distances[c];
      if (AT_C[i] >= known) continue;
      distances[c] = AT_C[i];
      reached[found] = c;
      found += +(known > Number.MAX_VALUE);
    }
    this.reached.length = found;
  }

  #listWinners(count: number): number {
    const midpoints = this.#midpoints;
    let winners = 0;
    for (let left = 0, right = BATCH; left < count; left++, right++) {
      WINNERS[winners] = left;
      winners += +(KEY[left] < midpoints[EDGE[left]]);
      WINNERS[winners] = right;
      winners += +(KEY[right] < midpoints[EDGE[right]]);
    }
    return winners;
  }

  /** Queues the listed new windows, into the faces beyond their edges. */
  #open(count: number): void {
    const { twins } = this.patch, midpoints = this.#midpoints, { entries } = queue;
    const { stride, current, level, ends } = queue, perStep = 1 / queue.step, segments = stride === SEGMENT_WINDOW;
    for (let n = 0; n < count; n++) {
      const i = WINNERS[n], h = EDGE[i], twin = twins[h], key = KEY[i];
      // A window of the same batch may have got there first.
      if (twin < 0 || key >= midpoints[h]) continue;
      const bucket = bucketAt(current, (key - level) * perStep), at = ends[bucket];
      ends[bucket] = at + stride;
      entries[at] = midpoints[h] = midpoints[twin] = key;
      entries[at + 1] = (twin << 2) + BEND[i];
      entries[at + 2] = NEW_SX[i];
      entries[at + 3] = NEW_SY[i];
      entries[at + 4] = TRAVELLED[i & (BATCH - 1)];
      if (!segments) continue;
      entries[at + 5] = NEW_UX[i];
      entries[at + 6] = NEW_UY[i];
    }
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
