import { blend } from "../../pattern/language/fields.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { courseOf } from "./course.ts";

/** The options of {@link bands}. */
export interface BandsOptions {
  /** How many bands; 5 by default. */
  count?: number;
  /** The width of a line between bands, as a share of the mean band; 0 by default, for none. */
  trim?: number;
  /** The width of the odd bands over that of the even ones; 1 by default. */
  rhythm?: number;
}

/** Parallel bands from one side of a region to the other, or from pole to pole. Tags: "band", "trim". */
export const bands: Macro<MacroOptions<BandsOptions>> = macro<BandsOptions>({
  name: "bands",
  options: { count: "count", trim: "share", rhythm: "ratio" },
  tags: ["band", "trim"],
  run(design, { count = 5, trim = 0, rhythm = 1 }, region) {
    if (count < 2) return design;
    const { from, to } = courseOf(region), widths = Array.from({ length: count }, (_, i) => i % 2 ? rhythm : 1);
    const total = widths.reduce((a, b) => a + b), line = trim * total / count, whole = total + (count - 1) * line;
    let reached = 0;
    const at = widths.slice(0, -1).flatMap((width) => [reached += width, ...trim ? [reached += line] : []]);
    return design.contour(blend(from, to), {
      at: at.map((x) => x / whole),
      tag: trim ? ["band", "trim"] : "band",
      minSize: "0.5%",
    });
  },
});
