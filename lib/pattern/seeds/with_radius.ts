import * as is from "../../base/check.ts";
import { valueAt } from "../../mesh/point.ts";
import { isField, orField, SEEDS } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";
import { asSeed, type Seed, type SeedKind, type Seeds } from "./seed.ts";
import { type Dot, isClosed, isLine, isPoint, marksOf, segmentsOf, type Site } from "./site.ts";

/** One length, a field of lengths, or a list that is spread evenly over the points in order, or along each line. */
export type Radius = Varying<Length | readonly Length[]> | FieldData;

export interface WithRadiusSeed {
  readonly kind: "withRadius";
  readonly seeds: Seeds;
  readonly radius: Radius;
}

/** The value at a share of the way through some evenly spread values. */
function spreadAt(values: readonly number[], share: number): number {
  const place = Math.min(share, 1) * (values.length - 1);
  const i = Math.floor(place);
  return values[i] + (place - i) * ((values[i + 1] ?? values[i]) - values[i]);
}

/** Points as dots and lines as curves, with radii. A radius below zero counts as none. */
function withRadii(work: Workspace, { seeds, radius }: Resolved<WithRadiusSeed>): Site[] {
  const sites = work.sites(seeds);
  const values = isField(radius) ? work.evaluate(radius).values : undefined;
  const lengths = isField(radius) ? [] : [radius].flat().map((length) => work.size("radius", length));
  const sized = <T extends Dot>(point: T, share: number): T => {
    const value = values ? valueAt(work.plain, values, point) : spreadAt(lengths, share);
    return { ...point, radius: value > 0 && value < Infinity ? value : 0 };
  };
  const points = sites.filter(isPoint).length;
  let seen = 0;
  return sites.map((site) => {
    if (isPoint(site)) return sized(site, seen++ / Math.max(points - 1, 1));
    const segments = segmentsOf(site);
    const marks = marksOf(work.plain, segments);
    const shares = !isLine(site) && site.shares || marks.map((mark) => mark / marks.at(-1)! || 0);
    // A segment has one radius, so that of its middle errs least. The last of a path has only its start.
    const middleOf = (i: number): number => (shares[i] + (shares[i + 1] ?? shares[i])) / 2;
    return { closed: isClosed(site), segments: segments.map((segment, i) => sized(segment, middleOf(i))) };
  });
}

export const WITH_RADIUS: SeedKind<WithRadiusSeed> = {
  name: "withRadius",
  rules: { seeds: SEEDS, radius: orField(is.oneOrMore(is.LENGTH)) },
  positional: ["seeds", "radius"],
  required: ["seeds", "radius"],
  example: { kind: "withRadius", seeds: { kind: "centre" }, radius: "2%" },
  triangles: (work, { seeds }) => work.trianglesFor(seeds),
  find: withRadii,
};

/**
 * Points or lines with a thickness. `dist` from them is measured from their rims, and is negative inside, so a contour
 * at 0 gives dots of these radii, or a stroke that tapers.
 * @example design.contour(dist(withRadius(poisson(4), ["1%", "2%"])), { at: 0 });
 */
export function withRadius(seeds: Seeds, radius: Radius): Seed {
  return asSeed(WITH_RADIUS, { kind: "withRadius", seeds, radius });
}
