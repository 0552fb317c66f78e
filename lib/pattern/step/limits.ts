// Refusing a step or a macro that would be too large, before it has cost anything.
import { MAX_TRIANGLES, TooLarge } from "../../base/errors.ts";

/** About how much something will make. It is an order of magnitude, and errs on the small side. */
export interface Estimate {
  /** How many regions. */
  regions?: number;
  /** How many triangles. */
  triangles?: number;
}

/** The most regions that one step or macro may make. */
const MAX_REGIONS = 1_000_000;

const rounded = (count: number): string =>
  (+count.toPrecision(2)).toLocaleString("en", count < 1e15 ? {} : { notation: "scientific" });

export function isWithinLimits({ regions = 0, triangles = 0 }: Estimate): boolean {
  return regions <= MAX_REGIONS && triangles <= MAX_TRIANGLES;
}

export function checkEstimate(caller: string, { regions = 0, triangles = 0 }: Estimate): void {
  const sizes = [[regions, MAX_REGIONS, "regions"], [triangles, MAX_TRIANGLES, "triangles"]] as const;
  for (const [count, limit, things] of sizes) {
    if (count <= limit) continue;
    throw new TooLarge(
      `${caller}: this needs about ${rounded(count)} ${things}, and the limit is ${limit / 1e6} million. ` +
        "Ask for fewer or larger features.",
    );
  }
}

export function sumOf(estimates: readonly Estimate[]): Required<Estimate> {
  return {
    regions: estimates.reduce((sum, { regions = 0 }) => sum + regions, 0),
    triangles: estimates.reduce((sum, { triangles = 0 }) => sum + triangles, 0),
  };
}
