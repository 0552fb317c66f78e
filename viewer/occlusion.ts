// How much of the sky and of the key light reaches each visible point, estimated from the picture's own depths.
//
// Neighbouring cells search in different directions, in a pattern that repeats every three, so the mean of any three
// by three cells is free of noise.
import { KEY_GLSL } from "./studio.ts";
import {
  DepthTexture,
  DoubleSide,
  FloatType,
  Matrix4,
  Mesh,
  MeshNormalMaterial,
  type Object3D,
  type PerspectiveCamera,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  type Uniform,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "./three.ts";

/** The most cells that are searched. Occlusion is soft, and gains nothing from a dense screen. */
const MOST_CELLS = 400_000;

const DEPTHS_GLSL = /* glsl */ `
uniform highp sampler2D depths;
uniform mat4 unproject;

vec3 pointAt(ivec2 cell) {
  vec3 device = vec3((vec2(cell) + 0.5) / vec2(textureSize(depths, 0)), texelFetch(depths, cell, 0).r);
  vec4 point = unproject * vec4(2.0 * device - 1.0, 1);
  return point.xyz / point.w;
}
`;

const SEARCH_GLSL = /* glsl */ `
${DEPTHS_GLSL}
uniform sampler2D normals;
const vec3 KEY = ${KEY_GLSL};
const float REACH = 0.5, LEVEL = 0.06;
const int DIRECTIONS = 3, STEPS = 5;

void main() {
  ivec2 cell = ivec2(gl_FragCoord.xy), size = textureSize(depths, 0);
  gl_FragColor = vec4(1);
  if (texelFetch(depths, cell, 0).r == 1.0) return;
  vec3 point = pointAt(cell), normal = normalize(2.0 * texelFetch(normals, cell, 0).xyz - 1.0);
  int pattern = cell.x % 3 + 3 * (cell.y % 3);
  float cellSize = -2.0 * point.z * unproject[1][1] / float(size.y);
  float reach = clamp(0.8 * REACH / cellSize, 2.0, 0.3 * float(size.y)), turn = (float(pattern * 4 % 9) + 0.5) / 9.0;

  float hidden = 0.0, shadow = 0.0;
  for (int d = 0; d <= DIRECTIONS; d++) {
    // The last direction is toward the key light.
    float angle = 6.2832 * (float(d) + turn) / float(DIRECTIONS);
    if (d == DIRECTIONS) angle = atan(KEY.y, KEY.x) + 0.7 * (turn - 0.5);
    float horizon = LEVEL;
    for (int s = 0; s < STEPS; s++) {
      float away = 1.2 * pow(reach, (float(s) + float((pattern * 2 + d * 4) % 9) / 9.0) / float(STEPS));
      ivec2 other = clamp(cell + ivec2(round(away * vec2(cos(angle), sin(angle)))), ivec2(0), size - 1);
      vec3 offset = pointAt(other) - point;
      float squared = dot(offset, offset) + 1e-20, nearness = max(0.0, 1.0 - squared / (REACH * REACH));
      float sine = (dot(offset, normal) - 0.15 * cellSize) * inversesqrt(squared);
      // Far steps count least, or each would print its own copy of a silhouette.
      horizon = max(horizon, sine * nearness * (1.0 - 0.8 * away / reach));
      float above = smoothstep(-0.2, 0.2, offset.z * inversesqrt(squared) - KEY.z) * smoothstep(LEVEL, 0.3, sine);
      if (d == DIRECTIONS) shadow = max(shadow, above * nearness * nearness);
    }
    if (d < DIRECTIONS) hidden += horizon - LEVEL;
  }
  gl_FragColor = vec4(1.0 - 1.1 * hidden / float(DIRECTIONS), 1.0 - shadow, 0, 1);
}
`;

/** Defines `openness`, the shares of sky and key light at a fragment, over the uniforms of an `Occlusion`. */
export const OPENNESS_GLSL: string = /* glsl */ `
${DEPTHS_GLSL}
uniform sampler2D shares;
uniform vec2 pixels;

vec2 openness(vec3 point, vec3 normal) {
  ivec2 size = textureSize(shares, 0), middle = ivec2(gl_FragCoord.xy / pixels * vec2(size));
  float slack = -4.0 * point.z * unproject[1][1] / float(size.y);
  vec3 sum = vec3(1e-4);
  for (int i = 0; i < 9; i++) {
    ivec2 cell = clamp(middle + ivec2(i % 3 - 1, i / 3 - 1), ivec2(0), size - 1);
    float off = dot(pointAt(cell) - point, normal) / slack;
    sum += vec3(texelFetch(shares, cell, 0).xy, 1) / (1.0 + off * off * off * off);
  }
  return sum.xy / sum.z;
}
`;

/** A rectangle that covers the picture, whose fragments run `fragmentShader`. */
export function fullScreen(fragmentShader: string, uniforms: Record<string, Pick<Uniform, "value">>): Mesh {
  const vertexShader = "varying vec2 place; void main() { place = uv; gl_Position = vec4(position.xy, 0, 1); }";
  const mesh = new Mesh(new PlaneGeometry(2, 2), new ShaderMaterial({ vertexShader, fragmentShader, uniforms }));
  mesh.frustumCulled = false;
  return mesh;
}

/** Scratch pictures, shared by all panels. */
export class Occlusion {
  readonly #survey = new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1, FloatType) });
  readonly #shares = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  readonly #scene = new Scene();
  readonly #search: Mesh;

  /** For a material that includes `OPENNESS_GLSL`. */
  readonly uniforms = {
    depths: { value: this.#survey.depthTexture },
    shares: { value: this.#shares.texture },
    unproject: { value: new Matrix4() },
  };

  constructor() {
    this.#scene.overrideMaterial = new MeshNormalMaterial({ side: DoubleSide });
    this.#search = fullScreen(SEARCH_GLSL, { ...this.uniforms, normals: { value: this.#survey.texture } });
  }

  /** Measures `surface` for the picture that `renderer` draws next, of `width` by `height` CSS pixels. */
  measure(renderer: WebGLRenderer, surface: Object3D, camera: PerspectiveCamera, width: number, height: number): void {
    const scale = Math.min(1, Math.sqrt(MOST_CELLS / (width * height)));
    for (const target of [this.#survey, this.#shares]) {
      target.setSize(Math.ceil(scale * width), Math.ceil(scale * height));
    }
    this.uniforms.unproject.value.copy(camera.projectionMatrixInverse);
    renderer.setRenderTarget(this.#survey);
    renderer.render(this.#scene.clear().add(surface), camera);
    renderer.setRenderTarget(this.#shares);
    renderer.render(this.#search, camera);
    renderer.setRenderTarget(null);
  }
}
