// A region's own coordinates, one at a time.
import { among, checkOptions } from "../../base/check.ts";
import { modulo } from "../../base/periods.ts";
import { valuesAtVertices } from "../../geodesic/maps/flat_map.ts";
import { DIRECTION, type Direction } from "../arguments/locator.ts";
import type { Varying } from "../arguments/varying.ts";
import { isRing, ownCoordinates } from "../placements/across.ts";
import { type FieldKind, FINE } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface UvField {
  readonly kind: "uv";
  readonly axis: Varying<"u" | "v">;
  readonly toward?: Varying<Direction>;
}

export const UV: FieldKind<UvField> = {
  name: "uv",
  rules: { axis: among(["u", "v"]), toward: DIRECTION },
  positional: ["axis"],
  required: ["axis"],
  example: { kind: "uv", axis: "v" },
  range: { low: 0, high: 1 },
  period: (work, { axis }) => axis === "u" && isRing(work) ? 1 : undefined,
  resolution: () => FINE,
  evaluate(work, { axis, toward }) {
    const map = ownCoordinates(work, toward);
    if (typeof map === "string") throw work.error(`uv() has no values in region ${work.id}, which ${map}.`);
    const values = valuesAtVertices(work.plain, map, axis === "u" ? 0 : 1);
    return { values: axis === "u" && map.isRing ? values.map((u) => modulo(u, 1)) : values, solves: [] };
  },
};

/**
 * One of the coordinates of a ring or a four-sided region, from 0 to 1. "v" rises `toward` a direction, by default the
 * way up, and "u" runs to the right, with a period of 1 round a ring. Their isolines cross at right angles. Tilings use
 * them. No UV map is needed.
 *
 * ```ts
 * import { shapes, uv } from "@decosurf/decosurf";
 *
 * shapes.cylinder({ triangles: 2000 }).contour(uv("u").plus(uv("v")), { count: 8 }); // a barber's pole
 * ```
 */
export function uv(axis: Varying<"u" | "v">, options: { toward?: Varying<Direction> } = {}): Field {
  checkOptions("uv", options, { toward: DIRECTION });
  return asField(UV, { kind: "uv", axis, ...options });
}
