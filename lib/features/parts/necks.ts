// The loops at which a figure might be divided. necks.kernel.ts tells how they are found.
import { componentsOf } from "../../linalg/sparse.ts";
import type { Cells } from "../cells.ts";
import { FEWEST_CELLS } from "../layout.ts";

/** A loop between cells. Where it meets a hole or the boundary, it is open. */
export interface Neck {
  /** The arcs that cross it, all from the same side. */
  arcs: Int32Array;
  /** That of a circle as long. */
  radius: number;
  /** How far apart its ends are. */
  gap: number;
  fold: number;
  /** Whether it folds nearly all the way round. */
  isEven: boolean;
}

/** Loops round a surface across which it folds. Many of them are nearly the same. */
export function findNecks(cells: Cells): Neck[] {
  const { scratch } = cells;
  const necks: Neck[] = [];
  scratch.onReport = (arcs, fields) => {
    const [length, radius, gap, fold, isEven] = scratch.doubles(fields, 5);
    necks.push({ arcs: scratch.ints(arcs, length).slice(), radius, gap, fold, isEven: isEven > 0 });
  };
  scratch.kernel.startSearch();
  for (const component of componentsOf(cells)) {
    if (component.length >= FEWEST_CELLS) scratch.kernel.searchComponent(scratch.put(component), component.length);
  }
  scratch.kernel.searchStalks();
  return necks;
}

/** The girth of the surface about `depth` from a neck, on the side where it is more, over that of the neck. */
export function wideningOf({ scratch }: Cells, { arcs }: Neck, depth: number): number {
  return scratch.kernel.wideningOf(scratch.put(arcs), arcs.length, depth);
}
