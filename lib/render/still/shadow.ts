// The key light's shadows: sharp where an object touches, and wider the further it stands off (percentage-closer soft
// shadows, Fernando 2005). Only what rises above a point's tangent plane can shade it, so a surface never shades itself
// by rounding.
import type { Crew } from "./crew.ts";
import { rasterise, type Samples } from "./raster.ts";
import { type Lens, type Setting, transform } from "./stage.ts";
import { KEY } from "./studio.ts";
import { patternAt, PATTERNS, type Survey } from "./survey.ts";
import { add, axesFrom, dot, scaled } from "./vectors.ts";

/** The tangent of the light's angular radius. */
const SPREAD = 0.24;
const AXES = axesFrom(KEY, [0, 1, 0]);
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Points of a spiral in the unit disc, dealt out to the patterns in turn. `radius` takes a share from 0 to 1. */
function spiral(taps: number, radius: (share: number) => number): Float64Array {
  const offsets = new Float64Array(2 * PATTERNS * taps);
  for (let pattern = 0, at = 0; pattern < PATTERNS; pattern++) {
    for (let tap = 0; tap < taps; tap++) {
      const r = radius((tap + (pattern * 4 % PATTERNS + 0.5) / PATTERNS) / taps);
      const angle = tap * GOLDEN_ANGLE + 2 * Math.PI * pattern / PATTERNS;
      offsets[at++] = r * Math.cos(angle);
      offsets[at++] = r * Math.sin(angle);
    }
  }
  return offsets;
}

/** What the key light sees. All threads share it. */
export interface ShadowMap extends Samples {
  /** The map's corner in view space, and its texels per unit. */
  placement: Float64Array;
}

/** Room for a map with so many texels a side. */
export function makeShadowMap(crew: Crew, texels: number): ShadowMap {
  return {
    width: texels,
    height: texels,
    nearness: crew.array("shadow nearness", Float32Array, texels * texels),
    faces: crew.array("shadow faces", Int32Array, texels * texels),
    placement: crew.array("shadow placement", Float64Array, 4),
  };
}

/** The middle and the side of the square, seen from the light, that holds all that the eye sees. */
function litSquare(
  { width, height, scale, focal, nearness }: Survey,
  lens: Lens,
): { x: number; y: number; side: number } {
  const [[ax, ay, az], [bx, by, bz]] = AXES;
  let x0 = Infinity, y0 = Infinity;
  let x1 = -Infinity, y1 = -Infinity;
  for (let row = 0, i = 0; row < height; row++) {
    const rayY = (scale * lens.height / 2 - row - 0.5) / focal;
    for (let column = 0; column < width; column++, i++) {
      if (!(nearness[i] > 0)) continue;
      const rayX = (column + 0.5 - scale * lens.width / 2) / focal;
      const x = (rayX * ax + rayY * ay - az) / nearness[i];
      const y = (rayX * bx + rayY * by - bz) / nearness[i];
      x0 = Math.min(x0, x);
      y0 = Math.min(y0, y);
      x1 = Math.max(x1, x);
      y1 = Math.max(y1, y);
    }
  }
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, side: Math.max(x1 - x0, y1 - y0) };
}

/** Draws the map over all that a survey sees. The survey needs only its nearness so far. */
export function drawShadowMap({ lens, view, surface }: Setting, grid: Survey, map: ShadowMap): void {
  const square = litSquare(grid, lens);
  if (!Number.isFinite(square.x)) return;
  const side = 1.2 * (square.side > 0 ? square.side : 1);
  const scale = map.width / side;
  const middle = scaled(KEY, dot(lens.centre, KEY));
  const origin = add(add(middle, AXES[0], square.x - side / 2), AXES[1], square.y - side / 2);
  const points = transform(view, origin, [scaled(AXES[0], scale), scaled(AXES[1], scale), scaled(KEY, scale)]);
  rasterise(map, { points, corners: surface.corners });
  map.placement.set([...origin, scale]);
}

/** A point in texels of the light's map, its normal, and how far above it a blocker must rise. */
const receiver = new Float64Array(7);

