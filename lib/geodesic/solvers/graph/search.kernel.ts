// The paper's label-correcting search, with no heap. Each round scans the queued nodes that are nearer than the queue's
// mean, which is the paper's large-label-last rule applied to all at once. Which nodes and arcs count cannot be
// foreseen, so they are listed by adding a comparison to a count. A node is named by the address of its label.
import type { Float, Int } from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  asFloats, asInts, bitsOf, countBits, FLOAT, float, FLOATS, INT, INTS, lane, lanes, max, min, shuffle,
} from "../../../wasm/intrinsics.ts";
import { ARC, BLOCK, LABEL, LENGTH, LISTED, NODES, PLACES, QUEUED, ROOM, STARTS } from "./layout.ts";

/** The addresses of the graph's arrays. A node's span lies `toSpan` beyond its label. */
let labels = 0, toSpan = 0, arcs = 0;
let queue = 0, queueEnd = 0;
/** The nodes that were taken from the queue, round after round. Past `takenRoom` the list starts again. */
let taken = 0, takenEnd = 0, takenRoom = 0, overflowed = 0;
/** What reading ahead comes to, which keeps the reads from being optimised away. */
let _touched = 0;
/** The address of a flag for each block of nodes that has been read ahead, and of the end of the labels. */
let fetched = 0, labelsEnd = 0;

/** Takes the addresses of a graph's arrays, and makes all distances infinite. */
// deno-fmt-ignore
export function setUp(
  labelsAt: Int, spansAt: Int, arcsAt: Int, queueAt: Int, takenAt: Int, fetchedAt: Int, nodes: Int,
): void {
  labels = labelsAt, labelsEnd = labelsAt + LABEL * nodes, toSpan = spansAt - labelsAt, arcs = arcsAt;
  queue = queueAt, queueEnd = queueAt, fetched = fetchedAt;
  taken = takenAt, takenEnd = takenAt, takenRoom = takenAt + nodes / 4 * 4, overflowed = 0;
  for (let at = labels; at <= labelsEnd; at += LABEL) FLOAT[at] = Infinity, INT[at + QUEUED] = 0;
  for (let block = 0; block <= nodes / BLOCK; block++) INT[fetched + 4 * block] = 0;
  for (let bits = 0; bits < 16; bits++) {
    let end = PLACES + 16 * bits;
    for (let k = 0; k < 4; k++) {
      INT[end] = ARC * k;
      end += 4 * ((bits >>> k) & 1);
    }
  }
}

/** Empties the list of taken nodes, and returns its end, or 0 if it did not hold them all. */
export function takeLowered(): Int {
  const end = overflowed ? 0 : takenEnd;
  takenEnd = taken, overflowed = 0;
  return end;
}

/** Lowers a node's distance if it can, and returns the new end of the queue. */
const relax = (node: Int, distance: Float, end: Int): Int => {
  const known = INT[node], queued = INT[node + QUEUED], lower = asInts(distance) < known, now = lower ? 4 : queued;
  INT[node] = lower ? asInts(distance) : known;
  INT[node + QUEUED] = now;
  INT[end] = node;
  return end + now - queued;
};

export function offer(vertex: Int, distance = 0): void {
  queueEnd = relax(labels + LABEL * vertex, distance, queueEnd);
}

/** Moves the nodes that are no further than the mean from the queue to a list, and returns that list's end. */
function takeNearest(list: Int): Int {
  const first = queue, last = queueEnd, base = FLOAT[INT[first]];
  let sum = float(0), least = asInts(base), kept = first, end = list;
  for (let at = first; at < last; at += 4) {
    const distance = INT[INT[at]];
    sum += asFloats(distance) - base;
    least = distance < least ? distance : least;
  }
  const threshold = asInts(max(base + sum / float((last - first) / 4), asFloats(least)));
  for (let at = first; at < last; at += 4) {
    const node = INT[at], stays = 4 * +(INT[node] > threshold);
    INT[node + QUEUED] = stays;
    INT[kept] = node, INT[end] = node;
    kept += stays, end += 4 - stays;
  }
  queueEnd = kept;
  return end;
}

