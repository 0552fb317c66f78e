// Vector arithmetic for code that is not hot, and a few measures of flat arrays that allocate nothing.

/** A position or a direction. */
export type Vec3 = readonly [x: number, y: number, z: number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / (norm(a) || 1));
export const clamp = (x: number, low: number, high: number): number => x < low ? low : x > high ? high : x;

export function distance(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function mix(a: Vec3, b: Vec3, t: number): Vec3 {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])];
}

export function meanOf(vectors: readonly Vec3[]): Vec3 {
  return scale(vectors.reduce(add, [0, 0, 0]), 1 / vectors.length);
}

/** The part of a vector that is at right angles to a unit one. */
export function across(vector: Vec3, direction: Vec3): Vec3 {
  return subtract(vector, scale(direction, dot(vector, direction)));
}

/** From 0 at 0 or less to 1 at 1 or more, with no kink. */
export function smoothstep(x: number): number {
  const t = clamp(x, 0, 1);
  return t * t * (3 - 2 * t);
}

/** The angle between two directions, from 0 to π. */
export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

/** Vector number `v` of a flat array. */
export function vectorAt(vectors: Float64Array | Float32Array, v: number): Vec3 {
  return [vectors[3 * v], vectors[3 * v + 1], vectors[3 * v + 2]];
}

/** A flat array of the vectors with these numbers. */
export function vectorsAt(vectors: Float64Array, numbers: Int32Array): Float64Array {
  const picked = new Float64Array(3 * numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const from = 3 * numbers[i];
    picked[3 * i] = vectors[from];
    picked[3 * i + 1] = vectors[from + 1];
    picked[3 * i + 2] = vectors[from + 2];
  }
  return picked;
}

/** Scales each vector of a flat array to unit length, in place. */
export function normaliseEach(vectors: Float64Array): Float64Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const inverse = 1 / (Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1);
    for (let k = i; k < i + 3; k++) vectors[k] *= inverse;
  }
  return vectors;
}

/** The angle at vertex `a` between the ways to vertices `b` and `c`. */
export function angleAt(p: Float64Array, a: number, b: number, c: number): number {
  const ux = p[3 * b] - p[3 * a], uy = p[3 * b + 1] - p[3 * a + 1], uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * c] - p[3 * a], vy = p[3 * c + 1] - p[3 * a + 1], vz = p[3 * c + 2] - p[3 * a + 2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  return Math.atan2(Math.sqrt(x * x + y * y + z * z), ux * vx + uy * vy + uz * vz);
}

/** The straight distance between two vertices. */
export function span(positions: Float64Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The lowest and highest corner of the box round some positions. */
export function boundingBox(positions: Float64Array): [low: Vec3, high: Vec3] {
  let x0 = Infinity, y0 = Infinity, z0 = Infinity, x1 = -Infinity, y1 = -Infinity, z1 = -Infinity;
  for (let i = 0; i < positions.length; i += 3) {
    const x = positions[i], y = positions[i + 1], z = positions[i + 2];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
    if (z < z0) z0 = z;
    if (z > z1) z1 = z;
  }
  return [[x0, y0, z0], [x1, y1, z1]];
}

/**
 * Whether a field has a value. Where no seed reaches it is Infinity, and its negative is the lowest finite number, of
 * which further arithmetic leaves something as absurd.
 */
export const isValue = (value: number): boolean => Math.abs(value) < 1e250;

/** The least and greatest of the numbers that are values; [Infinity, -Infinity] if there is none. */
export function rangeOf(values: Float64Array | Float32Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low && isValue(values[i])) low = values[i];
    if (values[i] > high && isValue(values[i])) high = values[i];
  }
  return [low, high];
}
