// Whether a region could have been made on a wheel, and round which axis.
import { across, add, cross, dot, meanOf, norm, scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Sample } from "./samples.ts";

export interface Axis {
  centre: Vec3;
  direction: Vec3;
}

/** On a turned surface the normals meet the axis. The sine by which they may miss it, in the mean. */
const WOBBLE = 0.07;
/** A difference in that which facets can make. */
const SLIGHT = 0.01;
/** The most that the coarsest facets which stand for something round miss it by. */
const FACETED = 0.27;
/** A centroid is on the model's axis within this share of the diagonal. */
const ON_AXIS = 0.005;

function missesOf(samples: readonly Sample[], { centre, direction }: Axis): number[] {
  const sideways = (position: Vec3): Vec3 => unit(cross(direction, subtract(position, centre)));
  return samples.map(({ position, normal }) => Math.abs(dot(normal, sideways(position))));
}

function wobbleOf(samples: readonly Sample[], axis: Axis): number {
  return missesOf(samples, axis).reduce((sum, miss) => sum + miss, 0) / samples.length;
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

/** The model's axis of revolution, if a region goes round it. Coarse facets hide it from the normals. */
function axisOfModel(design: Pattern, samples: readonly Sample[], centre: Vec3): Axis | undefined {
  const symmetry = design.symmetry();
  if (!symmetry?.axis || symmetry.order) return undefined;
  const axis = { centre, direction: symmetry.axis };
  const steep = missesOf(samples, axis).filter((miss) => miss > FACETED);
  const isOnAxis = norm(across(subtract(centre, symmetry.centre), axis.direction)) < ON_AXIS * design.diagonal;
  return isOnAxis && steep.length < 0.01 * samples.length ? axis : undefined;
}

/** The axis of a turned surface, through its centroid and pointing upward. It is the way up if that serves as well. */
export function axisOf(
  design: Pattern,
  samples: readonly Sample[],
  centre: Vec3,
  wobble: number = WOBBLE,
): Axis | undefined {
  // A disc is round, but not turned.
  if (norm(meanOf(samples.map(({ normal }) => normal))) > 0.99) return undefined;
  const { up } = design;
  // The moments of the normals about the centre are all at right angles to the axis.
  const moments = samples.map(({ position, normal }) => cross(subtract(position, centre), normal));
  const first = spreadOf(moments);
  const found = cross(first, spreadOf(moments, first));
  const upright = { centre, direction: unit(up) };
  const own = { centre, direction: dot(found, up) < 0 ? scale(found, -1) : found };
  const isBetter = norm(found) > 0.9 && wobbleOf(samples, own) + SLIGHT < wobbleOf(samples, upright);
  const axis = isBetter ? own : upright;
  const fitting = wobbleOf(samples, axis) < wobble ? axis : undefined;
  return fitting === upright ? upright : axisOfModel(design, samples, centre) ?? fitting;
}
