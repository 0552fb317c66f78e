// From lines near a surface to lines on it.
import { distance, type Vec3 } from "../base/vector.ts";
import { lengthOf } from "../geodesic/paths/curve.ts";
import { march } from "../geodesic/paths/lay.ts";
import { geodesicPath } from "../geodesic/paths/shortest.ts";
import type { Front, Segment } from "../geodesic/solver.ts";
import type { FaceIndex } from "../mesh/face_index.ts";
import type { Patch } from "../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../mesh/point.ts";

/** A way that is no longer than this many times its chord runs where the geodesic does, as far as can be seen. */
const DIRECT = 1.03;

export function pointsUnder(index: FaceIndex, positions: readonly Vec3[]): SurfacePoint[] {
  return positions.map((position) => index.nearest(position).point);
}

/** The way that heads straight for a point, if it gets there and is direct. It needs no solve. */
function directWay(patch: Patch, from: SurfacePoint, to: SurfacePoint): Segment[] | undefined {
  const goal = positionOf(patch, to);
  const { way, end } = march(patch, patch, from, goal);
  const arrives = end !== undefined && distance(positionOf(patch, end), goal) < 1e-3 * patch.mesh.resolution;
  return arrives && lengthOf(patch, way) <= DIRECT * distance(positionOf(patch, from), goal) ? way : undefined;
}

/** Short ways from each point to the next. A point that has fallen on another component is passed over. */
export function layThrough(front: Front, points: readonly SurfacePoint[], closed: boolean): Segment[] {
  const segments: Segment[] = [];
  let from = points[0];
  for (const to of [...points.slice(1), ...closed ? [from] : []]) {
    const leg = directWay(front.patch, from, to) ?? geodesicPath(front, from, to);
    if (!leg) continue;
    segments.push(...leg);
    from = to;
  }
  return segments;
}
