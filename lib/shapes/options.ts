import { DecoSurfError, MAX_TRIANGLES } from "../base/errors.ts";

/** What every generated model takes. */
export interface ShapeOptions {
  /** About how many triangles to make. A model has more where fewer could not hold its shape. */
  triangles?: number;
}

function show(value: unknown): string {
  return typeof value === "string" || Array.isArray(value) ? JSON.stringify(value) : String(value);
}

/** The options of a shape over its defaults. All are positive numbers, and one that the shape lacks is refused. */
export function checked<T extends { triangles: number }>(shape: string, given: Partial<T>, defaults: T): T {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new DecoSurfError(`${shape}: expected options such as { triangles: 20000 }, but found ${show(given)}.`);
  }
  const options = { ...defaults };
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, key)) {
      throw new DecoSurfError(`${shape}: there is no option "${key}". Use ${Object.keys(defaults).join(", ")}.`);
    }
    if (value === undefined) continue;
    const [least, most] = key === "triangles" ? [1, MAX_TRIANGLES] : [1e-30, 1e30];
    if (typeof value !== "number" || !(value >= least && value <= most)) {
      throw new DecoSurfError(`${shape}: ${key} must be a number from ${least} to ${most}, but it is ${show(value)}.`);
    }
    Object.assign(options, { [key]: value });
  }
  return options;
}

/** Refuses a pair of dimensions unless the first is the smaller by enough to leave room for triangles. */
export function checkSmaller(shape: string, small: [string, number], large: [string, number]): void {
  if (small[1] < large[1] * (1 - 1e-6) && small[1] > large[1] * 1e-6) return;
  throw new DecoSurfError(
    `${shape}: ${small[0]} must be less than ${large[0]} and more than a millionth of it, ` +
      `but ${small[0]} is ${small[1]} and ${large[0]} is ${large[1]}.`,
  );
}
