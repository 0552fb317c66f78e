import { dist } from "../../pattern/language/fields.ts";
import { boundary, centre, type Seeds } from "../../pattern/language/seeds.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/region.ts";
import { cells } from "./cells.ts";
import { type Course, courseOf } from "./course.ts";
import { circleRound, clearOf, nearest, spacedAlong, stepsOn } from "./rows.ts";

/** The options of {@link petals}. */
export interface PetalsOptions {
  /** How many petals. By default 8 in a rosette, and as many as `aspect` gives along a band. */
  count?: number;
  /** Along a band, a petal's length over its width; 1.6 by default. */
  aspect?: number;
  /** How many petals lie within each other; 1 by default. */
  layers?: number;
  /** Along a band, makes the petals grow from its other side. */
  flip?: boolean;
}

/** A petal's width as a share of its place. Petals that just touched would leave hairlines between them. */
const FULLNESS = 0.86;
/** The radii of a rosette and of its heart, in inradii. */
const ROSETTE = 0.9, HEART = 0.22;

/**
 * Cuts the ovals on which dist(foci) + k · dist(base) = `level`. They are ellipses if the base is straight, and drops
 * that point at it if it is small. At a focus the sum is `least`.
 */
function cutOvals(
  design: Pattern,
  { foci, base, k, least, level, layers }:
    & { foci: Seeds; base: Seeds }
    & Record<"k" | "least" | "level" | "layers", number>,
): Pattern {
  const at = Array.from({ length: layers }, (_, i) => level - (level - least) * 0.8 * (layers - 1 - i) / layers);
  const tag = [...at.map((_, i) => i === layers - 1 ? "petal" : "vein"), "ground"];
  return design.contour(dist(foci).plus(dist(base).times(k)), { at, tag, minSize: 0.5 * (level - least) });
}

function rosette(design: Pattern, region: Region, { count = 8, layers = 1 }: PetalsOptions): Pattern {
  const { id, inradius } = region, [middle] = design.locate(centre()), heart = HEART * inradius;
  // A drop that starts at the centre spans the angle 2·acos(k) there, and narrows from there on.
  const k = Math.cos(Math.min(1.45 * Math.PI / count, 1.2)), reach = ROSETTE * inradius * (1 + k) / 2;
  const ring = circleRound(design, middle, reach);
  if (!ring) return design;
  const around = design.contour(dist(middle), { at: heart, tag: ["heart", "ground"] }).select("ground");
  if (around.selection.length !== 1) return design;
  const foci = spacedAlong(ring, count), base = boundary({ near: middle });
  const least = k * (reach - heart), level = 0.995 * reach - k * heart;
  const blossom = cutOvals(around, { foci, base, k, least, level, layers });
  // The drops overlap near the heart. The bisectors of their foci part them again.
  const circle = around.selection[0].loops.at(-1)!.points, stems = foci.map((focus) => nearest(circle, focus));
  const seams = (part: Pattern): Pattern =>
    part.select({ largest: true }).voronoi(stems, { tag: "petal", minSize: 0.5 * heart });
  return blossom.within("petal", seams).find(id).leaves();
}

function frieze(design: Pattern, course: Course, { count, aspect = 1.6, layers = 1, flip }: PetalsOptions): Pattern {
  const base = flip ? course.to : course.from, length = 0.82 * course.width;
  const eccentricity = (width: number): number => Math.sqrt(1 - Math.min(FULLNESS * width / 2 / length, 0.9) ** 2);
  // Petals must fit side by side where they stand, and also further up, where a cone has narrowed.
  const girth = Math.min(
    course.length,
    ...design.isolines(dist(base), { at: 0.1 * length }).slice(0, 1).map((line) => line.length),
  );
  const spacing = count ? girth / count : Math.min(length / aspect, girth / 4), k = eccentricity(spacing);
  const lines = design.isolines(dist(base), { at: k * length });
  const total = lines.reduce((sum, line) => sum + line.length, 0);
  const points = lines.flatMap((line) => spacedAlong(line, stepsOn(line, spacing * total / girth)));
  const foci = clearOf(course, points, 0.5 * (1 - k) * length);
  return foci.length ? cutOvals(design, { foci, base, k, least: k * k * length, level: length, layers }) : design;
}

/**
 * Petals: a rosette in a round region, a row that grows from one side of a band, and a rosette in each of a dozen cells
 * elsewhere. Tags: "petal", "vein" for the layers inside one, "heart" and "ground".
 */
export const petals: Macro<MacroOptions<PetalsOptions>> = macro<PetalsOptions>({
  name: "petals",
  options: { count: "count", aspect: "ratio", layers: "count", flip: "flag" },
  tags: ["petal", "vein", "heart", "ground"],
  run(design, options, region) {
    const course = courseOf(design, region);
    if (course.isBand) return frieze(design, course, options);
    if (course.loops.length === 1) return rosette(design, region, options);
    return design.apply(cells({ count: 12 })).each((cell, piece) => rosette(cell, piece, options));
  },
});
