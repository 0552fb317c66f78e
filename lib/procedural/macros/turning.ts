// Whether a region could have been made on a wheel, and round which axis.
import { across, add, cross, dot, meanOf, norm, scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import type { Sample } from "./samples.ts";

export interface Axis {
  centre: Vec3;
  direction: Vec3;
}

/** On a turned surface the normals meet the axis. The sine by which they may miss it, in the mean. */
const WOBBLE = 0.07;
/** A difference in that which facets can make. */
const SLIGHT = 0.01;

function wobbleOf(samples: readonly Sample[], { centre, direction }: Axis): number {
  const misses = samples.map(({ position, normal }) => dot(normal, unit(cross(direction, subtract(position, centre)))));
  return misses.reduce((sum, miss) => sum + Math.abs(miss), 0) / samples.length;
}

/** The direction in which some vectors spread most, by power iteration. With `apart`, the most at right angles to it. */
export function spreadOf(vectors: readonly Vec3[], apart: Vec3 = [0, 0, 0]): Vec3 {
  const [x, y, z] = [0, 1, 2].map((k) =>
    vectors.reduce((sum, vector) => add(sum, scale(vector, vector[k])), [0, 0, 0])
  );
  let direction: Vec3 = [0.53, 0.71, 0.46];
  for (let round = 0; round < 40; round++) {
    direction = unit(across([dot(x, direction), dot(y, direction), dot(z, direction)], apart));
  }
  return direction;
}

/** The root of the mean square of some vectors' parts in a direction. */
export function deviationOf(vectors: readonly Vec3[], direction: Vec3): number {
  return Math.sqrt(vectors.reduce((sum, vector) => sum + dot(vector, direction) ** 2, 0) / vectors.length);
}

/** The axis of a turned surface, through its centroid and pointing upward. It is the way up if that serves as well. */
export function axisOf(samples: readonly Sample[], centre: Vec3, up: Vec3, wobble: number = WOBBLE): Axis | undefined {
  // A disc is round, but not turned.
  if (norm(meanOf(samples.map(({ normal }) => normal))) > 0.99) return undefined;
  // The moments of the normals about the centre are all at right angles to the axis.
  const moments = samples.map(({ position, normal }) => cross(subtract(position, centre), normal));
  const first = spreadOf(moments);
  const found = cross(first, spreadOf(moments, first));
  const upright = { centre, direction: unit(up) };
  const own = { centre, direction: dot(found, up) < 0 ? scale(found, -1) : found };
  const isBetter = norm(found) > 0.9 && wobbleOf(samples, own) + SLIGHT < wobbleOf(samples, upright);
  const axis = isBetter ? own : upright;
  return wobbleOf(samples, axis) < wobble ? axis : undefined;
}
