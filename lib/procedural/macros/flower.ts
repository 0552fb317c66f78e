import { blend, dist } from "../../pattern/language/fields.ts";
import { boundary, centre, poisson } from "../../pattern/language/seeds.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import { cells } from "./cells.ts";
import { rowOf, spacedAlong } from "./polka_dots.ts";

/** The options of {@link flower}. */
export interface FlowerOptions {
  /** How many petals. By default 6 in a round region, and as many as fit in a long one. */
  count?: number;
  /** How many lines run round the petals; 2 by default. */
  layers?: number;
}

/**
 * Flowing lines between points and the boundary: a blossom in a round region, a garland along a band, and a blossom in
 * each of a dozen cells on a closed surface. Tags: "petal", "halo" for the layers round them, "heart" and "ground".
 */
export const flower: Macro<MacroOptions<FlowerOptions>> = macro<FlowerOptions>({
  name: "flower",
  options: { count: "count", layers: "count" },
  tags: ["petal", "halo", "heart", "ground"],
  run(design, options, region) {
    if (region.perimeter === 0) return design.apply(cells({ count: 12 })).apply(flower(options));
    const { inradius, thinness } = region, { count, layers = 2 } = options, minSize = 0.1 * inradius;
    const levels = (first: number, last: number): number[] =>
      Array.from({ length: layers }, (_, i) => first + (last - first) * i / Math.max(layers - 1, 1));
    const tag = [...levels(0, 1).map((_, i) => i ? "halo" : "petal"), "ground"],
      [heart] = design.locate(centre()),
      middle = dist(heart);
    const [ring] = thinness < 2.2 ? design.isolines(middle, { at: 0.62 * inradius }) : [];
    if (!ring?.closed) {
      const petals = rowOf(design, region, 2.1 * inradius, count) ??
        poisson({ count: count ?? Math.min(Math.ceil(1.5 * thinness), 500), margin: 0.5 * inradius, relax: 3 });
      return design.contour(blend(petals, boundary()), { at: levels(0.42, 0.64), tag, minSize });
    }
    // The inscribed circle stands in for the boundary, so that all petals come out alike in a tile of any outline.
    const n = count ?? 6,
      fromPetals = dist(spacedAlong(ring, n)),
      toRim = middle.times(-1).plus(1.02 * inradius).max(0);
    const first = Math.min(0.4, 2.1 / n), at = levels(first, 0.66);
    return design.contour(fromPetals.over(fromPetals.plus(toRim)), { at, tag, minSize })
      .within(
        { near: heart },
        (piece) => piece.contour(dist(heart), { at: 0.17 * inradius, tag: ["heart", piece.selection[0].tag] }),
      )
      .find(region.id).leaves();
  },
});
