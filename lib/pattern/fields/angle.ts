import { polarAngles } from "../../geodesic/polar.ts";
import { solve } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { SEEDS } from "../arguments/signature.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint, sourcesOf } from "../seeds/site.ts";
import { type FieldKind, FINE } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface AngleField {
  readonly kind: "angle";
  readonly from: Seeds;
}

export const ANGLE: FieldKind<AngleField> = {
  name: "angle",
  rules: { from: SEEDS },
  positional: ["from"],
  required: ["from"],
  example: { kind: "angle", from: { kind: "centre" } },
  range: {},
  period: () => 2 * Math.PI,
  resolution: () => FINE,
  evaluate(work, { from }) {
    const sites = work.sites(from).filter(({ original }) => !original);
    const [site] = sites;
    if (sites.length > 1 || site && !isPoint(site)) {
      const found = isPoint(site) ? sites.length : "a line";
      throw work.error(
        `angle() turns round one point in each region, and region ${work.id} has ${found}. ` +
          "Use centre(), or cut cells first.",
      );
    }
    // Angles come from differences of distances, which only the default solver has precisely enough.
    const distances = solve(virtualSource, work.patch, sourcesOf(sites, 0));
    return { values: site ? polarAngles(work.patch, site, distances) : distances, solves: [{ sites, distances }] };
  },
};

/**
 * The geodesic polar angle round one point, from -π to π, anticlockwise from +x as the surface has it there. Its period
 * is 2π.
 *
 * ```ts
 * import { angle, centre, dist, shapes } from "@decosurf/decosurf";
 *
 * const spiral = angle(centre()).plus(dist(centre()).times(9));
 * shapes.disc({ triangles: 2000 }).contour(spiral, { count: 2 });
 * ```
 */
export function angle(from: Seeds): Field {
  return asField(ANGLE, { kind: "angle", from });
}
