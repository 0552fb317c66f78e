// Lines of text in a still: in Inter, and where that lacks a sign, in DejaVu Sans. What both lack is drawn as a box.
import type { Font, PathCommand } from "fontkit";
import { bundledFont, SUBSETS } from "../../drawing/fonts.ts";
import { figureFont } from "../../files/fonts.ts";
import type { Canvas } from "./canvas.ts";
import type { Ink } from "./color.ts";

/** A character at size one, with y downward from the baseline. */
interface Glyph {
  advance: number;
  /** Straight edges, as x and y of their two ends. */
  edges: number[];
}

/** The height of capitals and digits at size one. */
const CAP_HEIGHT = 0.73;
/** Into how many edges a curve is divided. */
const PIECES = 8;
const glyphs = new Map<string, Glyph>();

/** Both fonts have TrueType outlines, whose curves are quadratic. */
function flatten(commands: PathCommand[], scale: number): number[] {
  const edges: number[] = [];
  let start = [0, 0];
  let pen = start;
  const lineTo = (point: number[]): void => {
    edges.push(pen[0] * scale, -pen[1] * scale, point[0] * scale, -point[1] * scale);
    pen = point;
  };
  for (const { command, args } of commands) {
    if (command === "moveTo") pen = start = args;
    else if (command === "lineTo") lineTo(args);
    else if (command === "closePath") lineTo(start);
    else {
      const from = pen;
      for (let t = 1 / PIECES; t <= 1; t += 1 / PIECES) {
        lineTo([0, 1].map((k) => (1 - t) ** 2 * from[k] + 2 * (1 - t) * t * args[k] + t * t * args[2 + k]));
      }
    }
  }
  return edges;
}

/** A font file is read when a character first needs it. */
function fontFor(character: string): Font {
  // Inter has only a few of the raised and lowered signs, and they should match each other.
  const subsets = /[\p{No}\p{Lm}]/u.test(character) ? [] : SUBSETS;
  const subset = subsets.find((subset) => bundledFont(subset).hasGlyphForCodePoint(character.codePointAt(0)!));
  return subset ? bundledFont(subset) : figureFont();
}

function glyphOf(character: string): Glyph {
  if (!glyphs.has(character)) {
    const font = fontFor(character);
    const { advanceWidth, path } = font.glyphForCodePoint(character.codePointAt(0)!);
    const scale = 1 / font.unitsPerEm;
    glyphs.set(character, { advance: advanceWidth * scale, edges: flatten(path.commands, scale) });
  }
  return glyphs.get(character)!;
}

function glyphsOf(text: string): Glyph[] {
  return Array.from(text.normalize().replace(/\s/g, " "), glyphOf);
}

/** The width of a line of text in pixels. */
export function textWidth(text: string, size: number): number {
  return size * glyphsOf(text).reduce((sum, glyph) => sum + glyph.advance, 0);
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let kept = "";
  let used = textWidth("…", size);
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
  const left = Math.floor(x - size / 2);
  const cover = new Float32Array(Math.ceil((advance + 1) * size) + 2);
  if (left > canvas.width || left + cover.length < 0) return;
  for (let y = Math.floor(baseline - 1.1 * size); y < baseline + 0.35 * size; y++) {
    cover.fill(0);
    for (let subrow = 0; subrow < SUBROWS; subrow++) {
      const level = (y + (subrow + 0.5) / SUBROWS - baseline) / size;
      const crossings: [at: number, turn: number][] = [];
      for (let i = 0; i < edges.length; i += 4) {
        if (edges[i + 1] <= level === edges[i + 3] <= level) continue;
        const t = (level - edges[i + 1]) / (edges[i + 3] - edges[i + 1]);
        crossings.push([x - left + size * (edges[i] + t * (edges[i + 2] - edges[i])), edges[i + 1] <= level ? 1 : -1]);
      }
      crossings.sort((a, b) => a[0] - b[0]);
      for (let k = 0, winding = 0; k + 1 < crossings.length; k++) {
        winding += crossings[k][1];
        const from = crossings[k][0];
        const to = crossings[k + 1][0];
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
