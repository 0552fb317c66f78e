import { DecoSurfError } from "../../mesh/errors.ts";
import { dist } from "../../pattern/language/fields.ts";
import { boundary } from "../../pattern/language/seeds.ts";
import type { Length } from "../../pattern/language/varying.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Region } from "../../pattern/region.ts";

/** The options of {@link outline}. */
export interface OutlineOptions {
  /** The width of the line; "0.15r" by default. */
  width?: Length;
}

/** Refuses a closed surface, for a macro that follows the boundary. */
export function needBoundary(name: string, region: Region): void {
  if (region.perimeter > 0) return;
  throw new DecoSurfError(
    `${name}: region ${region.id} is a closed surface, with no boundary to follow. Apply cells or bands first.`,
  );
}

/** One line along the whole boundary. Tags: "outline", "core". */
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
