// A queue that orders windows by distance almost as well as a heap, for one store an entry: a ring of buckets, each a
// step further than the one before (delta stepping). A window that is too far for the last waits there.
import { all, greater, lesser } from "../../../wasm/lanes.kernel";
import { CHUNK, HEADS, RING, STEP, TAILS, WINDOW } from "./layout";
import { allocate } from "./pages.kernel";

/** The nearest bucket. Buckets are named by four times their number. */
export let current: u32;
/** The nearest bucket holds the distances below `level` + `step`. */
export let level: f32, step: f32;
let perStep: f32, start: f32;
/** A chain of the chunks that are free. */
let freeChunks: u32;

/** The slot of a chunk that leads to the next. */
export const LINK: u32 = CHUNK - WINDOW;

function newChunk(): u32 {
  const chunk = freeChunks;
  if (chunk === 0) return allocate(CHUNK);
  freeChunks = load<u32>(chunk, LINK);
  return chunk;
}

export function freeChunk(chunk: u32): void {
  store<u32>(chunk, freeChunks, LINK);
  freeChunks = chunk;
}

/** Gives a bucket a new, empty chain. */
export function renew(bucket: u32): void {
  const chunk = newChunk();
  store<u32>(bucket, chunk, HEADS);
  store<u32>(bucket, chunk, TAILS);
}

export function setUpQueue(): void {
  freeChunks = 0;
  for (let bucket: u32 = 0; bucket < 4 * RING; bucket += 4) renew(bucket);
}

export function setStep(width: f32): void {
  step = width;
  perStep = 1 / width;
}

/** Begins a solve. The queue is empty. */
export function startQueue(nearest: f32, width: f32): void {
  current = 0;
  level = start = nearest;
  setStep(width);
}

/** The buckets for four distances. Adding 2²³ rounds a float, and leaves the whole number in its last bits. */
@inline export function bucketsFor(distances: v128): v128 {
  const steps = lesser(greater((distances - all(level)) * all(perStep) - all(0.5), all(0)), all(f32(RING - 1)));
  return i32x4.add(i32x4.shl(steps + all(8388608), 2), i32x4.splat(current)) & i32x4.splat(4 * RING - 4);
}

@inline export function bucketFor(distance: f32): u32 {
  return i32x4.extract_lane(bucketsFor(all(distance)), 0);
}

/** Adds a slot to a bucket, and returns its address. */
@inline export function enqueue(bucket: u32): u32 {
  const slot = load<u32>(bucket, TAILS);
  let tail = slot + WINDOW;
  if ((tail & (CHUNK - 1)) === LINK) {
    const chunk = newChunk();
    store<u32>(tail, chunk);
    tail = chunk;
  }
  store<u32>(bucket, tail, TAILS);
  return slot;
}

export function holdsAny(bucket: u32): bool {
  return load<u32>(bucket, HEADS) !== load<u32>(bucket, TAILS);
}

/** Makes the next bucket the nearest. */
export function turn(): void {
  current = (current + 4) & (4 * RING - 4);
  level += step;
}

/** Whether the front has gone less than so many edges. */
export function isWithin(edges: f32): bool {
  return STEP * (level - start) < edges * step;
}
