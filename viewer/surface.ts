// The lit surface: each region's material or a field's colours, with isolines, tints and the wireframe.
import { CHANNELS } from "../lib/mesh/data.ts";
import type { Drawable } from "../lib/render/page/drawable.ts";
import type { Scale } from "../lib/render/page/format.ts";
import type { Model, Region } from "./model.ts";
import { OPENNESS_GLSL } from "./occlusion.ts";
import { STUDIO_GLSL } from "./studio.ts";
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  type IUniform,
  LinearFilter,
  ShaderMaterial,
} from "./three.ts";

/** Regions in a row of the table of materials. Each takes two texels. */
const TABLE_WIDTH = 1024;

const VERTEX_GLSL = /* glsl */ `
#include <colorspace_pars_fragment>
attribute float region;
attribute vec2 field;
uniform sampler2D table;
uniform float hovered, highlight;
varying vec3 point, direction, weights;
varying vec2 level;
flat varying vec4 paint, finish;
#ifdef SMOOTH_COLOR
attribute vec3 ownColor;
attribute vec2 ownFinish;
varying vec3 smoothColor;
varying vec2 smoothFinish;
#endif

void main() {
  #ifdef SMOOTH_COLOR
  smoothColor = ownColor;
  smoothFinish = ownFinish;
  #endif
  ivec2 texel = ivec2(2 * (int(region) % ${TABLE_WIDTH}), int(region) / ${TABLE_WIDTH});
  paint = sRGBTransferEOTF(texelFetch(table, texel, 0));
  finish = texelFetch(table, texel + ivec2(1, 0), 0);
  finish.z *= highlight;
  finish.w = float(region == hovered);
  level = field;
  // These are barycentric only where triangles share no vertices, as they do not under a wireframe.
  weights = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  direction = normalMatrix * normal;
  point = (modelViewMatrix * vec4(position, 1)).xyz;
  gl_Position = projectionMatrix * vec4(point, 1);
}
`;

/** Defines `scribe`, `coverage` and the wireframe's `edge`, over `density` and barycentric `weights`. */
export const LINES_GLSL: string = /* glsl */ `
// Draws in a darker tone, or a paler one where the colour is too dark for that to show.
vec3 scribe(vec3 color, float share) {
  bool dark = dot(color, vec3(1, 2, 0.3)) < 0.2;
  return dark ? mix(color, vec3(0.5, 0.5, 0.55), 0.6 * share * share) : color * (1.0 - share) * (1.0 - share);
}

float coverage(float away, float width) {
  return clamp(0.5 * width - away + 0.5, 0.0, min(1.0, width));
}

float edge() {
  vec3 across = dFdx(weights), down = dFdy(weights), altitude = inversesqrt(across * across + down * down + 1e-12);
  vec3 away = abs(weights) * altitude;
  float width = min(0.8 * density, max(altitude.x, max(altitude.y, altitude.z)) / 7.0);
  return 0.7 * coverage(min(away.x, min(away.y, away.z)), width);
}
`;

