// Charts and tables as a page that needs no server and no network.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { pageStart } from "../../render/page/markup.ts";
import type { Figure } from "./figure.ts";

/** The room of one chart, in pixels. */
export const CHART_SIZE = [820, 440] as const;

let plotly: Promise<string> | undefined;

/** Plotly's basic bundle, compressed to a third, and its licences, as two elements. */
async function packPlotly(): Promise<string> {
  const { default: code } = await import("plotly.js-basic-dist-min/plotly-basic.min.js", { with: { type: "text" } });
  const packed = await new Response(new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"))).bytes();
  const { inlinedNotice, noticeOf, noticesElement } = await import("../../render/page/notices.ts");
  const folder = dirname(fileURLToPath(import.meta.resolve("plotly.js-basic-dist-min/plotly-basic.min.js")));
  const others = code.match(/(?<=\/\*! )Bundled license information[^]*?(?=\n\*\/)/g) ?? [];
  return `${noticesElement([await noticeOf(folder), inlinedNotice("d3"), ...others].join("\n\n\n"))}
<script type="text/plain" id="plotly">${packed.toBase64()}</script>`;
}

const DRAW = `(async () => {
  const bytes = Uint8Array.from(atob(document.getElementById("plotly").textContent), (c) => c.charCodeAt(0));
  const script = document.createElement("script");
  script.textContent = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.body.append(script);
  const figures = JSON.parse(document.getElementById("figures").textContent);
  document.querySelectorAll(".chart").forEach((place, i) => Plotly.newPlot(place, figures[i]));
})();`;

/** A page with some HTML and then the figures. */
export async function pageOf(title: string, figures: readonly Figure[], html = ""): Promise<string> {
  const [width, height] = CHART_SIZE;
  const body = html ? "margin:2em auto;padding:0 1em;max-width:1100px" : "margin:0";
  return `${pageStart(title)}
<style>body{${body};background:#fff;color:#222;font:14px/1.4 system-ui,sans-serif}
.chart{max-width:${width}px;height:${height}px}.decosurf-table+*,.chart+.chart{margin-top:2.5em!important}</style>
</head>
<body>
${html}${'<div class="chart"></div>'.repeat(figures.length)}
<script type="application/json" id="figures">${JSON.stringify(figures).replaceAll("<", "\\u003c")}</script>
${await (plotly ??= packPlotly())}
<script>${DRAW}</script>
</body>
</html>
`;
}
