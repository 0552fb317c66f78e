// Laying a polyline of positions on a patch, as segments within faces.
import { distance, subtract, type Vec3 } from "../../base/vector.ts";
import { faceOf, type MeshData, next } from "../../mesh/data.ts";
import { nearestInFace, weightsIn } from "../../mesh/face_index.ts";
import type { Patch } from "../../mesh/patch.ts";
import { inEachFace, isOnBoundary, pointOnEdge, positionOf, snapped, type SurfacePoint } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { exitOf } from "./walk.ts";

/** A point with a weight under this is in the faces on both sides of an edge. */
const ON_EDGE = 1e-6;

const leastOf = (weights: Vec3): number => Math.min(weights[0], weights[1], weights[2]);

/** A way over the surface. It has no end if the boundary stopped it. */
interface March {
  way: Segment[];
  end?: SurfacePoint;
}

/** The way from a point toward a position, each face by its own projection. It stops short at the boundary. */
export function march(patch: Patch, shape: MeshData, from: SurfacePoint, goal: Vec3): March {
  const way: Segment[] = [];
  let seen: Set<number> | undefined;
  for (let { face, weights } = from;;) {
    const aim = weightsIn(shape, face, goal);
    // A goal above a crest is outside the faces on both its sides, and the way would go back and forth.
    if (!(leastOf(aim) < -1e-7) || seen?.has(face)) {
      const end = leastOf(aim) >= 0 ? snapped({ face, weights: aim }, 1e-9) : nearestInFace(shape, face, goal).point;
      way.push({ face, weights, to: end.weights });
      return { way, end };
    }
    (seen ??= new Set()).add(face);
    const exit = exitOf(weights, subtract(aim, weights));
    const out = 3 * face + (exit.corner + 1) % 3;
    way.push({ face, weights, to: exit.weights });
    if (patch.twins[out] < 0) return { way };
    face = faceOf(patch.twins[out]);
    weights = pointOnEdge(patch.twins[out], 1 - exit.weights[next(out) % 3]).weights;
  }
}

/** The same, and on over creases, past which a goal projects into the wrong face. */
function marchOverCreases(patch: Patch, shape: MeshData, from: SurfacePoint, goal: Vec3): March {
  // Most legs of a fine line stay well inside one face.
  const plain = leastOf(from.weights) >= ON_EDGE ? march(patch, shape, from, goal) : undefined;
  if (plain?.end && leastOf(plain.end.weights) >= ON_EDGE && plain.way.length === 1) return plain;
  // A path that was made on this surface has a position at each edge, and needs no projection.
  for (const { face, weights } of inEachFace(patch, snapped(from, ON_EDGE))) {
    if (leastOf(weightsIn(shape, face, goal)) < -0.01) continue;
    const { point, distance } = nearestInFace(shape, face, goal);
    if (distance < 1e-3 * patch.mesh.resolution) return { way: [{ face, weights, to: point.weights }], end: point };
  }
  const gapAt = ({ end }: March): number => end ? distance(positionOf(shape, end), goal) : 0;
  const beyond = (point: SurfacePoint, gap: number): March | undefined => {
    const sides = inEachFace(patch, snapped(point, ON_EDGE));
    const gaps = sides.map(({ face }) => nearestInFace(shape, face, goal).distance);
    const least = Math.min(...gaps);
    const onward = least < 0.999 * gap ? march(patch, shape, sides[gaps.indexOf(least)], goal) : undefined;
    return onward && gapAt(onward) < 0.999 * gap ? onward : undefined;
  };
  let best = plain ?? march(patch, shape, from, goal);
  if (gapAt(best) > patch.mesh.resolution) best = beyond(from, gapAt(best)) ?? best;
  while (gapAt(best) > patch.mesh.resolution && leastOf(best.end!.weights) < ON_EDGE) {
    const onward = beyond(best.end!, gapAt(best));
    if (!onward) break;
    best = { way: [...best.way, ...onward.way], end: onward.end };
  }
  return best;
}

/**
 * The parts of a polyline that lie on a patch, whose vertices are where `shape` has them. `enter` gives the point of
 * the patch at a position, if there is one; it need not look further than `within`. Each segment says which leg of the polyline it belongs to.
 */
export function layPolyline(
  patch: Patch,
  shape: MeshData,
  positions: readonly Vec3[],
  enter: (index: number, within?: number) => SurfacePoint | undefined,
): (Segment & { leg: number })[][] {
  const parts: (Segment & { leg: number })[][] = [];
  let at: SurfacePoint | undefined;
  /** The latest gap in this part for which no nearer point was found. The line just lies off the surface by so much. */
  let excused = 0;
  positions.forEach((position, i) => {
    const gapAt = (point?: SurfacePoint): number => point ? distance(positionOf(shape, point), position) : Infinity;
    const wasOn = at !== undefined;
    if (at) {
      const { way, end } = marchOverCreases(patch, shape, at, position);
      const gap = gapAt(at = end);
      const part = parts[parts.length - 1];
      for (let k = 0; k < way.length; k++) {
        part.push({ face: way[k].face, weights: way[k].weights, to: way[k].to, leg: i - 1 });
      }
      // A way that ends well short may be on the wrong side of a thin wall. Then a new part begins on the right one.
      const short = gap > Math.max(distance(positions[i - 1], position) / 2, patch.mesh.resolution);
      if (at && (!short || gap < 2 * excused)) return;
      excused = gap;
      if (at && !(gapAt(enter(i, gap / 4)) < gap / 4)) return;
    }
    excused = 0;
    if (!(at = enter(i))) return;
    // A position just past the boundary enters on it. The way back from there would double the leg that has been laid.
    const isPast = wasOn && gapAt(at) > patch.mesh.resolution && isOnBoundary(patch, at);
    const back = i > 0 && !isPast
      ? marchOverCreases(patch, shape, at, positions[i - 1]).way
      : [{ ...at, to: at.weights }];
    parts.push(
      back.reverse().map(({ face, weights, to }) => ({ face, weights: to, to: weights, leg: Math.max(i - 1, 0) })),
    );
  });
  return parts;
}
