// What the exact solver knows of a patch, in double precision.
import { next, previous } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { checkMemory, oncePerPatch, preciseLengths } from "../prepare.ts";
import { apexX, apexY } from "../../unfold.ts";

export interface ExactSurface {
  /** For half-edge h, from 3h: its length, and the x and y of the third corner in its frame. */
  frames: Float64Array;
  /** 1 for a vertex at which a shortest path can turn: a saddle, or a reflex corner of the boundary. */
  pivots: Uint8Array;
  /** The length to which tolerances are relative. */
  size: number;
}

/** An excess of angle below this is rounding. The shadow that it would cast is too thin to hide a vertex. */
const FLAT = 1e-11;

/** Bytes for each triangle. The wavefront holds about as many windows, in two queues with room to grow. */
export const EXACT_BYTES = 500;

/** The angle of a face at the start of half-edge `h`. */
export function angleAt(frames: Float64Array, h: number): number {
  return Math.atan2(frames[3 * h + 2], frames[3 * h + 1]);
}

export const exactSurface: (patch: Patch) => ExactSurface = oncePerPatch((patch) => {
  checkMemory("exact", patch, EXACT_BYTES * patch.faceCount);
  const { corners, vertexCount } = patch, lengths = preciseLengths(patch);
  const frames = new Float64Array(3 * lengths.length), angles = new Float64Array(vertexCount);
  for (let h = 0; h < lengths.length; h++) {
    const side = lengths[previous(h)], x = Math.max(-side, Math.min(apexX(lengths[h], side, lengths[next(h)]), side));
    // A face with no height would have no inside for a ray to cross.
    frames[3 * h] = lengths[h];
    frames[3 * h + 1] = x;
    frames[3 * h + 2] = Math.max(apexY(x, side), 1e-9 * side);
    angles[corners[h]] += angleAt(frames, h);
  }
  for (const h of patch.border) angles[corners[h]] += Math.PI;
  const pivots = new Uint8Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) pivots[v] = +(angles[v] > 2 * Math.PI + FLAT);
  return { frames, pivots, size: patch.mesh.diagonal };
});
