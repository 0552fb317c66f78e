// A chart as SVG or PNG, with no browser. Plotly itself draws it, into a document of linkedom's, so the picture follows
// any change to the figure. Only the measuring of text, which a browser would do, is done here.
import { createContext, runInContext } from "node:vm";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { DOMParser, parseHTML, SVGElement } from "linkedom";
import code from "plotly.js-basic-dist-min/plotly-basic.min.js" with { type: "text" };
import { figureFont, figureFontFile } from "../../files/fonts.ts";
import type { Figure } from "./figure.ts";
import { laidOutFor } from "./narrow.ts";

type Point = [x: number, y: number];
type Size = readonly [width: number, height: number];

/** What is used here of an element. */
interface Node {
  localName: string;
  textContent: string;
  outerHTML: string;
  children: Node[];
  style: Record<string, string>;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  querySelectorAll(selector: string): Node[];
}

const numberAt = (node: Node, name: string): number => parseFloat(node.getAttribute(name) ?? "0");

/** The corners of a text's box. The font is a wide one, so the text fits in whichever a reader's machine has. */
function textCorners(text: Node): Point[] {
  const font = figureFont();
  const size = parseFloat(text.style["font-size"]);
  const spans = text.children.filter((child) => child.getAttribute("class") === "line");
  const lines = spans.length > 0 ? spans : [text];
  const width = size / font.unitsPerEm * Math.max(...lines.map((line) => font.layout(line.textContent).advanceWidth));
  const anchor = ["start", "middle", "end"].indexOf(text.getAttribute("text-anchor") ?? "start");
  const left = numberAt(text, "x") - width * anchor / 2;
  const top = numberAt(text, "y") - 0.93 * size;
  const bottom = top + size * (1.17 + 1.3 * (lines.length - 1));
  return [[left, top], [left + width, top], [left, bottom], [left + width, bottom]];
}

/** A point under an element's `transform`, in which Plotly uses only these two. */
function moved(point: Point, transform: string): Point {
  return [...transform.matchAll(/(translate|rotate)\(([^)]*)\)/g)].reduceRight(([x, y], [, kind, list]): Point => {
    const [a, b = 0, c = 0] = list.split(",").map(Number);
    if (kind === "translate") return [x + a, y + b];
    const cos = Math.cos(a * Math.PI / 180);
    const sin = Math.sin(a * Math.PI / 180);
    return [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos];
  }, point);
}

function cornersOf(node: Node): Point[] {
  const own = node.localName === "text" ? textCorners(node) : node.children.flatMap(cornersOf);
  return own.map((point) => moved(point, node.getAttribute("transform") ?? ""));
}

/** The box round all the text in an element. Plotly measures from its place for such trials, which is at the origin. */
function boxOf(this: Node): object {
  const corners = this.getAttribute("id") === "js-plotly-tester" ? [] : cornersOf(this);
  const [xs, ys] = [0, 1].map((k) => corners.length > 0 ? corners.map((point) => point[k]) : [0]);
  const left = Math.min(...xs);
  const right = Math.max(...xs);
  const top = Math.min(...ys);
  const bottom = Math.max(...ys);
  return { left, right, top, bottom, x: left, y: top, width: right - left, height: bottom - top };
}

Object.assign(SVGElement.prototype, { getBoundingClientRect: boxOf, getBBox: boxOf });

/** A browser drops a style that is set to nothing. linkedom keeps it, and some readers then lose all that follows it. */
function markupOf(root: Node): string {
  for (const node of root.querySelectorAll("[style]")) {
    node.setAttribute("style", node.getAttribute("style")!.replace(/[\w-]+:(;|$)/g, ""));
  }
  return root.outerHTML;
}

/** A figure as the text of an SVG file. */
export async function svgOf(figure: Figure, [width, height]: Size): Promise<string> {
  const { data, layout } = laidOutFor(figure, [width, height]);
  const { document, Element, HTMLElement } = parseHTML("<html><head></head><body></body></html>") as unknown as Record<
    string,
    unknown
  >;
  const window = createContext({
    document,
    Element,
    HTMLElement,
    DOMParser,
    console,
    setTimeout,
    clearTimeout,
    navigator: { userAgent: "" },
    location: { href: "" },
    getComputedStyle: (node: Node) => node.style,
    XMLSerializer: class {
      serializeToString = markupOf;
    },
    // Plotly takes only the objects and arrays of its own context for plain data.
    request: JSON.stringify([{ data, layout }, { format: "svg", width, height, imageDataOnly: true }]),
  });
  runInContext(`var window = globalThis, self = window; ${code}`, window);
  return await runInContext("Plotly.toImage(...JSON.parse(request))", window);
}

let started: Promise<void> | undefined;

/** The bytes of a PNG of an SVG chart, stretched to a size. */
export async function pngOf(svg: string, [width, height]: Size): Promise<Uint8Array> {
  await (started ??= initWasm(Deno.readFile(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm")))));
  const font = { fontBuffers: [figureFontFile(), figureFontFile("-Bold")] };
  const sized = svg.replace(/ width="[^"]*"/, ` width="${width}"`).replace(/ height="[^"]*"/, ` height="${height}"`);
  const renderer = new Resvg(sized, { font: { ...font, defaultFontFamily: "DejaVu Sans" } });
  const image = renderer.render();
  const bytes = image.asPng();
  image.free();
  renderer.free();
  return bytes;
}
