// Draws the lit surface, a band of rows at a time.
//
// Visibility is found on a fine grid. Each block of samples is then shaded once for every distinct thing in it, so
// silhouettes, creases and region borders get all the samples, and the smooth remainder costs one shading a block.
import type { Bands } from "./bands.ts";
import { Canvas, ditherAt, type Frame, toSrgb } from "./canvas.ts";
import { Painter, type Palette } from "./paint.ts";
import { Probe } from "./probe.ts";
import { makeSamples, rasteriseBand, type Samples } from "./raster.ts";
import type { Stage } from "./stage.ts";
import { FINISH_SIZE, shade } from "./studio.ts";
import { lookUp, type Survey } from "./survey.ts";

/** All that goes into the surface's pixels, and where they go. */
export interface Shading {
  stage: Stage;
  bands: Bands;
  palette: Palette;
  /** A field's value at each corner. */
  values?: Float32Array;
  /** The shares of the sky and of the key light that reach each cell of `grid`. */
  pairs: Float32Array;
  grid: Survey;
  /** Samples along the side of a pixel, and of a block. */
  scale: number;
  block: number;
  dithered: boolean;
  frame: Frame;
  /** Takes the nearness of the furthest thing seen in each pixel, which is 0 where the background shows. */
  behind: Float32Array;
}

/** Faces share a shading if the cosine between them is above this. A block as large as a fine pixel is stricter. */
const SMALL_BLOCK_COSINE = 0.96;
const LARGE_BLOCK_COSINE = 0.99;

/** Whether the colours of two faces differ so much that there may be a jump between them. */
function areApart(colors: Float32Array, f: number, g: number): boolean {
  let apart = 0;
  for (let k = 0; k < 3; k++) apart += Math.abs(colors[9 * f + k] - colors[9 * g + k]);
  return apart > 0.1;
}

/** Turns the samples of a band into pixels. */
class Resolver {
  /** Red, green and blue in linear light and the count, summed over the samples that hit; and their least nearness. */
  readonly #sum = new Float64Array(5);
  readonly #canvas: Canvas;
  readonly #painter: Painter;
  readonly #probe: Probe;
  readonly #finish = new Float64Array(FINISH_SIZE);
  readonly #open = new Float64Array(2);
  readonly #color = new Float64Array(3);
  readonly #cosine: number;
  /** The samples of a block from the middle outward: their columns, rows and offsets in the band. */
  readonly #columns: Int32Array;
  readonly #rows: Int32Array;
  readonly #offsets: Int32Array;
  /** The first sample and the number of samples of each distinct thing in the block. */
  readonly #leaders: Int32Array;
  readonly #counts: Int32Array;
  /** The faces met in the block so far and the things that they belong to, by the last bits of their numbers. */
  readonly #metFaces = new Int32Array(64);
  readonly #metGroups = new Int32Array(64);
  readonly #metIn = new Int32Array(64);
  #blocks = 0;

  constructor(readonly shading: Shading, readonly band: Samples) {
    const { stage, values, palette, scale, block, frame } = shading;
    this.#canvas = Canvas.of(frame);
    this.#painter = new Painter(stage.surface, values, palette, scale / block);
    this.#probe = new Probe(stage);
    this.#cosine = block > 3 ? LARGE_BLOCK_COSINE : SMALL_BLOCK_COSINE;
    const middle = (block - 1) / 2;
    const fromMiddle = (k: number): number => Math.hypot(k % block - middle, Math.floor(k / block) - middle);
    const order = Int32Array.from({ length: block * block }, (_, k) => k).sort((a, b) => fromMiddle(a) - fromMiddle(b));
    this.#columns = order.map((k) => k % block);
    this.#rows = order.map((k) => k / block);
    this.#offsets = this.#columns.map((column, k) => column + this.#rows[k] * band.width);
    this.#leaders = new Int32Array(order.length);
    this.#counts = new Int32Array(order.length);
  }

