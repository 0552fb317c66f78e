// Steps: what can be done to a design, as plain data, and how each is run.
import type { Solver } from "../geodesic/solver.ts";
import type { Family } from "./family.ts";
import * as is from "./language/check.ts";
import { FREQUENCY } from "./language/fields.ts";
import { materialOf, type Paint } from "./language/paint.ts";
import { type Length, resolve, type Varying } from "./language/varying.ts";
import { checkContour, contour, type ContourArguments } from "./operators/contour.ts";
import { checkDisplace, displace, type DisplaceOptions } from "./operators/displace.ts";
import type { Outcome } from "./operators/divide.ts";
import { checkPolyline, polyline, type PolylineArguments } from "./operators/polyline.ts";
import { checkRefine, refine, type RefineOptions } from "./operators/refine.ts";
import { checkStream, stream, type StreamArguments } from "./operators/stream.ts";
import { checkVoronoi, voronoi, type VoronoiArguments } from "./operators/voronoi.ts";
import { Placer } from "./placer.ts";
import type { Region } from "./region.ts";
import { turnsOf } from "./selection.ts";
import { type Job, Workspace } from "./workspace.ts";

/** The options of `perturb`. */
export interface PerturbOptions {
  /** How far the noise moves the surface that geodesics see; "1.6%" by default, and 0 for none. */
  gain?: Varying<Length>;
  /** Noise cells along the model's diagonal; 40 by default. */
  frequency?: Varying<number>;
  seed?: Varying<number>;
}

/** A step that changes the mesh or the tree. */
export type Edit =
  | { op: "contour" } & ContourArguments
  | { op: "stream" } & StreamArguments
  | { op: "voronoi" } & VoronoiArguments
  | { op: "polyline" } & PolylineArguments
  | { op: "displace"; options: DisplaceOptions }
  | { op: "perturb"; options: PerturbOptions }
  | { op: "paint"; paint: Varying<Paint> }
  | { op: "refine"; options: RefineOptions };

type PerRegion = Exclude<Edit, { op: "refine" }>;

interface Operation<E> {
  check(edit: E): void;
  run(work: Workspace, edit: E): Outcome;
  /** Whether it selects what it makes. The others leave the selection as it was. */
  cuts?: boolean;
  /** Whether it changes only the tree, and so can treat a region and one inside it separately. */
  nests?: boolean;
}

const OPERATIONS: { [Op in PerRegion["op"]]: Operation<PerRegion & { op: Op }> } = {
  contour: { check: checkContour, run: contour, cuts: true },
  stream: { check: checkStream, run: stream, cuts: true },
  voronoi: { check: checkVoronoi, run: voronoi, cuts: true },
  polyline: { check: checkPolyline, run: polyline, cuts: true },
  displace: { check: checkDisplace, run: displace },
  perturb: {
    check: ({ options }) =>
      is.checkOptions("perturb", options, { gain: is.LENGTH, frequency: FREQUENCY, seed: is.SEED }),
    run(work, { options }): Outcome {
      const { gain = "1.6%", frequency = 40, seed = 0 } = options as {
        gain?: Length;
        frequency?: number;
        seed?: number;
      };
      work.job.family.tree.update(work.id, {
        metric: { gain: work.length(gain), cell: work.mesh.diagonal / frequency, seed },
      });
      return [work.id];
    },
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

/** Refuses an edit whose arguments are wrong. Those that vary by region are checked when it runs. */
export function checkEdit(edit: Edit): void {
  if (edit.op === "refine") checkRefine(edit);
  else operationOf(edit).check(edit);
}

/** What a step or a reading is done to. */
export interface Setting {
  family: Family;
  solver: Solver;
  selection: readonly number[];
  regionOf(id: number): Region;
}

/**
 * Calls `visit` for each selected region, with a workspace and the arguments resolved for that region. Unless `nests`,
 * a region inside another selected one is left out. `memory` keeps what users' fields returned.
 */
export function forEachRegion<A, R>(
  caller: string,
  { family, solver, selection, regionOf }: Setting,
  args: A,
  visit: (work: Workspace, args: A) => R,
  { nests = false, refine = true, memory = [] as Float64Array[] } = {},
): R[] {
  const { tree } = family, regions = nests ? selection : tree.outermost(selection), wanted = new Set(regions);
  const turns = turnsOf(tree, selection), placer = new Placer(caller, family, regions);
  let recalled = 0;
  const job: Job = { caller, family, solver, placer, regionOf, recall: (compute) => memory[recalled++] ??= compute() };
  return selection.flatMap((id, place) => {
    if (!wanted.has(id)) return [];
    return [
      visit(new Workspace(job, id, refine), resolve(args, { place, turn: turns[place], path: tree.nodes[id].path })),
    ];
  });
}

/** What an edit came to. */
export interface Result {
  /** The new selection, or null if nothing has changed. */
  selection: readonly number[] | null;
  /** Why nothing has changed, or some regions have not. */
  note?: string;
}

/** Runs an edit on the family's current state. */
export function runEdit(edit: Edit, setting: Setting, memory: Float64Array[]): Result {
  const { selection } = setting;
  if (selection.length === 0) {
    return { selection: null, note: `${edit.op}: no region is selected, so nothing has changed.` };
  }
  if (edit.op === "refine") {
    const [first] = forEachRegion(edit.op, setting, null, (work) => work);
    return { selection: refine(first, setting.family.tree.outermost(selection), edit.options) ? selection : null };
  }
  const { check, run, cuts, nests } = operationOf(edit),
    mayRefine = (edit as { options?: { refine?: boolean } }).options?.refine;
  const missed: string[] = [],
    made = forEachRegion(edit.op, setting, edit, (work, resolved) => {
      check(resolved);
      const outcome = run(work, resolved);
      return typeof outcome === "string" ? (missed.push(`region ${work.id} ${outcome}`), []) : outcome;
    }, { nests, refine: mayRefine, memory }).flat();
  const others = missed.length > 1 ? `, and likewise ${is.counted(missed.length - 1, "other")}` : "";
  const note = missed.length
    ? `${edit.op}: ${missed[0]}${others}.${made.length ? "" : " Nothing has changed."}`
    : undefined;
  return { selection: made.length === 0 ? null : cuts ? made : selection, note };
}
