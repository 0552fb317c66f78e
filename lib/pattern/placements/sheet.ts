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

/** A point as the artwork has it in the nearest cell, whose box is the unit square. Beyond the grid it is outside that. */
export function inNearestCell(grid: Grid, across: number, up: number): { x: number; y: number } {
  const { columns, rows, mirror, fill = 1, quarters = 0 } = grid;
  const i = columns < Infinity ? clamp(Math.floor(across), 0, columns - 1) : Math.floor(across);
  const drop = (i & 1) * (grid.drop ?? 0);
  const j = clamp(Math.floor(up + drop), 0, Math.ceil(rows + drop) - 1);
  const sign = quarters & 2 ? -1 : 1;
  const x = (i & 1 && mirror && mirror !== "rows" ? -sign : sign) * (across - i - 0.5) / fill;
  const y = (j & 1 && mirror && mirror !== "columns" ? -sign : sign) * (up - j - 0.5 + drop);
  return quarters & 1 ? { x: 0.5 + y, y: 0.5 - x } : { x: 0.5 + x, y: 0.5 + y };
}
