// A running study: its progress, its interruption, and the record of where it ran.
import { cpus, totalmem } from "node:os";
import { checkInterrupt } from "../../base/interrupt.ts";
import { type ProgressBar, progressBar } from "../../notebook/display.ts";
import { runningJob } from "../../notebook/kernel.ts";
import { describeMeasure } from "./measures.ts";
import { checkStudyOptions, type StudyOptions } from "./options.ts";
import { VERSION } from "./version.ts";

/** Milliseconds of work after which the event loop gets a turn, in which an interruption can arrive. */
const TURN = 50;

export class Job implements Disposable {
  readonly #bar?: ProgressBar;
  readonly #running: Disposable;
  #part = { index: 0, count: 1, name: "" };
  #fraction = 0;
  #lastTurn = performance.now();

  /** Checks the options: `keys` are those that the study takes besides the common ones. */
  constructor(readonly caller: string, readonly options: StudyOptions, keys: readonly (keyof StudyOptions)[]) {
    checkStudyOptions(caller, options, keys);
    options.signal?.throwIfAborted();
    if (!options.onProgress) this.#bar = progressBar(caller);
    this.#running = runningJob();
  }

  /** Begins one of some equal parts of the work. */
  begin(name: string, index: number, count: number): void {
    this.#part = { index, count, name };
  }

  /** Reports the share of the current part that is done, and throws if the study should stop. */
  async step(fraction: number, doing: string): Promise<void> {
    this.#fraction = fraction;
    const { index, count, name } = this.#part;
    const done = (index + fraction) / count;
    const note = name ? `${name}: ${doing}` : doing;
    this.#bar?.update(done, note);
    this.options.onProgress?.(done, note);
    if (performance.now() - this.#lastTurn > TURN) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastTurn = performance.now();
    }
    this.options.signal?.throwIfAborted();
    checkInterrupt();
  }

  /** A step that says what is being done, and leaves the share done as it is. */
  note(doing: string): Promise<void> {
    return this.step(this.#fraction, doing);
  }

  /** The heading of a column of errors. */
  get errorTitle(): string {
    return typeof this.options.error === "function" ? "error" : "error (%)";
  }

  get errorNote(): string {
    return `Error is ${describeMeasure(this.options.error ?? "rms")}.`;
  }

  get seedNote(): string {
    return `Sources are vertices drawn with seed ${this.options.seed ?? 1}.`;
  }

  [Symbol.dispose](): void {
    this.#bar?.close();
    this.#running[Symbol.dispose]();
  }
}

/** The machine, the versions and the day. */
export function machineNote(): string {
  const { os, arch } = Deno.build;
  const { deno, v8 } = Deno.version;
  let hardware = `${navigator.hardwareConcurrency} cores`;
  try {
    hardware = `${cpus()[0].model.trim()}, ${hardware}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  } catch {
    // Without leave to ask the system, the cores must do.
  }
  return `Measured on one thread of ${hardware}, ${os} ${arch}, with DecoSurf ${VERSION}, Deno ${deno} ` +
    `and V8 ${v8}, on ${new Date().toISOString().slice(0, 10)}.`;
}
