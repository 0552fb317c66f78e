// Steps: what can be done to a design, as plain data, and how each is run.
import type { Solver } from "../../geodesic/solver.ts";
import type { Frame } from "../../mesh/mesh.ts";
import type { Family } from "../history/family.ts";
import type { Found } from "../pins/sites.ts";
import * as is from "../../base/check.ts";
import { isField, seedsOf } from "../fields/field.ts";
import { materialOf, type Paint } from "../regions/material.ts";
import { flatSeeds, type Seeds } from "../seeds/seed.ts";
import { contains, resolve, type Varying } from "./varying.ts";
import { checkContour, contour, type ContourArguments } from "../operators/contour.ts";
import { checkDisplace, displace, type DisplaceOptions } from "../operators/displace.ts";
import type { OperatorOptions, Outcome } from "../operators/divide.ts";
import { checkMerge, merge, type MergeOptions } from "../operators/merge.ts";
import { checkMetric, checkPerturb, type MetricData, type PerturbOptions, setMetric } from "../operators/metric.ts";
import { checkPolyline, polyline, type PolylineArguments } from "../operators/polyline.ts";
import { checkRefine, refine, type RefineOptions } from "../operators/refine.ts";
import { checkStream, startsOf, stream, type StreamArguments } from "../operators/stream.ts";
import { checkVoronoi, voronoi, type VoronoiArguments } from "../operators/voronoi.ts";
import { Placer } from "../regions/placer.ts";
import type { Region } from "../regions/region.ts";
import { turnsOf } from "../regions/selection.ts";
import { type Job, Workspace } from "./workspace.ts";

export type { PerturbOptions };

/** A step that changes the mesh or the tree. */
export type Edit =
  | { op: "contour" } & ContourArguments
  | { op: "stream" } & StreamArguments
  | { op: "voronoi" } & VoronoiArguments
  | { op: "polyline" } & PolylineArguments
  | { op: "displace"; options: DisplaceOptions }
  | { op: "perturb"; options: PerturbOptions }
  | { op: "metric"; options: MetricData }
  | { op: "merge"; options: MergeOptions }
  | { op: "paint"; paint: Varying<Paint> }
  | { op: "refine"; options: RefineOptions };

type PerRegion = Exclude<Edit, { op: "refine" | "merge" }>;

interface Operation<E> {
  check(edit: E): void;
  run(work: Workspace, edit: E): Outcome;
  /** The seeds whose sites a recipe keeps. */
  seeds?(edit: E): Seeds;
  /** Whether it selects what it makes. The others leave the selection as it was. */
  cuts?: boolean;
  /** Whether it changes only the tree, and so can treat a region and one inside it separately. */
  nests?: boolean;
}

const OPERATIONS: { [Op in PerRegion["op"]]: Operation<PerRegion & { op: Op }> } = {
  contour: { check: checkContour, run: contour, seeds: ({ field }) => seedsOf(field), cuts: true },
  stream: { check: checkStream, run: stream, seeds: (edit) => [seedsOf(edit.field), startsOf(edit)], cuts: true },
  voronoi: { check: checkVoronoi, run: voronoi, seeds: ({ seeds }) => seeds, cuts: true },
  polyline: { check: checkPolyline, run: polyline, seeds: ({ points }) => points, cuts: true },
  displace: { check: checkDisplace, run: displace },
  perturb: {
    check: checkPerturb,
    run: (work, { options }) => setMetric(work, { options: { perturb: options } }),
    nests: true,
  },
  metric: {
    check: checkMetric,
    run: setMetric,
    seeds: ({ options }) => [options.scale, options.along].filter(isField).map(seedsOf),
    nests: true,
  },
  paint: {
    check({ paint }): void {
      if (![paint, ...is.isRecord(paint) ? Object.values(paint) : []].some(is.isVarying)) materialOf(paint as Paint);
    },
    run({ job: { family: { tree } }, id }, { paint }): Outcome {
      tree.update(id, { paint: { ...tree.nodes[id].paint, ...materialOf(paint as Paint) } });
      return [id];
    },
    nests: true,
  },
};

const operationOf = (edit: PerRegion): Operation<PerRegion> => OPERATIONS[edit.op] as Operation<PerRegion>;

/** The names of all edits. */
export const EDITS: readonly string[] = [...Object.keys(OPERATIONS), "refine", "merge"];

/** Refuses an edit whose arguments are wrong. Those that vary by region are checked when it runs. */
export function checkEdit(edit: Edit): void {
  if (edit.op === "refine") checkRefine(edit);
  else if (edit.op === "merge") checkMerge(edit);
  else operationOf(edit).check(edit);
}

/** What a step or a reading is done to. */
export interface Setting {
  family: Family;
  solver: Solver;
  frame: Frame;
  attributes: ReadonlyMap<string, Float32Array>;
  selection: readonly number[];
  regionOf(id: number): Region;
}

