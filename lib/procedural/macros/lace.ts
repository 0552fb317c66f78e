import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { along } from "../../pattern/seeds/along.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { needBoundary } from "./course.ts";
import { limited, MOST_STRIPS, patches } from "./estimates.ts";

/** The options of {@link lace}. */
export interface LaceOptions {
  /** The radius of a scallop; "0.42r" by default, or less where a loop is short. */
  radius?: Length;
  /** How many arcs lie within each other in a scallop; 1 by default. */
  layers?: number;
}

/**
 * Scallops along the boundary. Tags: "scallop", "hem" for the arcs round them, and "ground".
 * @example design.select({ index: 2 }).apply(lace({ radius: "4%" }));
 */
export const lace: Macro<MacroOptions<LaceOptions>> = macro<LaceOptions>({
  name: "lace",
  options: { radius: "length", layers: "count" },
  tags: ["scallop", "hem", "ground"],
  estimate(design, { radius, layers = 1 }, region) {
    const scallops = radius === undefined ? 12 : region.perimeter / (1.8 * design.length(radius));
    return patches(scallops * layers * Math.max(layers / 50, 1));
  },
  run(design, options, region) {
    needBoundary("lace", region);
    const { layers = 1 } = options;
    const radius = design.length(
      options.radius ?? Math.min(
        0.42 * region.inradius,
        ...region.loops.map(({ length }) => Math.max(length / 22, 0.15 * region.inradius)),
      ),
    );
    limited("lace", Math.round(region.perimeter / (1.8 * radius)), "scallops");
    limited("lace", layers, "arcs", MOST_STRIPS);
    // Neighbours overlap a little: circles that just touched would leave hairline cusps between them.
    const field = dist(along(boundary(), { spacing: 1.8 * radius }));
    const at = Array.from({ length: layers }, (_, i) => radius * (1 - (layers - 1 - i) / (layers + 0.6)));
    return design.contour(field, {
      at,
      tag: [...at.map((_, i) => i ? "hem" : "scallop"), "ground"],
      minSize: 0.45 * radius,
    });
  },
});
