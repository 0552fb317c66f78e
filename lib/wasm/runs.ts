// Calling a kernel on many items.
import { checkInterrupt } from "../base/interrupt.ts";
import type { Scratch } from "./scratch.ts";

/** The most items in a run. */
export const RUN = 8192;

/**
 * Does so many items in short runs. Between two, the work can be stopped, and V8 can change to a kernel's optimised
 * code, which it never does within a call.
 */
export function inRuns(count: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += RUN) {
    checkInterrupt();
    work(from, Math.min(count, from + RUN));
  }
}

/**
 * Fills `target` from the start of `source`, by way of a kernel that rewrites each run in its memory. `rewrite` is given
 * the run's address, its length and the index of its first number. Runs are whole triples.
 */
export function rewriteInRuns<Kernel, T extends Int32Array | Float64Array>(
  scratch: Scratch<Kernel>,
  source: T,
  target: T,
  rewrite: (run: number, count: number, first: number) => void,
): void {
  const bytes = new Uint8Array(target.buffer, target.byteOffset, target.byteLength);
  inRuns(target.length / 3, (from, to) =>
    scratch.briefly(() => {
      const numbers = source.subarray(3 * from, 3 * to);
      const run = scratch.put(numbers);
      rewrite(run, numbers.length, 3 * from);
      bytes.set(scratch.bytes(run, numbers.byteLength), 3 * from * target.BYTES_PER_ELEMENT);
    }));
}

/** Hands a kernel one run of an array after another: its address, and the items that it has, each of `width` numbers. */
export function feedInRuns<Kernel>(
  scratch: Scratch<Kernel>,
  numbers: Int32Array,
  width: number,
  work: (run: number, from: number, to: number) => void,
): void {
  inRuns(numbers.length / width, (from, to) => {
    scratch.briefly(() => work(scratch.put(numbers.subarray(width * from, width * to)), from, to));
  });
}
