// The lights, and how clay, glaze and metal answer them. The lights travel with the camera, so all is in view space.
//
// A key softbox stands high on the left, a tall strip behind on the right, and a broad fill low on the right. None is
// near the camera or straight overhead, where a tile or a plate would mirror it and lose its colours.
import type { Vec3 } from "../../mesh/data.ts";
import type { Probe } from "./probe.ts";
import { axesFrom, unit } from "./vectors.ts";

/** The direction of the key light. */
export const KEY: Vec3 = unit([-0.6, 0.58, 0.55]);
const [KEY_X, KEY_Y, KEY_Z] = KEY;
const [FILL_X, FILL_Y, FILL_Z] = unit([0.7, 0.05, 0.7]);

/** The look of the surface at one point: colour in linear light, roughness, metalness and relief, in this order. */
export type Finish = Float64Array;
/** How many numbers a finish has. `relief` is 1 for full lighting, and less where colours must be read as values. */
export const FINISH_SIZE = 6;

/** A glowing rectangle: its axes, then its half width and half height in about radians. */
function panel(toward: Vec3, halfWidth: number, halfHeight: number): Float64Array {
  return Float64Array.of(...axesFrom(toward, [0, 1, 0]).flat(), halfWidth, halfHeight);
}

const SOFTBOX = panel(KEY, 0.2, 0.3);
const STRIP = panel([0.95, 0.22, -0.1], 0.085, 0.55);
// Metal has no colour but what it mirrors, so it is given white cards that would only veil a glaze.
const FRONT_CARD = panel([-0.12, 0.2, 1], 0.5, 0.62);
const TOP_CARD = panel([0.1, 1, 0.1], 0.6, 0.5);

function ramp(x: number): number {
  return x <= -1 ? 0 : x >= 1 ? 1 : 0.5 + x * (0.9375 - x * x * (0.625 - 0.1875 * x * x));
}

/** How much of a lobe of width `blur` round a direction falls on a panel, which is flat in stereographic projection. */
function glow(p: Float64Array, x: number, y: number, z: number, blur: number): number {
  const scale = 2 / (1.0001 + x * p[6] + y * p[7] + z * p[8]), sharpness = 1 / blur;
  const u = Math.abs(x * p[0] + y * p[1] + z * p[2]) * scale;
  if (u > p[9] + blur) return 0;
  const v = Math.abs(x * p[3] + y * p[4] + z * p[5]) * scale;
  if (v > p[10] + blur) return 0;
  return (ramp((u + p[9]) * sharpness) - ramp((u - p[9]) * sharpness)) *
    (ramp((v + p[10]) * sharpness) - ramp((v - p[10]) * sharpness));
}

/** The cosine law for a light that is wide enough to reach a little way round the terminator. */
function wrapped(cosine: number, width: number): number {
  return cosine >= width ? cosine : cosine <= -width ? 0 : (cosine + width) * (cosine + width) / (4 * width);
}

/** Colours keep their values up to here; brighter ones are rolled off toward white, keeping their hue. */
const SHOULDER = 0.8;

function develop(r: number, g: number, b: number, out: Float64Array): void {
  const peak = Math.max(r, g, b);
  if (peak <= SHOULDER) {
    out[0] = r, out[1] = g, out[2] = b;
    return;
  }
  const room = 1 - SHOULDER, limited = 1 - room * room / (peak + room - SHOULDER);
  const kept = 1 / (1 + 0.14 * (peak - limited)), scale = kept * limited / peak, white = (1 - kept) * limited;
  out[0] = r * scale + white, out[1] = g * scale + white, out[2] = b * scale + white;
}

/** Writes the colour of a point, in linear light from 0 to 1. `open` holds its shares of the sky and the key light. */
export function shade(probe: Probe, finish: Finish, open: Float64Array, out: Float64Array): void {
  const { position: p, normal } = probe, nx = normal[0], ny = normal[1], nz = normal[2];
  const red = finish[0], green = finish[1], blue = finish[2];
  const roughness = finish[3], metal = finish[4], relief = finish[5], sky = open[0], sun = open[1];

  const key = 0.72 * wrapped(nx * KEY_X + ny * KEY_Y + nz * KEY_Z, 0.3) * sun * (0.6 + 0.4 * sky);
  const soft = 0.27 + 0.07 * ny + 0.36 * wrapped(nx * FILL_X + ny * FILL_Y + nz * FILL_Z, 0.5);
  // Light that a hollow keeps out comes back off its walls, the more so the paler they are.
  const hidden = 1 - sky * sky, matte = (1 - metal) * relief, even = (1 - metal) * (1 - relief) * 0.95;
  const r = red * (even + matte * (key * 1.02 + soft * 0.98 * (1 - hidden) / (1 - 0.42 * red * hidden)));
  const g = green * (even + matte * (key + soft * (1 - hidden) / (1 - 0.42 * green * hidden)));
  const b = blue * (even + matte * (key * 0.97 + soft * 1.03 * (1 - hidden) / (1 - 0.42 * blue * hidden)));

  const toEye = -1 / Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
  const vx = p[0] * toEye, vy = p[1] * toEye, vz = p[2] * toEye, cosine = Math.max(0, nx * vx + ny * vy + nz * vz);
  const x = 2 * cosine * nx - vx, y = 2 * cosine * ny - vy, z = 2 * cosine * nz - vz;
  const blur = 0.035 + 2.6 * roughness * roughness, gloss = 1 - roughness;
  // A real softbox is brightest toward one end, and a little of its light is scattered widely by any glaze.
  const softbox = glow(SOFTBOX, x, y, z, blur) * (17 + 22 * (y - KEY_Y) * gloss) +
    1.3 * glow(SOFTBOX, x, y, z, blur + 0.4);
  const lamps = softbox * sun + 8 * glow(STRIP, x, y, z, blur) * sky * sky;
  const slant = 1 - cosine, grazing = slant * slant * slant * slant * slant * gloss * gloss;
  const room = (0.62 + 0.25 * y) * sky;
  const sheen = relief * ((0.04 + 0.5 * grazing) * lamps * (0.3 + 0.7 * gloss) + 0.75 * grazing * room);
  if (metal === 0) return develop(r + sheen, g + sheen, b + sheen, out);

  const cards = 0.8 * glow(FRONT_CARD, x, y, z, blur + 0.25) * (1 + 0.5 * (y - x)) +
    1.0 * glow(TOP_CARD, x, y, z, blur + 0.2) + 0.16 + 0.3 * ramp((-0.55 - y) / (0.3 + blur));
  const mirrored = metal * (0.3 * lamps + cards * sky * (0.7 + 0.3 * sun)),
    white = (1 - metal) * sheen + metal * 0.4 * grazing;
  // Where metal is dark it mirrors itself, which deepens its colour.
  const deep = 0.5 * Math.max(0, 1 - mirrored), peak = 1 / Math.max(red, green, blue, 1e-6);
  develop(
    r + white + mirrored * red * (1 - deep + deep * red * peak),
    g + white + mirrored * green * (1 - deep + deep * green * peak),
    b + white + mirrored * blue * (1 - deep + deep * blue * peak),
    out,
  );
}
