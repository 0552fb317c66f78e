// Vectors in kernels: three doubles in an array.
import { Doubles } from "./arrays.kernel";

@inline export function dot(a: Doubles, b: Doubles): f64 {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

@inline export function norm(a: Doubles): f64 {
  return Math.sqrt(dot(a, a));
}

@inline export function squareBetween(a: Doubles, b: Doubles): f64 {
  const x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
  return x * x + y * y + z * z;
}

@inline export function setVector(a: Doubles, x: f64, y: f64, z: f64): void {
  a[0] = x;
  a[1] = y;
  a[2] = z;
}

/** Adds a multiple of a vector to a sum. */
@inline export function addTo(sum: Doubles, a: Doubles, times: f64 = 1): void {
  setVector(sum, sum[0] + times * a[0], sum[1] + times * a[1], sum[2] + times * a[2]);
}

/** Scales a vector to unit length, unless it has none. */
@inline export function normalise(a: Doubles): void {
  const length = norm(a);
  const inverse = length > 0 ? 1 / length : 1;
  setVector(a, a[0] * inverse, a[1] * inverse, a[2] * inverse);
}

/** Writes the normal of the triangle abc, twice its area long. */
@inline export function writeAreaVector(normal: Doubles, a: Doubles, b: Doubles, c: Doubles): void {
  const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
  const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
  setVector(normal, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
}

/** The angle at corner `a` of a triangle whose area vector has some length. */
@inline export function angleAt(a: Doubles, b: Doubles, c: Doubles, length: f64): f64 {
  return Math.atan2(length, (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]) + (b[2] - a[2]) * (c[2] - a[2]));
}

@inline export function clamp(x: f64, low: f64, high: f64): f64 {
  return x < low ? low : x > high ? high : x;
}

