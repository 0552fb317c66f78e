// From a pointer to a place on the surface, and from there to the boundary nearby.
import { add, clamp, cross, distance, dot, mix, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import type { Loop } from "../pattern/regions/region.ts";
import type { Mirror } from "./mirror.ts";
import type { Ray } from "./protocol.ts";

/** The side of two planes through a ray that each vertex is on, as bits. Only a face with all four can hold the ray. */
function quadrantsOf({ positions: p, vertexCount }: Mirror, origin: Vec3, across: Vec3, up: Vec3): Uint8Array {
  const bits = new Uint8Array(vertexCount);
  const [ax, ay, az] = across;
  const [ux, uy, uz] = up;
  const left = dot(origin, across);
  const below = dot(origin, up);
  for (let v = 0, i = 0; v < vertexCount; v++, i += 3) {
    bits[v] = (p[i] * ax + p[i + 1] * ay + p[i + 2] * az < left ? 1 : 2) |
      (p[i] * ux + p[i + 1] * uy + p[i + 2] * uz < below ? 4 : 8);
  }
  return bits;
}

/** The first face that a ray meets. It looks at every face, so there is no tree to keep up as the mesh changes. */
export function castRay(mesh: Mirror, { origin, direction }: Ray): { face: number; point: Vec3 } | undefined {
  const across = unit(cross(direction, Math.abs(direction[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]));
  const bits = quadrantsOf(mesh, origin, across, cross(direction, across));
  const { corners, positions, faceCount } = mesh;
  let nearest = Infinity;
  let found = -1;
  for (let face = 0, h = 0; face < faceCount; face++, h += 3) {
    if ((bits[corners[h]] | bits[corners[h + 1]] | bits[corners[h + 2]]) !== 15) continue;
    const [a, b, c] = [0, 1, 2].map((k) => subtract(vectorAt(positions, corners[h + k]), origin));
    const weights = [cross(b, c), cross(c, a), cross(a, b)].map((normal) => dot(normal, direction));
    if (Math.min(...weights) < 0 && Math.max(...weights) > 0) continue;
    const along = dot(a, cross(b, c)) / (weights[0] + weights[1] + weights[2]);
    if (!(along > 0 && along < nearest)) continue;
    nearest = along;
    found = face;
  }
  return found < 0 ? undefined : { face: found, point: add(origin, scale(direction, nearest)) };
}

/** A point of a region's boundary. `place` runs from 0 to 1 round its loop. */
export interface OnLoop {
  loop: number;
  side: number;
  place: number;
  position: Vec3;
}

/** The point of some loops that is nearest to a position. */
export function nearestOnLoops(loops: readonly Loop[], target: Vec3): OnLoop | undefined {
  let best: OnLoop | undefined;
  let least = Infinity;
  loops.forEach(({ sides, length }, loop) => {
    let walked = 0;
    sides.forEach(({ points }, side) => {
      for (let i = 1; i < points.length; i++) {
        const run = subtract(points[i], points[i - 1]);
        const span = distance(points[i], points[i - 1]);
        const t = clamp(dot(subtract(target, points[i - 1]), run) / span ** 2 || 0, 0, 1);
        const position = mix(points[i - 1], points[i], t);
        const away = distance(position, target);
        if (away < least) best = { loop, side, position, place: Math.min((walked + t * span) / length, 1) };
        least = Math.min(least, away);
        walked += span;
      }
    });
  });
  return best;
}
