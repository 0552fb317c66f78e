import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { needBoundary } from "./course.ts";

/** The options of {@link outline}. */
export interface OutlineOptions {
  /** The width of the line; "0.15r" by default. */
  width?: Length;
  /** The width of a narrow band inside the line, with a second line inside that; none by default. */
  ribbon?: Length;
}

/**
 * One line along the whole boundary. Tags: "outline", "ribbon", "core".
 * @example design.apply(outline({ width: "0.5%" })).select("outline").paint("gold");
 */
export const outline: Macro<MacroOptions<OutlineOptions>> = macro<OutlineOptions>({
  name: "outline",
  options: { width: "length", ribbon: "length" },
  tags: ["outline", "ribbon", "core"],
  run(design, { width = "0.15r", ribbon }, region) {
    needBoundary("outline", region);
    const at = design.length(width);
    return design.contour(dist(boundary()), {
      at: ribbon ? [at, at + design.length(ribbon), 2 * at + design.length(ribbon)] : at,
      tag: ribbon ? ["outline", "ribbon", "outline", "core"] : ["outline", "core"],
      minSize: Math.min(2 * at, 0.3 * region.inradius),
    });
  },
});
