// Fields: a number at each point of a region. They are plain data, computed anew in each selected region.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Region } from "../regions/region.ts";
import { flatSeeds, type Seeds } from "../seeds/seed.ts";
import type { Length, Varying } from "../step/varying.ts";

/** What a field's function knows about a point besides its position. */
export interface Place {
  normal: Vec3;
  region: Region;
  /** The design's attributes there, by name. */
  attributes: Readonly<Record<string, number>>;
}

/** The options of {@link noise}. */
export interface NoiseOptions {
  /** Noise cells along the model's diagonal; 10 by default. */
  frequency?: Varying<number>;
  seed?: Varying<number>;
}

/** The options of {@link curvature}. */
export interface CurvatureOptions {
  /** Bumps smaller than this are smoothed away; "1%" by default. */
  radius?: Varying<Length>;
  /** Gaussian curvature in place of mean curvature. */
  gaussian?: boolean;
}

/** A user's function as part of a step. A recipe holds its name, and asks for the function again by that. */
export interface Callback<F> {
  readonly kind: "function";
  readonly name?: string;
  readonly evaluate: F;
}

/** Two numbers or lengths. */
export type Interval = readonly [Varying<Length>, Varying<Length>];

export const ARITHMETIC = {
  plus: (a: number, b: number): number => a + b,
  minus: (a: number, b: number): number => a - b,
  times: (a: number, b: number): number => a * b,
  over: (a: number, b: number): number => a / b,
  min: Math.min,
  max: Math.max,
};

/** A field as data. */
export type FieldData =
  | { readonly kind: "dist"; readonly from: Seeds }
  | { readonly kind: "blend"; readonly from: Seeds; readonly to: Seeds }
  | { readonly kind: "noise" } & NoiseOptions
  | { readonly kind: "angle"; readonly from: Seeds }
  | { readonly kind: "curvature" } & CurvatureOptions
  | { readonly kind: "attribute"; readonly name: string }
  | Callback<(position: Vec3, place: Place) => number>
  | { readonly kind: keyof typeof ARITHMETIC; readonly left: FieldData; readonly right: FieldData | Varying<Length> }
  | { readonly kind: "abs"; readonly left: FieldData }
  | { readonly kind: "remap"; readonly left: FieldData; readonly from: Interval; readonly to: Interval }
  | { readonly kind: "periodic"; readonly left: FieldData; readonly period: Varying<Length> };

/** What can be made of a field. The first six combine it point by point with another field, a number or a length. */
export interface FieldMethods extends Record<keyof typeof ARITHMETIC, (other: FieldData | Varying<Length>) => Field> {
  abs(): Field;
  /** Maps one interval onto another, and keeps values beyond its ends at those ends. */
  remap(from: Interval, to: Interval): Field;
  /** Declares that values one period apart are the same, so that `contour` sees no seam between them. */
  periodic(period: Varying<Length>): Field;
}

/** A number at each point of a region. */
export type Field = FieldData & Readonly<FieldMethods>;

export const FREQUENCY: is.Rule = is.within(0.01, 2000);

const ANY: is.Rule = ["", () => true];
const INTERVAL: is.Rule = [
  "two numbers or lengths, [low, high]",
  (value) =>
    Array.isArray(value) && value.length === 2 && value.every((end) => is.parseLength(end) || is.isVarying(end)),
];

/** What each kind of field holds besides seeds and other fields, and which of that may be left out. */
const RULES: Record<string, [rules: is.Rules, optional?: true]> = {
  dist: [{ from: ANY }],
  blend: [{ from: ANY, to: ANY }],
  angle: [{ from: ANY }],
  noise: [{ frequency: FREQUENCY, seed: is.SEED }, true],
  curvature: [{ radius: is.LENGTH, gaussian: is.FLAG }, true],
  attribute: [{ name: is.WORD }],
  function: [{ name: is.fixed(is.WORD), evaluate: is.FUNCTION }, true],
  abs: [{ left: ANY }],
  remap: [{ left: ANY, from: INTERVAL, to: INTERVAL }],
  periodic: [{ left: ANY, period: is.POSITIVE_LENGTH }],
  ...Object.fromEntries(Object.keys(ARITHMETIC).map((kind) => [kind, [{ left: ANY, right: ANY }]])),
};

export function isField(value: unknown): value is FieldData {
  return is.isRecord(value) && Object.hasOwn(RULES, value.kind as string);
}

