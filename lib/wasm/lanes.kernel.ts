// Short names for what kernels do with four floats side by side. Their operators are in operators.kernel.ts.

/** Four copies of a number. */
@inline export function all(x: f32): v128 {
  return f32x4.splat(x);
}

/** Lane by lane, `yes` where the mask is set and `no` elsewhere. */
@inline export function where(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/** The lesser, or `a` if either is NaN. */
@inline export function lesser(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

/** The greater, or `a` if either is NaN. */
@inline export function greater(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

@inline export function root(x: v128): v128 {
  return f32x4.sqrt(x);
}

/** The floats at four addresses. */
@inline export function gather(at: v128): v128 {
  let four = v128.load32_zero(i32x4.extract_lane(at, 0));
  four = v128.load32_lane(i32x4.extract_lane(at, 1), four, 1);
  four = v128.load32_lane(i32x4.extract_lane(at, 2), four, 2);
  return v128.load32_lane(i32x4.extract_lane(at, 3), four, 3);
}

/** Lane `k` of each of four rows, where `k` is a constant. The columns of the same rows share their shuffles. */
@inline export function column(k: u32, a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = k < 2 ? v128.shuffle<u32>(a, b, 0, 4, 1, 5) : v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  const cd = k < 2 ? v128.shuffle<u32>(c, d, 0, 4, 1, 5) : v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  return k % 2 === 0 ? v128.shuffle<u32>(ab, cd, 0, 1, 4, 5) : v128.shuffle<u32>(ab, cd, 2, 3, 6, 7);
}

/** Stores four columns as four rows, one after the other. */
@inline export function storeRows(at: u32, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, column(0, a, b, c, d));
  v128.store(at, column(1, a, b, c, d), 16);
  v128.store(at, column(2, a, b, c, d), 32);
  v128.store(at, column(3, a, b, c, d), 48);
}
