// Putting a design under a symmetry, or taking it from under one.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { across, dot, unit } from "../../base/vector.ts";
import { MAX_ORDER, type Symmetry } from "../../symmetry/symmetry.ts";
import { DIRECTION, type Direction, vectorOf } from "../arguments/locator.ts";
import { groupOf, oneOfEach } from "../regions/copies.ts";
import type { Workspace } from "../step/workspace.ts";
import { linkRegions } from "../symmetry/link.ts";
import type { Operator, Outcome } from "./operator.ts";

/** A symmetry as `withSymmetry` takes it. Give `mirror`, or `axis` and `order`, or all three. */
export interface SymmetryChoice {
  /** A point of the plane and of the axis; by default the middle of the model's bounding box. */
  centre?: Symmetry["centre"];
  /** The normal of the mirror plane, such as "+x". */
  mirror?: Direction;
  /** The direction of the axis. It must lie in the mirror plane. */
  axis?: Direction;
  /** How many times each step is repeated round the axis, from 2 to 64. */
  order?: number;
}

export interface WithSymmetryEdit {
  op: "withSymmetry";
  symmetry: SymmetryChoice | null;
}

/** The sine of the largest angle between an axis and a mirror that is put down to rounding. */
const ASKEW = 0.02;

export function checkSymmetry(symmetry: SymmetryChoice): void {
  const rules = { centre: is.POSITION, mirror: DIRECTION, axis: DIRECTION, order: is.whole(2, MAX_ORDER) };
  is.checkOptions("withSymmetry", symmetry, rules, false);
  const { mirror, axis, order } = symmetry;
  const refuse = (message: string): never => {
    throw new DecoSurfError(`withSymmetry: ${message}`);
  };
  if (order && !axis) refuse(`an order of ${order} needs an axis to turn about, such as { axis: "+y" }.`);
  if (!mirror && !order) {
    refuse(`give a mirror, as { mirror: "+x" }, or an axis with its order, as { axis: "+y", order: 6 }.`);
  }
  if (mirror && axis && Math.abs(dot(unit(vectorOf(mirror)), unit(vectorOf(axis)))) > ASKEW) {
    refuse(
      `the axis ${is.show(axis)} is not in the plane whose normal is ${is.show(mirror)}. Give them at right angles.`,
    );
  }
}

function symmetryOf({ context }: Workspace, choice: SymmetryChoice): Symmetry {
  const axis = choice.axis && unit(vectorOf(choice.axis));
  const mirror = choice.mirror && unit(across(vectorOf(choice.mirror), axis ?? [0, 0, 0]));
  const { centre = context.frame.origin, order } = choice;
  return { centre: [...centre], ...mirror && { mirror }, ...axis && { axis }, ...order && { order } };
}

function withSymmetry(work: Workspace, { symmetry }: WithSymmetryEdit): Outcome {
  const { family } = work.context;
  const { tree } = family;
  for (const { id, orbit } of tree.nodes) if (orbit) tree.update(id, { orbit: undefined });
  tree.update(0, { symmetry: symmetry ? symmetryOf(work, symmetry) : undefined });
  const group = groupOf(family);
  if (!group) return { regions: work.ids };
  tree.update(0, { orbit: { members: [0], sides: group.elements } });
  for (const level of Map.groupBy(tree.ids.slice(1), (id) => tree.nodes[id].depth).values()) {
    linkRegions(family, group, level);
  }
  return { regions: oneOfEach(tree, work.ids) };
}

export const WITH_SYMMETRY: Operator<WithSymmetryEdit> = {
  name: "withSymmetry",
  rules: {
    symmetry: is.fixed([
      'a symmetry such as { mirror: "+x" }, or null',
      (value) => value === null || is.isRecord(value),
    ]),
  },
  positional: ["symmetry"],
  required: ["symmetry"],
  example: { op: "withSymmetry", symmetry: { mirror: "+x" } },
  scope: "surface",
  selects: "outcome",
  tags: [],
  pins: {},
  check({ symmetry }) {
    if (symmetry) checkSymmetry(symmetry);
  },
  run: withSymmetry,
};
