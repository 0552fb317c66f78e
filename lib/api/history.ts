// A design's steps as a table.
import { escapeHtml } from "../base/text.ts";
import { DISPLAY, type MimeBundle, sendBundle } from "../notebook/display.ts";
import type { Taken } from "../pattern/history/version.ts";
import { describeStep } from "../pattern/step/printing.ts";

/** One step of a design's history. */
export interface HistoryRow {
  /** From 1. `design.atStep(step)` is the design after it. */
  step: number;
  /** The operator or macro. */
  name: string;
  /** The step as it would be written. */
  text: string;
  /** How many regions it was applied to. */
  selected: number;
  /** The leaves of the design after it. */
  regions: number;
  /** The triangles of the design after it. */
  triangles: number;
  /** How many edits it made: one, or more for a macro. */
  edits: number;
  /** How long it took. */
  milliseconds: number;
  /** What it could not do, or what did not fit in a replay. */
  note?: string;
  /** For a macro, the steps that it took. */
  inner?: History;
}

const HEADINGS = ["step", "", "on", "regions", "triangles", "ms"];
const SHOWN = 200;

/** The steps that led to a design. */
export class History {
  /** A row for each step, in order. */
  readonly rows: readonly HistoryRow[];

  /** Histories come from a design. */
  constructor(steps: readonly Taken[]) {
    this.rows = steps.map((
      { entry, previous, inner, selected, leaves, triangles, edits, milliseconds, note, mismatches },
      i,
    ) => ({
      step: i + 1,
      name: entry.op === "macro" ? entry.name : entry.op,
      text: describeStep(entry),
      selected,
      regions: leaves,
      triangles,
      edits: edits - (previous?.edits ?? 0),
      milliseconds,
      note: mismatches?.join("; ") ?? note,
      inner: inner && new History(inner),
    }));
  }

  /** The headings and the latest rows, as text. */
  #cells(): string[][] {
    const rows = this.rows.slice(-SHOWN).map(({ step, text, note, selected, regions, triangles, milliseconds }) => [
      String(step),
      note ? `${text} — ${note}` : text,
      ...[selected, regions, triangles].map((count) => count.toLocaleString("en")),
      milliseconds.toFixed(milliseconds < 10 ? 1 : 0),
    ]);
    return [HEADINGS, ...rows];
  }

  /**
   * The table as text.
   * @example console.log(`${design.history}`);
   */
  toString(): string {
    const cells = this.#cells();
    const widths = HEADINGS.map((_, i) => Math.max(...cells.map((row) => row[i].length)));
    return cells.map((row) =>
      row.map((cell, i) => i === 1 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])).join("  ")
    ).join("\n");
  }

  /** Shows the table in a notebook. */
  [DISPLAY](): Promise<MimeBundle> {
    const rows = this.#cells().map((row, r) => {
      const tag = r === 0 ? "th" : "td";
      const style = (i: number): string => i === 1 ? "text-align:left;font-family:monospace" : "text-align:right";
      return `<tr>${row.map((cell, i) => `<${tag} style="${style(i)}">${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
    });
    return sendBundle({
      "text/html": `<table><thead>${rows[0]}</thead><tbody>${rows.slice(1).join("")}</tbody></table>`,
      "text/plain": this.toString(),
    });
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
