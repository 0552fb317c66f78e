// What every placement comes to: some faces laid on a grid of cells, each of which shows the artwork once.
import { clamp } from "../../base/vector.ts";
import type { FlatMap } from "../../geodesic/maps/flat_map.ts";

/** Cell (i, j) runs from (i, j) to (i + 1, j + 1), before any drop. */
export interface Grid {
  /** Infinity round a ring, where the map's period is a whole number of cells. */
  columns: number;
  rows: number;
  /** How far every other column is lowered, in cells. */
  drop?: number;
  /** Whether every other column, or row, is the mirror image of its neighbours. */
  mirror?: "columns" | "rows" | "both";
  /** The share of a cell's width that the artwork takes. By default all. */
  fill?: number;
  /** How many quarter turns the artwork is given, anticlockwise. */
  quarters?: number;
  /** Whether the cells cover the whole region. */
  bleeds?: boolean;
}

export interface Sheet extends FlatMap {
  grid: Grid;
  /** About how long the longer side of the artwork is on the surface. */
  size: number;
}

/** What a placement must know of the artwork. */
export interface Format {
  /** Its width over its height. */
  aspect: number;
  /** Whether it is shown once along a line, as text is, unless a count is given. */
  once?: boolean;
}

/** Moves a map's places, in place. They come to lie on a fine lattice, so that whole cells can be added exactly. */
export function rescale({ places }: FlatMap, [x0, y0]: readonly number[], [width, height]: readonly number[]): void {
  for (let k = 0; k < places.length; k += 2) {
    places[k] = Math.round((places[k] - x0) / width * 2 ** 32) / 2 ** 32;
    places[k + 1] = Math.round((places[k + 1] - y0) / height * 2 ** 32) / 2 ** 32;
  }
}

const entered = new Float64Array(6);

/** Writes some points of cell (i, j) into `entered` as the artwork has them, whose box is the unit square. */
function enter(grid: Grid, i: number, j: number, points: Float64Array, from: number, count: number): void {
  const { drop = 0, mirror, fill = 1, quarters = 0 } = grid;
  const sign = quarters & 2 ? -1 : 1;
  const signX = i & 1 && mirror && mirror !== "rows" ? -sign : sign;
  const signY = j & 1 && mirror && mirror !== "columns" ? -sign : sign;
  for (let k = 0; k < count; k++) {
    const x = signX * (points[2 * (from + k)] - i - 0.5) / fill;
    const y = signY * (points[2 * (from + k) + 1] - j - 0.5 + (i & 1) * drop);
    entered[2 * k] = 0.5 + (quarters & 1 ? y : x);
    entered[2 * k + 1] = 0.5 + (quarters & 1 ? -x : y);
  }
}

/** A point as the artwork has it in the nearest cell. Beyond the grid, that is outside the unit square. */
export function inNearestCell(grid: Grid, x: number, y: number): { x: number; y: number } {
  const i = grid.columns < Infinity ? clamp(Math.floor(x), 0, grid.columns - 1) : Math.floor(x);
  const drop = (i & 1) * (grid.drop ?? 0);
  entered[0] = x;
  entered[1] = y;
  enter(grid, i, clamp(Math.floor(y + drop), 0, Math.ceil(grid.rows + drop) - 1), entered, 0, 1);
  return { x: entered[0], y: entered[1] };
}

/**
 * Calls `visit` for each cell that up to three of some points may span, from number `from` on. It gets their x and y as
 * the artwork has them there.
 */
export function inEachCell(
  grid: Grid,
  points: Float64Array,
  from: number,
  count: number,
  visit: (points: Float64Array) => void,
): void {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let k = 2 * from; k < 2 * (from + count); k += 2) {
    left = Math.min(left, points[k]);
    right = Math.max(right, points[k]);
    bottom = Math.min(bottom, points[k + 1]);
    top = Math.max(top, points[k + 1]);
  }
  const first = Math.max(Math.ceil(left - 1), grid.columns < Infinity ? 0 : -Infinity);
  for (let i = first; i <= right && i < grid.columns; i++) {
    const drop = (i & 1) * (grid.drop ?? 0);
    for (let j = Math.max(Math.ceil(bottom + drop - 1), 0); j <= top + drop && j < grid.rows + drop; j++) {
      enter(grid, i, j, points, from, count);
      visit(entered);
    }
  }
}
