// Artwork centred on points, by the log map round each.
import { cached } from "../../base/maps.ts";
import { add, cross, dot, scale, subtract, type Vec3, vectorAt } from "../../base/vector.ts";
import {
  type FlatMap,
  isKnotted,
  longestSide,
  meetsWindow,
  partOf,
  rimOf,
  soundPart,
  spoiltIn,
  strainOf,
  type Window,
} from "../../geodesic/maps/flat_map.ts";
import { logMapOf, normalAt, relaxLogMap, tangentToward } from "../../geodesic/maps/log_map.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import { vectorOf } from "../arguments/locator.ts";
import { isField, isFlow } from "../arguments/signature.ts";
import type { FieldData } from "../fields/field.ts";
import { type Dot, isPoint } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { upOf } from "./front.ts";
import { type Placed, type Pose, type Request, sizeOf } from "./options.ts";
import { type Grid, rescale, type Sheet } from "./sheet.ts";

/** Where a map is out by this share of the stamp within one face, so many edges must span the stamp. */
const SLIP = 0.015;
const EDGES_ACROSS = 12;
/** And so many where it may have to end, so that the end is not ragged. */
const EDGES_AT_TEARS = 60;
/** The most that the sides of the faces in such a tear add up to, in sizes of the stamp. */
const LONGEST_TEAR = 4;
/** Beyond this squeeze a figure is no longer itself, and beyond the lesser a more rigid map is sought. */
const MOST_SQUEEZE = 3;
const FAIR_SQUEEZE = 2;

function pointsFor(work: Workspace, { at }: Request["options"]): Dot[] {
  const sites = work.sites(at!);
  if (sites.every(isPoint)) return sites;
  throw work.error("at takes points, not lines. Use along for a line, or along(line, 12) for points on it.");
}

/** The direction in which some values rise at a point, over the faces round it. */
function uphill(patch: Patch, values: Float64Array, { face, weights }: SurfacePoint): Vec3 {
  const { corners, positions } = patch;
  const round = weights.flatMap((weight, k) =>
    patch.fan(corners[3 * face + k]).map((first) => {
      const normal = areaVector(patch, faceOf(first));
      const parts = [first, next(first), previous(first)].map((h) => {
        const opposite = subtract(vectorAt(positions, corners[previous(h)]), vectorAt(positions, corners[next(h)]));
        return scale(cross(normal, opposite), values[corners[h]]);
      });
      return scale(parts.reduce(add), weight / Math.sqrt(dot(normal, normal)));
    })
  );
  return round.filter((part) => part.every(Number.isFinite)).reduce(add, [0, 0, 0]);
}

function posesOf(work: Workspace, points: readonly Dot[], request: Request): Pose[] {
  const { plain } = work;
  const evaluated = new Map<string, Float64Array>();
  const valuesOf = (field: FieldData): Float64Array => {
    const key = work.context.keyOf(field);
    return cached(evaluated, key, () => work.evaluate(field).values);
  };
  return points.map((point, number) => {
    const { size, turn = 0, toward = upOf(work) } = request.optionsAt?.(number) ?? request.options;
    const usual = (): number => Math.min(0.6 * Math.sqrt(plain.area / points.length), 0.25 * work.diagonal);
    const given = isField(size) ? valueAt(plain, valuesOf(size), point) : size && sizeOf(work, size);
    const direction = isFlow(toward)
      ? work.flow(toward).at(point)
      : isField(toward)
      ? uphill(plain, valuesOf(toward), point)
      : vectorOf(toward);
    const up = tangentToward(direction.some((part) => part !== 0) ? direction : [0, 1, 0], normalAt(plain, point));
    const pose = {
      size: given ?? (2 * (point.radius ?? 0) || usual()),
      up: work.seam?.upright(point, up) ?? up,
      turn: (isField(turn) ? valueAt(plain, valuesOf(turn), point) : turn) % 360,
    };
    if (pose.size > 0 && pose.size < Infinity && Number.isFinite(pose.turn)) {
      return { ...pose, size: sizeOf(work, pose.size) };
    }
    const found = Number.isFinite(pose.turn) ? `size is ${pose.size}` : "turn has no value";
    const where = work.where(work.toModel(positionOf(plain, point)));
    throw work.error(`the ${found} ${where}. Keep a field within bounds, as with field.max("1%").min("20%").`);
  });
}

/** One stamp's frame in the plane of its log map. */
class Frame {
  readonly width: number;
  readonly height: number;

  constructor(readonly pose: Pose, aspect: number, readonly grid: Grid) {
    this.width = grid.columns * pose.size * Math.min(aspect, 1);
    this.height = grid.rows * pose.size / Math.max(aspect, 1);
  }

  /** The frame with a margin, which is a share of its size. */
  window(margin: number): Window {
    const [x, y] = [this.width, this.height].map((side) => side / 2 + margin * this.pose.size);
    return [-x, -y, x, y];
  }

