import { POSITIVE_LENGTH } from "../../base/check.ts";
import { FIELD } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface PeriodicField {
  readonly kind: "periodic";
  readonly left: FieldData;
  readonly period: Varying<Length>;
}

export const PERIODIC: FieldKind<PeriodicField> = {
  ...ORDINARY,
  name: "periodic",
  rules: { left: FIELD, period: POSITIVE_LENGTH },
  positional: ["left", "period"],
  required: ["left", "period"],
  example: { kind: "periodic", left: { kind: "dist", from: { kind: "boundary" } }, period: "20%" },
  period: (work, { period }) => work.length(period),
  evaluate: (work, { left }) => work.evaluate(left),
};
