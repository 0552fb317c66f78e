// Showing things in a Jupyter cell, and keeping the user informed during a long job.
import { checkInterrupt } from "../base/interrupt.ts";
import { escapeHtml } from "../base/text.ts";
import { inKernel, inLabKernel } from "./kernel.ts";

/** The method that the Deno kernel calls on a cell's last value. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** One output in several forms, by MIME type. The front end shows the richest that it knows. */
export type MimeBundle = Record<string, string | object>;

/**
 * Shows `bundle` in the current cell. A display method returns what this returns: nothing more to show in a kernel,
 * and the bundle itself elsewhere.
 *
 * Deno's own kernel may report the cell finished before a large result has left its socket, and the front end then drops
 * the result. There, waiting in proportion to its size makes that rare.
 */
export async function sendBundle(bundle: MimeBundle): Promise<MimeBundle> {
  if (!inKernel()) return bundle;
  checkInterrupt();
  await Deno.jupyter.broadcast("display_data", { data: bundle, metadata: {}, transient: {} });
  if (inLabKernel()) return {};
  const megabytes = JSON.stringify(bundle).length / 1e6;
  await new Promise((resolve) => setTimeout(resolve, 50 + 25 * megabytes));
  return {};
}

/** The state of a long job, shown in the cell or in the terminal. */
export interface ProgressBar extends Disposable {
  /** Reports the share done, from 0 to 1, and what is happening. Cheap enough to call from a loop. */
  update(fraction: number, note?: string): void;
  /** Removes the bar. A `using` declaration does the same at the end of its block. */
  close(): void;
}

/** Milliseconds between redraws, and before the first, so that a quick job shows no bar at all. */
const REDRAW_INTERVAL = 200;

interface BarOutput {
  draw(fraction: number, note: string): void;
  erase(): void;
}

function cellBar(label: string): BarOutput {
  const transient = { display_id: crypto.randomUUID() };
  let type = "display_data";
  const send = (data: MimeBundle): void => {
    // Not awaited, so that a synchronous loop can report.
    Deno.jupyter.broadcast(type, { data, metadata: {}, transient });
    type = "update_display_data";
  };
  return {
    draw(fraction, note) {
      const status = `${Math.round(100 * fraction)} % ${note}`.trim();
      send({
        "text/plain": `${label} ${status}`,
        "text/html": `<div>${escapeHtml(label)} <progress value="${fraction.toFixed(3)}" ` +
          `style="width:16em;margin:0 .5em;vertical-align:middle"></progress> ${escapeHtml(status)}</div>`,
      });
    },
    erase: () => send({ "text/plain": "", "text/html": "<span></span>" }),
  };
}

function terminalBar(label: string): BarOutput {
  // A log file gets no bar: it cannot take one back.
  const write = (line: string): void => {
    if (!Deno.stderr.isTerminal()) return;
    // A line that wraps cannot be erased.
    const columns = Deno.consoleSize().columns || 80;
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line.slice(0, columns - 1)}`));
  };
  return {
    draw(fraction, note) {
      const bar = "█".repeat(Math.round(24 * fraction)).padEnd(24, "░");
      write(`${label} ${bar} ${Math.round(100 * fraction)} % ${note}`);
    },
    erase: () => write(""),
  };
}

/** A progress bar: in the cell's output in a kernel, and on standard error in a terminal. */
export function progressBar(label: string): ProgressBar {
  const output = inKernel() ? cellBar(label) : terminalBar(label);
  let due = performance.now() + REDRAW_INTERVAL;
  let drawn = false;
  const close = (): void => {
    if (drawn) output.erase();
    drawn = false;
    due = Infinity;
  };
  return {
    update(fraction, note = "") {
      const now = performance.now();
      if (now < due) return;
      due = now + REDRAW_INTERVAL;
      drawn = true;
      output.draw(Math.min(1, Math.max(0, fraction || 0)), note);
    },
    close,
    [Symbol.dispose]: close,
  };
}
