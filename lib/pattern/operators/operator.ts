// Operators: what a step can do to the mesh and the tree. A step is plain data, an edit, that names its operator.
import type { Rule } from "../../base/check.ts";
import type { Similarity } from "../../base/similarity.ts";
import type { Remade } from "../../solid/remade.ts";
import type { Nested, Signature } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Tree } from "../regions/tree.ts";
import type { Seeds } from "../seeds/seed.ts";
import type { Workspace } from "../step/workspace.ts";
import type * as operators from "./list.ts";

/** A step as it is written: its operator, its plain arguments and its options. */
export type Edit = typeof operators[keyof typeof operators]["example"];

/**
 * What an operator is run on: each selected region that is not inside another, each selected region wherever it is, or
 * all of them at once. The option `together` asks for that. With "surface" it acts on the whole design, whatever is
 * selected.
 */
export type Scope = "region" | "nested" | "selection" | "surface";

/** A surface with its regions, which takes the place of a design's. The faces that the tree's nodes name are ignored. */
export interface NewSurface extends Remade {
  labels: Int32Array;
  tree: Tree;
}

/** What an operator did in one workspace. */
export interface Outcome<Own = Record<never, never>> {
  /** The regions that it made or changed. */
  regions: readonly number[];
  /** Why there are none, unless that is not worth telling. A replay passes such a region over. */
  missed?: string;
  /** What the user should hear although the step has been taken. */
  warning?: string;
  /** Where the whole design is to go. That is no split or flip, so it starts a new family. */
  map?: Similarity;
  /** What the whole surface is to become. That too starts a new family. */
  surface?: NewSurface;
  /** What came from the region's shape, and must be the same in a replay. Seeds and `r` are pinned without this. */
  pins?: Partial<Own>;
}

type ParameterOf<E> = Exclude<keyof E, "op" | "options"> | (E extends { options?: infer O } ? keyof O : never);

/** All that the engine knows of one operator, whose edits are `E` and whose own pins are `Own`. */
export interface Operator<E extends { op: string }, Own = Record<never, never>>
  extends Signature<ParameterOf<E> & string> {
  readonly name: E["op"];
  /** One that works on any region with a boundary. The editor's form starts from it, and the tests try it. */
  readonly example: E;
  readonly scope: Scope;
  /** What is selected afterwards: the regions of the outcome, or the same as before. */
  readonly selects: "outcome" | "same";
  /** The tags that it gives by itself. */
  readonly tags: readonly string[];
  /** Tags that an edit names elsewhere than in its option `tag`. */
  tagsIn?(edit: E): string[];
  /** The rule that each of its own pins must pass when it comes from a file. */
  readonly pins: Readonly<Record<keyof Own, Rule>>;
  /** The seeds and fields within its arguments that its rules do not tell. They are checked and pinned like the rest. */
  within?(edit: E): Nested[];
  /** Whether this edit treats the selection as one region, even without `together`. */
  isTogether?(edit: E): boolean;
  /** Whether what this edit cuts is to be read, so that a symmetry must repeat it without mirroring it. */
  isLegible?(edit: E): boolean;
  /** Refuses what the rules alone cannot. */
  check?(edit: E): void;
  /** Seeds that it uses although they are not among its arguments. */
  defaultSeeds?(edit: E): Seeds;
  /** For an operator that can change the shape: the edit without that, or null if nothing is left of it. */
  flat?(edit: E): E | null;
  /** Whether a position that was inside a region may be elsewhere afterwards. */
  moves?(edit: E): boolean;
  /** `pinned` is empty unless this is a replay. */
  run(work: Workspace, edit: Resolved<E>, pinned: Partial<Own>): Outcome<Own>;
}

/** The outcome where an operator could do nothing. `reason` goes on from the region's name. */
export function missed(work: Workspace, reason: string): Outcome {
  return { regions: [], missed: `region ${work.id} ${reason}` };
}
