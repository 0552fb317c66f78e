// The options of a procedural decoration, and how one is run.
import { type StyleName, styles } from "../../data/styles/mod.ts";
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { paced, type Watch } from "../base/pace.ts";
import { copyData } from "../base/plain_data.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { asOneStep, type Pattern, versionOf } from "../pattern/pattern.ts";
import { expand, type Run } from "./expand.ts";
import { checkGrammar, type Grammar, MAX_LEVELS, paintsOf } from "./grammar.ts";
import * as builtIn from "./macros/mod.ts";
import { warningOfTags } from "./unknown_tags.ts";

/** The options of `decorate`. */
export interface DecorateOptions extends Watch {
  /** The name of a built-in style, or a grammar; "majolica" by default. */
  style?: StyleName | Grammar;
  /** The same seed gives the same decoration; 1 by default. */
  seed?: number;
  /** A palette's name or a list of paints, in place of the style's own. */
  palette?: Grammar["palette"];
  /** The most macros within each other, in place of the style's own; 5 by default. */
  depth?: number;
  /** The size of the motifs against the style's own, from 0.1 to 10; 1 by default. */
  scale?: number;
  /** Leaves out displacement, so that the shape stays as it is. */
  flat?: boolean;
  /**
   * Whether to keep the model's symmetry and follow its creases and parts. By default as the style says, and every
   * built-in one does.
   */
  followShape?: boolean;
  /** Your own macros, for a grammar that names them. One with the name of a built-in macro takes its place. */
  macros?: readonly Macro[];
}

export const DECORATE_RULES: is.Rules = {
  style: [
    `a grammar or ${is.among(Object.keys(styles))[0]}`,
    (value) => is.isRecord(value) || Object.hasOwn(styles, value as string),
  ],
  seed: is.SEED,
  palette: ["a palette", (value) => paintsOf("decorate", value as Grammar["palette"]).length > 0],
  depth: is.whole(0, MAX_LEVELS),
  scale: is.within(0.1, 10),
  flat: is.FLAG,
  followShape: is.FLAG,
  macros: [
    "a list of macros made with macro()",
    (value) =>
      Array.isArray(value) && value.every((item) => typeof item === "function" && "options" in item && callOf(item)),
  ],
  onProgress: is.FUNCTION,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
};

/**
 * Whether a grammar's rules ask for what a survey sees. The built-in styles follow the shape for this reason and have no
 * flag, which a grammar that spreads one and brings its own rules would inherit.
 */
function asksForShape({ rules }: Grammar): boolean {
  return rules.some(({ when }) => when?.form || when?.intricacy || when?.visibility);
}

/** Checks the options and fills in their defaults. */
export function runOf(options: DecorateOptions): Run {
  is.checkOptions("decorate", options, DECORATE_RULES, false);
  const { style = "majolica", seed = 1, flat = false } = options;
  const grammar = copyData(typeof style === "string" ? styles[style] : style);
  const macros = new Map(
    [...Object.values(builtIn), ...options.macros ?? []].map((macro) => [macro.name, macro as Macro]),
  );
  checkGrammar(grammar, macros);
  const { palette = grammar.palette, depth = grammar.depth ?? 5, scale = 1 } = options;
  const { followShape = grammar.followShape ?? asksForShape(grammar) } = options;
  const paints = copyData(paintsOf("decorate", palette));
  return { grammar: { ...grammar, followShape }, macros, paints, seed, depth, scale, flat };
}

/** Runs a grammar on a design's selection, as one step of its history. */
export async function decorate<D extends Pattern>(design: D, options: DecorateOptions = {}): Promise<D> {
  const run = runOf(options);
  const { onProgress, signal, macros: _, ...recorded } = options;
  const started = performance.now();
  if (design.selection.length === 0) {
    throw new DecoSurfError("decorate: no region is selected. Use root() for the whole surface.");
  }
  // Asked afterwards, this would take the mesh back through all the steps.
  const leaves = design.leaves().selection.length;
  const result = await paced(expand(design, run), { onProgress, signal });
  const isUncut = run.depth > 0 && result.selection.length === leaves;
  const note =
    `decorate: no rule of the style fits ${leaves > 1 ? `any of the ${leaves} regions` : "the region"}, so nothing ` +
    "was cut. Where they are small beside the whole model, give a lower scale; or apply a macro, which fits any size.";
  const tags = [...versionOf(result).tags, ...result.regions.map(({ tag }) => tag)];
  return asOneStep(
    { name: "decorate", options: copyData(recorded) },
    design,
    result,
    started,
    [warningOfTags(run, tags), isUncut && note].filter(Boolean).join(" ") || undefined,
  );
}
