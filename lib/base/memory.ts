// Refusing work for which there is not enough memory.
import { DecoSurfError } from "./errors.ts";

/** Needs below this are met without asking the system, which may take a permission. */
const MODEST_BYTES = 2 ** 28;
/** Assumed where the system does not tell, as in a browser. */
const ASSUMED_BYTES = 2 ** 32;
/** One array of doubles cannot be indexed past this by the 32-bit integers that solvers use. */
const MOST_BYTES = 2 ** 34;

/** How much more memory this process may take. */
export function availableBytes(): number {
  try {
    const host = globalThis as { process?: { availableMemory?(): number } };
    return Math.min(host.process?.availableMemory?.() || ASSUMED_BYTES, MOST_BYTES);
  } catch {
    return ASSUMED_BYTES;
  }
}

/** The refusal of a mesh that is too large for a solver. A study goes on without that solver. */
export class MemoryError extends DecoSurfError {}

/** Refuses, before anything is allocated, to let `who` take more memory than there is. */
export function checkBytes(who: string, bytes: number, purpose: string, advice: string): void {
  const available = bytes > MODEST_BYTES ? availableBytes() : Infinity;
  if (bytes <= available) return;
  const gigabytes = (count: number): string => `${Number((count / 1e9).toPrecision(2))} GB`;
  throw new MemoryError(
    `${who} needs about ${gigabytes(bytes)} for ${purpose}, and ${gigabytes(available)} are available to it. ${advice}`,
  );
}