/** Whether a node is more than two of its arcs beyond a bound. */
function isBeyond(node: Int, bound = 0): Int {
  let longest = float(0);
  if (FLOAT[node] <= bound) return 0;
  for (let at = INT[node + toSpan]; at < INT[node + toSpan + 4]; at += 2) {
    longest = max(longest, FLOAT[arcs + 4 * at + LENGTH]);
  }
  return +(FLOAT[node] - 2 * longest > bound);
}

/** Lowers the distances along the listed arcs. */
function follow(listed: Int): void {
  const base = labels;
  let end = queueEnd;
  for (let i = 0; i < listed; i += 4) {
    const arc = INT[LISTED + i];
    end = relax(base + LABEL * INT[arc], FLOAT[STARTS + i] + FLOAT[arc + LENGTH], end);
  }
  queueEnd = end;
}

/** Lists the arcs of some nodes that shorten a way, four arcs at a time, and follows them. */
function scan(first: Int, last: Int, bounded: Int, ceiling: Int, limit = 0): void {
  const base = labels, span = toSpan, firstArc = arcs;
  let listed = 0;
  for (let at = first; at < last; at += 4) {
    const node = INT[at], distance = FLOAT[node], end = firstArc + 4 * INT[node + span + 4];
    if (bounded) {
      // Both sides of a conditional are read, and without a ceiling this address is still within the arena.
      if (isBeyond(node, ceiling ? FLOAT[ceiling + (node - base) / 2] : limit)) continue;
    }
    for (let arc = firstArc + 4 * INT[node + span]; arc < end; arc += 4 * ARC) {
      const low = INTS[arc], high = INTS[arc + 16], own = lanes(0, ARC, 2 * ARC, 3 * ARC) < end - arc;
      const to = ((shuffle(low, high, 0, 2, 4, 6) & asInts(own)) << 3) + base;
      const known = lanes(FLOAT[lane(to, 0)], FLOAT[lane(to, 1)], FLOAT[lane(to, 2)], FLOAT[lane(to, 3)]);
      const shorter = bitsOf(own && distance + asFloats(shuffle(low, high, 1, 3, 5, 7)) < known);
      INTS[LISTED + listed] = INTS[PLACES + 16 * shorter] + arc;
      FLOATS[STARTS + listed] = distance;
      listed += 4 * countBits(shorter);
      if (listed >= ROOM) follow(listed), listed = 0;
    }
  }
  follow(listed);
}

/**
 * Reads the arcs of some nodes in a short loop, so that the processor fetches many from memory at a time. When the front
 * first comes to a block of nodes, that is done for the whole block, unless updates have scattered its arcs.
 */
function readAhead(first: Int, last: Int): void {
  const base = labels, span = toSpan, firstArc = arcs;
  let sum = 0;
  for (let at = first; at < last; at += 4) {
    const block = (INT[at] - base) / (LABEL * BLOCK);
    if (INT[fetched + 4 * block]) continue;
    INT[fetched + 4 * block] = 1;
    const node = base + LABEL * BLOCK * block,
      end = node + LABEL * BLOCK < labelsEnd ? node + LABEL * BLOCK : labelsEnd;
    for (let line = node; line < end; line += 64) sum += INT[line] + INT[line + span];
    const from = firstArc + 4 * INT[node + span], to = firstArc + 4 * INT[end + span - 4];
    if (to - from < 32 * ARC * BLOCK) { for (let line = from; line < to; line += 64) sum += INT[line]; }
  }
  for (let at = first; at < last; at += 4) {
    const arc = firstArc + 4 * INT[INT[at] + span];
    sum += INT[arc] + INT[arc + 48] + INT[arc + 92];
  }
  _touched = sum;
}

function searchRound(ceiling: Int, limit = 0): void {
  if (takenEnd > takenRoom) takenEnd = taken, overflowed = 1;
  const first = takenEnd, last = takeNearest(first), bounded = +(ceiling !== 0 || limit < Infinity);
  takenEnd = last;
  for (let at = first; at < last; at += 4 * NODES) {
    const end = at + 4 * NODES < last ? at + 4 * NODES : last;
    readAhead(at, end);
    scan(at, end, bounded, ceiling, limit);
  }
}

/** Empties the queue, but stops near a ceiling, at `distance`, or at the furthest of three nodes. */
export function search(ceiling: Int, a: Int, b: Int, c: Int, distance = 0): void {
  while (queueEnd > queue) searchRound(ceiling, min(distance, max(max(FLOAT[a], FLOAT[b]), FLOAT[c])));
}
