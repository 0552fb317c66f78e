// Queueing the new windows that have won, into the faces beyond their edges.
import { DOUBTS, EDGE, EDGES, FRONTS, KEY, PAGE, PAGES, ROW, SECOND, TAILS, TWIN, WINDOW } from "./layout";
import { addressAt } from "./pages.kernel";
import { endOf, isFull } from "./queue.kernel";

/** The half-edge and the bucket of the first of some new windows. */
@inline function markOf(wins: u64, onCB: bool): u32 {
  const i = 4 * u32(ctz(wins));
  return onCB ? load<u32>(i, EDGES + SECOND) : load<u32>(i, EDGES);
}

/**
 * Queues windows until one needs a new page or chunk, and returns the rest. With no call in the loop, its variables stay
 * in registers. Stores wait for the twin's line of memory, so that is written last.
 */
@inline function openWhileRoom(wins: u64, onCB: bool): u64 {
  for (; wins; wins &= wins - 1) {
    const mark = markOf(wins, onCB);
    const h = mark & ~(ROW - 1);
    const place = load<u32>(h, TWIN);
    const shift = load<u32>(4 * (place / PAGE), PAGES);
    if (shift & 1) break;
    const twin = shift + place;
    const bucket = 4 * (mark & (ROW - 1));
    const slot = load<u32>(bucket, TAILS);
    if (isFull(slot)) break;
    const row = 16 * u32(ctz(wins));
    const front = onCB ? v128.load(row, FRONTS + 4 * SECOND) : v128.load(row, FRONTS);
    const rest = onCB ? i32x4.replace_lane(v128.load(row, DOUBTS), 0, twin) : i32x4(twin, 0, 0, 0);
    const key = i32x4.extract_lane(front, 3);
    const known = load<i32>(h, KEY);
    // A window of the same batch may have got there first. The slot is then left to the next.
    store<u32>(bucket, slot + (WINDOW & ((key - known) >> 31)), TAILS);
    v128.store(slot, front);
    v128.store(slot, rest, EDGE);
    const least = min(key, known);
    store<i32>(h, least, KEY);
    store<i32>(twin, least, KEY);
  }
  return wins;
}

/** Queues the windows in the columns for which `wins` has a bit: those on ac, or else those on cb. `onCB` is a constant. */
@inline export function openWinners(wins: u64, onCB: bool): void {
  while (wins = openWhileRoom(wins, onCB)) {
    const mark = markOf(wins, onCB);
    addressAt(load<u32>(mark & ~(ROW - 1), TWIN));
    endOf(4 * (mark & (ROW - 1)));
  }
}
