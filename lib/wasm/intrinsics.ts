// What a kernel may use besides arithmetic. A kernel is a TypeScript file that is never run as JavaScript: it is
// imported as text and compiled to WebAssembly, where it has SIMD and can choose between values without a branch.
//
// - A value is an `Int`, a `Float`, or four of either. Its type is that of the expression that first gives it. A literal
//   takes the type of what it meets, and a single value meets four as four copies of itself.
// - Operators and `?:` work lane by lane. `&&`, `||` and `?:` evaluate both sides.
// - A `function` takes `Int`s, or `Float`s where a parameter has a default, and may return an `Int`. An arrow function
//   is written out at each call, so it takes any values and may return a list. It returns only at its end.
// - Statements are `const`, `let`, assignment, `if`, `for`, `while`, `break`, `continue` and `return`.
// - A `let` outside all functions lives in the first `GLOBALS` bytes of memory, and starts as zero.

/** 32 bits without a sign. */
export type Int = number;
/** Single precision. */
export type Float = number;
/** Four of `Int`. */
export type Ints = number;
/** Four of `Float`. */
export type Floats = number;
/** What a comparison of four lanes gives. */
export type Mask = boolean;

/** Memory, by the address of a value's first byte. */
export declare const INT: Int[], FLOAT: Float[], INTS: Ints[], FLOATS: Floats[];

/** The square root. */
export declare function sqrt(x: Floats): Floats;
/** The magnitude. */
export declare function abs(x: Floats): Floats;
/** The lesser, or `a` if either is NaN. */
export declare function min(a: number, b: number): number;
/** The greater, or `a` if either is NaN. */
export declare function max(a: number, b: number): number;
/** The same number as a `Float`. */
export declare function float(x: Int): Float;
/** The same bits, read as integers. Those of floats above zero are in the same order as the floats. */
export declare function asInts(x: Floats | Mask): Ints;
/** The same bits, read as floats. */
export declare function asFloats(x: Ints): Floats;
/** Four values side by side. */
export declare function lanes(a: number, b: number, c: number, d: number): number;
/** One of four. `index` is a constant. */
export declare function lane(four: number, index: Int): number;
/** Four of the lanes of `a` (0 to 3) and `b` (4 to 7), by constant indices. */
export declare function shuffle(a: number, b: number, i: Int, j: Int, k: Int, l: Int): number;
/** A bit for each lane that is true. */
export declare function bitsOf(mask: Mask): Int;
/** How many bits are set. */
export declare function countBits(x: Int): Int;
/** Calls the function that the kernel was started with. */
export declare function callHost(x: Int): void;
