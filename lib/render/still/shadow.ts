// The key light's shadows: sharp where an object touches, and wider the further it stands off (percentage-closer soft
// shadows, Fernando 2005). Only what rises above a point's tangent plane can shade it, so a surface never shades itself
// by rounding.
import { checkInterrupt } from "../../base/interrupt.ts";
import { makeSamples, rasterise, type Samples } from "./raster.ts";
import { type Stage, transform } from "./stage.ts";
import { KEY } from "./studio.ts";
import { patternAt, PATTERNS, type Survey } from "./survey.ts";
import { add, type Axes, axesFrom, scaled } from "./vectors.ts";

/** The tangent of the light's angular radius. */
const SPREAD = 0.24;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Points of a spiral in the unit disc, dealt out to the patterns in turn. `radius` takes a share from 0 to 1. */
function spiral(taps: number, radius: (share: number) => number): Float64Array {
  const offsets = new Float64Array(2 * PATTERNS * taps);
  for (let pattern = 0, at = 0; pattern < PATTERNS; pattern++) {
    for (let tap = 0; tap < taps; tap++) {
      const r = radius((tap + (pattern * 4 % PATTERNS + 0.5) / PATTERNS) / taps);
      const angle = tap * GOLDEN_ANGLE + 2 * Math.PI * pattern / PATTERNS;
      offsets[at++] = r * Math.cos(angle), offsets[at++] = r * Math.sin(angle);
    }
  }
  return offsets;
}

/** The middle and the side of the square, seen from the light, that holds all that the eye sees. */
function litSquare({ points }: Survey, [[ax, ay, az], [bx, by, bz]]: Axes): { x: number; y: number; side: number } {
  let x0 = Infinity, y0 = Infinity, x1 = -Infinity, y1 = -Infinity;
  for (let i = 0; i < points.length; i += 4) {
    if (points[i + 2] === 0) continue;
    const x = points[i] * ax + points[i + 1] * ay + points[i + 2] * az;
    const y = points[i] * bx + points[i + 1] * by + points[i + 2] * bz;
    x0 = Math.min(x0, x), x1 = Math.max(x1, x), y0 = Math.min(y0, y), y1 = Math.max(y1, y);
  }
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, side: Math.max(x1 - x0, y1 - y0) };
}

/** A point in texels of the light's map, its normal, and how far above it a blocker must rise. */
const receiver = new Float64Array(7);

/** The mean height of whatever stands between the receiver and some part of the light; 0 if nothing does. */
function blockerHeight({ width, nearness }: Samples, offsets: Float64Array, from: number, to: number): number {
  const x = receiver[0], y = receiver[1], z = receiver[2];
  let sum = 0, count = 0;
  for (let at = from; at < to; at += 2) {
    const u = x + offsets[at], v = y + offsets[at + 1];
    if (!(u >= 0 && u < width && v >= 0 && v < width)) continue;
    const column = u | 0, row = v | 0, dz = nearness[row * width + column] - z;
    if (dz <= 0) continue;
    const dx = column + 0.5 - x, dy = row + 0.5 - y;
    if (dx * dx + dy * dy > dz * dz * SPREAD * SPREAD + 4) continue;
    if (dx * receiver[3] + dy * receiver[4] + dz * receiver[5] > receiver[6]) sum += dz, count++;
  }
  return count && sum / count;
}

/** The share of a disc of texels round the receiver that lets the light through. */
function openShare({ width, nearness }: Samples, radius: number, offsets: Float64Array, from: number, to: number) {
  const x = receiver[0], y = receiver[1], z = receiver[2];
  let blocked = 0, count = 1e-9;
  for (let at = from; at < to; at += 2) {
    const u = x + radius * offsets[at], v = y + radius * offsets[at + 1];
    if (!(u >= 0 && u < width && v >= 0 && v < width)) continue;
    const column = u | 0, row = v | 0, dz = nearness[row * width + column] - z;
    count++;
    if (dz <= 0) continue;
    const dx = column + 0.5 - x, dy = row + 0.5 - y, squared = dx * dx + dy * dy, cone = dz * dz * SPREAD * SPREAD;
    if (squared > 9 * cone + 4) continue;
    const rise = (dx * receiver[3] + dy * receiver[4] + dz * receiver[5] - receiver[6]) / (0.06 * dz + 0.5);
    if (rise > 0) blocked += Math.min(1, rise);
    // This part of the light has set behind the receiver's own horizon, which the shading already allows for.
    else if (squared < cone) count--;
  }
  return 1 - blocked / count;
}

/** Writes the share of the key light that reaches each cell into the second of its two `pairs`. */
export function findShadows(stage: Stage, grid: Survey, texels: number, taps: number, pairs: Float32Array): void {
  const axes = axesFrom(KEY, [0, 1, 0]), square = litSquare(grid, axes);
  const side = 1.2 * (square.side > 0 ? square.side : 1), scale = texels / side;
  if (!Number.isFinite(square.x)) return;
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = axes;
  const middle = scaled(KEY, stage.lens.centre[0] * cx + stage.lens.centre[1] * cy + stage.lens.centre[2] * cz);
  const origin = add(add(middle, axes[0], square.x - side / 2), axes[1], square.y - side / 2);
  const seen = transform(stage.view, origin, [scaled(axes[0], scale), scaled(axes[1], scale), scaled(KEY, scale)]);
  const map = rasterise(makeSamples(texels, texels), { points: seen, corners: stage.surface.corners });

  const widest = Math.min(0.8 * SPREAD * scale, texels / 8);
  const search = spiral(taps, (share) => widest * share * share), filter = spiral(2 * taps, Math.sqrt);
  const { width, height, points, normals } = grid, [ox, oy, oz] = origin;
  for (let y = 0, i = 0; y < height; y++) {
    checkInterrupt();
    for (let x = 0; x < width; x++, i++) {
      if (points[4 * i + 2] === 0) continue;
      const px = points[4 * i] - ox, py = points[4 * i + 1] - oy, pz = points[4 * i + 2] - oz;
      const nx = normals[3 * i], ny = normals[3 * i + 1], nz = normals[3 * i + 2];
      receiver[0] = (px * ax + py * ay + pz * az) * scale, receiver[3] = nx * ax + ny * ay + nz * az;
      receiver[1] = (px * bx + py * by + pz * bz) * scale, receiver[4] = nx * bx + ny * by + nz * bz;
      receiver[2] = (px * cx + py * cy + pz * cz) * scale, receiver[5] = nx * cx + ny * cy + nz * cz;
      receiver[6] = 0.5 + points[4 * i + 3] * scale;
      const from = 2 * taps * patternAt(x, y), above = blockerHeight(map, search, from, from + 2 * taps);
      const radius = Math.max(1.5, Math.min(widest, above * SPREAD));
      pairs[2 * i + 1] = above === 0 ? 1 : openShare(map, radius, filter, 2 * from, 2 * from + 4 * taps);
    }
  }
}
