import { appendTo } from "../../base/maps.ts";
import { add, clamp, distance, dot, mix, unit } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { valueAt } from "../../mesh/point.ts";
import { type Drawings, drawingsOf } from "../../pattern/arguments/drawings.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { intricacy } from "../../pattern/fields/qualities.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { TOO_CURVED } from "../../pattern/placements/options.ts";
import type { Region } from "../../pattern/regions/region.ts";
import { pathOf } from "../../pattern/seeds/path.ts";
import { withRadius } from "../../pattern/seeds/with_radius.ts";
import { Group } from "../../symmetry/group.ts";
import { type Candidate, clearingsOf, type Disc, type Place, type Terrain } from "./clearings.ts";
import { spacedAlong } from "./rows.ts";
import { foldsOf, inspect, samplesOf } from "./samples.ts";
import { isSymmetric, reachOf } from "./stamping.ts";

/** The options of {@link emblems}. */
export interface EmblemsOptions {
  /** What goes in the roomiest places; "palmette" by default. Those of a list take turns. */
  drawing?: Drawings;
  /** What goes where there is under half the room of the largest. By default the same; `[]` for nothing. */
  filler?: Drawings;
  /** The width of the largest. By default as large as fits. */
  largest?: Length;
  /** The width of the smallest. By default a quarter of the largest. */
  smallest?: Length;
  /** The most that there are, not counting the repeats of a symmetry; 200 by default. */
  count?: number;
  /** How much of its place each takes; 0.88 by default. */
  fill?: number;
  /** A piece smaller than a square of this side stays joined to its neighbour. */
  minSize?: Length;
}

const FEWEST_SAMPLES = 400;
const MOST_SAMPLES = 3000;
/** A place gets a filler if it is smaller than this share of the largest. */
const MINOR = 0.55;
/** A place is finely modelled if it has this intricacy, and so much more than its region's mean. */
const FINE = 0.8;
const FINER = 0.3;
const SHRINKING = [1, 0.75, 0.5];

/** Places on a mirror, from those that are within a distance of it. */
function onSeam(places: readonly Place[], group: Group, elements: readonly number[], near: number): Place[] {
  return elements.filter((element) => group.reflects(element)).flatMap((element) =>
    places.filter(({ position }) => distance(group.position(element, position), position) < near).map((place) => ({
      position: mix(place.position, group.position(element, place.position), 0.5),
      normal: unit(add(place.normal, group.direction(element, place.normal))),
    }))
  );
}

function terrainOf(design: Pattern, { area, loops, intricacy: usual }: Region, smallest: number): Terrain {
  const count = clamp(5 * area / smallest ** 2, FEWEST_SAMPLES, MOST_SAMPLES);
  const step = Math.sqrt(area / count);
  const { samples, fine, folds, own, elements } = inspect(design, "emblems", (work) => {
    const samples = samplesOf(work, count);
    const { values } = work.evaluate(intricacy());
    const fine = samples.filter(({ point }) => valueAt(work.plain, values, point) > Math.max(FINE, usual + FINER));
    const wedge = work.seam?.wedge;
    const own = wedge ? samples.filter(({ position }) => wedge.depthOf(work.fromModel(position)) > 0) : samples;
    return { samples, fine, folds: foldsOf(work, MOST_SAMPLES), own, elements: wedge?.elements ?? [] };
  });
  const border = loops.flatMap(({ points, length }) => spacedAlong(pathOf(points, true), Math.ceil(length / step)));
  const obstacles = [...border, ...folds, ...fine.map(({ position }) => position)];
  const { up, activeSymmetry } = design;
  const group = new Group(activeSymmetry ?? { centre: [0, 0, 0], axis: up });
  // What faces down is seldom seen, and a motif on the seam looks the most deliberate.
  const favoured = ({ position, normal }: Place, factor: number): Candidate => ({
    position,
    normal,
    favour: factor * (1 + 0.5 * Math.min(dot(normal, up), 0)),
  });
  const candidates = [
    ...own.map((place) => favoured(place, 1)),
    ...onSeam(own, group, elements, 2 * step).map((place) => favoured(place, 1.1)),
  ];
  const imagesOf = (disc: Disc): Disc[] =>
    elements.map((element) => ({
      position: group.position(element, disc.position),
      normal: group.direction(element, disc.normal),
      radius: disc.radius,
    })).filter(({ position }) => distance(position, disc.position) > 1e-3 * step);
  return { samples, candidates, obstacles, imagesOf, repeats: Math.max(elements.length, 1) };
}

/** Stamps a drawing in some discs. If the surface tears one, as at a thin edge, they are made smaller or left out. */
function stamped(design: Pattern, drawing: Drawing, discs: readonly Disc[], fill: number, minSize?: Length): Pattern {
  const grounds = design.find(discs.map(({ position }) => design.find({ near: position }).selection[0].id));
  const reach = reachOf(drawing);
  for (const share of SHRINKING) {
    const at = discs.map(({ position, radius }) => withRadius(position, share * fill * radius / reach));
    const result = grounds.stamp(drawing, { at, minSize });
    if (!result.note?.includes(TOO_CURVED)) return result;
  }
  return design;
}

/**
 * Upright motifs in the broadest places of a region, each whole and as large as its place, with smaller ones between.
 * They keep off borders, sharp bends and fine carving. Tags: "figure", "ground".
 *
 * ```ts
 * import { emblems, shapes } from "@decosurf/decosurf";
 *
 * shapes.egg({ triangles: 2000 }).paint("porcelain").apply(emblems({ drawing: "tulip", filler: "blossom", count: 8 }));
 * ```
 */
export const emblems: Macro<MacroOptions<EmblemsOptions>> = macro<EmblemsOptions>({
  name: "emblems",
  options: {
    drawing: "drawings",
    filler: "drawings",
    largest: "length",
    smallest: "length",
    count: "count",
    fill: "share",
    minSize: "length",
  },
  tags: ["figure", "ground"],
  run(design, options, region) {
    const { drawing = "palmette", filler = drawing, count = 200, fill = 0.88, minSize } = options;
    // A stamp with no radius would take its default size.
    if (fill === 0) return design;
    const largest = options.largest ? design.length(options.largest) / 2 : region.inradius;
    const smallest = Math.min(options.smallest ? design.length(options.smallest) / 2 : largest / 4, largest);
    const terrain = terrainOf(design, region, smallest);
    const found = clearingsOf(terrain, smallest, largest, count);
    const widest = Math.max(...found.map(({ radius }) => radius));
    const places = new Map<Drawing, Disc[]>();
    const turns = [0, 0];
    for (const disc of found) {
      const rank = +(disc.radius < Math.max(MINOR * widest, options.filler ? 1.5 * smallest : 0));
      const ranked = drawingsOf(rank ? filler : drawing);
      // The mirror would give an animal two heads.
      const isOnSeam = 1 + terrain.imagesOf(disc).length < terrain.repeats;
      const symmetric = ranked.filter(isSymmetric);
      const whole = symmetric.length > 0 ? symmetric : drawingsOf(filler).filter(isSymmetric);
      const choices = isOnSeam && ranked.length > 0 ? whole : ranked;
      const chosen = choices[isOnSeam ? 0 : turns[rank]++ % choices.length];
      if (chosen) appendTo(places, chosen, disc);
    }
    const result = [...places].reduce(
      (before, [chosen, discs]) => stamped(before, chosen, discs, fill, minSize),
      design,
    );
    return result.find(region.id).leaves();
  },
});
