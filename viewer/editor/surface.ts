// The editor's surface on the GPU: chunks of triangles that are changed in place, and a shader that draws materials,
// the selection, and the isolines of a field for any isovalues.
import { CHUNK, type Layer, ROW, type Splice, WIDTHS } from "../../lib/editor/protocol.ts";
import { OPENNESS_GLSL } from "../occlusion.ts";
import { STUDIO_GLSL } from "../studio.ts";
import { LINES_GLSL } from "../surface.ts";
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  Group,
  type IUniform,
  Mesh,
  RGBAFormat,
  ShaderMaterial,
  Sphere,
  Vector2,
  Vector3,
} from "../three.ts";
import { CUT, SELECTED } from "./inks.ts";

/** Which isolines of the field on show are drawn. Distances are in percent of the diagonal. */
export interface Isolines {
  by: "count" | "at" | "spacing";
  value: number;
}

const TABLE_WIDTH = 512;
const TEXELS = ROW / 4;
const glsl = (ink: readonly number[]): string => `vec3(${ink.slice(0, 3).join(", ")}) / 255.0`;

const VARYINGS_GLSL = /* glsl */ `
varying vec3 point, direction, weights;
varying float level;
flat varying vec4 paint, finish;
flat varying float lines;
varying vec3 smoothColor;
varying vec2 smoothFinish;
flat varying float isSmooth;
`;

const VERTEX_GLSL = /* glsl */ `
#include <colorspace_pars_fragment>
attribute float region, field;
attribute vec2 coat;
uniform highp sampler2D table;
uniform vec2 hovered, isolines;
${VARYINGS_GLSL}

vec3 bytesOf(float number) {
  return vec3(ivec3(number) >> ivec3(16, 8, 0) & 255) / 255.0;
}

void main() {
  ivec2 texel = ivec2(${TEXELS} * (int(region) % ${TABLE_WIDTH}), int(region) / ${TABLE_WIDTH});
  vec4 first = texelFetch(table, texel, 0);
  paint = vec4(sRGBTransferEOTF(first).rgb, first.a >= hovered.x && first.a < hovered.y);
  finish = texelFetch(table, texel + ivec2(1, 0), 0);
  isSmooth = texelFetch(table, texel + ivec2(2, 0), 0).z;
  smoothColor = bytesOf(coat.x);
  smoothFinish = bytesOf(coat.y).yz;
  // The isolines are where the level is a whole number from 1 to the number of lines.
  vec2 range = texelFetch(table, texel + ivec2(2, 0), 0).xy;
  float by = isolines.x, value = isolines.y;
  lines = range.y <= range.x ? 0.0 : by == 0.0 ? value : by == 1.0 ? 1.0 : 1e4;
  level = lines == 0.0 ? 0.0 : by == 0.0 ? (field - range.x) / (range.y - range.x) * (value + 1.0) : field / value;
  weights = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  direction = normalMatrix * normal;
  point = (modelViewMatrix * vec4(position, 1)).xyz;
  gl_Position = projectionMatrix * vec4(point, 1);
}
`;

const FRAGMENT_GLSL = /* glsl */ `
uniform float wireframe, density, guides;
${VARYINGS_GLSL}
${STUDIO_GLSL}
${OPENNESS_GLSL}
${LINES_GLSL}

void main() {
  vec3 color = paint.rgb;
  vec2 gloss = finish.xy;
  if (isSmooth > 0.0) {
    color = sRGBTransferEOTF(vec4(clamp(smoothColor, 0.0, 1.0), 1)).rgb;
    gloss = clamp(smoothFinish, 0.0, 1.0);
  }
  if (!gl_FrontFacing) color *= 0.8;
  float wire = edge(), slope = length(vec2(dFdx(level), dFdy(level)));
  if (wireframe > 0.0) color = scribe(color, wire);
  vec3 normal = normalize(gl_FrontFacing ? direction : -direction);
  vec2 open = openness(point, normal);
  vec3 light = shade(normalize(-point), normal, color, gloss.x, gloss.y, 1.0, open.x, open.y);
  vec3 seen = sRGBTransferOETF(vec4(max(light, 0.0), 1)).rgb, lit = seen;

  // The selection is hatched. A tint would falsify paint, so only bare clay gets one too.
  float across = mod((gl_FragCoord.x + gl_FragCoord.y) / density, 9.0);
  float hatch = smoothstep(1.6, 0.6, abs(across - 4.5)), brightness = dot(lit, vec3(0.3, 0.59, 0.11));
  vec3 tint = mix(${glsl(SELECTED)}, vec3(0.62, 0.78, 1), smoothstep(0.45, 0.25, brightness));
  seen = mix(seen, min(brightness * vec3(0.86, 1.02, 1.28), 1.0), 0.9 * finish.z * (1.0 - finish.w));
  seen = mix(seen, tint, mix(0.16, 0.4, finish.w) * hatch * finish.z);
  seen = mix(seen, vec3(1), 0.13 * paint.a);

  if (lines > 0.0 && level < 1e5) {
    float line = clamp(round(level), 1.0, lines), band = clamp(floor(level), 0.0, lines);
    seen = mix(seen, ${glsl(CUT)}, mod(band, 2.0) == 0.0 ? 0.17 : 0.0);
    if (slope > 0.0) seen = mix(seen, ${glsl(CUT)}, coverage(abs(level - line) / slope, 2.0 * density));
  }
  gl_FragColor = vec4(mix(lit, seen, guides), 1);
}
`;

