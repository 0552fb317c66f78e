// Colours along a field.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterruptAt } from "../../base/interrupt.ts";
import { modulo } from "../../base/periods.ts";
import { copyData } from "../../base/plain_data.ts";
import { clamp } from "../../base/vector.ts";
import { bandOf } from "../../cut/bands.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { checkArguments, FIELD } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { isLinear, lacksSeeds, prepareFor, trueRange } from "../fields/parts.ts";
import type { Paint } from "../regions/material.ts";
import type { Workspace } from "../step/workspace.ts";
import { type Blendable, blendableOf, blendAt, channelsFor, checkColour, colorOf } from "./blending.ts";
import type { Painting, PaintKind } from "./paint.ts";
import { errorsOf, MAX_ROUNDS, refineFor } from "./refinement.ts";

/** The options of `gradient`. With neither, the colours are spread evenly over the field's values in each region. */
export interface GradientOptions {
  /** The field's values at the first colour and at the last. */
  range?: Varying<readonly [Varying<Length>, Varying<Length>]>;
  /** The field's value at each colour, rising. */
  stops?: Varying<readonly Varying<Length>[]>;
}

export interface GradientPaint extends GradientOptions {
  readonly kind: "gradient";
  readonly field: FieldData;
  readonly colors: Varying<readonly Varying<Paint>[]>;
}

const MAX_COLORS = 1024;

/** Materials at rising values of a field. With a period, the last is the first again, one period on. */
interface Ramp {
  stops: number[];
  materials: Blendable[];
  period?: number;
}

const evenly = (from: number, to: number, steps: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + (to - from) * i / steps);

function rampOf(work: Workspace, paint: Resolved<GradientPaint>, values: Float64Array): Ramp {
  const materials = paint.colors.map((color) => blendableOf("gradient", color as Paint));
  const count = materials.length;
  const period = work.period(paint.field);
  const given = (paint.stops ?? paint.range)?.map((stop) => work.length(stop as Length));
  let stops = given!;
  if (!paint.stops) {
    const [from, to] = given ?? (period ? [0, period] : trueRange(paint.field, values));
    const isRound = period && Math.abs(Math.abs(to - from) - period) < 1e-9 * period;
    stops = evenly(from, to, isRound ? count : count - 1, count);
    for (const list of to < from ? [stops, materials] : []) list.reverse();
  }
  if (given && stops.some((stop, i) => stop <= stops[i - 1])) {
    const fault = paint.stops ? "stops must rise" : "range must have two different ends";
    throw work.error(
      `a gradient's ${fault}, and in region ${work.id} that is ${is.show(given)}. For a sharp edge, use contour.`,
    );
  }
  if (!period) return { stops, materials };
  if (stops[count - 1] - stops[0] >= period * (1 - 1e-9)) {
    throw work.error(
      `a gradient's colours must lie within one period of its field, which is ${+period.toPrecision(4)}.`,
    );
  }
  return { stops: [...stops, stops[0] + period], materials: [...materials, materials[0]], period };
}

/** A value's place among the materials. One that is out of reach is at the last. */
function placeOf({ stops, period }: Ramp, value: number): number {
  if (!Number.isFinite(value)) return stops.length - (period ? 2 : 1);
  const within = period ? stops[0] + modulo(value - stops[0], period) : value;
  const i = clamp(bandOf(stops, within) - 1, 0, stops.length - 2);
  return i + (clamp((within - stops[i]) / (stops[i + 1] - stops[i]), 0, 1) || 0);
}

/** Whether a whole step from one colour to the next lies between some places. Of many colours, several must. */
function skipsStep({ stops, period }: Ramp, a: number, b: number): boolean {
  const apart = Math.abs(a - b);
  return (period ? Math.min(apart, stops.length - 1 - apart) : apart) >= Math.max(1, stops.length / 16);
}

