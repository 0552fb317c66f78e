// A recipe as plain data, and how one is taken from a design. docs/deco-format.md describes the JSON.
import { isRecord } from "../base/check.ts";
import { mapData } from "../base/plain_data.ts";
import { inverted } from "../base/similarity.ts";
import type { Choice, Entry } from "../pattern/history/entry.ts";
import type { Family } from "../pattern/history/family.ts";
import type { Source } from "../pattern/history/input.ts";
import { enter, stepsOf, type Version } from "../pattern/history/version.ts";
import { callOf, type Macro, macro } from "../pattern/macro.ts";
import { type InteriorPoint, interiorPointsOf, placedPoint } from "../pattern/pins/interior_point.ts";
import type { Bearings } from "../pattern/regions/bearings.ts";
import * as builtIn from "../procedural/macros/mod.ts";
import type { Carried } from "../pattern/history/carried.ts";
import { lateAttributesOf } from "./attributes.ts";

export const RECIPE_FORMAT = "decosurf-recipe";
export const RECIPE_VERSION = 2;
/** Counts the releases in which the same steps gave other arrays than before. Raise it with each such release. */
export const ENGINE = 3;

/** A region, by its place in the tree and a point well inside it, which is given as it was before any transform. */
export interface Known extends InteriorPoint {
  /** -1 for the root. */
  parent: number;
  tag: string;
  index: number;
}

/** A recipe as JSON holds it. */
export interface RecipeData {
  format: typeof RECIPE_FORMAT;
  version: number;
  /** The {@link ENGINE} under which its steps give their results as written. Version 1 has none. */
  engine?: number;
  /** The mesh that it was made on. `attributes` are those that the user attached to it. */
  input: Bearings & {
    source?: Source;
    triangles: number;
    digest: string;
    attributes: string[];
    /** The components in each group of the file. Version 1 has none. */
    groups?: [name: string, components: readonly number[]][];
  };
  steps: readonly Entry[];
  /** The choices after the last step, and the selection that they came to. */
  select: readonly Choice[];
  selection: readonly number[];
  /** The solver for steps to come. */
  solver: string;
  /** Every tag that a step could have given. */
  tags: readonly string[];
  /** Steps name regions by their place in this list. */
  regions: readonly Known[];
  /** After `change`: the step, from 1, from which on seeds and selections are found anew. */
  changed?: number;
}

/** Users' functions by the names that a recipe has for them. */
// deno-lint-ignore no-explicit-any
export type Functions = Readonly<Record<string, (...args: any[]) => number>>;

export const BUILT_IN_MACROS: ReadonlyMap<string, Macro> = new Map(
  Object.values(builtIn).map((one) => [one.name, one as Macro]),
);

/** A digest of some arrays, to tell whether two are the same. It guards against no adversary. */
export function digestOf(...arrays: (Float64Array | Int32Array)[]): string {
  let a = 0x2545f491, b = 0x1b873593;
  for (const array of arrays) {
    const words = new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
    for (let i = 0; i < words.length; i++) {
      a = Math.imul(a << 13 ^ a >>> 19 ^ words[i], 0x85ebca6b);
      b = Math.imul(b << 15 ^ b >>> 17 ^ words[i], 0xc2b2ae35) + a | 0;
    }
  }
  return [a, b].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

const digests = new WeakMap<Family, { digest: string; triangles: number }>();

/** What tells a family's input from any other mesh. */
export function identityOf(family: Family): { digest: string; triangles: number } {
  if (!digests.has(family)) {
    const { positions, corners, frame } = family.input();
    digests.set(family, {
      triangles: corners.length / 3,
      digest: digestOf(positions, corners, Float64Array.from(frame.origin)),
    });
  }
  return digests.get(family)!;
}

/** A copy of plain data with each callback replaced. */
export function mapCallbacks<T>(data: T, replace: (callback: { name?: string; evaluate?: unknown }) => object): T {
  return mapData(
    data,
    (part) => isRecord(part) && part.kind === "function" ? { kind: "function", ...replace(part) } : undefined,
  ) as T;
}

/** A copy of some entries with each edit and each macro's own part replaced. */
export function mapEntries(entries: readonly Entry[], replace: (entry: Entry) => Entry): Entry[] {
  return entries.map((entry) =>
    entry.op === "macro"
      ? { ...replace({ ...entry, steps: [] }), steps: mapEntries(entry.steps, replace) } as Entry
      : replace(entry)
  );
}

/** Some entries and all within them, in order. */
export function allEntries(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => entry.op === "macro" ? [entry, ...allEntries(entry.steps)] : [entry]);
}

