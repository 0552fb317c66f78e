import { subtract, type Vec3 } from "../../base/vector.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { point } from "../../pattern/seeds/point.ts";
import type { Seeds } from "../../pattern/seeds/seed.ts";
import { courseOf } from "./course.ts";
import { limited, MOST_STRIPS, strips } from "./estimates.ts";
import { polesOf } from "./poles.ts";
import { dividerOf, sizeOf } from "./strips.ts";

/** The options of {@link bands}. */
export interface BandsOptions {
  /** How many bands. By default as many as `width` gives, or 5. Fewer, if dividers would take over ¾ of the room. */
  count?: number;
  /** About how wide a band is. */
  width?: Length;
  /** The width of a narrow band between each two; none by default. */
  ribbon?: Length;
  /** The width of a line along each edge of a band; none by default. */
  trim?: Length;
  /** How much wider the middle bands are than the first and the last, from 0, the default, to 1. */
  swell?: number;
  /** Makes the bands arcs round the lowest point, as on a shell. */
  shell?: boolean;
}

/** A side, the longest loop, or the top of a surface whose holes are too small to set a direction. */
function startOf(design: Pattern, region: Region): Seeds {
  const { shape, loops, from } = courseOf(design, region);
  if (shape === "closed" || shape === "quad") return from;
  return loops[0].length > 0.5 * Math.sqrt(region.area) ? boundary(0) : polesOf(design, region)[0];
}

/** Downward and a little aside, so that a level foot has one lowest point. */
function footOf(up: Vec3): Vec3 {
  const aside: Vec3 = Math.abs(up[1]) > 0.7 ? [0.3, 0, 0.2] : [0.3, -0.2, 0.1];
  return subtract(aside, up);
}

/**
 * Bands of even width, parallel to a side or a loop, or round the top. Tags: "band", "ribbon", "trim".
 * @example design.apply(bands({ count: 3 }));
 */
export const bands: Macro<MacroOptions<BandsOptions>> = macro<BandsOptions>({
  name: "bands",
  options: { count: "count", width: "length", ribbon: "length", trim: "length", swell: "share", shell: "flag" },
  tags: ["band", "ribbon", "trim"],
  estimate(design, { count, width }, region) {
    if (count || !width) return strips(count ?? 5);
    // No region is shallower than its area over its perimeter.
    return strips(region.area / Math.max(region.perimeter, Math.sqrt(region.area)) / design.length(width));
  },
  run(design, { count, width, ribbon, trim, swell = 0, shell }, region) {
    const field = dist(shell ? point({ furthest: footOf(design.up) }) : startOf(design, region));
    const reach = design.refine({ triangles: 1000 }).measure(field).max;
    // A speck may lie wholly on its seed.
    if (!(reach > 0)) return design;
    const divider = dividerOf(design, trim, ribbon);
    const gap = sizeOf(divider);
    const wanted = count ?? (width ? Math.max(Math.round((reach + gap) / (design.length(width) + gap)), 2) : 5);
    // Dividers may take three quarters of the room at most.
    const n = limited("bands", Math.min(wanted, 1 + Math.floor(0.75 * reach / gap)), "bands", MOST_STRIPS);
    if (n < 2) return design;

    const shares = Array.from({ length: n }, (_, i) => 1 + 1.5 * swell * Math.sin(Math.PI * i / (n - 1)));
    const unit = (reach - (n - 1) * gap) / shares.reduce((a, b) => a + b);
    const layout = shares.flatMap((share, i) => [...i ? divider : [], { tag: "band", size: share * unit }]);
    let reached = 0;
    const at = layout.slice(0, -1).map(({ size }) => reached += size);
    return design.contour(field, { at, tag: layout.map(({ tag }) => tag), minSize: 0.12 * unit });
  },
});
