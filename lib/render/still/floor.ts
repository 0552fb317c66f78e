// The shadow that a model lays on the table, or on the wall behind it where it is flat and faces the camera.
//
// The model is cut into slabs by height. The outline of what lies below each height is blurred and pushed away from the
// key light in proportion to that height, so the shadow is crisp where the model touches and fades away from it.
import { checkInterrupt } from "../../base/interrupt.ts";
import { smoothstep, type Vec3 } from "../../base/vector.ts";
import { next } from "../../mesh/data.ts";
import { type Canvas, ditherAt } from "./canvas.ts";
import { makeSamples, rasterise } from "./raster.ts";
import { type Setting, transform } from "./stage.ts";
import { KEY } from "./studio.ts";
import { add, along, type Axes, axesFrom, dot, scaled } from "./vectors.ts";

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

/** The faces that come near enough to the table to be in a slab. `points` have their depth below it as nearness. */
function lowFaces(points: Float64Array, corners: Int32Array): Int32Array {
  const depth = -1.5 * SLABS.at(-1)![0];
  const low = new Int32Array(corners.length);
  let count = 0;
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    if (points[3 * a + 2] < depth && points[3 * b + 2] < depth && points[3 * c + 2] < depth) continue;
    low[count++] = a;
    low[count++] = b;
    low[count++] = c;
  }
  return low.subarray(0, count);
}

/** Gives the open boundary a width, since an upright wall of no thickness covers no texel. */
function stampRims(
  depths: Float32Array,
  size: number,
  points: Float64Array,
  { corners, twins }: Setting["surface"],
): void {
  const radius = Math.max(1, 0.014 * size / (2 * HALF));
  for (let h = twins.indexOf(-1); h >= 0; h = twins.indexOf(-1, h + 1)) {
    const a = 3 * corners[h], b = 3 * corners[next(h)];
    const dx = points[b] - points[a], dy = points[b + 1] - points[a + 1], dz = points[b + 2] - points[a + 2];
    for (let t = 0, step = 1 / Math.ceil(Math.hypot(dx, dy)); t < 1; t += step) {
      const u = points[a] + t * dx - 0.5;
      const v = points[a + 1] + t * dy - 0.5;
      const depth = points[a + 2] + t * dz;
      for (let y = Math.max(0, Math.ceil(v - radius)); y <= Math.min(size - 1, v + radius); y++) {
        for (let x = Math.max(0, Math.ceil(u - radius)); x <= Math.min(size - 1, u + radius); x++) {
          if (depth > depths[y * size + x]) depths[y * size + x] = depth;
        }
      }
    }
  }
}

/** The least and greatest coordinates of the vertices along a direction. */
function span(view: Float64Array, [x, y, z]: Vec3): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < view.length; i += 3) {
    const height = view[i] * x + view[i + 1] * y + view[i + 2] * z;
    if (height < low) low = height;
    if (height > high) high = height;
  }
  return [low, high];
}

/** From 0 at either end of `size` to 1 a little way in. */
function fade(at: number, size: number): number {
  return smoothstep(Math.min(at, size - at) / (0.11 * size));
}

/** Darkens the canvas with the model's shadow, which fades out before the canvas ends. `size` is in texels. */
export function drawFloor(canvas: Canvas, { lens, view, surface }: Setting, size: number, dithered: boolean): void {
  const [far, close] = span(view, [0, 0, 1]);
  const normal: Vec3 = close - far < 0.03 ? [0, 0, 1] : lens.ground;
  const [level, summit] = span(view, normal);
  if (!(level < 0)) return;
  const axes = axesFrom(normal, Math.abs(normal[2]) > 0.9 ? [0, 1, 0] : [0, 0, -1]);
  const texels = size / (2 * HALF);
  const middle = add(lens.centre, normal, level - dot(lens.centre, normal));
  const corner = add(add(middle, axes[0], -HALF), axes[1], -HALF);
  const points = transform(view, corner, [scaled(axes[0], texels), scaled(axes[1], texels), scaled(normal, -1)]);
  const { nearness } = rasterise(makeSamples(size, size), { points, corners: lowFaces(points, surface.corners) });
  stampRims(nearness, size, points, surface);
  // A sheet is held a little off the wall, or it would hide all of its shadow.
  const light = transmittance(nearness, size, along(axes, KEY), summit - level < 0.07 ? 0.02 : 0);

  for (let y = 0; y < lens.height; y++) {
    checkInterrupt();
    dimRow(canvas, y, lens.focal, { axes, corner, level, size, light }, dithered);
  }
}

/** The table: its axes and its corner in view space, its height along its normal, and the light on its texels. */
interface Table {
  axes: Axes;
  corner: Vec3;
  level: number;
  size: number;
  light: Float32Array;
}

function dimRow(
  canvas: Canvas,
  y: number,
  focal: number,
  { axes, corner, level, size, light }: Table,
  dithered: boolean,
): void {
  const [[ax, ay, az], [bx, by, bz], [nx, ny, nz]] = axes;
  const [cornerU, cornerV] = along(axes, corner);
  const { width, height } = canvas;
  const texels = size / (2 * HALF);
  const rayY = (height / 2 - y - 0.5) / focal;
  const rowFade = fade(y + 0.5, height);
  for (let x = 0; x < width; x++) {
    const rayX = (x + 0.5 - width / 2) / focal;
    const depth = level / (rayX * nx + rayY * ny - nz);
    const u = (depth * (rayX * ax + rayY * ay - az) - cornerU) * texels - 0.5;
    const v = (depth * (rayX * bx + rayY * by - bz) - cornerV) * texels - 0.5;
    if (!(depth > 0 && u >= 0 && v >= 0 && u < size - 1 && v < size - 1)) continue;
    const i = (v | 0) * size + (u | 0), s = u - (u | 0), t = v - (v | 0);
    const lit = (1 - t) * (light[i] + s * (light[i + 1] - light[i])) +
      t * (light[i + size] + s * (light[i + size + 1] - light[i + size]));
    if (lit > 0.999) continue;
    const opacity = (1 - lit) * rowFade * fade(x + 0.5, width) * fade(u, size) * fade(v, size);
    if (opacity > 0.001) canvas.over(x, y, 14, 11, 10, opacity, dithered ? ditherAt(x, y) : 0.5);
  }
}
