// What a recipe needs besides its data, and whether that is at hand.
import { show } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { contains } from "../base/plain_data.ts";
import type { Solver } from "../geodesic/solver.ts";
import type { CustomSolver } from "../geodesic/solvers/custom.ts";
import { SOLVER_NAMES } from "../geodesic/solvers/mod.ts";
import { editOf, type Entry, type MacroEntry } from "../pattern/history/entry.ts";
import type { Macro } from "../pattern/macro.ts";
import { allEntries, type Functions } from "./data.ts";

/** What a replay is given besides its recipe. */
export interface Provisions {
  /** Takes the place of the recipe's solvers. */
  solver?: Solver;
  /** Stands in for the recipe's solver of the same name. */
  ownSolver?: CustomSolver;
  functions: ReadonlyMap<string, Functions[string] | undefined>;
  macros: ReadonlyMap<string, Macro | undefined>;
}

export const isBuiltInSolver = (name: string): boolean =>
  SOLVER_NAMES.some((known) => known === name) || /^steiner:[1-9]\d*$/.test(name);

/** Whether a step's values were those of a user's function of the region, which only the recorded regions have. */
export const isTabled = (entry: Entry): boolean =>
  contains(entry.op === "macro" ? entry.options : editOf(entry), ({ varying }) => varying === "table");

/** Whether a macro's entry is a run of the grammar. */
export const isGrammar = (entry: MacroEntry): boolean => entry.name === "decorate" && entry.builtIn === true;

/** The names of the functions or attributes that some steps use. */
function namesIn(entries: readonly Entry[], wanted: "function" | "attribute"): Set<string> {
  const names = new Set<string>();
  for (const entry of allEntries(entries)) {
    contains(entry.op === "macro" ? null : editOf(entry), ({ kind, name }) => {
      if (kind === wanted) names.add(name as string);
      return false;
    });
  }
  return names;
}

/** The functions that some steps lack. A macro that is at hand makes its own again, by running anew. */
export function missingFunctions(entries: readonly Entry[], provisions: Provisions): string[] {
  return entries.flatMap((entry) => {
    if (entry.op !== "macro") {
      return [...namesIn([entry], "function")].filter((name) => !provisions.functions.get(name));
    }
    return provisions.macros.get(entry.name) ? [] : missingFunctions(entry.steps, provisions);
  });
}

/** Refuses steps that name a function or an attribute which is not at hand. */
export function checkProvisions(
  caller: string,
  entries: readonly Entry[],
  provisions: Provisions,
  attributes: ReadonlyMap<string, unknown>,
): void {
  const listed = (names: string[]): string => [...new Set(names)].slice(0, 20).map(show).join(", ");
  const needed = listed(missingFunctions(entries, provisions));
  const lacking = listed([...namesIn(entries, "attribute")].filter((name) => !attributes.has(name)));
  if (needed) {
    throw new DecoSurfError(
      `${caller}: the recipe uses functions of yours, which no file holds: ${needed}. ` +
        "Give them as { functions: { … } }, or the macro that makes them as { macros: [ … ] }.",
    );
  }
  if (lacking) {
    throw new DecoSurfError(
      `${caller}: the recipe uses attributes that this mesh does not have: ${lacking}. Attach them with withAttribute.`,
    );
  }
}
