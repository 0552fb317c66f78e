// Where windows begin: at sources, and in the shadow behind a pivot.
import { next, previous } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { inEachFace, snapped, type SurfacePoint } from "../../../mesh/point.ts";
import type { Segment } from "../../solver.ts";
import { nearestOnSegment, type Vec2 } from "../../unfold.ts";
import { angleAt, type ExactSurface } from "./surface.ts";
import type { WindowQueue } from "./windows.ts";

/** Tells of a path to a vertex. It comes from the end of half-edge `h` at `x`, or `h` is -1 if it starts in that face. */
export type Arrive = (vertex: number, distance: number, h: number, x: number) => void;

/** A shadow is lit this many radians beyond its edges, so that rounding leaves no dark seam. */
const OVERLAP = 1e-7;

/** The parallel rays from a segment come from a point so many of its lengths away: right to a millionth of a length. */
const FAR = 2e5;

export class Emitter {
  readonly patch: Patch;
  readonly frames: Float64Array;

  constructor(readonly surface: ExactSurface, readonly queue: WindowQueue, readonly arrive: Arrive) {
    this.patch = surface.patch;
    this.frames = surface.frames;
  }

  /** Opens a window out of a face, given in the frame of the half-edge by which it leaves. */
  #leave(h: number, x0: number, x1: number, [sx, sy]: Vec2, travelled: number): void {
    const twin = this.patch.twins[h];
    const length = this.frames[3 * h];
    x0 = Math.max(x0, 0);
    x1 = Math.min(x1, length);
    if (twin >= 0 && x0 < x1 && sy > 0) this.queue.push(twin, length - x1, length - x0, length - sx, -sy, travelled);
  }

  /** Shines in all directions from a point. */
  point(point: SurfacePoint, offset: number): void {
    for (const { face, weights } of inEachFace(this.patch, snapped(point, 1e-12))) {
      for (let h = 3 * face; h < 3 * face + 3; h++) {
        const source = this.surface.inFrame(h, weights);
        this.arrive(this.patch.corners[h], offset + (weights[h % 3] === 1 ? 0 : Math.hypot(...source)), -1, 0);
        this.#leave(h, 0, Infinity, source, offset);
      }
    }
  }

  /** Shines at right angles to both sides of a segment. Its ends are left to `point`. */
  strip({ face, weights, to }: Segment, offset: number): void {
    const { corners } = this.patch;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const p = this.surface.inFrame(h, weights);
      const q = this.surface.inFrame(h, to);
      const run = q[0] - p[0];
      const rise = q[1] - p[1];
      this.arrive(corners[h], offset + Math.hypot(...nearestOnSegment(p, q, [0, 0])), -1, 0);
      if (Math.abs(run) <= 1e-9 * Math.abs(rise)) continue;
      const away = FAR * Math.sign(run);
      const source: Vec2 = [p[0] + run / 2 - away * rise, p[1] + rise / 2 + away * run];
      // Measured to the segment's ends, the rays agree with those that the ends send out.
      const travelled = offset - Math.hypot(source[0] - p[0], source[1] - p[1]);
      const [from, until] = [p, q].map(([x, y]) => x + (x - source[0]) * y / (source[1] - y)).sort((a, b) => a - b);
      this.#leave(h, from, until, source, travelled);
    }
  }

  /**
   * Shines from a pivot in the directions that turn by half a turn or more, on either side, from the path that came to
   * it across half-edge `via` at `x`. No other direction continues a shortest path.
   */
  shadow(vertex: number, distance: number, via: number, x: number): void {
    const { patch, frames } = this;
    const first = patch.leaving[vertex];
    let total = 0;
    let back = NaN;
    let h = first;
    do {
      if (next(h) === via) {
        const cx = frames[3 * via + 1], cy = frames[3 * via + 2];
        back = total + Math.atan2(cy * x, cx * (cx - x) + cy * cy);
      }
      total += angleAt(frames, h);
      h = patch.turn(h);
    } while (h >= 0 && h !== first);
    const ahead = back + Math.PI - OVERLAP;
    const behind = back - Math.PI + OVERLAP;
    const open = h < 0;
    if (via < 0) return this.#sector(vertex, distance, 0, total);
    this.#sector(vertex, distance, ahead, open ? total : behind + total);
    this.#sector(vertex, distance, open ? 0 : ahead - total, behind);
  }

  /** Shines from a vertex between two angles, counted anticlockwise from its leaving half-edge. */
  #sector(vertex: number, distance: number, from: number, to: number): void {
    const { patch, frames } = this;
    const { corners } = patch;
    const first = patch.leaving[vertex];
    if (to < 0 || to < from) return;
    let start = 0;
    let h = first;
    do {
      const end = start + angleAt(frames, h);
      const across = next(h);
      const back = previous(h);
      if (end >= from) {
        const cx = frames[3 * across + 1];
        const cy = frames[3 * across + 2];
        const tilt = Math.atan2(-cx, cy) - start;
        if (from <= start) this.arrive(corners[across], distance + frames[3 * h], back, frames[3 * back]);
        if (to >= end) this.arrive(corners[back], distance + frames[3 * back], h, 0);
        const x0 = from <= start ? 0 : cx + cy * Math.tan(tilt + from);
        this.#leave(across, x0, to >= end ? Infinity : cx + cy * Math.tan(tilt + to), [cx, cy], distance);
      }
      start = end;
      h = patch.turn(h);
    } while (h >= 0 && h !== first && start <= to);
  }
}
