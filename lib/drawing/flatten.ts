// A drawing as it is seen: polygons side by side, with nothing hidden beneath them.
import { formatHex, interpolate } from "../base/culori.ts";
import { checkInterrupt } from "../base/interrupt.ts";
import { combineOnGrid, Grid } from "./booleans.ts";
import { conform } from "./conform.ts";
import { PointBudget, subpathsOf } from "./curves.ts";
import { BOX, type Drawing, type Layer, type Outline } from "./drawing.ts";
import {
  between,
  boundsOf,
  type Box,
  boxesMeet,
  IDENTITY,
  longerSide,
  mapPoint,
  type Polygon,
  type Ring,
  ringOf,
  stretchOf,
} from "./plane.ts";
import { strokeRings } from "./stroke.ts";

/** A connected part of a drawing that has one colour. */
export interface Piece {
  polygon: Polygon;
  /** The layer that it shows. Opaque layers of one colour that follow each other count as the first of them. */
  layer: number;
  color?: string;
}

/** What is left of a layer, on the grid. */
interface Area {
  rings: Ring[];
  layer: number;
  color?: string;
}

/** The rings of an outline in the drawing's coordinates, unclipped. They may cross. */
export function ringsOf(
  { path, stroke, transform = IDENTITY }: Outline,
  tolerance: number,
  budget: PointBudget,
): Ring[] {
  const fineness = { tolerance: tolerance / stretchOf(transform), reach: (stroke?.width ?? 0) / 2, budget };
  // A stroke's edge errs by the sum of what the path's chords do and what their turning does.
  if (stroke) fineness.tolerance /= 2;
  const subpaths = subpathsOf(path, fineness);
  const rings = stroke
    ? strokeRings(subpaths, stroke, fineness)
    : subpaths.map(({ start, chords }) => [start, ...chords.map(({ to }) => to)]);
  return rings.map((ring) => ring.map((p) => mapPoint(transform, p)));
}

/** The bounds of some outlines, unclipped, if they have both width and height. */
export function inkBounds(outlines: readonly Outline[]): Box | undefined {
  const boundsAt = (tolerance: number): Box =>
    boundsOf(
      outlines.map((outline) => ringOf(boundsOf(ringsOf(outline, tolerance, new PointBudget())))).filter(([[left]]) =>
        left < Infinity
      ),
    );
  const rough = longerSide(boundsAt(Number.MAX_VALUE));
  const box = boundsAt(rough > 0 ? rough / 1e6 : 1e-3);
  return BOX[1](box) ? box : undefined;
}

/** A ring cut off at a box, by Sutherland and Hodgman's method, which keeps the winding numbers inside. */
function cropped(ring: Ring, box: Box): Ring {
  const bounds = boundsOf([ring]);
  return box.reduce((points, limit, side) => {
    if (side < 2 ? bounds[side] >= limit : bounds[side] <= limit) return points;
    const inside = points.map((p) => (p[side % 2] - limit) * (side < 2 ? 1 : -1));
    return points.flatMap((p, i) => {
      const j = (i + 1) % points.length;
      const kept = inside[i] >= 0 ? [p] : [];
      if (inside[i] >= 0 === inside[j] >= 0) return kept;
      return [...kept, between(p, points[j], inside[i] / (inside[i] - inside[j]))];
    });
  }, ring);
}

