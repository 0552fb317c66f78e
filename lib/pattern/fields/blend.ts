import { SEEDS } from "../arguments/signature.ts";
import type { Seeds } from "../seeds/seed.ts";
import { solveFrom } from "./dist.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface BlendField {
  readonly kind: "blend";
  readonly from: Seeds;
  readonly to: Seeds;
}

export const BLEND: FieldKind<BlendField> = {
  ...ORDINARY,
  name: "blend",
  rules: { from: SEEDS, to: SEEDS },
  positional: ["from", "to"],
  required: ["from", "to"],
  example: { kind: "blend", from: { kind: "boundary" }, to: { kind: "centre" } },
  range: { low: 0, high: 1 },
  evaluate(work, field) {
    const from = solveFrom(work, field.from);
    const to = solveFrom(work, field.to);
    const touching = 1e-3 * work.mesh.resolution;
    const values = new Float64Array(from.distances.length);
    for (let v = 0; v < values.length; v++) {
      const a = Math.max(from.distances[v], 0);
      const b = Math.max(to.distances[v], 0);
      values[v] = a === b || a + b < touching ? 0.5 : a === Infinity ? 1 : a / (a + b);
    }
    return { values, solves: [from, to] };
  },
};

/** `dist(from) / (dist(from) + dist(to))`: 0 on `from`, 1 on `to`, and ½ where the two touch. */
export function blend(from: Seeds, to: Seeds): Field {
  return asField(BLEND, { kind: "blend", from, to });
}
