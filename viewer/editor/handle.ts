// The handle by which a stamp is turned and sized: a lever in the tangent plane at the stamp's middle.
import { add, cross, dot, scale, subtract, type Vec3 } from "../../lib/base/vector.ts";
import type { Ray } from "../../lib/editor/protocol.ts";

/** A lever, in page coordinates. At no turn it points east. */
export interface Lever {
  pivot: Vec3;
  east: Vec3;
  north: Vec3;
  length: number;
  /** Degrees anticlockwise. */
  turn: number;
}

export interface Handle extends Lever {
  move(to: Pick<Lever, "length" | "turn">): void;
}

/** With Shift held, a turn is a multiple of this many degrees. */
const NOTCH = 15;

export function tipOf({ pivot, east, north, length, turn }: Lever): Vec3 {
  const angle = turn * Math.PI / 180;
  return add(pivot, add(scale(east, length * Math.cos(angle)), scale(north, length * Math.sin(angle))));
}

/** Whether the surface at a lever is seen from the front. */
export function faces({ pivot, east, north }: Lever, eye: Vec3): boolean {
  return dot(cross(east, north), subtract(eye, pivot)) > 0;
}

/** Moves a handle's tip to where a ray meets its plane. */
export function pull(handle: Handle, { origin, direction }: Ray, notched: boolean): void {
  const { pivot, east, north } = handle;
  const normal = cross(east, north);
  const depth = dot(subtract(pivot, origin), normal) / dot(direction, normal);
  if (!(depth > 0 && depth < Infinity)) return;
  const arm = subtract(add(origin, scale(direction, depth)), pivot);
  const [x, y] = [dot(arm, east), dot(arm, north)];
  const step = notched ? NOTCH : 1;
  const turn = step * Math.round(Math.atan2(y, x) * 180 / Math.PI / step);
  handle.move({ length: notched ? handle.length : Math.hypot(x, y), turn });
}
