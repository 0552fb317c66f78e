// From lines near a surface to lines on it.
import type { Vec3 } from "../base/vector.ts";
import { geodesicPath } from "../geodesic/paths/shortest.ts";
import type { Front, Segment } from "../geodesic/solver.ts";
import type { FaceIndex } from "../mesh/face_index.ts";
import type { SurfacePoint } from "../mesh/point.ts";

export function pointsUnder(index: FaceIndex, positions: readonly Vec3[]): SurfacePoint[] {
  return positions.map((position) => index.nearest(position).point);
}

/** The geodesics from each point to the next. A point that has fallen on another component is passed over. */
export function layThrough(front: Front, points: readonly SurfacePoint[], closed: boolean): Segment[] {
  const segments: Segment[] = [];
  let from = points[0];
  for (const to of [...points.slice(1), ...closed ? [from] : []]) {
    const leg = geodesicPath(front, from, to);
    if (!leg) continue;
    segments.push(...leg);
    from = to;
  }
  return segments;
}
