// Points on a patch.
import type { Vec3 } from "../base/vector.ts";
import { faceOf, type MeshData } from "./data.ts";
import type { Patch } from "./patch.ts";

/** A point of a face, by the weights of its corners. A weight of exactly 0 puts it on an edge, and two at a vertex. */
export interface SurfacePoint {
  face: number;
  weights: Vec3;
}

/** The weights of a face's centre. */
export const MIDDLE: Vec3 = [1 / 3, 1 / 3, 1 / 3];

function weightsOnEdge(h: number, t: number): Vec3 {
  const k = h % 3;
  return k === 0 ? [1 - t, t, 0] : k === 1 ? [0, 1 - t, t] : [t, 0, 1 - t];
}

/** The point at fraction `t` along a half-edge. */
export function pointOnEdge(h: number, t: number): SurfacePoint {
  return { face: faceOf(h), weights: weightsOnEdge(h, t) };
}

/** The piece of a half-edge between two fractions along it. */
export function pieceOfEdge(h: number, from: number, to: number): SurfacePoint & { to: Vec3 } {
  return { face: faceOf(h), weights: weightsOnEdge(h, from), to: weightsOnEdge(h, to) };
}

/** The corner at which a point lies, or -1. */
export function cornerOf({ face, weights }: SurfacePoint): number {
  for (let k = 0; k < 3; k++) if (weights[(k + 1) % 3] === 0 && weights[(k + 2) % 3] === 0) return 3 * face + k;
  return -1;
}

/** A half-edge of its face on which a point lies, or -1. The fraction along it is the weight of `next(h)`. */
export function edgeOf({ face, weights }: SurfacePoint): number {
  return weights[0] === 0 ? 3 * face + 1 : weights[1] === 0 ? 3 * face + 2 : weights[2] === 0 ? 3 * face : -1;
}

export function isOnBoundary(patch: Patch, point: SurfacePoint): boolean {
  const corner = cornerOf(point);
  const h = edgeOf(point);
  return corner >= 0 ? patch.onBoundary(patch.corners[corner]) : h >= 0 && patch.twins[h] < 0;
}

export function positionOf({ positions: p, corners }: MeshData, { face, weights }: SurfacePoint): Vec3 {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const u = weights[0], v = weights[1], w = weights[2];
  return [
    p[a] * u + p[b] * v + p[c] * w,
    p[a + 1] * u + p[b + 1] * v + p[c + 1] * w,
    p[a + 2] * u + p[b + 2] * v + p[c + 2] * w,
  ];
}

/** The value at a point of a field that is linear in each face. */
export function valueAt({ corners }: MeshData, values: ArrayLike<number>, { face, weights }: SurfacePoint): number {
  let sum = 0;
  for (let k = 0; k < 3; k++) if (weights[k] > 0) sum += weights[k] * values[corners[3 * face + k]];
  return sum;
}

/** The same point as seen from each face that holds it. */
export function inEachFace(patch: Patch, point: SurfacePoint): SurfacePoint[] {
  const corner = cornerOf(point);
  const h = edgeOf(point);
  if (corner >= 0) return patch.fan(patch.corners[corner]).map((g) => pointOnEdge(g, 0));
  return h < 0 || patch.twins[h] < 0 ? [point] : [point, pointOnEdge(patch.twins[h], point.weights[h % 3])];
}

/** The same point with weights under `tolerance` set to zero. */
export function snapped({ face, weights }: SurfacePoint, tolerance: number): SurfacePoint {
  const a = weights[0] < tolerance ? 0 : weights[0];
  const b = weights[1] < tolerance ? 0 : weights[1];
  const c = weights[2] < tolerance ? 0 : weights[2];
  const sum = a + b + c;
  return { face, weights: [a / sum, b / sum, c / sum] };
}
