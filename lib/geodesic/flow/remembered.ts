// Solutions are kept with their mesh, so that a flow that is viewed, measured and then cut along is solved once. They
// are found by all that went into them, so forgetting one changes nothing but the time.
import { cached } from "../../base/maps.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Patch } from "../../mesh/patch.ts";

/** How many numbers are kept for a mesh, besides its latest solution. */
const ROOM = 4e6;

const kept = new WeakMap<Mesh, { solutions: Map<string, Float64Array>; size: number }>();

/** A hash of 64 bits. */
function digest(arrays: readonly (Int32Array | Float64Array)[]): string {
  let low = 1;
  let high = 2;
  for (const array of arrays) {
    const words = new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
    for (let i = 0; i < words.length; i++) {
      low = Math.imul(low ^ words[i], 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + words[i], 0x85ebca6b);
      high ^= high >>> 13;
    }
  }
  return `${low} ${high}`;
}

/** What `solve` gives for the problem of this `name` and these `data` on a patch. It must not be written to. */
export function remembered(
  patch: Patch,
  name: string,
  data: readonly Float64Array[],
  solve: () => Float64Array,
): Float64Array {
  const memory = cached(kept, patch.mesh, () => ({ solutions: new Map(), size: 0 }));
  const leaving = patch.leaving.subarray(0, patch.vertexCount);
  const key = `${name} ${digest([patch.positions, patch.corners, patch.twins, leaving, ...data])}`;
  const known = memory.solutions.get(key);
  if (known) return known;
  const solution = solve();
  for (const [oldest, { length }] of memory.solutions) {
    if (memory.size <= ROOM) break;
    memory.solutions.delete(oldest);
    memory.size -= length;
  }
  memory.solutions.set(key, solution);
  memory.size += solution.length;
  return solution;
}
