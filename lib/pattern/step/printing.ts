// Steps as they would be written.
import { isRecord } from "../../base/check.ts";
import { isField } from "../fields/field.ts";
import { editOf, type Entry } from "../history/entry.ts";

/** The properties that are written as plain arguments; the rest are options. */
const ARGUMENTS: Record<string, string[]> = {
  boundary: ["loop"],
  side: ["side", "loop"],
  point: ["where"],
  vertex: ["vertex"],
  along: ["line"],
  withRadius: ["seeds", "radius"],
  dist: ["from"],
  blend: ["from", "to"],
  angle: ["from"],
  attribute: ["name"],
  between: ["low", "high"],
  cycle: ["values"],
  oneOf: ["values"],
};

/** The kinds that are written as a call of a function with their name. */
export const CALLS: readonly string[] = [
  ...Object.keys(ARGUMENTS),
  "centre",
  "corners",
  "poisson",
  "noise",
  "curvature",
];

/** How values are written. `special` may write a part in its own way. */
export interface Style {
  number(value: number): string;
  /** The most items of a list that are shown. */
  items: number;
  special(part: Record<string, unknown>, key: string): string | undefined;
  /** Is told of each function that the text calls. */
  uses?(name: string): void;
}

const keyText = (key: string): string => /^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`;

/** Arguments between commas, without empty ones at the end. */
export function argumentsText(args: unknown[], style: Style): string {
  const texts = args.map((value) => textOf(value, style));
  return texts.slice(0, texts.findLastIndex((text) => text !== "undefined" && text !== "{}") + 1).join(", ");
}

/** Plain data as it would be written in a script. */
export function textOf(value: unknown, style: Style, key = ""): string {
  if (typeof value === "number") return style.number(value);
  if (Array.isArray(value)) {
    return `[${value.slice(0, style.items).map((item) => textOf(item, style)).join(", ")}${
      value.length > style.items ? ", …" : ""
    }]`;
  }
  if (!isRecord(value)) return String(JSON.stringify(value));
  const special = style.special(value, key),
    { kind, varying, left, ...rest } = value,
    name = (kind ?? varying) as string;
  if (special !== undefined) return special;
  if (isField(value) && left) {
    return `${textOf(left, style)}.${name}(${argumentsText([rest.right ?? rest.period ?? rest.from, rest.to], style)})`;
  }
  if (!CALLS.includes(name)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return entries.length
      ? `{ ${entries.map(([key, item]) => `${keyText(key)}: ${textOf(item, style, key)}`).join(", ")} }`
      : "{}";
  }
  style.uses?.(name);
  const plain = ARGUMENTS[name] ?? [],
    options = Object.entries(rest).filter(([key, item]) => !plain.includes(key) && !(varying && item === 0));
  return `${name}(${argumentsText([...plain.map((key) => rest[key]), Object.fromEntries(options)], style)})`;
}

/** The method that takes a step, and its arguments. */
export function callOfEntry(entry: Entry): [name: string, args: unknown[]] {
  if (entry.op === "macro") return [entry.name, [entry.options]];
  const { op, options, ...subject } = editOf(entry) as { op: string; options?: object };
  return [op, [...Object.values(subject), options]];
}

const SHORT: Style = {
  number: (value) => String(+value.toPrecision(4)),
  items: 4,
  special({ kind, varying, name }, key): string | undefined {
    if (kind === "function") return key === "edge" ? `${name ?? "…"}` : `field(${name ?? "…"})`;
    return varying === "table" ? "(region) => …" : kind === "path" ? "path" : key === "style" ? "{ … }" : undefined;
  },
};

export function describeStep(entry: Entry): string {
  const [name, args] = callOfEntry(entry);
  return `${name}(${argumentsText(args, SHORT)})`;
}
