// SVG's lengths, transforms, viewports and basic shapes.
import svgpath from "svgpath";
import { type Affine, type Box, compose, type Point } from "../plane.ts";
import type { Element } from "./document.ts";
import type { Style } from "./style.ts";

/** The width and height that percentages refer to. */
export type Viewport = readonly [width: number, height: number];

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
const QUANTITY = new RegExp(`^(${NUMBER.source})([a-z%]*)$`, "i");
const PIXELS: Record<string, number> = { "": 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16 };
const DEGREES: Record<string, number> = { rad: 180 / Math.PI, turn: 360 };

function numbersIn(text = ""): number[] {
  return text.match(NUMBER)?.map(Number) ?? [];
}

/** A length in user units, where 100 % is `whole`. */
export function lengthOf(text: string | undefined, whole: number, style: Style = {}): number | undefined {
  const [, amount, unit] = text?.trim().toLowerCase().match(QUANTITY) ?? [];
  if (amount === undefined) return undefined;
  const em = unit === "em" || unit === "ex" ? lengthOf(style["font-size"], 16) ?? 16 : 0;
  const length = +amount * { ...PIXELS, "%": whole / 100, em, ex: em / 2, rem: 16 }[unit]!;
  return Number.isFinite(length) ? length : undefined;
}

/** What 100 % is for a length that is neither across nor down. */
export function diagonalOf([width, height]: Viewport): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

/** A reader of an element's lengths by the attribute's name. */
export function lengthsOf(
  { attributes }: Element,
  viewport: Viewport,
  style: Style,
): (name: string) => number | undefined {
  return (name) => {
    const whole = name === "r" ? diagonalOf(viewport) : viewport[/x|width/.test(name) ? 0 : 1];
    return lengthOf(attributes[name], whole, style);
  };
}

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];

/** A list of transforms, as SVG or CSS writes it. */
function parseTransform(text: string): Affine {
  // The library wants SVG's own functions, with no units and with a space between any two numbers.
  const plain = text.split(")").slice(0, -1).map((call) => {
    const [head, values = ""] = call.split("(");
    const name = head.replaceAll(",", "").trim();
    const numbers = numbersIn(values).map((value) => value * (DEGREES[values.match(/rad|turn/)?.[0] ?? ""] ?? 1));
    const [, kind, axis] = name.match(/^(translate|scale)([XY])$/) ?? [];
    if (kind) numbers.splice(axis === "X" ? 1 : 0, 0, kind === "scale" ? 1 : 0);
    return `${kind ?? name}(${numbers.join(" ")})`;
  });
  const images: Point[] = [];
  svgpath("M0 0L1 0L0 1").transform(plain.join(" ")).iterate(([, x, y]) => images.push([x!, y!]));
  const [[e, f], p, q] = images;
  return [p[0] - e, p[1] - f, q[0] - e, q[1] - f, e, f];
}

const SIDES: Record<string, string> = { left: "0", top: "0", center: "50%", right: "100%", bottom: "100%" };

/** An element's own transform, about its origin in the box of reference. */
export function transformOf(style: Style, [left, top, right, bottom]: Box): Affine {
  const words = (style["transform-origin"] ?? "0 0").split(/\s+/).concat("center").slice(0, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const x = left + (lengthOf(SIDES[words[0]] ?? words[0], right - left) ?? 0);
  const y = top + (lengthOf(SIDES[words[1]] ?? words[1], bottom - top) ?? 0);
  return compose(translation(x, y), compose(parseTransform(style.transform ?? ""), translation(-x, -y)));
}

export function viewBoxOf({ attributes }: Element): [x: number, y: number, width: number, height: number] | undefined {
  const [x, y, width, height] = numbersIn(attributes.viewBox);
  return width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

/** The map that fits an element's `viewBox` into a viewport at the origin. */
export function fitOf(element: Element, [width, height]: Viewport): Affine {
  const [x, y, innerWidth, innerHeight] = viewBoxOf(element) ?? [0, 0, width, height];
  const aspect = element.attributes.preserveAspectRatio ?? "";
  const scales = [width / innerWidth, height / innerHeight];
  if (!aspect.includes("none")) scales.fill(aspect.includes("slice") ? Math.max(...scales) : Math.min(...scales));
  const share = (axis: string): number => aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
  const left = share("x") * (width - scales[0] * innerWidth);
  const top = share("Y") * (height - scales[1] * innerHeight);
  return [scales[0], 0, 0, scales[1], left - scales[0] * x, top - scales[1] * y];
}

export function rectanglePath(x: number, y: number, width: number, height: number, rx = 0, ry = 0): string {
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}h${width}v${height}h${-width}z`;
  const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`;
  const [across, down] = [width - 2 * rx, height - 2 * ry];
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}` +
    `${corner(1, -1)}z`;
}

export const SHAPES = new Set(["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"]);

/** The path data of one of {@link SHAPES}, which is empty if it has no size. */
export function pathOf(element: Element, viewport: Viewport, style: Style): string {
  const { name, attributes } = element;
  const given = lengthsOf(element, viewport, style);
  const length = (name: string): number => given(name) ?? 0;
  if (name === "path") return attributes.d?.trim() ?? "";
  if (name === "line") return `M${["x1", "y1", "x2", "y2"].map(length).join(" ")}`;
  if (name.startsWith("poly")) {
    const numbers = numbersIn(attributes.points);
    const pairs = numbers.slice(0, numbers.length - numbers.length % 2);
    return pairs.length < 4 ? "" : `M${pairs.join(" ")}${name === "polygon" ? "z" : ""}`;
  }
  const rx = name === "circle" ? length("r") : given("rx") ?? length("ry");
  const ry = name === "circle" ? length("r") : given("ry") ?? length("rx");
  if (name === "rect") {
    const [x, y, width, height] = ["x", "y", "width", "height"].map(length);
    if (!(width > 0 && height > 0)) return "";
    return rectanglePath(x, y, width, height, Math.min(rx, width / 2), Math.min(ry, height / 2));
  }
  const half = (dx: number): string => `a${rx} ${ry} 0 0 1 ${dx} 0`;
  return rx > 0 && ry > 0 ? `M${length("cx") + rx} ${length("cy")}${half(-2 * rx)}${half(2 * rx)}z` : "";
}
