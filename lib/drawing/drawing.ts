// A drawing as plain data. Curves and strokes stay as they were given, so it is small and has no resolution.
import svgpath from "svgpath";
import * as is from "../base/check.ts";
import type { Affine, Box } from "./plane.ts";

/** The pen that draws a line. Its lengths are in the path's own coordinates. */
export interface Stroke {
  readonly width: number;
  /** By default "butt". */
  readonly cap?: "butt" | "round" | "square";
  /** By default "miter". */
  readonly join?: "miter" | "round" | "bevel";
  /** The longest mitre, in widths. By default 4. */
  readonly miterLimit?: number;
  /** The lengths of dashes and gaps in turn. */
  readonly dashes?: readonly number[];
  readonly dashOffset?: number;
}

/** An area: what a path encloses, or what a pen covers along it. */
export interface Outline {
  /** Lines and curves, written as SVG's path data. */
  readonly path: string;
  /** Whether what is enclosed twice is a hole, whichever way it is wound. */
  readonly evenOdd?: boolean;
  readonly stroke?: Stroke;
  /** From the path's coordinates to the drawing's. */
  readonly transform?: Affine;
  /** Only what lies inside each of these of the drawing's `clips` is kept. */
  readonly clips?: readonly number[];
}

export interface Layer extends Outline {
  /** As "#rrggbb". Without one, the user's paint decides. */
  readonly color?: string;
  /** Below 1, the colour is mixed with that of the layers beneath, or else with white. */
  readonly opacity?: number;
  /** Translucent layers with the same number hide each other, and so fade as one. */
  readonly group?: number;
}

/** Flat artwork to stamp on a surface, as plain data. `svg`, `text` and `polygons` make one. */
export interface Drawing {
  /** Left, bottom, right and top, with y upward. Nothing shows outside it. */
  readonly box: Box;
  /** Later layers lie over earlier ones. */
  readonly layers: readonly Layer[];
  /** The areas that layers are clipped to, each the union of some outlines. One may be clipped to earlier ones. */
  readonly clips?: readonly (readonly Outline[])[];
  /** What its source had that it lacks. */
  readonly warnings: readonly string[];
  /** The text that it was made from, or the SVG if that is short. A stamp is then printed as that call. */
  readonly source?: { readonly text?: string; readonly options?: object; readonly svg?: string };
}

/** The most outlines in a drawing, and the most characters in all their paths. */
export const MAX_OUTLINES = 20_000;
export const MAX_PATH_DATA = 10_000_000;

type Test = (value: unknown) => boolean;

const isNumber = (value: unknown): value is number => typeof value === "number" && Math.abs(value) < 1e30;
const isPositive: Test = (value) => isNumber(value) && value > 0;
const isText: Test = (value) => typeof value === "string";
const listOf = (test: Test): Test => (list) => Array.isArray(list) && Array.from(list).every(test);
const numbers = (count: number): Test => (list) => listOf(isNumber)(list) && (list as number[]).length === count;

/** A record with the `required` members, any of the `optional` ones, and no others. */
function recordOf(required: Record<string, Test>, optional: Record<string, Test>): Test {
  return (value) =>
    is.isRecord(value) &&
    Object.entries(required).every(([name, test]) => test(value[name])) &&
    Object.entries(value).every(([name, item]) =>
      Object.hasOwn(required, name) || Object.hasOwn(optional, name) && (item === undefined || optional[name](item))
    );
}

export const BOX: is.Rule = ["[left, bottom, right, top], with some width and height", (value) => {
  const box = value as Box;
  return numbers(4)(box) && box[2] - box[0] > 1e-30 && box[3] - box[1] > 1e-30;
}];

const isStroke = recordOf({ width: isPositive }, {
  cap: is.among(["butt", "round", "square"])[1],
  join: is.among(["miter", "round", "bevel"])[1],
  miterLimit: isPositive,
  dashes: (list) => listOf((dash) => isNumber(dash) && dash >= 0)(list) && (list as number[]).some(isPositive),
  dashOffset: isNumber,
});

const OUTLINE = { evenOdd: is.FLAG[1], stroke: isStroke, transform: numbers(6), clips: listOf(Number.isInteger) };
const isOutline = recordOf({ path: isText }, OUTLINE);
const isLayer = recordOf({ path: isText }, {
  ...OUTLINE,
  color: (value) => typeof value === "string" && /^#[0-9a-f]{6}$/i.test(value),
  opacity: is.within(0, 1)[1],
  group: Number.isInteger,
});
const hasMembers = recordOf({ box: BOX[1], layers: listOf(isLayer), warnings: listOf(isText) }, {
  clips: listOf(listOf(isOutline)),
  source: recordOf({}, { text: isText, options: is.isRecord, svg: isText }),
});

function isPathData(path: string): boolean {
  const { err, segments } = svgpath(path);
  return !err && segments.every(([, ...values]) => values.every(isNumber));
}

/** The path that each outline had when it was found sound. A macro stamps one drawing in step after step. */
const soundPaths = new WeakMap<Outline, string>();

function hasPathData(outline: Outline): boolean {
  if (soundPaths.get(outline) === outline.path) return true;
  const isSound = isPathData(outline.path);
  if (isSound) soundPaths.set(outline, outline.path);
  return isSound;
}

export function isDrawing(value: unknown): value is Drawing {
  if (!hasMembers(value)) return false;
  const { layers, clips = [] } = value as Drawing;
  const groups = [...clips, layers];
  const outlines = groups.flat();
  return outlines.length <= MAX_OUTLINES &&
    outlines.reduce((sum, { path }) => sum + path.length, 0) <= MAX_PATH_DATA &&
    groups.every((group, k) => group.every(({ clips = [] }) => clips.every((clip) => clip >= 0 && clip < k))) &&
    outlines.every(hasPathData);
}

/** The rule for a drawing from anywhere, such as a recipe. What passes it can be flattened, or is refused there. */
export const DRAWING: is.Rule = [
  'a drawing, such as text("Geo Lab"), svg(source), polygons(points) or one of motifs',
  isDrawing,
];
