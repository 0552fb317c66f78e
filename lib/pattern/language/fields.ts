// Fields: a number at each point of a region. They are plain data, computed anew in each selected region.
import type { Vec3 } from "../../mesh/data.ts";
import { DecoSurfError } from "../../mesh/errors.ts";
import type { Region } from "../region.ts";
import * as is from "./check.ts";
import { flatSeeds, type Seeds } from "./seeds.ts";
import type { Length, Varying } from "./varying.ts";

/** What a field's function knows about a point besides its position. */
export interface Place {
  normal: Vec3;
  region: Region;
}

/** The options of {@link noise}. */
export interface NoiseOptions {
  /** Noise cells along the model's diagonal; 10 by default. */
  frequency?: Varying<number>;
  seed?: Varying<number>;
}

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
  | { readonly kind: "function"; readonly evaluate: (position: Vec3, place: Place) => number }
  | { readonly kind: keyof typeof ARITHMETIC; readonly left: FieldData; readonly right: FieldData | Varying<Length> };

/** A field, with methods that combine it point by point with another field, a number or a length. */
export type Field =
  & FieldData
  & { readonly [name in keyof typeof ARITHMETIC]: (other: FieldData | Varying<Length>) => Field };

export const FREQUENCY: is.Rule = is.within(0.01, 2000);

/** Refuses anything but a field. */
export function checkField(caller: string, field: unknown): void {
  const data = (is.isRecord(field) ? field : {}) as FieldData;
  if (data.kind === "dist") flatSeeds("dist", data.from);
  else if (data.kind === "blend") flatSeeds("blend", [data.from, data.to]);
  else if (data.kind === "function") is.check("field", "the argument", data.evaluate, is.FUNCTION);
  else if (data.kind === "noise") {
    const { kind, ...options } = data;
    is.checkOptions(kind, options, { frequency: FREQUENCY, seed: is.SEED });
  } else if (Object.hasOwn(ARITHMETIC, data.kind)) {
    checkField(data.kind, data.left);
    if (!is.parseLength(data.right) && !is.isVarying(data.right)) checkField(data.kind, data.right);
  } else {
    const hint = typeof field === "function" ? " Wrap a function of position in field()." : "";
    throw new DecoSurfError(`${caller}: expected a field such as dist(boundary()), not ${is.show(field)}.${hint}`);
  }
}

/** The methods live on the prototype, so a field's own properties are its data and nothing else. */
const METHODS: object = Object.fromEntries(
  Object.keys(ARITHMETIC).map((kind) => [kind, function (this: Field, right: Length): Field {
    return made({ kind: kind as "plus", left: this, right });
  }]),
);

function made(data: FieldData): Field {
  checkField(data.kind, data);
  return Object.assign(Object.create(METHODS), data);
}

/** The geodesic distance from the nearest of some seeds. */
export function dist(from: Seeds): Field {
  return made({ kind: "dist", from });
}

/** `dist(from) / (dist(from) + dist(to))`: 0 on `from`, 1 on `to`, and ½ where the two touch. */
export function blend(from: Seeds, to: Seeds): Field {
  return made({ kind: "blend", from, to });
}

/** Perlin noise in space, between about -1 and 1. */
export function noise(options: NoiseOptions = {}): Field {
  is.check("noise", "the options", options, ["an object", is.isRecord]);
  return made({ kind: "noise", ...options });
}

/** A field from a function of position. */
export function field(evaluate: (position: Vec3, place: Place) => number): Field {
  return made({ kind: "function", evaluate });
}

/** The fields that a field is made of by arithmetic, or itself. */
export function partsOf(field: FieldData): FieldData[] {
  if (!("left" in field)) return [field];
  return [...partsOf(field.left), ...is.isRecord(field.right) ? partsOf(field.right as FieldData) : []];
}

/** The seed sets of a field, in order. */
export function seedsOf(field: FieldData): Seeds[] {
  return partsOf(field).flatMap((part) =>
    part.kind === "dist" ? [part.from] : part.kind === "blend" ? [part.from, part.to] : []
  );
}
