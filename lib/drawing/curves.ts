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

/** A curve over 0 ≤ t ≤ 1: its point and unit tangent, and how many equal steps in t keep to the tolerance. */
interface Curve {
  at(t: number): [point: Point, tangent: Point];
  steps: number;
}

function bezier(controls: Point[], tolerance: number): Curve {
  const degree = controls.length - 1;
  const [first, last] = [controls[0], controls[degree]];
  // A handle that lies on its node gives no direction, even if rounding has moved it.
  const tiny = 1e-9 * Math.max(...controls.map((p) => distance(first, p)));
  // Wang's bound, from the largest second difference.
  const bends = controls.slice(2).map((p, i) => 2 * distance(between(controls[i], p, 0.5), controls[i + 1]));
  return {
    steps: Math.sqrt(degree * (degree - 1) * Math.max(0, ...bends) / (8 * tolerance)),
    at(t) {
      if (t === 0) return [first, direction(first, controls.find((p) => distance(first, p) > tiny)!)];
      if (t === 1) return [last, direction(controls.findLast((p) => distance(last, p) > tiny)!, last)];
      let row = controls;
      while (row.length > 2) row = row.slice(1).map((p, i) => between(row[i], p, t));
      return [between(row[0], row[1], t), direction(row[0], row[1])];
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
      const [c, s] = [Math.cos(start + t * angle), Math.sin(start + t * angle)];
      const [x, y] = stretched(c - Math.cos(start), s - Math.sin(start));
      return [t === 1 ? to : [from[0] + x, from[1] + y], direction([0, 0], stretched(-sense * s, sense * c))];
    },
  };
}

/** How often a step is halved in search of a gentle turn, before it counts as a cusp. */
const CUSP_DEPTH = 10;

function addChords(chords: Chord[], curve: Curve, { tolerance, reach, budget }: Fineness): void {
  const sharpest = reach > 0 ? arcStep(reach, tolerance) : Infinity;
  const add = (t0: number, t1: number, depth: number): void => {
    const [from, leaving] = curve.at(t0);
    const [to, arriving] = curve.at(t1);
    const along = direction(from, to);
    const inner = t0 > 0;
    if (Math.abs(turn(leaving, along)) + Math.abs(turn(along, arriving)) <= sharpest) {
      chords.push({ from, to, leaving, arriving, inner });
    } else if (depth === CUSP_DEPTH) {
      chords.push({ from, to, leaving: along, arriving: along, inner });
    } else {
      budget.spend(1);
      add(t0, (t0 + t1) / 2, depth + 1);
      add((t0 + t1) / 2, t1, depth + 1);
    }
  };
  const steps = Math.max(1, Math.ceil(curve.steps - 1e-6));
  budget.spend(steps);
  for (let k = 0; k < steps; k++) add(k / steps, (k + 1) / steps, 0);
}

/** Every node of the path is the end of a chord, so corners stay sharp. */
export function subpathsOf(path: string, fineness: Fineness): Subpath[] {
  const subpaths: Subpath[] = [];
  // Relative coordinates add up to a path's start only to within rounding.
  const tiny = 1e-6 * fineness.tolerance;
  let open: Subpath | undefined;
  svgpath(path).abs().unshort().iterate(([command, ...values], _, x, y) => {
    if (command === "M") {
      open = undefined;
      return;
    }
    const from: Point = [x, y];
    if (!open) {
      open = { start: from, chords: [], closed: false };
      subpaths.push(open);
    }
    const controls = [from, ...controlsOf(command.toUpperCase(), values, from, open.start)];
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

/** The points of a command, after the one that the pen is at. */
function controlsOf(command: string, values: number[], pen: Point, start: Point): Point[] {
  if (command === "Z") return [start];
  if (command === "H") return [[values[0], pen[1]]];
  if (command === "V") return [[pen[0], values[0]]];
  if (command === "A") return [[values[5], values[6]]];
  return Array.from({ length: values.length / 2 }, (_, k) => [values[2 * k], values[2 * k + 1]]);
}
