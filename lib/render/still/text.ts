// Text in the Inter typeface (SIL Open Font License), which covers Latin, Greek and Cyrillic. Other characters are drawn
// as boxes. A font file is read when a character first needs it.
import inter from "@fontsource/inter/metadata.json" with { type: "json" };
import { parse } from "opentype.js/dist/opentype.min.mjs";
import type { Canvas } from "./canvas.ts";
import type { Ink } from "./color.ts";

/** A step of an outline: a move, a line, a quadratic curve round (x1, y1), or the closing line. */
interface Command {
  type: "M" | "L" | "Q" | "Z";
  x: number;
  y: number;
  x1: number;
  y1: number;
}

interface Font {
  unitsPerEm: number;
  charToGlyph(character: string): { index: number; advanceWidth: number; path: { commands: Command[] } };
}

/** A character at size one, with y downward from the baseline. */
interface Glyph {
  advance: number;
  /** Straight edges, as x and y of their two ends. */
  edges: number[];
}

const SUBSETS = [...new Set(["latin", "latin-ext", "greek", ...inter.subsets])];
/** Common signs that the font files lack. */
const SPELLED: Record<string, string> = { "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "←": "<-", "∞": "inf" };
/** The height of capitals and digits at size one. */
const CAP_HEIGHT = 0.73;
const fonts = new Map<string, Font>(), glyphs = new Map<string, Glyph>();

function fontOf(subset: string): Font {
  if (!fonts.has(subset)) {
    const url = import.meta.resolve(`@fontsource/inter/files/inter-${subset}-500-normal.woff`);
    fonts.set(subset, parse(Deno.readFileSync(new URL(url)).buffer, {}) as Font);
  }
  return fonts.get(subset)!;
}

function flatten(commands: Command[], scale: number): number[] {
  const edges: number[] = [];
  let startX = 0, startY = 0, penX = 0, penY = 0;
  const lineTo = (x: number, y: number) => {
    edges.push(penX * scale, -penY * scale, x * scale, -y * scale);
    penX = x, penY = y;
  };
  for (const { type, x, y, x1, y1 } of commands) {
    if (type === "M" || type === "Z") lineTo(startX, startY);
    if (type === "M") penX = startX = x, penY = startY = y;
    else if (type === "L") lineTo(x, y);
    else if (type === "Q") {
      const x0 = penX, y0 = penY;
      for (let t = 1 / 8; t <= 1; t += 1 / 8) {
        const s = 1 - t;
        lineTo(s * s * x0 + 2 * s * t * x1 + t * t * x, s * s * y0 + 2 * s * t * y1 + t * t * y);
      }
    }
  }
  lineTo(startX, startY);
  return edges;
}

function glyphOf(character: string): Glyph {
  if (!glyphs.has(character)) {
    const font = fontOf(SUBSETS.find((subset) => fontOf(subset).charToGlyph(character).index > 0) ?? "latin");
    const { advanceWidth, path } = font.charToGlyph(character), scale = 1 / font.unitsPerEm;
    glyphs.set(character, { advance: advanceWidth * scale, edges: flatten(path.commands, scale) });
  }
  return glyphs.get(character)!;
}

function glyphsOf(text: string): Glyph[] {
  return Array.from(text.normalize().replace(/\s/g, " ").replace(/./gu, (sign) => SPELLED[sign] ?? sign), glyphOf);
}

/** The width of a line of text in pixels. */
export function textWidth(text: string, size: number): number {
  return size * glyphsOf(text).reduce((sum, glyph) => sum + glyph.advance, 0);
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let kept = "", used = textWidth("…", size);
  for (const character of text) {
    used += textWidth(character, size);
    if (used > width) break;
    kept += character;
  }
  return kept.trimEnd() + "…";
}

const SUBROWS = 8;

/** Fills a glyph by the non-zero winding rule, exactly along each of several lines through a row of pixels. */
function fillGlyph(canvas: Canvas, { edges, advance }: Glyph, x: number, baseline: number, size: number, ink: Ink) {
  const left = Math.floor(x - size / 2), cover = new Float32Array(Math.ceil((advance + 1) * size) + 2);
  if (left > canvas.width || left + cover.length < 0) return;
  for (let y = Math.floor(baseline - 1.1 * size); y < baseline + 0.35 * size; y++) {
    cover.fill(0);
    for (let subrow = 0; subrow < SUBROWS; subrow++) {
      const level = (y + (subrow + 0.5) / SUBROWS - baseline) / size, crossings: [at: number, turn: number][] = [];
      for (let i = 0; i < edges.length; i += 4) {
        if (edges[i + 1] <= level === edges[i + 3] <= level) continue;
        const t = (level - edges[i + 1]) / (edges[i + 3] - edges[i + 1]);
        crossings.push([x - left + size * (edges[i] + t * (edges[i + 2] - edges[i])), edges[i + 1] <= level ? 1 : -1]);
      }
      crossings.sort((a, b) => a[0] - b[0]);
      for (let k = 0, winding = 0; k + 1 < crossings.length; k++) {
        winding += crossings[k][1];
        const from = crossings[k][0], to = crossings[k + 1][0];
        for (let i = Math.floor(from); winding && i < to; i++) cover[i] += Math.min(to, i + 1) - Math.max(from, i);
      }
    }
    for (let i = 0; i < cover.length; i++) canvas.plot(left + i, y, ink, cover[i] / SUBROWS);
  }
}

/** Draws a line of text with its middle at (x, y). `size` is the font's size in pixels. */
export function drawText(canvas: Canvas, text: string, x: number, y: number, size: number, ink: Ink): void {
  const baseline = Math.round(y + CAP_HEIGHT * size / 2);
  let pen = x - textWidth(text, size) / 2;
  for (const glyph of glyphsOf(text)) {
    fillGlyph(canvas, glyph, pen, baseline, size, ink);
    pen += glyph.advance * size;
  }
}
