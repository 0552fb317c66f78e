// The map along a line: x is arc length on the line, and y the distance to its left.
//
// Normals to a line cross on the inside of a bend and part on the outside. So off the line, x is not that of the nearest
// point but the smoothest that fits. The two agree along a geodesic and round a circle.
import { clamp, norm, subtract } from "../../base/vector.ts";
import { faceOf } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf } from "../../mesh/point.ts";
import { type Segment, solve } from "../solver.ts";
import { virtualSource } from "../solvers/virtual_source/front.ts";
import type { Development, Start } from "./develop.ts";
import { GradientFit, setRises } from "./fit.ts";
import { derivativeOf, type FlatMap, longestSide, partOf } from "./flat_map.ts";
import { startsIn } from "./log_map.ts";

/** Each vertex of the edges that a line crosses or follows, as its nearest segment sees it; and the line's length. */
function startsAlong(patch: Patch, line: readonly Segment[]): { starts: Map<number, Start>; length: number } {
  const starts = new Map<number, Start & { distance: number }>();
  let length = 0;
  for (const segment of line) {
    const { face, weights, to } = segment;
    const step = subtract(positionOf(patch, { face, weights: to }), positionOf(patch, segment));
    const end = length + norm(step);
    for (const start of norm(step) > 1e-3 * patch.mesh.resolution ? startsIn(patch, segment, step, length) : []) {
      const distance = Math.hypot(start.x - clamp(start.x, length, end), start.y);
      const vertex = patch.corners[start.h];
      const isTouched = weights[start.h % 3] > 0 || to[start.h % 3] > 0;
      if (isTouched && !(starts.get(vertex)?.distance! <= distance)) starts.set(vertex, { ...start, distance });
    }
    length = end;
  }
  return { starts, length };
}

/** Where x jumps by this many times the strip's width, two stretches of the line have met, and not just a bend. */
const MEETING = 3;

/** The map of all that lies between `low` and `high` to the left of a line. */
export function stripMapOf(
  development: Development,
  line: readonly Segment[],
  closed: boolean,
  [low, high]: readonly [number, number],
): FlatMap {
  const { patch } = development;
  const { starts, length } = startsAlong(patch, line);
  const reach = Math.max(-low, high);
  const [left, right] = closed ? [-Infinity, Infinity] : [-reach / 4, length + reach / 4];
  const window = [left, Math.min(low, 0), right, Math.max(high, 0)] as const;
  const rolled = development.map([...starts.values()], { radial: false, window, period: closed ? length : undefined });
  const map = partOf(rolled, (i) => {
    const xs = [0, 2, 4].map((k) => rolled.places[6 * i + k]);
    return Math.max(...xs) - Math.min(...xs) < MEETING * reach + 2 * longestSide(patch, rolled.faces[i]);
  });
  const { faces, places } = map;
  const distances = solve(virtualSource, patch, line, { distance: 1.5 * reach });
  for (let corner = 0; corner < 3 * faces.length; corner++) {
    const distance = distances[patch.corners[3 * faces[faceOf(corner)] + corner % 3]];
    const isBeside = closed || places[2 * corner] >= 0 && places[2 * corner] <= length;
    if (isBeside && distance < Infinity) places[2 * corner + 1] = Math.sign(places[2 * corner + 1]) * distance;
  }
  const rises = new Float64Array(3 * faces.length);
  for (let i = 0; i < faces.length; i++) {
    const [, b, , d] = derivativeOf(patch, map, i);
    setRises(patch, map, i, d, -b, rises);
  }
  if (faces.length > 0) new GradientFit(patch, faces, (vertex) => starts.has(vertex)).apply(map, 0, rises);
  return map;
}
