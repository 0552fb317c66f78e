// CSS colours as ink.
import { parse, rgb } from "../../base/culori.ts";
import { DecoSurfError } from "../../base/errors.ts";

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
