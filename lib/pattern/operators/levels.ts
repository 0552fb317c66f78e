// A field with its isovalues, for cutting or for tracing.
import * as is from "../../base/check.ts";
import { modulo } from "../../base/periods.ts";
import { crossedFaces } from "../../cut/isolines.ts";
import { isSymmetric } from "../../cut/periodic.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { isCurved, lacksSeeds, prepareFor, trueRange } from "../fields/parts.ts";
import type { Workspace } from "../step/workspace.ts";
import { refineForBends } from "./bend_refinement.ts";
import { estimateFor, type Isolines, IsolineSizes, refineForPeriod } from "./isoline_refinement.ts";

/** The isovalues of `contour` and `isolines`. Give one of `at`, `count` and `spacing`. */
export interface Levels {
  /** One isovalue or a list. */
  at?: Varying<Length | readonly Length[]>;
  /** This many isolines, evenly between the field's least and greatest value, or in each period. */
  count?: Varying<number>;
  /** An isoline at every multiple of this. */
  spacing?: Varying<Length>;
}

const MAX_LEVELS = 10_000;
/** How often a region is refined and its field solved again, at most. */
const MAX_ROUNDS = 7;

const AT = is.oneOrMore(is.LENGTH);

export const LEVEL_RULES: Record<keyof Levels, is.Rule> = {
  at: [`${AT[0]}, ${MAX_LEVELS} at most`, (at) => AT[1](at) && [at].flat().length <= MAX_LEVELS, AT[2]],
  count: is.whole(1, MAX_LEVELS),
  spacing: is.POSITIVE_LENGTH,
};

/** Refuses a length as an isovalue of a field that has no unit. */
export function checkUnits(caller: string, field: FieldData, { at, spacing }: Levels): void {
  const plain: is.Rule = ["a plain number from 0 to 1", (given) => typeof given !== "string"];
  for (const value of field.kind === "blend" ? [at, spacing].flat() : []) {
    is.check(caller, "an isovalue of blend", value, plain);
  }
}

function ascending(levels: number[]): number[] {
  return [...new Set(levels)].sort((a, b) => a - b);
}

function checkCount(work: Workspace, spacing: Length | undefined, count: number): void {
  if (count <= MAX_LEVELS) return;
  throw work.error(`a spacing of ${spacing} gives ${count} isolines, and the limit is ${MAX_LEVELS}.`);
}

function evenLevels(work: Workspace, { count, spacing }: Resolved<Levels>, [low, high]: [number, number]): number[] {
  if (!(high > low)) return [];
  if (count !== undefined) return Array.from({ length: count }, (_, i) => low + (high - low) * (i + 1) / (count + 1));
  const step = work.length(spacing!);
  const first = Math.floor(low / step + 1e-6) + 1;
  const n = Math.ceil(high / step - 1e-6) - first;
  checkCount(work, spacing, n);
  return Array.from({ length: Math.max(n, 0) }, (_, i) => (first + i) * step);
}

/** The ascending isovalues within one period. A spacing is rounded to a whole share of it. */
function periodicLevels(work: Workspace, { at, count, spacing }: Resolved<Levels>, period: number): number[] {
  if (at !== undefined) return ascending([at].flat().map((level) => modulo(work.length(level), period)));
  const n = count ?? Math.max(Math.round(period / work.length(spacing!)), 1);
  checkCount(work, spacing, n);
  return Array.from({ length: n }, (_, i) => i * period / n);
}

function checkMirrored(work: Workspace, levels: readonly number[]): void {
  if (isSymmetric(levels, 1)) return;
  throw work.error(
    `these stripes turn back on themselves in region ${work.id}, so their bands must be the same from either side. ` +
      'Give a count or isovalues such as [0.15, 0.35], or a flow with type: "vectors".',
  );
}

/** The isovalues, if they do not depend on the field's range. */
function knownLevels(work: Workspace, options: Resolved<Levels>, period?: number): number[] | undefined {
  if (period) return periodicLevels(work, options, period);
  return options.at === undefined ? undefined : ascending([options.at].flat().map((at) => work.length(at)));
}

/**
 * Solves a field, once the region has been refined enough for its isolines. `pinned` are the isovalues that a replay
 * must use. With `whole`, the field is needed beyond the last isovalue too. With `mayCurve`, faces in which the field's
 * bends are known stay larger.
 */
export function solveForIsolines(
  work: Workspace,
  field: FieldData,
  options: Resolved<Levels>,
  { pinned, whole = false, mayCurve = false }: { pinned?: number[]; whole?: boolean; mayCurve?: boolean } = {},
): Isolines {
  prepareFor(work, field);
  const period = work.period(field);
  const known = knownLevels(work, options, period) ?? pinned;
  for (let round = 0;; round++) {
    const evaluated = work.evaluate(field, whole ? undefined : known?.at(-1));
    const { values } = evaluated;
    const levels = lacksSeeds(field, evaluated) ? [] : known ?? evenLevels(work, options, trueRange(field, values));
    const crossed = period ? new Int32Array(0) : crossedFaces(work.plain, values, levels);
    const isolines = { ...evaluated, levels, period, crossed };
    if (evaluated.unwrapping?.mirrored) checkMirrored(work, levels);
    if (round === 0) work.expect(estimateFor(work, isolines));
    if (!work.mayRefine || evaluated.unwrapping) return isolines;
    if (period) {
      if (round < MAX_ROUNDS && refineForPeriod(work, values, period, levels.length)) continue;
      return isolines;
    }
    if (round < MAX_ROUNDS && isCurved(work, field) && refineForBends(work, values, levels)) continue;
    const sizes = new IsolineSizes(work, field, isolines, round, mayCurve);
    if (round === MAX_ROUNDS || !sizes.refine()) return { ...isolines, bends: sizes.bends };
  }
}
