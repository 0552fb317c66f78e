// The contour operator: cuts along isolines.
import { bandOf, crossedFaces, planIsolines } from "../../cut/isolines.ts";
import { modulo, PeriodicField } from "../../cut/periodic.ts";
import { evaluate, lacksSeeds, periodOf, prepareFor, rangeOf, type Solved } from "../fields/evaluate.ts";
import { holdIsolines } from "../pins/landmarks.ts";
import * as is from "../../base/check.ts";
import { checkField, type FieldData } from "../fields/field.ts";
import type { Length, Varying } from "../step/varying.ts";
import { isPoint } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions, type Outcome, SPECK_FACES } from "./divide.ts";
import { type Isolines, refineForIsolines, refineForPeriod } from "./isoline_refinement.ts";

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

/** A point seed lies inside a face, so the true ends of a field may be at no vertex. */
function trueRange(field: FieldData, values: Float64Array): [low: number, high: number] {
  return field.kind === "blend" ? [0, 1] : field.kind === "dist" ? [0, rangeOf(values)[1]] : rangeOf(values);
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
    const crossed = period ? new Int32Array(0) : crossedFaces(work.plain, values, levels);
    const isolines = { values, levels, solved, period, crossed };
    const refined = work.mayRefine && round < MAX_ROUNDS &&
      (period ? refineForPeriod(work, values, period, levels.length) : refineForIsolines(work, field, isolines, round));
    if (refined) continue;
    if (options.count !== undefined && !period && field.kind !== "blend") work.found.levels = levels;
    return isolines;
  }
}

export function contour(work: Workspace, { field, options }: ContourArguments): Outcome {
  const isolines = solveForIsolines(work, { field, options }),
    { values, levels, solved, period } = isolines,
    { patch } = work;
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
  const crossed = holdIsolines(work, isolines, field.kind === "dist");
  const tags = levels.length === 1 && options.spacing === undefined ? ["inside", "outside"] : ["band"];
  const round = field.kind === "dist" && solved[0].sites.every((site) => isPoint(site) && !site.radius);
  const plan = planIsolines(patch, values, levels, round, crossed);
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
