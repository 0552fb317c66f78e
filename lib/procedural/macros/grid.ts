import { MAX_COUNT } from "../../base/check.ts";
import { clamp } from "../../base/vector.ts";
import { blend } from "../../pattern/fields/blend.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { courseOf, even, MOST_BY_DEFAULT, tooManyHoles } from "./course.ts";
import { limited, MOST_STRIPS, patches } from "./estimates.ts";

/** The options of {@link grid}. */
export interface GridOptions {
  /** How many tiles lie across the region. By default 3, or 2 on a narrow band and 6 between poles. */
  rows?: number;
  /** How many lie along it. By default as many as make the tiles square. */
  columns?: number;
}

/**
 * Tiles in rows and columns; polar ones on a disc or a closed surface. `{ checker: 0 }` selects half. Tag: "tile".
 * @example design.select({ index: 2 }).apply(grid({ rows: 2 })).select({ checker: 0 }).paint("gold");
 */
export const grid: Macro<MacroOptions<GridOptions>> = macro<GridOptions>({
  name: "grid",
  options: { rows: "count", columns: "count" },
  tags: ["tile"],
  estimate: (_, { rows = 3, columns = rows }) => patches(rows * columns),
  run(design, options, region) {
    const { shape, from, to, ends, width, length } = courseOf(design, region);
    if (shape === "holes") throw tooManyHoles("grid", region);
    const { rows = shape === "closed" ? 6 : length > 12 * width ? 2 : 3 } = options;
    const natural = rows * length / width;
    const most = options.rows ? Infinity : MOST_BY_DEFAULT;
    const fitting = ends ? clamp(Math.round(natural), 2, most) : even(natural, 6, most);
    const columns = limited("grid", options.columns ?? fitting, "columns", MOST_STRIPS);
    limited("grid", rows, "rows", MOST_STRIPS);
    limited("grid", rows * columns, "tiles", MAX_COUNT);
    const across = blend(from, to);
    const how = { tag: "tile", minSize: 0.25 * width / rows };
    const banded = rows > 1 ? design.contour(across, { count: rows - 1, ...how }).find(region.id) : design;
    if (!ends) {
      return banded.stream(shape === "disc" ? dist(from) : blend(to, from), {
        count: columns,
        ...how,
      });
    }
    return columns > 1 ? banded.contour(blend(...ends), { count: columns - 1, ...how }) : banded.leaves();
  },
});
