// The course of virtual-source propagation. Whether a window wins cannot be foreseen, and a branch that the processor
// guesses wrong costs as much as the geometry. So windows go through short loops in batches, and a loop lists those for
// the next by adding a comparison to a count. Distances are compared by their bits, which are in the same order.
import type { Int } from "../../../wasm/intrinsics.ts";
import { asFloats, asInts, FLOAT, float, FLOATS, INT, INTS, lanes, max, min } from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  APEXES, AT_APEX, BATCH, BUCKETS, CHUNK, CORNER, DISTANCE, EDGE, EDGES, ENTERED, HEADS, KEY, KEYS, LENGTH, POINTS,
  RIGHT, RING, SOURCES, SPANS, STEP, TAILS, TWIN, TWINS, WINDOW, WINNERS,
} from "./layout.ts";
import { crossPoints, crossSegments, meanLength } from "./crossing.kernel.ts";
import { addressOf, dropPassed } from "./pages.kernel.ts";
// deno-fmt-ignore
import {
  bucketFor, current, enqueue, freeChunk, holdsAny, level, LINK, renew, setStep, step, turn,
} from "./queue.kernel.ts";

/** The addresses of the distances that were lowered. When the list is full it starts again. */
let lowered = 0, loweredEnd = 0, loweredRoom = 0, overflowed = 0;
/** Whether any window of the nearest bucket was not yet due. */
let early = 0;

export function setUpList(first: Int, end: Int): void {
  lowered = first;
  loweredEnd = first;
  loweredRoom = end - 4 * BATCH;
  overflowed = 0;
}

/** Empties the list of lowered distances, and returns its end, or 0 if it did not hold them all. */
export function takeLowered(): Int {
  const end = overflowed ? 0 : loweredEnd;
  loweredEnd = lowered;
  overflowed = 0;
  return end;
}

/** Repeats the last entry of a list, so that it can be read four at a time. */
const pad = (list: Int, end: Int): void => {
  INTS[list + end] = INT[list - 4 + end];
};

/** Lists the windows in a stretch of the queue that no later one has beaten, and puts back those that are early. */
function takeLive(first: Int, last: Int): Int {
  const due = asInts(level + 2 * step);
  let end = 0;
  for (let at = first; at < last; at += WINDOW) {
    const key = INT[at + DISTANCE], h = INT[at + EDGE], live = key === INT[h + KEY];
    if (key > due) {
      early = 1;
      if (live) {
        const slot = enqueue(bucketFor(asFloats(key)));
        INTS[slot] = INTS[at];
        INTS[slot + EDGE] = INTS[at + EDGE];
      }
      continue;
    }
    INT[ENTERED + end] = h;
    INT[SOURCES + end] = at;
    end += 4 * +live;
  }
  return end;
}

/** Keeps the listed windows that are within a limit, or near a ceiling that lies so far beyond the distances. */
function dropBeyond(end: Int, ceiling: Int, limit = 0): Int {
  let kept = 0;
  for (let i = 0; i < end; i += 4) {
    const h = INT[ENTERED + i], length = FLOAT[h + LENGTH];
    let bound = limit;
    if (ceiling) {
      const atA = INT[INT[h + CORNER] + ceiling], atB = INT[INT[h + (CORNER + 4)] + ceiling];
      bound = asFloats(atA > atB ? atA : atB) + 0.5 * length;
    }
    INT[ENTERED + kept] = h;
    INT[SOURCES + kept] = INT[SOURCES + i];
    kept += 4 * +(FLOAT[h + KEY] - length <= bound);
  }
  return kept;
}

function lowerApexes(end: Int): void {
  let list = loweredEnd;
  for (let i = 0; i < end; i += 4) {
    const apex = INT[APEXES + i], found = INT[AT_APEX + i], known = INT[apex];
    INT[apex] = found < known ? found : known;
    INT[list] = apex;
    list += 4 * +(found < known);
  }
  loweredEnd = list;
  if (list > loweredRoom) loweredEnd = lowered, overflowed = 1;
}

