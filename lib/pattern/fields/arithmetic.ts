// Fields that combine one point by point with another field, a number or a length.
import { LENGTH, NUMBER } from "../../base/check.ts";
import { FIELD, isField, orField } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { CURVED, type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface ArithmeticField {
  readonly kind: "plus" | "minus" | "times" | "over" | "min" | "max" | "pow";
  readonly left: FieldData;
  readonly right: FieldData | Varying<Length>;
}

type Kind = ArithmeticField["kind"];
type Combine = (a: number, b: number) => number;
type Period = (work: Workspace, field: Resolved<ArithmeticField>, combine: Combine) => number | undefined;

/** A sum keeps the period of its terms, if one is a multiple of the other. */
const commonPeriod: Period = (work, field) => {
  const left = work.period(field.left);
  const right = isField(field.right) ? work.period(field.right) : undefined;
  if (!left || !right) return left ?? right;
  const shorter = Math.min(left, right);
  const ratio = Math.max(left, right) / shorter;
  if (Math.abs(ratio - Math.round(ratio)) < 1e-9) return shorter;
  throw work.error(
    `fields with the periods ${left} and ${right} have no period together. Scale one, or declare one with periodic().`,
  );
};

/** A constant factor scales a period. */
const scaledPeriod: Period = (work, { left, right }, combine) => {
  const period = work.period(left);
  const scaled = period && !isField(right) ? Math.abs(combine(period, work.length(right))) : 0;
  return scaled > 0 && scaled < Infinity ? scaled : undefined;
};

/** One function for all kinds, which the loop below can then do without a call. */
function operate(kind: Kind, a: number, b: number): number {
  switch (kind) {
    case "plus":
      return a + b;
    case "minus":
      return a - b;
    case "times":
      return a * b;
    case "over":
      return a / b;
    case "min":
      return Math.min(a, b);
    case "max":
      return Math.max(a, b);
    case "pow":
      return a ** b;
  }
}

/** `right` has a value for each vertex, or one for all. */
function combined(kind: Kind, left: Float64Array, right: Float64Array): Float64Array {
  const values = new Float64Array(left.length);
  const stride = +(right.length > 1);
  for (let v = 0; v < values.length; v++) {
    const value = operate(kind, left[v], right[stride * v]);
    // Where there is no answer, as in 0 / 0, the result is as for a point that no seed reaches.
    values[v] = Number.isNaN(value) ? Infinity : Math.max(value, -Number.MAX_VALUE);
  }
  return values;
}

function arithmetic(name: Kind, period?: Period): FieldKind<ArithmeticField> {
  const combine: Combine = (a, b) => operate(name, a, b);
  return {
    ...ORDINARY,
    name,
    rules: { left: FIELD, right: orField(LENGTH) },
    positional: ["left", "right"],
    required: ["left", "right"],
    example: { kind: name, left: { kind: "dist", from: { kind: "boundary" } }, right: "10%" },
    period: (work, field) => period?.(work, field, combine),
    combine,
    evaluate(work, field) {
      const left = work.evaluate(field.left);
      const right = isField(field.right)
        ? work.evaluate(field.right)
        : { values: Float64Array.of(work.length(field.right)), solves: [] };
      return { values: combined(name, left.values, right.values), solves: [...left.solves, ...right.solves] };
    },
  };
}

export const PLUS: FieldKind<ArithmeticField> = arithmetic("plus", commonPeriod);
export const MINUS: FieldKind<ArithmeticField> = arithmetic("minus", commonPeriod);
export const TIMES: FieldKind<ArithmeticField> = arithmetic("times", scaledPeriod);
export const OVER: FieldKind<ArithmeticField> = arithmetic("over", scaledPeriod);
export const MIN: FieldKind<ArithmeticField> = arithmetic("min");
export const MAX: FieldKind<ArithmeticField> = arithmetic("max");
export const POW: FieldKind<ArithmeticField> = {
  ...arithmetic("pow"),
  rules: { left: FIELD, right: orField(NUMBER) },
  example: { kind: "pow", left: { kind: "dist", from: { kind: "boundary" } }, right: 2 },
  resolution: () => CURVED,
};
