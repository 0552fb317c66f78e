// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021).
//
// A window is a half-edge with the source unfolded into its frame, and the distance already travelled to reach that
// source. Entering its face gives the third corner a distance, and a window on each of the two other edges. Where the
// source is hidden behind an end of the half-edge, the way bends round that end. Each edge keeps only the window that
// is nearest at its midpoint, which makes the method linear in time, and exact on a plane.
//
//        c
//       / \         The source is a point s, or a segment from s to s + u, so that a line
//      a---b        seed gives straight isolines. It lies below the half-edge: sy ≤ 0.
//
//        s
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { Buckets } from "./buckets.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { apexX, apexY, inFrame, nearestOnSegment, type Vec2 } from "./unfold.ts";

/**
 * A window is its distance at the midpoint; four times its half-edge, plus 1 or 2 if it has yet to be bent round the
 * start or end of that; 3 for round the corner behind it; sx and sy; and the distance travelled. Windows of
 * segments add ux and uy. The coordinates are stored times the edge's length, which saves a division.
 */
const POINT_WINDOW = 5, SEGMENT_WINDOW = 7;

/** The width of a bucket, in lengths of the edges at the front. */
const STEP = 0.4;

/** How much too short a slight bend may make the distance nearby, as a share of an edge. */
const LEEWAY = 5e-5;

class VirtualSourceFront extends Front {
  /** The least distance found at the midpoint of each half-edge. */
  readonly #midpoints: Float32Array;
  #queue = new Buckets(POINT_WINDOW);
  /** The places in the queue of the windows to enter. */
  #ready = new Int32Array(64);
  #count = 0;

