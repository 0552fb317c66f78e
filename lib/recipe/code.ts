// A recipe as a TypeScript script. Text from the recipe appears only in string literals, and in comments as those.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { contains } from "../base/plain_data.ts";
import { takesFunction } from "../pattern/arguments/callback.ts";
import type { Choice, Entry, MacroEntry } from "../pattern/history/entry.ts";
import type { Edit } from "../pattern/operators/operator.ts";
import type { SplineCall } from "../pattern/seeds/path.ts";
import { DRAWING_NAMES } from "../pattern/step/drawing_call.ts";
import { operatorOf } from "../pattern/step/kinds.ts";
import { argumentsText, callOfStep, CALLS, splineText, type Style, textOf } from "../pattern/step/printing.ts";
import { BUILT_IN_MACROS, type RecipeData } from "./data.ts";
import { isBuiltInSolver, isGrammar, isTabled } from "./provisions.ts";

/** The options of `toCode`. */
export interface CodeOptions {
  /** The expression for the design to start from. By default the one that loads or makes the recipe's mesh. */
  input?: string;
  /** Leaves out this many steps at the start, which `input` has taken already. */
  after?: number;
  /** The variable that holds the result; "design" by default. */
  name?: string;
  /** Where DecoSurf is imported from; "@decosurf/decosurf" by default. */
  from?: string;
  /** Macros of yours that the script may call by name. Any other is written as the steps that it took. */
  macros?: readonly { name: string }[];
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  ("await break case catch class const continue debugger default delete do else enum eval export extends false " +
    "finally for function if implements import in instanceof interface let new null package private protected public " +
    "return static super switch this throw true try typeof undefined var void while with yield arguments").split(" "),
);
/** The names that a script may come to import, or cannot declare. */
const RESERVED = new Set([
  ...CALLS,
  ...DRAWING_NAMES,
  ...BUILT_IN_MACROS.keys(),
  "region",
  "field",
  "load",
  "shapes",
  ...KEYWORDS,
]);

/** With more regions than this, a list of positions is no longer tidy, and ids serve. */
const MOST_POSITIONS = 12;
const LINE = 120;

const quoted = (text: unknown): string =>
  JSON.stringify(String(text)).replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);

class Script {
  readonly imports = new Set<string>();
  /** The identifier for each thing that the user has to define, by what it is. */
  readonly needs = new Map<string, string>();
  readonly lines: string[] = [];
  #solver = "virtual-source";
  /** How many regions there are so far, and whether their points still are where the recipe has them. */
  #regions = 0;
  #inPlace = true;
  #hasSpeltOut = false;

  constructor(readonly recipe: RecipeData, readonly name: string, readonly macros: readonly { name: string }[]) {}

  /** An identifier for something of the user's: its own name where that is safe. */
  need(kind: string, name: string): string {
    const key = `${kind} ${quoted(name)}`;
    const base = name.replace(/[^\w$]/g, "_").replace(/^(?=\d|$)/, "_");
    let free = base;
    while (
      RESERVED.has(free) || free === this.name ||
      [...this.needs].some(([other, taken]) => taken === free && other !== key)
    ) free += "_";
    this.needs.set(key, free);
    return free;
  }

  style(on: readonly { region: number }[] = []): Style {
    const style: Style = {
      number: String,
      items: Infinity,
      uses: (name) => this.imports.add(name),
      special: ({ spline, ...part }, key) => {
        const { kind, name, varying, values } = part;
        if (kind === "path" && spline) return this.#spline(spline as SplineCall) ?? textOf(part, style);
        if (varying === "table") {
          const rows = on.map(({ region }, i) => `[${region}, ${textOf((values as unknown[])[i], style)}]`);
          return `(region) => new Map([${rows.join(", ")}] as const).get(region.id)!`;
        }
        if (kind !== "function") return undefined;
        const identifier = this.need("function", String(name));
        return takesFunction(key) ? identifier : (this.imports.add("field"), `field(${identifier})`);
      },
    };
    return style;
  }

