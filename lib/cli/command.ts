// What the commands share: their description, their flags and their paths.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { DecoSurfError } from "../base/errors.ts";
import type { Direction } from "../pattern/arguments/locator.ts";

/** A flag. One with a `value`, the word for it in the help, takes an argument. */
export interface Flag {
  help: string;
  value?: string;
  required?: boolean;
}

/** The flags that were given: text for those with a value, and true for the others. */
export type Flags = Record<string, string | boolean | undefined>;

export interface Command {
  summary: string;
  /** The word for its argument in the help. One that ends in "…" may be repeated, and one in brackets left out. */
  argument?: string;
  flags: Record<string, Flag>;
  run(args: string[], flags: Flags): Promise<void>;
}

const written = (name: string, { value }: Flag): string => value ? `--${name} ${value}` : `--${name}`;

export function helpOf(name: string, { summary, argument, flags }: Command): string {
  const entries = Object.entries(flags);
  const width = Math.max(...entries.map(([key, flag]) => written(key, flag).length));
  const usage = entries.map(([key, flag]) => flag.required ? written(key, flag) : `[${written(key, flag)}]`);
  const lines = entries.map(([key, flag]) => `  ${written(key, flag).padEnd(width)}  ${flag.help}`);
  return [`decosurf ${[name, argument ?? [], usage].flat().join(" ")}`, "", summary, "", ...lines].join("\n");
}

export function parseCommand(
  name: string,
  { argument, flags }: Command,
  words: string[],
): { args: string[]; flags: Flags } {
  const refuse = (message: string): never => {
    throw new DecoSurfError(`${name}: ${message} See decosurf ${name} --help.`);
  };
  const options = Object.fromEntries(
    Object.entries(flags).map(([key, { value }]) => [key, { type: value ? "string" : "boolean" } as const]),
  );
  const { values, positionals } = parseArgs({ args: words, options, strict: false, allowPositionals: true });
  for (const [key, given] of Object.entries(values)) {
    if (!Object.hasOwn(flags, key)) refuse(`there is no flag --${key}.`);
    const { value } = flags[key];
    if (value && (typeof given !== "string" || given.startsWith("--"))) {
      refuse(`--${key} needs a value: --${key} ${value}.`);
    }
    if (!value && given !== true) refuse(`--${key} takes no value.`);
  }
  const least = argument && !argument.startsWith("[") ? 1 : 0;
  const most = !argument ? 0 : argument.includes("…") ? Infinity : 1;
  if (positionals.length < least) refuse(`${argument} is missing.`);
  if (positionals.length > most) refuse(`"${positionals[most]}" is one argument too many.`);
  for (const [key, flag] of Object.entries(flags)) {
    if (flag.required && !(key in values)) refuse(`${written(key, flag)} is missing.`);
  }
  return { args: positionals, flags: values };
}

/** A flag's value as a whole number, if it was given. */
export function wholeFlag(
  flags: Flags,
  name: string,
  least: number,
  most: number = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (flags[name] === undefined) return undefined;
  const text = String(flags[name]);
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : least < 0 ? "" : `from ${least} up`;
  throw new DecoSurfError(`--${name} must be a whole number${range && " "}${range}, not "${text}".`);
}

/** A flag's value as the items between its commas. Those within brackets, as in rgb(0, 0, 0), part nothing. */
export function listFlag(flags: Flags, name: string): string[] | undefined {
  return (flags[name] as string | undefined)?.split(/,(?![^(]*\))/).map((item) => item.trim());
}

/** A path as the user meant it. `deno task` changes directory, and says in INIT_CWD where it started. */
export function userPath(path: string): string {
  const start = Deno.env.get("INIT_CWD");
  return /^[a-z][a-z+]+:\/\//i.test(path) || !start || start === Deno.cwd() ? path : resolve(start, path);
}

/** Writes to standard output. A reader that has gone away, as `head` does, is no error. */
export async function print(text: string): Promise<void> {
  try {
    for (let bytes = new TextEncoder().encode(`${text}\n`); bytes.length > 0;) {
      bytes = bytes.subarray(await Deno.stdout.write(bytes));
    }
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

/** Prints named results, as JSON or one to a line. */
export function report(results: object, json: unknown): Promise<void> {
  const entries = Object.entries(results);
  const width = Math.max(...entries.map(([name]) => name.length));
  const lines = entries.map(([name, value]) =>
    `${name.padEnd(width)}  ${Array.isArray(value) ? value.join("; ") || "none" : value}`
  );
  return print(json ? JSON.stringify(results) : lines.join("\n"));
}

export const UP: Flag = {
  value: "AXIS",
  help: "The model's way up, such as z or -y; y by default. Pictures, 3MF and GLB stand it upright.",
};

/** The direction of --up, whose plus may be left out. */
export function upFlag({ up }: Flags): Direction | undefined {
  if (up === undefined) return undefined;
  const [, sign, axis] = /^([-+]?)([xyz])$/.exec(String(up).toLowerCase()) ?? [];
  if (axis) return `${sign || "+"}${axis}` as Direction;
  throw new DecoSurfError(`--up must be x, y or z, with a sign if need be, not "${up}".`);
}
