// Checking a recipe that comes from outside, before anything rests on it.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { cached } from "../base/maps.ts";
import { contains } from "../base/plain_data.ts";
import type { Similarity } from "../base/similarity.ts";
import { DIRECTION } from "../pattern/arguments/locator.ts";
import { type Choice, type EditEntry, editOf, type Entry } from "../pattern/history/entry.ts";
import { PIN_RULES } from "../pattern/pins/pins.ts";
import { isPlain, type Selector } from "../pattern/regions/selection.ts";
import { checkEdit, OPERATORS } from "../pattern/step/kinds.ts";
import { BUILT_IN_MACROS, mapCallbacks, RECIPE_FORMAT, RECIPE_VERSION, type RecipeData } from "./data.ts";

/** How deep macros may nest within macros. */
const MAX_MACRO_DEPTH = 1000;

type Test = (value: unknown) => boolean;

const optional = ([wanted, test]: is.Rule): is.Rule => [wanted, (value) => value === undefined || test(value)];
const isText: Test = (value) => typeof value === "string";
const ABOVE_ZERO: is.Rule = ["a number above zero", (value) => Number.isFinite(value) && value as number > 0];

/** Refuses anything but an object whose listed properties pass their rules. */
function checkShape(place: string, value: unknown, rules: is.Rules): void {
  is.check(place, "it", value, is.RECORD);
  for (const name in rules) is.check(place, name, (value as Record<string, unknown>)[name], rules[name]);
}

export function isSimilarity({ scale, axes, move }: Similarity): boolean {
  return scale > 0 && isAxes(axes) && is.isPosition(move);
}

function isAxes(value: unknown): boolean {
  return Array.isArray(value) && value.length === 3 && value.every(is.isPosition);
}

function isVariation({ varying, values, low, high }: Record<string, unknown>): boolean {
  if (varying === "between") return is.parseLength(low) !== null && is.parseLength(high) !== null;
  return ["cycle", "oneOf", "table"].includes(varying as string) && Array.isArray(values);
}

class Checker {
  readonly id: is.Rule;
  readonly ids: is.Rule;
  readonly op: is.Rule = is.among([...OPERATORS.keys(), "macro"]);
  readonly #pinRules = new Map<string, is.Rules>();
  readonly choices: is.Rule = is.listOf(
    "changes of the selection",
    (choice) => is.isRecord(choice) && this.#isChoice(choice as Choice),
  );

  constructor(readonly regions: number) {
    this.id = is.whole(0, regions - 1);
    this.ids = is.listOf("regions of the recipe", this.id[1]);
  }

  #isChoice(choice: Choice): boolean {
    if (choice.op === "regions") return this.ids[1](choice.regions);
    if (choice.op === "attribute") return is.WORD[1](choice.name);
    if (choice.op === "name") return this.ids[1](choice.regions) && is.WORD[1](choice.name);
    if (["root", "parent", "children", "leaves"].includes(choice.op)) return true;
    return ["select", "except", "find"].includes(choice.op) && isPlain((choice as { selector: Selector }).selector);
  }

  entries(place: string, entries: readonly Entry[], depth = 0): void {
    if (depth > MAX_MACRO_DEPTH) throw new DecoSurfError(`macros nest more than ${MAX_MACRO_DEPTH} deep.`);
    entries.forEach((entry, i) => {
      const here = `${place}${i + 1}`;
      checkShape(here, entry, {
        op: this.op,
        select: this.choices,
        on: ["a list", Array.isArray],
        made: optional(is.listOf("two numbers of regions", is.whole(0, this.regions)[1])),
        solver: optional(is.WORD),
      });
      const pinRules = cached(this.#pinRules, entry.op, () => this.#rulesForPins(OPERATORS.get(entry.op)?.pins));
      for (const pins of entry.on) checkShape(here, pins, pinRules);
      if (entry.op !== "macro") return this.#edit(here, entry);
      const name = entry.builtIn ? is.among([...BUILT_IN_MACROS.keys(), "decorate"]) : is.WORD;
      checkShape(here, entry, { name, options: is.RECORD, steps: ["a list", Array.isArray], then: this.choices });
      this.entries(depth < 5 ? `${here}.` : place, entry.steps, depth + 1);
    });
  }

  #rulesForPins(own: is.Rules = {}): is.Rules {
    const rules = Object.entries({ ...PIN_RULES, ...own }).map(([name, rule]) => [name, optional(rule)]);
    return { region: this.id, ...Object.fromEntries(rules) };
  }

  #edit(place: string, entry: EditEntry): void {
    try {
      const edit = mapCallbacks(
        editOf(entry),
        ({ name }) => (is.check("field", "name", name, is.WORD), { name, evaluate: Number }),
      );
      if (contains(edit, (part) => "varying" in part && !isVariation(part))) {
        throw new DecoSurfError("a value that varies is ill-formed.");
      }
      if (entry.on.some((pins) => pins.with && "op" in pins.with)) {
        throw new DecoSurfError("with may not hold op.");
      }
      checkEdit(edit);
    } catch (error) {
      throw error instanceof DecoSurfError ? new DecoSurfError(`${place}: ${error.message}`) : error;
    }
  }
}

/** Refuses anything but a recipe that this version can run. The error says where the fault is. */
export function checkRecipe(value: unknown): asserts value is RecipeData {
  if (!is.isRecord(value) || value.format !== RECIPE_FORMAT) {
    throw new DecoSurfError(`recipe: this is no DecoSurf recipe, whose "format" is "${RECIPE_FORMAT}".`);
  }
  is.check("recipe", "version", value.version, is.whole(1, 2 ** 31));
  if (value.version as number > RECIPE_VERSION) {
    throw new DecoSurfError(
      `recipe: it has version ${value.version}, and this DecoSurf reads up to ${RECIPE_VERSION}. Update DecoSurf.`,
    );
  }
  const data = value as unknown as RecipeData;
  checkShape("recipe", data, {
    regions: ["a list that is not empty", (list) => Array.isArray(list) && list.length > 0],
  });
  const checker = new Checker(data.regions.length);
  const words = is.listOf("names", isText);
  checkShape("recipe", data, {
    steps: ["a list", Array.isArray],
    select: checker.choices,
    selection: checker.ids,
    solver: is.WORD,
    tags: words,
    changed: optional(is.whole(1, 2 ** 31)),
  });
  checkShape("recipe, input", data.input, {
    origin: is.POSITION,
    diagonal: ABOVE_ZERO,
    axes: optional(["three directions", isAxes]),
    up: optional(["a direction [x, y, z]", (up) => is.isPosition(up) && DIRECTION[1](up)]),
    digest: is.WORD,
    attributes: words,
    source: optional(is.RECORD),
    groups: optional(
      is.listOf("groups", (group) => Array.isArray(group) && isText(group[0]) && checker.ids[1](group[1])),
    ),
  });
  data.regions.forEach((region, id) => {
    const parent = id === 0 ? is.whole(-1, -1) : is.whole(0, id - 1);
    checkShape(`recipe, region ${id}`, region, {
      parent,
      tag: is.WORD,
      index: is.NUMBER,
      clearance: is.NUMBER,
      at: is.POSITION,
      normal: is.POSITION,
    });
  });
  checker.entries("recipe, step ", data.steps);
}
