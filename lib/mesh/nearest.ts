// Finding points of the surface from positions.
import { faceOf, type MeshData, next, previous, type Vec3 } from "./data.ts";
import { Heap } from "./lists.ts";
import type { Patch } from "./patch.ts";
import { pointOnEdge, positionOf, snapped, type SurfacePoint } from "./point.ts";
import { areaVector, clamp, cross, distance, dot, mix, subtract, vectorAt } from "./vector.ts";

/** A point, and how far it is from the position that was asked for. */
export interface Found {
  point: SurfacePoint;
  distance: number;
}

/** The point of some half-edges that is nearest to a position. Its distance is Infinity if there are none. */
export function nearestOnEdges({ positions, corners }: MeshData, edges: Iterable<number>, position: Vec3): Found {
  let best = { edge: 0, t: 0, distance: Infinity };
  for (const edge of edges) {
    const a = vectorAt(positions, corners[edge]), b = vectorAt(positions, corners[next(edge)]), along = subtract(b, a);
    const t = clamp(dot(subtract(position, a), along) / dot(along, along), 0, 1) || 0;
    const gap = distance(position, mix(a, b, t));
    if (gap < best.distance) best = { edge, t, distance: gap };
  }
  return { point: snapped(pointOnEdge(best.edge, best.t), 1e-9), distance: best.distance };
}

function nearestInFace(mesh: MeshData, face: number, position: Vec3): Found {
  const normal = areaVector(mesh, face), h = 3 * face, square = dot(normal, normal);
  const from = (g: number): Vec3 => subtract(vectorAt(mesh.positions, mesh.corners[g]), position);
  const weight = (g: number): number => dot(cross(from(next(g)), from(previous(g))), normal) / square;
  const weights: Vec3 = [weight(h), weight(h + 1), weight(h + 2)];
  if (!weights.every((w) => w >= 0)) return nearestOnEdges(mesh, [h, h + 1, h + 2], position);
  const point = snapped({ face, weights }, 1e-9);
  return { point, distance: distance(position, positionOf(mesh, point)) };
}

const RUN = 64;

/** Boxes round runs of faces. Faces are numbered along a space-filling curve, so a run is compact and no tree is needed. */
export class FaceIndex {
  readonly #boxes: Float64Array;

  /** Indexes the listed faces, or the first `faces` of them. The index is void after the next edit of the mesh. */
  constructor(readonly mesh: MeshData, readonly faces: Int32Array | number) {
    const { positions, corners } = mesh, count = this.#count;
    const boxes = this.#boxes = new Float64Array(6 * Math.ceil(count / RUN));
    for (let first = 0, at = 0; first < count; first += RUN, at += 6) {
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity, high = -Infinity;
        for (let i = first; i < Math.min(first + RUN, count); i++) {
          for (let h = 3 * this.#face(i), k = 0; k < 3; k++) {
            const x = positions[3 * corners[h + k] + axis];
            if (x < low) low = x;
            if (x > high) high = x;
          }
        }
        boxes[at + axis] = low, boxes[at + 3 + axis] = high;
      }
    }
  }

  get #count(): number {
    return typeof this.faces === "number" ? this.faces : this.faces.length;
  }

  #face(i: number): number {
    return typeof this.faces === "number" ? i : this.faces[i];
  }

  nearest(position: Vec3): Found {
    const boxes = this.#boxes, gaps = new Float64Array(boxes.length / 6);
    let closest = 0;
    for (let run = 0; run < gaps.length; run++) {
      let square = 0;
      for (let k = 0; k < 3; k++) {
        square += Math.max(boxes[6 * run + k] - position[k], position[k] - boxes[6 * run + 3 + k], 0) ** 2;
      }
      gaps[run] = Math.sqrt(square);
      if (gaps[run] < gaps[closest]) closest = run;
    }
    let best = nearestInFace(this.mesh, this.#face(0), position);
    const search = (run: number): void => {
      for (let i = RUN * run; i < Math.min(RUN * (run + 1), this.#count); i++) {
        const found = nearestInFace(this.mesh, this.#face(i), position);
        if (found.distance < best.distance) best = found;
      }
    };
    search(closest);
    const rivals: number[] = [];
    gaps.forEach((gap, run) => gap < best.distance && run !== closest && rivals.push(run));
    for (const run of rivals.sort((a, b) => gaps[a] - gaps[b])) if (gaps[run] < best.distance) search(run);
    return best;
  }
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
  return new FaceIndex(patch, patch.faceCount).nearest(position).point;
}
