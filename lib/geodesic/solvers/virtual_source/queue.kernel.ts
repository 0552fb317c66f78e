// A queue that orders windows by distance almost as well as a heap, for one store an entry: a ring of buckets, each a
// step further than the one before (delta stepping). A window that is too far for the last waits there.
import type { Float, Floats, Int, Ints } from "../../../wasm/intrinsics.ts";
import { asInts, float, INT, max, min } from "../../../wasm/intrinsics.ts";
import { CHUNK, HEADS, RING, STEP, TAILS, WINDOW } from "./layout.ts";
import { allocate } from "./pages.kernel.ts";

/** The nearest bucket. It holds the distances below `level` + `step`. Buckets are named by four times their number. */
export let current = 0, level = float(0), step = float(0);
let perStep = float(0), start = float(0);
/** A chain of the chunks that are free. */
let freeChunks = 0;

/** The slot of a chunk that leads to the next. */
export const LINK = CHUNK - WINDOW;

function newChunk(): Int {
  let chunk = freeChunks;
  if (chunk === 0) chunk = allocate(CHUNK);
  else freeChunks = INT[chunk + LINK];
  return chunk;
}

export const freeChunk = (chunk: Int): void => {
  INT[chunk + LINK] = freeChunks;
  freeChunks = chunk;
};

/** Gives a bucket a new, empty chain. */
export const renew = (bucket: Int): void => {
  const chunk = newChunk();
  INT[HEADS + bucket] = chunk;
  INT[TAILS + bucket] = chunk;
};

export function setUpQueue(): void {
  freeChunks = 0;
  for (let bucket = 0; bucket < 4 * RING; bucket += 4) renew(bucket);
}

export const setStep = (width: Float): void => {
  step = width;
  perStep = 1 / width;
};

/** Begins a solve. The queue is empty. */
export function startQueue(nearest = 0, width = 0): void {
  current = 0, level = nearest, start = nearest;
  setStep(width);
}

/** The bucket for a distance. Adding 2²³ rounds a float, and leaves the whole number in its last bits. */
export const bucketFor = (distance: Floats): Ints => {
  const steps = min(max((distance - level) * perStep - 0.5, 0), RING - 1);
  return ((asInts(steps + 8388608) << 2) + current) & (4 * RING - 4);
};

/** Adds a slot to a bucket, and returns its address. */
export const enqueue = (bucket: Int): Int => {
  const slot = INT[TAILS + bucket];
  let tail = slot + WINDOW;
  if ((tail & (CHUNK - 1)) === LINK) {
    const chunk = newChunk();
    INT[tail] = chunk;
    tail = chunk;
  }
  INT[TAILS + bucket] = tail;
  return slot;
};

export const holdsAny = (bucket: Int): boolean => INT[HEADS + bucket] !== INT[TAILS + bucket];

/** Makes the next bucket the nearest. */
export const turn = (): void => {
  current = (current + 4) & (4 * RING - 4);
  level += step;
};

/** Whether the front has gone less than so many edges. */
export function isWithin(edges: Int): Int {
  return +(STEP * (level - start) < float(edges) * step);
}
