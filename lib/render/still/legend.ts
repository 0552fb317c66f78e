// The colour bar.
import type { Canvas } from "./canvas.ts";
import type { Ink } from "./color.ts";
import type { Palette } from "./paint.ts";
import { drawText, shortened, textWidth } from "./text.ts";

/** The height of the strip that holds the bar, in hairlines. */
export const LEGEND_HEIGHT = 46;

/** Round numbers between two ends, at most `most` steps apart, each with just enough digits to tell it from the next. */
export function ticks(from: number, to: number, most: number): { value: number; text: string }[] {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  const power = Math.floor(Math.log10((high - low) / most));
  const factor = [1, 2, 5, 10].find((m) => m * 10 ** power * most >= (high - low) * (1 - 1e-6)) ?? 10;
  const step = factor * 10 ** power;
  const place = factor === 10 ? power + 1 : power;
  const magnitude = Math.floor(Math.log10(Math.max(-low, high)));
  const plain = magnitude > -4 && magnitude < 6 && place > -9;
  const first = Math.ceil(low / step - 1e-4);
  const count = Math.min(most, Math.floor(high / step + 1e-4) - first) + 1;
  return Array.from({ length: count }, (_, k) => {
    const value = (first + k) * step + 0, digits = Math.max(0, Math.min(16, magnitude - place));
    const text = value === 0 ? "0" : plain ? value.toFixed(Math.max(0, -place)) : value.toExponential(digits);
    return { value, text: text.replace("e+", "e").replaceAll("-", "−") };
  });
}

/** Draws the bar in the middle of its strip, with the field's name before it and numbers beneath. */
export function drawLegend(canvas: Canvas, name: string, { colormap, range, hairline }: Palette, ink: Ink): void {
  const size = 12 * hairline;
  const label = shortened(name, size, 0.35 * canvas.width);
  const lead = label ? textWidth(label, size) + size : 0;
  const width = Math.round(Math.min(320 * hairline, 0.8 * canvas.width - lead));
  const height = Math.round(10 * hairline);
  if (width < 2) return;
  const left = Math.round((canvas.width - width + lead) / 2);
  const top = Math.round(6 * hairline);
  drawText(canvas, label, left - (lead + size) / 2, top + height / 2, size, ink);
  for (let x = 0; x < width; x++) {
    const i = 3 * Math.round(255 * x / (width - 1));
    canvas.rectangle(left + x, top, 1, height, [colormap[i], colormap[i + 1], colormap[i + 2], 1]);
  }

  const [low, high] = range;
  const small = 11 * hairline;
  const thickness = Math.round(hairline);
  const place = (value: number) => left + (width - thickness) * (value - low) / (high - low);
  let marks = ticks(low, high, 8);
  for (let most = 7; most >= 2; most--) {
    const widest = Math.max(...marks.map(({ text }) => textWidth(text, small)));
    if (marks.length < 2 || Math.abs(place(marks[1].value) - place(marks[0].value)) > widest + small) break;
    marks = ticks(low, high, most);
  }
  for (const { value, text } of marks) {
    const x = Math.round(place(value));
    canvas.rectangle(x, top + height, thickness, Math.round(4 * hairline), ink);
    drawText(canvas, text, x + thickness / 2, top + height + 13 * hairline, small, ink);
  }
}
