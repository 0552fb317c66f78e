// How a seed, a field or an operator is called. Checks, printed code, recipes and the editor's forms all read this.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { FieldData } from "../fields/field.ts";
import type { Seed, Seeds } from "../seeds/seed.ts";
import type { Flow } from "./heading.ts";

export interface Signature<Name extends string = string> {
  /** The name of the function or method, which plain data has as its `kind` or `op`. */
  readonly name: string;
  /** The rule of every parameter, options too. */
  readonly rules: Readonly<Record<Name, is.Rule>>;
  /** The parameters that are written as plain arguments, in order. The rest are written as options. */
  readonly positional: readonly Name[];
  /** The parameters that must be given. A list stands for exactly one of those in it. */
  readonly required: readonly (Name | readonly Name[])[];
  /** Whether its data may lack `options` although it has some. */
  readonly bare?: true;
}

// What these two let through is for `nestedIn` to refuse, which has better advice.
export const SEEDS: is.Rule = ["seeds", () => true, { holds: "seeds" }];
export const FIELD: is.Rule = ["a field", () => true, { holds: "field" }];

export function orField([wanted, test, traits]: is.Rule): is.Rule {
  return [`${wanted}, or a field`, (value) => isField(value) || test(value), { ...traits, holds: "value or field" }];
}

/** Tells a field from a plain value. That it is of a known kind is checked when a step takes it. */
export function isField(value: unknown): value is FieldData {
  return is.isRecord(value) && typeof value.kind === "string";
}

/** Tells a flow from a field, which {@link isField} does not. */
export function isFlow(value: unknown): value is Flow {
  return is.isRecord(value) && value.kind === "flow";
}

export function notAField(caller: string, value: unknown): DecoSurfError {
  if (isFlow(value)) {
    return new DecoSurfError(
      `${caller}: expected a field, and a flow has only directions. For its stripes, give stripes({ spacing, along: flow() }).`,
    );
  }
  if (ArrayBuffer.isView(value) || is.isRecord(value) && ArrayBuffer.isView(value.values)) {
    return new DecoSurfError(
      `${caller}: expected a field, not numbers at vertices. Attach them with design.withAttribute("u", values), ` +
        'and give attribute("u").',
    );
  }
  const hint = typeof value === "function" ? " Wrap a function of position in field()." : "";
  return new DecoSurfError(`${caller}: expected a field such as dist(boundary()), not ${is.show(value)}.${hint}`);
}

export function notSeeds(caller: string, value: unknown): DecoSurfError {
  return new DecoSurfError(
    `${caller}: expected seeds such as boundary(), poisson(20), a position [x, y, z], a path or a list of those, ` +
      `not ${is.show(value)}.`,
  );
}

/** Functions that make a seed, by name, and that would pass for a function of the region if they were given uncalled. */
export const MUST_BE_CALLED: Map<unknown, string> = new Map();

/** The seeds of a set, one by one. Those that still vary by region are left out. */
export function flatSeeds(caller: string, seeds: Seeds, depth = 0): Seed[] {
  is.checkNesting(depth);
  const uncalled = MUST_BE_CALLED.get(seeds);
  if (uncalled) throw new DecoSurfError(`${caller}: ${uncalled} has to be called: ${uncalled}().`);
  if (is.isVarying(seeds)) return [];
  if (is.isPosition(seeds)) return [{ kind: "point", where: { near: seeds } }];
  if (Array.isArray(seeds) && typeof seeds[0] !== "number") {
    return seeds.flatMap((item) => flatSeeds(caller, item, depth + 1));
  }
  if (is.isRecord(seeds) && typeof seeds.kind === "string") return [seeds as Seed];
  throw notSeeds(caller, seeds);
}

/** A set of seeds, a field or a flow that is an argument of something. */
export type Nested = { seeds: Seeds } | { field: FieldData } | { flow: Flow };

/** The seeds and fields among some arguments, in the order of their rules. */
export function nestedIn(signature: Signature, args: object, caller = signature.name): Nested[] {
  return Object.entries(signature.rules).flatMap(([name, [, , traits]]): Nested[] => {
    const value = (args as Record<string, unknown>)[name];
    if (!traits?.holds || value === undefined && !signature.required.includes(name)) return [];
    if (traits.holds === "seeds") return [{ seeds: value as Seeds }];
    const items = traits.flows ? [value].flat().filter(isField) : [];
    if (items.length > 0) return items.map((item) => isFlow(item) ? { flow: item } : { field: item });
    if (isField(value)) return [{ field: value }];
    if (traits.holds === "field") throw notAField(caller, value);
    return [];
  });
}

/** Refuses arguments that break their rules, and returns the seeds and fields among them, which have their own. */
export function checkArguments(signature: Signature, args: object, caller = signature.name): Nested[] {
  const nested = nestedIn(signature, args, caller);
  for (const part of nested) if ("seeds" in part) flatSeeds(caller, part.seeds);
  is.checkOptions(caller, args, signature.rules);
  for (const names of signature.required) is.checkOneOf(caller, args, [names].flat());
  return nested;
}
