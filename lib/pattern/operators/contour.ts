// The contour operator: cuts along isolines.
import { listOf } from "../../base/check.ts";
import { bandOf } from "../../cut/bands.ts";
import { crossedFaces, planIsolines } from "../../cut/isolines.ts";
import { PeriodicField } from "../../cut/periodic.ts";
import type { CutPlan } from "../../cut/plan.ts";
import { FIELD } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { lacksSeeds, trueRange } from "../fields/parts.ts";
import { type CrestSpot, holdToCrests, isCrestSpot, pinCrests } from "../pins/crests.ts";
import { bendToLandmarks, isLandmark, type Landmark, landmarksOf } from "../pins/landmarks.ts";
import { isPiecePoint, mendNecks, type PiecePoint } from "../pins/necks.ts";
import { isPoint } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import type { Isolines } from "./isoline_refinement.ts";
import { checkUnits, LEVEL_RULES, type Levels, solveForIsolines } from "./levels.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** The options of `contour`. */
export interface ContourOptions extends Levels, OperatorOptions {}

export interface ContourEdit {
  op: "contour";
  field: FieldData;
  options: ContourOptions;
}

export interface ContourPins {
  /** The isovalues that a count gave. */
  levels: number[];
  /** Points that long isolines ran through. */
  through: Landmark[];
  /** A point in each piece, which a replay gives where it would else come to other pieces. */
  pieces: PiecePoint[];
  /** Points of the crests of each set of stripes in the field. */
  crests: CrestSpot[][];
}

function cutPeriodic(work: Workspace, { options }: Resolved<ContourEdit>, isolines: Isolines): Outcome {
  const { patch } = work;
  const periodic = new PeriodicField(patch, isolines.values, isolines.levels, isolines.period!, isolines.unwrapping);
  const indexAt = (face: number): number => periodic.bandAt(patch.corners[3 * face]);
  return divide(work, periodic.plan(), options, ["band"], { slits: true, specks: true, indexAt }) ??
    missed(work, "is divided by no isoline");
}

/** Whether a field is the distance from points. */
function isRound(field: FieldData, { solves }: Isolines): boolean {
  return field.kind === "dist" && solves[0].sites.every((site) => isPoint(site) && !site.radius);
}

function cutPlain(
  work: Workspace,
  { field, options }: Resolved<ContourEdit>,
  isolines: Isolines,
  plan: CutPlan,
): Outcome {
  const { values, levels, solves } = isolines;
  const { patch } = work;
  const tags = levels.length === 1 && options.spacing === undefined ? ["inside", "outside"] : ["band"];
  const indexAt = (face: number): number =>
    bandOf(levels, Math.min(...[0, 1, 2].map((k) => values[patch.corners[3 * face + k]])));
  // Islands rise and sink along any ridge or valley. But a band has two sides, and a distance sinks only to a seed.
  const isNoise = (band: number, others: ReadonlySet<number>): boolean => {
    const hasFloor = [...others].some((other) => other < band) || band === 0 && field.kind === "dist";
    return !(hasFloor && [...others].some((other) => other > band));
  };
  // A circle that has no vertex in it crosses no edge.
  const centres = isRound(field, isolines) ? solves[0].sites.filter(isPoint) : [];
  const unseen = centres.reduce((sum, { face }) => sum + Math.max(indexAt(face) - bandOf(levels, 0), 0), 0);
  const outcome = divide(work, plan, options, tags, { specks: true, indexAt, isNoise, unseen });
  if (outcome) return outcome;
  // A solve that was bounded by the isovalue has not seen the field's end.
  if (values.includes(Infinity)) return missed(work, "is crossed by no isoline");
  const [low, high] = trueRange(field, values).map((end) => +end.toPrecision(3));
  return missed(work, `is crossed by no isoline: the field runs from ${low} to ${high} there`);
}

function contour(work: Workspace, edit: Resolved<ContourEdit>, pinned: Partial<ContourPins>): Outcome<ContourPins> {
  const { field, options } = edit;
  const isHeld = !!(pinned.through || pinned.pieces);
  if (pinned.crests) holdToCrests(work, pinned.crests);
  const isolines = solveForIsolines(work, field, options, { pinned: pinned.levels, whole: isHeld, mayCurve: !isHeld });
  if (lacksSeeds(field, isolines)) return missed(work, "has none of the seeds");
  const crests = pinned.crests ?? pinCrests(work);
  if (isolines.period) return { ...cutPeriodic(work, edit, isolines), pins: { crests } };
  if (pinned.through) bendToLandmarks(work, isolines, pinned.through);
  // A piece of the recipe's that comes out a little smaller here must stay. Any other is seen to by the mending.
  const minSize = pinned.pieces && options.minSize ? work.length(options.minSize) / 2 : options.minSize;
  if (pinned.pieces) {
    mendNecks(work.plain, isolines.values, isolines.levels, pinned.pieces, work.length(minSize ?? 0) ** 2);
  }
  if (isHeld) isolines.crossed = crossedFaces(work.plain, isolines.values, isolines.levels);
  const levels = options.count !== undefined && field.kind !== "blend" ? isolines.levels : undefined;
  const plan = planIsolines(work.patch, isolines.values, isolines.levels, {
    ...isolines,
    round: isRound(field, isolines),
  });
  const through = pinned.through ?? landmarksOf(work, plan, isolines.levels, field.kind === "dist");
  return {
    ...cutPlain(work, { ...edit, options: { ...options, minSize } }, isolines, plan),
    pins: { levels, through, crests },
  };
}

export const CONTOUR: Operator<ContourEdit, ContourPins> = {
  name: "contour",
  rules: { field: FIELD, ...LEVEL_RULES, ...OPERATOR_RULES },
  positional: ["field"],
  required: ["field", ["at", "count", "spacing"]],
  example: { op: "contour", field: { kind: "dist", from: { kind: "boundary" } }, options: { count: 3 } },
  scope: "region",
  selects: "outcome",
  tags: ["inside", "outside", "band"],
  pins: {
    levels: listOf("numbers", Number.isFinite),
    through: listOf("points", isLandmark),
    pieces: listOf("points", isPiecePoint),
    crests: listOf("lists of points", listOf("points", isCrestSpot)[1]),
  },
  check: ({ field, options }) => checkUnits("contour", field, options),
  run: contour,
};
