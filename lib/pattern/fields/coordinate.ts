import { dot, unit, vectorAt } from "../../base/vector.ts";
import { DIRECTION, type Direction, vectorOf } from "../arguments/locator.ts";
import type { Varying } from "../arguments/varying.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface CoordinateField {
  readonly kind: "coordinate";
  readonly direction: Varying<Direction>;
}

export const COORDINATE: FieldKind<CoordinateField> = {
  ...ORDINARY,
  name: "coordinate",
  rules: { direction: DIRECTION },
  positional: ["direction"],
  required: ["direction"],
  example: { kind: "coordinate", direction: "+y" },
  evaluate(work, { direction }) {
    const { positions, vertexCount } = work.plain;
    const axis = unit(vectorOf(direction));
    const values = new Float64Array(vertexCount).map((_, v) => dot(work.toModel(vectorAt(positions, v)), axis));
    return { values, solves: [] };
  },
};

/**
 * How far each point lies along a direction in space, from the model's origin. `coordinate("+y")` is the height, whose
 * isolines are level whatever the shape.
 *
 * ```ts
 * import { coordinate, shapes } from "@decosurf/decosurf";
 *
 * shapes.vase({ triangles: 2000 }).contour(coordinate("+y"), { count: 5 });
 * ```
 */
export function coordinate(direction: Varying<Direction>): Field {
  return asField(COORDINATE, { kind: "coordinate", direction });
}
