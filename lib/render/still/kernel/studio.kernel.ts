// How clay, glaze and metal answer the lights of studio.ts.
import { Floats, none } from "../../../wasm/arrays.kernel";
import { all, greater, lesser, root, where } from "../../../wasm/lanes.kernel";
import { absolute, bitsOf, inverseLength, within } from "../../../wasm/quads.kernel";
import { blue, green, metal, red, relief, roughness } from "./paint.kernel";
import { nx, ny, nz, px, py, pz } from "./probe.kernel";
import { along } from "./stage.kernel";
import { sky, sun } from "./survey.kernel";

let lights = none<Floats>();
/** Where each begins. A panel has three axes, the last of which points to it, and its half width and half height. */
const SOFTBOX = 0, STRIP = 11, SIDE_CARD = 22, FRONT_CARD = 33, TOP_CARD = 44, FILL = 55;
const KEY = SOFTBOX + 6;

export function useLights(lights_: Floats): void {
  lights = lights_;
}

@inline function ramp(place: v128): v128 {
  const x = within(place, -1, 1);
  return all(0.5) + x * (all(0.9375) - x * x * (all(0.625) - all(0.1875) * x * x));
}

/** How much of a lobe of width `blur` round a direction falls on a panel, which is flat in stereographic projection. */
function glow(panel: i32, x: v128, y: v128, z: v128, blur: v128): v128 {
  const scale = all(2) / (all(1.0001) + along(lights.from(panel + 6), x, y, z));
  const u = absolute(along(lights.from(panel), x, y, z)) * scale;
  const v = absolute(along(lights.from(panel + 3), x, y, z)) * scale;
  const halfWidth = lights.spread(panel + 9), halfHeight = lights.spread(panel + 10);
  if (!bitsOf((u < halfWidth + blur) & (v < halfHeight + blur))) return all(0);
  const sharpness = all(1) / blur;
  return (ramp((u + halfWidth) * sharpness) - ramp((u - halfWidth) * sharpness)) *
    (ramp((v + halfHeight) * sharpness) - ramp((v - halfHeight) * sharpness));
}

/** The cosine law for a light that is wide enough to reach a little way round the terminator. */
@inline function wrapped(cosine: v128, width: f32): v128 {
  const reach = greater(all(0), cosine + all(width));
  return where(cosine < all(width), reach * reach * all(0.25 / width), cosine);
}

/** Values are true up to here. Brighter ones are rolled off channel by channel, as film does, so gold burns yellow. */
const SHOULDER: f32 = 0.72;

@inline function develop(light: v128): v128 {
  const over = greater(all(0), light - all(SHOULDER)) * all(1 / (1 - SHOULDER));
  return lesser(light, all(SHOULDER)) + all(1 - SHOULDER) * over / root(all(1) + over * (all(0.5) + over));
}

/** The light at the probe, as far as it is the same for all channels. */
let key = all(0), soft = all(0), escape = all(0), sheen = all(0), lamps = all(0), grazing = all(0), mirrored = all(0);

/** Finds that light, given the finish and the shares of the sky and the key light. */
export function illuminate(): void {
  key = all(0.72) * wrapped(along(lights.from(KEY), nx, ny, nz), 0.3) * sun * (all(0.6) + all(0.4) * sky);
  const table = all(0.25) * wrapped(all(-0.9) * ny - all(0.4) * nx, 0.5);
  soft = all(0.29) + table + all(0.33) * wrapped(along(lights.from(FILL), nx, ny, nz), 0.5);

  const toEye = -inverseLength(px, py, pz);
  const vx = px * toEye, vy = py * toEye, vz = pz * toEye;
  const cosine = greater(all(0), nx * vx + ny * vy + nz * vz);
  const x = all(2) * cosine * nx - vx, y = all(2) * cosine * ny - vy, z = all(2) * cosine * nz - vz;
  const blur = all(0.025) + all(2.2) * roughness * roughness;
  const gloss = all(1) - roughness;
  // A real softbox is brightest toward one corner, and any glaze scatters a little of its light widely.
  const corner = y - lights.spread(KEY + 1) - all(0.5) * (x - lights.spread(KEY));
  const softbox = glow(SOFTBOX, x, y, z, blur) * (all(21) + all(26) * corner * gloss) +
    all(2.2) * glow(SOFTBOX, x, y, z, blur + all(0.55));
  lamps = softbox * sun + (all(7) + all(7) * y) * glow(STRIP, x, y, z, blur) * sky * sky;
  const side = glow(SIDE_CARD, x, y, z, blur + all(0.05)) * (all(1.35) + all(0.8) * y) * sky;
  const slant = greater(all(1e-4), all(1) - cosine);
  grazing = slant * slant * slant * slant * slant * gloss * gloss;
  sheen = (all(0.04) + all(0.4) * grazing) * (lamps + all(0.4) * side) * (all(0.25) + all(0.75) * gloss) +
    all(0.25) * grazing * sky;
  // Less light gets out of a glaze at a slant, which also draws the outline of a white pot against a pale wall.
  escape = all(1) - all(0.6) * slant * slant * slant;

  mirrored = all(0);
  if (!bitsOf(metal > all(0))) return;
  const front = glow(FRONT_CARD, x, y, z, blur + all(0.2)) * (all(0.78) + all(0.25) * y - all(0.6) * x);
  const backdrop = all(0.6) * ramp((all(-0.72) - z) / (all(0.3) + blur));
  const room = all(0.14) + backdrop + front + all(1.05) * glow(TOP_CARD, x, y, z, blur + all(0.12)) +
    all(0.38) * ramp((all(-0.7) - y) / (all(0.3) + blur));
  mirrored = all(0.2) * lamps + side + room * sky * (all(0.75) + all(0.25) * sun);
}

/** One channel of the probe's colour, in linear light from 0 to 1. `cool` is its share of the daylight's tinge. */
function shade(color: v128, cool: f32): v128 {
  const hidden = all(1) - sky * sky;
  // Light that a hollow keeps out comes back off its walls, the more so the paler they are.
  const lit = escape * (key + soft * (all(1) - hidden) / (all(1) - all(0.45) * color * hidden));
  const reflected = sheen + lesser(sheen, all(0.04)) * (all(1) - color) * all(cool);
  const glaze = color * (all(0.95) + relief * (lit - all(0.95))) + where(relief < all(1), all(0), reflected);
  // Where metal is dim it mirrors itself, which deepens its colour.
  const dim = all(0.45) * greater(all(0), all(1) - mirrored);
  const peak = greater(greater(red, green), greater(blue, all(1e-6)));
  const polish = color * mirrored * (all(1) - dim + dim * color / peak) + all(0.012) * lamps + all(0.3) * grazing;
  return develop(glaze + metal * (polish - glaze));
}

// Faint reflections are a little cool, since a neutral veil over cobalt looks violet.
@inline export function shadedRed(): v128 { return shade(red, -0.3); }
@inline export function shadedGreen(): v128 { return shade(green, 0); }
@inline export function shadedBlue(): v128 { return shade(blue, 0.1); }