/** A layer of a chunk, which is made when it is first asked for. */
function layerOf(geometry: BufferGeometry, layer: Layer): BufferAttribute {
  if (!geometry.hasAttribute(layer)) {
    const width = WIDTHS[layer];
    const array = layer === "normal" ? new Int16Array(width * CHUNK) : new Float32Array(width * CHUNK);
    geometry.setAttribute(layer, new BufferAttribute(array, width / 3, layer === "normal"));
  }
  return geometry.getAttribute(layer) as BufferAttribute;
}

function chunkGeometry(): BufferGeometry {
  const geometry = new BufferGeometry();
  // Most designs have no smooth colour, and need no room for it.
  for (const layer of Object.keys(WIDTHS)) if (layer !== "coat") layerOf(geometry, layer as Layer);
  // The model fits the unit sphere, and three.js would otherwise go through the vertices to learn that.
  geometry.boundingSphere = new Sphere(new Vector3(), 2);
  return geometry;
}

export class Surface {
  readonly object: Group = new Group();
  /** The same triangles, for passes that bring their own material. */
  readonly bare: Group = new Group();
  readonly #geometries: BufferGeometry[] = [];
  readonly #material: ShaderMaterial;
  readonly #own = {
    table: { value: new DataTexture() },
    /** A range of places in the walk of the tree. */
    hovered: { value: new Vector2() },
    isolines: { value: new Vector2(0, 1) },
    wireframe: { value: 0 },
    guides: { value: 1 },
  };

  constructor(shared: Record<string, IUniform>) {
    const uniforms = { ...shared, ...this.#own };
    this.#material = new ShaderMaterial({
      vertexShader: VERTEX_GLSL,
      fragmentShader: FRAGMENT_GLSL,
      uniforms,
      side: DoubleSide,
    });
  }

  set wireframe(on: boolean) {
    this.#own.wireframe.value = Number(on);
  }

  /** Whether the selection, the pointer and the isolines show. */
  set guides(on: boolean) {
    this.#own.guides.value = Number(on);
  }

  set isolines({ by, value }: Isolines) {
    this.#own.isolines.value.set(["count", "at", "spacing"].indexOf(by), value);
  }

  /** Lightens the regions from one place of the tree's walk up to another, and says whether that is news. */
  hover(from: number, to: number): boolean {
    const { value } = this.#own.hovered;
    const same = value.x === from && value.y === to;
    value.set(from, to);
    return !same;
  }

  setTable(table: Float32Array): void {
    const rows = Math.ceil(table.length / ROW / TABLE_WIDTH);
    const padded = new Float32Array(rows * TABLE_WIDTH * ROW);
    padded.set(table);
    this.#own.table.value.dispose();
    this.#own.table.value = new DataTexture(padded, TEXELS * TABLE_WIDTH, rows, RGBAFormat, FloatType);
    this.#own.table.value.needsUpdate = true;
  }

  /** Writes a splice, and marks just its triangles to be sent when the chunk is next drawn. */
  write({ layer, chunk, runs, values }: Splice): void {
    const attribute = layerOf(this.#chunk(chunk), layer);
    const width = WIDTHS[layer as Layer];
    for (let i = 0, at = 0; i < runs.length; i += 2) {
      const start = width * runs[i];
      const length = width * runs[i + 1];
      attribute.array.set(values.subarray(at, at += length), start);
      attribute.addUpdateRange(start, length);
    }
    attribute.needsUpdate = true;
  }

  /** Shows this many triangles, or with 0, none, so that drawing only sends what has been written. */
  setTriangles(count: number): void {
    this.#geometries.forEach((geometry, i) => {
      geometry.setDrawRange(0, 3 * Math.max(0, Math.min(CHUNK, count - i * CHUNK)));
    });
  }

  #chunk(index: number): BufferGeometry {
    while (this.#geometries.length <= index) {
      const geometry = chunkGeometry();
      this.#geometries.push(geometry);
      for (const group of [this.object, this.bare]) {
        group.add(Object.assign(new Mesh(geometry, this.#material), { frustumCulled: false }));
      }
    }
    return this.#geometries[index];
  }
}
