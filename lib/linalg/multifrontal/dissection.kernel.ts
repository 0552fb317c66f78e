// A fill-reducing order by nested dissection (George, 1973). A separator divides the vertices in two, each half is
// ordered in the same way, and the separator comes last, so that eliminating one half never touches the other.
//
// Separators are rings of a breadth-first search. Those follow the surface, so they find the necks of a model and do
// not care how it is folded in space.
import { allot, checkInterrupt, Ints, none, zeros } from "../../wasm/arrays.kernel";

/** A set this small is not divided. */
const LEAF = 8;
/** The work of a separator grows as its cube, so each fourfold growth of a set past this size is worth another try. */
const SMALL = 256;
/** A search of more vertices than this asks whether to stop. */
const LONG = 4096;

let starts = none<Ints>();
let neighbours = none<Ints>();
/** These are described in analysis.ts. */
let order = none<Ints>();
let firsts = none<Ints>();
let children = none<Ints>();
let blockCount = 0;

/** The ring in which each vertex was last met, counted over all searches. One in a separator is never met again. */
let met = none<Ints>();
let lastRing = 0;
let queue = none<Ints>();
/** Where a connected piece that begins at some place of the order ends. */
let ends = none<Ints>();
/** The range in the queue of the best separator that the last search found, and its cost. */
let bestStart = 0;
let bestEnd = 0;
let bestCost: f64 = 0;
/** Where in a ring those vertices begin that have a neighbour in the next. The others separate nothing. */
let leadingOn = 0;

/** Lists the new neighbours of the ring from `first` up to `last`, from `last` on. Returns where they end. */
@inline function widen(first: i32, last: i32, since: i32, ring: i32): i32 {
  let end = last;
  leadingOn = first;
  for (let at = first; at < last; at++) {
    const vertex = queue[at];
    let leadsOn = 0;
    for (let i = starts[vertex], stop = starts[vertex + 1]; i < stop; i++) {
      const other = neighbours[i];
      const isNew = i32(met[other] <= since);
      const seen = select(ring, met[other], isNew);
      met[other] = seen;
      queue[end] = other;
      end += isNew;
      leadsOn |= i32(seen === ring);
    }
    if (leadsOn) continue;
    queue[at] = queue[leadingOn];
    queue[leadingOn++] = vertex;
  }
  return end;
}

/**
 * Lists in the queue, from `from` on, all that is joined to `root` and not met since ring `since`, and returns where
 * the list ends. Were that `to`, the best separator is the one that is shortest for how evenly it divides.
 */
function spread(root: i32, since: i32, from: i32, to: i32): i32 {
  if (to - from > LONG) checkInterrupt();
  bestStart = from;
  bestEnd = to;
  bestCost = Infinity;
  queue[from] = root;
  met[root] = ++lastRing;
  let end = from + 1;
  for (let first = from; first < end;) {
    const last = end;
    end = widen(first, last, since, ++lastRing);
    first = last;
    const cost = f64(last - leadingOn) / (f64(leadingOn - from) * f64(to - last));
    if (!(cost < bestCost)) continue;
    bestCost = cost;
    bestStart = leadingOn;
    bestEnd = last;
  }
  return end;
}

@inline function copy(target: Ints, source: Ints, count: i32): void {
  memory.copy(target.at(0), source.at(0), 4 * count);
}

function close(end: i32, childCount: i32): i32 {
  children[blockCount++] = childCount;
  firsts[blockCount] = end;
  return 1;
}

/** Orders a connected range that the last search has listed. */
function separate(from: i32, to: i32): i32 {
  let start = bestStart;
  let end = bestEnd;
  let least = bestCost;
  // The last vertex found is at an end of the set, and the others are spread over it.
  for (let i = 0, size = (to - from) >> 2; size >= SMALL; i++, size >>= 2) {
    spread(order[i === 0 ? to - 1 : from + i32(i * 0.618034 % 1 * (to - from))], lastRing, from, to);
    if (bestCost >= least) continue;
    start = bestStart;
    end = bestEnd;
    least = bestCost;
    copy(order.from(from), queue.from(from), to - from);
  }
  const size = end - start;
  for (let i = start; i < end; i++) met[order[i]] = i32.MAX_VALUE;
  copy(queue.from(from), order.from(start), size);
  copy(order.from(start), order.from(end), to - end);
  copy(order.from(to - size), queue.from(from), size);
  return close(to, divide(from, start) + divide(start, to - size));
}

/** Orders a range that no edge leaves but to a separator. Returns how many blocks without a parent that makes. */
function divide(from: i32, to: i32): i32 {
  if (to - from <= LEAF) return to === from ? 0 : close(to, 0);
  const since = lastRing;
  for (let i = to - 1, listed = from; listed < to; i--) {
    if (met[order[i]] > since) continue;
    const end = spread(order[i], since, listed, to);
    ends[listed] = end;
    listed = end;
  }
  copy(order.from(from), queue.from(from), to - from);
  if (ends[from] === to) return separate(from, to);
  let blocks = 0;
  for (let first = from; first < to;) {
    const end = ends[first];
    blocks += divide(first, end);
    first = end;
  }
  return blocks;
}

/** Writes the order and the blocks of a pattern of `size` vertices, and returns the number of blocks. */
export function dissect(size: i32, itsStarts: Ints, itsNeighbours: Ints, itsOrder: Ints, itsFirsts: Ints, itsChildren: Ints): i32 {
  starts = itsStarts;
  neighbours = itsNeighbours;
  order = itsOrder;
  firsts = itsFirsts;
  children = itsChildren;
  met = zeros<i32>(size);
  queue = allot<i32>(size + 1);
  ends = allot<i32>(size);
  blockCount = lastRing = 0;
  firsts[0] = 0;
  for (let v = 0; v < size; v++) order[v] = v;
  divide(0, size);
  return blockCount;
}
