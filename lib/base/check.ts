// Checks of arguments by name and type. A notebook's kernel checks no types, so a slip must be caught here.
import { DecoSurfError } from "./errors.ts";

/** How a form asks for a value: by a slider over the usual values, a box to tick, some text, or one of some words. */
export type Input = { min: number; max: number; step: number; unit?: "%" } | "flag" | "text" | readonly string[];

/** What else is known of the values that a rule lets through. */
export interface Traits {
  /** The value cannot vary by region. */
  fixed?: true;
  /** The value is seeds or a field, which have rules of their own, or it may be a field. */
  holds?: "seeds" | "field" | "value or field";
  /** A flow may stand where that field may. */
  flows?: true;
  input?: Input;
}

/** What a value must be, in words and as a test. */
export type Rule = readonly [wanted: string, test: (value: unknown) => boolean, traits?: Traits];
export type Rules = Readonly<Record<string, Rule>>;

/** The most lines, points or cells that one operator makes in one region. */
export const MAX_COUNT = 50_000;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Promise);
}

export function isPosition(value: unknown): value is [number, number, number] {
  return Array.isArray(value) && value.length === 3 && [0, 1, 2].every((k) => Number.isFinite(value[k]));
}

/** Whether an option stands for a value per region, and so can only be checked once it has been resolved. */
export function isVarying(value: unknown): boolean {
  return typeof value === "function" || isRecord(value) && typeof value.varying === "string";
}

/** A length's number and unit, or null if it is no length. */
export function parseLength(value: unknown): [amount: number, unit: "" | "%" | "r"] | null {
  if (typeof value === "number") return Number.isFinite(value) ? [value, ""] : null;
  const match = typeof value === "string"
    ? value.match(/^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([%r])\s*$/)
    : null;
  return match && Number.isFinite(+match[1]) ? [+match[1], match[2] as "%" | "r"] : null;
}

/** A value as a user would have typed it, cut short. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise, which needs await";
  if (typeof value !== "object" && typeof value !== "string") return String(value);
  try {
    const text = JSON.stringify(
      value,
      (_, item) => typeof item === "number" && !Number.isFinite(item) ? String(item) : item,
    );
    return text.length > 70 ? `${text.slice(0, 69)}…` : text;
  } catch {
    return "an object that holds itself";
  }
}

export const whole = (
  least: number,
  most: number = MAX_COUNT,
  input: Input = { min: least, max: Math.min(most, least + 39), step: 1 },
): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && value as number >= least && value as number <= most,
  { input },
];
export const within = (low: number, high: number, input: Input = { min: low, max: high, step: 0.01 }): Rule => [
  `a number from ${low} to ${high}`,
  (value) => typeof value === "number" && value >= low && value <= high,
  { input },
];
export const among = (names: readonly string[]): Rule => [
  `one of ${names.map(show).join(", ")}`,
  (value) => names.includes(value as string),
  { input: names },
];
export const oneOrMore = ([wanted, test, traits]: Rule): Rule => [
  `${wanted}, or a list of those`,
  (value) =>
    Array.isArray(value) ? value.length > 0 && value.every((item) => isVarying(item) || test(item)) : test(value),
  traits,
];
/** The rule for an option that cannot vary by region. */
export const fixed = ([wanted, test, traits]: Rule): Rule => [wanted, test, { ...traits, fixed: true }];
export const listOf = (wanted: string, test: Rule[1]): Rule => [
  `a list of ${wanted}`,
  (list) => Array.isArray(list) && list.every(test),
];

const UNITS = 'such as 0.1, "2%" of the model or "0.3r" of the region\'s inradius';
const PERCENT: Traits = { input: { min: 0.1, max: 12, step: 0.1, unit: "%" } };
export const ANYTHING: Rule = ["anything", () => true];
export const LENGTH: Rule = [`a length, ${UNITS}`, (value) => parseLength(value) !== null, PERCENT];
export const POSITIVE_LENGTH: Rule = [
  `a length above zero, ${UNITS}`,
  (value) => (parseLength(value)?.[0] ?? 0) > 0,
  PERCENT,
];
export const NUMBER: Rule = ["a number", Number.isFinite, { input: { min: -10, max: 10, step: 0.1 } }];
export const FACTOR: Rule = within(0.001, 1000, { min: 0.1, max: 4, step: 0.05 });
export const FLAG: Rule = ["true or false", (value) => typeof value === "boolean", { input: "flag" }];
export const WORD: Rule = ["a name that is not empty", (value) => typeof value === "string" && value !== "", {
  input: "text",
}];
export const SEED: Rule = ["a whole number", Number.isSafeInteger, { input: { min: 0, max: 20, step: 1 } }];
export const POSITION: Rule = ["a position [x, y, z]", isPosition];
export const RECORD: Rule = ["an object", isRecord];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

/** How deep seeds, fields and options may nest. */
const MAX_NESTING = 200;

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw new DecoSurfError(`seeds, fields and options nest at most ${MAX_NESTING} deep.`);
}

export function check(caller: string, name: string, value: unknown, [wanted, test]: Rule): void {
  if (!test(value)) throw new DecoSurfError(`${caller}: ${name} must be ${wanted}, not ${show(value)}.`);
}

/** Refuses the first option that is unknown or ill-typed. With `varying`, options may vary by region. */
export function checkOptions(caller: string, options: unknown, rules: Rules, varying = true): void {
  if (!isRecord(options)) throw new DecoSurfError(`${caller}: the options must be an object, not ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new DecoSurfError(`${caller}: there is no option "${name}". Use ${Object.keys(rules).join(", ")}.`);
    }
    if (value !== undefined && !(varying && !rules[name][2]?.fixed && isVarying(value))) {
      check(caller, name, value, rules[name]);
    }
  }
}

/** Refuses options that do not give exactly one of `names`. */
export function checkOneOf(caller: string, options: object, names: readonly string[]): void {
  const given = names.filter((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (given.length === 1) return;
  if (names.length === 1) throw new DecoSurfError(`${caller}: ${names[0]} is missing.`);
  const found = given.length ? given.join(" and ") : "none";
  throw new DecoSurfError(`${caller}: give exactly one of ${names.join(", ")}; found ${found}.`);
}

/** "1 loop", "2 loops". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A position as text, to four digits of the model's size. */
export function formatPosition(position: readonly number[], diagonal: number): string {
  const step = 10 ** (Math.floor(Math.log10(diagonal)) - 3);
  return `[${position.map((x) => +(Math.round(x / step) * step).toPrecision(12)).join(", ")}]`;
}
