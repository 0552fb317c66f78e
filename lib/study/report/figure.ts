// Plotly figures in one style, in which a solver always has the same colour.
import { oneLine } from "../../base/text.ts";
import { SOLVER_NAMES } from "../../geodesic/solvers/mod.ts";
import { formatNumber } from "./table.ts";

/** What Plotly's `newPlot` takes. */
export interface Figure {
  data: Record<string, unknown>[];
  layout: Record<string, unknown>;
  config: Record<string, unknown>;
}

export interface Axis {
  title: string;
  log?: boolean;
  /** The step between ticks on a linear axis. */
  step?: number;
  /** A labelled upright line, on a logarithmic x axis. */
  mark?: { at: number; label: string };
}

export interface Series {
  name: string;
  x: number[];
  y: number[];
  /** What the pointer shows at each point. */
  text?: string[];
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart, in the order of the solvers; then others. */
const COLOURS = ["#0072b2", "#d55e00", "#222222", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"];
const MORE_COLOURS = ["#7b3294", "#8c6d31", "#999933", "#882255", "#777777"];
const SYMBOLS = ["circle", "square", "x", "diamond", "triangle-up", "cross", "triangle-down"];

/** Plotly reads tags in its texts, and mathematics between dollar signs. */
export const plain = (text: string): string =>
  oneLine(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("$", "&#36;");

function tickText(value: number): string {
  if (value >= 1e3) return value >= 1e6 ? `${value / 1e6}M` : `${value / 1e3}k`;
  return value < 1e-3 ? value.toExponential() : String(value);
}

function axisOf({ title, log, step }: Axis, values: number[]): Record<string, unknown> {
  const axis = {
    title: { text: plain(title), standoff: 10, font: { size: 13 } },
    gridcolor: "#e8e8e8",
    linecolor: "#888",
    automargin: true,
  };
  if (!log) return { ...axis, dtick: step, zerolinecolor: "#aaa" };
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10);
  const tickvals: number[] = [];
  const low = Math.min(...powers);
  const high = Math.max(...powers);
  const span = high - low;
  const digits = span > 3.2 ? [1] : span > 0.7 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  for (let power = Math.floor(low) - 1; power <= high + 1; power++) {
    tickvals.push(...digits.map((digit) => Number(`${digit}e${power}`)));
  }
  const margin = Math.max(0.06 * span, 0.2 - span / 2, 0.04);
  const range = span >= 0 ? [low - margin, high + margin] : undefined;
  return { ...axis, type: "log", range, tickvals, ticktext: tickvals.map(tickText) };
}

function figureOf(title: string, data: Figure["data"], layout: Figure["layout"]): Figure {
  const filename = title.toLowerCase().replace(/[^a-z\d]+/g, "-");
  return {
    data,
    layout: {
      title: { text: plain(title), x: 0.01, font: { size: 15, weight: 600 } },
      font: { family: "system-ui, Helvetica, Arial, sans-serif", size: 13, color: "#222" },
      margin: { l: 70, r: 20, t: 50, b: 55 },
      paper_bgcolor: "#fff",
      plot_bgcolor: "#fff",
      hovermode: "closest",
      showlegend: true,
      ...layout,
    },
    config: {
      responsive: true,
      displaylogo: false,
      displayModeBar: true,
      modeBarButtons: [["toImage", "resetScale2d"]],
      toImageButtonOptions: { format: "svg", filename },
    },
  };
}

function upright({ at, label }: NonNullable<Axis["mark"]>): Record<string, unknown> {
  const line = { color: "#222222", width: 1.5, dash: "dot" };
  return { type: "line", x0: at, x1: at, yref: "paper", y0: 0, y1: 1, line, name: plain(label), showlegend: true };
}

/** Points or lines, a series for each solver. */
export function scatter(title: string, mode: string, x: Axis, y: Axis, series: readonly Series[]): Figure {
  let others = 0;
  const data = series.filter(({ x }) => x.length > 0).map((one) => {
    const known = SOLVER_NAMES.findIndex((name) => name === one.name);
    const color = COLOURS[known] ?? MORE_COLOURS[others++ % MORE_COLOURS.length];
    const marker = { color, size: mode === "markers" ? 11 : 8, symbol: SYMBOLS[known] ?? "star", opacity: 0.9 };
    // Steiner's graph and the paper's often coincide, and neither should hide the other.
    const line = { color, width: 2, dash: one.name === "steiner" ? "dash" : "solid" };
    const hovertemplate = `${one.text ? "%{text}<br>" : ""}%{x:,.3~r}, %{y:.3~g}`;
    return {
      ...one,
      type: "scatter",
      mode,
      name: plain(one.name),
      text: one.text?.map(plain),
      marker,
      line,
      hovertemplate,
    };
  });
  return figureOf(title, data, {
    xaxis: axisOf(x, [...series.flatMap((one) => one.x), ...x.mark ? [x.mark.at] : []]),
    yaxis: axisOf(y, series.flatMap((one) => one.y)),
    shapes: x.mark ? [upright(x.mark)] : [],
  });
}

/** Ratios as bars that start at 1: a group for each label, and in it a bar for each series. */
export function ratioBars(title: string, axis: string, labels: string[], series: [string, number[]][]): Figure {
  const data = series.map(([name, ratios], i) => ({
    type: "bar",
    orientation: "h",
    name: plain(name),
    y: labels.map(plain),
    base: 1,
    x: ratios.map((ratio) => ratio - 1),
    text: ratios.map((ratio) => `${formatNumber(ratio, 2)}×`),
    textposition: "outside",
    cliponaxis: false,
    hoverinfo: "name+text",
    marker: { color: [...COLOURS, ...MORE_COLOURS][i % 12] },
  }));
  // The axis reaches beyond each bar, to leave room for its number.
  const reaches = series.flatMap(([, ratios]) => ratios).map((ratio) => ratio < 1 ? ratio / 1.5 : 1.2 * ratio);
  return figureOf(title, data, {
    xaxis: axisOf({ title: axis, log: true }, [1, ...reaches]),
    yaxis: { autorange: "reversed", automargin: true, ticklabelstandoff: 8 },
  });
}
