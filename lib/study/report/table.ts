// A table of results, in a notebook, a terminal, a spreadsheet or a paper.
import { escapeHtml, oneLine } from "../../base/text.ts";
import { DISPLAY, type MimeBundle, sendBundle } from "../../notebook/display.ts";
import { latexOf } from "./latex.ts";
import { saveBy } from "./save.ts";

/** A value in a table; null where nothing was measured. */
export type Cell = string | number | null;

/** A column: the key of its value in each row, and its heading. */
export interface Column {
  key: string;
  title: string;
  /** The significant digits shown, three by default. Nothing before the point is rounded away. */
  digits?: number;
  /** The places shown after the point, in place of `digits`. */
  decimals?: number;
}

/** A number as a reader wants it. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  if (Math.abs(value) < 1e-4) return value.toExponential(0);
  return Math.abs(value) >= 10 ** (digits - 1) - 0.5 || Number.isInteger(value)
    ? Math.round(value).toLocaleString("en")
    : value.toPrecision(digits);
}

const forMarkdown = (text: string): string => oneLine(text).replace(/[\\|*_`<>[\]$&~]/g, "\\$&");

function forCsv(value: Cell): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run a name that begins as a formula does.
  const text = value.replace(/^\s*[=+\-@]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function wrapped(text: string, width: number): string {
  return text.replace(new RegExp(`(.{1,${width}})( |$)`, "g"), "$1\n").trimEnd();
}

/** Rows under headings, with notes on how they were measured. As a cell's last value it shows itself. */
export class Table {
  /** Tables come from studies. */
  constructor(
    /** What the table shows. */
    readonly title: string,
    /** The columns, in order. */
    readonly columns: readonly Column[],
    /** The values, unrounded, by the columns' keys. */
    readonly rows: readonly Readonly<Record<string, Cell>>[],
    /** The method, the definition of error, the seed, the machine and the versions. Every export carries them. */
    readonly notes: readonly string[],
  ) {}

  /** The headings and then the rows, as escaped text. */
  #cells(escape: (text: string) => string): string[][] {
    const text = (value: Cell, { digits, decimals }: Column): string => {
      if (typeof value !== "number") return value ?? "–";
      return decimals === undefined ? formatNumber(value, digits) : Number(value.toFixed(decimals)).toFixed(decimals);
    };
    const body = this.rows.map((row) => this.columns.map((column) => text(row[column.key], column)));
    return [this.columns.map(({ title }) => title), ...body].map((row) => row.map(escape));
  }

  #isText(column: number): boolean {
    return this.rows.some((row) => typeof row[this.columns[column].key] === "string");
  }

  #padded(escape: (text: string) => string): string[][] {
    const cells = this.#cells(escape);
    const widths = this.columns.map((_, i) => cells.reduce((most, row) => Math.max(most, row[i].length), 3));
    return cells.map((row) =>
      row.map((cell, i) => this.#isText(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))
    );
  }

  /**
   * The table as CSV, unrounded. The notes are in a last column, so that any reader takes the file as it is.
   * @example result.tables[0].csv();
   */
  csv(): string {
    const notes = [this.title, ...this.notes].join(" | ");
    const body = this.rows.map((row, i) => [...this.columns.map(({ key }) => row[key]), i === 0 ? notes : null]);
    return [[...this.columns.map(({ title }) => title), "notes"], ...body]
      .map((row) => `${row.map(forCsv).join(",")}\n`).join("");
  }

  /**
   * The table in GitHub's Markdown.
   * @example result.tables[0].markdown();
   */
  markdown(): string {
    const [head, ...body] = this.#padded(forMarkdown);
    const rule = head.map(({ length }, i) => this.#isText(i) ? "-".repeat(length) : ":".padStart(length, "-"));
    const lines = [head, rule, ...body].map((row) => `| ${row.join(" | ")} |`);
    const notes = this.notes.map((note) => `- ${forMarkdown(note)}`);
    return [`**${forMarkdown(this.title)}**`, "", ...lines, "", ...notes, ""].join("\n");
  }

  /**
   * The table as LaTeX that fits the page of an `article` and needs no package. The notes are its caption.
   * @example result.tables[0].latex();
   */
  latex(): string {
    const [head, ...body] = this.#cells(oneLine);
    const isText = this.columns.map((_, i) => this.#isText(i));
    return latexOf({ head, body, isText, title: this.title, notes: this.notes });
  }

  /**
   * The table as a piece of HTML.
   * @example result.tables[0].html();
   */
  html(): string {
    const [head, ...body] = this.#cells(escapeHtml);
    const groups = body.map((row) => row[0]);
    const line = (tag: string, cells: string[], style: string): string => {
      const styled = cells.map((cell, i) => {
        const side = this.#isText(i) ? "left" : "right";
        return `<${tag} style="padding:.25em .6em;text-align:${side};${style}">${cell}</${tag}>`;
      });
      return `<tr>${styled.join("")}</tr>`;
    };
    // A rule marks where the first column changes, if it groups the rows at all.
    const rule = "border-top:1px solid #8886";
    const grouped = new Set(groups).size < groups.length;
    const rows = body.map((row, r) => {
      const first = r === 0 || grouped && groups[r] !== groups[r - 1];
      return line("td", row, `white-space:nowrap;${first ? rule : ""}`);
    });
    // The classes keep a notebook from reading dollar signs in names as mathematics.
    return '<div class="decosurf-table tex2jax_ignore mathjax_ignore" style="margin:.5em 0 1em;overflow-x:auto">' +
      `<div style="font-weight:600;margin-bottom:.4em">${escapeHtml(this.title)}</div>` +
      '<table style="border-collapse:collapse;table-layout:auto;margin:0;font-variant-numeric:tabular-nums">' +
      `<thead>${line("th", head, "vertical-align:bottom")}</thead><tbody>${rows.join("")}</tbody></table>` +
      `<div style="max-width:72em;margin-top:.5em;font-size:.8em;opacity:.7">${
        escapeHtml(this.notes.join(" "))
      }</div></div>`;
  }

  /**
   * Writes the table as `.csv`, `.md` or `.tex`, by the extension of `path`.
   * @example await result.tables[0].save("out/accuracy.md");
   */
  save(path: string | URL): Promise<void> {
    return saveBy("table", path, { csv: () => this.csv(), md: () => this.markdown(), tex: () => this.latex() });
  }

  /** Shows the table in a notebook. */
  [DISPLAY](): Promise<MimeBundle> {
    return sendBundle({ "text/html": this.html(), "text/plain": this.toString() });
  }

  /**
   * The table as aligned text.
   * @example console.log(`${result.tables[0]}`);
   */
  toString(): string {
    const lines = this.#padded(oneLine).map((row) => row.join("  ").trimEnd());
    return [this.title, "", ...lines, "", wrapped(this.notes.join(" "), 110)].join("\n");
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
