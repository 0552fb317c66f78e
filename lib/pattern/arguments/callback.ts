// Users' functions within steps.
import { isRecord, type Rule, show } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterrupt, Interrupted } from "../../base/interrupt.ts";

/** A user's function as part of a step. A recipe holds its name, and asks for the function again by that. */
export interface Callback<F> {
  readonly kind: "function";
  readonly name?: string;
  readonly evaluate: F;
}

export const CALLBACK: Rule = [
  "a function",
  (value) => isRecord(value) && value.kind === "function" && typeof value.evaluate === "function",
  { fixed: true },
];

/** Whether a parameter of this name takes a function as it is, and not as a field. */
export const takesFunction = (parameter: string): boolean => parameter === "edge" || parameter === "mapping";

/** What a user's function returns. If it throws, the error says in which step and where. */
export function callUser<T>(caller: string, where: () => string, call: () => T): T {
  checkInterrupt();
  try {
    const result = call();
    if (result instanceof Promise) throw new Error("it is async, and steps do not wait");
    return result;
  } catch (cause) {
    if (cause instanceof Interrupted) throw cause;
    const reason = cause instanceof Error ? cause.message : show(cause);
    throw new DecoSurfError(`${caller}: your function failed ${where()}: ${reason}`, { cause });
  }
}
