// Numbers beside the marks of a chart, and a key beneath it, for print, where no pointer can tell a mark's name.
import { type Figure, plain } from "./figure.ts";

interface Trace {
  x: number[];
  y: number[];
  text: string[];
  marker: { color: string };
  texttemplate?: string[];
}

/** Where a number may stand, best first, and its offset from the mark in pixels. */
const PLACES: [name: string, x: number, y: number][] = [
  ["middle right", 13, 0],
  ["middle left", -13, 0],
  ["top center", 0, 13],
  ["bottom center", 0, -13],
  ["top right", 12, 12],
  ["bottom left", -12, -12],
  ["top left", -12, 12],
  ["bottom right", 12, -12],
];
/** About the size of the plot itself, and how near two things may be before they touch. */
const PLOT = [560, 300];
const CLEARANCE = 12;
/** The key's lines are so short that it fits a chart of a column's width. */
const KEY_CHARACTERS = 56;
const KEY_LINE = 15;

/** Each mark's place in pixels. Both axes are logarithmic. */
function pixelsOf({ layout }: Figure, { x, y }: Trace, plot: readonly number[]): number[][] {
  const ranges = [layout.xaxis, layout.yaxis].map((axis) => (axis as { range?: number[] })?.range ?? [0, 1]);
  return x.map((_, i) => [x[i], y[i]].map((value, k) => plot[k] * Math.log10(value) / (ranges[k][1] - ranges[k][0])));
}

function keyLines(names: readonly string[]): string[] {
  const lines: string[] = [];
  let length = Infinity;
  names.forEach((name, i) => {
    const entry = `<b>${i + 1}</b> ${plain(name)}`;
    const isRoom = length + name.length <= KEY_CHARACTERS;
    lines.push(isRoom ? `${lines.pop()}\u2003${entry}` : entry);
    length = (isRoom ? length : 0) + name.length + 4;
  });
  return lines;
}

/** A figure with each of its marks' numbers on the side where it has most room, in a plot of so many pixels. */
export function withNumbersPlaced(figure: Figure, plot: readonly number[]): Figure {
  const traces = figure.data as unknown as Trace[];
  const taken = traces.flatMap((trace) => trace.texttemplate ? pixelsOf(figure, trace, plot) : []);
  const crowding = (x: number, y: number): number =>
    taken.reduce((sum, [u, v]) => sum + Math.max(0, CLEARANCE - Math.hypot(u - x, v - y)), 0);
  const placeFor = ([x, y]: number[]): string => {
    const [[name, dx, dy]] = PLACES.toSorted((a, b) => crowding(x + a[1], y + a[2]) - crowding(x + b[1], y + b[2]));
    taken.push([x + dx, y + dy]);
    return name;
  };
  const data = traces.map((trace) => ({
    ...trace,
    ...trace.texttemplate && { textposition: pixelsOf(figure, trace, plot).map(placeFor) },
  }));
  return { ...figure, data };
}

/** A scatter on logarithmic axes, with each mark numbered by the place of its text among `names`. */
export function numbered(figure: Figure, names: readonly string[]): Figure {
  const data = (figure.data as unknown as Trace[]).map((trace) => ({
    ...trace,
    mode: "markers+text",
    texttemplate: trace.text.map((text) => String(names.map(plain).indexOf(text) + 1)),
    textfont: { size: 10, color: trace.marker.color, weight: 600 },
    cliponaxis: false,
  }));
  const lines = keyLines(names);
  const margin = figure.layout.margin as { b: number };
  const corner = { xref: "paper", yref: "paper", x: 0, y: 0, xanchor: "left", yanchor: "top", yshift: 4 - margin.b };
  const key = { ...corner, text: lines.join("<br>"), align: "left", showarrow: false, font: { size: 11 } };
  const layout = {
    ...figure.layout,
    annotations: [key],
    margin: { ...margin, b: margin.b + KEY_LINE * lines.length + 4 },
  };
  return withNumbersPlaced({ ...figure, data, layout }, PLOT);
}
