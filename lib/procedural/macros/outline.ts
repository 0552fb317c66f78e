import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { needBoundary } from "./course.ts";

/** The options of {@link outline}. */
export interface OutlineOptions {
  /** The width of the line; "0.15r" by default. */
  width?: Length;
}

/**
 * One line along the whole boundary. Tags: "outline", "core".
 * @example design.apply(outline({ width: "0.5%" })).select("outline").paint("gold");
 */
export const outline: Macro<MacroOptions<OutlineOptions>> = macro<OutlineOptions>({
  name: "outline",
  options: { width: "length" },
  tags: ["outline", "core"],
  run(design, { width = "0.15r" }, region) {
    needBoundary("outline", region);
    const at = design.length(width);
    return design.contour(dist(boundary()), {
      at,
      tag: ["outline", "core"],
      minSize: Math.min(2 * at, 0.3 * region.inradius),
    });
  },
});
