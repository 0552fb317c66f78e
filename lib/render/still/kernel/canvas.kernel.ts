// The row of pixels that is being drawn.
import { Floats, Ints, none } from "../../../wasm/arrays.kernel";
import { all } from "../../../wasm/lanes.kernel";
import { floats, nearest, within, wOf } from "../../../wasm/quads.kernel";
import { CURVE_STEPS } from "./layout";

/** Four bytes each: sRGB and straight alpha. */
let pixels = none<Ints>();
export let row = 0;
let isDithered = false;

export function useRow(pixels_: Ints, row_: i32, isDithered_: bool): void {
  pixels = pixels_;
  row = row_;
  isDithered = isDithered_;
}

/** An offset from 0 to 1 that is evenly spread over any small patch of pixels, so that slow gradients have no steps. */
@inline function ditherAt(x: i32, y: i32): f32 {
  const level = 8 * ((x ^ y) & 1) + 4 * (y & 1) + ((x ^ y) & 2) + (y >> 1 & 1);
  return (<f32>level + 0.5) / 16;
}

/** Lays an sRGB colour, from 0 to 255, over a pixel. */
export function layOver(x: i32, color: v128, opacity: f32): void {
  const old = floats(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixels.spread(x))));
  const alpha = opacity + wOf(old) * (1.0 / 255) * (1 - opacity);
  const mixed = f32x4.replace_lane(old + (color - old) * all(opacity / alpha), 3, 255 * alpha);
  const words = nearest(f32x4.floor(mixed + all(isDithered ? ditherAt(x, row) : 0.5)));
  const halves = i16x8.narrow_i32x4_s(words, words);
  pixels[x] = i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0);
}

/** The values of a tabulated curve, which stays level below 0 and above 1. */
@inline export function onCurve(table: Floats, x: v128): v128 {
  const at = within(x, 0, 1) * all(<f32>CURVE_STEPS);
  const i = nearest(f32x4.floor(at));
  const below = table.gather(i);
  return below + (at - f32x4.floor(at)) * (table.gather(i32x4.add(i, i32x4.splat(1))) - below);
}
