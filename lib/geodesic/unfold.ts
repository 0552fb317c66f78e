// Laying faces flat from their edge lengths alone. The frame of half-edge h, from a to b, is:
//
//        c = (x, y), y ≥ 0
//       / \
//      a---b = (length, 0)
//   (0, 0)
import { clamp, type Vec3 } from "../base/vector.ts";
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import type { Source } from "./solver.ts";

export type Vec2 = readonly [x: number, y: number];

/** The x of the third corner, from the base and the sides at its start and end. */
export function apexX(base: number, atStart: number, atEnd: number): number {
  return (base * base + atStart * atStart - atEnd * atEnd) / (2 * base);
}

/** The y of the third corner, from its x and the side at the base's start. */
export function apexY(x: number, atStart: number): number {
  const square = atStart * atStart - x * x;
  return square > 0 ? Math.sqrt(square) : 0;
}

/** The third corner in the frame of `h`. */
export function apexOf(lengths: Float32Array, h: number): Vec2 {
  const x = apexX(lengths[h], lengths[previous(h)], lengths[next(h)]);
  return [x, apexY(x, lengths[previous(h)])];
}

/** A point of the face of `h`, given by its weights, in the frame of `h`. */
export function inFrame(lengths: Float32Array, h: number, weights: Vec3): Vec2 {
  const [x, y] = apexOf(lengths, h);
  const atEnd = weights[next(h) % 3];
  const atApex = weights[previous(h) % 3];
  return [atEnd * lengths[h] + atApex * x, atApex * y];
}

/** The angle of a face at the start of half-edge `h`. */
export function cornerAngle(lengths: Float32Array, h: number): number {
  const [x, y] = apexOf(lengths, h);
  return Math.atan2(y, x);
}

/** The point of segment pq that is nearest to a point. */
export function nearestOnSegment(p: Vec2, q: Vec2, [x, y]: Vec2): Vec2 {
  const dx = q[0] - p[0], dy = q[1] - p[1];
  const t = clamp(((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy), 0, 1) || 0;
  return [p[0] + t * dx, p[1] + t * dy];
}

/**
 * Calls `visit` with the distance from a source to each corner of its face and to each opposite vertex that it sees.
 * That is how a solver that knows only vertices starts from a point or a segment.
 */
export function seedVertices(patch: Patch, source: Source, visit: (vertex: number, distance: number) => void): void {
  const { corners, twins, lengths } = patch;
  const offset = source.offset ?? 0;
  const atVertex = !source.to && source.weights.includes(1);
  if (atVertex) return visit(corners[3 * source.face + source.weights.indexOf(1)], offset);
  for (let h = 3 * source.face; h < 3 * source.face + 3; h++) {
    const p = inFrame(lengths, h, source.weights), q = inFrame(lengths, h, source.to ?? source.weights);
    visit(corners[h], offset + Math.hypot(...nearestOnSegment(p, q, [0, 0])));
    if (twins[h] < 0) continue;
    const [back, down] = apexOf(lengths, twins[h]);
    const x = lengths[h] - back;
    const y = -down;
    const [sx, sy] = nearestOnSegment(p, q, [x, y]);
    const crossing = sx + (x - sx) * sy / (sy - y);
    if (crossing >= 0 && crossing <= lengths[h]) {
      visit(corners[previous(twins[h])], offset + Math.hypot(x - sx, y - sy));
    }
  }
}
