// Smooth colour is a material at each corner of a face, and is linear in between. So it can jump across any edge, and
// splits keep it exactly. The mesh has room for it only once something has been painted so.
import type { Vec3 } from "../base/vector.ts";
import { CHANNELS, FACE_CHANNELS, next, previous } from "./data.ts";
import type { Mesh } from "./mesh.ts";

/** A channel from 0 to 1 is stored from 1 to 65535. A face that has no paint has zeros. */
export const packChannel = (value: number): number => 1 + Math.round(65534 * Math.min(Math.max(value, 0), 1));
export const unpackChannel = (stored: number): number => (stored - 1) / 65534;

export function isPainted({ paints }: Mesh, face: number): boolean {
  return paints !== null && paints[FACE_CHANNELS * face] !== 0;
}

/** The stored channels of a face, to be written to. */
export function paintOf(mesh: Mesh, face: number): Uint16Array {
  mesh.paints ??= new Uint16Array(CHANNELS * mesh.links.length);
  mesh.change?.saveFace(mesh, face);
  return mesh.paints.subarray(FACE_CHANNELS * face, FACE_CHANNELS * (face + 1));
}

export function copyCorner(paints: Uint16Array, from: number, to: number): void {
  for (let k = 0; k < CHANNELS; k++) paints[CHANNELS * to + k] = paints[CHANNELS * from + k];
}

/**
 * Paints the face from `added` on, which has been cut off the face of `h`, and the new corners of both. Those are at
 * fraction `t` of the old edge, counted from its far end if `backward`, so that its two sides round alike.
 */
export function paintSplitSide(paints: Uint16Array, h: number, added: number, t: number, backward: boolean): void {
  const after = next(h);
  copyCorner(paints, after, added + 1);
  copyCorner(paints, previous(h), added + 2);
  const from = CHANNELS * (backward ? after : h);
  const to = CHANNELS * (backward ? h : after);
  for (let k = 0; k < CHANNELS; k++) {
    paints[CHANNELS * added + k] = Math.round(paints[from + k] + t * (paints[to + k] - paints[from + k]));
  }
  copyCorner(paints, added, after);
}

/** Paints the three faces, from `h`, `second` and `third` on, that a point inside the first has made of it. */
export function paintSplitFace(paints: Uint16Array, h: number, second: number, third: number, weights: Vec3): void {
  copyCorner(paints, h + 1, second);
  copyCorner(paints, h + 2, second + 1);
  copyCorner(paints, h + 2, third);
  copyCorner(paints, h, third + 1);
  for (let at = CHANNELS * h, k = 0; k < CHANNELS; at++, k++) {
    const a = paints[at], b = paints[at + CHANNELS], c = paints[at + 2 * CHANNELS];
    paints[at + 2 * CHANNELS] = Math.round(a + weights[1] * (b - a) + weights[2] * (c - a));
  }
  copyCorner(paints, h + 2, second + 2);
  copyCorner(paints, h + 2, third + 2);
}

/** Writes at `at` the paint between three corners of a face with `channels`, at weights `u` and `v` of the last two. */
export function paintBetween(
  paints: Uint16Array,
  at: number,
  channels: Uint16Array,
  corners: Vec3,
  u: number,
  v: number,
): void {
  for (let k = 0; k < CHANNELS; k++) {
    const a = channels[CHANNELS * corners[0] + k], b = channels[CHANNELS * corners[1] + k];
    paints[at + k] = Math.round(a + u * (b - a) + v * (channels[CHANNELS * corners[2] + k] - a));
  }
}

/** Whether the paint differs between the two sides of an edge, whose halves are `h` and `g`. */
export function jumpsAcross(paints: Uint16Array, h: number, g: number): boolean {
  for (let k = 0; k < CHANNELS; k++) {
    if (paints[CHANNELS * h + k] !== paints[CHANNELS * next(g) + k]) return true;
    if (paints[CHANNELS * g + k] !== paints[CHANNELS * next(h) + k]) return true;
  }
  return false;
}
