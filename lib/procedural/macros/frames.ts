import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { limited, MOST_STRIPS, strips } from "./estimates.ts";

/** The options of {@link frames}. */
export interface FramesOptions {
  /** How many frames; 3 by default. */
  count?: number;
  /** The width of each. By default they leave a core whose radius is 1.8 such widths. */
  width?: Length;
}

/**
 * Outlines within outlines. On a closed surface they run round its highest point. Tags: "frame", "core".
 * @example design.apply(frames({ count: 2 }));
 */
export const frames: Macro<MacroOptions<FramesOptions>> = macro<FramesOptions>({
  name: "frames",
  options: { count: "count", width: "length" },
  tags: ["frame", "core"],
  estimate: (_, { count = 3 }) => strips(count),
  run(design, { count = 3, width }, region) {
    limited("frames", count, "frames", MOST_STRIPS);
    const closed = region.perimeter === 0;
    const field = dist(closed ? centre() : boundary());
    const step = design.length(width ?? (closed ? design.measure(field).max : region.inradius) / (count + 1.8));
    const at = Array.from({ length: count }, (_, i) => (i + 1) * step);
    return design.contour(field, { at, tag: [...at.map(() => "frame"), "core"], minSize: step });
  },
});
