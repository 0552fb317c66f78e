// Vector arithmetic for setting up cameras and lights. It allocates, so it stays out of hot loops.
import type { Vec3 } from "../../mesh/data.ts";

/** The scalar product. */
export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The vector product. */
export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** `a` times a number. */
export function scaled(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** `a + factor · b`. */
export function add(a: Vec3, b: Vec3, factor = 1): Vec3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

/** The Euclidean length. */
export function length(a: Vec3): number {
  return Math.hypot(a[0], a[1], a[2]);
}

/** `a` at length one. */
export function unit(a: Vec3): Vec3 {
  return scaled(a, 1 / length(a));
}

/** Right-handed unit axes. */
export type Axes = readonly [right: Vec3, up: Vec3, back: Vec3];

/** The axes of an observer who stands in the direction `back`, with the head as near to `up` as can be. */
export function axesFrom(back: Vec3, up: Vec3): Axes {
  const z = unit(back);
  let side = cross(unit(up), z);
  if (length(side) < 1e-9) side = cross(Math.abs(z[1]) < 0.9 ? [0, 1, 0] : [0, 0, -Math.sign(z[1])], z);
  const x = unit(side);
  return [x, cross(z, x), z];
}

/** The coordinates of `a` along the axes. */
export function along(axes: Axes, a: Vec3): Vec3 {
  return [dot(axes[0], a), dot(axes[1], a), dot(axes[2], a)];
}
