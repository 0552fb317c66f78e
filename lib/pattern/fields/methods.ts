// A field as users hold it: its data, with methods that make further fields of it.
import * as is from "../../base/check.ts";
import { checkArguments } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { ABS } from "./abs.ts";
import { MAX, MIN, MINUS, OVER, PLUS, POW, TIMES } from "./arithmetic.ts";
import type { FieldData, FieldKind } from "./field.ts";
import { MAP } from "./map.ts";
import { PERIODIC } from "./periodic.ts";
import { type Interval, REMAP } from "./remap.ts";
import { COS, SIN, SMOOTHSTEP } from "./shaping.ts";
import { SMOOTH } from "./smooth.ts";

/** Another field, a number or a length. */
type Operand = FieldData | Varying<Length>;

/** What can be made of a field. */
export interface FieldMethods {
  /**
   * The sum, point by point, with another field, a number or a length.
   * @example dist(boundary()).plus(noise().times("1%"));
   */
  plus(other: Operand): Field;
  /**
   * The difference, point by point.
   * @example dist(boundary(0)).minus(dist(boundary(1)));
   */
  minus(other: Operand): Field;
  /**
   * The product, point by point.
   * @example noise().times("2%");
   */
  times(other: Operand): Field;
  /**
   * The quotient, point by point.
   * @example dist(boundary()).over("1r");
   */
  over(other: Operand): Field;
  /**
   * The lesser of two values at each point.
   * @example dist(boundary()).min(dist(centre()));
   */
  min(other: Operand): Field;
  /**
   * The greater of two values at each point.
   * @example noise().max(0);
   */
  max(other: Operand): Field;
  /**
   * The values without their signs.
   * @example coordinate("+x").abs();
   */
  abs(): Field;
  /**
   * The sine of values in radians.
   * @example dist(centre()).times(20).sin();
   */
  sin(): Field;
  /**
   * The cosine of values in radians.
   * @example angle(centre()).times(5).cos();
   */
  cos(): Field;
  /**
   * A power. A negative value has none that is not whole, and counts as out of reach.
   * @example dist(centre()).pow(2);
   */
  pow(exponent: FieldData | Varying<number>): Field;
  /**
   * 0 up to `from` and 1 from `to` on, with an S-shaped curve between. If `to` is the lower, it falls.
   * @example dist(boundary()).smoothstep(0, "3%");
   */
  smoothstep(from: Varying<Length>, to: Varying<Length>): Field;
  /**
   * Passes each value through a function. A saved design knows that by its `name`, by default the function's own.
   * @example dist(centre()).map(Math.sqrt);
   */
  map(mapping: (value: number) => number, options?: { name?: string }): Field;
  /**
   * Blurs the field within its region. Each value spreads over a root mean square distance of `radius`.
   * @example curvature().smooth("3%");
   */
  smooth(radius: Varying<Length>): Field;
  /**
   * Maps one interval onto another, and keeps values beyond its ends at those ends.
   * @example coordinate("+y").remap([-1, 1], ["2%", "6%"]);
   */
  remap(from: Interval, to: Interval): Field;
  /**
   * Declares that values one period apart are the same, so that `contour` sees no seam between them.
   * @example coordinate("+y").periodic("10%");
   */
  periodic(period: Varying<Length>): Field;
}

/** A number at each point of a region. */
export type Field = FieldData & Readonly<FieldMethods>;

/** The method for a kind whose first parameter, `left`, is the field that it is called on. */
function methodOf<F extends { kind: string }>(kind: FieldKind<F>): (...args: unknown[]) => Field {
  return function (this: Field, ...args: unknown[]): Field {
    const named = kind.positional.map((name, i) => [name, i === 0 ? this : args[i - 1]]);
    return asField(kind, { kind: kind.name, ...Object.fromEntries(named) });
  };
}

/** The methods live on the prototype, so a field's own properties are its data and nothing else. */
const METHODS: FieldMethods = {
  plus: methodOf(PLUS),
  minus: methodOf(MINUS),
  times: methodOf(TIMES),
  over: methodOf(OVER),
  min: methodOf(MIN),
  max: methodOf(MAX),
  abs: methodOf(ABS),
  sin: methodOf(SIN),
  cos: methodOf(COS),
  pow: methodOf(POW),
  smoothstep: methodOf(SMOOTHSTEP),
  map(this: Field, evaluate, options = {}): Field {
    is.check("map", "the argument", evaluate, is.FUNCTION);
    is.checkOptions("map", options, { name: is.WORD }, false);
    const name = options.name ?? (evaluate.name || undefined);
    return asField(MAP, { kind: "map", left: this, mapping: { kind: "function", name, evaluate } });
  },
  smooth: methodOf(SMOOTH),
  remap: methodOf(REMAP),
  periodic: methodOf(PERIODIC),
};

/** A field as its function returns it. */
export function asField<F extends { kind: string }>(kind: FieldKind<F>, data: F): Field {
  const { kind: _, ...args } = data;
  checkArguments(kind, args);
  return Object.assign(Object.create(METHODS), data);
}
