// Points on a patch, and finding them from positions.
import { faceOf, next, previous, type Vec3 } from "./data.ts";
import { Heap } from "./lists.ts";
import type { Patch } from "./patch.ts";
import { add, areaVector, clamp, cross, distance, dot, mix, scale, subtract, vectorAt } from "./vector.ts";

/** A point of a face, by the weights of its corners. A weight of exactly 0 puts it on an edge, and two at a vertex. */
export interface SurfacePoint {
  face: number;
  weights: Vec3;
}

/** The point at fraction `t` along a half-edge. */
export function pointOnEdge(h: number, t: number): SurfacePoint {
  const weights: [number, number, number] = [0, 0, 0];
  weights[h % 3] = 1 - t;
  weights[(h + 1) % 3] = t;
  return { face: faceOf(h), weights };
}

/** The corner at which a point lies, or -1. */
export function cornerOf({ face, weights }: SurfacePoint): number {
  for (let k = 0; k < 3; k++) if (weights[(k + 1) % 3] === 0 && weights[(k + 2) % 3] === 0) return 3 * face + k;
  return -1;
}

/** A half-edge of its face on which a point lies, or -1. The fraction along it is the weight of `next(h)`. */
export function edgeOf({ face, weights }: SurfacePoint): number {
  const k = weights.indexOf(0);
  return k < 0 ? -1 : 3 * face + (k + 1) % 3;
}

export function positionOf({ positions, corners }: Patch, { face, weights }: SurfacePoint): Vec3 {
  const term = (k: number): Vec3 => scale(vectorAt(positions, corners[3 * face + k]), weights[k]);
  return add(add(term(0), term(1)), term(2));
}

/** The value at a point of a field that is linear in each face. */
export function valueAt({ corners }: Patch, values: ArrayLike<number>, { face, weights }: SurfacePoint): number {
  let sum = 0;
  for (let k = 0; k < 3; k++) if (weights[k] > 0) sum += weights[k] * values[corners[3 * face + k]];
  return sum;
}

/** The same point as seen from each face that holds it. */
export function inEachFace(patch: Patch, point: SurfacePoint): SurfacePoint[] {
  const corner = cornerOf(point), h = edgeOf(point);
  if (corner >= 0) return patch.fan(patch.corners[corner]).map((g) => pointOnEdge(g, 0));
  return h < 0 || patch.twins[h] < 0 ? [point] : [point, pointOnEdge(patch.twins[h], point.weights[h % 3])];
}

/** The same point with weights under `tolerance` set to zero. */
export function snapped({ face, weights }: SurfacePoint, tolerance: number): SurfacePoint {
  const [a, b, c] = weights.map((w) => w < tolerance ? 0 : w), sum = a + b + c;
  return { face, weights: [a / sum, b / sum, c / sum] };
}

/** The fraction along a half-edge of its point nearest to a position. */
export function nearestOnEdge({ positions, corners }: Patch, h: number, position: Vec3): number {
  const a = vectorAt(positions, corners[h]), along = subtract(vectorAt(positions, corners[next(h)]), a);
  return clamp(dot(subtract(position, a), along) / dot(along, along), 0, 1) || 0;
}

/** A point, and how far it is from the position that was asked for. */
export interface Found {
  point: SurfacePoint;
  distance: number;
}

/** The point of some half-edges that is nearest to a position. */
export function nearestOnEdges(patch: Patch, edges: Iterable<number>, position: Vec3): Found & { edge: number } {
  const { positions, corners } = patch;
  let best = { edge: -1, t: 0, distance: Infinity };
  for (const edge of edges) {
    const t = nearestOnEdge(patch, edge, position);
    const gap = distance(
      position,
      mix(vectorAt(positions, corners[edge]), vectorAt(positions, corners[next(edge)]), t),
    );
    if (gap < best.distance) best = { edge, t, distance: gap };
  }
  return { edge: best.edge, point: pointOnEdge(Math.max(best.edge, 0), best.t), distance: best.distance };
}

function nearestInFace(patch: Patch, face: number, position: Vec3): Found {
  const normal = areaVector(patch, face), h = 3 * face, square = dot(normal, normal);
  const from = (g: number): Vec3 => subtract(vectorAt(patch.positions, patch.corners[g]), position);
  const weight = (g: number): number => dot(cross(from(next(g)), from(previous(g))), normal) / square;
  const weights: Vec3 = [weight(h), weight(h + 1), weight(h + 2)];
  if (!weights.every((w) => w >= 0)) return nearestOnEdges(patch, [h, h + 1, h + 2], position);
  const point = snapped({ face, weights }, 1e-9);
  return { point, distance: distance(position, positionOf(patch, point)) };
}

/** The point of a patch that is nearest to a position. */
export function nearestPoint(patch: Patch, position: Vec3): Found {
  const { positions: p, corners, faces } = patch, { lengths } = patch.mesh, [x, y, z] = position;
  const square = (v: number): number => (p[3 * v] - x) ** 2 + (p[3 * v + 1] - y) ** 2 + (p[3 * v + 2] - z) ** 2;
  let nearest = 0, least = Infinity;
  for (let v = 0; v < patch.vertexCount; v++) {
    const found = square(v);
    if (found < least) least = found, nearest = v;
  }
  let best = nearestInFace(patch, faceOf(patch.leaving[nearest]), position);
  for (let face = 0; face < patch.faceCount; face++) {
    // No point of a face is further from its first corner than the longer edge there.
    const reach = best.distance + Math.max(lengths[3 * faces[face]], lengths[3 * faces[face] + 2]);
    if (square(corners[3 * face]) > reach * reach) continue;
    const found = nearestInFace(patch, face, position);
    if (found.distance < best.distance) best = found;
  }
  return best;
}

/** A point in a form that outlives splits: its position, and a face of the mesh that stays near it. */
export interface Anchor {
  position: Vec3;
  face: number;
}

export function anchorOf(patch: Patch, point: SurfacePoint): Anchor {
  return { position: positionOf(patch, point), face: patch.faces[point.face] };
}

/** Finds an anchored point again by a best-first walk, which also keeps it on its own side of a slit. */
export function findAnchor(patch: Patch, { position, face }: Anchor): SurfacePoint {
  const start = patch.localFace(face), seen = new Set([start]), frontier = new Heap<Found>();
  if (start >= 0) frontier.push(0, nearestInFace(patch, start, position));
  while (frontier.size > 0 && seen.size < 5000) {
    const found = frontier.pop();
    if (found.distance <= 1e-3 * patch.mesh.resolution) return found.point;
    for (let h = 3 * found.point.face; h < 3 * found.point.face + 3; h++) {
      const neighbour = faceOf(patch.twins[h]);
      if (patch.twins[h] < 0 || seen.has(neighbour)) continue;
      seen.add(neighbour);
      const candidate = nearestInFace(patch, neighbour, position);
      frontier.push(candidate.distance, candidate);
    }
    // A flip between nearly coplanar faces leaves the position a hair off the surface.
    if (found.distance <= patch.mesh.resolution && frontier.least >= found.distance) return found.point;
  }
  return nearestPoint(patch, position).point;
}