function listWinners(end: Int): Int {
  let winners = 0;
  for (let i = 0; i < end; i += 4) {
    INT[WINNERS + winners] = i;
    winners += 4 * +(INT[KEYS + i] < INT[INT[EDGES + i] + KEY]);
    INT[WINNERS + winners] = i + RIGHT;
    winners += 4 * +(INT[KEYS + RIGHT + i] < INT[INT[EDGES + RIGHT + i] + KEY]);
  }
  return winners;
}

/** Queues the listed new windows, into the faces beyond their edges. */
function openWinners(winners: Int, segments: Int): void {
  // In a loop of its own, this chain of loads does not wait for the stores below.
  for (let at = 0; at < winners; at += 4) INT[TWINS + at] = addressOf(INT[INT[EDGES + INT[WINNERS + at]] + TWIN]);
  for (let at = 0; at < winners; at += 4) {
    const i = INT[WINNERS + at], h = INT[EDGES + i], key = INT[KEYS + i];
    // A window of the same batch may have got there first.
    if (key >= INT[h + KEY]) continue;
    const twin = INT[TWINS + at], slot = enqueue(INT[BUCKETS + i]);
    INT[h + KEY] = key;
    INT[twin + KEY] = key;
    INTS[slot] = INTS[POINTS + 4 * i];
    if (segments) INTS[slot + EDGE] = INTS[SPANS + 4 * i];
    INT[slot + EDGE] = twin;
  }
}

/** Gives the first vertex of half-edge `h` a distance, and opens a window from a source into the face beyond `h`. */
export function offer(h: Int, atStart = 0, distance = 0, sx = 0, sy = 0, travelled = 0, ux = 0, uy = 0): void {
  const edge = addressOf(h);
  INT[APEXES] = INT[edge + CORNER];
  FLOAT[AT_APEX] = atStart;
  lowerApexes(4);
  if (INT[edge + KEY] === 0) return;
  INT[WINNERS] = 0;
  INT[EDGES] = edge;
  FLOAT[KEYS] = distance;
  INT[BUCKETS] = bucketFor(distance);
  FLOATS[POINTS] = lanes(sx, sy, travelled, distance);
  FLOATS[SPANS] = lanes(ux, ux, ux, uy);
  openWinners(4, 1);
}

/** Enters the windows of the nearest bucket, and fits the width of buckets to their edges. */
function emptyBucket(segments: Int, ceiling: Int, limit = 0): void {
  const tail = INT[TAILS + current];
  let chunk = INT[HEADS + current], entered = float(0), length = float(0);
  renew(current);
  early = 0;
  while (chunk !== 0) {
    const isLast = tail - chunk < CHUNK, following = isLast ? 0 : INT[chunk + LINK];
    let end = takeLive(chunk, isLast ? tail : chunk + LINK);
    if (ceiling !== 0 || limit < level + 2 * step) end = dropBeyond(end, ceiling, limit);
    if (end > 0) {
      pad(ENTERED, end);
      pad(SOURCES, end);
      if (segments) crossSegments(end);
      else crossPoints(end);
      entered += float(end / 4);
      length += float(end / 4) * meanLength;
      lowerApexes(end);
      openWinners(listWinners(end), segments);
    }
    freeChunk(chunk);
    chunk = following;
  }
  if (entered > 0) setStep(step + (STEP * length - step * entered) / (entered + 16));
  else if (early) setStep(1.5 * step);
}

/**
 * Empties the queue, but stops at `distance` or at the furthest of the distances at three addresses. With `passing`,
 * pages that the front has left behind are given up.
 */
export function propagate(segments: Int, passing: Int, ceiling: Int, a: Int, b: Int, c: Int, distance = 0): void {
  for (let empty = 0; empty < RING; empty++) {
    while (holdsAny(current)) {
      emptyBucket(segments, ceiling, min(distance, max(max(FLOAT[a], FLOAT[b]), FLOAT[c])));
      empty = 0;
    }
    turn();
    if (passing && current === 0) dropPassed(max(level - 2 / STEP * step, 0));
  }
}
