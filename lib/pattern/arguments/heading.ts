// Flows: a direction at each point of a region. They are plain data, solved anew in each selected region.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { FieldData } from "../fields/field.ts";
import type { Seeds } from "../seeds/seed.ts";
import { DIRECTION, type Direction } from "./locator.ts";
import { checkArguments, isField, type Nested, SEEDS, type Signature } from "./signature.ts";
import type { Length, Varying } from "./varying.ts";

/** A way on the surface: a direction in space as the surface has it, the way up a field, or a flow. */
export type Heading = Direction | FieldData | Flow;

/** What a flow can follow. */
export type Lead = Heading | "curvature" | "boundary";

/** The options of {@link flow}. */
export interface FlowOptions {
  /** Lines that it runs along: paths in the way that they were drawn, and boundaries and sides in either way. */
  guides?: Seeds;
  /** What it keeps near to elsewhere: one thing or a list. "curvature" is the way along limbs and ridges. */
  follow?: Varying<Lead | readonly Lead[]>;
  /** How much each of `follow` counts; 1 by default. */
  weights?: Varying<readonly number[]>;
  /**
   * The length over which `follow` is smoothed, and over which a guide gives way to it. By default a thirtieth of the
   * root of the region's area, or with guides a tenth.
   */
  smooth?: Varying<Length>;
  /** Degrees by which it is turned in the end, anticlockwise. */
  turn?: Varying<number>;
  /**
   * Lines are the same when turned by 180°, and crosses by 90°. By default it is of vectors, unless it follows something
   * that has no forward, such as curvature or a boundary.
   */
  type?: Varying<"vectors" | "lines" | "crosses">;
}

/** A direction at each point of a region, as plain data. */
export interface Flow extends FlowOptions {
  /** Tells it from a field. */
  readonly kind: "flow";
}

export const HEADING: is.Rule = [
  `${DIRECTION[0]}, a field or a flow`,
  (value) => isField(value) || DIRECTION[1](value),
  { ...DIRECTION[2], holds: "value or field", flows: true },
];

export const DEGREES: is.Rule = ["a number of degrees", Number.isFinite, { input: { min: -180, max: 180, step: 1 } }];

/** The things that a flow follows, one by one. */
export function leadsOf<T>(follow: T | readonly T[] | undefined): readonly T[] {
  if (follow === undefined) return [];
  return Array.isArray(follow) && typeof follow[0] !== "number" ? follow : [follow as T];
}

const isLead = (value: unknown): boolean =>
  value === "curvature" || value === "boundary" || is.isVarying(value) || HEADING[1](value);

export const FLOW: Signature<keyof FlowOptions> = {
  name: "flow",
  rules: {
    guides: SEEDS,
    follow: [
      `"curvature", "boundary", ${HEADING[0]}, or a list of those`,
      (value) => leadsOf(value).every(isLead),
      { holds: "value or field", flows: true },
    ],
    weights: is.listOf("numbers from 0 to 1000", is.within(0, 1000)[1]),
    smooth: is.POSITIVE_LENGTH,
    turn: DEGREES,
    type: is.among(["vectors", "lines", "crosses"]),
  },
  positional: [],
  required: [],
};

/** Refuses a flow that breaks its own rules, and returns the seeds, fields and flows within it. */
export function checkFlowRules({ kind: _, ...options }: Flow): Nested[] {
  const nested = checkArguments(FLOW, options);
  const { follow, weights } = options;
  const leads = leadsOf(follow).length;
  if (!Array.isArray(weights) || is.isVarying(follow) || weights.length === leads) return nested;
  const found = `${is.counted(weights.length, "weight")} for ${is.counted(leads, "thing")}`;
  throw new DecoSurfError(`flow: there must be one weight for each thing that it follows; found ${found}.`);
}

/**
 * A direction field: the smoothest one, or one that runs along `guides` and keeps near to what it `follow`s. It goes
 * wherever a direction does: in `stripes`, `rows`, `stream`, `walk`, `stamp` and `metric`. `view({ flow })` draws it,
 * and `measure` reads it.
 *
 * ```ts
 * import { flow, shapes, stripes } from "@decosurf/decosurf";
 *
 * const twist = flow({ follow: "+y", turn: 40 });
 * shapes.vase({ triangles: 2000 }).contour(stripes({ spacing: "12%", along: twist }), { count: 2 });
 * ```
 */
export function flow(options: FlowOptions = {}): Flow {
  is.check("flow", "the options", options, is.RECORD);
  const data: Flow = { kind: "flow", ...options };
  if (data.kind !== "flow") throw new DecoSurfError(`flow: give options, as in flow({ follow: ${data.kind}(…) }).`);
  checkFlowRules(data);
  return data;
}
