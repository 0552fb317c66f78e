import { POSITIVE_LENGTH } from "../../base/check.ts";
import { diffuser } from "../../geodesic/laplace/diffusion.ts";
import { FIELD } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { CURVED, type FieldData, type FieldKind, ORDINARY } from "./field.ts";

export interface SmoothField {
  readonly kind: "smooth";
  readonly left: FieldData;
  readonly radius: Varying<Length>;
}

export const SMOOTH: FieldKind<SmoothField> = {
  ...ORDINARY,
  name: "smooth",
  rules: { left: FIELD, radius: POSITIVE_LENGTH },
  positional: ["left", "radius"],
  required: ["left", "radius"],
  example: { kind: "smooth", left: { kind: "dist", from: { kind: "boundary" } }, radius: "5%" },
  period: (work, { left }) => work.period(left),
  resolution: () => CURVED,
  evaluate(work, field) {
    const { values, solves } = work.evaluate(field.left);
    const diffuse = diffuser(work.patch, work.length(field.radius));
    // Points with no value take no part, and get none.
    const spread = (part: (value: number) => number): Float64Array =>
      diffuse(values.map((value) => value === Infinity ? 0 : part(value)));
    const where = (result: (v: number) => number): Float64Array =>
      values.map((value, v) => value === Infinity ? value : result(v));

    const period = work.period(field.left);
    if (period) {
      // Values are averaged as points on a circle, so that the seam does not show.
      const turn = 2 * Math.PI / period;
      const x = spread((value) => Math.cos(turn * value));
      const y = spread((value) => Math.sin(turn * value));
      return { values: where((v) => Math.atan2(y[v], x[v]) / turn), solves };
    }
    const sums = spread((value) => value);
    const weights = values.includes(Infinity) ? spread(() => 1) : undefined;
    return { values: weights ? where((v) => sums[v] / weights[v]) : sums, solves };
  },
};
