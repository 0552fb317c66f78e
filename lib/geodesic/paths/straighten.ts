// Pulls a curve taut between its ends. The faces that it crosses are unfolded into a strip, the funnel algorithm finds
// the shortest path in the strip, and wherever that path would be shorter on the other side of a vertex the strip is
// moved there, until it is a geodesic.
import { clamp, type Vec3 } from "../../base/vector.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge, type SurfacePoint } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { exactSurface } from "../solvers/exact/surface.ts";
import { cornerAngle, type Vec2 } from "../unfold.ts";

/** The two ends of a crossed edge in the plane, as the path sees them. */
type Portal = readonly [right: Vec2, left: Vec2];

/** Where the path turns: at an end of a portal. */
interface Bend {
  portal: number;
  side: 0 | 1;
}

const side = (o: Vec2, a: Vec2, b: Vec2): number => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);

const angleAt = (o: Vec2, a: Vec2, b: Vec2): number =>
  Math.atan2(Math.abs(side(o, a, b)), (a[0] - o[0]) * (b[0] - o[0]) + (a[1] - o[1]) * (b[1] - o[1]));

/** The half-edges crossed in turning round the start of half-edge `h` until `face`; null if the boundary is between. */
function turnRound(patch: Patch, h: number, face: number, anticlockwise: boolean): number[] | null {
  const crossed: number[] = [];
  for (const first = h; faceOf(h) !== face;) {
    const exit = anticlockwise ? previous(h) : h;
    const twin = patch.twins[exit];
    crossed.push(exit);
    h = anticlockwise ? twin : next(twin);
    if (twin < 0 || h === first) return null;
  }
  return crossed;
}

/** Adds crossings to a strip. Going straight back through an edge cancels its crossing. */
function extend({ twins }: Patch, strip: number[], crossings: readonly number[]): void {
  for (const h of crossings) {
    if (strip.at(-1) === twins[h]) strip.pop();
    else strip.push(h);
  }
}

/**
 * The half-edges that a curve crosses between a segment and the next, in another face. At a vertex it goes round the
 * short way. There is none if the two faces do not meet at the segment's end.
 */
export function crossingsAfter(patch: Patch, { face, to }: Segment, onward: number): number[] | null {
  if (face === onward) return [];
  for (let h = 3 * face; h < 3 * face + 3; h++) {
    if (patch.twins[h] >= 0 && faceOf(patch.twins[h]) === onward && to[previous(h) % 3] < 1e-4) return [h];
  }
  const corner = 3 * face + to.indexOf(Math.max(...to));
  const one = turnRound(patch, corner, onward, true);
  const other = turnRound(patch, corner, onward, false);
  return one && other && other.length < one.length ? other : one ?? other;
}

/** The half-edges by which a curve leaves one face for the next. */
function stripOf(patch: Patch, curve: readonly Segment[]): number[] {
  const strip: number[] = [];
  for (let i = 1; i < curve.length; i++) extend(patch, strip, crossingsAfter(patch, curve[i - 1], curve[i].face)!);
  return strip;
}

/** The portals of a strip in the plane, between one for the start and one for the end. */
function unfoldStrip(patch: Patch, strip: readonly number[], start: Vec3, end: Vec3): Portal[] {
  const { twins } = patch;
  // In single precision a needle would have a wrong height, or none.
  const surface = exactSurface(patch);
  // An end on an edge or at a vertex is moved a hair into its face, so that it is on one side of every portal.
  const inside = ([a, b, c]: Vec3): Vec3 => [a * 0.9999997 + 1e-7, b * 0.9999997 + 1e-7, c * 0.9999997 + 1e-7];
  const first = surface.inFrame(strip[0], inside(start));
  const portals: Portal[] = [[first, first], [[0, 0], [surface.frames[3 * strip[0]], 0]]];
  strip.forEach((h, i) => {
    const [right, left] = portals[i + 1];
    const entered = twins[h];
    const length = Math.hypot(right[0] - left[0], right[1] - left[1]);
    const ex = (right[0] - left[0]) / length;
    const ey = (right[1] - left[1]) / length;
    const last = i === strip.length - 1;
    const [x, y] = surface.inFrame(entered, last ? inside(end) : pointOnEdge(previous(entered), 0).weights);
    const point: Vec2 = [left[0] + x * ex - y * ey, left[1] + x * ey + y * ex];
    portals.push(last ? [point, point] : strip[i + 1] === next(entered) ? [right, point] : [point, left]);
  });
  return portals;
}

