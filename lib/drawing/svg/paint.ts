// What a shape is filled and stroked with.
import { formatHex, parse, rgb } from "../../base/culori.ts";
import { show } from "../../base/check.ts";
import { clamp } from "../../base/vector.ts";
import type { Stroke } from "../drawing.ts";
import type { Element } from "./document.ts";
import { diagonalOf, lengthOf, type Viewport } from "./geometry.ts";
import type { Cascade, Style } from "./style.ts";

/** What any part of the reader may ask of the file. */
export interface SvgFile {
  cascade: Cascade;
  /** The element that "#id" or "url(#id)" names. */
  find(reference: string | undefined): Element | undefined;
  warn(warning: string): void;
}

export interface Ink {
  color?: string;
  opacity: number;
}

/** Stands for the colour of a fill that nothing sets, until it is known whether the file has any colours. */
export const UNSET = "unset";

export function opacityOf(text: string | undefined): number {
  return clamp(lengthOf(text, 1) ?? 1, 0, 1);
}

function colorOf(value: string, style: Style, file: SvgFile): Ink {
  // Inkscape may follow a colour with the same in a printer's profile.
  const name = (/^currentcolor$/i.test(value) ? style.color : value)?.split("icc-color")[0].trim().toLowerCase();
  if (name === undefined) return { opacity: 1 };
  const color = parse(name);
  if (!color) file.warn(`The colour ${show(value)} is not understood, so your paint is used.`);
  return { color: formatHex(color), opacity: color?.alpha ?? 1 };
}

/** A gradient's mean colour. Inkscape's swatches are gradients of one stop, and so are kept exactly. */
function gradientInk(gradient: Element, file: SvgFile): Ink | undefined {
  const stopsOf = (element?: Element): Element[] => element?.children.filter(({ name }) => name === "stop") ?? [];
  let holder: Element | undefined = gradient;
  for (let hops = 0; hops < 10 && stopsOf(holder).length === 0; hops++) holder = file.find(holder?.attributes.href);
  const inks = stopsOf(holder).map((stop) => {
    const style = file.cascade.styleOf(stop);
    const { color = "#000000", opacity } = colorOf(style["stop-color"] ?? "black", style, file);
    return { color, opacity: opacity * opacityOf(style["stop-opacity"]) };
  });
  if (inks.every(({ color, opacity }) => color === inks[0].color && opacity === inks[0].opacity)) return inks[0];
  file.warn("A gradient is drawn in one colour, the mean of its stops.");
  const total = inks.reduce((sum, { opacity }) => sum + opacity, 0);
  const [r, g, b] = ["r", "g", "b"].map((channel) =>
    inks.reduce((sum, { color, opacity }) => sum + opacity * rgb(color)[channel] / total, 0)
  );
  return { color: formatHex({ mode: "rgb", r, g, b }), opacity: total / inks.length };
}

function paintOf(value: string, style: Style, file: SvgFile): Ink | undefined {
  if (/^none$/i.test(value)) return undefined;
  if (!value.startsWith("url(")) return colorOf(value, style, file);
  const server = file.find(value);
  if (server?.name.endsWith("Gradient")) return gradientInk(server, file);
  if (server) {
    file.warn("A pattern is left out, and its area takes your paint.");
    return { opacity: 1 };
  }
  const fallback = value.slice(value.indexOf(")") + 1).trim();
  if (fallback && !fallback.startsWith("url(")) return paintOf(fallback, style, file);
  file.warn(`The paint ${show(value)} is not in the file, so what it fills is left out.`);
}

/** The ink of the fill or the stroke, if it shows. */
export function inkOf(part: "fill" | "stroke", style: Style, file: SvgFile): Ink | undefined {
  const value = style[part];
  const initial = part === "fill" ? { color: UNSET, opacity: 1 } : undefined;
  const ink = value === undefined ? initial : paintOf(value, style, file);
  const opacity = (ink?.opacity ?? 0) * opacityOf(style[`${part}-opacity`]);
  return opacity > 0 ? { ...ink, opacity } : undefined;
}

/** The pen, without what is its default anyway. Dashes are multiplied by `dashScale`. */
export function strokeOf(style: Style, viewport: Viewport, dashScale: () => number): Stroke | undefined {
  const length = (text?: string): number | undefined => lengthOf(text, diagonalOf(viewport), style);
  const width = length(style["stroke-width"]) ?? 1;
  if (width <= 0) return undefined;
  const cap = (["round", "square"] as const).find((name) => name === style["stroke-linecap"]);
  const join = (["round", "bevel"] as const).find((name) => name === style["stroke-linejoin"]);
  const miterLimit = Number(style["stroke-miterlimit"]);
  const pen = { width, ...cap && { cap }, ...join ? { join } : miterLimit >= 1 && { miterLimit } };
  const dashes = style["stroke-dasharray"]?.split(/[\s,]+/).filter(Boolean).map((dash) => length(dash) ?? -1) ?? [];
  const scale = dashes.every((dash) => dash >= 0) && dashes.some((dash) => dash > 0) ? dashScale() : 0;
  if (!(scale > 0)) return pen;
  const dashOffset = scale * (length(style["stroke-dashoffset"]) ?? 0);
  return { ...pen, dashes: dashes.map((dash) => scale * dash), ...dashOffset !== 0 && { dashOffset } };
}
