// The lights, and how clay, glaze and metal answer them. The lights travel with the camera, so all is in view space.
//
// A key softbox stands high on the left, a tall strip behind on the right, and a broad fill low on the right. None is
// near the camera or straight overhead, where a tile or a plate would mirror it and lose its colours.
import type { Vec3 } from "../../base/vector.ts";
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

const SOFTBOX = panel(KEY, 0.24, 0.33);
const STRIP = panel([0.95, 0.05, -0.12], 0.085, 0.75);
// A white card, too dim to shine in a glaze but enough to make it look wet.
const SIDE_CARD = panel([-0.95, -0.25, 0.05], 0.22, 0.85);
// Metal has no colour but what it mirrors, so it alone is shown the cards that would veil a flat glaze.
const FRONT_CARD = panel([-0.06, -0.05, 1], 0.42, 1);
const TOP_CARD = panel([0.25, 1, -0.05], 0.6, 0.42);
/** Faint reflections are a little cool, since a neutral veil over cobalt looks violet. */
const DAYLIGHT = Float64Array.of(-0.3, 0, 0.1);

function ramp(x: number): number {
  return x <= -1 ? 0 : x >= 1 ? 1 : 0.5 + x * (0.9375 - x * x * (0.625 - 0.1875 * x * x));
}

/** How much of a lobe of width `blur` round a direction falls on a panel, which is flat in stereographic projection. */
function glow(p: Float64Array, x: number, y: number, z: number, blur: number): number {
  const scale = 2 / (1.0001 + x * p[6] + y * p[7] + z * p[8]);
  const sharpness = 1 / blur;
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

/** Values are true up to here. Brighter ones are rolled off channel by channel, as film does, so gold burns yellow. */
const SHOULDER = 0.72;

function develop(light: number): number {
  const over = (light - SHOULDER) / (1 - SHOULDER);
  return over <= 0 ? light : SHOULDER + (1 - SHOULDER) * over / Math.sqrt(1 + over * (0.5 + over));
}

/** Writes the colour of a point, in linear light from 0 to 1. `open` holds its shares of the sky and the key light. */
export function shade(probe: Probe, finish: Finish, open: Float64Array, out: Float64Array): void {
  const { position: p, normal } = probe;
  const nx = normal[0];
  const ny = normal[1];
  const nz = normal[2];
  const roughness = finish[3];
  const metal = finish[4];
  const relief = finish[5];
  const sky = open[0];
  const sun = open[1];

  const key = 0.72 * wrapped(nx * KEY_X + ny * KEY_Y + nz * KEY_Z, 0.3) * sun * (0.6 + 0.4 * sky);
  const table = 0.25 * wrapped(-0.9 * ny - 0.4 * nx, 0.5);
  const soft = 0.29 + table + 0.33 * wrapped(nx * FILL_X + ny * FILL_Y + nz * FILL_Z, 0.5);
  const hidden = 1 - sky * sky;

  const toEye = -1 / Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
  const vx = p[0] * toEye;
  const vy = p[1] * toEye;
  const vz = p[2] * toEye;
  const cosine = Math.max(0, nx * vx + ny * vy + nz * vz);
  const x = 2 * cosine * nx - vx, y = 2 * cosine * ny - vy, z = 2 * cosine * nz - vz;
  const blur = 0.025 + 2.2 * roughness * roughness, gloss = 1 - roughness;
  // A real softbox is brightest toward one corner, and any glaze scatters a little of its light widely.
  const softbox = glow(SOFTBOX, x, y, z, blur) * (21 + 26 * (y - KEY_Y - 0.5 * (x - KEY_X)) * gloss) +
    2.2 * glow(SOFTBOX, x, y, z, blur + 0.55);
  const lamps = softbox * sun + (7 + 7 * y) * glow(STRIP, x, y, z, blur) * sky * sky;
  const side = glow(SIDE_CARD, x, y, z, blur + 0.05) * (1.35 + 0.8 * y) * sky;
  const slant = 1 - cosine, grazing = slant * slant * slant * slant * slant * gloss * gloss;
  const sheen = (0.04 + 0.4 * grazing) * (lamps + 0.4 * side) * (0.25 + 0.75 * gloss) + 0.25 * grazing * sky;
  // Less light gets out of a glaze at a slant, which also draws the outline of a white pot against a pale wall.
  const escape = 1 - 0.6 * slant * slant * slant;

  let mirrored = 0;
  if (metal > 0) {
    const front = glow(FRONT_CARD, x, y, z, blur + 0.2) * (0.78 + 0.25 * y - 0.6 * x);
    const backdrop = 0.6 * ramp((-0.72 - z) / (0.3 + blur));
    const room = 0.14 + backdrop + front + 1.05 * glow(TOP_CARD, x, y, z, blur + 0.12) +
      0.38 * ramp((-0.7 - y) / (0.3 + blur));
    mirrored = 0.2 * lamps + side + room * sky * (0.75 + 0.25 * sun);
  }
  const dim = 0.45 * Math.max(0, 1 - mirrored), peak = 1 / Math.max(finish[0], finish[1], finish[2], 1e-6);
  for (let k = 0; k < 3; k++) {
    const color = finish[k];
    // Light that a hollow keeps out comes back off its walls, the more so the paler they are.
    const lit = escape * (key + soft * (1 - hidden) / (1 - 0.45 * color * hidden));
    const glaze = color * (0.95 + relief * (lit - 0.95)) +
      (relief < 1 ? 0 : sheen + Math.min(sheen, 0.04) * (1 - color) * DAYLIGHT[k]);
    // Where metal is dim it mirrors itself, which deepens its colour.
    const polish = color * mirrored * (1 - dim + dim * color * peak) + 0.012 * lamps + 0.3 * grazing;
    out[k] = develop(glaze + metal * (polish - glaze));
  }
}
