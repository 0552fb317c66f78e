// A design's steps as a value.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { tabulate } from "../pattern/arguments/varying.ts";
import type { Entry } from "../pattern/history/entry.ts";
import { OPERATORS } from "../pattern/step/kinds.ts";
import { describeStep } from "../pattern/step/printing.ts";
import { checkRecipe } from "./check.ts";
import { codeOf, type CodeOptions } from "./code.ts";
import { type RecipeData, Supplies } from "./data.ts";
import { migrated } from "./migrate.ts";

/** The data of a recipe, and the functions and macros that came with it. */
export let partsOfRecipe: (recipe: Recipe) => { data: RecipeData; supplies: Supplies };
export let recipeFrom: (data: RecipeData, supplies: Supplies) => Recipe;

/** JSON in which whatever fits on a line stays on one. */
function pretty(value: unknown, indent = ""): string {
  const flat = JSON.stringify(value ?? null);
  if (typeof value !== "object" || value === null || flat.length + indent.length < 150) return flat;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList ? Array.from(value, (item) => pretty(item, inner)) : Object.entries(value)
    .flatMap(([key, item]) => item === undefined ? [] : `${JSON.stringify(key)}: ${pretty(item, inner)}`);
  return `${isList ? "[" : "{"}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? "]" : "}"}`;
}

/** The names of a step's plain arguments. */
const subjectsOf = (entry: Entry): readonly string[] => OPERATORS.get(entry.op)?.positional ?? [];

/** An entry with some arguments replaced, and without the values that the old ones had in each region. */
function changed(entry: Entry, changes: Record<string, unknown>): Entry {
  const merged = (old: Record<string, unknown>): Record<string, unknown> => {
    const result = { ...old };
    for (const [key, value] of Object.entries(changes)) {
      if (subjectsOf(entry).includes(key)) result[key] = value;
      else if (old.options || old === entry as object) result.options = { ...result.options as object, [key]: value };
    }
    return result;
  };
  const on = entry.on.map(({ region, with: varied }) => ({
    region,
    with: varied && merged(varied as Record<string, unknown>),
  }));
  return { ...merged(entry as object as Record<string, unknown>), on } as object as Entry;
}

/** The steps of a design as readable data that names no triangle or vertex. `design.replay` runs it on any mesh. */
export class Recipe {
  readonly #data: RecipeData;
  readonly #supplies: Supplies;

  static {
    partsOfRecipe = (recipe) => ({ data: recipe.#data, supplies: recipe.#supplies });
    recipeFrom = (data, supplies) => new Recipe(data, supplies);
  }

  private constructor(data: RecipeData, supplies: Supplies) {
    this.#data = data;
    this.#supplies = supplies;
  }

  /** The recipe in some JSON, as text or parsed. Nothing in it is ever run as code. */
  static from(json: string | object): Recipe {
    if (json instanceof Recipe) return json;
    if (typeof json === "string" ? !/^\s*[{[]/.test(json) : !is.isRecord(json)) {
      throw new DecoSurfError(
        `recipe: expected a recipe or its JSON, not ${is.show(json)}. A .deco file's is (await load(path)).recipe.`,
      );
    }
    let data: unknown;
    try {
      data = JSON.parse(typeof json === "string" ? json.replace(/^\uFEFF/, "") : JSON.stringify(json));
    } catch (error) {
      throw new DecoSurfError(`recipe: this is not valid JSON: ${(error as Error).message.replace(/\s+/g, " ")}`);
    }
    checkRecipe(data);
    return new Recipe(migrated(data), new Supplies());
  }

  /** Each step in short. The first is step 1. */
  get steps(): string[] {
    return this.#data.steps.map(describeStep);
  }

  /**
   * The recipe with other options for one step, counted from 1; `undefined` takes an option away. `field`, `seeds`,
   * `points` or `paint` replaces the step's first argument. In a replay, seeds and selections are found anew from there on.
   *
   * ```ts
   * import { poisson, shapes } from "@decosurf/decosurf";
   *
   * const disc = shapes.disc({ triangles: 2000 }), { recipe } = disc.voronoi(poisson(8));
   * await disc.replay(recipe.change(1, { seeds: poisson(20) }));
   * ```
   */
  change(step: number, changes: object): Recipe {
    const { steps, changed: earlier = Infinity } = this.#data;
    const supplies = this.#supplies.copyFor(steps);
    is.check("change", "the step", step, is.whole(1, steps.length));
    is.check("change", "the changes", changes, is.RECORD);
    if (!("options" in steps[step - 1])) {
      const subjects = subjectsOf(steps[step - 1]).map((name) => [name, is.ANYTHING]);
      is.checkOptions("change", changes, Object.fromEntries(subjects));
    }
    const plain = tabulate("change", changes, () => {
      throw new DecoSurfError("change: a recipe has no regions to call a function on. Use cycle, oneOf or between.");
    });
    const entry = supplies.plain(changed(steps[step - 1], plain as Record<string, unknown>));
    const data = { ...this.#data, steps: steps.with(step - 1, entry), changed: Math.min(step, earlier) };
    checkRecipe(data);
    return new Recipe(data, supplies);
  }

  /**
   * A TypeScript script that gives the same design.
   * @example design.recipe.toCode({ name: "vase" });
   */
  toCode(options: CodeOptions = {}): string {
    return codeOf(this.#data, options);
  }

  /**
   * A copy of the recipe as plain data.
   * @example JSON.stringify(design.recipe);
   */
  toJSON(): object {
    return JSON.parse(JSON.stringify(this.#data));
  }

  /**
   * The recipe as readable JSON.
   * @example console.log(`${design.recipe}`);
   */
  toString(): string {
    return `${pretty(this.#data)}\n`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return [
      `Recipe of ${is.counted(this.#data.steps.length, "step")}`,
      ...this.steps.map((text, i) => `${String(i + 1).padStart(3)}  ${text}`),
    ].join("\n");
  }
}
