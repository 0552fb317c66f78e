// The map along a line: x is arc length on the line, and y the distance to its left.
//
// The line is rolled out first, into the plane curve that bends as it does within the surface, and the surface then
// along that curve's normals. Normals cross on the inside of a bend and part on the outside. So off the line, x is in the
// end not that of the nearest point but the smoothest that fits. The two agree along a geodesic and round a circle.
import { add, clamp, cross, dot, norm, scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { develop, type Leg, type Start } from "./develop.ts";
import { GradientFit, setRises } from "./fit.ts";
import { derivativeOf, type FlatMap, longestSide, partOf, trueShape } from "./flat_map.ts";
import { startsIn } from "./log_map.ts";

/** The leg of a segment, with its step in space and its heading in the plane. */
interface RolledSegment extends Leg {
  segment: Segment;
  step: Vec3;
  heading: number;
}

/** How far a line turns to the left between two steps, each in a face with its own normal. */
function turnBetween(before: Vec3, from: Vec3, after: Vec3, to: Vec3): number {
  const carried = subtract(before, scale(add(from, to), dot(before, to) / Math.max(1 + dot(from, to), 1e-6)));
  return Math.atan2(dot(cross(carried, after), to), dot(carried, after));
}

function legsOf(patch: Patch, line: readonly Segment[]): RolledSegment[] {
  const legs: RolledSegment[] = [];
  const normalOf = ({ face }: Segment): Vec3 => unit(areaVector(patch, face));
  let [x, y, along, heading] = [0, 0, 0, 0];
  for (const segment of line) {
    const position = positionOf(patch, segment);
    const step = subtract(positionOf(patch, { face: segment.face, weights: segment.to }), position);
    const length = norm(step);
    const last = legs.at(-1);
    // So short a step has no direction to speak of.
    if (length > 1e-3 * patch.mesh.resolution) {
      if (last) heading += turnBetween(last.step, normalOf(last.segment), step, normalOf(segment));
      const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
      legs.push({ segment, step, position, length, x, y, along, heading, cos, sin });
    }
    x += length * Math.cos(heading);
    y += length * Math.sin(heading);
    along += length;
  }
  return legs;
}

/** Where x jumps by this many times the strip's width, two stretches of the line have met, and not just a bend. */
const MEETING = 5;

export class Strip {
  /** The map in which x is that of the nearest point of the line. */
  readonly rolled: FlatMap;
  readonly #patch: Patch;
  /** A closed line is there three times, so that the middle one has neighbours. The ends run on straight. */
  readonly #legs: RolledSegment[];
  /** Each vertex of the edges that the line crosses or follows, as its nearest leg sees it. */
  readonly #starts = new Map<number, Start & { distance: number }>();
  readonly #reach: number;

  /** It covers all that lies between `low` and `high` to the left of the line. */
  constructor(patch: Patch, line: readonly Segment[], closed: boolean, [low, high]: readonly number[]) {
    this.#patch = patch;
    const legs = this.#legs = legsOf(this.#patch, closed ? [...line, ...line, ...line] : line);
    const count = closed ? legs.length / 3 : legs.length;
    const first = closed ? count : 0;
    const { along, length } = legs[count - 1];
    const total = along + length;
    const reach = this.#reach = Math.max(-low, high);
    for (const leg of closed ? legs : []) leg.along -= total;
    for (let part = first; part < first + count; part++) this.#offerStarts(part);
    const [left, right] = closed ? [-Infinity, Infinity] : [-reach / 4, total + reach / 4];
    this.rolled = develop(patch, [...this.#starts.values()], {
      source: { legs },
      window: [left, Math.min(low, 0), right, Math.max(high, 0)],
      period: closed ? total : undefined,
    });
  }

  #offerStarts(part: number): void {
    const { segment, step, length, x, y, heading, cos, sin } = this.#legs[part];
    for (const start of startsIn(this.#patch, segment, step, heading)) {
      const ahead = clamp(start.x * cos + start.y * sin, 0, length);
      const distance = Math.hypot(start.x - ahead * cos, start.y - ahead * sin);
      const vertex = this.#patch.corners[start.h];
      const isTouched = segment.weights[start.h % 3] > 0 || segment.to[start.h % 3] > 0;
      if (!isTouched || distance >= (this.#starts.get(vertex)?.distance ?? Infinity)) continue;
      this.#starts.set(vertex, { ...start, x: x + start.x, y: y + start.y, part, distance });
    }
  }

  /** The map in which x is smooth. It lacks the faces in which two stretches of the line meet. */
  evened(): FlatMap {
    const { rolled } = this;
    const patch = this.#patch;
    const map = partOf(rolled, (i) => {
      const xs = [0, 2, 4].map((k) => rolled.places[6 * i + k]);
      return Math.max(...xs) - Math.min(...xs) < MEETING * this.#reach + 2 * longestSide(patch, rolled.faces[i]);
    });
    const rises = new Float64Array(3 * map.faces.length);
    for (let i = 0; i < map.faces.length; i++) {
      const shape = trueShape(patch, map.faces[i]);
      const [, b, , d] = derivativeOf(shape, map, i);
      setRises(shape, i, d, -b, rises);
    }
    if (rises.length > 0) new GradientFit(patch, this.#starts.keys(), map.faces).apply(map, 0, rises);
    return map;
  }
}
