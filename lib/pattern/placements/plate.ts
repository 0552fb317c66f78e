// Plates: drawings at exact places in the log map round a point. The map is never relaxed, so whoever has laid them out
// in it knows where each line will come to lie.
import * as is from "../../base/check.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { type Affine, boundsOf, compose, inverse, mapPoint, type Ring, ringOf } from "../../drawing/plane.ts";
import { type FlatMap, longestSide, meetsWindow, partOf } from "../../geodesic/maps/flat_map.ts";
import { logMapOf } from "../../geodesic/maps/log_map.ts";
import { faceArea } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import type { Sheet } from "./sheet.ts";

/** One drawing on a {@link InlayPlate}. */
export interface InlayFigure {
  /** Its place in the list of drawings. */
  drawing: number;
  /** From the drawing's coordinates to the plate's, which are model units: [a, b, c, d, e, f] as in SVG. */
  transform: Affine;
  /** The tag of its pieces; "figure" by default. */
  tag?: string;
  /** Their index; 0 by default. */
  index?: number;
}

/** A plane that is laid on the surface by the log map, with its origin `at` a position and its y axis `toward` a direction. */
export interface InlayPlate {
  /** Its origin, which is the point of the surface nearest this position. */
  at: Vec3;
  /** Tells the two sides of a thin wall apart. */
  normal?: Vec3;
  /** The direction of its y axis. */
  toward: Vec3;
  /** How far it goes from its origin along both axes. By default a little further than its figures. */
  reach?: number;
  /** What is drawn on it. */
  figures: readonly InlayFigure[];
}

const isWhole = is.whole(0, Number.MAX_SAFE_INTEGER)[1];

const isReach = (reach: unknown): boolean => Number.isFinite(reach) && reach as number > 0;

function isFigure(figure: unknown): boolean {
  if (!is.isRecord(figure)) return false;
  const { drawing, transform, tag = "figure", index = 0, ...others } = figure;
  const isMap = Array.isArray(transform) && transform.length === 6 && Array.from(transform).every(Number.isFinite) &&
    inverse(transform as unknown as Affine)?.every(Number.isFinite);
  return !!isMap && isWhole(drawing) && isWhole(index) && is.WORD[1](tag) && Object.keys(others).length === 0;
}

export const PLATES: is.Rule = is.listOf(
  "plates such as { at: [0, 0, 1], toward: [0, 1, 0], figures: [{ drawing: 0, transform: [1, 0, 0, 1, 0, 0] }] }",
  (plate) =>
    is.isRecord(plate) && is.isPosition(plate.at) && is.isPosition(plate.normal ?? plate.at) &&
    is.isPosition(plate.toward) && plate.toward.some((part) => part !== 0) &&
    Array.isArray(plate.figures) && plate.figures.every(isFigure) && isReach(plate.reach ?? 1),
);

/** A face that is drawn out to more than this many times its length spans a tear in the map. */
const MOST_STRETCH = 2;
/** One that is left with less than this share of its area is in a fold. */
const LEAST_AREA = 0.3;
/** A sliver is flattened by an error that nobody could see, so it is allowed this share of its length's square. */
const SLIVER = 0.04;

/**
 * The log map without the faces that it tears or folds. Behind a tear, it depends on how far it `reach`es, since
 * that decides which way round a vertex is come to.
 */
export function plateMap(patch: Patch, point: SurfacePoint, up: Vec3, reach: number): FlatMap {
  const map = logMapOf(patch, point, up, 0, [-reach, -reach, reach, reach]);
  const { faces, places } = map;
  return partOf(map, (i) => {
    const ux = places[6 * i + 2] - places[6 * i], uy = places[6 * i + 3] - places[6 * i + 1];
    const vx = places[6 * i + 4] - places[6 * i], vy = places[6 * i + 5] - places[6 * i + 1];
    const square = longestSide(patch, faces[i]) ** 2;
    const drawn = Math.max(ux * ux + uy * uy, vx * vx + vy * vy, (ux - vx) ** 2 + (uy - vy) ** 2);
    const least = 2 * LEAST_AREA * faceArea(patch, faces[i]) - SLIVER * square;
    return drawn <= MOST_STRETCH ** 2 * square && ux * vy - uy * vx > least;
  });
}

export function reachOf({ figures, reach }: InlayPlate, drawings: readonly Drawing[]): number {
  const boxOf = ({ drawing, transform }: InlayFigure): Ring =>
    ringOf(drawings[drawing].box).map((p) => mapPoint(transform, p));
  return reach ?? 1.1 * Math.max(...boundsOf([[[0, 0]], ...figures.map(boxOf)]).map(Math.abs));
}

/** The part of a plate's map that lies under one figure. */
export function sheetUnder(map: FlatMap, { box }: Drawing, transform: Affine): Sheet {
  const [left, bottom, right, top] = box;
  const fromSquare = compose(transform, [right - left, 0, 0, top - bottom, left, bottom]);
  const [a, b, c, d, e, f] = inverse(fromSquare)!;
  const places = new Float64Array(map.places.length);
  for (let k = 0; k < places.length; k += 2) {
    places[k] = a * map.places[k] + c * map.places[k + 1] + e;
    places[k + 1] = b * map.places[k] + d * map.places[k + 1] + f;
  }
  const part = partOf(
    { faces: map.faces, places },
    (i) => meetsWindow(places, 6 * i, [-1e-6, -1e-6, 1.000001, 1.000001]),
  );
  const size = Math.max(Math.hypot(fromSquare[0], fromSquare[1]), Math.hypot(fromSquare[2], fromSquare[3]));
  return { faces: part.faces.slice(), places: part.places.slice(), grid: { columns: 1, rows: 1 }, size };
}
