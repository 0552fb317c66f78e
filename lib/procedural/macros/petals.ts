import { clamp, mix, type Vec3 } from "../../base/vector.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import type { Path } from "../../pattern/seeds/path.ts";
import type { Seeds } from "../../pattern/seeds/seed.ts";
import { cells } from "./cells.ts";
import { type Course, courseOf, even, MOST_BY_DEFAULT } from "./course.ts";
import { limited, patches } from "./estimates.ts";
import { circleRound, clearOf, nearestOn, spacedAlong } from "./rows.ts";

/** The options of {@link petals}. */
export interface PetalsOptions {
  /** How many petals. By default 8 in a rosette, and as many as `aspect` gives along a band. */
  count?: number;
  /** Along a band, a petal's length over its width; 2 by default. */
  aspect?: number;
  /** Along a band, a petal's width over that of its place; 1.5 by default. Above 1, petals meet along a seam. */
  fill?: number;
  /** How many petals lie within each other; 1 by default. */
  layers?: number;
  /** Along a band, makes the petals grow from its other side. */
  flip?: boolean;
}

/** The radius of a rosette, in inradii. */
const ROSETTE = 0.9;
/** The radius of its heart. */
const HEART = 0.24;
/** Where a petal is widest, as a share of its length. */
const WAIST = 0.6;
/** Beyond these, petals and their veins would be narrower than the triangles that draw them. */
const MOST_IN_A_ROSETTE = 500;
const MOST_LAYERS = 200;

/**
 * The ovals on which dist(foci) + k · dist(base) = `level`. They are ellipses if the base is straight, and drops that
 * point at it if it is small.
 */
interface Ovals {
  foci: Vec3[];
  /** For each, a position near where it is widest. */
  waists: Vec3[];
  base: Seeds;
  k: number;
  level: number;
  /** How far their tips are from the base. */
  length: number;
  /** The size of triangle that draws them cleanly. */
  edge: number;
}

/** Cuts the ovals, and parts those that overlap. Selects the petals. */
function cutPetals(design: Pattern, { foci, waists, base, k, level, length, edge }: Ovals, overlap: boolean): Pattern {
  const how = { minSize: 2 * edge, refine: false };
  const cut = design.refine({ edge: 4 * edge }).contour(dist(foci).plus(dist(base).times(k)), {
    at: level,
    tag: ["petal", "ground"],
    minSize: 2 * edge,
  });
  // A focus lies close to its tip, so the seams are drawn between points further down, well inside the petals.
  const waist = overlap ? design.isolines(dist(base), { at: WAIST * length }) : [];
  const joined = cut.select({ tag: "petal" });
  if (waist.length === 0 || joined.selection.length === 0) return joined;
  const depth = joined.measure(dist(boundary()));
  const middles = waists.map((near) => nearestOn(waist, near)).filter((point) => depth.at(point) > 0);
  return joined.voronoi(middles, { tag: "petal", ...how }).find(joined.selection).leaves();
}

/** Draws smaller petals inside the selected ones. */
function veined(petals: Pattern, layers = 1): Pattern {
  if (layers === 1) return petals;
  return petals.each((petal, { inradius }) => {
    const at = Array.from({ length: layers - 1 }, (_, i) => inradius * (i + 1) / (layers + 0.3));
    return petal.contour(dist(boundary()), { at, tag: ["petal", ...at.map(() => "vein")], minSize: 0.3 * inradius });
  });
}

function rosette(design: Pattern, { id, inradius }: Region, { count = 8, layers }: PetalsOptions): Pattern {
  limited("petals", count, "petals in a rosette", MOST_IN_A_ROSETTE);
  // A drop that starts at the centre spans the angle 2·acos(k) there, and narrows from there on. The least
  // error in a distance would fray a very narrow one, so many petals are wide drops that overlap.
  const k = Math.cos(clamp(1.5 * Math.PI / count, 0.3, 1.2));
  const reach = ROSETTE * inradius * (1 + k) / 2;
  const [middle] = design.locate(centre());
  const heart = HEART * inradius;
  const ring = circleRound(design, middle, reach);
  if (!ring) return design;
  const around = design.contour(dist(middle), { at: heart, tag: ["heart", "ground"] }).select({ tag: "ground" });
  if (around.selection.length !== 1) return design;
  const foci = spacedAlong(ring, count);
  const edge = inradius / Math.max(Math.min(8 + count, 60), count / 1.5);
  const base = boundary({ near: middle });
  const length = ROSETTE * inradius - heart;
  const waists = foci.map((focus) => mix(middle, focus, (heart + WAIST * length) / reach));
  const ovals = { foci, waists, base, k, level: reach - k * heart, length, edge };
  return veined(cutPetals(around, ovals, true), layers).find(id).leaves();
}

function frieze(design: Pattern, { id }: Region, course: Course, options: PetalsOptions): Pattern {
  const { count, aspect = 2, fill = 1.5, layers, flip } = options;
  const base = flip ? course.to : course.from;
  const length = 0.84 * course.width;
  const spacing = count ? course.length / count : Math.min(length / aspect, course.length / 5);
  limited("petals", Math.round(course.length / spacing), "petals");
  const k = Math.sqrt(1 - Math.min(fill * spacing / 2 / length, 0.9) ** 2);
  const lines = design.isolines(dist(base), { at: k * length });
  const total = lines.reduce((sum, line) => sum + line.length, 0);
  const steps = (line: Path): number => line.length / total * course.length / spacing;
  const points = lines.flatMap((line) =>
    spacedAlong(
      line,
      count ? Math.round(steps(line)) : even(steps(line), 0, options.aspect ? Infinity : MOST_BY_DEFAULT),
    )
  );
  const foci = clearOf(course, points, 0.5 * (1 - k) * length);
  const edge = Math.max(spacing / 12, length / 100);
  if (foci.length === 0) return design;
  const ovals = { foci, waists: foci, base, k, level: length, length, edge };
  return veined(cutPetals(design, ovals, fill > 1), layers).find(id).leaves();
}

/**
 * Petals: a rosette in a round region, a row that grows from one side of a band, and a rosette in each of a dozen cells
 * elsewhere. Tags: "petal", "vein" for the layers inside one, "heart" and "ground".
 * @example shapes.disc({ triangles: 2000 }).apply(petals({ count: 8, layers: 2 }));
 */
export const petals: Macro<MacroOptions<PetalsOptions>> = macro<PetalsOptions>({
  name: "petals",
  options: { count: "count", aspect: "ratio", fill: "ratio", layers: "count", flip: "flag" },
  tags: ["petal", "vein", "heart", "ground"],
  estimate: (_, { count = 8, layers = 1 }) => patches(count * layers * Math.max(layers / 10, 1)),
  run(design, options, region) {
    limited("petals", options.layers ?? 1, "layers", MOST_LAYERS);
    const course = courseOf(design, region);
    if (course.isBand) return frieze(design, region, course, options);
    if (course.loops.length === 1) return rosette(design, region, options);
    return design.apply(cells({ count: 12 })).each((cell, piece) => rosette(cell, piece, options));
  },
});
