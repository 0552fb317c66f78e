import { unit, type Vec3 } from "../../base/vector.ts";
import { DIRECTION, type Direction, vectorOf } from "../arguments/locator.ts";
import type { Varying } from "../arguments/varying.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface CoordinateField {
  readonly kind: "coordinate";
  readonly direction: Varying<Direction>;
}

function heightsOf(p: Float64Array, [x, y, z]: Vec3, [dx, dy, dz]: Vec3): Float64Array {
  const heights = new Float64Array(p.length / 3);
  for (let v = 0; v < heights.length; v++) {
    heights[v] = (p[3 * v] + x) * dx + (p[3 * v + 1] + y) * dy + (p[3 * v + 2] + z) * dz;
  }
  return heights;
}

export const COORDINATE: FieldKind<CoordinateField> = {
  ...ORDINARY,
  name: "coordinate",
  rules: { direction: DIRECTION },
  positional: ["direction"],
  required: ["direction"],
  example: { kind: "coordinate", direction: "+y" },
  evaluate(work, { direction }) {
    return { values: heightsOf(work.plain.positions, work.mesh.origin, unit(vectorOf(direction))), solves: [] };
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
