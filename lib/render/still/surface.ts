// Draws the lit surface, a band of rows at a time. Visibility is found on a fine grid, and surface.kernel.ts shades it.
import type { Bands } from "./bands.ts";
import { type Frame, TO_SRGB, useRow } from "./canvas.ts";
import type { Heap } from "./heap.ts";
import { QUEUE } from "./kernel/layout.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
import { type Paint, usePaint } from "./paint.ts";
import { clear, drawPicture, emptyBox, magnified, makeSamples } from "./raster.ts";
import { kernelForStage, type Stage } from "./stage.ts";
import { LIGHTS } from "./studio.ts";
import { type Light, type Survey, useSurvey } from "./survey.ts";

/** All that goes into the surface's pixels, and where they go. */
export interface Shading {
  stage: Stage;
  bands: Bands;
  paint: Paint;
  grid: Survey;
  light: Light;
  /** Samples along the side of a pixel, and of a block, which is shaded once for each distinct thing in it. */
  scale: number;
  block: number;
  dithered: boolean;
  frame: Frame;
  /** Takes the nearness of the furthest thing seen in each pixel, which is 0 where the background shows. */
  behind: Float32Array;
}

/** The samples of a block from the middle outward. The last is repeated, to make a multiple of four. */
function blockOrder(block: number): number[] {
  const middle = (block - 1) / 2;
  const fromMiddle = (k: number): number => Math.hypot(k % block - middle, Math.floor(k / block) - middle);
  const order = Array.from({ length: block * block }, (_, k) => k).sort((a, b) => fromMiddle(a) - fromMiddle(b));
  while (order.length % 4) order.push(order.at(-1)!);
  return order;
}

/** The first column of pixels that some faces reach, and the one after the last. */
function columnsOf(heap: Heap, kernel: Kernel, { picture, pieces, lens }: Stage, faces: Int32Array): [number, number] {
  if (pieces.faces.length > 0) return [0, lens.width];
  const box = emptyBox(heap);
  kernel.boundFaces(faces.length, faces, picture, box);
  return [Math.max(0, Math.floor(box[0])), Math.min(lens.width, Math.ceil(box[4]))];
}

/** What a thread needs to draw a band: a nearness and a face for each sample, and a sum for each pixel of a row. */
export function bandBytes({ bands, scale, frame }: Shading): number {
  return frame.width * (8 * bands.rows * scale * scale + 16);
}

/** The job of drawing the surface. Each band is a part. */
export function drawBands(shading: Shading, heap: Heap): (part: number) => void {
  const { stage, paint, grid, light, scale, block, dithered, frame, behind, bands: { rows, starts, faces } } = shading;
  const kernel = useSurvey(kernelForStage(heap, stage), grid);
  const order = blockOrder(block);
  const offsets = heap.array(Int32Array, order.length);
  const met = heap.array(Int32Array, order.length);
  const queue = heap.array(Int32Array, 4 * QUEUE);
  const sums = heap.array(Float32Array, 4 * frame.width);
  const toSrgb = heap.copy(TO_SRGB);
  kernel.useBlocks(scale, block, offsets, met, queue, sums, light.skies, light.suns);
  kernel.useLights(heap.floats(LIGHTS));
  usePaint(heap, kernel, paint, scale / block);
  return (part) => {
    using _scope = heap.scope();
    const top = part * rows;
    const listed = faces.subarray(starts[part], starts[part + 1]);
    const [left, right] = columnsOf(heap, kernel, stage, listed);
    if (left >= right) return;
    const samples = makeSamples(heap, (right - left) * scale, rows * scale);
    const band = { ...samples, faces: heap.array(Int32Array, samples.nearness.length) };
    clear(heap, kernel, band, magnified(scale, left * scale, top * scale), 0);
    drawPicture(kernel, stage, listed);
    offsets.set(order.map((k) => k % block + Math.floor(k / block) * band.width));
    for (let y = top; y < Math.min(frame.height, top + rows); y++) {
      useRow(kernel, frame, y, dithered);
      kernel.drawRow(left, (y - top) * scale * band.width, toSrgb, behind.subarray(y * frame.width + left));
    }
  };
}
