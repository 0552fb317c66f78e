import type { Vec3 } from "../../mesh/data.ts";
import { blend, dist } from "../../pattern/language/fields.ts";
import { type Path, positionsAlong } from "../../pattern/language/path.ts";
import { boundary, centre, poisson } from "../../pattern/language/seeds.ts";
import type { Length } from "../../pattern/language/varying.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/region.ts";
import { courseOf } from "./course.ts";

/** The options of {@link polkaDots}. */
export interface PolkaDotsOptions {
  /** How many dots. By default as many as `spacing` gives. */
  count?: number;
  /** The distance between dots. By default a narrow band gets one row, and a wider region a few dozen. */
  spacing?: Length;
  /** A dot's diameter as a share of the spacing; 0.5 by default. */
  fill?: number;
  /** A dot's radius, in place of `fill`. */
  radius?: Length;
}

/** Positions spaced evenly along a path. */
export function spacedAlong(path: Path, count: number): Vec3[] {
  return positionsAlong(path, Array.from({ length: count }, (_, i) => (i + 0.5) / count));
}

/** Points along the middle of a band, or null if the region is no band. */
export function rowOf(design: Pattern, region: Region, spacing: number, count?: number): Vec3[] | null {
  const { shape, from, to, width, length } = courseOf(region);
  if (shape !== "ring" && shape !== "quad" || length < 1.5 * width) return null;
  const [middle] = design.isolines(blend(from, to), { at: 0.5 });
  return middle ? spacedAlong(middle, count ?? Math.min(Math.max(Math.round(middle.length / spacing), 1), 2000)) : null;
}

/** Round dots that keep clear of the boundary: one row along a narrow band, or spread evenly. Tags: "dot", "ground". */
export const polkaDots: Macro<MacroOptions<PolkaDotsOptions>> = macro<PolkaDotsOptions>({
  name: "polkaDots",
  options: { count: "count", spacing: "length", fill: "share", radius: "length" },
  tags: ["dot", "ground"],
  run(design, options, region) {
    const { area, inradius } = region, { fill = 0.5 } = options;
    const spacing = options.count
      ? Math.sqrt(area / options.count)
      : design.length(options.spacing ?? Math.min(1.8 * inradius, Math.sqrt(area / 24)));
    const count = options.count ?? Math.min(Math.max(Math.round(area / spacing ** 2), 1), 5000);
    const radius = Math.min(
      design.length(options.radius ?? fill * Math.min(spacing, 2 * inradius) / 2),
      0.9 * inradius,
    );
    const row = count > 1 && spacing > 1.3 * inradius ? rowOf(design, region, spacing, options.count) : null;
    const depth = row && design.measure(dist(boundary()));
    const margin = Math.min(Math.max(1.3 * radius, 0.4 * spacing), (radius + inradius) / 2);
    const seeds = row?.filter((point) => depth!.at(point) > 1.05 * radius) ??
      (count === 1 ? centre() : poisson({ count, margin, relax: 4 }));
    return design.contour(dist(seeds), { at: radius, tag: ["dot", "ground"] });
  },
});
