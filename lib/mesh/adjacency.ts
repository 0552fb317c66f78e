import { checkInterrupt } from "../base/interrupt.ts";
import { lesser } from "../base/lists.ts";

/** For each vertex, where the half-edges of which it is the lower end begin among all. It is one place too high. */
function countByLowerEnd(corners: Int32Array, vertexCount: number): Int32Array {
  const start = new Int32Array(vertexCount + 2);
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    start[lesser(a, b) + 2]++;
    start[lesser(b, c) + 2]++;
    start[lesser(c, a) + 2]++;
  }
  for (let v = 2; v < start.length; v++) start[v] += start[v - 1];
  return start;
}

/** Each entry is a half-edge and its higher vertex, complemented where the half-edge runs downward. */
function sortByLowerEnd(corners: Int32Array, start: Int32Array): Int32Array {
  const entries = new Int32Array(2 * corners.length);
  const enter = (h: number, a: number, b: number): void => {
    const low = lesser(a, b);
    const at = 2 * start[low + 1]++;
    entries[at] = h;
    entries[at + 1] = (a ^ b ^ low) ^ ((b - a - 1) >> 31);
  };
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    enter(h, a, b);
    enter(h + 1, b, c);
    enter(h + 2, c, a);
  }
  return entries;
}

function pairEntries(entries: Int32Array, start: Int32Array, twins: Int32Array): void {
  // waiting[w] is the entry that last named higher vertex w and has no partner yet.
  const waiting = new Int32Array(start.length - 2).fill(-1);
  for (let v = 0; v < waiting.length; v++) {
    const from = start[v];
    const to = start[v + 1];
    for (let i = from; i < to; i++) {
      const code = entries[2 * i + 1];
      const w = code ^ (code >> 31);
      // All bits are set if this entry has a partner. Else it stands in for one, and is given no twin.
      const isNear = (from - 1 - waiting[w]) >> 31;
      const j = i + ((waiting[w] - i) & isNear);
      const meets = (0 - +(entries[2 * j + 1] === ~code)) | 0;
      twins[entries[2 * j]] = entries[2 * i] | ~meets;
      twins[entries[2 * i]] = entries[2 * j] | ~meets;
      waiting[w] = i | meets;
    }
  }
}

/**
 * The opposite of each half-edge, or -1 where there is none. Half-edges are grouped by their lower vertex with a
 * counting sort, so the work is linear and needs no hash table. Where more than two meet, they pair off in order.
 */
export function pairHalfEdges(corners: Int32Array, vertexCount: number, twins?: Int32Array): Int32Array {
  checkInterrupt();
  twins ??= new Int32Array(corners.length);
  const start = countByLowerEnd(corners, vertexCount);
  pairEntries(sortByLowerEnd(corners, start), start, twins);
  return twins;
}
