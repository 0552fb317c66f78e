// What the viewer shows as TypeScript to paste. Places are given by position, since ids change with every edit.
import type { Vec3 } from "../lib/base/vector.ts";
import { type Frame, toModel } from "../lib/render/page/drawable.ts";
import type { Camera } from "../lib/render/scene.ts";

/** `value` with just the digits that tell it from a number `resolution` away. */
export function formatNumber(value: number, resolution: number): string {
  const last = Math.floor(Math.log10(resolution));
  if (Math.abs(value) < 10 ** last / 2) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value))) - last + 1;
  return String(Number(value.toPrecision(Math.max(1, Math.min(17, digits)))));
}

function formatVector(vector: Vec3, resolution: number): string {
  return `[${vector.map((value) => formatNumber(value, resolution)).join(", ")}]`;
}

/** A page's point as a model's `[x, y, z]`. `resolution` is a page length. */
export function pointCode(frame: Frame, point: Vec3, resolution: number): string {
  return formatVector(toModel(frame, point), resolution * frame.unit);
}

/** The code that finds the region which has `clearance` round a page's point. `pixel` is a page length. */
export function regionCode(frame: Frame, point: Vec3, clearance: number, pixel: number): string {
  return `design.find({ near: ${pointCode(frame, point, Math.max(clearance / 8, pixel / 1000))} })`;
}

/** A page's camera as a view's `camera` option. */
export function cameraCode(frame: Frame, { position, target, up, fov }: Camera): string {
  const distance = Math.hypot(...position.map((value, axis) => value - target[axis]));
  const resolution = distance * Math.tan(fov * Math.PI / 360) / 1000;
  return `camera: { position: ${pointCode(frame, position, resolution)}, ` +
    `target: ${pointCode(frame, target, resolution)}, ` +
    `up: ${formatVector(up, 1e-4)}, fov: ${formatNumber(fov, fov / 1000)} }`;
}