/** Refuses anything but a field. */
export function checkField(caller: string, field: unknown, depth = 0): void {
  if (!isField(field)) {
    const hint = typeof field === "function" ? " Wrap a function of position in field()." : "";
    throw new DecoSurfError(`${caller}: expected a field such as dist(boundary()), not ${is.show(field)}.${hint}`);
  }
  is.checkNesting(depth);
  const { kind, ...parts } = field, [rules, optional] = RULES[kind];
  is.checkOptions(kind, parts, rules);
  if (field.kind === "function") is.check("field", "the argument", field.evaluate, is.FUNCTION);
  for (const [name, rule] of optional ? [] : Object.entries(rules)) {
    if (parts[name as never] === undefined) is.check(kind, name, undefined, rule);
  }
  if (!("left" in field)) return void flatSeeds(kind, seedsOf(field), depth + 1);
  checkField(kind, field.left, depth + 1);
  if ("right" in field && !is.parseLength(field.right) && !is.isVarying(field.right)) {
    checkField(kind, field.right, depth + 1);
  }
}

/** The methods live on the prototype, so a field's own properties are its data and nothing else. */
const METHODS: object = {
  ...Object.fromEntries(
    Object.keys(ARITHMETIC).map((kind) => [kind, function (this: Field, right: Length): Field {
      return made({ kind: kind as "plus", left: this, right });
    }]),
  ),
  abs(this: Field): Field {
    return made({ kind: "abs", left: this });
  },
  remap(this: Field, from: Interval, to: Interval): Field {
    return made({ kind: "remap", left: this, from, to });
  },
  periodic(this: Field, period: Length): Field {
    return made({ kind: "periodic", left: this, period });
  },
};

function made(data: FieldData): Field {
  checkField(data.kind, data);
  return Object.assign(Object.create(METHODS), data);
}

/** The geodesic distance from the nearest of some seeds. */
export function dist(from: Seeds, ...more: unknown[]): Field {
  // `list.map(dist)` passes an index.
  if (typeof more[0] === "object") {
    throw new DecoSurfError("dist: it takes one argument. For several seeds, give a list.");
  }
  return made({ kind: "dist", from });
}

/** `dist(from) / (dist(from) + dist(to))`: 0 on `from`, 1 on `to`, and ½ where the two touch. */
export function blend(from: Seeds, to: Seeds): Field {
  return made({ kind: "blend", from, to });
}

/** Perlin noise in space, between about -1 and 1. */
export function noise(options: NoiseOptions = {}): Field {
  is.check("noise", "the options", options, is.RECORD);
  return made({ kind: "noise", ...options });
}

/**
 * The geodesic polar angle round one point, from -π to π, anticlockwise from +x as the surface has it there. Its period
 * is 2π.
 *
 * ```ts
 * import { angle, centre, dist, shapes } from "@decosurf/decosurf";
 *
 * const spiral = angle(centre()).plus(dist(centre()).times(9));
 * shapes.disc({ triangles: 2000 }).contour(spiral, { count: 2 });
 * ```
 */
export function angle(from: Seeds): Field {
  return made({ kind: "angle", from });
}

/** Mean or Gaussian curvature, positive on a ball: 1/r or 1/r² there. */
export function curvature(options: CurvatureOptions = {}): Field {
  is.check("curvature", "the options", options, is.RECORD);
  return made({ kind: "curvature", ...options });
}

/** Per-vertex data that came with the mesh or from `withAttribute`. */
export function attribute(name: string): Field {
  return made({ kind: "attribute", name });
}

/**
 * A field from a function of position. A saved design knows it by its `name`, by default the function's own.
 *
 * ```ts
 * import { field, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).contour(field(([x, y]) => y + 0.1 * Math.sin(9 * x)), { spacing: 0.25 });
 * ```
 */
export function field(evaluate: (position: Vec3, place: Place) => number, options: { name?: string } = {}): Field {
  is.checkOptions("field", options, { name: is.WORD }, false);
  return made({ kind: "function", name: options.name ?? (evaluate?.name || undefined), evaluate });
}

/** The fields that a field is made of by its methods, or itself. */
export function partsOf(field: FieldData): FieldData[] {
  if (!("left" in field)) return [field];
  return [...partsOf(field.left), ..."right" in field && isField(field.right) ? partsOf(field.right) : []];
}

/** The seed sets of a field, in order. */
export function seedsOf(field: FieldData): Seeds[] {
  return partsOf(field).flatMap((part) =>
    part.kind === "dist" || part.kind === "angle" ? [part.from] : part.kind === "blend" ? [part.from, part.to] : []
  );
}
