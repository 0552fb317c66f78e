// Harmonic interpolation: the smoothest field that takes given values on some seeds.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { type Given, solveDirichlet } from "../../geodesic/laplace/dirichlet.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { cornerOf, edgeOf, snapped, type SurfacePoint } from "../../mesh/point.ts";
import { SEEDS } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import { isList, type Seeds } from "../seeds/seed.ts";
import { type Dot, isPoint, largestRadius, segmentsOf, type Site, siteGroups, sourcesOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { CURVED, type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface HarmonicField {
  readonly kind: "harmonic";
  readonly seeds: Seeds;
  readonly values: Varying<readonly Varying<Length>[]>;
}

/**
 * The radius of a point that is given none, as a share of the square root of the region's area. A true point has no
 * hold on a harmonic function: its effect would fade as the triangles round it shrank.
 */
const POINT_RADIUS = 0.025;
/** With more points than this they are made smaller, so that together they cover no more. */
const FEW_POINTS = 16;

function checkCounts(seeds: Seeds, values: unknown): void {
  if (!isList(seeds) || !Array.isArray(values) || seeds.length === values.length) return;
  const found = `${is.counted(seeds.length, "seed")} and ${is.counted(values.length, "value")}`;
  throw new DecoSurfError(`harmonic: there are ${found}. Give one value for each seed in the list.`);
}

/** The points and lines that have each value. */
function sitesByValue(work: Workspace, { seeds, values }: Resolved<HarmonicField>): Map<number, Site[]> {
  checkCounts(seeds, values);
  const groups = siteGroups(work, seeds);
  const sites = new Map<number, Site[]>();
  groups.forEach((group, i) => {
    const value = work.length(values[i % values.length] as Length);
    sites.set(value, (sites.get(value) ?? []).concat(group));
  });
  return sites;
}

function pointRadius({ patch, plain }: Workspace, points: number): number {
  const total = (lengths: Float32Array): number => lengths.reduce((a, b) => a + b, 0);
  const inMetric = total(patch.lengths) / total(plain.lengths);
  return POINT_RADIUS * inMetric * Math.sqrt(plain.area * Math.min(FEW_POINTS / points, 1));
}

/** The vertex or the place on an edge at which a point is. One inside a face has none. */
export function crossingAt(given: SurfacePoint): Omit<Given, "values">[] {
  const point = snapped(given, 1e-9);
  const corner = cornerOf(point);
  if (corner >= 0) return [{ h: corner, share: 0 }];
  const h = edgeOf(point);
  return h < 0 ? [] : [{ h, share: point.weights[next(h) % 3] }];
}

/** Where a line passes through vertices and crosses edges. */
function crossingsOf(line: Exclude<Site, Dot>): Omit<Given, "values">[] {
  return segmentsOf(line).flatMap((segment) => [segment, endOf(segment)]).flatMap(crossingAt);
}

/** What has a size: the distance of each vertex from the nearest rim, negative inside, and the value of that seed. */
class Rims {
  readonly distances: Float64Array;
  readonly values: Float64Array;

  constructor(readonly patch: Patch) {
    this.distances = new Float64Array(patch.vertexCount).fill(Infinity);
    this.values = new Float64Array(patch.vertexCount);
  }

  #offer(vertex: number, distance: number, value: number): void {
    if (distance >= this.distances[vertex]) return;
    this.distances[vertex] = distance;
    this.values[vertex] = value;
  }

  add(work: Workspace, sites: readonly Site[], value: number): void {
    const largest = largestRadius(sites);
    const distances = work.solve(sourcesOf(sites, largest), largest);
    for (let v = 0; v < distances.length; v++) this.#offer(v, distances[v] - largest, value);
    for (const point of sites.filter(isPoint)) this.#enclose(point, value);
  }

  /** Takes in the corners round a point, so that one in a large face is not lost. The nearer of two points wins. */
  #enclose({ face, weights }: SurfacePoint, value: number): void {
    weights.forEach((weight, k) => {
      if (weight > 0) this.#offer(this.patch.corners[3 * face + k], -1e-100 * weight, value);
    });
  }

  /** The vertices within the rims, and where those cross edges. Vertices that are `taken` keep their own values. */
  given(taken: ReadonlySet<number>): Given[] {
    const { corners, twins, leaving } = this.patch;
    const { distances, values } = this;
    const given: Given[] = [];
    const isInside = (v: number): boolean => distances[v] < 0 && !taken.has(v);
    for (let v = 0; v < distances.length; v++) {
      if (isInside(v)) given.push({ h: leaving[v], share: 0, values: [values[v]] });
    }
    for (let h = 0; h < corners.length; h++) {
      const a = corners[h];
      const b = corners[next(h)];
      if (twins[h] > h || distances[a] < 0 === distances[b] < 0 || taken.has(a) || taken.has(b)) continue;
      const share = distances[a] === Infinity ? 1 : distances[a] / (distances[a] - distances[b]);
      given.push({ h, share, values: [values[isInside(a) ? a : b]] });
    }
    return given;
  }
}

/** The places where some points and lines hold a harmonic function to their values. */
export function givenBy(work: Workspace, byValue: ReadonlyMap<number, Site[]>): Given[] {
  const { patch } = work;
  const radius = pointRadius(work, [...byValue.values()].flat().filter(isPoint).length);
  const rims = new Rims(patch);
  const onLines: Given[] = [];
  for (const [value, sites] of byValue) {
    const sized = sites.flatMap((site): Site[] => {
      if (isPoint(site)) return [{ ...site, radius: site.radius || radius }];
      const crossings = crossingsOf(site);
      for (const crossing of crossings) onLines.push({ ...crossing, values: [value] });
      // A line that stays within one face counts as a point.
      const asPoint = segmentsOf(site).slice(0, crossings.length > 0 ? 0 : 1).map((start) => ({ ...start, radius }));
      return largestRadius([site]) > 0 ? [site, ...asPoint] : asPoint;
    });
    if (sized.length > 0) rims.add(work, sized, value);
  }
  const taken = new Set(onLines.filter(({ share }) => share === 0).map(({ h }) => patch.corners[h]));
  return onLines.concat(rims.given(taken));
}

export const HARMONIC: FieldKind<HarmonicField> = {
  ...ORDINARY,
  name: "harmonic",
  rules: {
    seeds: SEEDS,
    values: [
      "a list of numbers or lengths",
      (list) => Array.isArray(list) && list.length > 0 && list.every((x) => is.parseLength(x) || is.isVarying(x)),
    ],
  },
  positional: ["seeds", "values"],
  required: ["seeds", "values"],
  example: { kind: "harmonic", seeds: [{ kind: "boundary" }, { kind: "centre" }], values: [0, 1] },
  resolution: () => CURVED,
  evaluate(work, field) {
    const given = givenBy(work, sitesByValue(work, field));
    const [values] = solveDirichlet(work.patch, given, 1);
    return { values, solves: given.length > 0 ? [] : [{ sites: [], distances: values }] };
  },
};

/**
 * The smoothest field that has some values on some seeds. A list of seeds takes a value for each. The points or lines of
 * one seed take the values in turn.
 *
 * ```ts
 * import { boundary, harmonic, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).contour(harmonic([boundary(), [0.4, 0, 0]], [0, 1]), { count: 6 });
 * ```
 */
export function harmonic(seeds: Seeds, values: Varying<readonly Varying<Length>[]>): Field {
  const made = asField(HARMONIC, { kind: "harmonic", seeds, values });
  checkCounts(seeds, values);
  return made;
}
