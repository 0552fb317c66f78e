// Running a long job without blocking.
import { checkInterrupt } from "./interrupt.ts";

/** How far a job is, from 0 to 1, and what it is doing. */
export type Progress = readonly [fraction: number, note: string];

/** How a long job is watched and stopped. */
export interface Watch {
  /** Is told the share done, from 0 to 1, and what is happening. */
  onProgress?(fraction: number, note: string): void;
  /** Stops the work, and leaves the design as it was. */
  signal?: AbortSignal;
}

/** Milliseconds of work between turns of the event loop. */
const SLICE = 50;

/** Runs a job to its end, and lets the event loop turn now and then. */
export async function paced<T>(job: Generator<Progress, T>, { onProgress, signal }: Watch): Promise<T> {
  for (let pause = performance.now() + SLICE;;) {
    signal?.throwIfAborted();
    checkInterrupt();
    const step = job.next();
    if (step.done) return step.value;
    onProgress?.(...step.value);
    if (performance.now() < pause) continue;
    await new Promise((resolve) => setTimeout(resolve));
    pause = performance.now() + SLICE;
  }
}
