// Vector arithmetic for setting up cameras and lights. It allocates, so it stays out of hot loops.
import { cross, dot, norm as length, scale as scaled, unit, type Vec3 } from "../../base/vector.ts";

export { cross, dot, length, scaled, unit };

/** `a + factor · b`. */
export function add(a: Vec3, b: Vec3, factor = 1): Vec3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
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
