// About how much the built-in macros make, so that one that is asked for too much is refused at once.
import { parseLength, POSITIVE_LENGTH, type Rule } from "../../base/check.ts";
import { TooLarge } from "../../base/errors.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";
import type { Estimate } from "../../pattern/step/limits.ts";

/** The most pieces in one row, and the most lines side by side, that a macro makes in one region. */
export const MOST_IN_A_ROW = 5000;
export const MOST_STRIPS = 2000;

/** The rule for a length whose slider runs between two shares of the model, since less would be too much work. */
export function lengthIn(min: number, max: number, step: number): Rule {
  const input = { min, max, step, unit: "%" } as const;
  const [wanted, test] = POSITIVE_LENGTH;
  if (min > 0) return [wanted, test, { input }];
  const isFromZero = (value: unknown): boolean => (parseLength(value)?.[0] ?? -1) >= 0;
  return [wanted.replace("above zero", "from zero up"), isFromZero, { input }];
}

/** Pieces about as long as they are wide, such as dots and tiles. */
export function patches(count: number, trianglesEach = 50): Estimate {
  return { regions: count, triangles: trianglesEach * count };
}

/** Pieces side by side that each run through the whole region, so that their triangles go by the square. */
export function strips(count: number): Estimate {
  return { regions: count, triangles: count * count };
}

/** A count that an option has led to, unless it is too large. */
export function limited(caller: string, count: number, things: string, most: number = MOST_IN_A_ROW): number {
  if (count <= most) return count;
  throw new TooLarge(
    `${caller}: these options give ${+count.toPrecision(5)} ${things} in one region, and the limit is ${most}. ` +
      "Ask for fewer or larger ones.",
  );
}

/** How many pieces a count or a spacing asks for in a region, if either is given. */
export function spreadOver(
  design: Pattern,
  { area }: Region,
  options: { count?: number; spacing?: Length },
  trianglesEach: number,
): Estimate {
  const { count, spacing } = options;
  return patches(count ?? (spacing === undefined ? 1 : area / design.length(spacing) ** 2), trianglesEach);
}
