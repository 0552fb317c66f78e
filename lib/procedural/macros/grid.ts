import { blend } from "../../pattern/fields/blend.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { courseOf, even, tooManyHoles } from "./course.ts";

/** The options of {@link grid}. */
export interface GridOptions {
  /** How many tiles lie across the region. By default 3, or 2 on a narrow band and 6 between poles. */
  rows?: number;
  /** How many lie along it. By default as many as make the tiles square. */
  columns?: number;
}

/** Tiles in rows and columns; polar ones on a disc or a closed surface. `{ checker: 0 }` selects half. Tag: "tile". */
export const grid: Macro<MacroOptions<GridOptions>> = macro<GridOptions>({
  name: "grid",
  options: { rows: "count", columns: "count" },
  tags: ["tile"],
  run(design, options, region) {
    const { shape, from, to, ends, width, length } = courseOf(design, region);
    if (shape === "holes") throw tooManyHoles("grid", region);
    const { rows = shape === "closed" ? 6 : length > 12 * width ? 2 : 3 } = options, natural = rows * length / width;
    const across = blend(from, to), how = { tag: "tile", minSize: 0.25 * width / rows };
    const banded = rows > 1 ? design.contour(across, { count: rows - 1, ...how }).find(region.id) : design;
    if (!ends) {
      return banded.stream(shape === "disc" ? dist(from) : blend(to, from), {
        count: options.columns ?? even(natural, 6),
        ...how,
      });
    }
    const { columns = Math.min(Math.max(Math.round(natural), 2), 400) } = options;
    return columns > 1 ? banded.contour(blend(...ends), { count: columns - 1, ...how }) : banded.leaves();
  },
});
