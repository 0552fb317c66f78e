// Life in a Jupyter kernel: the stop button ends DecoSurf's work and not the process, and errors are short and are seen.
//
// The button sends SIGINT. A listener on this thread would run only once a long loop had ended, so a worker listens,
// and counts the presses in shared memory. A stop is asked for while that count is ahead of the presses answered.
import { hideFrames } from "../base/errors.ts";
import { interruptWhen } from "../base/interrupt.ts";

/**
 * The event that the kernel of `task lab` dispatches as a cell begins and ends. Its detail is a list, to which the saves
 * that the cell should wait for are added. Under the symbol of this name, `globalThis` says whether a cell is running.
 */
export const CELL_BOUNDARY = "decosurf.cell";

const LISTENER = `const { parentPort, workerData: presses } = require("node:worker_threads");
  Deno.addSignalListener("SIGINT", () => parentPort.postMessage(Atomics.add(presses, 0, 1) + 1));
  setInterval(() => {}, 2 ** 30);`;

/** Whether this code runs in a Jupyter kernel. */
export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false;
  }
}

/** Whether this is the kernel of `task lab`, which keeps outputs in order. */
export function inLabKernel(): boolean {
  return Symbol.for(CELL_BOUNDARY) in globalThis;
}

/** The ends of the asynchronous jobs that are running, and of those among them that write a file. */
const jobs = new Set<Promise<void>>();
const saves = new Set<Promise<void>>();

function listedIn(ends: Set<Promise<void>>): Disposable {
  const { promise, resolve } = Promise.withResolvers<void>();
  ends.add(promise);
  return {
    [Symbol.dispose]() {
      ends.delete(promise);
      resolve();
    },
  };
}

/**
 * Declared with `using` by a job that awaits. Other kernels than ours do not tell when a cell ends, so in them a stop
 * holds until the event loop turns with no such job running.
 */
export function runningJob(): Disposable {
  return listedIn(jobs);
}

/** Runs a job that writes a file. Our kernel waits for it before it ends the cell. */
export async function saving(job: () => Promise<void>): Promise<void> {
  using _job = runningJob();
  using _save = listedIn(saves);
  await job();
}

function watchStopButton(): void {
  const presses = new Int32Array(new SharedArrayBuffer(4));
  let answered = 0;
  // This one keeps the process alive while the worker starts.
  Deno.addSignalListener("SIGINT", () => {});
  // Node's kind of worker starts in half a second while this thread is busy, and the web's takes seconds. It is not
  // imported, since this module also goes into pages.
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  new Worker(LISTENER, { eval: true, workerData: presses }).on("message", async (count: number) => {
    await Promise.all(jobs);
    const inCell = Reflect.get(globalThis, Symbol.for(CELL_BOUNDARY));
    if (!inCell) answered = Math.max(answered, count);
  });
  addEventListener(CELL_BOUNDARY, (event) => {
    (event as CustomEvent).detail.push(...saves);
    answered = Atomics.load(presses, 0);
  });
  interruptWhen(() => Atomics.load(presses, 0) > answered);
}

/** Deno's kernel says nothing of an error that nobody awaited, and stalls its timers after one. */
function reportStrayErrors(): void {
  const report = (event: Event, heading: string, error: unknown): void => {
    if (!event.defaultPrevented) console.error(heading, error instanceof Error ? error.stack : error);
    event.preventDefault();
  };
  addEventListener("unhandledrejection", (event) => report(event, "Not awaited, and failed:", event.reason));
  addEventListener("error", (event) => report(event, "Uncaught:", event.error));
}

/** Of a stack, only the lines in the user's own files say anything. A cell's lines are those of its compiled code. */
function shortenStacks(): void {
  const project = RegExp.escape(new URL("../../", import.meta.url).href);
  hideFrames(new RegExp(`\\n {4}at (?:.*${project}(?:lib|data)/|(?!.*://)).*`, "g"));
}

if (inKernel()) {
  watchStopButton();
  reportStrayErrors();
  shortenStacks();
}
