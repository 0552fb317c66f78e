// The tips of a figure, from which its necks are sought.
import { Partition } from "../../base/lists.ts";
import type { Cells } from "../cells.ts";

/** The most tips of one component. */
const MOST_TIPS = 40;
/** A cell is in a fold if the surface turns inward by this many radians from it to the next. */
const FOLDED = 0.12;

export function isFolded(cells: Cells, cell: number): boolean {
  const bends = cells.bends(1);
  for (let arc = cells.starts[cell]; arc < cells.starts[cell + 1]; arc++) {
    if (bends[arc] * cells.spacing < -FOLDED) return true;
  }
  return false;
}

/** The cells whose values stand above their surroundings, each with how far. `order` has all cells, by rising value. */
function peaksOf(cells: Cells, values: Float64Array, order: Int32Array): [cell: number, prominence: number][] {
  const { starts, neighbours } = cells;
  const peaks: [number, number][] = [[order.at(-1)!, values[order.at(-1)!]]];
  // Going down from the top, a hill ends where it meets a higher one.
  const hills = new Partition(cells.count);
  for (let at = order.length - 1; at >= 0; at--) {
    const cell = order[at];
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      if (values[neighbours[arc]] < values[cell]) continue;
      const here = hills.find(cell);
      const there = hills.find(neighbours[arc]);
      if (here === there) continue;
      const lower = values[here] < values[there] ? here : there;
      hills.join(lower, here + there - lower);
      if (values[lower] - values[cell] > 0.6 * cells.spacing) peaks.push([lower, values[lower] - values[cell]]);
    }
  }
  return peaks;
}

/**
 * Where the fronts start in a component. The cells furthest from others are the ends of limbs and the middles of
 * handles. Those furthest from any fold are the tops of knobs and domes. Each comes with its distance from
 * those before it.
 */
export function tipsOf(cells: Cells, component: Int32Array): [cell: number, gap: number][] {
  const { spacing } = cells;
  const peaks: [cell: number, prominence: number][] = [];
  const nearest = new Float64Array(cells.count).fill(Infinity);
  let source = cells.from(component[0]).order.at(-1)!;
  for (let round = 0; round < 3; round++) {
    const { distances, order } = cells.from(source);
    peaks.push(...peaksOf(cells, distances, order));
    for (const cell of order) nearest[cell] = Math.min(nearest[cell], distances[cell]);
    source = order.reduce((best, cell) => nearest[cell] > nearest[best] ? cell : best);
  }
  const folds = component.filter((cell) => isFolded(cells, cell));
  nearest.fill(Infinity);
  for (const cell of folds) nearest[cell] = 0;
  if (folds.length > 0) peaks.push(...peaksOf(cells, nearest, cells.spread(nearest, folds)));
  const tips: [number, number][] = [];
  nearest.fill(Infinity);
  for (const [cell] of peaks.sort((a, b) => b[1] - a[1])) {
    if (nearest[cell] < 4 * spacing || tips.length === MOST_TIPS) continue;
    tips.push([cell, nearest[cell]]);
    nearest[cell] = 0;
    cells.spread(nearest, [cell]);
  }
  return tips;
}
