// Path data as straight chords.
import svgpath from "svgpath";
import { DecoSurfError } from "../base/errors.ts";
import { between, distance, type Point } from "./plane.ts";

/** A straight piece of a curve, with the curve's own unit tangents at its ends. */
export interface Chord {
  from: Point;
  to: Point;
  leaving: Point;
  arriving: Point;
  /** Whether it starts within a curve, and not at one of the path's nodes. */
  inner: boolean;
}

/** A connected part of a path. With no chords it is a dot at `start`. */
export interface Subpath {
  start: Point;
  chords: Chord[];
  closed: boolean;
}

export const MAX_POINTS = 1_000_000;

/** Counts the points that are made for one drawing, so that a few bytes cannot ask for endless work. */
export class PointBudget {
  #left = MAX_POINTS;

  spend(count: number): void {
    this.#left -= count;
    if (this.#left >= 0) return;
    throw new DecoSurfError(
      `The drawing has too much detail: its outlines and dashes come to over ${MAX_POINTS} points. Simplify it.`,
    );
  }
}

/** How closely chords must follow a path. */
export interface Fineness {
  tolerance: number;
  /** Lines at this distance to either side must be followed as closely. */
  reach: number;
  budget: PointBudget;
}

/** The angle of an arc whose chord stays within the tolerance. */
export function arcStep(radius: number, tolerance: number): number {
  return Math.min(Math.PI / 4, Math.sqrt(8 * tolerance / radius));
}

export function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
}

/** The angle from one direction to another, anticlockwise. */
export function turn(u: Point, v: Point): number {
  return Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]);
}

/** A point of a curve, with its unit tangent. */
interface Station {
  point: Point;
  tangent: Point;
}

/** A curve over 0 ≤ t ≤ 1, and how many equal steps in t keep to the tolerance. */
interface Curve {
  at(t: number): Station;
  steps: number;
}

/** A station of a curve of degree two or three, by de Casteljau's steps. */
function stationOf(controls: Point[], t: number): Station {
  let p = between(controls[0], controls[1], t);
  let q = between(controls[1], controls[2], t);
  if (controls.length > 3) {
    p = between(p, q, t);
    q = between(q, between(controls[2], controls[3], t), t);
  }
  return { point: between(p, q, t), tangent: direction(p, q) };
}

function bezier(controls: Point[], tolerance: number): Curve {
  const degree = controls.length - 1;
  const first = controls[0];
  const last = controls[degree];
  let extent = 0;
  // Wang's bound, from the largest second difference.
  let bend = 0;
  for (let i = 1; i <= degree; i++) {
    extent = Math.max(extent, distance(first, controls[i]));
    if (i > 1) bend = Math.max(bend, 2 * distance(between(controls[i - 2], controls[i], 0.5), controls[i - 1]));
  }
  // A handle that lies on its node gives no direction, even if rounding has moved it.
  const tiny = 1e-9 * extent;
  return {
    steps: Math.sqrt(degree * (degree - 1) * bend / (8 * tolerance)),
    at(t) {
      if (t === 0) return { point: first, tangent: direction(first, controls.find((p) => distance(first, p) > tiny)!) };
      if (t === 1) {
        return {
          point: last,
          tangent: direction(controls.findLast((p) => distance(last, p) > tiny)!, last),
        };
      }
      return degree > 1 ? stationOf(controls, t) : { point: between(first, last, t), tangent: direction(first, last) };
    },
  };
}

