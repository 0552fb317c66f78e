// The lights of `lib/notebook/still/studio.ts` in GLSL, so that the viewer takes over from the still without a jump.
import type { Vec3 } from "../lib/mesh/data.ts";
import { KEY } from "../lib/notebook/still/studio.ts";
import { axesFrom, unit } from "../lib/notebook/still/vectors.ts";

const list = (values: readonly number[]): string => values.map((value) => value.toFixed(5)).join(", ");
const facing = (toward: Vec3): string => `mat3(${list(axesFrom(toward, [0, 1, 0]).flat())})`;

/** The direction of the key light in view space, as a GLSL expression. */
export const KEY_GLSL: string = `vec3(${list(KEY)})`;

/** Defines `shade`, which gives the linear colour of a point from its finish and its shares of sky and key light. */
export const STUDIO_GLSL: string = /* glsl */ `
const vec3 KEY = ${KEY_GLSL}, FILL = vec3(${list(unit([0.7, 0.05, 0.7]))});
const mat3 SOFTBOX = ${facing(KEY)}, STRIP = ${facing([0.95, 0.22, -0.1])};
const mat3 FRONT_CARD = ${facing([-0.12, 0.2, 1])}, TOP_CARD = ${facing([0.1, 1, 0.1])};

vec2 ramp(vec2 x) {
  x = clamp(x, -1.0, 1.0);
  return 0.5 + x * (0.9375 - x * x * (0.625 - 0.1875 * x * x));
}

float glow(mat3 axes, vec2 reach, vec3 ray, float blur) {
  vec3 local = ray * axes;
  vec2 at = abs(local.xy) * 2.0 / (1.0001 + local.z), share = ramp((at + reach) / blur) - ramp((at - reach) / blur);
  return share.x * share.y;
}

float wrapped(float cosine, float width) {
  float lifted = max(0.0, cosine + width);
  return cosine >= width ? cosine : lifted * lifted / (4.0 * width);
}

vec3 develop(vec3 light) {
  float peak = max(light.r, max(light.g, light.b));
  if (peak <= 0.8) return light;
  float limited = 1.0 - 0.04 / (peak - 0.6), kept = 1.0 / (1.0 + 0.14 * (peak - limited));
  return mix(vec3(limited), light * limited / peak, kept);
}

vec3 shade(vec3 toEye, vec3 n, vec3 color, float roughness, float metal, float relief, float sky, float sun) {
  float key = 0.72 * wrapped(dot(n, KEY), 0.3) * sun * (0.6 + 0.4 * sky), hidden = 1.0 - sky * sky;
  float soft = 0.27 + 0.07 * n.y + 0.36 * wrapped(dot(n, FILL), 0.5);
  vec3 lit = key * vec3(1.02, 1, 0.97) + soft * vec3(0.98, 1, 1.03) * (1.0 - hidden) / (1.0 - 0.42 * color * hidden);
  vec3 matte = color * (1.0 - metal) * mix(vec3(0.95), lit, relief);

  float cosine = clamp(dot(n, toEye), 0.0, 1.0), gloss = 1.0 - roughness;
  vec3 ray = 2.0 * cosine * n - toEye;
  // A highlight narrower than a pixel would sparkle as the model turns.
  float blur = max(0.035 + 2.6 * roughness * roughness, min(0.5, 0.5 * length(fwidth(ray))));
  float softbox = glow(SOFTBOX, vec2(0.2, 0.3), ray, blur) * (17.0 + 22.0 * (ray.y - KEY.y) * gloss) +
    1.3 * glow(SOFTBOX, vec2(0.2, 0.3), ray, blur + 0.4);
  float lamps = softbox * sun + 8.0 * glow(STRIP, vec2(0.085, 0.55), ray, blur) * sky * sky;
  float grazing = pow(1.0 - cosine, 5.0) * gloss * gloss, room = (0.62 + 0.25 * ray.y) * sky;
  float sheen = relief * ((0.04 + 0.5 * grazing) * lamps * (0.3 + 0.7 * gloss) + 0.75 * grazing * room);

  float cards = 0.8 * glow(FRONT_CARD, vec2(0.5, 0.62), ray, blur + 0.25) * (1.0 + 0.5 * (ray.y - ray.x)) +
    glow(TOP_CARD, vec2(0.6, 0.5), ray, blur + 0.2) + 0.16 + 0.3 * ramp(vec2((-0.55 - ray.y) / (0.3 + blur))).x;
  float mirrored = metal * (0.3 * lamps + cards * sky * (0.7 + 0.3 * sun)), deep = 0.5 * max(0.0, 1.0 - mirrored);
  vec3 hue = color / max(max(color.r, color.g), max(color.b, 1e-6));
  return develop(matte + mix(sheen, 0.4 * grazing, metal) + mirrored * color * mix(vec3(1), hue, deep));
}
`;
