import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { BINARY, type Kernel } from "./passes.compiled.ts";

export type Passes = Scratch<Kernel>;

/** Room for a run of an array, and for what is listed in it. */
const RUN_BYTES = 1 << 20;

/** The result of a job of the kernel of single passes, which needs so many bytes beside a run. */
export function withPasses<T>(bytes: number, job: (scratch: Passes) => T): T {
  return withScratch(BINARY, bytes + RUN_BYTES, job);
}

/** The address of so many integers that are all -1. */
export function allotUnset(scratch: Passes, count: number): number {
  const at = scratch.allot(4 * count);
  scratch.ints(at, count).fill(-1);
  return at;
}
