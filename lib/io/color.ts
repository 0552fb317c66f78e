// Colours are sRGB from 0 to 1 throughout DecoSurf. glTF and three.js hold linear ones.
import type { Vec3 } from "../base/vector.ts";

/** The names of the attributes that hold a vertex's colour. */
export const COLOR_NAMES = ["red", "green", "blue"] as const;

export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function toSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Red, green and blue from 0 to 255. */
export function toBytes(color: Vec3): number[] {
  return color.map((value) => Math.round(255 * Math.min(Math.max(value, 0), 1)));
}

/** Six hexadecimal digits. */
export function toHex(color: Vec3): string {
  return toBytes(color).map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
