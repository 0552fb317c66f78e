// A scene's surface in the form that a GPU draws: everything is given per vertex. No Deno or DOM API is used here.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import { CHANNELS, faceOf, paintedAlike, previous, type Snapshot } from "../../mesh/data.ts";
import { type FanNormals, withFanNormals } from "../../mesh/shading.ts";
import type { ShadedScene } from "../scene.ts";

/** Page coordinates are (model coordinates − origin) / unit. They fit single precision whatever the model's do. */
export interface Frame {
  origin: Vec3;
  unit: number;
}

/** A model's point in page coordinates. */
export function toPage({ origin, unit }: Frame, [x, y, z]: Vec3): Vec3 {
  return [(x - origin[0]) / unit, (y - origin[1]) / unit, (z - origin[2]) / unit];
}

/** A page's point in model coordinates. */
export function toModel({ origin, unit }: Frame, [x, y, z]: Vec3): Vec3 {
  return [origin[0] + x * unit, origin[1] + y * unit, origin[2] + z * unit];
}

/** Triangles whose vertices are repeated wherever the region, the normal, the colour or the field jumps, and along slits. */
export interface Drawable {
  /** In page coordinates. */
  positions: Float32Array;
  normals: Float32Array;
  /** The leaf region of each vertex. */
  labels: Int32Array;
  /** Tells apart the copies of a vertex on either side of a slit; 0 away from slits. */
  sides: Uint8Array;
  /** The field at each vertex, from 0 at the low end of the colour map to 1 at the high; NaN where undefined. */
  values?: Float32Array;
  /** With smooth colour: red, green and blue in sRGB, roughness and metalness at each vertex. */
  paints?: Float32Array;
  corners: Uint32Array;
}

/** A number for each corner that differs across slits: the fan of faces that follows each slit gets its own. */
function slitSides({ corners, twins, labels, slits }: Snapshot): Uint8Array {
  const sides = new Uint8Array(corners.length);
  const isSlit = new Set(slits);
  const fans = new Map<number, number>();
  for (const start of slits) {
    const side = (fans.get(corners[start]) ?? 0) + 1;
    const label = labels[(start / 3) | 0];
    fans.set(corners[start], side);
    let h = start;
    do {
      sides[h] = side;
      h = twins[previous(h)];
    } while (h >= 0 && !isSlit.has(h) && labels[(h / 3) | 0] === label);
  }
  return sides;
}

/**
 * Gathers the corners that agree in everything into vertices. Returns each corner's vertex, and one corner of each.
 * Corners with different `keys` never agree, and nearly all with the same key do, so the chains are short.
 */
function gather(keys: Int32Array, keyCount: number, surface: Snapshot, sides: Uint8Array, values?: Float32Array) {
  checkInterrupt();
  const { labels, colors } = surface;
  const corners = new Uint32Array(keys.length);
  const head = new Int32Array(keyCount).fill(-1);
  const sample = new Int32Array(keys.length);
  const chain = new Int32Array(keys.length);
  const regions = new Int32Array(keys.length);
  const isPlain = !colors && !values && surface.slits.length === 0;
  const agree = (k: number, h: number): boolean =>
    sides[k] === sides[h] && (!values || Object.is(values[k], values[h])) && paintedAlike(surface, k, h);
  let count = 0;
  for (let face = 0, h = 0; face < labels.length; face++) {
    const label = labels[face];
    for (const end = h + 3; h < end; h++) {
      let v = head[keys[h]];
      while (v >= 0 && !(regions[v] === label && (isPlain || agree(sample[v], h)))) v = chain[v];
      if (v < 0) {
        v = count++;
        sample[v] = h;
        regions[v] = label;
        chain[v] = head[keys[h]];
        head[keys[h]] = v;
      }
      corners[h] = v;
    }
  }
  return { corners, sample: sample.subarray(0, count) };
}

/** The channels at some corners, if the surface has smooth colour. */
function paintsAt({ colors, finishes }: Snapshot, corners: Int32Array): Float32Array | undefined {
  if (!colors || !finishes) return undefined;
  const paints = new Float32Array(CHANNELS * corners.length);
  corners.forEach((h, v) => {
    for (let k = 0; k < CHANNELS; k++) paints[CHANNELS * v + k] = k < 3 ? colors[3 * h + k] : finishes[2 * h + k - 3];
  });
  return paints;
}

/** The numbers at some places of an array. */
function picked<T extends Int32Array | Float32Array | Uint8Array>(numbers: T, places: Int32Array): T {
  const result = new (numbers.constructor as new (length: number) => T)(places.length);
  for (let i = 0; i < places.length; i++) result[i] = numbers[places[i]];
  return result;
}

