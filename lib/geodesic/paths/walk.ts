// Walking straight ahead on the surface.
import { add, clamp, cross, dot, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import { ORDER } from "../../mesh/loops.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { cornerOf, pointOnEdge, type SurfacePoint } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { apexOf, cornerAngle, inFrame } from "../unfold.ts";

/** Where a point whose weights change at some rates leaves its face, and after how long. */
export function exitOf(weights: Vec3, rates: Vec3): { weights: Vec3; time: number; corner: number } {
  let time = Infinity;
  let corner = 0;
  for (let k = 0; k < 3; k++) if (rates[k] < 0 && weights[k] / -rates[k] < time) time = weights[k] / -rates[corner = k];
  const a = corner === 0 ? 0 : Math.max(weights[0] + time * rates[0], 0);
  const b = corner === 1 ? 0 : Math.max(weights[1] + time * rates[1], 0);
  const c = corner === 2 ? 0 : Math.max(weights[2] + time * rates[2], 0);
  const sum = a + b + c;
  return { weights: [a / sum, b / sum, c / sum], time, corner };
}

/** The rates at which weights change in going at unit speed at an angle to half-edge `h`. */
export function ratesAt(lengths: Float32Array, h: number, angle: number): Vec3 {
  const [x, y] = apexOf(lengths, h);
  const rates: [number, number, number] = [0, 0, 0];
  const toApex = rates[previous(h) % 3] = Math.sin(angle) / Math.max(y, 1e-9 * lengths[h]);
  const toEnd = rates[next(h) % 3] = (Math.cos(angle) - toApex * x) / lengths[h];
  rates[h % 3] = -toApex - toEnd;
  return rates;
}

/** The half-edge and the angle to it of a bearing, given in whole turns from a direction that is fixed in space. */
function bearing(patch: Patch, point: SurfacePoint, turns: number): [h: number, angle: number] {
  const corner = cornerOf(point);
  const fan = corner < 0 ? [3 * point.face] : patch.fan(patch.corners[corner]);
  const at = (h: number): Vec3 => vectorAt(patch.positions, patch.corners[h]);
  const along = subtract(at(next(fan[0])), at(fan[0]));
  const across = cross(unit(areaVector(patch, faceOf(fan[0]))), along);
  turns += Math.atan2(dot(ORDER, across), dot(ORDER, along)) / (2 * Math.PI) + 0.5;
  if (corner < 0) return [fan[0], 2 * Math.PI * turns];
  const angles = fan.map((h) => cornerAngle(patch.lengths, h));
  let angle = (turns - Math.floor(turns)) * angles.reduce((sum, a) => sum + a);
  let i = 0;
  while (i < fan.length - 1 && angle > angles[i]) angle -= angles[i++];
  return [fan[i], clamp(angle, 1e-6 * angles[i], (1 - 1e-6) * angles[i])];
}

/** The half-edge and the angle to it of the way along the surface that is most like a direction in space. */
function heading(patch: Patch, point: SurfacePoint, direction: Vec3): [h: number, angle: number] {
  const corner = cornerOf(point);
  const at = (h: number): Vec3 => vectorAt(patch.positions, patch.corners[h]);
  const ways = (corner < 0 ? [3 * point.face] : patch.fan(patch.corners[corner])).map((h) => {
    const along = unit(subtract(at(next(h)), at(h)));
    const across = cross(unit(areaVector(patch, faceOf(h))), along);
    const x = dot(direction, along);
    const y = dot(direction, across);
    const wide = cornerAngle(patch.lengths, h);
    const free = Math.atan2(y, x);
    const angle = corner < 0 ? free : clamp(free, 1e-7 * wide, (1 - 1e-7) * wide);
    return { h, angle, likeness: x * Math.cos(angle) + y * Math.sin(angle) };
  });
  const { h, angle } = ways.reduce((a, b) => b.likeness > a.likeness ? b : a);
  return [h, angle];
}

/**
 * The straightest path from a point: on a bearing in whole turns, or in a direction in space. It ends after `length`,
 * or at the boundary.
 */
export function walk(patch: Patch, start: SurfacePoint, way: number | Vec3, length: number): Segment[] {
  const [h, angle] = typeof way === "number" ? bearing(patch, start, way) : heading(patch, start, way);
  return walkFrom(patch, h, (cornerOf(start) < 0 ? start : pointOnEdge(h, 0)).weights, angle, length);
}

/** The same from some weights in the face of half-edge `h`, at an angle to that. */
export function walkFrom(patch: Patch, h: number, weights: Vec3, angle: number, length: number): Segment[] {
  const { lengths, twins } = patch;
  const path: Segment[] = [];
  while (path.length < 4 * patch.faceCount) {
    const face = faceOf(h);
    const rates = ratesAt(lengths, h, angle);
    const exit = exitOf(weights, rates);
    if (exit.time >= length) return [...path, { face, weights, to: add(weights, scale(rates, length)) }];
    const out = 3 * face + (exit.corner + 1) % 3;
    const t = clamp(exit.weights[next(out) % 3], 1e-9, 1 - 1e-9);
    path.push({ face, weights, to: pointOnEdge(out, t).weights });
    if (twins[out] < 0) break;
    const [p, q] = [0, 1].map((end) => inFrame(lengths, h, pointOnEdge(out, end).weights));
    angle -= Math.atan2(p[1] - q[1], p[0] - q[0]);
    h = twins[out];
    weights = pointOnEdge(h, 1 - t).weights;
    length -= exit.time;
  }
  return path;
}
