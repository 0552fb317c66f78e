import { DecoSurfError } from "../../base/errors.ts";
import { escapeHtml } from "../../base/text.ts";
import { DISPLAY, type MimeBundle, sendBundle } from "../../notebook/display.ts";
import { checkPictureOptions, type PictureOptions } from "../../render/style.ts";
import type { Figure } from "./figure.ts";
import { CHART_SIZE, pageOf } from "./page.ts";
import { saveBy } from "./save.ts";

const SIDES = { least: 100, most: 16_000 };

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

  /**
   * The chart as a page that needs no server or network.
   * @example await result.charts[0].html();
   */
  html(): Promise<string> {
    return pageOf(this.title, [this.figure]);
  }

  #size(caller: string, options: PictureOptions, scale = 1): readonly [number, number] {
    checkPictureOptions(caller, options);
    const { width = CHART_SIZE[0], height = CHART_SIZE[1] } = this.figure.layout as Record<string, number>;
    const size = options.size ?? [scale * width, scale * height];
    if (size.every((side) => side >= SIDES.least && side <= SIDES.most)) return size;
    throw new DecoSurfError(
      `${caller}: a chart's sides take ${SIDES.least} to ${SIDES.most} pixels, not ${size.join(" × ")}.`,
    );
  }

  /**
   * The chart as the text of an SVG file, 820 × 440 by default. At a smaller `size`, its type stays as large.
   * @example await result.charts[0].svg({ size: [480, 320] });
   */
  async svg(options: PictureOptions = {}): Promise<string> {
    const size = this.#size("svg", options);
    return await (await import("./picture.ts")).svgOf(this.figure, size);
  }

  /**
   * The chart as a PNG file's bytes, 1640 × 880 by default. At a larger `size` than the SVG's, its type grows with it.
   * @example await result.charts[0].png({ size: [960, 520] });
   */
  async png(options: PictureOptions = {}): Promise<Uint8Array> {
    const [width, height] = this.#size("png", options, 2);
    const [ownWidth, ownHeight] = this.#size("png", {});
    const scale = Math.max(1, Math.sqrt(width * height / (ownWidth * ownHeight)));
    const { pngOf, svgOf } = await import("./picture.ts");
    return await pngOf(await svgOf(this.figure, [width / scale, height / scale]), [width, height]);
  }

  /**
   * The SVG's picture as a PDF file's bytes, for LaTeX. A `size` of 440 × 400 suits one of two columns.
   * @example await result.charts[0].pdf({ size: [440, 400] });
   */
  async pdf(options: PictureOptions = {}): Promise<Uint8Array> {
    const size = this.#size("pdf", options);
    return await (await import("./pdf.ts")).pdfOf(await this.svg({ size }), size);
  }

  /**
   * Writes the chart as `.svg`, `.pdf`, `.png` or `.html`, or its figure as `.json`, by the extension of `path`. It
   * needs no browser.
   *
   * ```ts
   * import { shapes, study } from "@decosurf/decosurf";
   *
   * const { charts } = await study.compare(shapes.egg({ triangles: 500 }), { sources: 2 });
   * await charts[0].save("out/error.svg", { size: [480, 320] });
   * ```
   */
  save(path: string | URL, options: PictureOptions = {}): Promise<void> {
    return saveBy("chart", path, {
      html: () => this.html(),
      json: () => JSON.stringify(this.figure),
      svg: () => this.svg(options),
      pdf: () => this.pdf(options),
      png: () => this.png(options),
    });
  }

  /** Draws the chart in a notebook. Plain JupyterLab does not know Plotly's own type, and takes the HTML. */
  async [DISPLAY](): Promise<MimeBundle> {
    const [width, height] = CHART_SIZE;
    const title = escapeHtml(this.title);
    // The words lie beneath the frame, and remain where an untrusted notebook strips it.
    const html = `<div class="decosurf-chart" style="position:relative;max-width:${width}px;height:${height}px">` +
      `${title}: trust this notebook, or run the cell, to see the chart.<iframe title="${title}" scrolling="no" ` +
      'style="position:absolute;left:0;top:0;width:100%;height:100%;margin:0;border:0;background:#fff" ' +
      `srcdoc="${escapeHtml(await this.html())}"></iframe></div>`;
    return sendBundle({ "application/vnd.plotly.v1+json": this.figure, "text/html": html, "text/plain": `${this}` });
  }

  /**
   * The chart's title, for a terminal.
   * @example console.log(`${result.charts[0]}`);
   */
  toString(): string {
    return `Chart(${this.title})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
