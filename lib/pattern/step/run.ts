// Running an edit: once for each of its targets, each with a workspace of its own.
import { counted } from "../../base/check.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Version } from "../history/version.ts";
import { type Edit, missed, type Outcome } from "../operators/operator.ts";
import type { Pins } from "../pins/pins.ts";
import { oneOfEach } from "../regions/copies.ts";
import { StepContext, type Target } from "./context.ts";
import { checkEdit, operatorOf, optionsOf, scopeOf, seedsOfEdit } from "./kinds.ts";
import { facing, onAllSides } from "./sides.ts";
import { Workspace } from "./workspace.ts";

/** A region that a step was taken on, with what it found there. */
export type PinnedRegion = { region: number } & Pins;

/** What an edit came to. */
export interface Result {
  /** The new selection, or null if nothing has changed. */
  selection: readonly number[] | null;
  on: PinnedRegion[];
  map?: Outcome["map"];
  surface?: Outcome["surface"];
  /** Why nothing has changed, or some regions have not, or what else the user may want to know. */
  note?: string;
  /** Whether the note should be heard even if something has changed. */
  urgent: boolean;
  /** The part of the note that should be heard even from within a macro. */
  warning?: string;
  /** In a replay: what did not fit. */
  mismatches: string[];
}

type TargetResult = Outcome & { on: PinnedRegion[]; mismatches: string[]; repairs: number; work: Workspace };

/** With `like`, the target is a copy of a region that the step has been taken on, and keeps to what it found there. */
function runOn(context: StepContext, { ids, args, varied }: Target<Edit>, like?: Pins): TargetResult {
  checkInterrupt();
  if (varied) checkEdit(args);
  const pinned = like ?? context.pins?.get(ids[0]);
  const work = new Workspace(context, ids, seedsOfEdit(args), pinned);
  const outcome = pinned?.missed
    ? missed(work, "was not changed in the recipe")
    : operatorOf<Edit>(args).run(work, args, { ...pinned });
  const { pins, mismatches, repairs } = work.report();
  outcome.warning ??= work.warning;
  const all = { with: varied, ...pins, ...outcome.pins, missed: outcome.missed && true, ...pinned };
  const kept = Object.fromEntries(Object.entries(all).filter(([, pin]) => pin !== undefined));
  const on = oneOfEach(context.family.tree, ids).map((region, i) => i === 0 ? { region, ...kept } : { region });
  return { ...outcome, on, mismatches, repairs, work };
}

/** The first of some remarks, and how many more there are. */
function inShort(remarks: readonly string[]): string[] {
  const others = remarks.length > 1 ? `, and likewise ${counted(remarks.length - 1, "other")}` : "";
  return remarks.slice(0, 1).map((first) => `${first}${others}.`);
}

/** Runs an edit on the family's current state, which is that of `version`. `memory` and `pins` are as in a context. */
export function runEdit(
  edit: Edit,
  version: Version,
  memory: Float64Array[],
  pins?: ReadonlyMap<number, Pins>,
): Result {
  const scope = scopeOf(edit);
  const isIdle = version.selection.length === 0;
  if (isIdle && scope !== "surface") {
    const note = `${edit.op}: no region is selected, so nothing has changed.`;
    return { selection: null, on: [], note, urgent: true, mismatches: [] };
  }
  const mayRefine = optionsOf(edit).refine;
  const { family } = version;
  // A replay's pins are for the copies that the step was taken on.
  const chosen = pins?.size ? oneOfEach(family.tree, version.selection) : facing(family, version.selection, edit);
  const selection = isIdle ? [0] : chosen;
  const context = new StepContext(edit.op, { ...version, selection }, {
    scope,
    alone: operatorOf(edit).scope !== scope,
    mayRefine,
    pins,
    memory,
  });
  const run = runOn.bind(null, context);
  // A workspace holds its patch, and is let go as soon as it has served.
  const results = context.targets(edit).map((target) => {
    const { work: _, ...result } = context.group ? onAllSides(context, target, run) : run(target);
    return result;
  });
  const regions = oneOfEach(family.tree, results.flatMap(({ regions }) => regions));
  const changed = regions.length > 0;

  const misses = inShort(results.flatMap(({ missed }) => missed ?? []));
  const warnings = inShort(results.flatMap(({ warning }) => warning ?? []));
  const notes = [...misses.map((miss) => changed ? miss : `${miss} Nothing has changed.`), ...warnings];
  const repairs = results.reduce((sum, { repairs }) => sum + repairs, 0);
  if (repairs > 0) {
    const triangles = counted(repairs, "triangle");
    notes.push(`the metric broke the triangle inequality in ${triangles}, whose longest edges were shortened.`);
  }
  return {
    selection: !changed ? null : operatorOf(edit).selects === "outcome" && !isIdle ? regions : version.selection,
    map: results[0].map,
    surface: results[0].surface,
    on: results.flatMap(({ on }) => on),
    note: notes.length > 0 ? `${edit.op}: ${notes.join(" Also, ")}` : undefined,
    warning: warnings.map((warning) => `${edit.op}: ${warning}`)[0],
    // Later steps in a broken metric only note it, since the step that set it has said so.
    urgent: !changed || warnings.length > 0 || repairs > 0 && edit.op === "metric",
    mismatches: [...new Set(results.flatMap(({ mismatches }) => mismatches))],
  };
}
