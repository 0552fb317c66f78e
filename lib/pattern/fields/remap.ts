import * as is from "../../base/check.ts";
import { clamp } from "../../base/vector.ts";
import { FIELD } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { type FieldData, type FieldKind, ORDINARY } from "./field.ts";

/** Two numbers or lengths. */
export type Interval = readonly [Varying<Length>, Varying<Length>];

export interface RemapField {
  readonly kind: "remap";
  readonly left: FieldData;
  readonly from: Interval;
  readonly to: Interval;
}

const INTERVAL: is.Rule = [
  "two numbers or lengths, [low, high]",
  (value) =>
    Array.isArray(value) && value.length === 2 && value.every((end) => is.parseLength(end) || is.isVarying(end)),
];

export const REMAP: FieldKind<RemapField> = {
  ...ORDINARY,
  name: "remap",
  rules: { left: FIELD, from: INTERVAL, to: INTERVAL },
  positional: ["left", "from", "to"],
  required: ["left", "from", "to"],
  example: { kind: "remap", left: { kind: "dist", from: { kind: "centre" } }, from: [0, "30%"], to: [0, 1] },
  evaluate(work, { left, from, to }) {
    const [a, b, c, d] = [...from, ...to].map((end) => work.length(end));
    const { values, solves } = work.evaluate(left);
    return { values: values.map((value) => c + (d - c) * (clamp((value - a) / (b - a), 0, 1) || 0)), solves };
  },
};
