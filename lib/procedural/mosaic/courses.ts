// Where the tiles of a course go: evenly along its middle line, with one squarely in each corner.
import { across, angleBetween, clamp, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { closesUp } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { marksOf, pointOnCurve } from "../../pattern/seeds/site.ts";

/** A tile's middle, the way that its course runs there, and the middles of the tiles before and after it. */
export interface Station {
  point: SurfacePoint;
  direction: Vec3;
  before?: SurfacePoint;
  after?: SurfacePoint;
  /** Whether the joints before and after it are at right angles to the course, as they are next to a corner. */
  isSquare: boolean[];
  /** Whether it is the first or last of an open course, and runs on until it meets something. */
  isEnd?: boolean;
}

/** A line that turns by this angle within the length of a tile has a corner. */
const CORNER = 0.85;
/** Tiles differ in length by up to this share, as those that are cut by hand do. */
const UNEVEN = 0.16;

class Course {
  readonly length: number;
  readonly closed: boolean;
  readonly #marks: number[];

  constructor(readonly patch: Patch, readonly line: readonly Segment[]) {
    this.#marks = marksOf(patch, line);
    this.length = this.#marks.at(-1)!;
    this.closed = closesUp(patch, line);
  }

  pointAt(along: number): SurfacePoint {
    const share = along / this.length;
    return pointOnCurve(this.line, this.#marks, this.closed ? share - Math.floor(share) : share);
  }

  chord(from: number, to: number): Vec3 {
    return subtract(positionOf(this.patch, this.pointAt(to)), positionOf(this.patch, this.pointAt(from)));
  }

  /** How far it turns within the surface between the chords before and after a place. */
  #turnAt(along: number, span: number): number {
    const normal = unit(areaVector(this.patch, this.pointAt(along).face));
    const flat = (chord: Vec3): Vec3 => across(chord, normal);
    return angleBetween(flat(this.chord(along - span, along)), flat(this.chord(along, along + span)));
  }

  /** The places of its corners, which are at least a tile apart. */
  corners(size: number): number[] {
    const step = size / 8;
    const margin = this.closed ? 0 : size;
    const places = Array.from({ length: Math.max((this.length - 2 * margin) / step, 0) }, (_, k) => margin + k * step);
    const sharp = places.map((along) => ({ along, turn: this.#turnAt(along, 0.7 * size) })).filter(({ turn }) =>
      turn > CORNER
    );
    const kept: number[] = [];
    const isApart = (a: number, b: number): boolean => Math.min(Math.abs(a - b), this.length - Math.abs(a - b)) > size;
    for (const { along } of sharp.sort((a, b) => b.turn - a.turn)) {
      if (kept.every((other) => isApart(along, other))) kept.push(along);
    }
    return kept.sort((a, b) => a - b);
  }
}

/** Stations from one place to another, with one at each. Round a whole loop those two are one. */
function stationsOn(
  course: Course,
  from: number,
  to: number,
  size: number,
  isLoop: boolean,
  random: (k: number) => number,
): Station[] {
  const steps = Math.max(Math.round((to - from) / size), isLoop ? 4 : 1);
  const step = (to - from) / steps;
  const places = Array.from(
    { length: steps + +!isLoop },
    (_, k) => from + step * (k + (k % steps && UNEVEN * (random(k) - 0.5))),
  );
  const points = places.map((along) => course.pointAt(along));
  // An isoline is rounded off at a corner, so the tile there is squared with the stretch that leads up to it.
  const middleAt = (along: number): number => isLoop || steps < 2 ? along : clamp(along, from + step, to - step);
  const half = step * (isLoop || steps > 1 ? 0.5 : 1);
  const within = (along: number): number => isLoop ? along : clamp(along, from, to);
  return places.map((along, k) => ({
    point: points[k],
    direction: course.chord(within(middleAt(along) - half), within(middleAt(along) + half)),
    before: isLoop ? points.at(k - 1) : points[k - 1],
    after: points[isLoop ? (k + 1) % steps : k + 1],
    isSquare: [k - 1, k + 1].map((other) => !isLoop && (k % steps === 0 || other % steps === 0)),
  }));
}

export function stationsAlong(
  patch: Patch,
  line: readonly Segment[],
  size: number,
  random: (k: number) => number,
): Station[] {
  const course = new Course(patch, line);
  const { length, closed } = course;
  if (length < (closed ? 2.2 : 1) * size) return [];
  // A loop this small turns sharply all the way, and makes a rosette of wedges.
  const corners = closed && length < 6 * size ? [] : course.corners(size);
  if (closed && corners.length === 0) {
    // Courses begin anywhere, so that their joints do not line up.
    const start = size * random(-1);
    return stationsOn(course, start, start + length, size, true, random);
  }
  const inset = (k: number): number => Math.min(size * (0.15 + 0.4 * random(k)), 0.4 * length);
  const ends = closed ? [...corners, corners[0] + length] : [inset(-1), ...corners, length - inset(-2)];
  const stations = ends.slice(1).flatMap((to, k) => stationsOn(course, ends[k], to, size, false, random));
  stations[0].isEnd = stations.at(-1)!.isEnd = !closed;
  return stations;
}
