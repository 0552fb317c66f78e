// Sorting the windows of a bucket: most are entered four at a time, a few alone, and those that were beaten not at all.
import { all, column, gather } from "../../../wasm/lanes.kernel";
import { bitsOf } from "../../../wasm/quads.kernel";
import { settleDoubts } from "./doubts.kernel";
import { ALONE, DISTANCE, DOUBTFUL, EDGE, ENTERED, KEY, LONGEST, MOST_LAG, PARTIAL, PLACES, RECORD, WINDOW } from "./layout";
import { longFrom } from "./long_edges.kernel";
import { longest, recordOf } from "./pages.kernel";
import { bucketFor, enqueue, level, step } from "./queue.kernel";

/** The ends of the lists `ALONE` and `DOUBTFUL`. */
export let aloneEnd: u32;
let doubtfulEnd: u32;
/** How many windows have been put back because they were not yet due. */
export let postponed: u32;

/** Fills the table that lists, for each set of four lanes, the places of those lanes' windows. */
export function setUpPlaces(): void {
  for (let bits: u32 = 0; bits < 16; bits++) {
    let end = PLACES + 16 * bits;
    for (let lane: u32 = 0; lane < 4; lane++) {
      store<u32>(end, WINDOW * lane);
      end += 4 * ((bits >>> lane) & 1);
    }
  }
}

/** The addresses of some of the four windows from `first` on, which `bits` chooses. */
@inline function chosen(first: u32, bits: u32): v128 {
  return i32x4.add(v128.load(16 * bits, PLACES), i32x4.splat(first));
}

/** Sorts one window of any kind, and returns the end of `ENTERED`. */
function takeOne(window: u32, end: u32): u32 {
  const key = load<f32>(window, DISTANCE);
  const h = load<u32>(window, EDGE);
  if ((h & PARTIAL) === 0 && key !== load<f32>(h, KEY)) return end;
  if (key > level + 2 * step) {
    postponed++;
    const slot = enqueue(bucketFor(key));
    v128.store(slot, v128.load(window));
    v128.store(slot, v128.load(window, EDGE), EDGE);
    return end;
  }
  if (h & PARTIAL || load<f32>(recordOf(h), LONGEST) > longFrom(level)) {
    store<u32>(aloneEnd, window, ALONE);
    aloneEnd += 4;
    return end;
  }
  store<u32>(doubtfulEnd, window, DOUBTFUL);
  doubtfulEnd += 4 * u32(load<f32>(window, MOST_LAG) !== 0);
  store<u32>(end, window, ENTERED);
  return end + 4;
}

/**
 * Lists the windows in a stretch of the queue that no later one has beaten, and puts back those that are early. Returns
 * the end of `ENTERED`, whose doubts are settled. Those that are partial, or whose face has a long edge, go to `ALONE`.
 */
export function takeLive(first: u32, last: u32): u32 {
  const due = all(level + 2 * step), long = all(longFrom(level));
  const anyLong = longest > longFrom(level);
  let end: u32 = 0;
  aloneEnd = doubtfulEnd = 0;
  for (let at = first; at < last; at += 4 * WINDOW) {
    const w0 = v128.load(at, DISTANCE), w1 = v128.load(at, DISTANCE + WINDOW);
    const w2 = v128.load(at, DISTANCE + 2 * WINDOW), w3 = v128.load(at, DISTANCE + 3 * WINDOW);
    const own = i32x4.lt_s(i32x4(0, WINDOW, 2 * WINDOW, 3 * WINDOW), i32x4.splat(last - at));
    const keys = column(0, w0, w1, w2, w3), edges = column(1, w0, w1, w2, w3) & own;
    // Only the sign bits count, and the shift brings `PARTIAL` there.
    let unusual = (keys > due) | i32x4.shl(edges, 31);
    if (anyLong) unusual |= gather(edges & i32x4.splat(~(RECORD - 1)) | i32x4.splat(LONGEST)) > long;
    if (bitsOf(unusual & own)) {
      for (let window = at; window < min(at + 4 * WINDOW, last); window += WINDOW) end = takeOne(window, end);
      continue;
    }
    const live = bitsOf(own & i32x4.eq(keys, gather(edges)));
    v128.store(end, chosen(at, live), ENTERED);
    end += 4 * popcnt(live);
    const doubtful = live & bitsOf(f32x4.ne(column(3, w0, w1, w2, w3), all(0)));
    v128.store(doubtfulEnd, chosen(at, doubtful), DOUBTFUL);
    doubtfulEnd += 4 * popcnt(doubtful);
  }
  if (doubtfulEnd > 0) settleDoubts(doubtfulEnd);
  return end;
}
