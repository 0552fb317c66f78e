// The lights of `lib/render/still/studio.ts` in GLSL, so that the viewer takes over from the still without a jump.
import type { Vec3 } from "../lib/base/vector.ts";
import { KEY } from "../lib/render/still/studio.ts";
import { axesFrom, unit } from "../lib/render/still/vectors.ts";

const list = (values: readonly number[]): string => values.map((value) => value.toFixed(5)).join(", ");
const facing = (toward: Vec3): string => `mat3(${list(axesFrom(toward, [0, 1, 0]).flat())})`;

/** The direction of the key light in view space, as a GLSL expression. */
export const KEY_GLSL: string = `vec3(${list(KEY)})`;

/** Defines `shade`, which gives the linear colour of a point from its finish and its shares of sky and key light. */
export const STUDIO_GLSL: string = /* glsl */ `
const vec3 KEY = ${KEY_GLSL}, FILL = vec3(${list(unit([0.7, 0.05, 0.7]))});
const mat3 SOFTBOX = ${facing(KEY)}, STRIP = ${facing([0.95, 0.05, -0.12])};
const mat3 SIDE_CARD = ${facing([-0.95, -0.25, 0.05])};
const mat3 FRONT_CARD = ${facing([-0.06, -0.05, 1])}, TOP_CARD = ${facing([0.25, 1, -0.05])};
const vec3 DAYLIGHT = vec3(-0.3, 0, 0.1);
const float SHOULDER = 0.72;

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
  vec3 over = max(vec3(0), (light - SHOULDER) / (1.0 - SHOULDER));
  return min(light, SHOULDER) + (1.0 - SHOULDER) * over * inversesqrt(1.0 + over * (0.5 + over));
}

vec3 shade(vec3 toEye, vec3 n, vec3 color, float roughness, float metal, float relief, float sky, float sun) {
  float key = 0.72 * wrapped(dot(n, KEY), 0.3) * sun * (0.6 + 0.4 * sky), hidden = 1.0 - sky * sky;
  float soft = 0.29 + 0.25 * wrapped(-0.9 * n.y - 0.4 * n.x, 0.5) + 0.33 * wrapped(dot(n, FILL), 0.5);

  float cosine = clamp(dot(n, toEye), 0.0, 1.0), slant = 1.0 - cosine, gloss = 1.0 - roughness;
  vec3 ray = 2.0 * cosine * n - toEye;
  // A highlight narrower than a pixel would sparkle as the model turns.
  float blur = max(0.025 + 2.2 * roughness * roughness, min(0.5, 0.5 * length(fwidth(ray))));
  float brightness = 21.0 + 26.0 * dot(ray.xy - KEY.xy, vec2(-0.5, 1)) * gloss;
  float softbox = glow(SOFTBOX, vec2(0.24, 0.33), ray, blur) * brightness +
    2.2 * glow(SOFTBOX, vec2(0.24, 0.33), ray, blur + 0.55);
  float lamps = softbox * sun + (7.0 + 7.0 * ray.y) * glow(STRIP, vec2(0.085, 0.75), ray, blur) * sky * sky;
  float side = glow(SIDE_CARD, vec2(0.22, 0.85), ray, blur + 0.05) * (1.35 + 0.8 * ray.y) * sky;
  float grazing = slant * slant * slant * slant * slant * gloss * gloss;
  float sheen = (0.04 + 0.4 * grazing) * (lamps + 0.4 * side) * (0.25 + 0.75 * gloss) + 0.25 * grazing * sky;
  vec3 lit = (1.0 - 0.6 * slant * slant * slant) * (key + soft * (1.0 - hidden) / (1.0 - 0.45 * color * hidden));
  vec3 glaze = color * mix(vec3(0.95), lit, relief);
  if (relief == 1.0) glaze += sheen + min(sheen, 0.04) * (1.0 - color) * DAYLIGHT;

  float front = glow(FRONT_CARD, vec2(0.42, 1), ray, blur + 0.2) * (0.78 + 0.25 * ray.y - 0.6 * ray.x);
  float tableAndBackdrop = dot(vec2(0.38, 0.6), ramp((vec2(-0.7, -0.72) - ray.yz) / (0.3 + blur)));
  float room = 0.14 + front + 1.05 * glow(TOP_CARD, vec2(0.6, 0.42), ray, blur + 0.12) + tableAndBackdrop;
  float mirrored = 0.2 * lamps + side + room * sky * (0.75 + 0.25 * sun), dim = 0.45 * max(0.0, 1.0 - mirrored);
  vec3 hue = color / max(max(color.r, color.g), max(color.b, 1e-6));
  return develop(mix(glaze, color * mirrored * mix(vec3(1), hue, dim) + 0.012 * lamps + 0.3 * grazing, metal));
}
`;
