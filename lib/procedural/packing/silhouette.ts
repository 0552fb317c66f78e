// A drawing as packing sees it: the outline of its ink, about its middle and at size 1.
import { DecoSurfError } from "../../base/errors.ts";
import { combine } from "../../drawing/booleans.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { flatten } from "../../drawing/flatten.ts";
import {
  type Affine,
  areaOf,
  boundsOf,
  distance,
  longerSide,
  mapPoint,
  type Point,
  type Ring,
} from "../../drawing/plane.ts";
import { divided, isInside, isOwnImage } from "../layout/plane.ts";

/** The outline is followed to within this share of the size. */
const ROUGHNESS = 1 / 400;
/** So the cut may stray from it by this share, with its own flattening and snapping. */
export const SLACK = 2 * ROUGHNESS;
/** A hole with less area than this has no room for another drawing, and counts as ink. */
const LEAST_HOLE = 0.01;

/** So many directions are told apart round a point. */
export const RAYS = 60;

/** The ray nearest a direction. Its arctangent is a parabola's, which is quick and within a quarter of a degree. */
export function rayOf(x: number, y: number): number {
  const wide = Math.abs(x);
  const high = Math.abs(y);
  const slope = Math.min(wide, high) / Math.max(wide, high) || 0;
  const eighth = slope * (0.125 + 0.04345 * (1 - slope));
  const quarter = high > wide ? 0.25 - eighth : eighth;
  const half = x < 0 ? 0.5 - quarter : quarter;
  return ((y < 0 ? 1 - half : half) * RAYS + 0.5 | 0) % RAYS;
}

/** The shortest links that join some rings into one. */
function linksOf(rings: readonly Ring[]): [Point, Point][] {
  return rings.slice(1).map(([start], k) => {
    const earlier = rings.slice(0, k + 1).flat();
    return [start, earlier.reduce((a, b) => distance(b, start) < distance(a, start) ? b : a)];
  });
}

export class Silhouette {
  /** From the drawing's coordinates to those of the rings. */
  readonly centred: Affine;
  readonly rings: Ring[];
  /** The rings' sides, and links between separate parts, so that no part can come to lie within another figure. */
  readonly sides: [Point, Point][];
  /** How far the ink reaches from the origin on each ray. */
  readonly reaches = new Float64Array(RAYS);
  readonly area: number;
  /** Whether it is the same to its left and right, and so can stand on a mirror. */
  readonly isSymmetric: boolean;

  constructor(readonly drawing: Drawing) {
    const size = longerSide(drawing.box);
    const pieces = flatten(drawing, ROUGHNESS * size);
    const polygons = pieces.length > 1
      ? combine("union", pieces.flatMap(({ polygon }) => polygon))
      : pieces.map(({ polygon }) => polygon);
    if (polygons.length === 0) throw new DecoSurfError("packing: a drawing has no ink. Leave it out.");
    const [left, bottom, right, top] = boundsOf(polygons.flat());
    this.centred = [1 / size, 0, 0, 1 / size, -(left + right) / 2 / size, -(bottom + top) / 2 / size];
    const centre = (ring: Ring): Ring => ring.map((p) => mapPoint(this.centred, p));
    const outlines = polygons.map(([outline]) => centre(outline));
    const holes = polygons.flatMap((polygon) => polygon.slice(1)).map(centre)
      .filter((hole) => -areaOf([hole]) > LEAST_HOLE);
    // What lies in a hole that counts as ink is covered already.
    const isBare = (ring: Ring): boolean =>
      outlines.filter((other) => other !== ring && isInside(ring[0], [other])).length ===
        holes.filter((hole) => isInside(ring[0], [hole])).length;
    const parts = outlines.filter(isBare);
    this.rings = [...parts, ...holes];
    this.isSymmetric = isOwnImage(this.rings, [-1, 0, 0, 1, 0, 0], 0.01);
    this.area = areaOf(this.rings);
    this.sides = [
      ...this.rings.flatMap((ring) => ring.map((p, k): [Point, Point] => [p, ring.at(k - 1)!])),
      ...linksOf(parts),
    ];
    for (const [x, y] of this.sides.flatMap((side) => divided(side, 0.01))) {
      this.reaches[rayOf(x, y)] = Math.max(this.reaches[rayOf(x, y)], Math.hypot(x, y));
    }
  }
}
