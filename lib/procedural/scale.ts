// Fits a grammar's lengths to a model. The diagonal says little about the room for ornament on a slender statue.
import { clamp } from "../base/vector.ts";
import { isRecord, parseLength } from "../base/check.ts";
import type { Pattern } from "../pattern/pattern.ts";

/** The square root of the area over the diagonal: about 1 for a vase or a sphere. A basket's hidden area counts less. */
export function scaleOf(design: Pattern): number {
  return clamp(Math.sqrt(design.root().selection[0].area) / design.diagonal, 1e-3, 1.5);
}

/** A copy of a grammar, or of part of one, in which lengths in percent and cells of noise are `factor` times as large. */
export function rescaled<T>(data: T, factor: number): T {
  const visit = (part: unknown, key: string): unknown => {
    if (Array.isArray(part)) return part.map((item) => visit(item, key));
    if (isRecord(part)) {
      return Object.fromEntries(Object.entries(part).map(([name, item]) => [name, visit(item, name)]));
    }
    if (key === "frequency" && typeof part === "number") return clamp(part / factor, 0.01, 2000);
    const [amount, unit] = parseLength(part) ?? [];
    return unit === "%" ? `${amount! * factor}%` : part;
  };
  return visit(data, "") as T;
}