/** The mean height of whatever stands between the receiver and some part of the light; 0 if nothing does. */
function blockerHeight({ width, nearness }: Samples, offsets: Float64Array, from: number, to: number): number {
  const x = receiver[0], y = receiver[1], z = receiver[2];
  let sum = 0;
  let count = 0;
  for (let at = from; at < to; at += 2) {
    const u = x + offsets[at], v = y + offsets[at + 1];
    if (!(u >= 0 && u < width && v >= 0 && v < width)) continue;
    const column = u | 0;
    const row = v | 0;
    const dz = nearness[row * width + column] - z;
    if (dz <= 0) continue;
    const dx = column + 0.5 - x, dy = row + 0.5 - y;
    if (dx * dx + dy * dy > dz * dz * SPREAD * SPREAD + 4) continue;
    if (dx * receiver[3] + dy * receiver[4] + dz * receiver[5] > receiver[6]) {
      sum += dz;
      count++;
    }
  }
  return count && sum / count;
}

/** The share of a disc of texels round the receiver that lets the light through. */
function openShare({ width, nearness }: Samples, radius: number, offsets: Float64Array, from: number, to: number) {
  const x = receiver[0], y = receiver[1], z = receiver[2];
  let blocked = 0;
  let count = 1e-9;
  for (let at = from; at < to; at += 2) {
    const u = x + radius * offsets[at], v = y + radius * offsets[at + 1];
    if (!(u >= 0 && u < width && v >= 0 && v < width)) continue;
    const column = u | 0;
    const row = v | 0;
    const dz = nearness[row * width + column] - z;
    count++;
    if (dz <= 0) continue;
    const dx = column + 0.5 - x;
    const dy = row + 0.5 - y;
    const squared = dx * dx + dy * dy;
    const cone = dz * dz * SPREAD * SPREAD;
    if (squared > 9 * cone + 4) continue;
    const rise = (dx * receiver[3] + dy * receiver[4] + dz * receiver[5] - receiver[6]) / (0.06 * dz + 0.5);
    if (rise > 0) blocked += Math.min(1, rise);
    // This part of the light has set behind the receiver's own horizon, which the shading already allows for.
    else if (squared < cone) count--;
  }
  return 1 - blocked / count;
}

/** A function that writes the share of the key light that reaches each cell of a row into the second of its `pairs`. */
export function shadowFinder(
  grid: Survey,
  map: ShadowMap,
  taps: number,
  pairs: Float32Array,
): (y: number) => void {
  const { width, points, normals } = grid;
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = AXES;
  const [ox, oy, oz, scale] = map.placement;
  const widest = Math.min(0.8 * SPREAD * scale, map.width / 8);
  const search = spiral(taps, (share) => widest * share * share);
  const filter = spiral(2 * taps, Math.sqrt);
  return (y) => {
    for (let x = 0, i = y * width; x < width; x++, i++) {
      if (points[4 * i + 2] === 0) continue;
      const px = points[4 * i] - ox, py = points[4 * i + 1] - oy, pz = points[4 * i + 2] - oz;
      const nx = normals[3 * i], ny = normals[3 * i + 1], nz = normals[3 * i + 2];
      receiver[0] = (px * ax + py * ay + pz * az) * scale;
      receiver[1] = (px * bx + py * by + pz * bz) * scale;
      receiver[2] = (px * cx + py * cy + pz * cz) * scale;
      receiver[3] = nx * ax + ny * ay + nz * az;
      receiver[4] = nx * bx + ny * by + nz * bz;
      receiver[5] = nx * cx + ny * cy + nz * cz;
      receiver[6] = 0.5 + points[4 * i + 3] * scale;
      const from = 2 * taps * patternAt(x, y);
      const above = blockerHeight(map, search, from, from + 2 * taps);
      const radius = Math.max(1.5, Math.min(widest, above * SPREAD));
      pairs[2 * i + 1] = above === 0 ? 1 : openShare(map, radius, filter, 2 * from, 2 * from + 4 * taps);
    }
  };
}
