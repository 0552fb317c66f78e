// What the motifs are drawn with. Angles of `placed` and `coil` are in degrees, anticlockwise.
import type { Drawing, Layer, Outline } from "../../lib/drawing/drawing.ts";
import { shown } from "../../lib/drawing/markup.ts";
import { type Affine, areaOf, type Box, compose, distance, IDENTITY, type Point } from "../../lib/drawing/plane.ts";
import { materials } from "../palettes.ts";

/** A point that a curve passes. A third number makes it a corner, or is half the width of a brush there. */
export type Knot = readonly [x: number, y: number, mark?: number];

export const MIRROR: Affine = [-1, 0, 0, 1, 0, 0];

/** Path data, with each number and point in it rounded. */
export function path(words: TemplateStringsArray, ...values: (number | Point)[]): string {
  return String.raw(words, ...values.map((value) => [value].flat().map((x) => +x.toFixed(3)).join(" ")));
}

export const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)];
export const shift = (x: number, y = 0): Affine => [1, 0, 0, 1, x, y];
export const polygon = (points: Point[]): string => `M${points.map((p) => path`${p}`).join(" ")}Z`;
export const circle = ([x, y]: Point, r: number): string =>
  path`M${x + r} ${y}a${r} ${r} 0 0 1 ${-2 * r} 0a${r} ${r} 0 0 1 ${2 * r} 0Z`;

/** The arc of a circle from `a`, where the pen is, through `b` to `c`. It is less than a half from each to the next. */
export function arcThrough(a: Point, b: Point, c: Point): string {
  const area = areaOf([[a, b, c]]);
  const r = distance(a, b) * distance(b, c) * distance(c, a) / Math.abs(4 * area);
  return [b, c].map((end) => path`A${r} ${r} 0 0 ${+(area > 0)} ${end}`).join("");
}

export function motif(box: Box, layers: Layer[], clips?: Outline[][]): Drawing {
  const freeze = <T>(data: T): T => {
    if (typeof data === "object") Object.values(data!).forEach(freeze);
    return Object.freeze(data);
  };
  return freeze(shown({ box, layers, ...clips && { clips }, warnings: [] }));
}

export const times = <T>(count: number, make: (k: number) => T): T[] =>
  Array.from({ length: count }, (_, k) => make(k));

/** A smooth closed curve through some points. It turns sharply at those that are marked. */
export function curve(knots: readonly Knot[]): string {
  const at = (k: number): Knot => knots[(k + knots.length) % knots.length];
  const handle = (k: number, side: number): Point => {
    const [x, y, isCorner] = at(k);
    const [behind, ahead] = [at(k - side), at(k + side)];
    const [dx, dy] = [ahead[0] - behind[0], ahead[1] - behind[1]];
    const share = isCorner ? 0 : 0.36 * Math.hypot(ahead[0] - x, ahead[1] - y) / Math.hypot(dx, dy);
    return [x + share * dx, y + share * dy];
  };
  const spans = knots.map((_, k) => path`${handle(k, 1)} ${handle(k + 1, -1)} ${[at(k + 1)[0], at(k + 1)[1]]}`);
  return path`M${at(0)[0]} ${at(0)[1]}C` + spans.join(" ") + "Z";
}

/** A place on a brush stroke: its middle, the way that it runs, and half its width. */
interface Station {
  /** The point so far to the left of the middle, and so far ahead. */
  beside(left: number, ahead?: number): Point;
  half: number;
}

/** The place at a share of the way along a Catmull–Rom spline through some knots. */
export function stationOn(spine: readonly Knot[], share: number): Station {
  const span = Math.min(Math.floor(share * (spine.length - 1)), spine.length - 2);
  const t = share * (spine.length - 1) - span;
  const [[x, dx], [y, dy], [half]] = [0, 1, 2].map((axis) => {
    const [b, c] = [spine[span][axis] ?? 0, spine[span + 1][axis] ?? 0];
    const a = spine[span - 1]?.[axis] ?? 2 * b - c;
    const d = spine[span + 2]?.[axis] ?? 2 * c - b;
    const [linear, square, cubic] = [(c - a) / 2, a - 2.5 * b + 2 * c - d / 2, 1.5 * (b - c) + (d - a) / 2];
    return [b + t * (linear + t * (square + t * cubic)), linear + t * (2 * square + 3 * t * cubic)];
  });
  const [cos, sin] = [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
  return { beside: (left, ahead = 0) => [x + ahead * cos - left * sin, y + ahead * sin + left * cos], half };
}

/** The stroke of a brush that swells and thins. An end is pointed if it has no width, and else round. */
export function brush(spine: readonly Knot[]): string {
  const steps = Math.max(2 * (spine.length - 1), 4);
  const stations = times(steps + 1, (k) => stationOn(spine, k / steps));
  const end = ({ beside, half }: Station, way: number): Knot[] =>
    half > 1e-6 ? [beside(way * half), beside(0, way * half), beside(-way * half)] : [[...beside(0), 1]];
  const edge = (side: number): Knot[] => stations.slice(1, -1).map(({ beside, half }) => beside(side * half));
  return curve([...end(stations[0], -1), ...edge(1), ...end(stations[steps], 1), ...edge(-1).reverse()]);
}

/** The spine of a spiral round a point. Its angle, its radius and half its width each go from one value to another. */
export function coil([x, y]: Point, angles: Point, radii: Point, halves: Point): Knot[] {
  const steps = Math.ceil(Math.abs(angles[1] - angles[0]) / 45);
  return times(steps + 1, (k) => {
    const [angle, radius, half] = [angles, radii, halves].map(([from, to]) => from + (to - from) * k / steps);
    const [dx, dy] = polar(radius, angle * Math.PI / 180);
    return [x + dx, y + dy, half];
  });
}

/** Layers of one of the named materials, or of no colour. */
export function inked(material: string | null, ...paths: string[]): Layer[] {
  return paths.map((path) => ({ path, ...material && { color: materials[material].color } }));
}

export function transformed(layers: readonly Layer[], map: Affine): Layer[] {
  const rounded = (values: Affine): Affine => values.map((value) => +value.toFixed(6) + 0) as unknown as Affine;
  return layers.map((layer) => ({ ...layer, transform: rounded(compose(map, layer.transform ?? IDENTITY)) }));
}

/** Layers that are scaled, turned and then moved to a point. A negative scale mirrors them from left to right. */
export function placed(layers: readonly Layer[], [x, y]: Point, turn = 0, scale = 1): Layer[] {
  const [cos, sin] = polar(1, turn * Math.PI / 180);
  return transformed(layers, [scale * cos, scale * sin, -Math.abs(scale) * sin, Math.abs(scale) * cos, x, y]);
}

/** Layers and their mirror image. */
export const paired = (layers: readonly Layer[]): Layer[] => [...layers, ...transformed(layers, MIRROR)];

/** Layers so many times round the origin. */
export function round(count: number, layers: readonly Layer[], first = 0): Layer[] {
  return layers.flatMap((layer) => times(count, (k) => placed([layer], [0, 0], first + 360 * k / count)).flat());
}

/** A frieze, whose box is one period. Its layers are drawn again on both sides, for what reaches over. */
export function repeating(box: Box, layers: readonly Layer[]): Drawing {
  return motif(box, layers.flatMap((layer) => [-1, 0, 1].flatMap((k) => placed([layer], [k * (box[2] - box[0]), 0]))));
}
