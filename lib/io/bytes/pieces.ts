// Running the kernel of bytes on a long array, a piece at a time, so that its memory stays small and in the cache.
import { checkInterrupt } from "../../base/interrupt.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { BINARY, type Kernel } from "./bytes.compiled.ts";

export const PIECE: number = 1 << 16;

/** The result of a job that has room for a few pieces, and so many bytes more. */
export function withBytesKernel<T>(bytes: number, job: (scratch: Scratch<Kernel>) => T): T {
  return withScratch(BINARY, 4 * PIECE + bytes, job);
}

/** Calls `work` with the address and the length of each piece in turn. */
export function inPieces(
  scratch: Scratch<Kernel>,
  bytes: Uint8Array,
  work: (at: number, length: number) => void,
): void {
  const at = scratch.allot(PIECE);
  for (let from = 0; from < bytes.length; from += PIECE) {
    checkInterrupt();
    const piece = bytes.subarray(from, from + PIECE);
    scratch.bytes(at, PIECE).set(piece);
    work(at, piece.length);
  }
}
