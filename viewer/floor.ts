// The soft shadow that a model lays on the table beneath it.
import type { Vec3 } from "../lib/base/vector.ts";
import { fullScreen } from "./occlusion.ts";
import {
  type BufferGeometry,
  DoubleSide,
  Mesh,
  type Object3D,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  Vector3,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "./three.ts";

/** Half the side of the table, in page units. */
const HALF = 1.7;
const TEXELS = 160;
/** A model thinner than this share of its length is a sheet or a tile. It lies flat, however it is turned. */
const THIN = 0.08;

/** What is lower is blurred less and counts for more, so the shadow is crisp only where the model touches. */
const BLUR_GLSL = /* glsl */ `
uniform sampler2D lowness;
varying vec2 place;
const int TAPS = 48;

float cover(float height) {
  float sum = 0.0, radius = (0.03 + 0.75 * height) / ${2 * HALF};
  float pattern = (mod(floor(gl_FragCoord.x), 3.0) + 3.0 * mod(floor(gl_FragCoord.y), 3.0) + 0.5) / 9.0;
  for (int i = 0; i < TAPS; i++) {
    float angle = 2.39996 * float(i) + 25.1327 * pattern, away = pow((float(i) + pattern) / float(TAPS), 0.7);
    float low = texture2D(lowness, place + radius * away * vec2(cos(angle), sin(angle))).r;
    sum += clamp(3.0 - 2.0 * (1.0 - low) * (1.0 - low) / height, 0.0, 1.0) * min(1.0, 20.0 * low);
  }
  return sum / float(TAPS);
}

void main() {
  float light = (1.0 - 0.42 * cover(0.012)) * (1.0 - 0.26 * cover(0.04)) * (1.0 - 0.17 * cover(0.1)) *
    (1.0 - 0.13 * cover(0.22)) * (1.0 - 0.11 * cover(0.45));
  gl_FragColor = vec4(1.0 - light);
}
`;

/** The taps above repeat every three texels, so this mean removes their grain. */
const SMOOTH_GLSL = /* glsl */ `
uniform sampler2D grainy;
varying vec2 place;

void main() {
  gl_FragColor = vec4(0);
  for (int i = 0; i < 9; i++) gl_FragColor += texture2D(grainy, place + vec2(i % 3 - 1, i / 3 - 1) / ${TEXELS}.0) / 9.0;
}
`;

const TABLE_GLSL = /* glsl */ `
uniform sampler2D shadow;
uniform vec2 pixels;
varying vec2 place;

void main() {
  // It fades out before the table or the picture ends.
  vec2 inside = gl_FragCoord.xy / pixels;
  vec2 fade = smoothstep(0.0, 0.09, min(inside, 1.0 - inside)) * smoothstep(0.0, 0.1, min(place, 1.0 - place));
  gl_FragColor = vec4(0.055, 0.043, 0.04, texture2D(shadow, place).r * fade.x * fade.y);
}
`;

/** The least and the greatest coordinate of the vertices along a unit direction. */
function span(geometry: BufferGeometry, { x, y, z }: Vector3): [number, number] {
  const p = geometry.getAttribute("position").array;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < p.length; i += 3) {
    const along = p[i] * x + p[i + 1] * y + p[i + 2] * z;
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  return [low, high];
}

/** The normal of the table, and its coordinate along that normal. */
function groundOf(geometry: BufferGeometry, up: Vec3, back: Vector3): { pole: Vector3; level: number } {
  const directions = [back, new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
  const depths = directions.map((direction) => span(geometry, direction)).map(([low, high]) => high - low);
  const flat = directions[depths.indexOf(Math.min(...depths))];
  const thin = Math.min(...depths) < THIN * Math.max(...depths);
  const pole = thin ? flat.clone().multiplyScalar(flat.dot(back) < 0 ? -1 : 1) : new Vector3(...up).normalize();
  // A sheet is held a little off the table, or it would hide all of its shadow.
  return { pole, level: span(geometry, pole)[0] - (thin ? 0.025 : 0.004) };
}

export class Floor {
  /** The table. It is seen from above only, and hides nothing. */
  readonly object: Mesh;
  readonly #shadow = new WebGLRenderTarget(TEXELS, TEXELS, { depthBuffer: false });
  readonly #geometry: BufferGeometry;
  #castIn?: WebGLRenderer;

  /** The table under `geometry`, for a view that opens with the eye in the direction `back`. */
  constructor(geometry: BufferGeometry, up: Vec3, back: Vector3, pixels: { value: unknown }) {
    const material = new ShaderMaterial({
      vertexShader: `varying vec2 place;
        void main() { place = uv; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`,
      fragmentShader: TABLE_GLSL,
      uniforms: { shadow: { value: this.#shadow.texture }, pixels },
      transparent: true,
      depthWrite: false,
    });
    const { pole, level } = groundOf(geometry, up, back);
    this.#geometry = geometry;
    this.object = new Mesh(new PlaneGeometry(2 * HALF, 2 * HALF), material);
    this.object.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), pole);
    this.object.position.copy(pole).multiplyScalar(level);
    this.object.renderOrder = -1;
    this.object.visible = Number.isFinite(level);
  }

  /** Makes the shadow, once for each context: that of `surface`, or of the geometry that the table was made for. */
  cast(renderer: WebGLRenderer, surface: Object3D = new Mesh(this.#geometry)): void {
    if (this.#castIn === renderer || !this.object.visible) return;
    this.#castIn = renderer;
    // The camera looks down from the table with its depths reversed, so it sees what is lowest above the table.
    const camera = new OrthographicCamera(-HALF, HALF, HALF, -HALF, 0, -1);
    camera.position.copy(this.object.position);
    camera.quaternion.copy(this.object.quaternion);
    const fragmentShader = "void main() { gl_FragColor = vec4(1.0 - sqrt(max(0.0, gl_FragCoord.z - 0.004))); }";
    const underside = new Scene().add(surface);
    underside.overrideMaterial = new ShaderMaterial({ fragmentShader, side: DoubleSide });
    surface.frustumCulled = false;
    const lowness = new WebGLRenderTarget(TEXELS, TEXELS);
    const grainy = lowness.clone();
    renderer.setRenderTarget(lowness);
    renderer.render(underside, camera);
    renderer.setRenderTarget(grainy);
    renderer.render(fullScreen(BLUR_GLSL, { lowness: { value: lowness.texture } }), camera);
    renderer.setRenderTarget(this.#shadow);
    renderer.render(fullScreen(SMOOTH_GLSL, { grainy: { value: grainy.texture } }), camera);
    renderer.setRenderTarget(null);
    lowness.dispose();
    grainy.dispose();
  }
}