/** How the regions of one step or reading are visited. */
interface Visit<A> {
  /** Whether a region inside another selected one is visited too. */
  nests?: boolean;
  refine?: boolean;
  together?: boolean;
  /** Keeps what users' functions returned. */
  memory?: Float64Array[];
  seeds?(args: A): Seeds;
  pins?: Pins;
  doubts?: Set<string>;
}

/** For a replay: what the step found in each region when it was recorded. */
export type Pins = ReadonlyMap<number, Found>;

/** Calls `visit` for each selected region, with a workspace and the arguments resolved for that region. */
export function forEachRegion<A, R>(
  caller: string,
  { selection, ...setting }: Setting,
  args: A,
  visit: (work: Workspace, args: A) => R,
  { nests = false, refine = true, together = false, memory = [], seeds, pins, doubts = new Set() }: Visit<A> = {},
): R[] {
  const { family } = setting, { tree } = family, regions = nests ? selection : tree.outermost(selection);
  const wanted = new Set(together ? regions.slice(0, 1) : regions), turns = turnsOf(tree, selection);
  const varies = contains(args, is.isVarying), placer = new Placer(caller, family, regions);
  let recalled = 0;
  const recall: Job["recall"] = (compute) => memory[recalled++] ??= compute();
  const job: Job = { ...setting, caller, placer, doubts, recall, keys: new Map() };
  return selection.flatMap((id, place) => {
    if (!wanted.has(id)) return [];
    const pinned = pins?.get(id), standing = { place, turn: turns[place], path: tree.nodes[id].path };
    const resolved = pinned?.with ? { ...args, ...pinned.with } : varies ? resolve(args, standing) : args;
    const terms = { mayRefine: refine, seeds: seeds && flatSeeds(caller, seeds(resolved)), pins: pinned };
    const work = new Workspace(job, together ? regions : [id], terms);
    if (varies) {
      work.found.with = Object.fromEntries(
        Object.entries(resolved as object).filter(([key]) => contains(args[key as keyof A], is.isVarying)),
      );
    }
    return [visit(work, resolved)];
  });
}

/** A region that a step was taken on, and what it found there. */
export type Visited = { region: number } & Found;

/** What an edit came to. */
export interface Result {
  /** The new selection, or null if nothing has changed. */
  selection: readonly number[] | null;
  on: Visited[];
  /** Why nothing has changed, or some regions have not. */
  note?: string;
  /** Whether the note should be heard even if something has changed. */
  urgent?: boolean;
  doubts?: string[];
}

function runOnAll(edit: Exclude<Edit, PerRegion>, setting: Setting): Result {
  const { family, selection } = setting, on = selection.map((region) => ({ region }));
  if (edit.op === "refine") {
    const [changed] = forEachRegion(edit.op, setting, null, (work) => refine(work, edit.options), { together: true });
    return { selection: changed ? selection : null, on };
  }
  const merged = merge(family, selection, edit.options);
  return {
    selection: merged,
    on,
    note: merged ? undefined : "merge: no two selected regions are neighbours with one parent. Nothing has changed.",
  };
}

/** Runs an edit on the family's current state. */
export function runEdit(edit: Edit, setting: Setting, memory: Float64Array[], pins?: Pins): Result {
  const { selection } = setting;
  if (selection.length === 0) {
    return { selection: null, on: [], note: `${edit.op}: no region is selected, so nothing has changed.` };
  }
  if (edit.op === "refine" || edit.op === "merge") return runOnAll(edit, setting);
  const { check, run, seeds, cuts, nests } = operationOf(edit),
    { refine, together } = (edit as { options?: OperatorOptions }).options ?? {};
  const missed: string[] = [], on: Visited[] = [], doubts = new Set<string>();
  let repairs = 0;
  const made = forEachRegion(edit.op, setting, edit, (work, resolved) => {
    if (resolved !== edit) check(resolved);
    const outcome = work.pins?.missed ? "was not changed in the recipe" : run(work, resolved);
    if (typeof outcome === "string") {
      missed.push(`region ${work.id} ${outcome}`);
      work.found.missed = true;
    }
    repairs += work.repairs;
    for (const region of work.ids) on.push(region === work.id ? { region, ...work.found, ...work.pins } : { region });
    return typeof outcome === "string" ? [] : outcome;
  }, { nests, refine, together, memory, seeds, pins, doubts }).flat();

  const others = missed.length > 1 ? `, and likewise ${is.counted(missed.length - 1, "other")}` : "";
  const notes = [
    ...missed.length ? [`${missed[0]}${others}.${made.length ? "" : " Nothing has changed."}`] : [],
    ...repairs
      ? [
        `the metric broke the triangle inequality in ${
          is.counted(repairs, "triangle")
        }, whose longest edges were shortened.`,
      ]
      : [],
  ];
  return {
    selection: made.length === 0 ? null : cuts ? made : selection,
    on,
    note: notes.length ? `${edit.op}: ${notes.join(" Also, ")}` : undefined,
    urgent: repairs > 0 && edit.op === "metric",
    doubts: [...doubts],
  };
}
