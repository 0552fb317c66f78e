// Drawing a surface's colour, finish and normals into the textures of its light mesh.
import { checkInterrupt } from "../../base/interrupt.ts";
import { clamp, cross, dot, unit, type Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { MIDDLE } from "../../mesh/point.ts";
import { type FanNormals, fanNormals } from "../../mesh/shading.ts";
import { toLinear, toSrgb } from "../color.ts";
import type { LightMesh } from "./light_mesh.ts";
import { Projection } from "./projection.ts";
import { fillBetween, FlatTriangle, ownersOf } from "./texels.ts";

/**
 * Where a texel is sampled, as x and y from its middle. No two places share a row or a column of a 16 by 16 grid, so a
 * border gets 16 shades whichever way it runs. The first four, near its corners, tell whether the others are needed.
 */
const SAMPLES = [0, 14, 15, 1, 3, 6, 9, 12, 11, 8, 5, 2, 4, 7, 10, 13]
  .map((column, i) => [column, [1, 0, 14, 15, 4, 2, 5, 3, 7, 9, 6, 8, 12, 13, 11, 10][i]].map((k) => (k - 7.5) / 16));
const FIRST_SAMPLES = 4;
/** Samples whose normals have a shorter mean than this lie across a crease. */
const EVEN = 0.98;
/** How far the surface is sought, in the simplifier's errors. That is a mean, and single places lie further off. */
const REACH = 6;
/** A sample on a crease is moved by this share of the way to its face's middle, so that it finds the right side. */
const INSET = 0.02;

/** A light mesh with its place in the textures, and glTF's tangents: all for each corner. */
export interface Unwrapped extends LightMesh {
  uvs: Float32Array<ArrayBuffer>;
  tangents: Float32Array<ArrayBuffer>;
}

/** Textures of four bytes a texel, as glTF wants them. */
export interface Maps<Image> {
  /** In sRGB. */
  color: Image;
  /** Roughness in green and metalness in blue. */
  finish: Image;
  /** In the light mesh's tangent space. */
  normal: Image;
}

/** The sum of some samples of a surface: colour in linear light, roughness, metalness, and the normal. */
class Samples {
  readonly sums = new Float64Array(8);
  count = 0;
  /** Whether they lie in more than one region. */
  isMixed = false;
  #region = -1;
  readonly #fans: FanNormals;
  readonly #flat: Float64Array;
  readonly #colors?: Float32Array;

  constructor(readonly surface: Snapshot) {
    this.#fans = fanNormals(surface);
    this.#flat = Float64Array.from(
      surface.regions.flatMap((
        { material },
      ) => [...material.color.map(toLinear), material.roughness, material.metalness]),
    );
    this.#colors = surface.colors?.map(toLinear);
  }

  clear(): void {
    for (let k = 0; k < 8; k++) this.sums[k] = 0;
    this.count = 0;
    this.isMixed = false;
  }

  add({ face, weights }: Projection): void {
    const { sums, surface: { labels, finishes } } = this;
    const { fanOf, normals } = this.#fans;
    const colors = this.#colors;
    if (this.count++ > 0 && labels[face] !== this.#region) this.isMixed = true;
    this.#region = labels[face];
    if (!colors) { for (let k = 0; k < 5; k++) sums[k] += this.#flat[5 * labels[face] + k]; }
    for (let corner = 0; corner < 3; corner++) {
      const h = 3 * face + corner;
      for (let k = 0; k < 3; k++) sums[5 + k] += weights[corner] * normals[3 * fanOf[h] + k];
      if (!colors) continue;
      for (let k = 0; k < 3; k++) sums[k] += weights[corner] * colors[3 * h + k];
      for (let k = 0; k < 2; k++) sums[3 + k] += weights[corner] * finishes![2 * h + k];
    }
  }

  get isEven(): boolean {
    const { sums } = this;
    return !this.isMixed && sums[5] ** 2 + sums[6] ** 2 + sums[7] ** 2 > (EVEN * this.count) ** 2;
  }
}

/** The first three numbers of a face's corners, blended. */
function blend(values: Float32Array, width: number, face: number, weights: ArrayLike<number>): Vec3 {
  const a = 3 * face * width, b = a + width, c = b + width;
  const u = weights[0], v = weights[1], w = weights[2];
  return [
    u * values[a] + v * values[b] + w * values[c],
    u * values[a + 1] + v * values[b + 1] + w * values[c + 1],
    u * values[a + 2] + v * values[b + 2] + w * values[c + 2],
  ];
}

/**
 * A normal in the tangent space at a point of a face. Renderers add up the blended axes, which are not quite at right
 * angles (Mikkelsen, 2008), so this is the inverse of that sum and no projection.
 */
function inTangentSpace({ normals, tangents }: Unwrapped, face: number, weights: Float64Array, normal: Vec3): Vec3 {
  const up = blend(normals, 3, face, weights);
  const tangent = blend(tangents, 4, face, weights);
  const side = tangents[12 * face + 3];
  const bitangent = side > 0 ? cross(up, tangent) : cross(tangent, up);
  const x = side * dot(normal, cross(bitangent, up));
  const y = side * dot(normal, cross(up, tangent));
  const z = side * dot(normal, cross(tangent, bitangent));
  // A normal map cannot point into the surface.
  return unit([x, y, Math.max(z, 0.05 * Math.sqrt(x * x + y * y), 1e-9)]);
}

const toByte = (value: number): number => Math.round(255 * clamp(value, 0, 1));

/** Bakes a light mesh's textures, a face at a time. */
class Baker {
  readonly maps: Maps<Uint8Array>;
  readonly owners: Int32Array;
  readonly #projection: Projection;
  readonly #samples: Samples;
  /** The weights in the face of the texel's middle, and of the sample in it. */
  readonly #middle = new Float64Array(3);
  readonly #weights = new Float64Array(3);

  constructor(surface: Snapshot, readonly light: Unwrapped, readonly size: number, texel: number) {
    const [color, finish, normal] = [0, 1, 2].map(() => new Uint8Array(4 * size * size).fill(255));
    this.maps = { color, finish, normal };
    this.owners = ownersOf(light.uvs, size);
    this.#projection = new Projection(surface, REACH * light.error + 4 * texel);
    this.#samples = new Samples(surface);
  }

  /**
   * Starts the projection at a place in the texture. The face's plane goes on past its edges, so a texel beyond a seam
   * shows what lies beyond it on the surface. But it ends at a crease, past which the normals are others.
   */
  #startAt(face: number, triangle: FlatTriangle, x: number, y: number): void {
    const { positions, sharp } = this.light;
    const weights = this.#weights;
    triangle.weightsAt(x, y, weights);
    const h = 3 * face;
    if (sharp[h] && weights[2] < 0 || sharp[h + 1] && weights[0] < 0 || sharp[h + 2] && weights[1] < 0) {
      triangle.nearest(x, y, weights);
      for (let k = 0; k < 3; k++) weights[k] += INSET * (1 / 3 - weights[k]);
    }
    const point = blend(positions, 3, face, weights);
    for (let k = 0; k < 3; k++) this.#projection.origin[k] = point[k];
  }

  #store(face: number, at: number): void {
    const { color, finish, normal } = this.maps;
    const { sums, count } = this.#samples;
    const local = inTangentSpace(this.light, face, this.#middle, [sums[5], sums[6], sums[7]]);
    for (let k = 0; k < 3; k++) {
      color[at + k] = toByte(toSrgb(sums[k] / count));
      // Rounding noise must not decide between 127 and 128 all over a flat face.
      normal[at + k] = toByte(0.5001 + 0.5 * local[k]);
    }
    finish[at + 1] = toByte(sums[3] / count);
    finish[at + 2] = toByte(sums[4] / count);
  }

  draw(face: number): void {
    const { light, size, owners } = this;
    const projection = this.#projection;
    const samples = this.#samples;
    const triangle = new FlatTriangle(light.uvs, face, size);
    projection.origin.set(blend(light.positions, 3, face, MIDDLE));
    projection.direction.set(unit(blend(light.normals, 3, face, [1, 1, 1])));
    projection.search();

    triangle.scan((column, row) => {
      if (owners[row * size + column] !== face) return;
      triangle.nearest(column + 0.5, row + 0.5, this.#middle);
      const direction = unit(blend(light.normals, 3, face, this.#middle));
      for (let k = 0; k < 3; k++) projection.direction[k] = direction[k];
      samples.clear();
      for (let i = 0; i < SAMPLES.length && !(i === FIRST_SAMPLES && samples.isEven); i++) {
        this.#startAt(face, triangle, column + 0.5 + SAMPLES[i][0], row + 0.5 + SAMPLES[i][1]);
        // Searches are slow, and within a texel the last point will do.
        if (!projection.walk() && i === 0) projection.search();
        samples.add(projection);
      }
      this.#store(face, 4 * (row * size + column));
    });
  }
}

/** The textures of a surface, in so many texels each way. `texel` is about the length of one on the surface. */
export function drawMaps(surface: Snapshot, light: Unwrapped, size: number, texel: number): Maps<Uint8Array> {
  const baker = new Baker(surface, light, size, texel);
  for (let face = 0; face < light.uvs.length / 6; face++) {
    checkInterrupt();
    baker.draw(face);
  }
  fillBetween(baker.owners, size, Object.values(baker.maps));
  return baker.maps;
}
