// Grammars as data, and their validation.
import { type PaletteName, palettes } from "../../data/palettes.ts";
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import type { Length, Varying } from "../pattern/arguments/varying.ts";
import type { Macro } from "../pattern/macro.ts";
import type { DisplaceOptions } from "../pattern/operators/displace.ts";
import type { PerturbOptions } from "../pattern/operators/metric.ts";
import { materialOf, type Paint } from "../pattern/regions/material.ts";
import type { Region } from "../pattern/regions/region.ts";
import { checkEdit } from "../pattern/step/kinds.ts";
import type { Shape } from "./macros/course.ts";

type Form = Region["form"];

/** The least and the greatest allowed value. Null leaves that end open. */
export type Range = readonly [low: number | null, high: number | null];

/** What a region must be like. All that is given must hold. */
export interface Condition {
  /** The regions that the grammar starts from also answer to "start". */
  tag?: string | readonly string[];
  /** Tags that it must not have. */
  except?: string | readonly string[];
  /** The macro that made it. */
  after?: string | readonly string[];
  /** By its loops: none is "closed", one "disc", one with four corners "quad", two "ring", more "holes". */
  shape?: Shape | readonly Shape[];
  /** How many macros deep it is, from 0. */
  level?: Range;
  /** How many boundary loops it has. */
  loops?: Range;
  /** How many corners its loops have. */
  corners?: Range;
  /** Its share of the area being decorated. */
  area?: Range;
  /** Its inradius, in the grammar's percent. */
  size?: Range;
  /** Its area over that of a disc of its inradius. */
  thinness?: Range;
  /** As a band: 1 if it keeps its width and both its edges are as long, and less the more it narrows or tapers. */
  evenness?: Range;
  /** The length of its mean normal: 1 if it is flat, a half for a hemisphere, and 0 for a tube. */
  flatness?: Range;
  /** "tube", "cap" or "panel", as `region.form` has it. */
  form?: Form | readonly Form[];
  /** How finely it is modelled, from 0 to 1. */
  intricacy?: Range;
  /** The share of directions from which it is seen. */
  visibility?: Range;
  /** Whether it is a surface of revolution, as the body of a pot is. */
  turned?: boolean;
}

/**
 * How regions of one tag fall into groups: all together, every n-th together, as a checkerboard, by their band, stripe
 * or cell, into the larger and the smaller half, or so that no two neighbours are together.
 */
export type Grouping = "together" | number | "checker" | "index" | "size" | "apart";

/**
 * The places in the palette that regions of a tag may take; any by default. One place that is in no list is taken
 * whatever lies beside it. "keep" leaves them their parent's colour.
 */
export type Colors = Readonly<Record<string, "keep" | number | readonly number[]>>;

/** For colours that drawings have, such as "ruby", the place in the palette that each takes. Others stay as drawn. */
export type Inks = Readonly<Record<string, number>>;

/** One way to go on with a group of regions. */
export interface Rule {
  /** The name of a macro, or "rest" to leave the group quiet. */
  macro: string;
  /** Its chance against the other rules that apply; 1 by default. */
  weight?: number;
  /** The regions that it applies to; all by default. */
  when?: Condition;
  /** The macro's options. `between` and `oneOf` are drawn once for the whole group. */
  options?: Readonly<Record<string, unknown>>;
  /** How the regions that it makes are grouped, by tag; "together" by default. */
  group?: Readonly<Record<string, Grouping>>;
  /** Replaces the grammar's own, for the regions that this rule makes. */
  colors?: Colors;
  /** Replaces the grammar's own, for this rule's drawings. */
  inks?: Inks;
  /** Replaces the grammar's own, for this rule's cuts. */
  perturb?: PerturbOptions;
}

/** Displacement for the groups that are left at the end, with `fit` true by default. The first that applies is used. */
export interface Relief extends DisplaceOptions {
  /** A length, which `most` can cap, and not a field. */
  height: Varying<Length>;
  /** The regions that it applies to; all by default. */
  when?: Condition;
  /** A limit on the height, for large regions. */
  most?: Length;
  /** The size of its triangles, in place of the fine ones that `displace` would make. It keeps long lines light. */
  edge?: Length;
}

/** A style of decoration. Its lengths in percent are of the square root of the model's area, so they suit any model. */
export interface Grammar {
  /** The ways to go on with a group of regions. One of those that apply is drawn. */
  rules: readonly Rule[];
  /**
   * Whether to start by finding the model's symmetry, creases, parts and faces. By default it does if a rule has a
   * condition on `form`, `intricacy` or `visibility`.
   */
  followShape?: boolean;
  /** A palette's name, or two or more paints. The first is the ground. */
  palette: PaletteName | readonly Paint[];
  /** The place in the palette from which on each seed shuffles it. By default it stays in order. */
  accents?: number;
  /** The paints that regions may take, by tag. */
  colors?: Colors;
  /** The paints that the colours of drawings take. By default they stay as drawn. */
  inks?: Inks;
  /** How regions are raised or sunk at the end. By default they stay flat. */
  relief?: readonly Relief[];
  /** Makes all cuts irregular. By default they are not. */
  perturb?: PerturbOptions;
  /** How many macros deep to go; 5 by default. */
  depth?: number;
  /** No region is made that is smaller than a square of this side; "0.3%" by default. */
  minSize?: Length;
  /**
   * The fewest regions to aim for on a whole model, and the most allowed; [150, 2000] by default. With a least of 0,
   * plain groups stay plain.
   */
  regions?: readonly [least: number, most: number];
}

