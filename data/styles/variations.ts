// The data that the public `between` and `oneOf` return. A style imports no code, and is checked when it is run.
import type { Variation } from "../../lib/pattern/arguments/varying.ts";

export const between = <T>(low: T, high: T): Variation<T> => ({ varying: "between", low, high, seed: 0 });
export const oneOf = <const T>(values: readonly T[]): Variation<T> => ({ varying: "oneOf", values, seed: 0 });
