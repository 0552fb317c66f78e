// Drawing triangles into a grid that keeps the nearest at each sample. The scan conversion is in raster.kernel.ts.
import type { Vec3 } from "../../base/vector.ts";
import { inRuns } from "../../wasm/runs.ts";
import type { Heap } from "./heap.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
import type { Placement, Setting } from "./stage.ts";

/** A grid of samples, at whole coordinates. */
export interface Samples {
  width: number;
  height: number;
  nearness: Float32Array;
  /** -1 where nothing is drawn. A grid need not have them. */
  faces?: Int32Array;
}

/** A grid without faces. */
export function makeSamples(heap: Heap, width: number, height: number): Samples {
  return { width, height, nearness: heap.array(Float32Array, width * height) };
}

/** From the picture to a grid of `scale` cells to the pixel, which begins at a column and a row of such cells. */
export function magnified(scale: number, left: number, top: number): Placement {
  return [[(left + 0.5) / scale, (top + 0.5) / scale, 0], [scale, 0, 0], [0, scale, 0], [0, 0, 1]];
}

function usePlacement(heap: Heap, kernel: Kernel, placement: Placement): void {
  using _scope = heap.scope();
  kernel.usePlacement(heap.floats(placement.flat()));
}

/** A box that holds nothing yet, as the kernel widens it: its least point and its greatest. */
export function emptyBox(heap: Heap): Float32Array {
  return heap.array(Float32Array, 8).fill(Infinity, 0, 4).fill(-Infinity, 4);
}

/** The least and the greatest coordinates that some points have under a placement. */
export function boundsUnder(heap: Heap, kernel: Kernel, placement: Placement, points: Float32Array): [Vec3, Vec3] {
  const box = emptyBox(heap);
  usePlacement(heap, kernel, placement);
  inRuns(points.length / 4, (from, to) => kernel.boundPoints(from, to, points, box));
  return [[box[0], box[1], box[2]], [box[4], box[5], box[6]]];
}

/** Fills a grid with the nearness of `nothing`, and has the kernel draw into it from now on, under a placement. */
export function clear(heap: Heap, kernel: Kernel, grid: Samples, placement: Placement, nothing: number): void {
  kernel.useGrid(grid.nearness, grid.faces, grid.width, grid.height);
  usePlacement(heap, kernel, placement);
  inRuns(grid.width * grid.height, (from, to) => kernel.clearGrid(from, to, nothing));
}

/** Draws both sides of every face, given its vertices as `points`, unless it lies wholly below `deepest`. */
export function drawSurface(kernel: Kernel, { labels }: Setting, points: Float32Array, deepest = -Infinity): void {
  inRuns(labels.length, (from, to) => kernel.drawFaces(from, to, undefined, points, deepest));
}

/** Draws what the eye sees of all faces, or of those in a list. */
export function drawPicture(kernel: Kernel, { labels, picture, pieces }: Setting, list?: Int32Array): void {
  kernel.drawPieces(pieces.faces.length, pieces.points, pieces.faces);
  inRuns((list ?? labels).length, (from, to) => kernel.drawFaces(from, to, list, picture, 0));
}
