import { DISPLAY, type MimeBundle, sendBundle } from "../../notebook/display.ts";
import { escapeHtml } from "../../render/page/markup.ts";
import type { Figure } from "./figure.ts";
import { CHART_SIZE, pageOf } from "./page.ts";
import { saveText } from "./save.ts";

/** A Plotly chart. As a cell's last value it draws itself, and the button with the camera downloads it as SVG. */
export class Chart {
  /** Charts come from studies. */
  constructor(
    /** Plotly's own description, which may be changed before the chart is shown. */
    readonly figure: Figure,
  ) {}

  /** The figure's title. */
  get title(): string {
    return (this.figure.layout.title as { text?: string } | undefined)?.text ?? "Chart";
  }

  /** The chart as a page that needs no server or network. */
  html(): Promise<string> {
    return pageOf(this.title, [this.figure]);
  }

  /** Writes the chart as `.html`, or its figure as `.json`, by the extension of `path`. */
  save(path: string | URL): Promise<void> {
    return saveText("chart", path, { html: () => this.html(), json: () => JSON.stringify(this.figure) });
  }

  /** Draws the chart in a notebook. Plain JupyterLab does not know Plotly's own type, and takes the HTML. */
  async [DISPLAY](): Promise<MimeBundle> {
    const [width, height] = CHART_SIZE, title = escapeHtml(this.title);
    // The words lie beneath the frame, and remain where an untrusted notebook strips it.
    const html = `<div class="decosurf-chart" style="position:relative;max-width:${width}px;height:${height}px">` +
      `${title}: trust this notebook, or run the cell, to see the chart.<iframe title="${title}" scrolling="no" ` +
      'style="position:absolute;left:0;top:0;width:100%;height:100%;margin:0;border:0;background:#fff" ' +
      `srcdoc="${escapeHtml(await this.html())}"></iframe></div>`;
    return sendBundle({ "application/vnd.plotly.v1+json": this.figure, "text/html": html, "text/plain": `${this}` });
  }

  /** The chart's title, for a terminal. */
  toString(): string {
    return `Chart(${this.title})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
