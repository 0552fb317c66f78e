// How well a reflection or a rotation takes a surface onto itself, and moving its plane or axis until it does so best.
import { mapDirection, mapPosition, type Similarity } from "../base/similarity.ts";
import { add, cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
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

/** A point of the cloud, and how its image lies to the surface. */
interface Match {
  from: Vec3;
  image: Vec3;
  normal: Vec3;
  /** Over the tangent plane of the nearest point. */
  height: number;
  /** The same without its sign, or how far it is past an edge of the surface. */
  gap: number;
  /** The cosine of the angle between the image's normal and the surface's. */
  cosine: number;
}

/** The matches of `count` points, less those whose images have no surface within reach. */
function matchesOf(cloud: Cloud, motion: Motion, count: number, reach: number): Match[] {
  const { points, normals, spacing } = cloud;
  const map = mapOf(motion);
  const matches: Match[] = [];
  for (let i = 0; i < count; i++) {
    const probe = Math.floor((i + 0.5) / count * cloud.count);
    const from = vectorAt(points, probe);
    const image = mapPosition(map, from);
    const facing = mapDirection(map, vectorAt(normals, probe));
    const nearest = cloud.nearest(image, facing, reach + 2 * spacing);
    if (nearest < 0) continue;
    const offset = subtract(image, vectorAt(points, nearest));
    const normal = vectorAt(normals, nearest);
    const height = dot(offset, normal);
    const gap = Math.max(Math.abs(height), norm(offset) - 2 * spacing);
    matches.push({ from, image, normal, height, gap, cosine: dot(facing, normal) });
  }
  return matches;
}

/** The mean gap between the surface and its image, by `count` points: 0 if they agree, and 1 if they miss everywhere. */
export function misfitOf(cloud: Cloud, motion: Motion, count: number, miss = MISS): number {
  const reach = miss * cloud.radius;
  const fits = matchesOf(cloud, motion, count, reach).map(({ gap }) => Math.max(1 - gap / reach, 0));
  return 1 - fits.reduce((a, b) => a + b, 0) / count;
}

/** The share of `count` points whose images are near the surface, and face within 30° of the way that it does. */
export function likenessOf(cloud: Cloud, motion: Motion, count: number): number {
  const matches = matchesOf(cloud, motion, count, MISS * cloud.radius);
  return matches.filter(({ cosine }) => cosine > Math.cos(Math.PI / 6)).length / count;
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
  const matches = matchesOf(cloud, motion, count, 2 * MISS * cloud.radius);
  if (matches.length < count / 4) return motion;
  const gaps = Float64Array.from(matches, ({ gap }) => gap).sort();
  const usual = 2 * gaps[Math.floor(0.7 * gaps.length)] + 1e-6 * cloud.radius;
  const unknowns = motion.degrees === undefined ? [0, 1, 2] : [0, 1, 2, 3];
  const step = 1e-6;
  const maps = unknowns.map((k) => mapOf(nudged(cloud, motion, unknowns.map((other) => other === k ? step : 0))));
  // The damping keeps still what the surface leaves free, such as the tilt of a sphere's mirror.
  const rows = unknowns.map((k) => [...unknowns.map((other) => other === k ? 1e-4 * count : 0), 0]);
  for (const { from, image, normal, height, gap } of matches) {
    const weight = 1 / (1 + (gap / usual) ** 2) / cloud.radius ** 2;
    const terms = maps.map((map) => dot(subtract(mapPosition(map, from), image), normal) / step);
    terms.push(-height);
    for (const i of unknowns) for (let k = 0; k < terms.length; k++) rows[i][k] += weight * terms[i] * terms[k];
  }
  return nudged(cloud, motion, solved(rows));
}

/** The motion near a given one that fits best, after some rounds with `count` points. */
export function fitted(cloud: Cloud, motion: Motion, count: number, rounds: number): Motion {
  for (let round = 0; round < rounds; round++) motion = improved(cloud, motion, count);
  return motion;
}
