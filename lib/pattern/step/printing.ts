// Steps as they would be written.
import { isRecord, show } from "../../base/check.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { takesFunction } from "../arguments/callback.ts";
import { FLOW } from "../arguments/heading.ts";
import type { Signature } from "../arguments/signature.ts";
import { FIELD_KINDS } from "../fields/parts.ts";
import type { Edit } from "../operators/operator.ts";
import { PAINT_KINDS } from "../operators/paint.ts";
import type { SplineCall } from "../seeds/path.ts";
import { callOfDrawing, claimedCall, looksLikeDrawing } from "./drawing_call.ts";
import { operatorOf, optionsOf, SEED_KINDS, subjectsOf } from "./kinds.ts";

/** The plain arguments of the functions that make a value vary by region. */
const VARIATIONS = { between: ["low", "high"], cycle: ["values"], oneOf: ["values"] };

const isMethod = ({ positional }: Signature): boolean => positional[0] === "left";

/** The plain arguments of each kind of data that is written as a call with its name. */
const POSITIONAL = new Map<string, readonly string[]>([
  ...Object.entries(VARIATIONS),
  ...[...SEED_KINDS.values().filter(({ literal }) => !literal), ...FIELD_KINDS.values(), ...PAINT_KINDS.values(), FLOW]
    .map(({ name, positional }) => [name, positional] as const),
]);

/** The functions that printed steps may call. A user's own function is for a style to write. */
export const CALLS: readonly string[] = [...POSITIONAL.keys()].filter((name) => {
  const field = FIELD_KINDS.get(name);
  return !field || !isMethod(field) && name !== "function";
});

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
export function argumentsText(args: unknown[], style: Style, keys: readonly string[] = []): string {
  const texts = args.map((value, i) => textOf(value, style, keys[i]));
  return texts.slice(0, texts.findLastIndex((text) => text !== "undefined" && text !== "{}") + 1).join(", ");
}

function recordText(record: Record<string, unknown>, style: Style): string {
  const entries = Object.entries(record).filter(([, item]) => item !== undefined);
  const texts = entries.map(([key, item]) => `${keyText(key)}: ${textOf(item, style, key)}`);
  return texts.length > 0 ? `{ ${texts.join(", ")} }` : "{}";
}

/** A seed, a field, a smooth paint or a variation as the call that makes it. */
function callText(name: string, { kind: _, varying, ...rest }: Record<string, unknown>, style: Style): string {
  const positional = POSITIONAL.get(name)!;
  // A variation's seed is 0 by default.
  const options = Object.entries(rest).filter(([key, item]) => !positional.includes(key) && !(varying && item === 0));
  const args = [...positional.map((key) => rest[key]), Object.fromEntries(options)];
  if (!CALLS.includes(name)) {
    return `${textOf(args[0], style)}.${name}(${argumentsText(args.slice(1), style, positional.slice(1))})`;
  }
  style.uses?.(name);
  return `${name}(${argumentsText(args, style)})`;
}

/** A drawing as the call that makes it, or else as the data that it is. */
function drawingText(drawing: Drawing, style: Style): string {
  const call = callOfDrawing(drawing);
  if (!call) return recordText({ ...drawing }, style);
  style.uses?.(call.name);
  return call.args ? `${call.name}(${argumentsText(call.args, style)})` : `${call.name}.${call.member}`;
}

/** Plain data as it would be written in a script. */
export function textOf(value: unknown, style: Style, key = ""): string {
  if (typeof value === "number") return style.number(value);
  if (Array.isArray(value)) {
    const shown = value.slice(0, style.items).map((item) => textOf(item, style));
    return `[${shown.join(", ")}${value.length > style.items ? ", …" : ""}]`;
  }
  if (!isRecord(value)) return String(JSON.stringify(value));
  if (looksLikeDrawing(value)) return style.special(value, key) ?? drawingText(value, style);
  const name = (value.kind ?? value.varying) as string;
  return style.special(value, key) ?? (POSITIONAL.has(name) ? callText(name, value, style) : recordText(value, style));
}

export function splineText({ points, options }: SplineCall, style: Style): string {
  return `spline(${argumentsText([points, options], style)})`;
}

/** An edit, or the run of a macro. */
export type Step = Edit | { op: "macro"; name: string; options: object };

/** The method that takes a step, and its arguments. */
export function callOfStep(step: Step): [name: string, args: unknown[]] {
  if (step.op === "macro") return [step.name, [step.options]];
  const subjects = Object.values(subjectsOf(operatorOf(step), step));
  return [step.op, "options" in step ? [...subjects, optionsOf(step)] : subjects];
}

function shortDrawing(drawing: Drawing): string {
  const call = claimedCall(drawing);
  if (call?.member) return `${call.name}.${call.member}`;
  return call ? `${call.name}(${call.name === "text" ? show(call.args![0]) : "…"})` : "drawing";
}

const SHORT: Style = {
  number: (value) => String(+value.toPrecision(4)),
  items: 4,
  special(part, key): string | undefined {
    const { kind, varying, name, spline } = part;
    if (looksLikeDrawing(part)) return shortDrawing(part);
    if (kind === "picture") return "picture(…)";
    if (kind === "path" && spline) return splineText(spline as SplineCall, SHORT);
    if (kind === "function") return takesFunction(key) ? `${name ?? "…"}` : `field(${name ?? "…"})`;
    return varying === "table" ? "(region) => …" : kind === "path" ? "path" : key === "style" ? "{ … }" : undefined;
  },
};

export function describeStep(step: Step): string {
  const [name, args] = callOfStep(step);
  return `${name}(${argumentsText(args, SHORT)})`;
}
