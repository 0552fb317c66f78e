// Fields that pass another, point by point, through a curve.
import { LENGTH } from "../../base/check.ts";
import { smoothstep } from "../../base/vector.ts";
import { FIELD } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { CURVED, type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface WaveField {
  readonly kind: "sin" | "cos";
  readonly left: FieldData;
}

export interface SmoothstepField {
  readonly kind: "smoothstep";
  readonly left: FieldData;
  readonly from: Varying<Length>;
  readonly to: Varying<Length>;
}

const FROM_CENTRE: FieldData = { kind: "dist", from: { kind: "centre" } };

/** A wave has no period of its own, even if its argument has: the seam of a whole multiple of an angle is gone. */
function wave(name: WaveField["kind"]): FieldKind<WaveField> {
  return {
    ...ORDINARY,
    name,
    rules: { left: FIELD },
    positional: ["left"],
    required: ["left"],
    example: { kind: name, left: FROM_CENTRE },
    resolution: () => CURVED,
    evaluate(work, { left }) {
      const { values, solves } = work.evaluate(left);
      return { values: values.map((value) => value === Infinity ? value : Math[name](value)), solves };
    },
  };
}

export const SIN: FieldKind<WaveField> = wave("sin");
export const COS: FieldKind<WaveField> = wave("cos");

export const SMOOTHSTEP: FieldKind<SmoothstepField> = {
  ...ORDINARY,
  name: "smoothstep",
  rules: { left: FIELD, from: LENGTH, to: LENGTH },
  positional: ["left", "from", "to"],
  required: ["left", "from", "to"],
  example: { kind: "smoothstep", left: FROM_CENTRE, from: 0, to: "30%" },
  resolution: () => CURVED,
  evaluate(work, field) {
    const from = work.length(field.from);
    const to = work.length(field.to);
    const { values, solves } = work.evaluate(field.left);
    const stepped = values.map((value) => from === to ? +(value >= to) : smoothstep((value - from) / (to - from)));
    return { values: stepped, solves };
  },
};