/** An arc of an ellipse by SVG's parameters. It is worked out where the ellipse is the unit circle. */
function arc(from: Point, to: Point, [radiusX, radiusY, degrees, large, sweep]: number[], tolerance: number): Curve {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const [dx, dy] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  const [u, v] = [(cos * dx + sin * dy) / Math.abs(radiusX), (cos * dy - sin * dx) / Math.abs(radiusY)];
  const halfChord = Math.hypot(u, v);
  if (!(halfChord > 1e-9 && halfChord < Infinity)) return bezier([from, to], tolerance);
  const [rx, ry] = [radiusX, radiusY].map((radius) => Math.abs(radius) * Math.max(1, halfChord));
  const short = 2 * Math.asin(Math.min(1, halfChord));
  const sense = sweep ? 1 : -1;
  const angle = sense * (large ? 2 * Math.PI - short : short);
  const start = Math.atan2(v, u) - angle / 2 - sense * Math.PI / 2;
  const stretched = (x: number, y: number): Point => [cos * rx * x - sin * ry * y, sin * rx * x + cos * ry * y];
  return {
    steps: Math.abs(angle) / arcStep(Math.max(rx, ry), tolerance),
    at(t) {
      const c = Math.cos(start + t * angle), s = Math.sin(start + t * angle);
      const [x, y] = stretched(c - Math.cos(start), s - Math.sin(start));
      const tangent = direction([0, 0], stretched(-sense * s, sense * c));
      return { point: t === 1 ? to : [from[0] + x, from[1] + y], tangent };
    },
  };
}

/** How often a step is halved in search of a gentle turn, before it counts as a cusp. */
const CUSP_DEPTH = 10;

function addChords(chords: Chord[], curve: Curve, { tolerance, reach, budget }: Fineness): void {
  const sharpest = arcStep(reach, tolerance);
  const isGentle = (start: Station, end: Station): boolean => {
    const along = direction(start.point, end.point);
    return Math.abs(turn(start.tangent, along)) + Math.abs(turn(along, end.tangent)) <= sharpest;
  };
  const add = (t0: number, start: Station, t1: number, end: Station, depth: number): void => {
    const from = start.point;
    const to = end.point;
    const inner = t0 > 0;
    if (reach === 0 || isGentle(start, end)) {
      chords.push({ from, to, leaving: start.tangent, arriving: end.tangent, inner });
    } else if (depth === CUSP_DEPTH) {
      chords.push({ from, to, leaving: direction(from, to), arriving: direction(from, to), inner });
    } else {
      budget.spend(1);
      const middle = curve.at((t0 + t1) / 2);
      add(t0, start, (t0 + t1) / 2, middle, depth + 1);
      add((t0 + t1) / 2, middle, t1, end, depth + 1);
    }
  };
  const steps = Math.max(1, Math.ceil(curve.steps - 1e-6));
  budget.spend(steps);
  for (let k = 0, start = curve.at(0); k < steps; k++) {
    const end = curve.at((k + 1) / steps);
    add(k / steps, start, (k + 1) / steps, end, 0);
    start = end;
  }
}

/** Every node of the path is the end of a chord, so corners stay sharp. */
export function subpathsOf(path: string, fineness: Fineness): Subpath[] {
  const subpaths: Subpath[] = [];
  // Relative coordinates add up to a path's start only to within rounding.
  const tiny = 1e-6 * fineness.tolerance;
  let open: Subpath | undefined;
  svgpath(path).abs().unshort().iterate((segment, _, x, y) => {
    const command = segment[0];
    const values = segment.slice(1) as number[];
    if (command === "M") {
      open = undefined;
      return;
    }
    const from: Point = [x, y];
    if (!open) {
      open = { start: from, chords: [], closed: false };
      subpaths.push(open);
    }
    const controls = controlsOf(command.toUpperCase(), values, from, open.start);
    if (controls.some((p) => distance(from, p) > tiny)) {
      const { tolerance } = fineness;
      const curve = command === "A" ? arc(from, controls[1], values, tolerance) : bezier(controls, tolerance);
      addChords(open.chords, curve, fineness);
    }
    if (command.toUpperCase() !== "Z") return;
    open.closed = true;
    open = undefined;
  });
  return subpaths;
}

/** The points of a command, from the one that the pen is at. */
function controlsOf(command: string, values: number[], pen: Point, start: Point): Point[] {
  if (command === "Z") return [pen, start];
  if (command === "H") return [pen, [values[0], pen[1]]];
  if (command === "V") return [pen, [pen[0], values[0]]];
  if (command === "A") return [pen, [values[5], values[6]]];
  const controls = [pen];
  for (let k = 0; k < values.length; k += 2) controls.push([values[k], values[k + 1]]);
  return controls;
}
