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

function arithmetic(name: ArithmeticField["kind"], combine: Combine, period?: Period): FieldKind<ArithmeticField> {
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
      const right = isField(field.right) ? work.evaluate(field.right) : work.length(field.right);
      // Where there is no answer, as in 0 / 0, the result is as for a point that no seed reaches.
      const values = left.values.map((a, v) => {
        const value = combine(a, typeof right === "number" ? right : right.values[v]);
        return Number.isNaN(value) ? Infinity : Math.max(value, -Number.MAX_VALUE);
      });
      return { values, solves: typeof right === "number" ? left.solves : [...left.solves, ...right.solves] };
    },
  };
}

export const PLUS: FieldKind<ArithmeticField> = arithmetic("plus", (a, b) => a + b, commonPeriod);
export const MINUS: FieldKind<ArithmeticField> = arithmetic("minus", (a, b) => a - b, commonPeriod);
export const TIMES: FieldKind<ArithmeticField> = arithmetic("times", (a, b) => a * b, scaledPeriod);
export const OVER: FieldKind<ArithmeticField> = arithmetic("over", (a, b) => a / b, scaledPeriod);
export const MIN: FieldKind<ArithmeticField> = arithmetic("min", Math.min);
export const MAX: FieldKind<ArithmeticField> = arithmetic("max", Math.max);
export const POW: FieldKind<ArithmeticField> = {
  ...arithmetic("pow", Math.pow),
  rules: { left: FIELD, right: orField(NUMBER) },
  example: { kind: "pow", left: { kind: "dist", from: { kind: "boundary" } }, right: 2 },
  resolution: () => CURVED,
};
