// Strips that lie side by side, as bands and what divides them do.
import type { Length } from "../../pattern/arguments/varying.ts";
import type { Pattern } from "../../pattern/pattern.ts";

export interface Strip {
  tag: string;
  size: number;
}

export const sizeOf = (strips: readonly Strip[]): number => strips.reduce((sum, { size }) => sum + size, 0);

/** What lies between two bands: a trim, or a ribbon with any trim on both its sides, or nothing. */
export function dividerOf(design: Pattern, trim?: Length, ribbon?: Length): Strip[] {
  const line = trim ? [{ tag: "trim", size: design.length(trim) }] : [];
  return ribbon ? [...line, { tag: "ribbon", size: design.length(ribbon) }, ...line] : line;
}
