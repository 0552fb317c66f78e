// The shadow that a model lays on the table, or on the wall behind it where it is flat and faces the camera.
//
// The model is cut into slabs by height. The outline of what lies below each height is blurred and pushed away from the
// key light in proportion to that height, so the shadow is crisp where the model touches and fades away from it.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import { next } from "../../mesh/data.ts";
import { type Frame, useRow } from "./canvas.ts";
import type { Heap } from "./heap.ts";
import { boundsUnder, clear, drawSurface, type Samples } from "./raster.ts";
import { kernelFor, placed, type Placement, type Setting } from "./stage.ts";
import { KEY } from "./studio.ts";
import { add, along, axesFrom, dot, scaled } from "./vectors.ts";

/** Half the side of the table, in model radii. */
const HALF = 1.7;
/** So many box blurs are nearly a Gaussian one. */
const BLURS = 3;

type Slab = readonly [height: number, opacity: number];

const SLABS: readonly Slab[] = [
  [0.012, 0.5],
  [0.04, 0.26],
  [0.1, 0.17],
  [0.22, 0.12],
  [0.5, 0.09],
];

/** Columns from `left` up to `right` and rows from `top` up to `bottom`. */
interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** One pass of a box blur along the rows of a box, which is written transposed. Two passes make a square blur. */
function blurRows(from: Float32Array, to: Float32Array, width: number, height: number, radius: number): void {
  const whole = Math.floor(radius) | 0;
  const part = radius - whole;
  const scale = 1 / (2 * radius + 1);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let sum = 0;
    for (let x = 0; x < whole && x < width; x++) sum += from[row + x];
    for (let x = 0, at = y; x < width; x++, at += height) {
      if (x + whole < width) sum += from[row + x + whole];
      const before = x > whole ? from[row + x - whole - 1] : 0;
      const after = x + whole + 1 < width ? from[row + x + whole + 1] : 0;
      sum -= before;
      to[at] = (sum + part * (before + after)) * scale;
    }
  }
}

/** The texels over which something lies higher than `depth`. */
function footprint(depths: Float32Array, size: number, depth: number): Box {
  const box = { left: size, right: 0, top: size, bottom: 0 };
  for (let y = 0, i = 0; y < size; y++) {
    for (let x = 0; x < size; x++, i++) {
      if (depths[i] <= depth) continue;
      box.left = Math.min(box.left, x);
      box.right = Math.max(box.right, x + 1);
      box.top = Math.min(box.top, y);
      box.bottom = y + 1;
    }
  }
  return box;
}

/** Dims `result` by the shadow of one slab. Only the texels that its blur can reach are worked on. */
function dimBySlab(
  result: Float32Array,
  depths: Float32Array,
  size: number,
  light: Vec3,
  gap: number,
  [height, opacity]: Slab,
): void {
  const texels = size / (2 * HALF);
  const shiftX = Math.round(0.45 * light[0] * height * texels);
  const shiftY = Math.round(0.45 * light[1] * height * texels);
  const radius = (0.012 + 0.26 * height) * texels;
  const reach = BLURS * Math.ceil(radius);
  const cast = footprint(depths, size, gap - 1.5 * height);
  const left = Math.max(0, cast.left - shiftX - reach);
  const top = Math.max(0, cast.top - shiftY - reach);
  const columns = Math.min(size, cast.right - shiftX + reach) - left;
  const rows = Math.min(size, cast.bottom - shiftY + reach) - top;
  if (columns <= 0 || rows <= 0) return;
  const mask = new Float32Array(columns * rows);
  for (let y = Math.max(cast.top, top + shiftY); y < Math.min(cast.bottom, top + shiftY + rows); y++) {
    for (let x = Math.max(cast.left, left + shiftX); x < Math.min(cast.right, left + shiftX + columns); x++) {
      const lowest = gap - depths[y * size + x];
      mask[(y - shiftY - top) * columns + x - shiftX - left] = Math.max(0, Math.min(1, 3 - 2 * lowest / height));
    }
  }
  const spare = new Float32Array(mask.length);
  for (let pass = 0; pass < BLURS; pass++) {
    blurRows(mask, spare, columns, rows, radius);
    blurRows(spare, mask, rows, columns, radius);
  }
  for (let y = 0, i = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, i++) result[(top + y) * size + left + x] *= 1 - opacity * mask[i];
  }
}

