// Steps in short, as they would be written.
import { isRecord } from "./language/check.ts";
import { ARITHMETIC } from "./language/fields.ts";
import type { Taken } from "./version.ts";

/** The properties that are written as plain arguments; the rest are options. */
const ARGUMENTS: Record<string, string[]> = {
  boundary: ["loop"],
  side: ["side", "loop"],
  point: ["where"],
  vertex: ["vertex"],
  along: ["line"],
  dist: ["from"],
  blend: ["from", "to"],
  between: ["low", "high"],
  cycle: ["values"],
  oneOf: ["values"],
};

function call(name: string, args: unknown[]): string {
  const given = args.map(describe).filter((text) => text !== "undefined" && text !== "{  }");
  return `${name}(${given.join(", ")})`;
}

function describe(value: unknown): string {
  if (typeof value === "number") return String(+value.toPrecision(4));
  if (Array.isArray(value)) return `[${value.slice(0, 4).map(describe).join(", ")}${value.length > 4 ? ", …" : ""}]`;
  if (!isRecord(value)) return String(JSON.stringify(value));
  const { kind, varying, ...rest } = value, name = (kind ?? varying) as string | undefined;
  if (name === "table") return "(region) => …";
  if (name === "function") return "field(…)";
  if (name && name in ARITHMETIC) return `${describe(rest.left)}.${call(name, [rest.right])}`;
  const plain = ARGUMENTS[name ?? ""] ?? [];
  const options = Object.entries(rest).filter(([key, item]) =>
    !plain.includes(key) && item !== undefined && !(varying && item === 0)
  );
  if (name) return call(name, [...plain.map((key) => rest[key]), Object.fromEntries(options)]);
  return `{ ${options.map(([key, item]) => `${key}: ${describe(item)}`).join(", ")} }`;
}

export function describeStep(step: Taken["step"]): string {
  if (step.op === "macro") return call(step.name, [step.options]);
  const { op, ...args } = step;
  return call(op, Object.values(args));
}