/** What a recipe cannot hold as data. Within one process it travels with the recipe. */
export class Supplies {
  readonly functions: Map<string, Functions[string] | undefined> = new Map();
  /** A name that two macros have shared stands for neither. */
  readonly macros: Map<string, Macro | undefined> = new Map();
  readonly attributes: Map<string, Carried> = new Map();
  readonly #names = new Map<unknown, string>();

  /** A copy, in which the names that some steps use are taken. */
  copyFor(steps: readonly Entry[]): Supplies {
    const copy = new Supplies();
    mapEntries(
      steps,
      (entry) => mapCallbacks(entry, ({ name }) => copy.name({ name, evaluate: this.functions.get(name!) })),
    );
    for (const [name, one] of this.macros) copy.macros.set(name, one);
    for (const [name, carried] of this.attributes) copy.attributes.set(name, carried);
    return copy;
  }

  /** Gives each function one name, and no two the same. One that is missing keeps the name that it has. */
  readonly name = ({ name, evaluate }: { name?: string; evaluate?: unknown }): { name: string } => {
    if (evaluate && !this.#names.has(evaluate)) {
      let free = name || "function1";
      for (let n = 2; this.functions.has(free); n++) free = `${name || "function"}${n}`;
      this.#names.set(evaluate, free);
    }
    const known = this.#names.get(evaluate) ?? name!;
    if (!this.functions.get(known)) this.functions.set(known, evaluate as Functions[string]);
    return { name: known };
  };

  /** An entry as JSON can hold it. */
  readonly plain = (entry: Entry): Entry => {
    if (entry.op !== "macro") return mapCallbacks(entry, this.name);
    const { definition, ...rest } = entry;
    const own = BUILT_IN_MACROS.get(entry.name);
    if (own && definition === callOf(own)!.definition) return { ...rest, builtIn: true };
    if (definition && !this.macros.has(entry.name)) this.macros.set(entry.name, macro(definition));
    const known = this.macros.get(entry.name);
    if (definition && known && callOf(known)!.definition !== definition) this.macros.set(entry.name, undefined);
    return mapCallbacks(rest, this.name);
  };
}

function knownRegions(version: Version): Known[] {
  const { family } = enter(version);
  const insides = interiorPointsOf(family, 0);
  const back = inverted(family.placement);
  return family.tree.nodes.map(({ id, parent, marks: [{ tag, index }], gone }) => ({
    parent,
    tag,
    index,
    ...placedPoint(back, gone ?? insides.get(id)!),
  }));
}

/** The recipe of a design, and the functions and macros that it names. */
export function recipeOf(version: Version): { data: RecipeData; supplies: Supplies } {
  const { family, frame, attributes, choices, selection, tags } = version;
  const supplies = new Supplies();
  for (const [name, carried] of lateAttributesOf(version)) supplies.attributes.set(name, carried);
  const attached = [...attributes.keys()].filter((name) =>
    !family.attributes.has(name) && !supplies.attributes.has(name)
  );
  const data: RecipeData = {
    format: RECIPE_FORMAT,
    version: RECIPE_VERSION,
    engine: ENGINE,
    input: { source: family.source, ...identityOf(family), ...frame, attributes: attached, groups: [...family.groups] },
    steps: mapEntries(stepsOf(version).map(({ entry }) => entry), supplies.plain),
    select: choices.toArray(),
    selection,
    solver: version.solver.name,
    tags: [...tags],
    regions: knownRegions(version),
  };
  return { data, supplies };
}
