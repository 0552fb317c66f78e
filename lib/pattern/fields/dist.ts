import { DecoSurfError } from "../../base/errors.ts";
import { SEEDS } from "../arguments/signature.ts";
import type { Seeds } from "../seeds/seed.ts";
import { largestRadius, sourcesOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { type FieldKind, ORDINARY, type Solve } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface DistField {
  readonly kind: "dist";
  readonly from: Seeds;
}

/** The distances from some seeds, or from their rims if they have radii, as far as `reach`. */
export function solveFrom(work: Workspace, seeds: Seeds, reach?: number): Solve {
  const sites = work.sites(seeds);
  const largest = largestRadius(sites);
  const distances = work.solve(sourcesOf(sites, largest), reach === undefined ? undefined : reach + largest);
  for (let v = 0; largest > 0 && v < distances.length; v++) distances[v] -= largest;
  return { sites, distances };
}

export const DIST: FieldKind<DistField> = {
  ...ORDINARY,
  name: "dist",
  rules: { from: SEEDS },
  positional: ["from"],
  required: ["from"],
  example: { kind: "dist", from: { kind: "boundary" } },
  range: { low: 0 },
  ofDistances: (distances, first = 0) => distances[first],
  evaluate(work, { from }, reach) {
    const solve = solveFrom(work, from, reach);
    return { values: solve.distances, solves: [solve] };
  },
};

/**
 * The geodesic distance from the nearest of some seeds.
 * @example design.contour(dist(boundary()), { at: "1%" });
 */
export function dist(from: Seeds, ...more: unknown[]): Field {
  // `list.map(dist)` passes an index.
  if (typeof more[0] === "object") {
    throw new DecoSurfError("dist: it takes one argument. For several seeds, give a list.");
  }
  return asField(DIST, { kind: "dist", from });
}
