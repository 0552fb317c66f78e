// A window is a stretch of a half-edge, lit by straight rays from one source unfolded into the half-edge's frame.
//
//          c
//         / \          The rays enter the face between x0 and x1. The source s lies below the
//        /   \         edge, and is itself some way from the true source: the distance
//       a-x0-x1-b      travelled to it.
//          \ /
//           s
import { resized } from "../../../base/lists.ts";

/**
 * A queued window: its least distance, half-edge, x0, x1, sx, sy and the distance travelled. An entry whose half-edge
 * is negative is the complement of a pivot that waits to shine.
 */
export const WINDOW = 7;

/** Windows in rounds. A round takes those nearer than the mean, which orders them almost as well as a heap. */
export class WindowQueue {
  /** The windows that wait, up to `end`. */
  waiting = new Float64Array(64 * WINDOW);
  end = 0;
  /** The windows of this round, up to `readyEnd`. */
  ready = new Float64Array(64 * WINDOW);
  readyEnd = 0;

  /** Makes room for so many more windows. */
  reserve(count: number): void {
    const needed = this.end + count * WINDOW;
    if (needed > this.waiting.length) this.waiting = resized(this.waiting, Math.ceil(1.5 * needed));
  }

  push(h: number, x0: number, x1: number, sx: number, sy: number, travelled: number): void {
    this.reserve(1);
    const { waiting, end } = this;
    const aside = Math.max(x0 - sx, sx - x1, 0);
    waiting[end] = travelled + Math.sqrt(aside * aside + sy * sy);
    waiting[end + 1] = h;
    waiting[end + 2] = x0;
    waiting[end + 3] = x1;
    waiting[end + 4] = sx;
    waiting[end + 5] = sy;
    waiting[end + 6] = travelled;
    this.end += WINDOW;
  }

  pushPivot(vertex: number, distance: number): void {
    this.push(~vertex, 0, 0, 0, 0, distance);
  }

  /** Starts a round. Windows further than `limit` are dropped. */
  advance(limit: number): void {
    if (this.ready.length < this.end) this.ready = new Float64Array(2 * this.end);
    const { waiting, ready, end } = this;
    const stride = WINDOW;
    let sum = 0;
    let kept = 0;
    let taken = 0;
    for (let at = 0; at < end; at += stride) sum += waiting[at];
    const mean = sum * stride / end;
    const threshold = mean + 1e-9 * Math.abs(mean);
    for (let at = 0; at < end; at += stride) {
      const key = waiting[at];
      if (!(key <= limit)) continue;
      let list = ready;
      let to = taken;
      if (key > threshold) {
        list = waiting;
        to = kept;
        kept += stride;
      } else taken += stride;
      list[to] = key;
      list[to + 1] = waiting[at + 1];
      list[to + 2] = waiting[at + 2];
      list[to + 3] = waiting[at + 3];
      list[to + 4] = waiting[at + 4];
      list[to + 5] = waiting[at + 5];
      list[to + 6] = waiting[at + 6];
    }
    this.end = kept;
    this.readyEnd = taken;
  }
}
