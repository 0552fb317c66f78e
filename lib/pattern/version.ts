// What a design is made of: the step that led to it, and the version before.
import type { Solver } from "../geodesic/solver.ts";
import type { Family, State } from "./family.ts";
import { Region } from "./region.ts";
import { BUILT_IN_TAGS, type Scope } from "./selection.ts";
import type { Edit, Setting } from "./steps.ts";

/** A named macro's steps, taken as one in the history. */
export interface MacroCall {
  op: "macro";
  name: string;
  options: object;
}

export interface Version {
  readonly family: Family;
  readonly state: State;
  readonly selection: readonly number[];
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Every tag that a step so far could have given. */
  readonly tags: ReadonlySet<string>;
  readonly solver: Solver;
  /** The last step, which a change of selection does not count as. Null for the input. */
  readonly last: Taken | null;
}

/** A step that has been taken. */
export interface Taken {
  readonly step: Edit | MacroCall;
  /** The version that it was applied to. */
  readonly before: Version;
  /** For a macro, the version at the last of its own steps. */
  readonly inner?: Version;
  /** Its place in the history, from 1. */
  readonly number: number;
  /** The edits in it and before it, counting those inside macros. */
  readonly edits: number;
  readonly milliseconds: number;
  /** The leaves and triangles after it. */
  readonly leaves: number;
  readonly triangles: number;
  readonly note?: string;
}

export function firstVersion(family: Family, solver: Solver): Version {
  const selection = family.tree.leaves(0);
  return {
    family,
    state: family.root,
    selection,
    names: family.groups,
    tags: new Set(BUILT_IN_TAGS),
    solver,
    last: null,
  };
}

/** Moves a version's family to its state, and returns what steps and selectors need of it. */
export function enter(version: Version): Setting & Scope {
  const { family, state } = version, restore = (): void => family.checkout(state);
  restore();
  return { ...version, restore, regionOf: (id) => new Region(family, state, id) };
}

/** The steps that led to a version, in order, but for the first `after`. */
export function stepsOf(version: Version, after = 0): Taken[] {
  const steps: Taken[] = [];
  for (let taken = version.last; taken && taken.number > after; taken = taken.before.last) steps.push(taken);
  return steps.reverse();
}
