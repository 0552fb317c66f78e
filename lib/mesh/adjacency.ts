import { checkInterrupt } from "../base/interrupt.ts";

/**
 * The opposite of each half-edge, or -1 where there is none. Half-edges are grouped by their lower vertex with a
 * counting sort, so the work is linear and needs no hash table. Where more than two meet, they pair off in order.
 */
export function pairHalfEdges(corners: Int32Array, vertexCount: number, twins?: Int32Array): Int32Array {
  checkInterrupt();
  const count = corners.length;
  twins ??= new Int32Array(count);
  twins.fill(-1, 0, count);
  const start = new Int32Array(vertexCount + 2);
  for (let h = 0; h < count; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    start[Math.min(a, b) + 2]++;
    start[Math.min(b, c) + 2]++;
    start[Math.min(c, a) + 2]++;
  }
  for (let v = 2; v < start.length; v++) start[v] += start[v - 1];

  // Each entry is a half-edge and its higher vertex, complemented where the half-edge runs downward.
  const entries = new Int32Array(2 * count);
  for (let first = 0; first < count; first += 3) {
    for (let k = 0; k < 3; k++) {
      const a = corners[first + k], b = corners[k === 2 ? first : first + k + 1];
      const at = 2 * start[Math.min(a, b) + 1]++;
      entries[at] = first + k;
      entries[at + 1] = a < b ? b : ~a;
    }
  }

  // waiting[w] is the entry that last named higher vertex w and has no partner yet.
  const waiting = new Int32Array(vertexCount).fill(-1);
  for (let v = 0; v < vertexCount; v++) {
    const from = start[v], to = start[v + 1];
    for (let i = from; i < to; i++) {
      const code = entries[2 * i + 1], w = code < 0 ? ~code : code, j = waiting[w];
      if (j >= from && entries[2 * j + 1] === ~code) {
        twins[entries[2 * i]] = entries[2 * j];
        twins[entries[2 * j]] = entries[2 * i];
        waiting[w] = -1;
      } else waiting[w] = i;
    }
  }
  return twins;
}
