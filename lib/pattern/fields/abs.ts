import { FIELD } from "../arguments/signature.ts";
import { type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface AbsField {
  readonly kind: "abs";
  readonly left: FieldData;
}

export const ABS: FieldKind<AbsField> = {
  ...ORDINARY,
  name: "abs",
  rules: { left: FIELD },
  positional: ["left"],
  required: ["left"],
  example: { kind: "abs", left: { kind: "dist", from: { kind: "centre" } } },
  evaluate(work, { left }) {
    const { values, solves } = work.evaluate(left);
    return { values: values.map(Math.abs), solves };
  },
};