  rolled(patch: Patch, point: SurfacePoint, margin: number): FlatMap {
    return logMapOf(patch, point, this.pose.up, this.pose.turn * Math.PI / 180, this.window(margin));
  }

  within(map: FlatMap): FlatMap {
    const window = this.window(1e-6);
    return partOf(map, (i) => meetsWindow(map.places, 6 * i, window));
  }

  /** Whether a map covers the frame as far as the patch goes, and squeezes no face by more than `most`. */
  isFilledBy(patch: Patch, map: FlatMap, most: number): boolean {
    const window = this.window(0);
    const { places } = map;
    const isOutside = (corner: number): boolean => {
      const ends = [corner, next(corner), corner].flatMap((end) => [places[2 * end], places[2 * end + 1]]);
      return !meetsWindow(ends, 0, window);
    };
    return spoiltIn(patch, map, most).size === 0 && rimOf(patch, map).every(isOutside);
  }

  /** A more rigid map that fills the frame, if there is one. A wider margin lets it draw on more of the surface. */
  relaxed(patch: Patch, point: SurfacePoint): FlatMap | undefined {
    for (const margin of [0.05, 0.3]) {
      const wider = this.rolled(patch, point, margin);
      if (isKnotted(patch, wider)) break;
      relaxLogMap(patch, wider, point);
      const map = this.within(wider);
      if (this.isFilledBy(patch, map, MOST_SQUEEZE)) return map;
    }
    return undefined;
  }

  /** The log map where that serves, or else a more rigid map where that does, or else the log map's sound part. */
  sheet(patch: Patch, point: SurfacePoint, rolled: FlatMap): Sheet {
    const { grid } = this;
    const isFair = spoiltIn(patch, rolled, FAIR_SQUEEZE).size === 0;
    const map = isFair ? rolled : this.relaxed(patch, point) ?? soundPart(patch, rolled, MOST_SQUEEZE);
    rescale(map, this.window(0), [this.width / grid.columns, this.height / grid.rows]);
    return { ...map, grid, size: this.pose.size };
  }
}

/** Notes the edge lengths that a map needs. A face on which it is true needs none, however large it is. */
function noteCoarse(patch: Patch, map: FlatMap, size: number, tidy: boolean, wanted: Map<number, number>): void {
  const { faces } = map;
  const isCoarse = (face: number, across: number): boolean => longestSide(patch, face) > 1.5 * size / across;
  const note = (face: number, across: number): void => {
    // A step at a time, so that of a large face only the part under the stamp becomes fine.
    const edge = Math.max(size / across, longestSide(patch, face) / 3);
    if (isCoarse(face, across)) wanted.set(face, Math.min(edge, wanted.get(face) ?? Infinity));
  };
  const slips = (face: number, i: number): boolean =>
    isCoarse(face, EDGES_ACROSS) && strainOf(patch, map, i) * longestSide(patch, face) > SLIP * size;
  for (const face of faces.some(slips) ? faces : []) note(face, EDGES_ACROSS);
  // A map that is spoilt all over, and not along a seam, would only be spoilt in finer triangles.
  const spoilt = Array.from(spoiltIn(patch, map, MOST_SQUEEZE), (i) => faces[i]);
  const extent = spoilt.reduce((sum, face) => sum + longestSide(patch, face), 0);
  for (const face of tidy && extent < LONGEST_TEAR * size ? spoilt : []) note(face, EDGES_AT_TEARS);
}

const MAX_ROUNDS = 8;
/** A tear moves as it is refined, and is followed for only so many rounds. */
const TIDY_ROUNDS = 3;

export function placeAt(work: Workspace, request: Request): Placed {
  let points = pointsFor(work, request.options);
  if (points.length === 0) return { sheets: [], reason: "has none of the points" };
  const pinned = request.pinned.poses;
  const poses = pinned?.length === points.length ? pinned : posesOf(work, points, request);
  const { columns = 1, rows = 1 } = request.options;
  request.expect?.(points.length * columns * rows, poses[0].size);
  const frames = poses.map((pose, number) => new Frame(pose, request.formatOf(number).aspect, { columns, rows }));
  for (let round = 0;; round++) {
    const maps = frames.map((frame, number) => frame.within(frame.rolled(work.plain, points[number], 0.01)));
    const wanted = new Map<number, number>();
    if (request.refine && round < MAX_ROUNDS) {
      maps.forEach((map, number) => noteCoarse(work.plain, map, poses[number].size, round < TIDY_ROUNDS, wanted));
    }
    if (!work.refine((face) => wanted.get(face)!, wanted.keys())) {
      return { sheets: frames.map((frame, k) => frame.sheet(work.plain, points[k], maps[k])), pins: { poses } };
    }
    points = pointsFor(work, request.options);
  }
}