  /** The call that made a spline, if the script has the design that it was made on. */
  #spline(call: SplineCall): string | undefined {
    if (this.recipe.changed !== undefined || call.undo > 0 && this.#hasSpeltOut) return undefined;
    const design = `${this.name}${call.undo > 0 ? `.undo(${call.undo})` : ""}${call.root ? ".root()" : ""}`;
    return `${design}.${splineText(call, this.style())}`;
  }

  #locator(id: number): object {
    const { regions } = this.recipe;
    const { at, clearance } = regions[id];
    const places = Math.min(Math.max(2 - Math.floor(Math.log10(clearance)), 0), 100);
    const near = at.map((x) => +x.toFixed(places));
    if (!regions.some(({ parent }, child) => parent === id && child < this.#regions)) return { near };
    let depth = 0;
    for (let above = id; above > 0; above = regions[above].parent) depth++;
    return { near, depth };
  }

  #attach(name: string): string {
    return `.withAttribute(${quoted(name)}, ${this.need("attribute", name)})`;
  }

  #choice(choice: Choice): string {
    if (choice.op === "name") return `.name(${quoted(choice.name)})`;
    if (choice.op === "attribute") return this.#attach(choice.name);
    if (choice.op !== "regions") {
      return `.${choice.op}(${"selector" in choice ? textOf(choice.selector, this.style()) : ""})`;
    }
    const { regions } = choice;
    if (regions.join() === "0") return ".root()";
    const selectors = this.#inPlace && regions.length <= MOST_POSITIONS
      ? regions.map((id) => this.#locator(id))
      : regions;
    return `.find(${textOf(selectors.length === 1 ? selectors[0] : selectors, this.style())})`;
  }

