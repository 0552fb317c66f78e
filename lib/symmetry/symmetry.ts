// A symmetry as plain data, and the maps that it stands for.
import { IDENTITY, mapDirection, mapPosition, rotationAbout, type Similarity } from "../base/similarity.ts";
import { across, dot, scale, subtract, unit, type Vec3 } from "../base/vector.ts";

/** A mirror plane, an axis, or a plane with an axis in it. */
export interface Symmetry {
  /** A point of the plane and of the axis. */
  centre: Vec3;
  /** The normal of the mirror plane. */
  mirror?: Vec3;
  /** The direction of the axis. Without `order` it is an axis of revolution, round which no step is repeated. */
  axis?: Vec3;
  /** How many times the model repeats round the axis. */
  order?: number;
}

/** The most repeats round an axis. */
export const MAX_ORDER = 64;

function keeping(point: Vec3, linear: Similarity): Similarity {
  return { ...linear, move: subtract(point, mapDirection(linear, point)) };
}

export function reflection(point: Vec3, normal: Vec3): Similarity {
  const [x, y, z] = IDENTITY.axes.map((axis) => subtract(axis, scale(normal, 2 * dot(axis, normal))));
  return keeping(point, { ...IDENTITY, axes: [x, y, z] });
}

export function rotation(point: Vec3, axis: Vec3, degrees: number): Similarity {
  return keeping(point, rotationAbout(axis, degrees));
}

/** A unit vector at right angles to another: the nearest to +x, or else to +z. */
export function perpendicular(direction: Vec3): Vec3 {
  return unit(across(Math.abs(direction[0]) < 0.9 ? [1, 0, 0] : [0, 0, 1], direction));
}

export function placedSymmetry(map: Similarity, { centre, mirror, axis, order }: Symmetry): Symmetry {
  return {
    centre: mapPosition(map, centre),
    ...mirror && { mirror: mapDirection(map, mirror) },
    ...axis && { axis: mapDirection(map, axis) },
    ...order && { order },
  };
}
