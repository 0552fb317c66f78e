// Replay as a user meets it: with checked options, a progress bar and a report.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { paced, type Watch } from "../base/pace.ts";
import { resolveSolver, type SolverChoice } from "../geodesic/solvers/mod.ts";
import { virtualSource } from "../geodesic/solvers/virtual_source/front.ts";
import { stepsOf, type Taken } from "../pattern/history/version.ts";
import type { Macro } from "../pattern/macro.ts";
import { versionOf } from "../pattern/pattern.ts";
import { DECORATE_RULES } from "../procedural/decorate.ts";
import type { Functions } from "../recipe/data.ts";
import { checkProvisions } from "../recipe/provisions.ts";
import { partsOfRecipe, Recipe } from "../recipe/recipe.ts";
import { Replay } from "../recipe/replay.ts";
import type { Design } from "./design.ts";
import { watched } from "./jobs.ts";

/** The options of `replay`. */
export interface ReplayOptions extends Watch {
  /** The solver for all steps. By default the design's own, unless that is the default solver, and then the recipe's. */
  solver?: SolverChoice;
  /** The functions of yours that the recipe names, if it has come from a file. */
  functions?: Functions;
  /** Macros of yours, which run anew after a changed step, or to make functions that are missing. */
  macros?: readonly Macro[];
  /** Throws in place of a warning if anything does not match. */
  strict?: boolean;
}

/** Something that did not fit in a replay. */
export interface Mismatch {
  /** The step of the history, from 1. */
  step: number;
  /** What did not fit, with the macros and the operator that it was in. */
  message: string;
}

export const SOLVER: is.Rule = ["a solver", (value) => resolveSolver(value as SolverChoice) !== undefined];
export const MACROS: is.Rule = DECORATE_RULES.macros;
export const SIGNAL: is.Rule = ["an AbortSignal", (value) => value instanceof AbortSignal];
export const FUNCTIONS: is.Rule = [
  "an object of functions",
  (value) => is.isRecord(value) && Object.values(value).every(is.FUNCTION[1]),
];

/** How many mismatches the warning lists. */
export const MOST_WARNINGS = 10;

function messagesOf({ entry, mismatches = [], inner = [] }: Taken): string[] {
  const name = entry.op === "macro" ? entry.name : entry.op;
  return [
    ...mismatches.map((text) => `${name}: ${text}`),
    ...inner.flatMap(messagesOf).map((text) => `${name} › ${text}`),
  ];
}

export function mismatchesOf(design: Design): Mismatch[] {
  return stepsOf(versionOf(design)).flatMap((taken) =>
    messagesOf(taken).map((message) => ({ step: taken.number, message }))
  );
}

/** Mismatches as lines of text. */
export function mismatchLines(mismatches: readonly Mismatch[]): string[] {
  return mismatches.map(({ step, message }) => `step ${step}, ${message}`);
}

export async function replay(
  target: Design,
  recipe: Recipe | string | object,
  options: ReplayOptions,
): Promise<Design> {
  const rules = {
    solver: SOLVER,
    functions: FUNCTIONS,
    macros: MACROS,
    strict: is.FLAG,
    onProgress: is.FUNCTION,
    signal: SIGNAL,
  };
  is.checkOptions("replay", options, rules, false);
  const { data, supplies } = partsOfRecipe(Recipe.from(recipe));
  const own = versionOf(target).solver;
  const provisions = {
    solver: options.solver !== undefined ? resolveSolver(options.solver) : own === virtualSource ? undefined : own,
    attributes: supplies.attributes,
    functions: new Map([...supplies.functions, ...Object.entries(options.functions ?? {})]),
    macros: new Map([...supplies.macros, ...(options.macros ?? []).map((macro) => [macro.name, macro] as const)]),
  };
  checkProvisions("replay", data.steps, provisions, versionOf(target).attributes);
  const design = await watched("replay", options, (watch) => paced(new Replay(target, data, provisions).run(), watch));
  const lines = mismatchLines(mismatchesOf(design));
  const more = lines.length > MOST_WARNINGS
    ? [`… and ${lines.length - MOST_WARNINGS} more, as the design's mismatches list them.`]
    : [];
  const report = [
    `replay: ${is.counted(lines.length, "thing")} did not match.`,
    ...lines.slice(0, MOST_WARNINGS),
    ...more,
  ].join("\n  ");
  if (lines.length > 0 && options.strict) throw new DecoSurfError(report);
  if (lines.length > 0) console.warn(report);
  return design;
}
