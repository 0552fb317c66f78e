// How large a view's panels are, and how they stand in rows.
import { DEFAULT_SIZE } from "./camera.ts";
import type { ViewOptions } from "./style.ts";

/** A grid of equal panels. Titles and the colour bar take their room from the panels. */
export interface Layout {
  columns: number;
  rows: number;
  size: readonly [width: number, height: number];
}

/** About the width of a notebook's output. */
const ROW_WIDTH = 960;

/** The layout of `count` panels. Unless the options say otherwise, a row of them fits a notebook. */
export function layoutOf(count: number, options: ViewOptions): Layout {
  const columns = Math.min(count, options.columns ?? (count <= 4 ? count : Math.ceil(Math.sqrt(count))));
  const width = Math.max(120, Math.floor(ROW_WIDTH / columns));
  const size = options.size ?? (columns === 1 ? DEFAULT_SIZE : [width, Math.min(420, width + 20)]);
  return { columns, rows: Math.ceil(count / columns), size };
}
