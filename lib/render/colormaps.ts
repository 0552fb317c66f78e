// Colour maps for fields, and the range of values that they span.
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRainbow,
  interpolateRdBu,
  interpolateSpectral,
  interpolateTurbo,
  interpolateViridis,
  interpolateYlGnBu,
} from "d3-scale-chromatic";
import { DecoSurfError } from "../base/errors.ts";
import type { Scene, ViewStyle } from "./scene.ts";

const RAMPS = new Map<string, (t: number) => string>([
  ["viridis", interpolateViridis],
  ["magma", interpolateMagma],
  ["inferno", interpolateInferno],
  ["plasma", interpolatePlasma],
  ["cividis", interpolateCividis],
  ["turbo", interpolateTurbo],
  ["blues", interpolateYlGnBu],
  ["greys", interpolateGreys],
  ["diverging", (t) => interpolateRdBu(1 - t)],
  ["spectral", (t) => interpolateSpectral(1 - t)],
  ["cyclic", interpolateRainbow],
]);

/** The names of the colour maps. "diverging" runs from blue through white to red; "cyclic" ends where it begins. */
export const COLORMAPS: readonly string[] = [...RAMPS.keys()];

/** A colour map as 256 sRGB triples, from the low end to the high. */
export function colormap(name = "viridis"): Uint8Array {
  const ramp = RAMPS.get(name);
  if (!ramp) throw new DecoSurfError(`colormap: there is none named "${name}". Use one of ${COLORMAPS.join(", ")}.`);
  const table = new Uint8Array(3 * 256);
  for (let i = 0; i < 256; i++) {
    // d3 answers "#rrggbb" from its tables and "rgb(r, g, b)" from its splines.
    const css = ramp(i / 255);
    const hex = css.startsWith("#");
    table.set(css.match(hex ? /\w\w/g : /\d+/g)!.map((digits) => parseInt(digits, hex ? 16 : 10)), 3 * i);
  }
  return table;
}

/** The values at the two ends of the colour map: the style's, or the finite extremes of all fields. They differ. */
export function fieldRange(scenes: Scene[], style: ViewStyle): [number, number] {
  const { range } = style;
  if (range !== undefined) {
    if (!Array.isArray(range) || range.length !== 2 || !range.every(Number.isFinite) || range[0] === range[1]) {
      throw new DecoSurfError(`range must be two different finite numbers [low, high], but it is [${range}].`);
    }
    return [range[0], range[1]];
  }
  let low = Infinity;
  let high = -Infinity;
  for (const { field } of scenes) {
    if (!field) continue;
    const { values } = field;
    for (let h = 0; h < values.length; h++) {
      const value = values[h];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  if (low > high) return [0, 1];
  return low < high ? [low, high] : [low, low + (Math.abs(low) || 1)];
}
