// The shortest path between two points. Windows spread from one until none can better the best way to the other.
import { clamp } from "../../../base/vector.ts";
import { faceOf, next } from "../../../mesh/data.ts";
import { inEachFace, pointOnEdge, snapped, type SurfacePoint } from "../../../mesh/point.ts";
import type { Segment } from "../../solver.ts";
import { backTrace } from "./back_trace.ts";
import { type ExactFront, GRAZE, type Ray } from "./front.ts";
import { exactSurface } from "./surface.ts";
import { WINDOW } from "./windows.ts";

/** What keeps a search to a corridor. */
export interface Guide {
  /** Only a path shorter than this is wanted. */
  longest: number;
  /** A lower bound on a vertex's distance from where the path starts. */
  atLeast(vertex: number): number;
}

/** The shortest path from one point to another, or null if there is none that the guide allows. */
export function exactPath(front: ExactFront, from: SurfacePoint, to: SurfacePoint, guide?: Guide): Segment[] | null {
  const { patch, distances } = front;
  const { corners } = patch;
  const surface = exactSurface(patch);
  const { frames } = surface;
  const graze = GRAZE * surface.size;
  const longest = guide?.longest ?? Infinity;
  // The windows spread from the path's end, so that tracing them back gives it in order.
  const ends = new Map(inEachFace(patch, snapped(to, 1e-12)).map(({ face, weights }) => [face, weights]));
  const { face } = from;
  let length = ends.has(face) ? surface.gap(face, from.weights, ends.get(face)!) : Infinity;
  let ray: Ray | undefined;

  const toCorners = [0, 1, 2].map((k) => surface.gap(face, from.weights, pointOnEdge(k, 0).weights));
  const byCorners = (): number => Math.min(...toCorners.map((gap, k) => gap + distances[corners[3 * face + k]]));

  /** Takes the window at a place in a list as the best way, if it lights the start and is. */
  const tryWindow = (windows: Float64Array, at: number): void => {
    const [h, x0, x1, sx, sy, travelled] = windows.subarray(at + 1, at + WINDOW);
    const [x, y] = surface.inFrame(h, from.weights);
    const crossing = sx - sy * (x - sx) / (y - sy);
    const whole = travelled + Math.hypot(x - sx, y - sy);
    if (!(crossing >= x0 - graze && crossing <= x1 + graze && whole < length)) return;
    length = whole;
    ray = { h, sx, sy };
  };

  /** A lower bound on any path through a window. It is least where the bounds by the edge's two ends are equal. */
  const leastThrough = ({ atLeast }: Guide, windows: Float64Array, at: number): number => {
    const h = windows[at + 1] | 0;
    const byStart = atLeast(corners[h]);
    const byEnd = atLeast(corners[next(h)]) - frames[3 * h];
    const x = clamp((byStart - byEnd) / 2, windows[at + 2], windows[at + 3]);
    const travelled = windows[at + 6] + Math.sqrt((x - windows[at + 4]) ** 2 + windows[at + 5] ** 2);
    return travelled + Math.max(byStart - x, byEnd + x);
  };

  front.clear();
  front.explore(to, ({ ready, readyEnd }) => {
    for (let at = 0; at < readyEnd; at += WINDOW) {
      if (ready[at + 1] < 0) continue;
      if (faceOf(ready[at + 1]) === face) tryWindow(ready, at);
      if (guide && leastThrough(guide, ready, at) > longest) ready[at + 1] = -1;
    }
    return Math.min(longest, length, byCorners());
  });
  const least = Math.min(length, byCorners());
  return least < longest ? backTrace(front, from, least, ray, ends) : null;
}
