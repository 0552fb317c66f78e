// Virtual-source propagation, after Trettner, Bommes and Kobbelt (2021).
//
// A window is a half-edge with the source unfolded into its frame, and the distance already travelled to reach that
// source. Entering its face gives the third corner a distance, and a window on each of the two other edges. Where the
// source is hidden behind an end of the half-edge, that end becomes the source. Each edge keeps only the window that
// is nearest at its midpoint, which makes the method linear in time, and exact on a plane.
//
//        c
//       / \         The source is a point s, or a segment from s to s + u, so that a line
//      a---b        seed gives straight isolines. It lies below the half-edge: sy ≤ 0.
//
//        s
import { IntList, resized } from "../mesh/lists.ts";
import type { Patch } from "../mesh/patch.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { inFrame, nearestOnSegment } from "./unfold.ts";

/** A queued window: its distance at the midpoint, half-edge, sx, sy, distance travelled, ux and uy. */
const WINDOW = 7;

/** A window must beat an edge's distance by more than rounding, or equal windows would chase each other. */
const BETTER = 1 - 4e-7;

class VirtualSourceFront extends Front {
  /** The least distance found at the midpoint of each half-edge. */
  readonly #midpoints: Float32Array;
  #queue = new Float64Array(64 * WINDOW);
  #end = 0;
  /** The queue as it was before this round, and the places in it of the windows to enter. */
  #previous = new Float64Array(0);
  readonly #ready = new IntList();
  /** Whether any source is a segment. */
  #segments = false;

