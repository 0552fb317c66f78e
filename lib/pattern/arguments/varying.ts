// Options that differ from region to region.
import { check, checkOptions, formatPosition, isRecord, LENGTH, parseLength, SEED, show } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { copyData, mapData } from "../../base/plain_data.ts";
import { draw } from "../../base/random.ts";
import type { Region } from "../regions/region.ts";
import { callUser } from "./callback.ts";

/** A number in model units, `"2%"` of the model's diagonal as loaded, or `"0.3r"` of the region's inradius. */
export type Length = number | `${number}%` | `${number}r`;

/** A rule that gives each region its own value, as plain data. */
export type Variation<T> =
  | { readonly varying: "between"; readonly low: T; readonly high: T; readonly seed: number }
  | { readonly varying: "cycle" | "oneOf" | "table"; readonly values: readonly T[]; readonly seed?: number };

/** A constant, a rule from {@link between}, {@link cycle} or {@link oneOf}, or a function of the region. */
export type Varying<T> = T | Variation<T> | ((region: Region) => T);

/** What an argument is in one region. Seeds and fields within it are typed as resolved once their own kind has them. */
type ResolvedValue<T> = T extends Variation<unknown> | ((region: Region) => unknown) ? never
  : T extends readonly [infer A, infer B] ? readonly [ResolvedValue<A>, ResolvedValue<B>]
  : T extends { kind: string } | readonly unknown[] | CallableFunction ? T
  : T extends object ? Resolved<T>
  : T;

/** Arguments as they are in one region, where nothing varies any more. */
export type Resolved<T> = { [Key in keyof T]: ResolvedValue<T[Key]> };

/**
 * A random number or length for each region, from `low` to `high`. Counts are rounded.
 * @example design.displace({ height: between("0.5%", "1%") });
 */
export function between<T extends Length>(low: T, high: T, options: { seed?: number } = {}): Variation<T> {
  check("between", "low", low, LENGTH);
  check("between", "high", high, LENGTH);
  checkOptions("between", options, { seed: SEED }, false);
  if (parseLength(low)![1] !== parseLength(high)![1]) {
    throw new DecoSurfError(`between: ${show(low)} and ${show(high)} must be in the same unit.`);
  }
  return { varying: "between", low, high, seed: options.seed ?? 0 };
}

function listed<T>(caller: string, values: readonly T[]): T[] {
  check(caller, "values", values, ["a list that is not empty", (list) => Array.isArray(list) && list.length > 0]);
  return [...values];
}

/**
 * The values in turn: by band, stripe or cell where the selection has several, and else region by region.
 * @example design.paint(cycle(["cobalt", "gold", "ivory"]));
 */
export function cycle<const T>(values: readonly T[]): Variation<T> {
  return { varying: "cycle", values: listed("cycle", values) };
}

/**
 * One of the values for each region, at random.
 * @example design.paint(oneOf(palettes.delft, { seed: 3 }));
 */
export function oneOf<const T>(values: readonly T[], options: { seed?: number } = {}): Variation<T> {
  checkOptions("oneOf", options, { seed: SEED }, false);
  return { varying: "oneOf", values: listed("oneOf", values), seed: options.seed ?? 0 };
}

/**
 * A copy of a step's arguments in which each function of the region has become the table of its results. A field's own
 * function, under the key `evaluate`, is kept: it runs on the mesh as the step refines it.
 */
export function tabulate<T>(caller: string, data: T, regions: () => readonly Region[]): T {
  return mapData(data, (part, key) => {
    if (typeof part !== "function" || key === "evaluate") return undefined;
    const values = regions().map((region) => {
      const where = (): string =>
        `on region ${region.id}, round ${formatPosition(region.centroid, region.perimeter || 1)}`;
      const value = callUser(caller, where, () => part(region));
      if (value !== undefined && typeof value !== "function" && !Number.isNaN(value)) return copyData(value);
      throw new DecoSurfError(`${caller}: your function${key && ` for ${key}`} returned ${show(value)} ${where()}.`);
    });
    return { varying: "table", values };
  }) as T;
}

/** What a variation may depend on. */
export interface Standing {
  /** The region's place in the selection. */
  place: number;
  /** Its turn in a cycle. */
  turn: number;
  /** The hash of its path in the tree. */
  path: number;
}

/** A step's arguments for one region, with every variation replaced by its value. */
export function resolve<T>(data: T, standing: Standing, name = ""): Resolved<T> {
  return mapData(data, (part, key) => {
    if (!isRecord(part) || typeof part.varying !== "string") return undefined;
    const rule = part as Variation<unknown>;
    const random = draw(rule.seed ?? 0, standing.path, key);
    if (rule.varying === "between") {
      const [low, unit] = parseLength(rule.low)!;
      const [high] = parseLength(rule.high)!;
      if (key === "count" || key === "seed") {
        return Math.min(low, high) + Math.floor(random * (Math.abs(high - low) + 1));
      }
      return unit ? `${low + random * (high - low)}${unit}` : low + random * (high - low);
    }
    const pick = { table: standing.place, cycle: standing.turn, oneOf: Math.floor(random * rule.values.length) };
    return resolve(rule.values[pick[rule.varying] % rule.values.length], standing, key);
  }, name) as Resolved<T>;
}