/** The whole area of each layer within the box, with runs of one colour united. */
function layerAreas({ box, layers, clips = [] }: Drawing, grid: Grid, tolerance: number): Area[] {
  const budget = new PointBudget();
  const margin = longerSide(box) / 16;
  const near: Box = [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
  const frame = [ringOf([0, 0, grid.columns, grid.rows])];
  const clipAreas: Ring[][] = [];
  const filled = (outline: Outline): Ring[] => {
    checkInterrupt();
    const rings = ringsOf(outline, tolerance, budget).map((ring) => cropped(ring, near).map((p) => grid.enter(p)));
    let area = combineOnGrid("intersection", rings, frame, outline.evenOdd && !outline.stroke);
    for (const clip of outline.clips ?? []) area = combineOnGrid("intersection", area, clipAreas[clip]);
    return area;
  };
  const united = (outlines: readonly Outline[]): Ring[] =>
    outlines.length === 1 ? filled(outlines[0]) : combineOnGrid("union", outlines.flatMap(filled), []);
  for (const clip of clips) clipAreas.push(united(clip));
  const continues = (a: Layer, b: Layer): boolean => a.color === b.color && isOpaque(a) && isOpaque(b);
  const starts = [...layers.keys()].filter((k) => k === 0 || !continues(layers[k - 1], layers[k]));
  return starts.map((layer, k) => ({
    rings: united(layers.slice(layer, starts[k + 1])),
    layer,
    color: layers[layer].color,
  }));
}

function isOpaque({ opacity = 1 }: Layer): boolean {
  return opacity === 1;
}

/** Takes from each area what later ones hide. */
function uncovered(areas: Area[], layers: readonly Layer[]): Area[] {
  const hides = (upper: Layer, lower: Layer): boolean =>
    isOpaque(upper) || upper.group !== undefined && upper.group === lower.group;
  const covers = areas.flatMap(({ rings, layer }) => rings.map((ring) => ({ ring, layer, box: boundsOf([ring]) })));
  return areas.map((area) => {
    checkInterrupt();
    const box = boundsOf(area.rings);
    const over = covers.filter((cover) =>
      cover.layer > area.layer && boxesMeet(box, cover.box) && hides(layers[cover.layer], layers[area.layer])
    );
    if (over.length === 0) return area;
    return { ...area, rings: combineOnGrid("difference", area.rings, over.map(({ ring }) => ring)) };
  });
}

/** Lays a translucent area over others, and so divides both. */
function glazed(beneath: Area[], glaze: Area, opacity: number): Area[] {
  const box = boundsOf(glaze.rings);
  const mixed = (rings: Ring[], under = "#ffffff"): Area => {
    const color = glaze.color && formatHex(interpolate([under, glaze.color])(opacity));
    return { rings, layer: glaze.layer, color };
  };
  const touched = new Set(beneath.filter(({ rings }) => boxesMeet(box, boundsOf(rings))));
  return [
    ...beneath.flatMap((area) =>
      !touched.has(area) ? [area] : [
        { ...area, rings: combineOnGrid("difference", area.rings, glaze.rings) },
        mixed(combineOnGrid("intersection", area.rings, glaze.rings), area.color),
      ]
    ),
    mixed(combineOnGrid("difference", glaze.rings, [...touched].flatMap(({ rings }) => rings))),
  ].filter(({ rings }) => rings.length > 0);
}

/**
 * What shows of a drawing within its box, as polygons that do not overlap, in the order of their layers. No edge is
 * further than `tolerance`, in the drawing's units, from the curve that it stands for, and corners are kept.
 * Rings are simple, and neighbours have the same points along their border.
 */
export function flatten(drawing: Drawing, tolerance: number = longerSide(drawing.box) / 5000): Piece[] {
  const grid = new Grid(drawing.box);
  let areas: Area[] = [];
  for (const area of uncovered(layerAreas(drawing, grid, tolerance), drawing.layers)) {
    const { opacity = 1 } = drawing.layers[area.layer];
    if (opacity === 1) areas.push(area);
    else if (opacity > 0) areas = glazed(areas, area, opacity);
  }
  areas.sort((a, b) => a.layer - b.layer);
  const polygons = conform(areas.map(({ rings }) => rings), grid);
  return areas.flatMap(({ layer, color }, k) =>
    polygons[k].map((polygon) => ({ polygon: polygon.map((ring) => ring.map((p) => grid.leave(p))), layer, color }))
  );
}
