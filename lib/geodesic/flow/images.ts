// Flows and waves on a surface that is its own image. Each vertex that is an image takes what its original has.
import { dot, type Vec3 } from "../../base/vector.ts";
import { Aggregation } from "../../linalg/aggregation.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { DirectionField, type Order } from "./direction_field.ts";
import { axesOf } from "./tangents.ts";
import type { Course } from "./wave.ts";

/** The point that a vertex is the image of, and the map that takes directions from there to the vertex. */
export interface Original extends SurfacePoint {
  map(direction: Vec3): Vec3;
  reflects: boolean;
}

/** For each vertex its original, or nothing where it is one itself. */
export type Originals = readonly (Original | undefined)[];

/**
 * The field with `order` arms that at each image is that of its original. Across a mirror it may meet in chevrons.
 * Vectors that on the whole cross a mirror go on the same way behind it.
 */
export function folded(field: DirectionField, originals: Originals, order: Order = field.order): DirectionField {
  const { tangents, patch } = field;
  const angles = field.angles.slice();
  let agreement = 0;
  originals.forEach((original, v) => {
    if (!original) return;
    const way = original.map(field.at(original));
    const [x, y] = axesOf(patch, faceOf(patch.leaving[v]));
    angles[v] = Math.atan2(dot(way, y), dot(way, x)) + tangents.toVertex(patch.leaving[v]);
    if (original.reflects) agreement += tangents.areas[v] * Math.cos(angles[v] - field.angles[v]);
  });
  const powers = new Float64Array(2 * patch.vertexCount);
  angles.forEach((own, v) => {
    const angle = order * (own + (agreement < 0 && originals[v]?.reflects ? Math.PI : 0));
    powers[2 * v] = Math.cos(angle);
    powers[2 * v + 1] = Math.sin(angle);
  });
  return new DirectionField(tangents, order, powers);
}

/** The rotation or reflection, by rows, that takes a wave on `from` at the start of `h` to one on `to` at an image. */
function mapOf(from: Course, h: number, original: Original, to: Course, image: number): number[] {
  const wayAt = ({ flow }: Course, corner: number): Vec3 => {
    const [x, y] = axesOf(flow.patch, faceOf(corner));
    const angle = flow.angles[flow.patch.corners[corner]] - flow.tangents.toVertex(corner);
    return [0, 1, 2].map((k) => Math.cos(angle) * x[k] + Math.sin(angle) * y[k]) as unknown as Vec3;
  };
  const isReversed = dot(original.map(wayAt(from, h)), wayAt(to, to.flow.patch.leaving[image])) < 0;
  const sign = isReversed === original.reflects ? 1 : -1;
  const back = from.mirrored[previous(h)] ? 1 : -1;
  const rise = original.weights[next(h) % 3] * from.rises[h] +
    original.weights[previous(h) % 3] * back * from.rises[previous(h)];
  return [Math.cos(rise), -Math.sin(rise), sign * Math.sin(rise), sign * Math.cos(rise)];
}

/** The corners of a point's face, the nearest first. */
function cornersNear({ face, weights }: SurfacePoint): number[] {
  return [0, 1, 2].sort((a, b) => weights[b] - weights[a]).map((k) => 3 * face + k);
}

/** A course's matrix on the originals alone. A wave of that has a crest along a mirror, or crosses it unbroken. */
export function quotientOf(course: Course, originals: Originals): Aggregation {
  const { corners } = course.flow.patch;
  const leaders = Int32Array.from(originals.keys());
  const maps = new Float64Array(4 * originals.length);
  originals.forEach((original, v) => {
    const h = original && cornersNear(original).find((corner) => !originals[corners[corner]]);
    maps.set(h === undefined ? [1, 0, 0, 1] : mapOf(course, h, original!, course, v), 4 * v);
    if (h !== undefined) leaders[v] = corners[h];
  });
  return new Aggregation(course.matrix, { leaders, maps });
}

/** The wave on the course `to` that is the image of one on `from`. Every vertex has an original. */
export function imageOfWave(vectors: Float64Array, from: Course, to: Course, originals: Originals): Float64Array {
  const image = new Float64Array(vectors.length);
  originals.forEach((original, v) => {
    const [h] = cornersNear(original!);
    const [a, b, c, d] = mapOf(from, h, original!, to, v);
    const w = from.flow.patch.corners[h];
    image[2 * v] = a * vectors[2 * w] + b * vectors[2 * w + 1];
    image[2 * v + 1] = c * vectors[2 * w] + d * vectors[2 * w + 1];
  });
  return image;
}
