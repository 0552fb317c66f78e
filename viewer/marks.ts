// Lines and points of a fixed size on the screen, hidden where the surface is in front of them.
import type { Ink } from "../lib/render/still/color.ts";
import {
  BufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type IUniform,
  Mesh,
  ShaderMaterial,
  Vector4,
} from "./three.ts";

// Each mark is a rectangle round a segment, from which the fragments carve a capsule. A dot has no length.
const VERTEX_GLSL = /* glsl */ `
attribute vec3 start, end;
uniform vec2 pixels;
uniform float density, radius, rim, slack, caps;
uniform highp sampler2D depths;
varying vec2 place;
flat varying float extent;

// A mark lies in the surface, so it is moved toward the eye by a few pixels' worth to win against it.
vec4 lifted(vec3 point) {
  vec3 seen = (modelViewMatrix * vec4(point, 1)).xyz;
  return projectionMatrix * vec4(seen * (1.0 - 2.0 * slack * density / (pixels.y * projectionMatrix[1][1])), 1);
}

// Whether the surface hides a point, in all four cells of the picture's depths round it.
bool hidden(vec4 point) {
  vec3 place = 0.5 + 0.5 * point.xyz / point.w;
  ivec2 size = textureSize(depths, 0), cell = ivec2(place.xy * vec2(size) - 0.5);
  float furthest = 0.0;
  for (int i = 0; i < 4; i++) {
    furthest = max(furthest, texelFetch(depths, clamp(cell + ivec2(i % 2, i / 2), ivec2(0), size - 1), 0).r);
  }
  return place.z > furthest;
}

void main() {
  vec4 a = lifted(start), b = lifted(end);
  float nearA = a.z + a.w, nearB = b.z + b.w;
  gl_Position = vec4(2, 2, 2, 1);
  if (nearA < 0.0 && nearB < 0.0 || rim > 0.0 && hidden(a)) return;
  if (nearA < 0.0) a = mix(a, b, nearA / (nearA - nearB));
  else if (nearB < 0.0) b = mix(b, a, nearB / (nearB - nearA));

  vec2 run = (b.xy / b.w - a.xy / a.w) * pixels / 2.0;
  extent = length(run);
  vec2 along = extent > 1e-4 ? run / extent : vec2(1, 0);
  vec2 offset = position.xy * vec2(caps, 1) * (radius * density + 1.0);
  vec4 here = position.x < 0.0 ? a : b;
  place = offset + vec2(position.x < 0.0 ? 0.0 : extent, 0);
  offset = offset.x * along + offset.y * vec2(-along.y, along.x);
  gl_Position = vec4(here.xyz / here.w + vec3(2.0 * offset / pixels, 0), 1);
}
`;

const FRAGMENT_GLSL = /* glsl */ `
uniform vec4 ink;
uniform float density, radius, rim;
varying vec2 place;
flat varying float extent;

void main() {
  float inside = radius * density - length(vec2(place.x - clamp(place.x, 0.0, extent), place.y));
  float cover = clamp(inside + 0.5, 0.0, min(1.0, 2.0 * radius * density));
  if (cover == 0.0) discard;
  vec3 color = rim > 0.0 ? mix(vec3(1), ink.rgb, clamp(inside - rim * density + 0.5, 0.0, 1.0)) : ink.rgb;
  gl_FragColor = vec4(color, ink.a * cover);
}
`;

/** How a mark is drawn. Lengths are in CSS pixels. */
interface Pen {
  ink: Ink;
  radius: number;
  /** The width of a white edge. */
  rim: number;
  /** How far beneath the surface it may lie and still show. */
  slack: number;
}

function capsules(numbers: Float32Array, stride: 3 | 6, pen: Pen, shared: Record<string, IUniform>): Mesh {
  const geometry = new InstancedBufferGeometry();
  const ends = new InstancedInterleavedBuffer(numbers, stride);
  geometry.setAttribute("position", new BufferAttribute(Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0), 3));
  geometry.setAttribute("start", new InterleavedBufferAttribute(ends, 3, 0));
  geometry.setAttribute("end", new InterleavedBufferAttribute(ends, 3, stride - 3));
  geometry.setIndex([0, 1, 2, 0, 2, 3]).instanceCount = numbers.length / stride;
  const { ink: [red, green, blue, opacity], radius, rim, slack } = pen;
  const material = new ShaderMaterial({
    vertexShader: VERTEX_GLSL,
    fragmentShader: FRAGMENT_GLSL,
    uniforms: {
      ...shared,
      ink: { value: new Vector4(red / 255, green / 255, blue / 255, opacity) },
      radius: { value: radius },
      rim: { value: rim },
      slack: { value: slack },
      // Round ends overlap, which shows as beads on a line that is thin or translucent.
      caps: { value: Number(rim > 0 || radius > 0.75 && opacity === 1) },
    },
    transparent: true,
    depthWrite: false,
    // A dot shows whole or not at all, by its middle.
    depthTest: rim === 0,
  });
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  return mesh;
}

/** Segments, six numbers each, `width` pixels wide. */
export function lineMarks(segments: Float32Array, ink: Ink, width: number, shared: Record<string, IUniform>): Mesh {
  return capsules(segments, 6, { ink, radius: width / 2, rim: 0, slack: Math.min(6, 1 + 2.5 * width) }, shared);
}

/** Dots, three numbers each, `size` pixels across within a white edge. */
export function pointMarks(points: Float32Array, ink: Ink, size: number, shared: Record<string, IUniform>): Mesh {
  return capsules(points, 3, { ink, radius: 0.65 * size, rim: 0.15 * size, slack: 6 }, shared);
}

/** Frees what a mark holds on the GPU, and takes it out of its scene. */
export function discard(mark: Mesh): void {
  mark.removeFromParent();
  mark.geometry.dispose();
  (mark.material as ShaderMaterial).dispose();
}
