// How well a patch's triangles carry values that are given at its vertices and taken as linear in between.
import { checkInterruptAt } from "../base/interrupt.ts";
import { faceOf, next, previous } from "./data.ts";
import type { Patch } from "./patch.ts";

//      c
//     /|\        Where the line from c to d crosses the edge, the values along the edge and those along that line
//    a-+-b       agree if the function is linear. Otherwise they differ by about as much as it is misrepresented.
//     \|/        Unlike a difference of slopes, this stays small on slivers.
//      d
/** For each face, the largest such difference at any of its edges, in any of some functions. */
export function linearErrors(
  { corners, twins, lengths, faceCount }: Patch,
  functions: readonly Float64Array[],
): Float64Array {
  const errors = new Float64Array(faceCount);
  for (let h = 0; h < twins.length; h++) {
    checkInterruptAt(h);
    const g = twins[h];
    if (g < h) continue;
    const ab = lengths[h];
    const ac = lengths[previous(h)];
    const ad = lengths[next(g)];
    const cx = (ab * ab + ac * ac - lengths[next(h)] ** 2) / (2 * ab), cy = Math.sqrt(Math.max(ac * ac - cx * cx, 0));
    const dx = (ab * ab + ad * ad - lengths[previous(g)] ** 2) / (2 * ab),
      dy = Math.sqrt(Math.max(ad * ad - dx * dx, 0));
    const across = cy / (cy + dy);
    const along = (cx + across * (dx - cx)) / ab;
    // Beyond the edge's ends its values are extrapolated, and their noise with them.
    const trust = 1 / Math.max(1, Math.abs(2 * along - 1));
    for (const values of functions) {
      const a = values[corners[h]],
        b = values[corners[g]],
        c = values[corners[previous(h)]],
        d = values[corners[previous(g)]];
      const error = trust * Math.abs(a + along * (b - a) - c - across * (d - c));
      if (error > errors[faceOf(h)]) errors[faceOf(h)] = error;
      if (error > errors[faceOf(g)]) errors[faceOf(g)] = error;
    }
  }
  return errors;
}