const FRAGMENT_GLSL = /* glsl */ `
uniform sampler2D colormap;
uniform float isolines, wireframe, density;
varying vec3 point, direction, weights;
varying vec2 level;
flat varying vec4 paint, finish;
#ifdef SMOOTH_COLOR
varying vec3 smoothColor;
varying vec2 smoothFinish;
#endif
${STUDIO_GLSL}
${OPENNESS_GLSL}

${LINES_GLSL}
float isoline() {
  float bands = level.x * (isolines + 1.0), line = round(bands), slope = length(vec2(dFdx(bands), dFdy(bands)));
  if (line < 1.0 || line > isolines || slope == 0.0) return 0.0;
  // Lines closer than a few widths would only make moiré, so they fade.
  return 0.62 * min(1.0, 0.25 / (slope * density)) * coverage(abs(bands - line) / slope, 1.1 * density);
}

void main() {
  #ifdef SMOOTH_COLOR
  // At an antialiased edge, values are extrapolated.
  vec3 coat = sRGBTransferEOTF(vec4(clamp(smoothColor, 0.0, 1.0), 1)).rgb;
  vec2 gloss = clamp(smoothFinish, 0.0, 1.0);
  #else
  vec3 coat = paint.rgb;
  vec2 gloss = finish.xy;
  #endif
  bool mapped = level.y > 0.999;
  vec3 mapColor = sRGBTransferEOTF(texture2D(colormap, vec2((255.0 * level.x + 0.5) / 256.0, 0.5))).rgb;
  float line = isoline();
  vec3 color = mapped ? scribe(mapColor, line) : coat;
  color = mix(color, vec3(1, 0.263, 0.01), finish.z * (mapped ? 0.18 : 0.55));
  if (!gl_FrontFacing && !mapped) color *= 0.8;
  if (wireframe > 0.0) color = scribe(color, edge());

  vec3 normal = normalize(gl_FrontFacing ? direction : -direction);
  vec2 open = openness(point, normal);
  vec3 body = mapped ? vec3(0.75, 0, 0.62) : vec3(gloss, 1);
  vec3 light = shade(normalize(-point), normal, color, body.x, body.y, body.z, open.x, open.y);
  gl_FragColor = sRGBTransferOETF(vec4(max(light, 0.0), 1));
  gl_FragColor.rgb = mix(gl_FragColor.rgb, vec3(1, 0.86, 0.62), 0.09 * finish.w);
}
`;

function texture(rgba: Uint8Array, width: number): DataTexture {
  const made = new DataTexture(rgba, width, rgba.length / 4 / width);
  made.needsUpdate = true;
  return made;
}

/** For each region a texel of colour, and one of roughness, metalness and whether it is selected. */
function materialTable(regions: readonly Region[]): DataTexture {
  const rgba = new Uint8Array(8 * TABLE_WIDTH * Math.max(1, Math.ceil(regions.length / TABLE_WIDTH)));
  regions.forEach(({ material: { color, roughness, metalness }, selected }, i) => {
    rgba.set([...color, 1, roughness, metalness, Number(selected)].map((value) => Math.round(255 * value)), 8 * i);
  });
  return texture(rgba, 2 * TABLE_WIDTH);
}

function colormapTexture(scale?: Scale): DataTexture {
  const made = texture(Uint8Array.from({ length: 1024 }, (_, i) => scale?.colors[3 * (i >> 2) + i % 4] ?? 0), 256);
  made.magFilter = made.minFilter = LinearFilter;
  return made;
}

/** A drawable as three.js geometry. The field goes with a flag for where it is defined, since NaN is not portable. */
export function surfaceGeometry({ positions, normals, labels, values, paints, corners }: Drawable): BufferGeometry {
  const field = new Float32Array(2 * labels.length);
  values?.forEach((value, v) => {
    if (!Number.isNaN(value)) {
      field[2 * v] = value;
      field[2 * v + 1] = 1;
    }
  });
  const geometry = new BufferGeometry();
  if (paints) {
    geometry.setAttribute("ownColor", new BufferAttribute(paints.filter((_, i) => i % CHANNELS < 3), 3));
    geometry.setAttribute("ownFinish", new BufferAttribute(paints.filter((_, i) => i % CHANNELS >= 3), 2));
  }
  return geometry
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("normal", new BufferAttribute(normals, 3))
    .setAttribute("region", new BufferAttribute(Float32Array.from(labels), 1))
    .setAttribute("field", new BufferAttribute(field, 2))
    .setIndex(new BufferAttribute(corners, 1));
}

/** The material of a surface. Its uniforms `hovered`, `highlight`, `wireframe` and `isolines` may be changed. */
export function surfaceMaterial(
  { regions, mesh }: Model,
  scale: Scale | undefined,
  shared: Record<string, IUniform>,
): ShaderMaterial {
  return new ShaderMaterial({
    defines: { SMOOTH_COLOR: mesh.paints !== undefined },
    vertexShader: VERTEX_GLSL,
    fragmentShader: FRAGMENT_GLSL,
    uniforms: {
      ...shared,
      table: { value: materialTable(regions) },
      colormap: { value: colormapTexture(scale) },
      isolines: { value: scale?.isolines ?? 0 },
      hovered: { value: -1 },
      highlight: { value: 0 },
      wireframe: { value: 0 },
    },
    side: DoubleSide,
  });
}
