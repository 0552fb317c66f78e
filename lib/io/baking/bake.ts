// A surface as a light mesh whose colour, finish and relief are in textures.
import { MeshoptTangents } from "meshoptimizer/tangents";
import { firstNumbers } from "../../base/lists.ts";
import { boundingBox, distance, mix, type Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { encodePng } from "../png.ts";
import { lightMeshOf } from "./light_mesh.ts";
import { drawMaps, type Maps } from "./maps.ts";
import { BAKE_DEFAULTS, type BakeOptions } from "./options.ts";
import { unwrap } from "./unwrap.ts";
import { type CornerData, weld } from "./weld.ts";

/** The model's diagonal while it is baked. xatlas passes over faces whose area is under a fixed limit. */
const DIAGONAL = 1000;
/** The bytes that textures of the usual size may take. The usual triangles take at most 4.7 MB, which makes 10. */
const BUDGET = 5.2e6;
/** The coarsest step between the values of a texture. */
const COARSEST = 16;

/** A light mesh over shared vertices, with its textures as PNG. */
export interface Baked extends Maps<Uint8Array> {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  tangents: Float32Array<ArrayBuffer>;
  uvs: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
  /** About how far it lies from the surface, as a share of the diagonal. */
  error: number;
}

/** The textures as PNG. While they are over the budget, the largest loses a bit: it is so busy that this does not show. */
export async function compressed(maps: Maps<Uint8Array>, size: number, budget: number): Promise<Maps<Uint8Array>> {
  const encode = (rgba: Uint8Array): Promise<Uint8Array> => encodePng({ width: size, height: size, rgba });
  const files = [];
  for (const rgba of [maps.color, maps.finish, maps.normal]) files.push({ rgba, step: 1, bytes: await encode(rgba) });
  while (files.reduce((sum, { bytes }) => sum + bytes.length, 0) > budget) {
    const largest = files.reduce((a, b) => b.bytes.length > a.bytes.length ? b : a);
    if (largest.step === COARSEST) break;
    const step = largest.step *= 2;
    largest.bytes = await encode(largest.rgba.map((value) => Math.min(step * Math.round(value / step), 255)));
  }
  const [color, finish, normal] = files.map(({ bytes }) => bytes);
  return { color, finish, normal };
}

/** Bakes a surface, with positions measured from `origin`. */
export async function bake(given: Snapshot, origin: Vec3, options: BakeOptions): Promise<Baked> {
  const { triangles = BAKE_DEFAULTS.triangles, texture: size = BAKE_DEFAULTS.texture } = options;
  const box = boundingBox(given.positions);
  const middle = mix(...box, 0.5);
  const scale = DIAGONAL / distance(...box);
  const surface = { ...given, positions: given.positions.map((x, i) => scale * (x - middle[i % 3])) };

  const light = await lightMeshOf(surface, triangles);
  const uvs = await unwrap(light, size);
  // Blender makes its own tangents, by MikkTSpace and with v running up, so these must be the same.
  const upward = uvs.map((value, i) => i % 2 ? 1 - value : value);
  const tangents = new Float32Array(
    MeshoptTangents.generateTangents(null, light.positions, 3, light.normals, 3, upward, 2, ["Compatible"]),
  );
  const drawn = drawMaps(surface, { ...light, uvs, tangents }, size, DIAGONAL / size);
  const maps = await compressed(drawn, size, BUDGET * Math.max(size / BAKE_DEFAULTS.texture, 1) ** 2);

  const points = light.positions.map((x, i) => x / scale + (middle[i % 3] - origin[i % 3]));
  const data: CornerData[] = [[points, 3], [light.normals, 3], [tangents, 4], [uvs, 2]];
  const { indices, attributes } = weld(firstNumbers(uvs.length / 2), data);
  const [positions, normals] = attributes;
  const error = light.error / DIAGONAL;
  return { ...maps, positions, normals, tangents: attributes[2], uvs: attributes[3], indices, error };
}
