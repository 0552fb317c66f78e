// The contour operator: cuts along isolines.
import { bandOf, crossedFaces, planIsolines } from "../../cut/isolines.ts";
import { modulo, PeriodicField } from "../../cut/periodic.ts";
import { wrapped } from "../../geodesic/polar.ts";
import { faceOf, next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { longestEdge } from "../../mesh/refine.ts";
import { evaluate, lacksSeeds, periodOf, prepareFor, rangeOf, type Solved } from "../evaluate.ts";
import { holdIsolines } from "../landmarks.ts";
import * as is from "../language/check.ts";
import { checkField, type FieldData } from "../language/fields.ts";
import type { Length, Varying } from "../language/varying.ts";
import { isClosed, isLine, isPoint, radiiOf } from "../site.ts";
import type { Workspace } from "../workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions, type Outcome, SPECK_FACES } from "./divide.ts";

/** The isovalues of `contour` and `isolines`. Give one of `at`, `count` and `spacing`. */
export interface Levels {
  /** One isovalue or a list. */
  at?: Varying<Length | readonly Length[]>;
  /** This many isolines, evenly between the field's least and greatest value, or in each period. */
  count?: Varying<number>;
  /** An isoline at every multiple of this. */
  spacing?: Varying<Length>;
}

/** The options of `contour`. */
export interface ContourOptions extends Levels, OperatorOptions {}

export interface ContourArguments {
  field: FieldData;
  options: ContourOptions;
}

const MAX_LEVELS = 10_000, MAX_ROUNDS = 7;

export function checkContour({ field, options }: ContourArguments, caller = "contour"): void {
  checkField(caller, field);
  const rules = { at: is.oneOrMore(is.LENGTH), count: is.whole(1, MAX_LEVELS), spacing: is.POSITIVE_LENGTH };
  is.checkOptions(caller, options, caller === "contour" ? { ...rules, ...OPERATOR_RULES } : rules);
  is.checkOneOf(caller, options, Object.keys(rules));
  for (const value of field.kind === "blend" ? [options.at, options.spacing].flat() : []) {
    is.check(caller, "an isovalue of blend", value, [
      "a plain number from 0 to 1",
      (given) => typeof given !== "string",
    ]);
  }
}

function evenLevels(work: Workspace, { count, spacing }: ContourOptions, [low, high]: [number, number]): number[] {
  if (!(high > low)) return [];
  if (typeof count === "number") {
    return Array.from({ length: count }, (_, i) => low + (high - low) * (i + 1) / (count + 1));
  }
  const step = work.length(spacing as Length),
    first = Math.floor(low / step + 1e-6) + 1,
    n = Math.ceil(high / step - 1e-6) - first;
  if (n > MAX_LEVELS) throw work.error(`a spacing of ${spacing} gives ${n} isolines, and the limit is ${MAX_LEVELS}.`);
  return Array.from({ length: Math.max(n, 0) }, (_, i) => (first + i) * step);
}

/** The ascending isovalues within one period. A spacing is rounded to a whole share of it. */
function periodicLevels(work: Workspace, { at, count, spacing }: ContourOptions, period: number): number[] {
  if (at !== undefined) return ascending([at as Length].flat().map((level) => modulo(work.length(level), period)));
  const n = count as number ?? Math.max(Math.round(period / work.length(spacing as Length)), 1);
  if (n > MAX_LEVELS) throw work.error(`a spacing of ${spacing} gives ${n} isolines, and the limit is ${MAX_LEVELS}.`);
  return Array.from({ length: n }, (_, i) => i * period / n);
}

function ascending(levels: number[]): number[] {
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** Refines until no edge spans much of a period or many of its lines, but not without end round a pole. */
function refineForPeriod(work: Workspace, values: Float64Array, period: number, lines: number): boolean {
  const { corners, lengths, area } = work.plain, allowed = period * Math.min(1 / 8, 1.5 / lines);
  const rise = (h: number): number => Math.abs(wrapped(values[corners[next(h)]] - values[corners[h]], period));
  return work.refine(
    (face) => {
      const steepest = Math.max(rise(3 * face), rise(3 * face + 1), rise(3 * face + 2));
      return Math.max(lengths[longestEdge(lengths, face)] * Math.max(allowed / steepest, 0.3), Math.sqrt(area) / 250);
    },
    undefined,
    1.25,
  );
}

/** Some faces and all that share a vertex with them. */
function withNeighbours(patch: Patch, faces: Iterable<number>): Set<number> {
  const all = new Set<number>();
  for (const face of faces) {
    for (let k = 0; k < 3; k++) for (const h of patch.fan(patch.corners[3 * face + k])) all.add(faceOf(h));
  }
  return all;
}

/**
 * Refines where the triangles are too large for the isolines, and says whether it did. An isoline curves about as
 * sharply as it is near to a point seed or the end of a line seed, and a small one may hide in the face of its seed.
 */
function refineForIsolines(
  work: Workspace,
  field: FieldData,
  values: Float64Array,
  levels: number[],
  solved: Solved[],
): boolean {
  // Distances are in the metric, and so are the sizes until the end.
  const { patch, plain } = work, { corners } = patch, scale = Math.sqrt(plain.area);
  const longest = (face: number, { lengths } = patch): number => lengths[longestEdge(lengths, face)];
  const curves = solved.filter(({ sites }) => !("left" in field) || !sites.every(isLine)).map(
    ({ sites, distances }) => {
      const radii = radiiOf(sites), mean = radii.reduce((a, b) => a + b, 0) / radii.length;
      const sharpness = sites.some(isPoint) ? 4 : sites.every((site) => !isPoint(site) && isClosed(site)) ? 1.2 : 3;
      return { distances, sharpness, radius: radii.reduce((a, b) => Math.min(a, Math.max(b, 0.5 * mean)), mean || 0) };
    },
  );
  const sizeOf = (face: number): number => {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2], edge = longest(face);
    const lines = bandOf(levels, Math.max(values[a], values[b], values[c])) -
      bandOf(levels, Math.min(values[a], values[b], values[c]));
    let size = 3 * edge / lines;
    for (const { distances, sharpness, radius } of curves) {
      size = Math.min(size, (Math.max(distances[a], distances[b], distances[c], 0) + radius) / sharpness);
    }
    return Math.max(
      Math.min(Math.max(size / edge, 1 / 5) * longest(face, plain), Math.max(scale / 14, longest(face, plain) / 5)),
      scale / 4000,
    );
  };
  const suspects = [...crossedFaces(patch, values, levels)];
  for (const [i, { sites }] of field.kind === "dist" || field.kind === "blend" ? solved.entries() : []) {
    for (
      const { face, radius = 0 } of sites.flatMap((site) => isPoint(site) ? [site] : isLine(site) ? [] : site.segments)
    ) {
      const atSeed = i > 0 ? 1 - 1e-12 : field.kind === "dist" ? 1e-300 - radius : 1e-300;
      if ([0, 1, 2].some((k) => bandOf(levels, values[corners[3 * face + k]]) !== bandOf(levels, atSeed))) {
        suspects.push(face);
      }
    }
  }
  const coarse = suspects.filter((face) => longest(face, plain) > sizeOf(face));
  return coarse.length > 0 && work.refine((face) => 0.9 * sizeOf(face), withNeighbours(patch, coarse), 1.25);
}

/** A point seed lies inside a face, so the true ends of a field may be at no vertex. */
function trueRange(field: FieldData, values: Float64Array): [low: number, high: number] {
  return field.kind === "blend" ? [0, 1] : field.kind === "dist" ? [0, rangeOf(values)[1]] : rangeOf(values);
}

/** A field's values with its ascending isovalues. */
interface Isolines {
  values: Float64Array;
  levels: number[];
  solved: Solved[];
  period?: number;
}

/** Solves a field, once the region has been refined enough for its isolines. */
export function solveForIsolines(work: Workspace, { field, options }: ContourArguments): Isolines {
  prepareFor(work, field);
  const period = periodOf(work, field), given = options.at === undefined ? undefined : [options.at as Length].flat();
  const fixed = period
    ? periodicLevels(work, options, period)
    : given
    ? ascending(given.map((at) => work.length(at)))
    : work.pins?.levels;
  for (let round = 0;; round++) {
    const solved: Solved[] = [], values = evaluate(work, field, solved, work.pins?.through ? undefined : fixed?.at(-1));
    const levels = lacksSeeds(field, solved) ? [] : fixed ?? evenLevels(work, options, trueRange(field, values));
    const refined = work.mayRefine && round < MAX_ROUNDS &&
      (period
        ? refineForPeriod(work, values, period, levels.length)
        : refineForIsolines(work, field, values, levels, solved));
    if (refined) continue;
    if (options.count !== undefined && !period && field.kind !== "blend") work.found.levels = levels;
    return { values, levels, solved, period };
  }
}

export function contour(work: Workspace, { field, options }: ContourArguments): Outcome {
  const { values, levels, solved, period } = solveForIsolines(work, { field, options }), { patch } = work;
  if (lacksSeeds(field, solved)) return "has none of the seeds";
  if (period) {
    const periodic = new PeriodicField(patch, values, levels, period);
    const indexAt = (face: number): number => periodic.bandAt(patch.corners[3 * face]);
    const made = divide(work, periodic.plan(), options, ["band"], {
      slits: true,
      minFaces: work.mayRefine ? SPECK_FACES : 0,
      indexAt,
    });
    return made.length > 0 ? made : "is divided by no isoline";
  }
  holdIsolines(work, values, levels, field.kind === "dist");
  const tags = levels.length === 1 && options.spacing === undefined ? ["inside", "outside"] : ["band"];
  const round = field.kind === "dist" && solved[0].sites.every((site) => isPoint(site) && !site.radius);
  const plan = planIsolines(patch, values, levels, round);
  const made = divide(work, plan, options, tags, {
    minFaces: work.mayRefine ? SPECK_FACES : 0,
    indexAt: (face) => bandOf(levels, Math.min(...[0, 1, 2].map((k) => values[patch.corners[3 * face + k]]))),
  });
  if (made.length > 0) return made;
  // A solve that was bounded by the isovalue has not seen the field's end.
  if (values.includes(Infinity)) return "is crossed by no isoline";
  const [low, high] = trueRange(field, values).map((end) => +end.toPrecision(3));
  return `is crossed by no isoline: the field runs from ${low} to ${high} there`;
}