  /** Whether one shading can serve two samples: one region, nearly one depth and colour, and no crease between. */
  #alike(i: number, j: number): boolean {
    const { faces, nearness } = this.band;
    const { planes: p, surface: { labels, colors }, lens } = this.shading.stage;
    const f = faces[i], g = faces[j];
    if (labels[f] !== labels[g] || colors && areApart(colors, f, g)) return false;
    return p[4 * f] * p[4 * g] + p[4 * f + 1] * p[4 * g + 1] + p[4 * f + 2] * p[4 * g + 2] > this.#cosine &&
      Math.abs(nearness[i] - nearness[j]) * lens.focal < 6 * nearness[i];
  }

  /** Sorts the samples of the block that begins at `first` into distinct things, and returns how many there are. */
  #group(first: number): number {
    const { faces, nearness } = this.band;
    const offsets = this.#offsets;
    const leaders = this.#leaders;
    const counts = this.#counts;
    const metFaces = this.#metFaces;
    const metGroups = this.#metGroups;
    const metIn = this.#metIn;
    const block = ++this.#blocks;
    let furthest = this.#sum[4];
    let groups = 0;
    for (let k = 0; k < offsets.length; k++) {
      const i = first + offsets[k];
      const face = faces[i];
      if (face < 0) continue;
      if (nearness[i] < furthest) furthest = nearness[i];
      const slot = face & 63;
      if (metIn[slot] !== block || metFaces[slot] !== face) {
        let group = 0;
        while (group < groups && !this.#alike(first + offsets[leaders[group]], i)) group++;
        if (group === groups) {
          leaders[group] = k;
          counts[groups++] = 0;
        }
        metIn[slot] = block;
        metFaces[slot] = face;
        metGroups[slot] = group;
      }
      counts[metGroups[slot]]++;
    }
    this.#sum[4] = furthest;
    return groups;
  }

  /** Adds the block whose first sample is at (column, row) of the band, which begins at row `top` of the picture. */
  #addBlock(column: number, row: number, top: number): void {
    const { grid, pairs, scale } = this.shading;
    const probe = this.#probe;
    const color = this.#color;
    const sum = this.#sum;
    const first = row * this.band.width + column;
    const groups = this.#group(first);
    for (let group = 0; group < groups; group++) {
      const k = this.#leaders[group];
      const count = this.#counts[group];
      probe.moveTo(
        this.band.faces[first + this.#offsets[k]],
        column + this.#columns[k],
        top + row + this.#rows[k],
        scale,
      );
      this.#painter.paint(probe, this.#finish);
      lookUp(grid, pairs, probe, this.#open);
      shade(probe, this.#finish, this.#open, color);
      sum[0] += count * color[0];
      sum[1] += count * color[1];
      sum[2] += count * color[2];
      sum[3] += count;
    }
  }

  /** Draws the pixels from `left` up to `right` of row `y`. The band begins at sample row `top` of the picture. */
  drawRow(y: number, left: number, right: number, top: number): void {
    const { scale, block, dithered, behind } = this.shading;
    const sum = this.#sum;
    const canvas = this.#canvas;
    const first = y * scale - top;
    for (let x = left; x < right; x++) {
      for (let k = 0; k < 4; k++) sum[k] = 0;
      sum[4] = Infinity;
      for (let row = first; row < first + scale; row += block) {
        for (let column = x * scale; column < (x + 1) * scale; column += block) this.#addBlock(column, row, top);
      }
      const count = sum[3];
      if (count === 0) continue;
      if (count === scale * scale) behind[y * canvas.width + x] = sum[4];
      const red = toSrgb(sum[0] / count);
      const green = toSrgb(sum[1] / count);
      const blue = toSrgb(sum[2] / count);
      canvas.over(x, y, red, green, blue, count / (scale * scale), dithered ? ditherAt(x, y) : 0.5);
    }
  }
}

/** The first column of pixels that some faces reach, and the one after the last. */
function columnsOf({ picture: { points, corners, pieces }, lens }: Stage, faces: Int32Array): [number, number] {
  if (pieces?.length) return [0, lens.width];
  let left = lens.width;
  let right = 0;
  for (let i = 0; i < faces.length; i++) {
    for (let h = 3 * faces[i], end = h + 3; h < end; h++) {
      const x = points[3 * corners[h]];
      if (x < left) left = x;
      if (x > right) right = x;
    }
  }
  return [Math.max(0, Math.floor(left)), Math.min(lens.width, Math.ceil(right))];
}

/** The job of drawing the surface. Each band is a part. */
export function drawBands(shading: Shading): (part: number) => void {
  const { stage, scale, bands: { rows, starts, faces }, frame: { width, height } } = shading;
  const band = makeSamples(width * scale, rows * scale);
  const resolver = new Resolver(shading, band);
  return (part) => {
    const first = part * rows;
    const end = Math.min(height, first + rows);
    const listed = faces.subarray(starts[part], starts[part + 1]);
    const [left, right] = columnsOf(stage, listed);
    if (left >= right) return;
    rasteriseBand(band, stage.picture, listed, scale, first * scale);
    for (let y = first; y < end; y++) resolver.drawRow(y, left, right, first * scale);
  };
}
