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

/** The blend of two distances. Seeds that are nearer than `touching` count as one. */
function blended(from: number, to: number, touching = 0): number {
  const a = Math.max(from, 0);
  const b = Math.max(to, 0);
  return a === b || a + b < touching ? 0.5 : a === Infinity ? 1 : a / (a + b);
}

export const BLEND: FieldKind<BlendField> = {
  ...ORDINARY,
  name: "blend",
  rules: { from: SEEDS, to: SEEDS },
  positional: ["from", "to"],
  required: ["from", "to"],
  example: { kind: "blend", from: { kind: "boundary" }, to: { kind: "centre" } },
  range: { low: 0, high: 1 },
  ofDistances: (distances, first = 0) => blended(distances[first], distances[first + 1]),
  evaluate(work, field) {
    const from = solveFrom(work, field.from);
    const to = solveFrom(work, field.to);
    const touching = 1e-3 * work.mesh.resolution;
    const values = new Float64Array(from.distances.length);
    for (let v = 0; v < values.length; v++) values[v] = blended(from.distances[v], to.distances[v], touching);
    return { values, solves: [from, to] };
  },
};

/**
 * `dist(from) / (dist(from) + dist(to))`: 0 on `from`, 1 on `to`, and ½ where the two touch.
 * @example shapes.vase({ triangles: 2000 }).contour(blend(boundary(0), boundary(1)), { count: 6 });
 */
export function blend(from: Seeds, to: Seeds): Field {
  return asField(BLEND, { kind: "blend", from, to });
}
