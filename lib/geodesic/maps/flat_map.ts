// Some faces of a patch, laid in the plane. The map is linear in each face.
import { span } from "../../base/vector.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Patch } from "../../mesh/patch.ts";
import { apexX, apexY } from "../unfold.ts";

export interface FlatMap {
  faces: Int32Array;
  /** The x and y of each corner of each face. Round a ring, the corners at one vertex may be a period apart in x. */
  places: Float64Array;
}

/** Left, bottom, right and top. */
export type Window = readonly [number, number, number, number];

export function meetsWindow(places: ArrayLike<number>, at: number, window: Window): boolean {
  return Math.max(places[at], places[at + 2], places[at + 4]) >= window[0] &&
    Math.max(places[at + 1], places[at + 3], places[at + 5]) >= window[1] &&
    Math.min(places[at], places[at + 2], places[at + 4]) <= window[2] &&
    Math.min(places[at + 1], places[at + 3], places[at + 5]) <= window[3];
}

/** The faces of a map that pass a test, which is given their places in it. */
export function partOf({ faces, places }: FlatMap, test: (i: number) => boolean): FlatMap {
  const part = { faces: new Int32Array(faces.length), places: new Float64Array(places.length) };
  let count = 0;
  for (let i = 0; i < faces.length; i++) {
    if (!test(i)) continue;
    for (let k = 0; k < 6; k++) part.places[6 * count + k] = places[6 * i + k];
    part.faces[count++] = faces[i];
  }
  return { faces: part.faces.subarray(0, count), places: part.places.subarray(0, 6 * count) };
}

/** The corners of a map whose edges lead to a face that the patch has and the map lacks. */
export function rimOf({ twins, faceCount }: Patch, { faces }: FlatMap): number[] {
  const members = new Numbering(faceCount);
  for (const face of faces) members.add(face);
  const rim: number[] = [];
  for (let corner = 0; corner < 3 * faces.length; corner++) {
    const twin = twins[3 * faces[faceOf(corner)] + corner % 3];
    if (twin >= 0 && members.find(faceOf(twin)) < 0) rim.push(corner);
  }
  return rim;
}

/**
 * Whether a map's faces are joined round more than one limb or handle, so that no plane can hold them. That is told by
 * their Euler number. The patch's own holes would count too, so a map that meets a border is taken to be plain.
 */
export function isKnotted(patch: Patch, map: FlatMap): boolean {
  const vertices = new Numbering(patch.vertexCount);
  for (let corner = 0; corner < 3 * map.faces.length; corner++) {
    const h = 3 * map.faces[faceOf(corner)] + corner % 3;
    if (patch.twins[h] < 0) return false;
    if (vertices.find(patch.corners[h]) < 0) vertices.add(patch.corners[h]);
  }
  return 2 * vertices.keys.length < map.faces.length + rimOf(patch, map).length;
}

export function edgeLength({ positions, corners }: Patch, h: number): number {
  return span(positions, corners[h], corners[next(h)]);
}

/** A face in its own plane, with its corners at (0, 0), (base, 0) and (x, y). */
export interface Shape {
  base: number;
  x: number;
  y: number;
}

export function trueShape(patch: Patch, face: number): Shape {
  const base = edgeLength(patch, 3 * face);
  const left = edgeLength(patch, 3 * face + 2);
  const x = apexX(base, left, edgeLength(patch, 3 * face + 1));
  return { base, x, y: Math.max(apexY(x, left), 1e-9 * base) };
}

export function longestSide({ lengths }: Patch, face: number): number {
  return Math.max(lengths[3 * face], lengths[3 * face + 1], lengths[3 * face + 2]);
}

/** The derivative of a map in its face number `i`, from the plane of that face's shape, by columns. */
export function derivativeOf({ base, x, y }: Shape, { places }: FlatMap, i: number): [number, number, number, number] {
  const a = (places[6 * i + 2] - places[6 * i]) / base;
  const b = (places[6 * i + 3] - places[6 * i + 1]) / base;
  return [a, b, (places[6 * i + 4] - places[6 * i] - a * x) / y, (places[6 * i + 5] - places[6 * i + 1] - b * x) / y];
}

/** The most by which a map changes any length in a face, as a share of that length. */
export function strainOf(patch: Patch, map: FlatMap, i: number): number {
  const [a, b, c, d] = derivativeOf(trueShape(patch, map.faces[i]), map, i);
  return Math.abs(Math.hypot(a + d, b - c) / 2 - 1) + Math.hypot(a - d, b + c) / 2;
}

/** Spoilt faces that come to less than this share of a map do not show. */
const SLIGHT = 0.003;

/**
 * The places in a map of the faces that are turned over, or drawn out to more than `most` times their length. Both are
 * measured against the longest side, since a sliver is turned over by an error that nobody could see.
 */
export function spoiltIn(patch: Patch, { faces, places }: FlatMap, most: number): Set<number> {
  const spoilt = new Set<number>();
  let whole = 0;
  let damage = 0;
  for (let i = 0; i < faces.length; i++) {
    const ux = places[6 * i + 2] - places[6 * i], uy = places[6 * i + 3] - places[6 * i + 1];
    const vx = places[6 * i + 4] - places[6 * i], vy = places[6 * i + 5] - places[6 * i + 1];
    const side = longestSide(patch, faces[i]);
    const drawn = Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy, (ux - vx) ** 2 + (uy - vy) ** 2));
    whole += Math.abs(ux * vy - uy * vx);
    if (drawn <= most * side && ux * vy - uy * vx > -0.05 * side * side) continue;
    spoilt.add(i);
    damage += side * Math.max(side, drawn);
  }
  return damage < SLIGHT * whole ? new Set() : spoilt;
}

/** A map without its spoilt faces. */
export function soundPart(patch: Patch, map: FlatMap, most: number): FlatMap {
  const spoilt = spoiltIn(patch, map, most);
  return spoilt.size > 0 ? partOf(map, (i) => !spoilt.has(i)) : map;
}

/** The x or y of each vertex of a patch. It is Infinity where the map does not reach. */
export function valuesAtVertices(patch: Patch, { faces, places }: FlatMap, axis: 0 | 1): Float64Array {
  const values = new Float64Array(patch.vertexCount).fill(Infinity);
  for (let corner = 0; corner < 3 * faces.length; corner++) {
    values[patch.corners[3 * faces[faceOf(corner)] + corner % 3]] = places[2 * corner + axis];
  }
  return values;
}
