// What the eye sees, on a grid that is coarse enough to search for shadows and occlusion at every point.
import type { Heap } from "./heap.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
import { boundsUnder, clear, drawPicture, magnified, makeSamples, type Samples } from "./raster.ts";
import { kernelFor, type Setting } from "./stage.ts";

/** The visible surface on a grid over the model's part of the picture. survey.kernel.ts describes the arrays. */
export interface Survey extends Required<Samples> {
  /** Cells per pixel, and along the longer side of the whole picture. */
  scale: number;
  span: number;
  /** Its first column and row, among the cells of the whole picture. */
  left: number;
  top: number;
  /** Only the faces and the nearness can be found without these. */
  cells?: [depths: Float32Array, x: Float32Array, y: Float32Array, z: Float32Array, sags: Float32Array];
  /** 1 for each row in which a triangle is seen from behind. */
  backs: Uint8Array;
}

/** The shares of the sky and of the key light that reach each cell of a survey. */
export interface Light {
  skies: Float32Array;
  suns: Float32Array;
}

/**
 * The first cell and the number of cells along a side, to cover the stretch from `low` to `high` within `size`. They
 * begin with a block of patterns, and reach beyond both ends, so every cell that shows has all its neighbours.
 */
function coverOf(low: number, high: number, size: number, multiple: number): [first: number, count: number] {
  const within = (place: number): number => Math.max(0, Math.min(size, place));
  const first = 3 * Math.floor((within(low) - 1) / 3);
  return [first, multiple * Math.ceil((Math.max(within(low), within(high)) + 2 - first) / multiple)];
}

/** Room for a survey with `scale` cells to the pixel. */
export function makeSurvey(heap: Heap, setting: Setting, scale: number): Survey {
  const { lens, picture, pieces } = setting;
  const columns = Math.ceil(lens.width * scale);
  const rows = Math.ceil(lens.height * scale);
  const [low, high] = pieces.faces.length > 0
    ? [[0, 0], [columns, rows]]
    : boundsUnder(heap, kernelFor(heap, setting), magnified(scale, 0, 0), picture);
  const [left, width] = coverOf(low[0], high[0], columns, 12);
  const [top, height] = coverOf(low[1], high[1], rows, 1);
  return {
    ...makeSamples(heap, width, height),
    faces: heap.array(Int32Array, width * height),
    scale,
    span: Math.max(columns, rows),
    left,
    top,
    backs: heap.array(Uint8Array, height),
  };
}

export function withCells(heap: Heap, grid: Survey): Survey {
  const floats = (): Float32Array => heap.array(Float32Array, grid.width * grid.height);
  return { ...grid, cells: [floats(), floats(), floats(), floats(), floats()] };
}

export function makeLight(heap: Heap, { width, height }: Survey): Light {
  return { skies: heap.array(Float32Array, width * height), suns: heap.array(Float32Array, width * height) };
}

/** Room for another light in the survey's faces and nearness, which are not needed once its cells have been found. */
export function spareLight({ nearness, faces }: Survey): Light {
  return { skies: nearness, suns: new Float32Array(faces.buffer, faces.byteOffset, faces.length) };
}

export function useSurvey(kernel: Kernel, { width, height, left, top, scale, cells }: Survey): Kernel {
  kernel.useSurvey(width, height, left, top, scale);
  if (cells) kernel.useCells(...cells);
  return kernel;
}

/** Finds the face and the nearness at each cell. */
export function drawSurvey(heap: Heap, kernel: Kernel, setting: Setting, grid: Survey): void {
  clear(heap, kernel, grid, magnified(grid.scale, grid.left, grid.top), 0);
  drawPicture(kernel, setting);
}

/** Whether the survey sees the back of any triangle in or beside a row of pixels. */
export function seesBacks({ scale, top, backs }: Survey, row: number): boolean {
  const from = Math.floor(row * scale) - 1 - top;
  const to = Math.ceil((row + 1) * scale) + 1 - top;
  return backs.subarray(Math.max(0, from), Math.max(0, to)).includes(1);
}
