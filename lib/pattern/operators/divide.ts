// What the four operators share: cutting along a plan, and entering the pieces in the tree.
import { cut, type CutOptions, type Piece } from "../../cut/cutter.ts";
import type { CutPlan } from "../../cut/plan.ts";
import { fixed, FLAG, oneOrMore, POSITIVE_LENGTH, type Rules, WORD } from "../../base/check.ts";
import type { Length, Varying } from "../step/varying.ts";
import type { Workspace } from "../step/workspace.ts";

/** The options that all four operators take. */
export interface OperatorOptions {
  /** The tag of the regions made, or a list of tags that their indices take in turn. */
  tag?: string | readonly string[];
  /** A piece smaller than a square of this side stays joined to its neighbour. */
  minSize?: Varying<Length>;
  /** Whether to refine triangles that are too large for the features; true by default. */
  refine?: boolean;
  /** Whether to treat all selected regions as one, so that lines run on from each into the next. */
  together?: boolean;
}

export const OPERATOR_RULES: Rules = {
  tag: fixed(oneOrMore(WORD)),
  minSize: POSITIVE_LENGTH,
  refine: fixed(FLAG),
  together: fixed(FLAG),
};

/** Where features have been refined for, an island of fewer faces than this is noise along a ridge of the field. */
export const SPECK_FACES = 10;

/** What a step did to one region: the regions that it made or changed, or why there are none. */
export type Outcome = number[] | string;

/** Cuts along a plan. Returns every leaf under the region, marked with its index and its tag, or [] if nothing was met. */
export function divide(
  work: Workspace,
  plan: CutPlan,
  options: OperatorOptions,
  tags: readonly string[],
  how: CutOptions,
): number[] {
  const { family } = work.job, { tree } = family, names = [options.tag ?? tags].flat();
  const minArea = options.minSize === undefined ? 0 : work.length(options.minSize as Length) ** 2;
  const { pieces, met } = cut(plan, { ...how, minArea });
  if (!met) return [];
  if (pieces.length === 1 && pieces[0].leaf === work.id) return [work.id];
  const ids = new Map<Piece, number>();
  for (const [leaf, parts] of Map.groupBy(pieces, (piece) => piece.leaf)) {
    const marked = parts.map(({ index, faces }) => ({
      face: faces[0][0],
      mark: { tag: names[index % names.length], index },
    }));
    if (parts.length === 1) {
      tree.update(leaf, { marks: [...tree.nodes[leaf].marks, marked[0].mark] });
      ids.set(parts[0], leaf);
      continue;
    }
    tree.divide(leaf, marked).forEach((id, i) => {
      for (const faces of parts[i].faces) family.label(faces, id);
      ids.set(parts[i], id);
    });
  }
  return pieces.map((piece) => ids.get(piece)!);
}
