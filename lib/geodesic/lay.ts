// Laying a polyline of positions on a patch, as segments within faces.
import { faceOf, type MeshData, next, type Vec3 } from "../mesh/data.ts";
import { nearestInFace, weightsIn } from "../mesh/face_index.ts";
import type { Patch } from "../mesh/patch.ts";
import { pointOnEdge, type SurfacePoint } from "../mesh/point.ts";
import { subtract } from "../mesh/vector.ts";
import type { Segment } from "./solver.ts";
import { exitOf } from "./walk.ts";

/** The way from a point toward a position, each face by its own projection. It stops short at the boundary. */
function march(patch: Patch, shape: MeshData, from: SurfacePoint, goal: Vec3): { way: Segment[]; end?: SurfacePoint } {
  const way: Segment[] = [], seen = new Set<number>();
  for (let { face, weights } = from;;) {
    const aim = weightsIn(shape, face, goal);
    // A goal above a crest is outside the faces on both its sides, and the way would go back and forth.
    if (seen.has(face) || !aim.some((w) => w < -1e-7)) {
      const end = nearestInFace(shape, face, goal).point;
      return { way: [...way, { face, weights, to: end.weights }], end };
    }
    seen.add(face);
    const exit = exitOf(weights, subtract(aim, weights)), out = 3 * face + (exit.corner + 1) % 3;
    way.push({ face, weights, to: exit.weights });
    if (patch.twins[out] < 0) return { way };
    face = faceOf(patch.twins[out]);
    weights = pointOnEdge(patch.twins[out], 1 - exit.weights[next(out) % 3]).weights;
  }
}

/**
 * The parts of a polyline that lie on a patch, whose vertices are where `shape` has them. `enter` gives the point of
 * the patch at a position, if there is one. Each segment says which leg of the polyline it belongs to.
 */
export function layPolyline(
  patch: Patch,
  shape: MeshData,
  positions: readonly Vec3[],
  enter: (index: number) => SurfacePoint | undefined,
): (Segment & { leg: number })[][] {
  const parts: (Segment & { leg: number })[][] = [];
  let at: SurfacePoint | undefined;
  positions.forEach((position, i) => {
    if (at) {
      const { way, end } = march(patch, shape, at, position);
      for (const segment of way) parts.at(-1)!.push({ ...segment, leg: i - 1 });
      if ((at = end)) return;
    }
    if (!(at = enter(i))) return;
    const back = i > 0 ? march(patch, shape, at, positions[i - 1]).way : [{ ...at, to: at.weights }];
    parts.push(
      back.reverse().map(({ face, weights, to }) => ({ face, weights: to, to: weights, leg: Math.max(i - 1, 0) })),
    );
  });
  return parts;
}
