// The course of virtual-source propagation. Whether a window wins cannot be foreseen, and a branch that the processor
// guesses wrong costs as much as the geometry. So windows go through short loops in batches, and a loop chooses those for
// the next in a list or a set of bits. Distances are compared by their bits, which are in the same order.
import {
  ALONE, AT_MIDDLE, CHUNK, CORNER, DISTANCE, EDGE, ENTERED, HEADS, LENGTH, LONGEST, PARTIAL, RING, STEP, TAILS,
} from "./layout";
import { aloneEnd, postponed, takeLive } from "./live.kernel";
import { crossLong, longFrom, makePartial, open, widen } from "./long_edges.kernel";
import { lower, lowerApexes } from "./lowered.kernel";
import { addressOf, dropPassed, next, recordOf } from "./pages.kernel";
import { current, enqueue, freeChunk, holdsAny, level, LINK, renew, setStep, step, turn } from "./queue.kernel";
import { crossShort, meanLength, nearer, winsAC, winsCB } from "./short_edges.kernel";
import { openWinners } from "./winners.kernel";

export { setUpPlaces } from "./live.kernel";
export { setLeastDistance } from "./long_edges.kernel";
export { setUpList, takeLowered } from "./lowered.kernel";
export { dropPages, setMemoryEnd, setUpPages } from "./pages.kernel";
export { isWithin, setUpQueue, startQueue } from "./queue.kernel";
export { setShape } from "./window.kernel";

/** Windows are wanted up to `limit`, or if `ceiling` is not 0, up to the values that lie so far beyond the distances. */
let limit: f32, ceiling: u32;
/** How many windows of the nearest bucket were entered, and the sum of their edges' lengths. */
let entered: f32, enteredLength: f32;

/** Whether a window on half-edge `h` is within the limit, or near the ceiling. */
@inline function isWanted(window: u32, h: u32): bool {
  const length = load<f32>(h, LENGTH);
  let bound = limit;
  if (ceiling) {
    const atA = load<u32>(load<u32>(h, CORNER) + ceiling), atB = load<u32>(load<u32>(next(h), CORNER) + ceiling);
    bound = reinterpret<f32>(max(atA, atB)) + 0.5 * length;
  }
  return load<f32>(window, DISTANCE) - length <= bound;
}

function keepWanted(end: u32): u32 {
  let kept: u32 = 0;
  for (let i: u32 = 0; i < end; i += 4) {
    const window = load<u32>(i, ENTERED);
    store<u32>(kept, window, ENTERED);
    kept += 4 * u32(isWanted(window, load<u32>(window, EDGE)));
  }
  return kept;
}

/** Enters the windows of `ALONE` whose faces have a long edge. The others are widened, and added to `ENTERED`. */
function enterAlone(end: u32): u32 {
  const long = longFrom(level);
  for (let i: u32 = 0; i < aloneEnd; i += 4) {
    const window = load<u32>(i, ALONE);
    const h = load<u32>(window, EDGE) & ~PARTIAL;
    if (!isWanted(window, h)) continue;
    const isLong = load<f32>(recordOf(h), LONGEST) > long;
    if (h === load<u32>(window, EDGE)) makePartial(window, h);
    else if (!widen(window, h, !isLong)) continue;
    if (isLong) {
      crossLong(window, h);
      entered += 1;
      enteredLength += load<f32>(h, LENGTH);
    } else {
      store<f32>(window, load<f32>(window, AT_MIDDLE), DISTANCE);
      v128.store(window, i32x4(h, 0, 0, 0), EDGE);
      store<u32>(end, window, ENTERED);
      end += 4;
    }
  }
  return end;
}

/** Enters the windows of `ENTERED`. The last is repeated, so that the list can be read four at a time. */
function enterTogether(end: u32): void {
  v128.store(end, v128.load32_splat(end - 4, ENTERED), ENTERED);
  crossShort(end);
  entered += f32(end / 4);
  enteredLength += f32(end / 4) * meanLength;
  const own = (u64(1) << (end / 4)) - 1;
  lowerApexes(nearer & own);
  openWinners(winsAC & own, false);
  openWinners(winsCB & own, true);
}

/** Enters the windows of the nearest bucket, and fits the width of buckets to their edges. */
function emptyBucket(): void {
  const tail = load<u32>(current, TAILS);
  let chunk = load<u32>(current, HEADS);
  renew(current);
  const postponedBefore = postponed;
  entered = enteredLength = 0;
  while (chunk !== 0) {
    const isLast = tail - chunk < CHUNK;
    const following = isLast ? 0 : load<u32>(chunk, LINK);
    let end = takeLive(chunk, isLast ? tail : chunk + LINK);
    if (ceiling !== 0 || limit < level + 2 * step) end = keepWanted(end);
    if (aloneEnd > 0) end = enterAlone(end);
    if (end > 0) enterTogether(end);
    freeChunk(chunk);
    chunk = following;
  }
  if (entered > 0) setStep(step + (STEP * enteredLength - step * entered) / (entered + 16));
  else if (postponed !== postponedBefore) setStep(1.5 * step);
}

/** Lowers the distance at the start of the half-edge with some number. */
export function offerVertex(h: u32, distance: f32): void {
  lower(load<u32>(addressOf(h), CORNER), distance);
}

/** Opens a window from a source into the face beyond the half-edge with some number. */
export function offerWindow(h: u32, ux: f32, uy: f32, k: f32, middle: f32, from: f32, to: f32): void {
  open(addressOf(h), ux, uy, k, middle, from, to);
}

/** Makes a half-edge on the boundary a source: its straight front enters its own face, and has the key of a wall. */
export function offerWall(number: u32): void {
  const h = addressOf(number);
  lower(load<u32>(h, CORNER), 0);
  const slot = enqueue(current);
  v128.store(slot, f32x4(0, 1, 0, 0));
  v128.store(slot, i32x4(h, 0, 0, 0), EDGE);
}

/**
 * Empties the queue, but stops near a ceiling, at `distance` or at the furthest of the distances at three addresses.
 * With `passing`, pages that the front has left behind are given up.
 */
export function propagate(passing: bool, toCeiling: u32, a: u32, b: u32, c: u32, distance: f32): void {
  ceiling = toCeiling;
  for (let empty: u32 = 0; empty < RING; empty++) {
    while (holdsAny(current)) {
      limit = min(distance, max(max(load<f32>(a), load<f32>(b)), load<f32>(c)));
      emptyBucket();
      empty = 0;
    }
    turn();
    if (passing && current === 0) dropPassed(level - 1.5 / STEP * step);
  }
}