  constructor(patch: Patch) {
    super(patch);
    this.#midpoints = new Float32Array(patch.corners.length).fill(Infinity);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    this.#segments = sources.some((source) => source.to);
    if (this.#queue.length < 3 * WINDOW * sources.length) this.#queue = new Float64Array(3 * WINDOW * sources.length);
    for (const source of sources) this.#start(source);
    while (this.#end > 0) {
      this.#takeNearest();
      const limit = this.limit(bounds);
      if (limit < Infinity || bounds.ceiling) this.#dropBeyond(limit, bounds.ceiling);
      this.#enter();
    }
  }

  override clear(): void {
    const { patch } = this, midpoints = this.#midpoints;
    if (this.reached.length > patch.vertexCount / 8) midpoints.fill(Infinity);
    else {
      for (const vertex of this.reached.view()) {
        const first = patch.leaving[vertex];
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
    const { corners, lengths, twins } = this.patch, midpoints = this.#midpoints;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const p = inFrame(lengths, h, weights), q = inFrame(lengths, h, to), length = lengths[h];
      const touches = weights[h % 3] === 1 || to[h % 3] === 1;
      this.lower(corners[h], offset + (touches ? 0 : Math.hypot(...nearestOnSegment(p, q, [0, 0]))));
      const [x, y] = nearestOnSegment(p, q, [length / 2, 0]), key = Math.fround(offset + Math.hypot(x - length / 2, y));
      if (twins[h] < 0 || key >= midpoints[h]) continue;
      midpoints[h] = midpoints[twins[h]] = key;
      this.#queue.set([key, twins[h], length - p[0], -p[1], offset, p[0] - q[0], p[1] - q[1]], this.#end);
      this.#end += WINDOW;
    }
  }

  /**
   * Takes from the queue the windows that are nearer than its mean, and drops those that have been beaten. That orders
   * the work nearly as well as a heap would, whatever the sizes of the triangles.
   */
  #takeNearest(): void {
    const from = this.#queue, end = this.#end, midpoints = this.#midpoints;
    if (this.#previous.length < 2 * end + WINDOW) this.#previous = new Float64Array(4 * end);
    if (this.#ready.items.length * WINDOW <= end) this.#ready.items = resized(this.#ready.items, end);
    const queue = this.#previous, ready = this.#ready.items, stride = WINDOW;
    let sum = 0, kept = 0, taken = 0;
    for (let at = 0; at < end; at += stride) sum += from[at];
    const mean = sum * stride / end, threshold = mean + 1e-9 * Math.abs(mean);
    // Whether a window is near is a coin toss, so it is written to both lists and only one of them grows: no branch.
    for (let at = 0; at < end; at += stride) {
      const key = from[at], h = from[at + 1], live = +(key === midpoints[h | 0]), near = +(key <= threshold);
      ready[taken] = at;
      taken += live & near;
      queue[kept] = key, queue[kept + 1] = h, queue[kept + 2] = from[at + 2], queue[kept + 3] = from[at + 3];
      queue[kept + 4] = from[at + 4], queue[kept + 5] = from[at + 5], queue[kept + 6] = from[at + 6];
      kept += stride * (live & ~near);
    }
    this.#queue = queue, this.#previous = from, this.#end = kept, this.#ready.length = taken;
  }

  #dropBeyond(limit: number, ceiling?: Float64Array): void {
    const { lengths, corners, twins } = this.patch, windows = this.#previous, ready = this.#ready.items;
    let taken = 0;
    for (let i = 0; i < this.#ready.length; i++) {
      const at = ready[i], h = windows[at + 1] | 0, length = lengths[h];
      const bound = ceiling ? Math.max(ceiling[corners[h]], ceiling[corners[twins[h]]]) + 3 * length : limit;
      if (windows[at] - length <= bound) ready[taken++] = at;
    }
    this.#ready.length = taken;
  }

  /** Carries each window that is ready across its face. */
  #enter(): void {
    const { lengths, corners, twins } = this.patch, { distances } = this, reached = this.reached.items;
    const midpoints = this.#midpoints, windows = this.#previous, queue = this.#queue, segments = this.#segments;
    const ready = this.#ready.items, count = this.#ready.length, stride = WINDOW, better = BETTER;
    let end = this.#end, found = this.reached.length;
    for (let i = 0; i < count; i++) {
      const at = ready[i], h = windows[at + 1] | 0, k = (h >>> 0) % 3;
      const right = (h + 1 - 3 * (k >> 1)) | 0, left = (2 * h - 3 * k + 3 - right) | 0;
      const ab = lengths[h], bc = lengths[right], ca = lengths[left];
      const cx = (ab * ab + ca * ca - bc * bc) / (2 * ab), cy = Math.sqrt(Math.abs(ca * ca - cx * cx));

      // The distance is wanted at three points: the midpoint of ca, that of bc, and c.
      for (let point = 0; point < 3; point++) {
        const px = point === 2 ? cx : (cx + point * ab) * 0.5, py = point === 2 ? cy : cy * 0.5;
        let sx = windows[at + 2], sy = windows[at + 3], travelled = windows[at + 4], ux = 0, uy = 0;
        let x = px - sx, y = py - sy;
        if (segments) {
          ux = windows[at + 5], uy = windows[at + 6];
          const along = x * ux + y * uy, t = along <= 0 ? 0 : Math.min(along / (ux * ux + uy * uy), 1);
          x -= t * ux, y -= t * uy;
        }
        // The ray (x, y) from the source meets the line ab at meets / y.
        const meets = px * y - py * x;
        if (meets < 0) {
          sx =
            sy =
            ux =
            uy =
              0,
            x = px,
            y = py,
            travelled = distances[corners[h]];
        } else if (meets > ab * y) {
          sx = ab, sy = ux = uy = 0, x = px - ab, y = py, travelled = distances[corners[right]];
        }

        const out = point === 0 ? left : right, c = corners[left], square = x * x + y * y;
        const room = (point === 2 ? distances[c] : better * midpoints[out]) - travelled;
        if (square >= room * Math.abs(room)) continue;
        const distance = travelled + Math.sqrt(square), twin = twins[out];
        if (point === 2) {
          if (room > 1e300) reached[found++] = c;
          distances[c] = distance;
        } else if (twin >= 0) {
          // The twin's frame starts at a and points to c, or starts at c and points to b.
          const inverse = (1 - 2 * point) / lengths[out], ex = (cx - point * ab) * inverse, ey = cy * inverse;
          sx -= point * cx, sy -= point * cy;
          midpoints[out] = midpoints[twin] = queue[end] = Math.fround(distance);
          queue[end + 1] = twin, queue[end + 2] = sx * ex + sy * ey, queue[end + 3] = sy * ex - sx * ey;
          queue[end + 4] = travelled;
          if (segments) queue[end + 5] = ux * ex + uy * ey, queue[end + 6] = uy * ex - ux * ey;
          end += stride;
        }
      }
    }
    this.#end = end, this.reached.length = found;
  }
}

/** The default solver: several times as accurate as the graph, with nothing to build or keep up. */
export const virtualSource: Solver = { name: "virtual-source", front: (patch) => new VirtualSourceFront(patch) };
