// Steps that were taken by another engine, or on another state of the design, and are held to what they found then.
import { counted } from "../base/check.ts";
import { paced, type Watch } from "../base/pace.ts";
import { enter, type Taken, type Version } from "../pattern/history/version.ts";
import type { Macro } from "../pattern/macro.ts";
import { Pattern, versionOf } from "../pattern/pattern.ts";
import { describeStep } from "../pattern/step/printing.ts";
import { checkRecipe } from "../recipe/check.ts";
import { type RecipeData, recipeOf } from "../recipe/data.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import { migrated } from "../recipe/migrate.ts";
import { checkProvisions } from "../recipe/provisions.ts";
import { Replay } from "../recipe/replay.ts";
import type { Checkpoint, Log, Pinned } from "./protocol.ts";

/** The first `at` steps of a log as JSON, by which a checkpoint or pins are told to be its own. */
export function stepsUpTo({ kept, steps }: Log, at: number): string {
  return JSON.stringify([kept, steps.slice(0, Math.max(at - kept, 0))]);
}

/** How many of a log's steps, the file's included, a checkpoint or pins were made after. */
export function sharedSteps(log: Log, { at, steps }: Checkpoint | Pinned): number {
  const [kept, taken = []]: [number, Log["steps"]] = JSON.parse(steps);
  if (kept !== log.kept) return Math.min(kept, log.kept, at) || 0;
  const differs = taken.findIndex((step, i) => JSON.stringify(step) !== JSON.stringify(log.steps[i]));
  return differs < 0 ? at : kept + differs;
}

const mismatchesOf = (
  { mismatches = [], inner = [] }: Taken,
): string[] => [...mismatches, ...inner.flatMap(mismatchesOf)];

/** The design after a held step. */
export interface HeldStep {
  design: Pattern;
  /** The regions here for some of those that the log names. */
  idsOf(known: readonly number[]): number[];
}

export class Held {
  /** The version after each step, as far as the replay has come. */
  readonly #after: Version[] = [];
  #replay?: Replay<Pattern>;
  /** What did not fit in the replay, in a sentence for each step. */
  readonly mismatches: string[] = [];

  /** `saved` is the very design after the recipe's last step, if a checkpoint has kept it. */
  private constructor(readonly recipe: RecipeData, readonly saved?: Pattern) {}

  static async of(kept: Checkpoint | Pinned): Promise<Held> {
    if ("recipe" in kept) {
      checkRecipe(kept.recipe);
      return new Held(migrated(kept.recipe));
    }
    const version = await unpackDesign(kept.bytes);
    return new Held(recipeOf(version).data, new Pattern(version));
  }

  /** How many regions the recipe had after some steps. */
  regionsAfter(at: number): number {
    const { steps, regions } = this.recipe;
    return steps.slice(at).find(({ made }) => made)?.made?.[0] ?? regions.length;
  }

  /** The design after `at` steps. Unless that was saved, the recipe is replayed on the mesh of `opened`. */
  async step(at: number, opened: Pattern, macros: ReadonlyMap<string, Macro>, watch: Watch): Promise<HeldStep> {
    if (this.saved && at === this.recipe.steps.length) {
      return { design: this.saved, idsOf: (known) => [...known] };
    }
    if (!this.#replay) {
      const input = opened.atStep(0).root().leaves();
      const provisions = { functions: new Map(), attributes: new Map(), macros };
      checkProvisions("undo", this.recipe.steps, provisions, versionOf(input).attributes);
      const replay = new Replay(input, this.recipe, provisions);
      this.#after.length = 0;
      await paced(replay.run((version) => this.#after.push(version)), watch);
      this.#replay = replay;
      for (const { last } of this.#after) {
        const [first, ...more] = mismatchesOf(last!);
        const others = more.length > 0 ? `, and ${counted(more.length, "other thing")} did not fit` : "";
        if (first) this.mismatches.push(`Step ${last!.number}, ${describeStep(last!.entry)}: ${first}${others}.`);
      }
    }
    const version = this.#after[at - 1];
    const { matching } = this.#replay;
    const idsOf = (known: readonly number[]): number[] => {
      const { nodes } = enter(version).family.tree;
      return known.flatMap((one) => matching.everOf(one) ?? []).filter((id) => nodes[id] && !nodes[id].gone);
    };
    return { design: new Pattern(version), idsOf };
  }

  /** The regions of the recipe that the step after `at` others was taken on. */
  selectionAfter(at: number): number[] {
    return this.recipe.steps[at].on.map(({ region }) => region);
  }
}
