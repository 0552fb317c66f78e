// Calling a kernel on many items.
import { checkInterrupt } from "../base/interrupt.ts";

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
