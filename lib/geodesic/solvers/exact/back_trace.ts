// Follows the exact solver's rays back to their source. No window has been kept: each vertex knows only the last
// straight stretch of its own path. That is followed from face to face until it meets a vertex whose own path is as
// short, as that of the pivot at its far end is.
import { clamp, type Vec3 } from "../../../base/vector.ts";
import { faceOf, next, previous } from "../../../mesh/data.ts";
import { pointOnEdge, type SurfacePoint } from "../../../mesh/point.ts";
import type { Segment } from "../../solver.ts";
import { type ExactFront, GRAZE, type Ray } from "./front.ts";
import { type ExactSurface, exactSurface } from "./surface.ts";

/** The source, as its weights in each face that holds it. */
type Ends = ReadonlyMap<number, Vec3>;

/** A place in a face from which the way on is known: a vertex, or the source, whose `vertex` is -1. */
interface Stop {
  vertex: number;
  weights: Vec3;
  /** The length of the way from a given point by this stop to the source. */
  length: number;
}

/** The stop in a point's face that gives it the shortest way. Only vertices nearer than `ceiling` count. */
function bestStop(
  { patch, distances }: ExactFront,
  point: SurfacePoint,
  ends: Ends,
  ceiling: number,
): Stop | undefined {
  const surface = exactSurface(patch);
  const { face } = point;
  const end = ends.get(face);
  let best = end && { vertex: -1, weights: end, length: surface.gap(face, point.weights, end) };
  // Of ways that are equally short, the one straight to the source is taken.
  let least = best ? best.length - GRAZE * surface.size : Infinity;
  for (let h = 3 * face; h < 3 * face + 3; h++) {
    const vertex = patch.corners[h];
    if (!(distances[vertex] < ceiling)) continue;
    const { weights } = pointOnEdge(h, 0);
    const length = distances[vertex] + surface.gap(face, point.weights, weights);
    if (length >= least) continue;
    least = length;
    best = { vertex, weights, length };
  }
  return best;
}

/** How far along its half-edge a ray passes on its way to a point of that face, as a fraction. */
function crossingOf(surface: ExactSurface, { h, sx, sy }: Ray, weights: Vec3): number {
  const [x, y] = surface.inFrame(h, weights);
  return clamp((sx - sy * (x - sx) / (y - sy)) / surface.frames[3 * h], 0, 1) || 0;
}

/** The same ray one face further back, given the fraction at which it passes its half-edge. */
function rayBefore(surface: ExactSurface, ray: Ray, t: number): Ray {
  const { frames } = surface;
  const twin = surface.patch.twins[ray.h];
  surface.layFlat(faceOf(twin));
  const [length, cx, cy] = frames.subarray(3 * twin, 3 * twin + 3);
  const [sx, sy] = [length - ray.sx, -ray.sy];
  const x = length * (1 - t);
  const passesLeft = (cx - x) * sy - cy * (sx - x) > 0;
  const h = passesLeft ? previous(twin) : next(twin);
  const [ox, oy] = passesLeft ? [cx, cy] : [length, 0];
  const [ex, ey] = (passesLeft ? [-cx, -cy] : [cx - length, cy]).map((run) => run / frames[3 * h]);
  return { h, sx: (sx - ox) * ex + (sy - oy) * ey, sy: (sy - oy) * ex - (sx - ox) * ey };
}

/** The path from a point, at distance `length`, to the source of a front. `ray` is how a window came to it, if one did. */
export function backTrace(
  front: ExactFront,
  start: SurfacePoint,
  length: number,
  ray: Ray | undefined,
  ends: Ends,
): Segment[] {
  const { patch, distances } = front;
  const surface = exactSurface(patch);
  // A ray may have lit a vertex from a graze beyond its window, and so pass a pivot by as much on the wrong side.
  const tolerance = 4 * GRAZE * surface.size;
  const path: Segment[] = [];
  let point = start;
  let ceiling = Infinity;
  for (;;) {
    const stop = bestStop(front, point, ends, ceiling);
    const goesOn = ray !== undefined && ray.sy < 0 && patch.twins[ray.h] >= 0;
    if (ray && goesOn && !(stop && stop.length <= length + tolerance)) {
      const t = crossingOf(surface, ray, point.weights);
      const to = pointOnEdge(ray.h, t).weights;
      path.push({ face: point.face, weights: point.weights, to });
      length -= surface.gap(point.face, point.weights, to);
      point = pointOnEdge(patch.twins[ray.h], 1 - t);
      ray = rayBefore(surface, ray, t);
      continue;
    }
    if (!stop) throw new Error(`a ray of the exact solver ends in face ${point.face}, at no vertex`);
    path.push({ face: point.face, weights: point.weights, to: stop.weights });
    const { vertex } = stop;
    if (vertex < 0) return path;
    length = ceiling = distances[vertex];
    ray = front.rayTo(vertex);
    if (ray.h >= 0) point = pointOnEdge(previous(ray.h), 0);
    else {
      point = pointOnEdge(patch.fan(vertex).find((h) => ends.has(faceOf(h)))!, 0);
      ray = undefined;
    }
  }
}
