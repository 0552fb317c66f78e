// Meshes as plain arrays: what readers produce, and what writers and viewers consume.
//
// Corner k of triangle f has the index h = 3f + k, which also names the half-edge from that corner to the next.
import type { Vec3 } from "../base/vector.ts";

/** Triangles over shared vertices. */
export interface MeshData {
  /** x, y and z of each vertex. */
  positions: Float64Array;
  /** The three vertices of each triangle, anticlockwise seen from outside. */
  corners: Int32Array;
}

/** Named parts of a file, such as OBJ groups or glTF nodes. */
export interface Groups {
  names: string[];
  /** Index into `names` for each triangle, or -1. */
  ofFace: Int32Array;
  /** For each group, the earlier ones that its triangles are in too, such as a node's parent. Names may repeat. */
  within?: number[][];
}

/** A mesh as a file has it: in the file's vertex order, with polygons triangulated and nothing repaired. */
export interface RawMesh extends MeshData {
  groups?: Groups;
  /** Further numbers per vertex, by name. */
  attributes?: Record<string, Float32Array>;
  /** Present if its format says that +y is up. */
  upright?: true;
}

/** An oriented manifold with no unused vertex and no triangle of zero area. */
export interface CleanMesh extends RawMesh {
  /** The vertex that each vertex of the raw mesh became, or -1. Left out where the two are the same. */
  vertexOfInput?: Int32Array;
  /** Further vertices that a raw vertex became where it had to be separated, as pairs (raw vertex, vertex). */
  copies?: Int32Array;
  /** What was changed, a phrase each. */
  repairs?: string[];
}

/** How a region looks. */
export interface Material {
  /** Red, green and blue in sRGB, from 0 to 1. */
  color: Vec3;
  /** 0 for a mirror-like glaze, 1 for bare clay. */
  roughness: number;
  /** 1 for metal. */
  metalness: number;
}

/** How many numbers a material has. */
export const CHANNELS = 5;
/** How many a face has, with a material at each corner. */
export const FACE_CHANNELS = 3 * CHANNELS;

/** Red, green, blue, roughness and metalness. */
export function channelsOf({ color, roughness, metalness }: Material): number[] {
  return [...color, roughness, metalness];
}

/** What writers and viewers know about a region. */
export interface RegionInfo {
  /** Its place among the design's regions. */
  id: number;
  /** -1 for the root. */
  parent: number;
  /** 0 for the root. */
  depth: number;
  /** What the last operator that made or covered it called it. */
  tag: string;
  /** Its own material, or the one that it inherits. */
  material: Material;
  /** False while neither the region nor an ancestor has been painted, and `material` is bare clay. */
  painted: boolean;
  /** Present if the region has smooth colour. `material` is then the mean of that, where it was painted. */
  smooth?: true;
  /** Whether the region, or an ancestor, is in the design's selection. */
  selected: boolean;
}

/** A copy of a design's surface, in the position and units of its input. */
export interface Snapshot extends MeshData {
  /** The opposite of each half-edge, or -1 on an open boundary. */
  twins: Int32Array;
  /** The leaf region of each triangle. */
  labels: Int32Array;
  /** Half-edges along slits: borders that have the same leaf on both sides. Both halves are listed. */
  slits: Int32Array;
  /** Every region of the tree, by id. */
  regions: RegionInfo[];
  /** Present if any triangle has smooth colour: red, green and blue in sRGB at each corner of every triangle. */
  colors?: Float32Array;
  /** Present with `colors`: roughness and metalness at each corner. */
  finishes?: Float32Array;
  /** The way up, if it is known: given by the user, or +y for a built-in shape or glTF that has not been tilted. */
  up?: Vec3;
  /** The design's attributes, by name: a number for each vertex. */
  attributes?: Record<string, Float32Array>;
}

/** Whether two corners have the same colour and finish, as far as smooth colour goes. */
export function paintedAlike({ colors, finishes }: Snapshot, h: number, g: number): boolean {
  if (!colors || !finishes) return true;
  for (let k = 0; k < 3; k++) if (colors[3 * h + k] !== colors[3 * g + k]) return false;
  return finishes[2 * h] === finishes[2 * g] && finishes[2 * h + 1] === finishes[2 * g + 1];
}

/** The half-edge after `h` in its triangle. It is arithmetic because the processor could not foresee a branch. */
export function next(h: number): number {
  return (h + 1 - 3 * +((h >>> 0) % 3 === 2)) | 0;
}

/** The half-edge before `h` in its triangle. */
export function previous(h: number): number {
  return (h - 1 + 3 * +((h >>> 0) % 3 === 0)) | 0;
}

/** The triangle of half-edge `h`. */
export function faceOf(h: number): number {
  return (h / 3) | 0;
}