  withSolver(solver = "virtual-source"): string[] {
    if (solver === this.#solver) return [];
    this.#solver = solver;
    return [`.withSolver(${isBuiltInSolver(solver) ? quoted(solver) : this.need("solver", solver)})`];
  }

  /** Whether a choice names a tag that no region was made with. Only a macro itself may have declared that. */
  #namesNothing(choice: Choice): boolean {
    if (!this.#hasSpeltOut || !("selector" in choice)) return false;
    const words = [choice.selector as unknown].flat(Infinity).map((item) => is.isRecord(item) ? item.tag : item);
    return words.some((word) =>
      this.recipe.tags.includes(word as string) && !this.recipe.regions.some(({ tag }) => tag === word)
    );
  }

  /** Choices that come to some regions in a script: those that were made, if the script can make them. */
  choicesTo(choices: readonly Choice[], regions: readonly number[]): readonly Choice[] {
    if (!choices.some((choice) => this.#namesNothing(choice))) return choices;
    const named = choices.flatMap((choice): Choice[] =>
      choice.op === "name"
        ? [{ op: "regions", regions: choice.regions }, choice]
        : choice.op === "attribute"
        ? [choice]
        : []
    );
    return [...named, { op: "regions", regions }];
  }

  statement(choices: readonly Choice[], calls: string[] = [], prefix = ""): void {
    const parts = [...choices.map((choice) => this.#choice(choice)), ...calls];
    const start = `${this.name} = ${prefix}${this.name}`;
    if (parts.length > 0) {
      this.lines.push(
        `${start}${parts.join("").length + start.length < LINE ? parts.join("") : ["", ...parts].join("\n  ")};`,
      );
    }
  }

  #isAtHand(entry: MacroEntry): boolean {
    return entry.builtIn ? !isGrammar(entry) : this.macros.some(({ name }) => name === entry.name);
  }

  /** The call that runs a macro, if the script can name all that it needs. */
  #macroCall(entry: MacroEntry): string | undefined {
    const options = (): string => argumentsText([entry.options], this.style(entry.on));
    if (this.#isAtHand(entry)) {
      if (entry.builtIn) this.imports.add(entry.name);
      return `.apply(${entry.builtIn ? entry.name : this.need("macro", entry.name)}(${options()}))`;
    }
    const own = entry.steps.filter((step): step is MacroEntry => step.op === "macro" && !step.builtIn);
    if (!isGrammar(entry) || !own.every((step) => this.#isAtHand(step))) return undefined;
    const names = [...new Set(own.map((step) => this.need("macro", step.name)))];
    return `.decorate(${names.length ? `{ ...${options() || "{}"}, macros: [${names.join(", ")}] }` : options()})`;
  }

  /** Notes what a step has done to the ids and positions of regions. */
  pass(entry: Entry): void {
    if (entry.op === "macro") entry.steps.forEach((step) => this.pass(step));
    this.#regions = entry.made?.[1] ?? this.#regions;
    if (entry.op !== "macro" && operatorOf<Edit>(entry).moves?.(entry)) this.#inPlace = false;
  }

  step(entry: Entry): void {
    const [name, args] = callOfStep(entry);
    const call = entry.op === "macro"
      ? this.#macroCall(entry)
      : `.${name}(${argumentsText(args, this.style(entry.on))})`;
    if (call || entry.op !== "macro") {
      const choices = this.choicesTo(entry.select, entry.on.map(({ region }) => region));
      const solver = this.withSolver(entry.solver);
      if (contains(args, ({ kind, spline }) => kind === "path" && spline !== undefined)) {
        // A spline among the arguments is asked of the design as the step has it.
        this.statement(choices, solver);
        this.statement([], [call!]);
      } else this.statement(choices, [...solver, call!], call!.startsWith(".decorate") ? "await " : "");
      return this.pass(entry);
    }
    this.#hasSpeltOut = true;
    this.lines.push(`// The steps of ${quoted(name)}:`);
    for (const step of entry.steps) this.step(step);
    this.statement(entry.then.filter((choice) => !this.#namesNothing(choice)));
  }

  input(): string {
    const { source, attributes, up } = this.recipe.input;
    const shape = source && "shape" in source && /^[a-z]\w*$/i.test(source.shape) ? source : undefined;
    const file = source && "file" in source ? source.file : undefined;
    if (shape || file) this.imports.add(shape ? "shapes" : "load");
    const mesh = shape
      ? `shapes.${shape.shape}(${argumentsText([shape.options], this.style())})`
      : file
      ? `await load(${quoted(file)}${up ? `, ${textOf({ up }, this.style())}` : ""})`
      : this.need("design", "mesh");
    const attached = attributes.map((name) => this.#attach(name)).join("");
    return attached && file ? `(${mesh})${attached}` : mesh + attached;
  }
}

/** A script that takes the recipe's steps. */
export function codeOf(recipe: RecipeData, options: CodeOptions): string {
  const identifier: is.Rule = [
    "the name of a variable",
    (value) => /^[a-z_$][\w$]*$/i.test(String(value)) && !KEYWORDS.has(value as string) && value !== "region",
  ];
  const macros: is.Rule = [
    "a list of macros",
    (list) => Array.isArray(list) && list.every((item) => typeof item?.name === "string"),
  ];
  is.checkOptions("toCode", options, {
    input: is.WORD,
    after: is.whole(0, recipe.steps.length),
    name: identifier,
    from: is.WORD,
    macros,
  }, false);
  const { after = 0, name = "design", from = "@decosurf/decosurf" } = options;
  const script = new Script(recipe, name, options.macros ?? []);
  const isListed = (entry: Entry): boolean =>
    isTabled(entry) || entry.select.some(({ op }) => op === "regions") || entry.op === "macro" && !entry.builtIn;
  if (recipe.steps.slice(recipe.changed ?? Infinity).some(isListed)) {
    throw new DecoSurfError(
      "toCode: steps after the changed one list their regions, which it may have changed. Replay the recipe, and print the recipe of the result.",
    );
  }
  const input = options.input ?? script.input();
  recipe.steps.forEach((entry, i) => i < after ? script.pass(entry) : script.step(entry));
  script.statement(script.choicesTo(recipe.select, recipe.selection), script.withSolver(recipe.solver));
  if (script.imports.has(name)) {
    throw new DecoSurfError(`toCode: name must be free, and the script imports ${is.show(name)}. Choose another.`);
  }
  const imports = script.imports.size
    ? [`import { ${[...script.imports].sort().join(", ")} } from ${quoted(from)};`, ""]
    : [];
  const needs = [...script.needs].map(([what, identifier]) => `// Define ${identifier} first: the ${what}.`);
  return [...imports, ...needs, `let ${name} = ${input};`, ...script.lines, `${name};`, ""].join("\n");
}
