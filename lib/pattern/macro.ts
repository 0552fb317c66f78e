// Macros: functions from design to design. Giving one a name and checked options lets grammars and the history know it.
import * as is from "../base/check.ts";
import { DRAWINGS } from "./arguments/drawings.ts";
import { HEADING } from "./arguments/heading.ts";
import { SEEDS } from "./arguments/signature.ts";
import type { Varying } from "./arguments/varying.ts";
import type { Pattern } from "./pattern.ts";
import type { Region } from "./regions/region.ts";
import type { Estimate } from "./step/limits.ts";

/** A macro that is ready to apply: a function that works on a design's selection. */
export type Motif = <D extends Pattern>(design: D) => D;

/**
 * What a macro's option holds. A count is from 1 up, a share from 0 to 1, and a length or a ratio above zero. Drawings
 * are a drawing, the name of one in `motifs`, or a list of those. A heading is a direction, a field or a flow.
 */
export type OptionKind =
  | "count"
  | "whole"
  | "length"
  | "share"
  | "ratio"
  | "number"
  | "flag"
  | "text"
  | "drawings"
  | "seeds"
  | "heading";

/** A macro's options as its callers give them: each may vary by region. */
export type MacroOptions<Options> = { [Name in keyof Options]: Varying<Exclude<Options[Name], undefined>> };

/** A named macro. Call it with options for the function to `apply`. */
export interface Macro<Options extends object = object> {
  (options?: Options): Motif;
  /** Its name in histories, recipes and grammars. */
  readonly name: string;
  /** The kind of each option. */
  readonly options: Readonly<Record<string, OptionKind>>;
}

/** What {@link macro} makes a macro of. */
export interface MacroDefinition<Options extends object, D extends Pattern = Pattern> {
  /** Its name in histories, recipes and grammars. */
  name: string;
  /** The kind of each option. Any other is refused. */
  options?: Readonly<Record<keyof Options, OptionKind>>;
  /** The tags that it gives, so that selecting one of them is no error where it has made nothing. */
  tags?: readonly string[];
  /** About how much it will make of one region. If that is too much for all together, it is refused before it runs. */
  estimate?(design: D, options: Options, region: Region): Estimate;
  /** Decorates one region, which is the design's selection. Options that vary have been resolved for it. */
  run(design: D, options: Options, region: Region): D;
}

/** A macro and its options, as `apply` finds them on a motif. */
export interface Call {
  definition: MacroDefinition<object>;
  options: object;
  rules: is.Rules;
}

const KINDS: Record<OptionKind, is.Rule> = {
  count: is.whole(1),
  whole: is.SEED,
  length: is.POSITIVE_LENGTH,
  share: is.within(0, 1),
  ratio: is.FACTOR,
  number: is.NUMBER,
  flag: is.FLAG,
  text: is.WORD,
  drawings: DRAWINGS,
  seeds: SEEDS,
  heading: HEADING,
};

const calls = new WeakMap<object, Call>();

export function callOf(motif: object): Call | undefined {
  return calls.get(motif);
}

/**
 * Makes a named macro. It is applied to each selected region in turn, and counts as one step.
 *
 * ```ts
 * import { boundary, dist, macro, shapes } from "@decosurf/decosurf";
 *
 * const rim = macro<{ width?: number }>({
 *   name: "rim",
 *   options: { width: "length" },
 *   run: (design, { width = 0.1 }) => design.contour(dist(boundary()), { at: width, tag: ["rim", "well"] }),
 * });
 * shapes.disc({ triangles: 2000 }).apply(rim({ width: 0.2 })).select("rim").paint("gold");
 * ```
 */
export function macro<Options extends object = Record<never, never>, D extends Pattern = Pattern>(
  definition: MacroDefinition<Options, D>,
): Macro<MacroOptions<Options>> {
  return macroWith({}, definition);
}

/** The same, where some options have rules of their own in place of their kinds'. */
export function macroWith<Options extends object, D extends Pattern = Pattern>(
  own: Partial<Record<keyof Options, is.Rule>>,
  definition: MacroDefinition<Options, D>,
): Macro<MacroOptions<Options>> {
  const table: is.Rule = ["an object", is.isRecord];
  is.checkOptions(
    "macro",
    definition,
    { name: is.WORD, options: table, tags: is.oneOrMore(is.WORD), estimate: is.FUNCTION, run: is.FUNCTION },
    false,
  );
  for (const needed of ["name", "run"]) is.checkOneOf("macro", definition, [needed]);
  const { name } = definition;
  const kinds: Record<string, OptionKind> = { ...definition.options };
  const rules = Object.fromEntries(
    Object.entries(kinds).map(([option, kind]) => {
      is.check("macro", `the kind of ${option}`, kind, is.among(Object.keys(KINDS)));
      return [option, own[option as keyof Options] ?? KINDS[kind]];
    }),
  );
  const withOptions = (options: object = {}): Motif => {
    is.checkOptions(name, options, rules);
    const motif: Motif = <D extends Pattern>(design: D): D => design.apply<D>(motif);
    calls.set(motif, { definition: definition as unknown as MacroDefinition<object>, options, rules });
    return motif;
  };
  // The macro itself can be applied too, with its default options.
  calls.set(withOptions, callOf(withOptions())!);
  return Object.defineProperties(withOptions, {
    name: { value: name },
    options: { value: Object.freeze(kinds) },
  }) as Macro;
}