/** The share of light that reaches each texel, given the depth below the table of what is lowest over it. */
function transmittance(depths: Float32Array, size: number, light: Vec3, gap: number): Float32Array {
  const result = new Float32Array(size * size).fill(1);
  const slabs = SLABS.filter(([height]) => gap === 0 || height >= gap && height <= 0.2);
  for (const slab of slabs) dimBySlab(result, depths, size, light, gap, slab);
  return result;
}

/** Gives the open boundary a width, since an upright wall of no thickness covers no texel. */
function stampRims(
  { nearness: depths, width: size }: Samples,
  table: Placement,
  { view, corners, twins }: Setting,
): void {
  const radius = Math.max(1, 0.014 * size / (2 * HALF));
  const startOf = (h: number): Vec3 => {
    const at = 4 * corners[h];
    return placed(table, [view[at], view[at + 1], view[at + 2]]);
  };
  for (let h = twins.indexOf(-1); h >= 0; h = twins.indexOf(-1, h + 1)) {
    const a = startOf(h), b = startOf(next(h));
    const dx = b[0] - a[0], dy = b[1] - a[1], dz = b[2] - a[2];
    for (let t = 0, step = 1 / Math.ceil(Math.hypot(dx, dy)); t < 1; t += step) {
      const u = a[0] + t * dx;
      const v = a[1] + t * dy;
      const depth = a[2] + t * dz;
      for (let y = Math.max(0, Math.ceil(v - radius)); y <= Math.min(size - 1, v + radius); y++) {
        for (let x = Math.max(0, Math.ceil(u - radius)); x <= Math.min(size - 1, u + radius); x++) {
          if (depth > depths[y * size + x]) depths[y * size + x] = depth;
        }
      }
    }
  }
}

/** What the floor is drawn from, and on. */
export interface Floor {
  setting: Setting;
  frame: Frame;
  /** Room for the table's texels, which are a square. */
  texels: Samples;
  dithered: boolean;
}

/** Darkens a frame with the model's shadow, which fades out before the frame ends. */
export function drawFloor(heap: Heap, { setting, frame, texels, dithered }: Floor): void {
  const { lens, view } = setting;
  const size = texels.width;
  const kernel = kernelFor(heap, setting);
  const [low, high] = boundsUnder(heap, kernel, [[0, 0, 0], lens.ground, [0, 0, 0], [0, 0, 1]], view);
  const isSheet = high[2] - low[2] < 0.03;
  const normal: Vec3 = isSheet ? [0, 0, 1] : lens.ground;
  const [level, summit] = isSheet ? [low[2], high[2]] : [low[0], high[0]];
  if (!(level < 0)) return;
  const axes = axesFrom(normal, Math.abs(normal[2]) > 0.9 ? [0, 1, 0] : [0, 0, -1]);
  const scale = size / (2 * HALF);
  const middle = add(lens.centre, normal, level - dot(lens.centre, normal));
  const firstTexel = add(add(middle, axes[0], 0.5 / scale - HALF), axes[1], 0.5 / scale - HALF);
  // Nearness is depth below the table.
  const table: Placement = [firstTexel, scaled(axes[0], scale), scaled(axes[1], scale), scaled(normal, -1)];
  clear(heap, kernel, texels, table, -Infinity);
  drawSurface(kernel, setting, view, -1.5 * SLABS.at(-1)![0]);
  stampRims(texels, table, setting);
  // A sheet is held a little off the wall, or it would hide all of its shadow.
  texels.nearness.set(transmittance(texels.nearness, size, along(axes, KEY), summit - level < 0.07 ? 0.02 : 0));

  kernel.useTable(texels.nearness, size, heap.floats(table.flat()));
  for (let y = 0; y < lens.height; y++) {
    checkInterrupt();
    useRow(kernel, frame, y, dithered);
    kernel.dimRow();
  }
}
