// How well a reflection or a rotation takes a surface onto itself, and moving its plane or axis until it does so best.
import type { Similarity } from "../base/similarity.ts";
import { add, cross, scale, unit, type Vec3 } from "../base/vector.ts";
import type { Cloud } from "./cloud.ts";
import { perpendicular, reflection, rotation } from "./symmetry.ts";

/** A plane by a point and its normal; or with `degrees`, a turn about a line. */
export interface Motion {
  point: Vec3;
  direction: Vec3;
  degrees?: number;
}

/** A point whose image is this far from the surface, in radii of the cloud, has no counterpart. */
const MISS = 0.1;

function mapOf({ point, direction, degrees }: Motion): Similarity {
  return degrees === undefined ? reflection(point, direction) : rotation(point, direction, degrees);
}

/** Has the kernel match `count` points, less those whose images have no surface within reach. Returns how many are left. */
function match(cloud: Cloud, motion: Motion, count: number, reach: number): number {
  return cloud.scratch.kernel.findMatches(cloud.putMaps([mapOf(motion)]), count, reach, cloud.spacing);
}

/** The mean gap between the surface and its image, by `count` points: 0 if they agree, and 1 if they miss everywhere. */
export function misfitOf(cloud: Cloud, motion: Motion, count: number, miss = MISS): number {
  const reach = miss * cloud.radius;
  match(cloud, motion, count, reach);
  return 1 - cloud.scratch.kernel.fitWithin(reach) / count;
}

/** The share of `count` points whose images are near the surface, and face within 30° of the way that it does. */
export function likenessOf(cloud: Cloud, motion: Motion, count: number): number {
  match(cloud, motion, count, MISS * cloud.radius);
  return cloud.scratch.kernel.matchesWithin(Math.cos(Math.PI / 6)) / count;
}

/** A motion with its direction tilted by the first two amounts, and shifted by the rest, in radii. */
function nudged({ radius }: Cloud, motion: Motion, [a, b, c, d]: readonly number[]): Motion {
  const { point, direction, degrees } = motion;
  const u = perpendicular(direction);
  const v = cross(direction, u);
  const shift = degrees === undefined ? scale(direction, c) : add(scale(u, c), scale(v, d));
  return {
    point: add(point, scale(shift, radius)),
    direction: unit(add(direction, add(scale(u, a), scale(v, b)))),
    degrees,
  };
}

/** Solves a small positive definite system, whose rows end with their right sides. */
function solved(rows: number[][]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows.filter((row) => row !== pivot)) {
      const factor = row[i] / pivot[i];
      pivot.forEach((value, k) => row[k] -= factor * value);
    }
  });
  return rows.map((row, i) => row.at(-1)! / row[i]);
}

/** One round of iterated closest points, from point to plane (Chen and Medioni, 1992). Gaps far above most count little. */
function improved(cloud: Cloud, motion: Motion, count: number): Motion {
  const { scratch, radius } = cloud;
  const matches = match(cloud, motion, count, 2 * MISS * radius);
  if (matches < count / 4) return motion;
  const gaps = scratch.doubles(scratch.kernel.matchGaps(), matches).toSorted();
  const usual = 2 * gaps[Math.floor(0.7 * matches)] + 1e-6 * radius;
  const unknowns = motion.degrees === undefined ? [0, 1, 2] : [0, 1, 2, 3];
  const step = 1e-6;
  const maps = unknowns.map((k) => mapOf(nudged(cloud, motion, unknowns.map((other) => other === k ? step : 0))));
  const sums = scratch.kernel.sumEquations(cloud.putMaps(maps), unknowns.length, step, usual);
  const width = unknowns.length + 1;
  const rows = unknowns.map((k) => Array.from(scratch.doubles(sums + 8 * width * k, width)));
  // The damping keeps still what the surface leaves free, such as the tilt of a sphere's mirror.
  for (const k of unknowns) rows[k][k] += 1e-4 * count;
  return nudged(cloud, motion, solved(rows));
}

/** The motion near a given one that fits best, after some rounds with `count` points. */
export function fitted(cloud: Cloud, motion: Motion, count: number, rounds: number): Motion {
  for (let round = 0; round < rounds; round++) motion = improved(cloud, motion, count);
  return motion;
}
