// Lines, points and labels over the surface, hidden where the surface is in front of them.
import { DecoSurfError } from "../../base/errors.ts";
import { IntList } from "../../base/lists.ts";
import type { Vec3 } from "../../base/vector.ts";
import { faceOf, next, type Snapshot } from "../../mesh/data.ts";
import { BORDER_ON_DARK, BORDER_ON_PALE, lookAlike } from "../borders.ts";
import type { Overlay } from "../scene.ts";
import type { Canvas } from "./canvas.ts";
import { type Ink, inkOf, isDark } from "./color.ts";
import { clip, type Lens, placed, project, type Setting, viewPlacement } from "./stage.ts";
import { drawText, textWidth } from "./text.ts";

/** A canvas on which a surface has been drawn. */
export interface Sheet {
  canvas: Canvas;
  lens: Lens;
  /** The nearness of the furthest thing seen in each pixel. */
  behind: Float32Array;
  /** The width of a thin line, in pixels. */
  hairline: number;
}

const WHITE: Ink = [255, 255, 255, 0.92];
const BLACK: Ink = [24, 24, 28, 0.85];

/** Whether a point of the picture shows. It may lie under the surface by `slack` pixels' worth of depth. */
function shows({ lens, behind }: Sheet, x: number, y: number, nearness: number, slack: number): boolean {
  if (!(nearness > 0)) return false;
  const column = Math.max(0, Math.min(lens.width - 1, x)) | 0;
  const row = Math.max(0, Math.min(lens.height - 1, y)) | 0;
  return nearness * (1 + slack / lens.focal) >= behind[row * lens.width + column];
}

/** Collects segments as coverage, so that a translucent line is no darker at its joints. */
class Pen {
  readonly #cover: Uint8Array;
  readonly #touched = new IntList();

  constructor(readonly sheet: Sheet, readonly width: number, readonly slack: number) {
    this.#cover = new Uint8Array(sheet.behind.length);
  }

  /** Adds the segment between two offsets into `view`, whose projection is `points`. */
  segment(view: ArrayLike<number>, points: ArrayLike<number>, a: number, b: number): void {
    if (!Number.isNaN(points[a + 2] + points[b + 2])) return this.#stroke(points, a, b);
    const part = clip(this.sheet.lens, view, [a, b]);
    if (part.length === 6) this.#stroke(part, 0, 3);
  }

  #stroke(p: ArrayLike<number>, a: number, b: number): void {
    const { width, height } = this.sheet.lens;
    const reach = this.width / 2 + 0.5;
    const cover = this.#cover;
    const ax = p[a];
    const ay = p[a + 1];
    const dx = p[b] - ax;
    const dy = p[b + 1] - ay;
    const inverse = 1 / (dx * dx + dy * dy + 1e-12);
    const top = Math.max(0, Math.ceil(Math.min(ay, ay + dy) - reach - 0.5));
    const bottom = Math.min(height - 1, Math.max(ay, ay + dy) + reach - 0.5);
    const most = Math.min(1, this.width);
    for (let y = top; y <= bottom; y++) {
      // Only the stretch of the segment that passes near this row can touch it.
      const t0 = dy === 0 ? 0 : Math.max(0, Math.min(1, (y + 0.5 - reach - ay) / dy));
      const t1 = dy === 0 ? 1 : Math.max(0, Math.min(1, (y + 0.5 + reach - ay) / dy));
      const right = Math.min(width - 1, ax + Math.max(t0 * dx, t1 * dx) + reach - 0.5);
      for (let x = Math.max(0, Math.ceil(ax + Math.min(t0 * dx, t1 * dx) - reach - 0.5)); x <= right; x++) {
        const u = x + 0.5 - ax, v = y + 0.5 - ay, t = Math.max(0, Math.min(1, (u * dx + v * dy) * inverse));
        const amount = Math.floor(255 * Math.min(most, reach - Math.sqrt((u - t * dx) ** 2 + (v - t * dy) ** 2)));
        if (!(amount > cover[y * width + x])) continue;
        const nearness = p[a + 2] + t * (p[b + 2] - p[a + 2]);
        if (!shows(this.sheet, ax + t * dx, ay + t * dy, nearness, this.slack)) continue;
        if (cover[y * width + x] === 0) this.#touched.push(y * width + x);
        cover[y * width + x] = amount;
      }
    }
  }

  /** Lays what was collected on the canvas. */
  finish(ink: Ink): void {
    const { canvas } = this.sheet;
    const cover = this.#cover;
    for (const i of this.#touched.view()) canvas.plot(i % canvas.width, (i / canvas.width) | 0, ink, cover[i] / 255);
  }
}

