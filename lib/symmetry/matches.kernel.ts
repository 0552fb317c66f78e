// How the images of some of a cloud's points lie to the surface.
import { allot, Doubles, Ints, none } from "../wasm/arrays.kernel";
import { dot, setVector, squareBetween } from "../wasm/vectors.kernel";
import { nearest, normals, points, radius } from "./cloud.kernel";
import { MAP, POINTS } from "./layout";

/** For each match: the point, the one nearest to its image, and the image's height over the tangent plane of that. */
let sources = none<Ints>();
let targets = none<Ints>();
let heights = none<Doubles>();
/** The height without its sign, or how far the image is past an edge of the surface. */
let gaps = none<Doubles>();
/** The cosine of the angle between the image's normal and the surface's. */
let cosines = none<Doubles>();
let matchCount = 0;
let image = none<Doubles>();
let facing = none<Doubles>();
/** Room for equations in four unknowns, and for the terms that one match adds to them. */
let rows = none<Doubles>();
let terms = none<Doubles>();

/** Writes the image of a direction if `moves` is 0, and that of a position if it is 1. */
@inline export function writeImage(image: Doubles, map: Doubles, vector: Doubles, moves: f64): void {
  const x = vector[0], y = vector[1], z = vector[2];
  setVector(
    image,
    map[0] * x + map[3] * y + map[6] * z + moves * map[9],
    map[1] * x + map[4] * y + map[7] * z + moves * map[10],
    map[2] * x + map[5] * y + map[8] * z + moves * map[11],
  );
}

/** How far a position is above the tangent plane at a point of the cloud. */
@inline export function heightOver(point: i32, position: Doubles): f64 {
  const p = points.from(3 * point), n = normals.from(3 * point);
  return (position[0] - p[0]) * n[0] + (position[1] - p[1]) * n[1] + (position[2] - p[2]) * n[2];
}

export function prepareMatches(): void {
  sources = allot<i32>(POINTS);
  targets = allot<i32>(POINTS);
  heights = allot<f64>(POINTS);
  gaps = allot<f64>(POINTS);
  cosines = allot<f64>(POINTS);
  image = allot<f64>(3);
  facing = allot<f64>(3);
  rows = allot<f64>(4 * 5);
  terms = allot<f64>(5);
}

/** Matches `count` points, less those whose images have no surface within reach. Returns how many that leaves. */
export function findMatches(map: Doubles, count: i32, reach: f64, spacing: f64): i32 {
  matchCount = 0;
  for (let i = 0; i < count; i++) {
    const source = i32((i + 0.5) / count * POINTS);
    writeImage(image, map, points.from(3 * source), 1);
    writeImage(facing, map, normals.from(3 * source), 0);
    const target = nearest(image, facing, reach + 2 * spacing);
    if (target < 0) continue;
    const height = heightOver(target, image);
    sources[matchCount] = source;
    targets[matchCount] = target;
    heights[matchCount] = height;
    gaps[matchCount] = max(abs(height), Math.sqrt(squareBetween(image, points.from(3 * target))) - 2 * spacing);
    cosines[matchCount++] = dot(facing, normals.from(3 * target));
  }
  return matchCount;
}

export function matchGaps(): Doubles {
  return gaps;
}

/** The sum of how well the matches fit: each by 1 if it has no gap, and by 0 from a gap of `reach` on. */
export function fitWithin(reach: f64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < matchCount; i++) sum += max(1 - gaps[i] / reach, 0);
  return sum;
}

/** How many of the matches face within an angle of the way that the surface does. */
export function matchesWithin(cosine: f64): i32 {
  let count = 0;
  for (let i = 0; i < matchCount; i++) count += i32(cosines[i] > cosine);
  return count;
}

/**
 * The normal equations for bringing the matches' heights to zero, each row with its right side. There is a map for each
 * unknown, in which that is `step` larger than in the map that the matches were found with.
 */
export function sumEquations(maps: Doubles, unknowns: i32, step: f64, usualGap: f64): Doubles {
  const width = unknowns + 1;
  rows.fill(0, unknowns * width);
  for (let i = 0; i < matchCount; i++) {
    const weight = 1 / (1 + (gaps[i] / usualGap) * (gaps[i] / usualGap)) / (radius * radius);
    for (let k = 0; k < unknowns; k++) {
      writeImage(image, maps.from(i32(MAP) * k), points.from(3 * sources[i]), 1);
      terms[k] = (heightOver(targets[i], image) - heights[i]) / step;
    }
    terms[unknowns] = -heights[i];
    for (let row = 0; row < unknowns; row++) {
      for (let k = 0; k < width; k++) rows[width * row + k] += weight * terms[row] * terms[k];
    }
  }
  return rows;
}
