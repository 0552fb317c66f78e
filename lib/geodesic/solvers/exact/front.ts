// Exact polyhedral distances by window propagation (Chen and Han, 1990; Xin and Wang, 2009; Qin et al., 2016).
//
// Every shortest path is a chain of straight rays that turns only at pivots. Windows carry all such rays across the
// faces, and one is dropped only on proof that a shorter path exists, so the order of the work affects its amount and
// never the result. Only the wavefront is stored.
import { checkInterrupt } from "../../../base/interrupt.ts";
import { faceOf } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../../mesh/point.ts";
import { checkMemory, longestLength } from "../prepare.ts";
import { type Bounds, Front, type Solver, type Source } from "../../solver.ts";
import { Emitter } from "./emit.ts";
import { EXACT_BYTES, type ExactSurface, exactSurface } from "./surface.ts";
import { WINDOW, WindowQueue } from "./windows.ts";

/** Tolerances, as shares of the model's size. Paths that differ by less than this are equally short. */
const TIE = 1e-11;
/** A window lights a vertex that it misses by this much, which closes the seams between windows. */
export const GRAZE = 1e-9;
/** A window narrower than this is such a seam. */
const NARROW = 1e-13;

/** The last straight stretch of a path: it crosses half-edge `h`, and begins at (sx, sy) in that one's frame. */
export interface Ray {
  h: number;
  sx: number;
  sy: number;
}

export class ExactFront extends Front {
  readonly #surface: ExactSurface;
  readonly #queue = new WindowQueue();
  readonly #emitter: Emitter;
  /** The last half-edge that the best path to each vertex crosses, or -1, and how far along it. */
  readonly #via: Int32Array;
  readonly #crossing: Float64Array;
  /** Where the last straight stretch of that path begins, as x and y in the half-edge's frame. */
  readonly #origins: Float64Array;

  constructor(patch: Patch) {
    super(patch);
    this.#surface = exactSurface(patch);
    this.#via = new Int32Array(patch.vertexCount);
    this.#crossing = new Float64Array(patch.vertexCount);
    this.#origins = new Float64Array(2 * patch.vertexCount);
    this.#emitter = new Emitter(this.#surface, this.#queue, (...path) => this.#arrive(...path, path[3], 0));
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    const queue = this.#queue;
    const slack = longestLength(this.patch);
    this.#start(sources);
    while (queue.end > 0) {
      checkInterrupt();
      queue.advance(this.limit(bounds) + slack);
      this.#lightCorners(bounds.ceiling, 4 * slack);
      this.#crossFaces();
    }
  }

  /**
   * Spreads from one point. `steer` sees the windows of each round before they cross their faces, may strike some out
   * by making their half-edge -1, and returns the distance past which nothing is wanted.
   */
  explore(source: SurfacePoint, steer: (queue: WindowQueue) => number): void {
    const queue = this.#queue;
    let limit = Infinity;
    queue.end = 0;
    this.#emitter.point(source, 0);
    while (queue.end > 0) {
      queue.advance(limit);
      this.#lightCorners(undefined, 0);
      limit = steer(queue);
      this.#crossFaces();
    }
  }

  /** How the best path comes to a vertex that has been reached. Its half-edge is -1 in a face of a source. */
  rayTo(vertex: number): Ray {
    return { h: this.#via[vertex], sx: this.#origins[2 * vertex], sy: this.#origins[2 * vertex + 1] };
  }

  #start(sources: readonly Source[]): void {
    // Segments share their ends, and twin windows would never prune each other.
    const lit = new Set<string>();
    const { patch } = this;
    for (const { face, weights, to, offset = 0 } of sources) {
      if (to) this.#emitter.strip({ face, weights, to }, offset);
      for (const end of to ? [weights, to] : [weights]) {
        const vertices = end.map((weight, k) => weight > 0 ? patch.corners[3 * face + k] : -1).sort();
        const key = `${vertices} ${positionOf(patch, { face, weights: end }).map(Math.fround)} ${offset}`;
        if (!lit.has(key)) this.#emitter.point({ face, weights: end }, offset);
        lit.add(key);
      }
    }
  }

