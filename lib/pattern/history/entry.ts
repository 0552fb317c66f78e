// A step as a recipe holds it: as it was written, with the regions that it was taken on and what it found in each.
import type { Chain } from "../../base/persistent.ts";
import type { MacroDefinition } from "../macro.ts";
import type { Edit } from "../operators/operator.ts";
import type { Criteria } from "../regions/selection.ts";
import type { PinnedRegion } from "../step/run.ts";

/** A selector that is plain data and names no region by its id. */
export type PlainSelector = string | Criteria | readonly PlainSelector[];

/**
 * What is done between steps: a change of the selection, a name given to it, or attaching an attribute to vertices that
 * steps have made. A change that cannot be written down is the list of its regions.
 */
export type Choice =
  | { op: "select" | "except" | "find"; selector: PlainSelector }
  | { op: "root" | "parent" | "children" | "leaves" }
  | { op: "regions"; regions: readonly number[] }
  | { op: "name"; name: string; regions: readonly number[] }
  | { op: "attribute"; name: string };

/** A named macro or a grammar's run, which counts as one step. */
export interface MacroCall {
  op: "macro";
  name: string;
  options: object;
  /** Whether it is one of DecoSurf's own. */
  builtIn?: true;
  /** Within one process, the macro itself. */
  definition?: MacroDefinition<object>;
}

interface Circumstances {
  /** The choices since the step before. */
  select: readonly Choice[];
  on: readonly PinnedRegion[];
  /** The regions that it made: the first id, and one past the last. */
  made?: readonly [from: number, to: number];
  /** Left out for the default. */
  solver?: string;
  /** Whether it keeps to the pins in `on` on any mesh, as a step that was itself a replay does. */
  pinned?: true;
}

export type EditEntry = Edit & Circumstances;
/** `then` are the choices after its last step. */
export type MacroEntry = MacroCall & Circumstances & { steps: readonly Entry[]; then: readonly Choice[] };
export type Entry = EditEntry | MacroEntry;

/** An entry's edit alone. */
export function editOf(entry: EditEntry): Edit {
  const { select: _select, made: _made, solver: _solver, pinned: _pinned, on: _on, ...edit } = entry;
  return edit;
}

/** A list of choices with one more. Those that it makes pointless are dropped. */
export function withChoice(choices: Chain<Choice>, choice: Choice): Chain<Choice> {
  const afresh = choice.op === "find" || choice.op === "root" || choice.op === "regions";
  while (afresh && choices.before && !("name" in choices.last!)) choices = choices.before;
  return choices.with(choice);
}