/** Draws slits, and `borders` between all regions or only between those that look alike. They are half-edges. */
export function drawBorders(
  sheet: Sheet,
  setting: Setting,
  borders: Int32Array,
  { slits, regions }: Snapshot,
  all: boolean,
): void {
  const { corners, twins, labels, view, picture } = setting;
  const dark = regions.map(({ material }) => isDark(material.color.map((value) => 255 * value)));
  let onPale: Pen | undefined;
  let onDark: Pen | undefined;
  const draw = (h: number) => {
    const pen = dark[labels[faceOf(h)]] && dark[labels[faceOf(twins[h])]]
      ? onDark ??= new Pen(sheet, sheet.hairline, 3)
      : onPale ??= new Pen(sheet, sheet.hairline, 3);
    pen.segment(view, picture, 4 * corners[h], 4 * corners[next(h)]);
  };
  for (const h of borders) {
    const here = regions[labels[faceOf(h)]];
    const there = regions[labels[faceOf(twins[h])]];
    if (all || lookAlike(here.material, there.material)) draw(h);
  }
  for (const h of slits) if (twins[h] > h) draw(h);
  onPale?.finish(BORDER_ON_PALE);
  onDark?.finish(BORDER_ON_DARK);
}

function inView(lens: Lens, points: readonly Vec3[]): Float64Array {
  const placement = viewPlacement(lens);
  return Float64Array.from(points.flatMap((point) => placed(placement, point)));
}

/** Calls `draw` with the index and the pixel of each point that shows. */
function eachShown(sheet: Sheet, points: readonly Vec3[], draw: (index: number, x: number, y: number) => void): void {
  const p = project(sheet.lens, inView(sheet.lens, points));
  for (let i = 0; i < p.length; i += 3) {
    if (shows(sheet, p[i], p[i + 1], p[i + 2], 8 * sheet.hairline)) draw(i / 3, p[i], p[i + 1]);
  }
}

/** Draws an overlay. Sizes and widths are in pixels, and by default grow with the picture. */
export function drawOverlay(sheet: Sheet, overlay: Overlay): void {
  const { canvas, lens, hairline } = sheet;
  const ink = inkOf(overlay.color ?? (overlay.kind === "labels" ? "#1c1c20" : "#e02d24"), "overlay color");
  if (overlay.kind === "lines") {
    const pen = new Pen(sheet, overlay.width ?? 2 * hairline, 6 * hairline);
    for (const line of overlay.lines) {
      const view = inView(lens, line);
      const points = project(lens, view);
      for (let i = 3; i < view.length; i += 3) pen.segment(view, points, i - 3, i);
    }
    pen.finish(ink);
  } else if (overlay.kind === "points") {
    const radius = (overlay.size ?? 8 * hairline) / 2;
    eachShown(sheet, overlay.points, (_, x, y) => {
      canvas.capsule(x, y, 0, 1.3 * radius, [255, 255, 255, 0.9 * ink[3]]);
      canvas.capsule(x, y, 0, radius, ink);
    });
  } else if (overlay.kind === "labels") {
    const size = 12 * hairline;
    const halfHeight = 0.72 * size;
    const backing = isDark(ink) ? WHITE : BLACK;
    eachShown(sheet, overlay.labels.map((label) => label.position), (index, x, y) => {
      const text = String(overlay.labels[index].text);
      canvas.capsule(x, y, Math.max(0, textWidth(text, size) / 2 - 0.35 * size), halfHeight, backing);
      drawText(canvas, text, x, y, size, ink);
    });
  } else {
    const { kind } = overlay as { kind: unknown };
    throw new DecoSurfError(`overlay: there is no kind "${kind}". Use "points", "lines" or "labels".`);
  }
}
