// The messages that every format shares.
import { counted } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { oneLine } from "../base/text.ts";

/** Advice for a file that ends early. */
export const CUT_SHORT = "The file is cut short: copy or export it again.";

/** An error about a file, such as `scan.obj, line 12: …`. */
export function fileError(name: string, problem: string, place?: string): DecoSurfError {
  return new DecoSurfError(`${name}${place ? `, ${place}` : ""}: ${problem}`);
}

/** The extension of a file name in lower case, without its dot, or "". */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? "";
}

/** Text from a file, made short and safe to print on one line. */
export function quote(text: string, longest = 40): string {
  // A no-break or zero-width space would pass for an ordinary one, or for nothing.
  const named = (character: string): string =>
    `<U+${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}>`;
  return `"${oneLine(text.slice(0, longest)).replace(/(?! )[\p{Zs}\u200b\ufeff]/gu, named)}${
    text.length > longest ? "…" : ""
  }"`;
}

/** The message of anything thrown. */
export function causeOf(error: unknown, longest = 200): string {
  return oneLine(error instanceof Error ? error.message : String(error)).slice(0, longest).replace(/\.$/, "");
}

export function badIndex(index: number, vertexCount: number, base: 0 | 1): string {
  return `vertex index ${index} is out of range: the file has ${vertexCount} vertices, counted from ${base}. ` +
    "Correct the face, or export the file again.";
}

export function badCoordinate(value: number): string {
  return `a coordinate is ${value}, and must be a finite number under 1e60. Correct or remove that vertex.`;
}

export function fewCorners(count: number): string {
  return `a face has ${counted(count, "corner")} and needs at least 3. Correct it, or export the file again.`;
}