/** The error in each face's colour. For a linear field it is known halfway along each edge. */
function errorsAlong(painting: Painting, ramp: Ramp, values: Float64Array, linear: boolean): Float64Array {
  const { patch: { corners, twins, faceCount }, channels } = painting;
  const errors = linear ? new Float64Array(faceCount) : errorsOf(painting);
  const places = values.map((value) => placeOf(ramp, value));
  const errorBetween = (a: number, b: number): number => {
    if (skipsStep(ramp, places[a], places[b])) return 1;
    if (!linear || places[a] === places[b]) return 0;
    const color = colorOf(blendAt(ramp.materials, placeOf(ramp, (values[a] + values[b]) / 2)));
    return color.reduce((most, value, k) => Math.max(most, Math.abs(2 * value - channels[k][a] - channels[k][b])), 0);
  };
  for (let h = 0; h < corners.length; h++) {
    checkInterruptAt(h);
    if (twins[h] > h) continue;
    const error = errorBetween(corners[h], corners[next(h)]);
    errors[faceOf(h)] = Math.max(errors[faceOf(h)], error);
    if (twins[h] >= 0) errors[faceOf(twins[h])] = Math.max(errors[faceOf(twins[h])], error);
  }
  return errors;
}

function spread(work: Workspace, paint: Resolved<GradientPaint>): Painting | undefined {
  prepareFor(work, paint.field);
  for (let round = 0;; round++) {
    const evaluated = work.evaluate(paint.field);
    const { values } = evaluated;
    if (lacksSeeds(paint.field, evaluated) || !values.some(Number.isFinite)) return undefined;
    const ramp = rampOf(work, paint, values);
    const channels = channelsFor(values.length, (v) => blendAt(ramp.materials, placeOf(ramp, values[v])));
    const painting = { patch: work.plain, channels };
    if (round === MAX_ROUNDS || !work.mayRefine) return painting;
    if (!refineFor(work, errorsAlong(painting, ramp, values, isLinear(paint.field)))) return painting;
  }
}

const isLengths = (list: unknown): list is unknown[] =>
  Array.isArray(list) && list.every((item) => is.parseLength(item) || is.isVarying(item));

export const GRADIENT: PaintKind<GradientPaint> = {
  name: "gradient",
  rules: {
    field: FIELD,
    colors: [
      `a list of 2 to ${MAX_COLORS} colours`,
      (list) => Array.isArray(list) && list.length >= 2 && list.length <= MAX_COLORS,
    ],
    range: ["two numbers or lengths", (list) => isLengths(list) && list.length === 2],
    stops: ["a list of numbers or lengths", isLengths],
  },
  positional: ["field", "colors"],
  required: ["field", "colors"],
  example: { kind: "gradient", field: { kind: "dist", from: { kind: "boundary" } }, colors: ["cobalt", "white"] },
  check({ colors, range, stops }) {
    if (range && stops) is.checkOneOf("gradient", { range, stops }, ["range", "stops"]);
    if (!Array.isArray(colors)) return;
    for (const color of colors) checkColour("gradient", color);
    if (!Array.isArray(stops) || stops.length === colors.length) return;
    const found = `${is.counted(colors.length, "colour")} and ${is.counted(stops.length, "stop")}`;
    throw new DecoSurfError(`gradient: there are ${found}. Give one stop for each colour.`);
  },
  spread,
};

/**
 * A paint whose colours follow a field, and blend in Oklab. Beyond the ends it keeps the first and the last. Over a field
 * with a period, such as an angle, the last colour runs on into the first.
 *
 * ```ts
 * import { boundary, dist, gradient, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).paint(gradient(dist(boundary()), ["cobalt", "white"]));
 * ```
 */
export function gradient(
  field: FieldData,
  colors: GradientPaint["colors"],
  options: GradientOptions = {},
): GradientPaint {
  const { range, stops } = GRADIENT.rules;
  is.checkOptions("gradient", options, { range, stops });
  const args = { field, colors, ...options };
  checkArguments(GRADIENT, args);
  const paint = copyData({ kind: "gradient", ...args } as const);
  GRADIENT.check(paint);
  return paint;
}
