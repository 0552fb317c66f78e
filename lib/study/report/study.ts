import { DecoSurfError } from "../../base/errors.ts";
import { DISPLAY, type MimeBundle } from "../../notebook/display.ts";
import { inKernel } from "../../notebook/kernel.ts";
import { Chart } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { pageOf } from "./page.ts";
import { saveBy } from "./save.ts";
import { Table } from "./table.ts";

/** The extensions that a study can be saved with. */
export const STUDY_FORMATS = ["html", "md", "tex", "csv", "json", "svg", "pdf", "png"] as const;

/** What a study found. As a cell's last value it shows its tables and charts. */
export class Study<Row = object> {
  /** The charts, the main one first. */
  readonly charts: readonly Chart[];

  /** Studies come from the functions of `study`. */
  constructor(
    /** Every single measurement, as plain data. */
    readonly rows: readonly Row[],
    /** Their summaries, the main one first. */
    readonly tables: readonly Table[],
    figures: readonly Figure[],
  ) {
    this.charts = figures.filter(({ data }) => data.length > 0).map((figure) => new Chart(figure));
  }

  /**
   * Every single measurement as a table, under the main table's notes: for CSV, above all.
   * @example await result.rowTable().save("out/rows.csv");
   */
  rowTable(): Table {
    const [{ title, notes }] = this.tables;
    const columns = Object.keys(this.rows[0] ?? {}).map((key) => ({ key, title: key }));
    return new Table(`${title}, row by row`, columns, this.rows as Table["rows"], notes);
  }

  /**
   * The tables and charts as a page that needs no server or network.
   * @example await result.html();
   */
  html(): Promise<string> {
    const tables = this.tables.map((table) => table.html()).join("\n");
    return pageOf(this.tables[0].title, this.charts.map(({ figure }) => figure), tables);
  }

  /**
   * Writes the study by the extension of `path`: tables and charts as `.html`, the tables as `.md` or `.tex`, the main
   * table as `.csv`, the main chart as `.svg`, `.pdf` or `.png`, or rows, tables and figures as `.json`.
   * @example await result.save("out/comparison.tex");
   */
  save(path: string | URL): Promise<void> {
    const writers: Record<typeof STUDY_FORMATS[number], () => string | Promise<string | Uint8Array>> = {
      html: () => this.html(),
      md: () => this.tables.map((table) => table.markdown()).join("\n"),
      tex: () => this.tables.map((table) => table.latex()).join("\n"),
      csv: () => this.tables[0].csv(),
      json: () => JSON.stringify(this),
      svg: () => this.#mainChart().svg(),
      pdf: () => this.#mainChart().pdf(),
      png: () => this.#mainChart().png(),
    };
    return saveBy("study", path, writers);
  }

  #mainChart(): Chart {
    if (this.charts.length > 0) return this.charts[0];
    throw new DecoSurfError("save: this study has no chart, since it measured nothing to plot. Save its tables.");
  }

  /** Shows the tables and charts in a notebook. */
  async [DISPLAY](): Promise<MimeBundle> {
    const html: unknown[] = [];
    for (const part of [...this.tables, ...this.charts]) html.push((await part[DISPLAY]())["text/html"]);
    return inKernel() ? {} : { "text/html": html.join("\n"), "text/plain": this.toString() };
  }

  /**
   * The tables as aligned text.
   * @example console.log(`${result}`);
   */
  toString(): string {
    return this.tables.join("\n\n");
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