  constructor(patch: Patch) {
    super(patch);
    this.#midpoints = new Float32Array(patch.corners.length).fill(Infinity);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    const stride = sources.some((source) => source.to) ? SEGMENT_WINDOW : POINT_WINDOW;
    if (this.#queue.stride !== stride) this.#queue = new Buckets(stride);
    const queue = this.#queue;
    queue.level = queue.step = 0;
    queue.reserve(3 * sources.length);
    for (const { face } of sources) queue.step += STEP * this.patch.lengths[3 * face] / sources.length;
    for (const source of sources) this.#start(source);
    while (queue.advance()) {
      const size = queue.size(queue.current);
      queue.reserve(2 * size / stride);
      const first = queue.current * queue.room;
      this.#takeLive(first, first + size);
      this.#sift(this.limit(bounds), bounds.ceiling);
      if (stride === SEGMENT_WINDOW) this.#enterSegments();
      else this.#enterPoints();
      // Windows that fell into the nearest bucket meanwhile move to its start.
      queue.entries.copyWithin(first, first + size, queue.ends[queue.current]);
      queue.ends[queue.current] -= size;
    }
  }

  override clear(): void {
    const { patch } = this, midpoints = this.#midpoints;
    if (this.reached.length > patch.vertexCount / 16) midpoints.fill(Infinity);
    else {
      const { leaving } = patch;
      for (const vertex of this.reached.view()) {
        let h = leaving[vertex];
        do {
          midpoints[h] = Infinity;
          h = patch.turn(h);
        } while (h >= 0 && h !== leaving[vertex]);
      }
    }
    super.clear();
  }

  /** Gives the corners of a source's face their distances, and opens a window on each edge. */
  #start({ face, weights, to = weights, offset = 0 }: Source): void {
    const { corners, lengths, twins } = this.patch, midpoints = this.#midpoints, { entries, stride } = this.#queue;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const p = inFrame(lengths, h, weights), q = inFrame(lengths, h, to), length = lengths[h];
      const [cx, cy] = weights[h % 3] === 1 || to[h % 3] === 1 ? [0, 0] : nearestOnSegment(p, q, [0, 0]);
      this.lower(corners[h], offset + Math.sqrt(cx * cx + cy * cy));
      if (twins[h] < 0) continue;
      const [x, y] = nearestOnSegment(p, q, [length / 2, 0]);
      const key = Math.fround(offset + Math.sqrt((x - length / 2) ** 2 + y * y));
      if (key >= midpoints[h]) continue;
      midpoints[h] = midpoints[twins[h]] = key;
      const at = this.#queue.place(key);
      entries[at] = key;
      entries[at + 1] = 4 * twins[h];
      entries[at + 2] = (length - p[0]) * length;
      entries[at + 3] = -p[1] * length;
      entries[at + 4] = offset;
      if (stride === POINT_WINDOW) continue;
      entries[at + 5] = (p[0] - q[0]) * length;
      entries[at + 6] = (p[1] - q[1]) * length;
    }
  }

  /** Lists the windows in a stretch of the queue that no later one has beaten. */
  #takeLive(first: number, end: number): void {
    const { entries, stride } = this.#queue, midpoints = this.#midpoints;
    if (this.#ready.length * stride <= end - first) this.#ready = new Int32Array(end - first);
    const ready = this.#ready;
    let count = 0;
    for (let at = first; at < end; at += stride) {
      ready[count] = at;
      count += +(entries[at] === midpoints[entries[at + 1] >>> 2]);
    }
    this.#count = count;
  }

  /** Drops the listed windows that are past a bound, puts back those that are early, and bends those that need it. */
  #sift(limit: number, ceiling?: Float64Array): void {
    const { lengths, corners, twins } = this.patch, queue = this.#queue, { entries } = queue;
    const ready = this.#ready, count = this.#count, due = queue.level + 2 * queue.step;
    let kept = 0, sum = 0, touched = 0, nearestEarly = Infinity;
    for (let i = 0; i < count; i++) {
      const at = ready[i], key = entries[at], code = entries[at + 1] >>> 0, h = code >>> 2, length = lengths[h];
      // Reading the face here, in a short loop, lets the processor fetch many faces from memory at a time.
      touched ^= corners[h] ^ twins[h];
      const bound = ceiling ? Math.max(ceiling[corners[h]], ceiling[corners[twins[h]]]) + 3 * length : limit;
      if (key - length > bound) continue;
      if (key > due) {
        entries.copyWithin(queue.place(key), at, at + queue.stride);
        nearestEarly = Math.min(nearestEarly, key);
        continue;
      }
      if ((code & 3) !== 0) this.#bend(at, h, code & 3);
      sum += length;
      ready[kept++] = at;
    }
    ready[kept] = touched;
    this.#count = kept;
    if (kept > 0) queue.step += (STEP * sum / kept - queue.step) * kept / (kept + 16);
    else if (nearestEarly < Infinity) queue.step *= 1.5;
  }

  /**
   * Gives a window the source that a way round a corner has. Round a clear bend that is the corner. After a slight
   * one it lies behind the corner: the shadow is then far narrower than an edge, and a source as near as the corner
   * would make the rest of that edge too far.
   */
  #bend(at: number, h: number, corner: number): void {
    const { lengths, twins } = this.patch, { entries, stride } = this.#queue, length = lengths[h];
    let px = corner === 2 ? length : 0, py = 0;
    if (corner === 3) {
      const behind = twins[h], x = apexX(length, lengths[previous(behind)], lengths[next(behind)]);
      px = length - x;
      py = -apexY(x, lengths[previous(behind)]);
    }
    const start: Vec2 = [entries[at + 2] / length, entries[at + 3] / length];
    const end: Vec2 = stride === POINT_WINDOW
      ? start
      : [start[0] + entries[at + 5] / length, start[1] + entries[at + 6] / length];
    const [sx, sy] = stride === POINT_WINDOW ? start : nearestOnSegment(start, end, [px, py]);
    const inX = px - sx, inY = py - sy, outX = length / 2 - px, outY = -py;
    const before = Math.sqrt(inX * inX + inY * inY), after = Math.sqrt(outX * outX + outY * outY);
    const squareAngle = 2 - 2 * (inX * outX + inY * outY) / (before * after);
    const back = Math.max(Math.min(before / after, 2 * LEEWAY / (squareAngle + 1e-12) - 1), 0) || 0;
    entries[at + 2] = (px - back * outX) * length;
    entries[at + 3] = (py - back * outY) * length;
    entries[at + 4] = entries[at] - (1 + back) * after;
    if (stride === SEGMENT_WINDOW) entries[at + 5] = entries[at + 6] = 0;
  }

  /** Queues a window on half-edge `out` of a face, into the face beyond, and returns its place or -1. */
  #open(out: number, distance: number, corner: number, x: number, y: number, travelled: number): number {
    const midpoints = this.#midpoints, key = Math.fround(distance);
    if (key >= midpoints[out]) return -1;
    const twin = this.patch.twins[out];
    if (twin < 0) return -1;
    const at = this.#queue.place(key), { entries } = this.#queue;
    entries[at] = midpoints[out] = midpoints[twin] = key;
    entries[at + 1] = twin << 2 | corner;
    entries[at + 2] = x;
    entries[at + 3] = y;
    entries[at + 4] = travelled;
    return at;
  }

  /** Carries each listed window of a point across its face. */
  #enterPoints(): void {
    const { lengths, corners } = this.patch, { distances } = this, reached = this.reached.items;
    const { entries } = this.#queue, ready = this.#ready, count = this.#count;
    let found = this.reached.length;
    for (let i = 0; i < count; i++) {
      const at = ready[i], h = entries[at + 1] >>> 2, k = h % 3;
      const right = (h + 1 - 3 * (k >> 1)) | 0, left = (2 * h - 3 * k + 3 - right) | 0;
      const ab = lengths[h], bc = lengths[right], ca = lengths[left], inverse = 1 / ab;
      const cx = (ab * ab + ca * ca - bc * bc) * 0.5 * inverse, cy = Math.sqrt(Math.abs(ca * ca - cx * cx));
      const sx = entries[at + 2] * inverse, sy = entries[at + 3] * inverse, travelled = entries[at + 4];
      const x = cx - sx, y = cy - sy, pastA = cy * sx - cx * sy, pastB = ab * y - pastA, square = x * x + y * y;
      const alongLeft = sx * cx + sy * cy, alongRight = (cx - ab) * x + cy * y;
      // At most one of the two is negative: then that end hides c, and perhaps the midpoint of the far edge too.
      let toC, toLeft, toRight, leftCorner = 0, rightCorner = 0;
      if (pastA < 0) {
        const atA = distances[corners[h]];
        toC = atA + ca;
        toLeft = atA + 0.5 * ca;
        leftCorner = 1;
        if (pastA < ab * sy) {
          toRight = atA + Math.sqrt(0.5 * (ab * ab + ca * ca) - 0.25 * bc * bc);
          rightCorner = 3;
        } else toRight = travelled + Math.sqrt(Math.abs(square - alongRight + 0.25 * bc * bc));
      } else if (pastB < 0) {
        const atB = distances[corners[right]];
        toC = atB + bc;
        toRight = atB + 0.5 * bc;
        rightCorner = 2;
        if (pastB < ab * sy) {
          toLeft = atB + Math.sqrt(0.5 * (ab * ab + bc * bc) - 0.25 * ca * ca);
          leftCorner = 3;
        } else toLeft = travelled + Math.sqrt(Math.abs(square + alongLeft - 0.75 * ca * ca));
      } else {
        toC = travelled + Math.sqrt(square);
        toLeft = travelled + Math.sqrt(Math.abs(square + alongLeft - 0.75 * ca * ca));
        toRight = travelled + Math.sqrt(Math.abs(square - alongRight + 0.25 * bc * bc));
      }
      const c = corners[left], known = distances[c];
      if (toC < known) {
        reached[found] = c;
        found += +(known > 1e300);
        distances[c] = toC;
      }
      this.#open(left, toLeft, leftCorner, alongLeft, -pastA, travelled);
      this.#open(right, toRight, rightCorner, alongRight, -pastB, travelled);
    }
    this.reached.length = found;
  }

  /** The same for windows of segments, where each of the three places has its own nearest point of the source. */
  #enterSegments(): void {
    const { lengths, corners } = this.patch, { distances } = this;
    const { entries } = this.#queue, ready = this.#ready, count = this.#count;
    for (let i = 0; i < count; i++) {
      const at = ready[i], h = entries[at + 1] >>> 2, right = next(h), left = previous(h);
      const ab = lengths[h],
        ca = lengths[left],
        cx = apexX(ab, ca, lengths[right]),
        cy = apexY(cx, ca),
        inverse = 1 / ab;
      const sx = entries[at + 2] * inverse, sy = entries[at + 3] * inverse, travelled = entries[at + 4];
      const ux = entries[at + 5] * inverse, uy = entries[at + 6] * inverse;
      const perSquare = 1 / (ux * ux + uy * uy + 1e-24 * ab * ab);
      // The midpoint of ca, that of bc, and c.
      for (let place = 0; place < 3; place++) {
        const px = place === 2 ? cx : (cx + place * ab) * 0.5, py = place === 2 ? cy : cy * 0.5;
        const along = ((px - sx) * ux + (py - sy) * uy) * perSquare;
        const t = along < 0 ? 0 : along > 1 ? 1 : along;
        let x = px - sx - t * ux, y = py - sy - t * uy, before = travelled, corner = 0;
        const meets = px * y - py * x;
        if (meets < 0 || meets > ab * y) {
          const roundA = meets < 0;
          x = roundA ? px : px - ab;
          y = py;
          before = distances[corners[roundA ? h : right]];
          corner = roundA === (place === 0) ? 1 + place : 3;
        }
        const distance = before + Math.sqrt(x * x + y * y);
        if (place === 2) {
          this.lower(corners[left], distance);
          continue;
        }
        // The twin's frame starts at a and points to c, or starts at c and points to b.
        const ex = place === 0 ? cx : ab - cx, ey = place === 0 ? cy : -cy, dx = sx - place * cx, dy = sy - place * cy;
        const to = this.#open(
          place === 0 ? left : right,
          distance,
          corner,
          dx * ex + dy * ey,
          dy * ex - dx * ey,
          travelled,
        );
        if (to < 0) continue;
        entries[to + 5] = ux * ex + uy * ey;
        entries[to + 6] = uy * ex - ux * ey;
      }
    }
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
