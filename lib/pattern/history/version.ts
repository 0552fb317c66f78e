// What a design is made of: the step that led to it, and the version before.
import { Chain, LoggedMap } from "../../base/persistent.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Solver } from "../../geodesic/solver.ts";
import { type Bearings, placedBearings } from "../regions/bearings.ts";
import { Region } from "../regions/region.ts";
import type { Searchable } from "../regions/selection.ts";
import { OPERATORS } from "../step/kinds.ts";
import type { Choice, Entry } from "./entry.ts";
import type { Family, State } from "./family.ts";

export interface Version {
  readonly family: Family;
  readonly state: State;
  readonly selection: readonly number[];
  /** The regions that were given each name with `name`. */
  readonly names: LoggedMap<readonly number[]>;
  /** Every tag that a step so far could have given. */
  readonly tags: ReadonlySet<string>;
  readonly solver: Solver;
  /** The mesh's own, or that of the recipe that was replayed on it; as it was before any transform. */
  readonly frame: Bearings;
  /** Each has a value for the vertices that the mesh had when it was attached, or for those of the input. */
  readonly attributes: ReadonlyMap<string, Float32Array>;
  /** How the selection has changed since the last step. */
  readonly choices: Chain<Choice>;
  /** The last step, which a change of selection does not count as. Null for the input. */
  readonly last: Taken | null;
}

/** A step that has been taken. */
export interface Taken {
  readonly entry: Entry;
  readonly previous: Taken | null;
  /** The version that it was applied to. For a step from a file, that has to be made again. */
  before(): Version;
  /** For a macro, its own steps. */
  readonly inner?: readonly Taken[];
  /** How many regions were selected. */
  readonly selected: number;
  /** Its place in the history, from 1. */
  readonly number: number;
  /** The edits in it and before it, counting those inside macros. */
  readonly edits: number;
  readonly milliseconds: number;
  /** The leaves and triangles after it. */
  readonly leaves: number;
  readonly triangles: number;
  readonly note?: string;
  /** What the user must hear of it even if it is part of a macro, such as lines that it has lost. */
  readonly warning?: string;
  /** In a replay: what did not fit. */
  readonly mismatches?: readonly string[];
}

/** The tags that the engine gives by itself. */
const BUILT_IN_TAGS = ["root", "component", ...OPERATORS.values().flatMap(({ tags }) => tags)];

export function firstVersion(family: Family, solver: Solver, up?: Vec3): Version {
  const selection = family.tree.leaves(0);
  return {
    family,
    state: family.root,
    selection,
    names: LoggedMap.of(),
    tags: new Set(BUILT_IN_TAGS),
    solver,
    frame: { origin: family.mesh.origin, diagonal: family.mesh.diagonal, up },
    attributes: family.attributes,
    choices: Chain.EMPTY,
    last: null,
  };
}

/** Moves a version's family to its state, and returns what steps and selectors need of it. */
export function enter(version: Version): Version & Searchable {
  const { family, state } = version;
  const restore = (): void => family.checkout(state);
  restore();
  return { ...version, restore, regionOf: (id) => new Region(family, state, id) };
}

/** A version's frame where the design is now. */
export function bearingsOf({ family, frame }: Version): Bearings {
  return placedBearings(family.placement, frame);
}

/** The steps that led to a version, in order, but for the first `after`. */
export function stepsOf(version: Version, after = 0): Taken[] {
  const steps: Taken[] = [];
  for (let taken = version.last; taken && taken.number > after; taken = taken.previous) steps.push(taken);
  return steps.reverse();
}
