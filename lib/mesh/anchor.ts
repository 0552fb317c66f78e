// Finding a point again after the faces round it have been split.
import { Heap } from "../base/lists.ts";
import type { Vec3 } from "../base/vector.ts";
import { faceOf } from "./data.ts";
import { FaceIndex, type Found, nearestInFace } from "./face_index.ts";
import type { Patch } from "./patch.ts";
import { cornerOf, pointOnEdge, positionOf, type SurfacePoint } from "./point.ts";

/** A point in a form that outlives splits: its position, and a face of the mesh that stays near it. */
export interface Anchor {
  position: Vec3;
  face: number;
}

export function anchorOf(patch: Patch, point: SurfacePoint): Anchor {
  return { position: positionOf(patch, point), face: patch.meshFace(point.face) };
}

/** Finds an anchored point again. One at a vertex comes out the same, whichever face it was anchored in. */
export function findAnchor(patch: Patch, anchor: Anchor): SurfacePoint {
  const point = walkTo(patch, anchor);
  const corner = cornerOf(point);
  return corner < 0 ? point : pointOnEdge(patch.leaving[patch.corners[corner]], 0);
}

/** A best-first walk, which keeps a point on its own side of a slit. */
function walkTo(patch: Patch, { position, face }: Anchor): SurfacePoint {
  const start = patch.localFace(face);
  const seen = new Set([start]);
  const frontier = new Heap<Found>();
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
  return new FaceIndex(patch).nearest(position).point;
}
