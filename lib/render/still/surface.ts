// Draws the lit surface, a band of rows at a time so that memory does not grow with the picture.
//
// Visibility is found on a fine grid. Each block of 3 × 3 samples is then shaded once for every distinct thing in it, so
// silhouettes, creases and region borders get all the samples, and the smooth remainder costs one shading in nine.
import { checkInterrupt } from "../../base/interrupt.ts";
import { type Canvas, ditherAt } from "./canvas.ts";
import { toSrgb } from "./color.ts";
import type { Painter } from "./paint.ts";
import { Probe } from "./probe.ts";
import { makeSamples, rasterise, type Samples } from "./raster.ts";
import type { Stage } from "./stage.ts";
import { FINISH_SIZE, shade } from "./studio.ts";
import { lookUp, type Survey } from "./survey.ts";

/** The shares of the sky and of the key light that reach each cell of a survey. */
export interface Lighting {
  grid: Survey;
  pairs: Float32Array;
}

const BAND_SAMPLES = 4_000_000;
/** The samples of a block, from the middle outward. */
const BLOCK_X = Int8Array.of(1, 0, 2, 1, 1, 0, 2, 0, 2);
const BLOCK_Y = Int8Array.of(1, 1, 1, 0, 2, 0, 2, 2, 0);

/** Whether the colours of two faces differ so much that there may be a jump between them. */
function areApart(colors: Float32Array, f: number, g: number): boolean {
  let apart = 0;
  for (let k = 0; k < 3; k++) apart += Math.abs(colors[9 * f + k] - colors[9 * g + k]);
  return apart > 0.1;
}

/** Adds up the colours of the blocks of one pixel. */
class Resolver {
  /** Red, green and blue in linear light and the count, summed over the samples that hit; and their least nearness. */
  readonly sum = new Float64Array(5);
  readonly #probe: Probe;
  readonly #finish = new Float64Array(FINISH_SIZE);
  readonly #open = new Float64Array(2);
  readonly #color = new Float64Array(3);
  readonly #offsets: Int32Array;
  /** The first sample and the number of samples of each distinct thing in the block. */
  readonly #leaders = new Int32Array(9);
  readonly #counts = new Int32Array(9);

  constructor(
    readonly stage: Stage,
    readonly painter: Painter,
    readonly lighting: Lighting,
    readonly band: Samples,
    readonly scale: number,
  ) {
    this.#probe = new Probe(stage);
    this.#offsets = Int32Array.from(BLOCK_X, (x, k) => x + BLOCK_Y[k] * band.width);
  }

  /** Whether one shading can serve two samples: one region, nearly one depth and colour, and no crease between. */
  #alike(i: number, j: number): boolean {
    const { faces, nearness } = this.band, f = faces[i], g = faces[j];
    if (f === g) return true;
    const { planes: p, surface: { labels, colors }, lens } = this.stage;
    if (colors && areApart(colors, f, g)) return false;
    return labels[f] === labels[g] && Math.abs(nearness[i] - nearness[j]) * lens.focal < 6 * nearness[i] &&
      p[4 * f] * p[4 * g] + p[4 * f + 1] * p[4 * g + 1] + p[4 * f + 2] * p[4 * g + 2] > 0.96;
  }

  /** Adds the block whose first sample is at (column, row) of the band, which begins at row `top` of the picture. */
  addBlock(column: number, row: number, top: number): void {
    const { faces, nearness, width } = this.band, { sum } = this, first = row * width + column;
    const offsets = this.#offsets, leaders = this.#leaders, counts = this.#counts;
    let groups = 0;
    for (let k = 0; k < 9; k++) {
      const i = first + offsets[k];
      if (faces[i] < 0) continue;
      if (nearness[i] < sum[4]) sum[4] = nearness[i];
      let group = 0;
      while (group < groups && !this.#alike(first + offsets[leaders[group]], i)) group++;
      if (group < groups) counts[group]++;
      else leaders[group] = k, counts[groups++] = 1;
    }
    const probe = this.#probe, color = this.#color;
    for (let group = 0; group < groups; group++) {
      const k = leaders[group], count = counts[group];
      const x = (column + BLOCK_X[k] + 0.5) / this.scale, y = (top + row + BLOCK_Y[k] + 0.5) / this.scale;
      probe.moveTo(faces[first + offsets[k]], x, y);
      this.painter.paint(probe, this.#finish);
      lookUp(this.lighting.grid, this.lighting.pairs, probe, x, y, this.#open);
      shade(probe, this.#finish, this.#open, color);
      sum[0] += count * color[0], sum[1] += count * color[1], sum[2] += count * color[2], sum[3] += count;
    }
  }
}

function drawRow(canvas: Canvas, resolver: Resolver, y: number, top: number, dithered: boolean, behind: Float32Array) {
  const { scale, sum } = resolver, { width } = canvas, samples = scale * scale, first = y * scale - top;
  for (let x = 0; x < width; x++) {
    sum[0] =
      sum[1] =
      sum[2] =
      sum[3] =
        0, sum[4] = Infinity;
    for (let row = first; row < first + scale; row += 3) {
      for (let column = x * scale; column < (x + 1) * scale; column += 3) resolver.addBlock(column, row, top);
    }
    const count = sum[3];
    if (count === 0) continue;
    if (count === samples) behind[y * width + x] = sum[4];
    const red = toSrgb(sum[0] / count), green = toSrgb(sum[1] / count), blue = toSrgb(sum[2] / count);
    canvas.over(x, y, red, green, blue, count / samples, dithered ? ditherAt(x, y) : 0.5);
  }
}

/**
 * Draws the surface with `density` blocks along each side of a pixel. Returns the nearness of the furthest thing seen
 * in each pixel, which is 0 where the background shows.
 */
export function drawSurface(
  canvas: Canvas,
  stage: Stage,
  painter: Painter,
  lighting: Lighting,
  density: number,
  dithered: boolean,
): Float32Array {
  const { width, height } = canvas, scale = 3 * density, behind = new Float32Array(width * height);
  const rows = Math.max(1, Math.min(height, Math.floor(BAND_SAMPLES / (width * scale * scale))));
  const band = makeSamples(width * scale, rows * scale), resolver = new Resolver(stage, painter, lighting, band, scale);
  for (let first = 0; first < height; first += rows) {
    rasterise(band, stage.picture, scale, first * scale);
    for (let y = first; y < Math.min(height, first + rows); y++) {
      checkInterrupt();
      drawRow(canvas, resolver, y, first * scale, dithered, behind);
    }
  }
  return behind;
}
