// Refining a region for the isolines of a field whose seeds do not tell how those curve. The field's own values do: a
// face is too large if its plane foretells the values across its edges badly.
import { bandOf } from "../../cut/bands.ts";
import { apexX, apexY } from "../../geodesic/unfold.ts";
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { longestEdge } from "../../mesh/refine.ts";
import type { Workspace } from "../step/workspace.ts";

/** How far an isoline may turn from one face to the next, in radians. */
const TURN = 0.08;
/** No edge is made shorter than this share of the square root of the area, or a jump would be refined for ever. */
const FINEST = 1 / 300;
/** A turn of this much is a kink. While few faces have one, as at the tips of notches, they may be made finer still. */
const KINK = 0.7;
const FEW_KINKS = 2000;
const FINEST_AT_KINK = 1 / 4000;

/**
 * How far the field turns in a face, in radians, or 0 if no isoline may pass there. That is told by its surprise: how much
 * at most a value across an edge differs from what the face's slope would give.
 */
function turnIn(
  { corners, twins, lengths }: Patch,
  values: Float64Array,
  levels: readonly number[],
  face: number,
): number {
  let squaredSlope = 0;
  let surprise = 0;
  for (let h = 3 * face; h < 3 * face + 3; h++) {
    const ab = lengths[h];
    const atA = values[corners[h]];
    const cx = apexX(ab, lengths[previous(h)], lengths[next(h)]), cy = apexY(cx, lengths[previous(h)]);
    const along = (values[corners[next(h)]] - atA) / ab;
    const across = (values[corners[previous(h)]] - atA - along * cx) / cy;
    const twin = twins[h];
    squaredSlope = along * along + across * across;
    if (twin < 0) continue;
    const dx = apexX(ab, lengths[next(twin)], lengths[previous(twin)]), dy = apexY(dx, lengths[next(twin)]);
    surprise = Math.max(surprise, Math.abs(values[corners[previous(twin)]] - (atA + along * dx - across * dy)));
  }
  const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
  const isNear = bandOf(levels, Math.min(a, b, c) - surprise) !== bandOf(levels, Math.max(a, b, c) + surprise);
  // Where the field is level, its isoline is rounding error, which finer triangles would only multiply.
  const isLevel = surprise <= 1e-9 * Math.abs(a);
  return isNear && !isLevel ? surprise / (Math.sqrt(squaredSlope) * lengths[longestEdge(lengths, face)]) || 0 : 0;
}

/** Refines where isolines turn too sharply, or may hide between vertices, and says whether it did. */
export function refineForBends(work: Workspace, values: Float64Array, levels: readonly number[]): boolean {
  const { plain } = work;
  const { lengths } = plain;
  const scale = Math.sqrt(plain.area);
  const turns = new Float32Array(plain.faceCount);
  const turning: number[] = [];
  for (let face = 0; face < turns.length; face++) {
    turns[face] = turnIn(plain, values, levels, face);
    if (turns[face] > 0) turning.push(face);
  }
  const kinks = turning.filter((face) => turns[face] > KINK).length;
  const sizeOf = (face: number): number => {
    const finest = turns[face] > KINK && kinks < FEW_KINKS ? FINEST_AT_KINK : FINEST;
    return Math.max(lengths[longestEdge(lengths, face)] * Math.max(TURN / turns[face], 0.3), finest * scale);
  };
  return work.refine(sizeOf, turning, 1.5);
}
