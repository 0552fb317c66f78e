import * as is from "../../base/check.ts";
import { vectorAt } from "../../base/vector.ts";
import { CALLBACK, type Callback } from "../arguments/callback.ts";
import { FIELD } from "../arguments/signature.ts";
import { CURVED, type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface MapField {
  readonly kind: "map";
  readonly left: FieldData;
  readonly mapping: Callback<(value: number) => number>;
}

export const MAP: FieldKind<MapField> = {
  ...ORDINARY,
  name: "map",
  rules: { left: FIELD, mapping: CALLBACK },
  positional: ["left", "mapping"],
  required: ["left", "mapping"],
  example: {
    kind: "map",
    left: { kind: "dist", from: { kind: "centre" } },
    mapping: { kind: "function", name: "tanh", evaluate: Math.tanh },
  },
  resolution: () => CURVED,
  evaluate(work, { left, mapping: { evaluate } }) {
    const { values, solves } = work.evaluate(left);
    const mapped = work.ask((call) => {
      const positions = work.plain.positions.slice();
      return values.map((value, v) => {
        if (value === Infinity) return value;
        const position = work.toModel(vectorAt(positions, v));
        const result = call(position, () => evaluate(value));
        if (Number.isFinite(result)) return result;
        throw work.error(
          `your function in map returned ${is.show(result)} for ${value} ${work.where(position)}. ` +
            "Return a finite number.",
        );
      });
    });
    return { values: mapped.slice(), solves };
  },
};
