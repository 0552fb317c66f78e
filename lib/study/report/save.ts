import { extensionOf } from "../../io/problems.ts";
import { DecoSurfError } from "../../base/errors.ts";

/** The format that a path's extension names. Throws unless it is one of `formats`, in which `what` can be saved. */
export function formatOf(what: string, path: string | URL, formats: readonly string[]): string {
  const extension = extensionOf(String(path));
  if (formats.includes(extension)) return extension;
  throw new DecoSurfError(`save: a ${what} is saved as .${formats.join(", .")}, and "${path}" ends in none of those.`);
}

/** Writes the text or the bytes of the writer that the path's extension names. */
export async function saveBy(
  what: string,
  path: string | URL,
  writers: Record<string, () => string | Promise<string | Uint8Array>>,
): Promise<void> {
  const content = await writers[formatOf(what, path, Object.keys(writers))]();
  const { writeAtomic } = await import("../../files/save.ts");
  await writeAtomic(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
}
