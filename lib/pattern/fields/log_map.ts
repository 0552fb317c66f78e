// The log map round a point, one coordinate at a time.
import { among, checkOptions } from "../../base/check.ts";
import { valuesAtVertices } from "../../geodesic/maps/flat_map.ts";
import { logMapOf, normalAt, tangentToward } from "../../geodesic/maps/log_map.ts";
import { DIRECTION, type Direction, vectorOf } from "../arguments/locator.ts";
import { SEEDS } from "../arguments/signature.ts";
import type { Varying } from "../arguments/varying.ts";
import { upOf } from "../placements/front.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint } from "../seeds/site.ts";
import { type FieldKind, FINE, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface LogMapField {
  readonly kind: "logMap";
  readonly from: Seeds;
  readonly axis: Varying<"x" | "y">;
  readonly toward?: Varying<Direction>;
}

export const LOG_MAP: FieldKind<LogMapField> = {
  ...ORDINARY,
  name: "logMap",
  rules: { from: SEEDS, axis: among(["x", "y"]), toward: DIRECTION },
  positional: ["from", "axis"],
  required: ["from", "axis"],
  example: { kind: "logMap", from: { kind: "centre" }, axis: "x" },
  resolution: () => FINE,
  evaluate(work, { from, axis, toward = upOf(work) }) {
    const { plain } = work;
    const sites = work.sites(from).filter(({ original }) => !original);
    const [site] = sites;
    if (!site) {
      const values = new Float64Array(plain.vertexCount).fill(Infinity);
      return { values, solves: [{ sites, distances: values }] };
    }
    if (sites.length > 1 || !isPoint(site)) {
      throw work.error(
        `logMap() starts from one point in each region, and region ${work.id} has ` +
          `${isPoint(site) ? sites.length : "a line"}. Use centre(), or cut cells first.`,
      );
    }
    const up = tangentToward(vectorOf(toward), normalAt(plain, site));
    const map = logMapOf(plain, site, up, 0, [-Infinity, -Infinity, Infinity, Infinity]);
    return { values: valuesAtVertices(plain, map, axis === "x" ? 0 : 1), solves: [] };
  },
};

/**
 * One coordinate of the log map round a point, in model units: the geodesic distance times the cosine ("x") or the sine
 * ("y") of the geodesic's direction. The y axis runs `toward` a direction, by default the way up. Stamps use this map.
 *
 * ```ts
 * import { logMap, shapes } from "@decosurf/decosurf";
 *
 * const [x, y] = [logMap([0, 0, 1], "x"), logMap([0, 0, 1], "y")];
 * shapes.sphere({ triangles: 2000 }).contour(x.abs().max(y.abs()), { at: 0.5 }); // a square
 * ```
 */
export function logMap(from: Seeds, axis: Varying<"x" | "y">, options: { toward?: Varying<Direction> } = {}): Field {
  checkOptions("logMap", options, { toward: DIRECTION });
  return asField(LOG_MAP, { kind: "logMap", from, axis, ...options });
}
