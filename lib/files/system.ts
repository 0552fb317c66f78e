// What reading and saving share: paths, open files, and the system's failures in plain words.
import { fileURLToPath } from "node:url";
import { MAX_BYTES } from "../io/limits.ts";
import { causeOf, fileError } from "../io/problems.ts";

export const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 1e9} GB`;

/** A file, and a way to those that it names. */
export interface Opened {
  bytes: Uint8Array;
  /** The size in which it came, if it was compressed on the way. */
  storedSize?: number;
  beside(uri: string): Promise<Uint8Array>;
}

/** The path that a path or a file URL stands for. */
export function pathOf(place: string | URL): string {
  if (typeof place === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(place)) return place;
  try {
    return fileURLToPath(place);
  } catch {
    throw fileError(
      String(place),
      "this is no path or file URL. Meshes load from those and by HTTP, and save to those.",
    );
  }
}

/** The cause of a failure, without the system's error number and the path, which the message has already. */
export function explain(error: unknown): string {
  if (error instanceof Deno.errors.NotFound) return "no such file";
  if (error instanceof Deno.errors.AlreadyExists) return "a file stands where its folder should be";
  const cause = causeOf((error as Error)?.cause ?? error, Infinity).replace(/ \(os error.*/, "");
  return cause.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}
