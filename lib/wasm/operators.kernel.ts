// AssemblyScript looks for the operators of `v128` on this class, where its own library has none. With them a formula
// on four floats reads as it would on one. A comparison gives a mask: all bits set in each lane where it holds.
@final @unmanaged
export abstract class V128 {
  @inline @operator("+") static add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
  @inline @operator("-") static subtract(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
  @inline @operator("*") static multiply(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
  @inline @operator("/") static divide(a: v128, b: v128): v128 { return f32x4.div(a, b); }
  @inline @operator.prefix("-") static negate(a: v128): v128 { return f32x4.neg(a); }
  @inline @operator("<") static less(a: v128, b: v128): v128 { return f32x4.lt(a, b); }
  @inline @operator(">") static greater(a: v128, b: v128): v128 { return f32x4.gt(a, b); }
  @inline @operator("&") static and(a: v128, b: v128): v128 { return v128.and(a, b); }
  @inline @operator("|") static or(a: v128, b: v128): v128 { return v128.or(a, b); }
  @inline @operator("^") static xor(a: v128, b: v128): v128 { return v128.xor(a, b); }
}
