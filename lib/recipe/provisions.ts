// What a recipe needs besides its data, and whether that is at hand.
import { show } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { contains } from "../base/plain_data.ts";
import type { Solver } from "../geodesic/solver.ts";
import type { CustomSolver } from "../geodesic/solvers/custom.ts";
import { SOLVER_NAMES } from "../geodesic/solvers/mod.ts";
import { type EditEntry, editOf, type Entry, type MacroEntry } from "../pattern/history/entry.ts";
import type { Macro } from "../pattern/macro.ts";
import type { Carried } from "../pattern/history/carried.ts";
import type { Functions } from "./data.ts";

/** What a replay is given besides its recipe. */
export interface Provisions {
  /** Takes the place of the recipe's solvers. */
  solver?: Solver;
  /** Stands in for the recipe's solver of the same name. */
  ownSolver?: CustomSolver;
  functions: ReadonlyMap<string, Functions[string] | undefined>;
  macros: ReadonlyMap<string, Macro | undefined>;
  /** Attributes that were attached between steps. */
  attributes: ReadonlyMap<string, Carried>;
}

export const isBuiltInSolver = (name: string): boolean =>
  SOLVER_NAMES.some((known) => known === name) || /^steiner:[1-9]\d*$/.test(name);

/** Whether a step's values were those of a user's function of the region, which only the recorded regions have. */
export const isTabled = (entry: Entry): boolean =>
  contains(entry.op === "macro" ? entry.options : editOf(entry), ({ varying }) => varying === "table");

/** Whether a macro's entry is a run of the grammar. */
export const isGrammar = (entry: MacroEntry): boolean => entry.name === "decorate" && entry.builtIn === true;

/** The names of the functions or attributes that an edit uses. */
function namesIn(entry: EditEntry, wanted: "function" | "attribute"): string[] {
  const names: string[] = [];
  contains(editOf(entry), ({ kind, name }) => {
    if (kind === wanted) names.push(name as string);
    return false;
  });
  return names;
}

/**
 * The functions or attributes that some steps use, and that are not at hand. A macro that is at hand makes its own again,
 * by running anew.
 */
export function lacking(
  entries: readonly Entry[],
  wanted: "function" | "attribute",
  provisions: Provisions,
  attached: ReadonlyMap<string, unknown>,
): string[] {
  const isAtHand = (name: string): boolean =>
    wanted === "function" ? !!provisions.functions.get(name) : attached.has(name) || provisions.attributes.has(name);
  return entries.flatMap((entry) => {
    if (entry.op !== "macro") return namesIn(entry, wanted).filter((name) => !isAtHand(name));
    return provisions.macros.get(entry.name) ? [] : lacking(entry.steps, wanted, provisions, attached);
  });
}

/** Refuses steps that name a function or an attribute which is not at hand. */
export function checkProvisions(
  caller: string,
  entries: readonly Entry[],
  provisions: Provisions,
  attached: ReadonlyMap<string, unknown>,
): void {
  const listed = (wanted: "function" | "attribute"): string =>
    [...new Set(lacking(entries, wanted, provisions, attached))].slice(0, 20).map(show).join(", ");
  const functions = listed("function");
  const attributes = listed("attribute");
  if (functions) {
    throw new DecoSurfError(
      `${caller}: the recipe uses functions of yours, which no file holds: ${functions}. ` +
        "Give them as { functions: { … } }, or the macro that makes them as { macros: [ … ] }.",
    );
  }
  if (attributes) {
    throw new DecoSurfError(
      `${caller}: the recipe uses attributes that this mesh does not have: ${attributes}. Attach them with withAttribute.`,
    );
  }
}
