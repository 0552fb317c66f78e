// The parts operator: divides a figure at its necks and folds.
import * as is from "../../base/check.ts";
import { Partition } from "../../base/lists.ts";
import { cut, type Piece } from "../../cut/cutter.ts";
import { CutPlan } from "../../cut/plan.ts";
import { layThrough, pointsUnder } from "../../features/laying.ts";
import { buildOf, groupsOf } from "../../features/parts/likeness.ts";
import { linesBetweenParts } from "../../features/parts/mod.ts";
import { lengthOf } from "../../features/polylines.ts";
import { faceOf } from "../../mesh/data.ts";
import { FaceIndex, nearestOnEdges } from "../../mesh/face_index.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import type { Length, Resolved } from "../arguments/varying.ts";
import { isSpot, type Spot, SpotFinder, spotOf } from "../pins/spot.ts";
import type { Workspace } from "../step/workspace.ts";
import { enterAll, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import type { Operator, Outcome } from "./operator.ts";

/** The options of `parts`. */
export interface PartsOptions extends Pick<OperatorOptions, "tag"> {
  /** No part is smaller than a square of this side. By default that has a five-hundredth of the selection's area. */
  minSize?: Length;
}

export interface PartsEdit {
  op: "parts";
  options: PartsOptions;
}

/** A line through points, with the numbers of the parts on its left and right. */
interface Joint<Point> {
  path: Point[];
  closed: boolean;
  parts: [number, number];
}

interface PartsPins {
  joints: Joint<Spot>[];
}

/** Unless the user says otherwise, a part has this share of the area at least. */
const LEAST_SHARE = 0.002;

function findJoints({ plain }: Workspace, leastArea: number): Joint<SurfacePoint>[] {
  const index = new FaceIndex(plain);
  return linesBetweenParts(plain, leastArea).map(({ positions, closed, parts }) => {
    const path = pointsUnder(index, positions);
    for (const end of closed ? [] : [0, path.length - 1]) {
      path[end] = nearestOnEdges(plain, plain.border, positions[end]).point;
    }
    return { path, closed, parts };
  });
}

function placeJoints({ plain }: Workspace, joints: readonly Joint<Spot>[]): Joint<SurfacePoint>[] {
  const finder = new SpotFinder(plain);
  return joints.map((joint) => ({ ...joint, path: joint.path.map((spot) => finder.find(spot).point) }));
}

function planOf({ plain, context }: Workspace, joints: readonly Joint<SurfacePoint>[]): CutPlan {
  const plan = new CutPlan(plain);
  if (joints.length === 0) return plan;
  const front = context.solver.front(plain);
  for (const { path, closed, parts } of joints) {
    for (const segment of layThrough(front, path, closed)) plan.add(segment, ...parts);
  }
  front.finish();
  return plan;
}

function componentsOf({ twins, faceCount }: Patch): Partition {
  const components = new Partition(faceCount);
  for (let h = 0; h < twins.length; h++) if (twins[h] > h) components.join(faceOf(twins[h]), faceOf(h));
  return components;
}

/** Pieces whose indices are their parts, with their groups as indices instead, and in that order. */
function inGroups({ mesh }: Workspace, pieces: readonly Piece[], joints: readonly Joint<Spot>[]): Piece[] {
  const sets = [...Map.groupBy(pieces, ({ index }) => index)];
  const builds = new Map(sets.map(([part, set]) => [part, buildOf(mesh, set.flatMap(({ faces }) => faces))]));
  const areaOf = (part: number): number => builds.get(part)?.area ?? 0;
  const groups = groupsOf([...builds].map(([part, build]) => {
    const own = joints.filter(({ parts }) => parts.includes(part));
    const parents = own.flatMap(({ parts }) => parts).filter((other) => areaOf(other) > build.area);
    // A neck that passes holes comes in stretches.
    const necks = Map.groupBy(own, (joint) => joint.closed ? joint : String(joint.parts));
    const girths = [...necks.values()].map((stretches) =>
      stretches.reduce((sum, { path, closed }) => sum + lengthOf({ positions: path.map(({ at }) => at), closed }), 0)
    );
    return { ...build, parents, girths };
  }));
  return sets.flatMap(([, set], i) => set.map((piece) => ({ ...piece, index: groups[i] })))
    .sort((a, b) => a.index - b.index);
}

function parts(work: Workspace, { options }: Resolved<PartsEdit>, pinned: Partial<PartsPins>): Outcome<PartsPins> {
  const { plain } = work;
  const leastArea = options.minSize === undefined ? LEAST_SHARE * plain.area : work.length(options.minSize) ** 2;
  const joints = pinned.joints ? placeJoints(work, pinned.joints) : findJoints(work, leastArea);
  const pins = {
    joints: joints.map((joint) => ({
      ...joint,
      path: joint.path.map((point, i) => spotOf(plain, point, !joint.closed && i % (joint.path.length - 1) === 0)),
    })),
  };
  // A component that no line crosses is a part too, with a number beyond those of the others.
  const numbered = joints.reduce((count, { parts }) => Math.max(count, parts[0] + 1, parts[1] + 1), 0);
  const components = plain.domain.leaves.size > 1 ? componentsOf(plain) : undefined;
  const indexAt = (face: number): number => numbered + (components?.find(face) ?? 0);
  const made = cut(planOf(work, joints), { indexAt, minArea: leastArea / 2 }).pieces;
  const [leaf] = plain.domain.leaves.keys();
  const pieces: Piece[] = made.length > 0 ? made : [{ leaf, index: 0, faces: [plain.faces] }];

  const grouped = inGroups(work, pieces, pins.joints);
  const names = options.tag === undefined ? undefined : [options.tag].flat();
  const tagOf = (group: number): string => names?.[group % names.length] ?? (group === 0 ? "body" : "part");
  return { regions: enterAll(work.context.family, grouped, tagOf), pins };
}

function isJoint(joint: unknown): boolean {
  if (!is.isRecord(joint) || typeof joint.closed !== "boolean") return false;
  const { path, parts } = joint;
  return Array.isArray(path) && path.length > 1 && path.every(isSpot) &&
    Array.isArray(parts) && parts.length === 2 && parts.every(is.whole(0)[1]);
}

export const PARTS: Operator<PartsEdit, PartsPins> = {
  name: "parts",
  rules: { tag: OPERATOR_RULES.tag, minSize: is.fixed(is.POSITIVE_LENGTH) },
  positional: [],
  required: [],
  example: { op: "parts", options: {} },
  scope: "selection",
  selects: "outcome",
  tags: ["body", "part"],
  pins: { joints: is.listOf("lines between parts", isJoint) },
  run: parts,
};