  #arrive(vertex: number, distance: number, h: number, x: number, sx: number, sy: number): void {
    const gain = this.distances[vertex] - distance;
    if (!(gain > 0.1 * TIE * this.#surface.size)) return;
    this.lower(vertex, distance);
    this.#via[vertex] = h;
    this.#crossing[vertex] = x;
    this.#origins[2 * vertex] = sx;
    this.#origins[2 * vertex + 1] = sy;
    if (this.#surface.isPivot(vertex)) this.#queue.pushPivot(vertex, distance);
  }

  /**
   * Drops the windows of this round that a path along their own edge beats, and lets the rest light the corners that
   * they face. Doing so for all before any moves on gives `crossFaces` the best paths to prune with.
   */
  #lightCorners(ceiling: Float64Array | undefined, slack: number): void {
    const { frames, size } = this.#surface;
    const { corners } = this.patch;
    const { distances } = this;
    const { ready, readyEnd } = this.#queue;
    const tie = TIE * size;
    const graze = GRAZE * size;
    const stride = WINDOW;
    for (let at = 0; at < readyEnd; at += stride) {
      const h = ready[at + 1] | 0;
      const x0 = ready[at + 2];
      const x1 = ready[at + 3];
      const sx = ready[at + 4];
      const sy = ready[at + 5];
      const travelled = ready[at + 6];
      if (h < 0) {
        if (travelled === distances[~h]) this.#emitter.shadow(~h, travelled, this.#via[~h], this.#crossing[~h]);
        continue;
      }
      if (frames[3 * h] === 0) this.#surface.layFlat(faceOf(h));
      const k = h % 3, a = corners[h], b = corners[k === 2 ? h - 2 : h + 1];
      const byA = distances[a] + x1 - travelled + tie;
      const byB = distances[b] + frames[3 * h] - x0 - travelled + tie;
      if (
        byA * Math.abs(byA) < (x1 - sx) ** 2 + sy * sy || byB * Math.abs(byB) < (x0 - sx) ** 2 + sy * sy ||
        ceiling !== undefined && ready[at] > ceiling[a] + slack
      ) {
        ready[at + 1] = -1;
        continue;
      }
      // The key is spent, so its place holds where the ray to the corner crosses the edge.
      const dx = frames[3 * h + 1] - sx, dy = frames[3 * h + 2] - sy, x = ready[at] = sx - sy * dx / dy;
      if (x < x0 - graze || x > x1 + graze) continue;
      const c = corners[k === 0 ? h + 2 : h - 1];
      this.#arrive(c, travelled + Math.sqrt(dx * dx + dy * dy), h, Math.max(0, Math.min(x, frames[3 * h])), sx, sy);
    }
  }

  /** Carries each window of this round to the two far edges of its face. */
  #crossFaces(): void {
    const queue = this.#queue;
    const { ready, readyEnd } = queue;
    const stride = WINDOW;
    queue.reserve(2 * readyEnd / stride);
    const { frames, size } = this.#surface;
    const { corners, twins } = this.patch;
    const { distances } = this;
    const { waiting } = queue;
    const via = this.#via;
    const crossing = this.#crossing;
    const tie = TIE * size;
    const narrow = NARROW * size;
    let { end } = queue;
    for (let at = 0; at < readyEnd; at += stride) {
      const h = ready[at + 1] | 0;
      if (h < 0) continue;
      const split = ready[at];
      const x0 = ready[at + 2];
      const x1 = ready[at + 3];
      const sx = ready[at + 4];
      const sy = ready[at + 5];
      const travelled = ready[at + 6], k = h % 3, left = k === 0 ? h + 2 : h - 1, right = k === 2 ? h - 2 : h + 1;
      const cx = frames[3 * h + 1], cy = frames[3 * h + 2], c = corners[left];

      // Rays up to `leftEnd` leave by ca, and those from `rightStart` by bc. Where this source is further from c than
      // the best path, a ray that crosses that path is beaten from there on.
      let leftEnd = split < x1 ? split : x1, rightStart = split > x0 ? split : x0;
      if (via[c] === h) {
        const room = distances[c] - travelled + tie;
        if (room * Math.abs(room) < (cx - sx) ** 2 + (cy - sy) ** 2) {
          leftEnd = Math.min(leftEnd, crossing[c]);
          rightStart = Math.max(rightStart, crossing[c]);
        }
      }
      for (let side = 0; side < 2; side++) {
        const from = side === 0 ? x0 : rightStart, to = side === 0 ? leftEnd : x1;
        if (to - from < narrow) continue;
        const out = side === 0 ? left : right, twin = twins[out];
        if (twin < 0) continue;
        // The twin's frame starts at a and points to c, or starts at c and points to b.
        const length = frames[3 * out], inverse = (1 - 2 * side) / length;
        const ex = (cx - side * frames[3 * h]) * inverse, ey = cy * inverse, ox = side * cx, oy = side * cy;
        const tx = (sx - ox) * ex + (sy - oy) * ey, ty = (sy - oy) * ex - (sx - ox) * ey;
        if (!(ty < 0)) continue;
        const px = (from - ox) * ex - oy * ey, py = -oy * ex - (from - ox) * ey;
        const qx = (to - ox) * ex - oy * ey, qy = -oy * ex - (to - ox) * ey;
        const p = from === split ? 0 : px - py * (px - tx) / (py - ty), y0 = p > 0 ? p : 0;
        const q = to === split ? length : qx - qy * (qx - tx) / (qy - ty), y1 = q < length ? q : length;
        if (!(y0 < y1)) continue;
        const aside = tx < y0 ? y0 - tx : tx > y1 ? tx - y1 : 0;
        waiting[end] = travelled + Math.sqrt(aside * aside + ty * ty);
        waiting[end + 1] = twin;
        waiting[end + 2] = y0;
        waiting[end + 3] = y1;
        waiting[end + 4] = tx;
        waiting[end + 5] = ty;
        waiting[end + 6] = travelled;
        end += stride;
      }
    }
    queue.end = end;
  }
}

/** Exact distances on the polyhedron, in double precision. Its time grows about as the triangles to the power 1.5. */
export const exactSolver: Solver = {
  name: "exact",
  front(patch: Patch): Front {
    checkMemory("exact", patch, EXACT_BYTES * patch.faceCount);
    return new ExactFront(patch);
  },
};
