// What stripes and rows share: a spacing that may be a field, and the lines that they lie along.
import { POSITIVE_LENGTH, type Rule } from "../../base/check.ts";
import { vectorAt } from "../../base/vector.ts";
import type { DirectionField } from "../../geodesic/flow/direction_field.ts";
import { next } from "../../mesh/data.ts";
import type { Flow, Heading } from "../arguments/heading.ts";
import { isField, orField } from "../arguments/signature.ts";
import type { Length } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";

export const SPACING: Rule = orField(POSITIVE_LENGTH);

export const SMOOTHEST: Flow = { kind: "flow" };

/** How much longer the edges at each vertex are in the region's metric than in space. */
function scalesOf({ patch, plain }: Workspace): Float64Array {
  const inMetric = new Float64Array(plain.vertexCount);
  const inSpace = new Float64Array(plain.vertexCount);
  for (let h = 0; h < plain.corners.length; h++) {
    for (const v of [plain.corners[h], plain.corners[next(h)]]) {
      inMetric[v] += patch.lengths[h];
      inSpace[v] += plain.lengths[h];
    }
  }
  return inMetric.map((length, v) => length / inSpace[v]);
}

/** A spacing at each vertex, as a length in space. Where a metric has made lengths greater, it is less. */
export function spacingsOf(work: Workspace, spacing: Length | FieldData, name = "spacing"): Float64Array {
  const values = isField(spacing)
    ? work.evaluate(spacing).values
    : new Float64Array(work.plain.vertexCount).fill(work.size(name, spacing));
  const bad = values.findIndex((value) => !(value > 0 && value < Infinity));
  if (bad >= 0) {
    const where = work.where(work.toModel(vectorAt(work.plain.positions, bad)));
    throw work.error(
      `the ${name} is ${values[bad]} ${where}. Keep it within bounds, as with field.max("1%").min("9%").`,
    );
  }
  return work.patch === work.plain ? values : scalesOf(work).map((scale, v) => values[v] / scale);
}

/** Refines the region until so many edges span a spacing. */
export function refineForSpacing(work: Workspace, spacing: Length | FieldData, edges: number): void {
  const spacings = spacingsOf(work, spacing);
  const { corners } = work.plain;
  const leastIn = (face: number): number =>
    Math.min(spacings[corners[3 * face]], spacings[corners[3 * face + 1]], spacings[corners[3 * face + 2]]);
  const isEven = spacings.every((own) => own === spacings[0]);
  work.refine(isEven ? spacings[0] / edges : (face) => leastIn(face) / edges, undefined, 1.25);
}

/** A heading as vectors or lines, turned by some degrees. Of crosses, these are the lines that keep best to one pair of arms. */
export function linesAlong(work: Workspace, along: Heading = SMOOTHEST, turn = 0): DirectionField {
  const field = work.flow(along);
  const lines = field.order === 4 ? work.flow({ kind: "flow", follow: along, type: "lines" }) : field;
  return lines.turned(turn % 360 * Math.PI / 180);
}
