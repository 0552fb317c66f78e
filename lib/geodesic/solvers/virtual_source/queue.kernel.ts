// A queue that orders windows by distance almost as well as a heap, for one store an entry: a ring of buckets, each a
// step further than the one before (delta stepping). A window that is too far for the last waits there.
import { all, greater, lesser } from "../../../wasm/lanes.kernel";
import { CHUNK, HEADS, RING, STEP, TAILS, WINDOW } from "./layout";
import { allocate } from "./pages.kernel";

/** The nearest bucket. Buckets are named by four times their number. */
export let current: u32;
/** The nearest bucket holds the distances below `level` + `step`. */
export let level: f32, step: f32;
let start: f32;
/** In all lanes: the middle of the nearest bucket, one over the step, and the first and last bucket's number plus 2²³. */
let middle: v128, perStep: v128, nearest: v128, furthest: v128;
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

function aim(): void {
  middle = all(level + 0.5 * step);
  perStep = all(1 / step);
  nearest = all(8388608 + f32(RING + current / 4));
  furthest = nearest + all(f32(RING - 1));
}

export function setStep(width: f32): void {
  step = width;
  aim();
}

/** Begins a solve. The queue is empty. */
export function startQueue(least: f32, width: f32): void {
  current = 0;
  level = start = least;
  setStep(width);
}

/** The numbers of the buckets for four distances. Adding 2²³ rounds a float, and leaves the whole number in its last bits. */
@inline export function bucketsFor(distances: v128): v128 {
  return lesser(furthest, greater(nearest, (distances - middle) * perStep + nearest)) & i32x4.splat(RING - 1);
}

@inline export function bucketFor(distance: f32): u32 {
  return 4 * i32x4.extract_lane(bucketsFor(all(distance)), 0);
}

/** Whether the end of a bucket is that of its last chunk. */
@inline export function isFull(tail: u32): bool {
  return (~tail & LINK) === 0;
}

/** The free slot at the end of a bucket. */
@inline export function endOf(bucket: u32): u32 {
  const tail = load<u32>(bucket, TAILS);
  if (!isFull(tail)) return tail;
  const chunk = newChunk();
  store<u32>(tail, chunk);
  store<u32>(bucket, chunk, TAILS);
  return chunk;
}

/** Adds a slot to a bucket, and returns its address. */
@inline export function enqueue(bucket: u32): u32 {
  const slot = endOf(bucket);
  store<u32>(bucket, slot + WINDOW, TAILS);
  return slot;
}

export function holdsAny(bucket: u32): bool {
  return load<u32>(bucket, HEADS) !== load<u32>(bucket, TAILS);
}

/** Makes the next bucket the nearest. */
export function turn(): void {
  current = (current + 4) & (4 * RING - 4);
  level += step;
  aim();
}

/** Whether the front has gone less than so many edges. */
export function isWithin(edges: f32): bool {
  return STEP * (level - start) < edges * step;
}