export const MAX_LEVELS = 50;

const RECORD: is.Rule = ["an object", is.isRecord];
const LIST: is.Rule = ["a list", Array.isArray];
const RANGE: is.Rule = [
  "[low, high], with null for an open end",
  (value) =>
    Array.isArray(value) && value.length === 2 && value.every((end) =>
      end === null || typeof end === "number" && !Number.isNaN(end)
    ) && !(value[0] > (value[1] ?? Infinity)),
];
const GROUPING: is.Rule = [
  '"together", "checker", "index", "size", "apart" or a whole number',
  (value) => ["together", "checker", "index", "size", "apart"].includes(value as string) || is.whole(1)[1](value),
];
const COLORS: is.Rule = [
  '"keep", a place in the palette or a list of places',
  (value) => value === "keep" || is.oneOrMore(is.whole(0))[1](value),
];

/** A palette's paints, each checked. */
export function paintsOf(caller: string, palette: Grammar["palette"]): readonly Paint[] {
  if (typeof palette === "string") {
    is.check(caller, "palette", palette, is.among(Object.keys(palettes)));
    return palettes[palette];
  }
  is.check(caller, "palette", palette, [
    "a palette's name, or a list of two or more paints",
    (list) => Array.isArray(list) && list.length > 1,
  ]);
  for (const paint of palette) materialOf(paint);
  return palette;
}

function checkCondition(caller: string, when: Condition = {}): void {
  const shape = is.oneOrMore(is.among(["closed", "disc", "quad", "ring", "holes"]));
  const ranges = Object.fromEntries(
    ["level", "loops", "corners", "area", "size", "thinness", "evenness", "flatness", "intricacy", "visibility"].map((
      name,
    ) => [name, RANGE]),
  );
  is.checkOptions(`${caller}.when`, when, {
    tag: is.oneOrMore(is.WORD),
    after: is.oneOrMore(is.WORD),
    except: is.oneOrMore(is.WORD),
    shape,
    form: is.oneOrMore(is.among(["tube", "cap", "panel"])),
    turned: is.FLAG,
    ...ranges,
  }, false);
}

/** Runs a check whose errors do not say where in the grammar they are. */
function at(place: string, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    throw error instanceof DecoSurfError ? new DecoSurfError(`${place}: ${error.message}`) : error;
  }
}

/** Checks what a grammar and a rule both have. */
function checkLook(caller: string, { colors = {}, inks = {}, perturb = {} }: Grammar | Rule): void {
  for (const [tag, places] of Object.entries(colors)) is.check(caller, `colors.${tag}`, places, COLORS);
  for (const [ink, place] of Object.entries(inks)) {
    materialOf(ink, `${caller}.inks`);
    is.check(caller, `inks.${ink}`, place, is.whole(0));
  }
  at(caller, () => checkEdit({ op: "perturb", options: perturb }));
}

function checkRule(caller: string, rule: Rule, macros: ReadonlyMap<string, Macro>): void {
  const macro = is.among(["rest", ...macros.keys()]);
  is.checkOptions(
    caller,
    rule,
    {
      macro,
      weight: is.within(0, 1e9),
      when: RECORD,
      options: RECORD,
      group: RECORD,
      colors: RECORD,
      inks: RECORD,
      perturb: RECORD,
    },
    false,
  );
  is.check(caller, "macro", rule.macro, macro);
  checkCondition(caller, rule.when);
  for (const [tag, grouping] of Object.entries(rule.group ?? {})) is.check(caller, `group.${tag}`, grouping, GROUPING);
  at(caller, () => macros.get(rule.macro)?.(rule.options));
  checkLook(caller, rule);
}

/** Refuses a grammar that is ill-formed or names an unknown macro. The error says where. */
export function checkGrammar(grammar: Grammar, macros: ReadonlyMap<string, Macro>): void {
  is.checkOptions("grammar", grammar, {
    rules: LIST,
    followShape: is.FLAG,
    palette: ["", () => true],
    accents: is.whole(0),
    colors: RECORD,
    inks: RECORD,
    relief: LIST,
    perturb: RECORD,
    depth: is.whole(0, MAX_LEVELS),
    minSize: is.POSITIVE_LENGTH,
    regions: ["[least, most]", (value) => RANGE[1](value) && (value as unknown[]).every(Number.isFinite)],
  }, false);
  is.check("grammar", "rules", grammar.rules, LIST);
  paintsOf("grammar", grammar.palette);
  grammar.rules.forEach((rule, i) => checkRule(`grammar.rules[${i}]`, rule, macros));
  checkLook("grammar", grammar);
  grammar.relief?.forEach((relief, i) => {
    const caller = `grammar.relief[${i}]`;
    is.check(caller, "it", relief, RECORD);
    const { when, most = 1, edge = 1, ...options } = relief;
    checkCondition(caller, when);
    is.check(caller, "most", most, is.POSITIVE_LENGTH);
    is.check(caller, "edge", edge, is.POSITIVE_LENGTH);
    at(caller, () => checkEdit({ op: "displace", options }));
    is.checkOptions(caller, { height: options.height }, { height: is.LENGTH });
  });
}
