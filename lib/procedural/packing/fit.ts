// How large a drawing can be in one gap. First it is moved and turned by how far it and the gap reach on each ray, which
// is quick. Then it is shaken and swollen with its true outline.
import { type Affine, between, distance, mapPoint, type Point, type Ring } from "../../drawing/plane.ts";
import { poseOf, squareTo } from "../layout/plane.ts";
import type { Pen, Site } from "../layout/site.ts";
import { rayOf, RAYS, type Silhouette, SLACK } from "./silhouette.ts";

/** Where a drawing stands on a site's paper. */
export interface Stance {
  at: Point;
  /** In radians, anticlockwise. */
  turn: number;
  size: number;
}

export const poseOfStance = ({ at, turn, size }: Stance): Affine => poseOf(at, turn, size);

export function ringsAt({ rings }: Silhouette, stance: Stance): Ring[] {
  const pose = poseOfStance(stance);
  return rings.map((ring) => ring.map((p) => mapPoint(pose, p)));
}

/** What a drawing may do. */
export interface Freedom {
  gap: number;
  largest: number;
  /** The furthest that it may turn either way, in radians. */
  turn: number;
  random(draw: number): number;
}

/** A drawing moves at most this share of its largest size from the site's origin, where the map is truest. */
export const TRAVEL = 0.4;
const MOVES = 14;
const SHAKES = 36;

/** Points all along the obstacles, as far as they could matter. */
function pointsInTheWay({ obstacles, reach }: Site, step: number): Point[] {
  const points: Point[] = [];
  for (const { from, to } of obstacles) {
    if (squareTo([0, 0], from, to) > reach * reach) continue;
    const count = Math.ceil(distance(from, to) / step);
    for (let k = 0; k < count; k++) points.push(between(from, to, k / count));
  }
  return points;
}

/** The best turn at one place, and the way in which the drawing is most hemmed in then. */
function stanceAt(
  at: Point,
  points: readonly Point[],
  { reaches }: Silhouette,
  turns: readonly number[],
  gap: number,
): Stance & { tightest: number } {
  const free = new Float64Array(RAYS).fill(Infinity);
  for (const point of points) {
    const x = point[0] - at[0], y = point[1] - at[1];
    const ray = rayOf(x, y);
    free[ray] = Math.min(free[ray], Math.sqrt(x * x + y * y) - gap);
  }
  let best = { at, turn: 0, size: -Infinity, tightest: 0 };
  for (const turn of turns) {
    let size = Infinity;
    let tightest = 0;
    for (let ray = 0; ray < RAYS && size > best.size; ray++) {
      const most = free[ray] / reaches[(ray - turn + RAYS) % RAYS];
      if (!(most < size)) continue;
      size = most;
      tightest = ray;
    }
    if (size > best.size) best = { at, turn: 2 * Math.PI * turn / RAYS, size, tightest };
  }
  return best;
}

/** Backs away from whatever is tightest, in ever shorter steps. No step is long enough to pass through an obstacle. */
function roughStance(site: Site, silhouette: Silhouette, { gap, largest, turn, random }: Freedom): Stance {
  const points = pointsInTheWay(site, largest / 25);
  const most = Math.min(Math.floor(turn / (2 * Math.PI) * RAYS), RAYS / 2);
  // Of turns that are as good, the first is taken, so they start anywhere.
  const first = Math.floor((2 * most + 1) * random(0));
  const turns = Array.from({ length: 2 * most + 1 }, (_, k) => (first + k) % (2 * most + 1) - most);
  let here = stanceAt([0, 0], points, silhouette, [turns[0]], gap);
  if (here.size < largest) here = stanceAt([0, 0], points, silhouette, turns, gap);
  let best = here;
  for (let move = 0; move < MOVES && best.size < largest; move++) {
    const step = Math.min(0.16 * largest * 0.8 ** move, site.roomAt(here.at, largest / 4) * 0.9);
    const away = 2 * Math.PI * here.tightest / RAYS + Math.PI;
    const at: Point = [here.at[0] + step * Math.cos(away), here.at[1] + step * Math.sin(away)];
    if (Math.hypot(...at) > TRAVEL * largest) break;
    here = stanceAt(at, points, silhouette, turns, gap);
    if (here.size > best.size) best = here;
  }
  return { at: best.at, turn: best.turn, size: Math.min(best.size, largest) };
}

/** A test of whether a drawing keeps its gap from all on a site, `but` one pen. */
export function fitsOn(site: Site, silhouette: Silhouette, gap: number, but?: Pen): (stance: Stance) => boolean {
  const { sides } = silhouette;
  const mayTouch = (pen: Pen): boolean => pen === but;
  let stuck = 0;
  return (stance) => {
    const pose = poseOfStance(stance);
    const margin = gap + SLACK * stance.size;
    // The side that was stuck last is the likeliest to be again.
    for (let k = 0; k < sides.length; k++, stuck = (stuck + 1) % sides.length) {
      const [from, to] = sides[stuck];
      if (!site.isClear(mapPoint(pose, from), mapPoint(pose, to), margin, mayTouch)) return false;
    }
    return !site.hasWithin(ringsAt(silhouette, stance), but);
  };
}

/** The largest stance that is found for a drawing near a site's origin. Below `least`, it is only a guess. */
export function largestStance(site: Site, silhouette: Silhouette, freedom: Freedom, least: number): Stance {
  const { gap, largest, turn, random } = freedom;
  const fits = fitsOn(site, silhouette, gap);
  let stance = roughStance(site, silhouette, freedom);
  while (stance.size >= 0.85 * least && !fits(stance)) stance = { ...stance, size: 0.97 * stance.size };
  if (stance.size < 0.85 * least) return stance;
  for (let shake = 0; shake < SHAKES && stance.size < largest; shake++) {
    const { at: [x, y], size } = stance;
    const jolt = (k: number): number => (2 * random(3 * shake + k) - 1) * 0.07 * 0.95 ** shake;
    const turned = stance.turn + 2 * jolt(3);
    const next: Stance = {
      at: [x + size * jolt(1), y + size * jolt(2)],
      turn: turn < Math.PI && Math.abs(turned) > turn ? stance.turn : turned,
      size: Math.min(size * (1 + 0.04 * 0.95 ** shake), largest),
    };
    if (fits(next)) stance = next;
  }
  return stance;
}
