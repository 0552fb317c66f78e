// Conversions between CSS colours, sRGB and linear light.
import { parse, rgb } from "culori";
import { DecoSurfError } from "../../base/errors.ts";
import * as exact from "../../io/color.ts";

/** Red, green and blue in sRGB from 0 to 255, and opacity from 0 to 1. */
export type Ink = readonly [red: number, green: number, blue: number, opacity: number];

/** The ink of a CSS colour. `option` names it in the error. */
export function inkOf(css: string, option: string): Ink {
  const color = typeof css === "string" ? rgb(parse(css.trim())) : undefined;
  if (!color) {
    throw new DecoSurfError(`${option}: "${css}" is not a CSS colour. Use one such as "white" or "#1f3f9f".`);
  }
  const byte = (value = 0) => Math.round(255 * Math.max(0, Math.min(1, value)));
  return [byte(color.r), byte(color.g), byte(color.b), color.alpha ?? 1];
}

/** Whether white stands out against an sRGB colour, from 0 to 255, better than black does. */
export function isDark([red, green, blue]: readonly number[]): boolean {
  return 0.3 * red + 0.59 * green + 0.11 * blue < 110;
}

const STEPS = 1024;
const ENCODED = Float32Array.from({ length: STEPS + 2 }, (_, i) => {
  const light = Math.min(1, i / STEPS);
  return 255 * exact.toSrgb(light);
});

/** Linear light from 0 to 1 in sRGB from 0 to 255, not rounded. */
export function toSrgb(light: number): number {
  const at = (light > 0 ? Math.min(1, light) : 0) * STEPS, i = at | 0;
  return ENCODED[i] + (at - i) * (ENCODED[i + 1] - ENCODED[i]);
}
