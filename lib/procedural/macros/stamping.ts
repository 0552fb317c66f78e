// What the macros that stamp have in common.
import { cached } from "../../base/maps.ts";
import { clamp } from "../../base/vector.ts";
import { PointBudget } from "../../drawing/curves.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { ringsOf } from "../../drawing/flatten.ts";
import { distance, longerSide, type Point } from "../../drawing/plane.ts";
import { type Drawings, drawingsOf } from "../../pattern/arguments/drawings.ts";
import type { Region } from "../../pattern/regions/region.ts";

/** The drawing that a region takes of a list, by its index. */
export function drawingFor({ index }: Region, given: Drawings): Drawing | undefined {
  const drawings = drawingsOf(given);
  return drawings[index % drawings.length];
}

/** The sides of a drawing are compared in so many directions, and may differ by this share of it. */
const WAYS = 12;
const LOPSIDED = 0.03;

const outlines = new WeakMap<Drawing, Point[]>();
const symmetries = new WeakMap<Drawing, boolean>();

/** Points on a drawing's outlines, from the middle of its box and in halves of its longer side. */
function pointsOf(drawing: Drawing): Point[] {
  if (!outlines.has(drawing)) {
    const [left, bottom, right, top] = drawing.box;
    const half = longerSide(drawing.box) / 2;
    const points = drawing.layers.flatMap((layer) => ringsOf(layer, half / 100, new PointBudget()).flat());
    const centred = ([x, y]: Point): Point => [
      (clamp(x, left, right) - (left + right) / 2) / half,
      (clamp(y, bottom, top) - (bottom + top) / 2) / half,
    ];
    outlines.set(drawing, points.map(centred));
  }
  return outlines.get(drawing)!;
}

/** The radius of a drawing's ink round the middle of its box, in halves of its longer side. */
export function reachOf(drawing: Drawing): number {
  return pointsOf(drawing).reduce((most, point) => Math.max(most, distance(point, [0, 0])), 0.1);
}

/** Whether a drawing's ink reaches as far to its left as to its right, at any slant. */
export function isSymmetric(drawing: Drawing): boolean {
  return cached(symmetries, drawing, () => sidesAgree(pointsOf(drawing)));
}

function sidesAgree(points: readonly Point[]): boolean {
  const extent = (dx: number, dy: number): number => {
    let most = 0;
    for (const point of points) most = Math.max(most, point[0] * dx + point[1] * dy);
    return most;
  };
  return Array.from({ length: WAYS }, (_, k) => Math.PI * (k + 0.5) / WAYS).every((angle) =>
    Math.abs(extent(Math.sin(angle), Math.cos(angle)) - extent(-Math.sin(angle), Math.cos(angle))) < LOPSIDED
  );
}
