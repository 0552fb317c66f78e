// Smooth colour in a form that compresses well. The corners at a vertex mostly agree, and neighbours nearly do, so each
// corner is stored less the last one at its vertex, or if it is the first there, less the corner before it.
import { CHANNELS } from "../../mesh/data.ts";

/** Calls `visit` with the place of each channel, and that of the earlier one that foretells it, or -1. */
function foretell(corners: Int32Array, vertexCount: number, visit: (at: number, earlier: number) => void): void {
  const last = new Int32Array(vertexCount).fill(-1);
  for (let h = 0; h < corners.length; h++) {
    const earlier = last[corners[h]] >= 0 ? last[corners[h]] : h - 1;
    last[corners[h]] = h;
    for (let k = 0; k < CHANNELS; k++) visit(CHANNELS * h + k, h === 0 ? -1 : CHANNELS * earlier + k);
  }
}

/** Differences modulo 2¹⁶. */
export function paintSteps(paints: Uint16Array, corners: Int32Array, vertexCount: number): Uint16Array {
  const steps = new Uint16Array(paints.length);
  foretell(corners, vertexCount, (at, earlier) => steps[at] = paints[at] - (earlier < 0 ? 0 : paints[earlier]));
  return steps;
}

/** Undoes `paintSteps`, into `paints`. */
export function paintSums(steps: Uint16Array, corners: Int32Array, vertexCount: number, paints: Uint16Array): void {
  foretell(corners, vertexCount, (at, earlier) => paints[at] = steps[at] + (earlier < 0 ? 0 : paints[earlier]));
}