/** The turns of the shortest path through portals, with its two ends. */
export function funnel(portals: readonly Portal[]): Bend[] {
  const bends: Bend[] = [{ portal: 0, side: 0 }];
  const edge = [0, 0];
  let apex = portals[0][0];
  for (let i = 1; i < portals.length; i++) {
    for (const s of [0, 1] as const) {
      const sign = s === 0 ? 1 : -1;
      const point = portals[i][s];
      const own = portals[edge[s]][s];
      const other = portals[edge[1 - s]][1 - s];
      if (own !== apex && sign * side(apex, own, point) < 0) continue;
      // Rounding can turn a flat face over, and the path would then go back and forth along one portal without end.
      const stuck = bends.at(-2)?.portal === edge[1 - s];
      if (stuck || other === apex || point === apex || point === other || sign * side(apex, other, point) <= 0) {
        edge[s] = i;
        continue;
      }
      // This side has crossed the other, so the path turns at the other's end.
      i = edge[s] = edge[1 - s];
      apex = other;
      bends.push({ portal: i, side: s === 0 ? 1 : 0 });
      break;
    }
  }
  return [...bends, { portal: portals.length - 1, side: 0 }];
}

/** The strip moved across each vertex where that shortens the path, or null if there is none. */
function reroute(patch: Patch, strip: number[], portals: readonly Portal[], bends: readonly Bend[]): number[] | null {
  const at = ({ portal, side }: Bend): Vec2 => portals[portal][side];
  const moved: number[] = [];
  let copied = 0;
  let changed = false;
  for (let i = 1; i < bends.length - 1; i++) {
    const bend = bends[i];
    const [a, b, c] = [at(bends[i - 1]), at(bend), at(bends[i + 1])];
    let first = bend.portal;
    let last = bend.portal;
    while (portals[first - 1][bend.side] === b) first--;
    while (portals[last + 1][bend.side] === b) last++;
    const corner = bend.side === 0 ? strip[first - 1] : next(strip[first - 1]), vertex = patch.corners[corner];
    if (first - 1 < copied || patch.onBoundary(vertex)) continue;
    // Round a saddle the strip may take more than a whole turn, so its angle is summed face by face.
    const rays = [a, ...portals.slice(first, last + 1).map((portal) => portal[1 - bend.side]), c];
    const taken = rays.slice(1).reduce((sum, ray, k) => sum + angleAt(b, rays[k], ray), 0);
    const total = patch.fan(vertex).reduce((sum, h) => sum + cornerAngle(patch.lengths, h), 0);
    if (total - taken > Math.PI - 1e-5) continue;
    extend(patch, moved, strip.slice(copied, first - 1));
    extend(patch, moved, turnRound(patch, corner, faceOf(patch.twins[strip[last - 1]]), bend.side === 0)!);
    copied = last;
    changed = true;
  }
  extend(patch, moved, strip.slice(copied));
  return changed ? moved : null;
}

/** The geodesic into which a curve tightens when its ends are held. */
export function straighten(patch: Patch, curve: readonly Segment[]): Segment[] {
  if (curve.length === 0) return [];
  const end = curve.at(-1)!.to;
  let strip = stripOf(patch, curve);
  let portals: Portal[] = [];
  let bends: Bend[] = [];
  for (let round = 0; strip.length > 0; round++) {
    portals = unfoldStrip(patch, strip, curve[0].weights, end);
    bends = funnel(portals);
    const moved = round < 300 ? reroute(patch, strip, portals, bends) : null;
    if (!moved) break;
    strip = moved;
  }
  const path: Segment[] = [];
  let from: SurfacePoint = curve[0];
  let leg = 0;
  strip.forEach((h, i) => {
    while (bends[leg + 1].portal <= i) leg++;
    const [p, q] = [bends[leg], bends[leg + 1]].map(({ portal, side }) => portals[portal][side]);
    const [right, left] = portals[i + 1];
    const a = side(p, q, right);
    const b = side(p, q, left);
    const t = right === p || right === q ? 0 : left === p || left === q ? 1 : clamp(a / (a - b), 0, 1) || 0;
    path.push({ face: from.face, weights: from.weights, to: pointOnEdge(h, t).weights });
    from = pointOnEdge(patch.twins[h], 1 - t);
  });
  return [...path, { face: from.face, weights: from.weights, to: end }];
}