/** Some vertices in page coordinates. */
function positionsOf({ positions }: Snapshot, vertices: Int32Array, { origin: [x, y, z], unit }: Frame): Float32Array {
  const result = new Float32Array(3 * vertices.length);
  for (let i = 0, at = 0; i < vertices.length; i++, at += 3) {
    const from = 3 * vertices[i];
    result[at] = (positions[from] - x) / unit;
    result[at + 1] = (positions[from + 1] - y) / unit;
    result[at + 2] = (positions[from + 2] - z) / unit;
  }
  return result;
}

function normalsAt({ fanOf, normals }: FanNormals, corners: Int32Array): Float32Array {
  const result = new Float32Array(3 * corners.length);
  for (let i = 0, at = 0; i < corners.length; i++, at += 3) {
    const from = 3 * fanOf[corners[i]];
    result[at] = normals[from];
    result[at + 1] = normals[from + 1];
    result[at + 2] = normals[from + 2];
  }
  return result;
}

/** A drawable, and the vertex of the scene's surface that each of its vertices is a copy of. */
export interface SplitSurface extends Drawable {
  sources: Int32Array;
}

/** How often a page's normals are evened out. That shows only where a triangle covers several pixels. */
export function pagePasses({ labels }: Snapshot): number {
  return labels.length > 600_000 ? 0 : 2;
}

/** The scene's surface as a drawable. Without `creases`, vertices are repeated only for regions and slits. */
export function splitSurface(
  scene: ShadedScene,
  frame: Frame,
  range: readonly [number, number],
  creases = true,
): SplitSurface {
  const { surface, field, normals: fans } = scene;
  if (!fans) {
    const split = (normals: FanNormals): SplitSurface => splitSurface({ ...scene, normals }, frame, range, creases);
    return withFanNormals(surface, pagePasses(surface), split);
  }
  const [low, high] = range;
  const cornerSides = slitSides(surface);
  const { corners, sample } = creases
    ? gather(fans.fanOf, fans.normals.length / 3, surface, cornerSides, field?.values)
    : gather(surface.corners, surface.positions.length / 3, surface, cornerSides);
  const sources = picked(surface.corners, sample);
  const labels = new Int32Array(sample.length);
  for (let v = 0; v < sample.length; v++) labels[v] = surface.labels[faceOf(sample[v])];
  const level = (value: number): number => Number.isFinite(value) ? (value - low) / (high - low) : NaN;
  return {
    positions: positionsOf(surface, sources, frame),
    normals: normalsAt(fans, sample),
    labels,
    sides: surface.slits.length > 0 ? picked(cornerSides, sample) : new Uint8Array(sample.length),
    values: field && picked(field.values, sample).map(level),
    paints: paintsAt(surface, sample),
    corners,
    sources,
  };
}

/** The mesh with new `corners`, which number its vertices by `remap`. A vertex mapped beyond `count` is dropped. */
export function renumber(mesh: SplitSurface, corners: Uint32Array, remap: Uint32Array, count: number): SplitSurface {
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const labels = new Int32Array(count);
  const sides = new Uint8Array(count);
  const sources = new Int32Array(count);
  const values = mesh.values && new Float32Array(count);
  const paints = mesh.paints && new Float32Array(CHANNELS * count);
  for (let from = 0; from < remap.length; from++) {
    const to = remap[from];
    if (to >= count) continue;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * to + axis] = mesh.positions[3 * from + axis];
      normals[3 * to + axis] = mesh.normals[3 * from + axis];
    }
    labels[to] = mesh.labels[from];
    sides[to] = mesh.sides[from];
    sources[to] = mesh.sources[from];
    if (values) values[to] = mesh.values![from];
    for (let k = 0; paints && k < CHANNELS; k++) paints[CHANNELS * to + k] = mesh.paints![CHANNELS * from + k];
  }
  return { positions, normals, labels, sides, values, paints, corners, sources };
}

/** The mesh with only the triangles `corners`, which is overwritten, and only the vertices that they use. */
export function keepTriangles(mesh: SplitSurface, corners: Uint32Array): SplitSurface {
  const UNUSED = 0xffffffff;
  const remap = new Uint32Array(mesh.labels.length).fill(UNUSED);
  let count = 0;
  for (let h = 0; h < corners.length; h++) {
    if (remap[corners[h]] === UNUSED) remap[corners[h]] = count++;
    corners[h] = remap[corners[h]];
  }
  return renumber(mesh, corners, remap, count);
}
