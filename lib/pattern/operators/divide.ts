// What the four operators share: cutting along a plan, and entering the pieces in the tree.
import { counted, fixed, FLAG, oneOrMore, POSITIVE_LENGTH, type Rule, WORD } from "../../base/check.ts";
import { cut, type CutOptions, type Piece } from "../../cut/cutter.ts";
import type { CutPlan } from "../../cut/plan.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Family } from "../history/family.ts";
import type { Mark } from "../regions/tree.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Outcome } from "./operator.ts";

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

export const OPERATOR_RULES: Record<keyof OperatorOptions, Rule> = {
  tag: fixed(oneOrMore(WORD)),
  minSize: POSITIVE_LENGTH,
  refine: fixed(FLAG),
  together: fixed(FLAG),
};

/** Where features have been refined for, an island of fewer faces than this is noise along a ridge of the field. */
const SPECK_FACES = 10;

/** Enters the pieces of one leaf in the tree, and returns their ids. A leaf that is one piece only gets a new mark. */
export function enterPieces(family: Family, leaf: number, pieces: readonly Piece[], marks: readonly Mark[]): number[] {
  const { tree } = family;
  const marked = pieces.map(({ faces }, i) => ({ face: faces[0][0], mark: marks[i] }));
  if (pieces.length === 1) {
    tree.update(leaf, { marks: [...tree.nodes[leaf].marks, marked[0].mark] });
    return [leaf];
  }
  const ids = tree.divide(leaf, marked);
  pieces.forEach((piece, i) => family.labelLeaf(piece.faces, ids[i]));
  return ids;
}

/** Enters the pieces of any leaves, each with the tag of its index, and returns their ids in the same order. */
export function enterAll(family: Family, pieces: readonly Piece[], tagOf: (index: number) => string): number[] {
  const ids = new Map<Piece, number>();
  for (const [leaf, parts] of Map.groupBy(pieces, (piece) => piece.leaf)) {
    const marks = parts.map(({ index }) => ({ tag: tagOf(index), index }));
    const entered = enterPieces(family, leaf, parts, marks);
    parts.forEach((part, i) => ids.set(part, entered[i]));
  }
  return pieces.map((piece) => ids.get(piece)!);
}

/** What the user must hear of the lines that a cut has lost. */
function warningOf({ id }: Workspace, thin: number, loose: number): string | undefined {
  const losses: string[] = [];
  if (thin > 0) {
    losses.push(`${counted(thin, "piece")} too small or too thin for its mesh`);
  }
  if (loose > 0) losses.push(`${counted(loose, "line")} that would end inside it without meeting another`);
  return losses.length > 0 ? `region ${id} has lost ${losses.join("; and ")}` : undefined;
}

/**
 * Cuts along a plan. The outcome is every leaf under the region, marked with its index and its tag, or null if nothing
 * was met. With `specks`, the plan comes from a field, and may have specks. `unseen` pieces were too small to be
 * planned at all.
 */
export function divide(
  work: Workspace,
  plan: CutPlan,
  options: Resolved<OperatorOptions>,
  tags: readonly string[],
  { specks, unseen = 0, ...how }: Omit<CutOptions, "minArea" | "minFaces"> & { specks?: boolean; unseen?: number },
): Outcome | null {
  const minArea = options.minSize === undefined ? 0 : work.length(options.minSize) ** 2;
  const minFaces = specks && work.mayRefine ? SPECK_FACES : 0;
  const { pieces, met, lost, loose } = cut(plan, { ...how, minArea, minFaces });
  if (!met) return null;
  const warning = warningOf(work, lost + (minArea > 0 ? 0 : unseen), loose);
  if (pieces.length === 1 && pieces[0].leaf === work.id) return { regions: [work.id], warning };
  const names = [options.tag ?? tags].flat();
  return { regions: enterAll(work.context.family, pieces, (index) => names[index % names.length]), warning };
}
