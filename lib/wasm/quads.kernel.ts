// More of what kernels do with four lanes: taking them apart, rounding and clamping.
import { all, greater, lesser, root } from "./lanes.kernel";

@inline export function xOf(quad: v128): f32 { return f32x4.extract_lane(quad, 0); }
@inline export function yOf(quad: v128): f32 { return f32x4.extract_lane(quad, 1); }
@inline export function zOf(quad: v128): f32 { return f32x4.extract_lane(quad, 2); }
@inline export function wOf(quad: v128): f32 { return f32x4.extract_lane(quad, 3); }

// One lane in all four.
@inline export function allX(quad: v128): v128 { return v128.shuffle<u32>(quad, quad, 0, 0, 0, 0); }
@inline export function allY(quad: v128): v128 { return v128.shuffle<u32>(quad, quad, 1, 1, 1, 1); }
@inline export function allZ(quad: v128): v128 { return v128.shuffle<u32>(quad, quad, 2, 2, 2, 2); }
@inline export function allW(quad: v128): v128 { return v128.shuffle<u32>(quad, quad, 3, 3, 3, 3); }

/** For a number at each corner of a triangle, that at the next corner. */
@inline export function following(three: v128): v128 {
  return v128.shuffle<u32>(three, three, 1, 2, 0, 3);
}

/** The sum of the first three lanes, in all four. */
@inline export function sumOfThree(quad: v128): v128 {
  return allX(quad) + allY(quad) + allZ(quad);
}

@inline export function leastOfFour(quad: v128): f32 {
  const pairs = lesser(quad, v128.shuffle<u32>(quad, quad, 2, 3, 0, 1));
  return xOf(lesser(pairs, allY(pairs)));
}

@inline export function greatestOfFour(quad: v128): f32 {
  return -leastOfFour(-quad);
}

@inline export function absolute(x: v128): v128 {
  return f32x4.abs(x);
}

/** The nearest from `low` to `high`, and `low` for NaN. */
@inline export function within(x: v128, low: f32, high: f32): v128 {
  return lesser(greater(all(low), x), all(high));
}

/** The nearest integers to floats of under 2²², read from the low bits of a sum. That is quicker than converting. */
@inline export function nearest(x: v128): v128 {
  const shift = all(12582912);
  return i32x4.sub(x + shift, shift);
}

@inline export function floats(integers: v128): v128 {
  return f32x4.convert_i32x4_s(integers);
}

/** The lanes of a mask as the bits of a number. */
@inline export function bitsOf(mask: v128): i32 {
  return i32x4.bitmask(mask);
}

/** One over the length of four vectors. */
@inline export function inverseLength(x: v128, y: v128, z: v128): v128 {
  return all(1) / root(x * x + y * y + z * z + all(1e-30));
}
