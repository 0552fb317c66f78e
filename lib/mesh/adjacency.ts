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
function sortByLowerEnd(corners: Int32Array, start: Int32Array, entries: Int32Array): void {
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
}

/** Replaces the higher vertex in each entry by the half-edge of an earlier entry that it pairs with, or by -1. */
function findPartners(entries: Int32Array, start: Int32Array): void {
  // For each higher vertex, the half-edge that last named it and has no partner yet, after its lower end and direction.
  const waiting = new Int32Array(2 * start.length).fill(-1);
  // One loop over all entries has no end that the processor would guess wrong. So each vertex's first is complemented.
  for (let v = 0; v + 2 < start.length; v++) if (start[v] < start[v + 1]) entries[2 * start[v]] ^= -1;
  for (let at = 0, lower = 0; at < entries.length; at += 2) {
    const isFirst = entries[at] >> 31;
    const isDownward = entries[at + 1] >> 31;
    const h = entries[at] ^ isFirst;
    const slot = 2 * (entries[at + 1] ^ isDownward);
    lower += 2 & isFirst;
    const own = lower - isDownward;
    const meets = (0 - +(waiting[slot] === (own ^ 1))) | 0;
    entries[at] = h;
    entries[at + 1] = waiting[slot + 1] | ~meets;
    waiting[slot] = own | meets;
    waiting[slot + 1] = h;
  }
}

/** In a loop of their own, these scattered stores do not hold up the search for partners. */
function enterTwins(entries: Int32Array, twins: Int32Array): void {
  for (let at = 0; at < entries.length; at += 2) {
    const h = entries[at];
    const partner = entries[at + 1];
    const isAlone = partner >> 31;
    twins[partner & ~isAlone | h & isAlone] = h;
    twins[h] = partner;
  }
}

/**
 * The opposite of each half-edge, or -1 where there is none. Half-edges are grouped by their lower vertex with a
 * counting sort, so the work is linear and needs no hash table. Where more than two meet, they pair off in order.
 * `entries` is room to work in, with two numbers for each corner.
 */
export function pairHalfEdges(
  corners: Int32Array,
  vertexCount: number,
  twins: Int32Array = new Int32Array(corners.length),
  entries: Int32Array = new Int32Array(2 * corners.length),
): Int32Array {
  checkInterrupt();
  const start = countByLowerEnd(corners, vertexCount);
  sortByLowerEnd(corners, start, entries);
  findPartners(entries, start);
  enterTwins(entries, twins);
  return twins;
}
