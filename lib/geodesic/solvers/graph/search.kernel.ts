// The paper's label-correcting search, with no heap. Each round scans the queued nodes that are nearer than the queue's
// mean, which is the paper's large-label-last rule applied to all at once. Which nodes and arcs count cannot be
// foreseen, so they are chosen by bits, or by adding a comparison to a count. A node is named by the address of its
// label. Distances are compared by their bits, which are in the same order.
import { all, gather } from "../../../wasm/lanes.kernel";
import { ARC, BLOCK, LABEL, LENGTH, NODES, ROW, ROWS, SHORTER, STARTS, WANTED } from "./layout";

/** The addresses of the graph's arrays. A node's span lies `toSpan` beyond twice the address of its label. */
let labels: u32, labelsEnd: u32, toSpan: u32, arcs: u32;
let queue: u32, queueEnd: u32;
/** The nodes that were taken from the queue, round after round. Past `takenRoom` the list starts again. */
let taken: u32, takenEnd: u32, takenRoom: u32;
let overflowed = false;
/** The address of a flag for each block of nodes that has been read ahead. */
let fetched: u32;
/** What reading ahead comes to, which keeps the reads from being optimised away. */
export let touched: u32;

/** The sign bit of a label. */
const QUEUED: u32 = 0x80000000;

@inline function bitsAt(node: u32): u32 {
  return load<u32>(node) & ~QUEUED;
}

@inline function distanceAt(node: u32): f32 {
  return abs(load<f32>(node));
}

/** Takes the addresses of a graph's arrays. Its labels must be distances that are not queued. */
export function setUp(
  labelsAt: u32, spansAt: u32, arcsAt: u32, queueAt: u32, takenAt: u32, fetchedAt: u32, nodes: u32,
): void {
  labels = labelsAt;
  labelsEnd = labelsAt + LABEL * nodes;
  toSpan = spansAt - 2 * labelsAt;
  arcs = arcsAt;
  queue = queueEnd = queueAt;
  taken = takenEnd = takenAt;
  takenRoom = takenAt + nodes / 4 * 4;
  overflowed = false;
  fetched = fetchedAt;
  memory.fill(fetched, 0, 4 * (nodes / BLOCK + 1));
}

/** Empties the list of taken nodes, and returns its end, or 0 if it did not hold them all. */
export function takeLowered(): u32 {
  const end = overflowed ? 0 : takenEnd;
  takenEnd = taken;
  overflowed = false;
  return end;
}

/** Lowers a node's distance if it can, and returns the new end of the queue. */
@inline function relax(node: u32, distance: f32, end: u32): u32 {
  const label = load<u32>(node);
  const found = reinterpret<u32>(distance);
  const lowered = select(found | QUEUED, label, found < (label & ~QUEUED));
  store<u32>(node, lowered);
  store<u32>(end, node);
  return end + 4 * ((lowered ^ label) >>> 31);
}

export function offer(vertex: u32, distance: f32): void {
  queueEnd = relax(labels + LABEL * vertex, distance, queueEnd);
}

/** The queue's mean is estimated from at most so many of its nodes. */
const SAMPLES: u32 = 48;

/** The bits of the mean distance in the queue. Rounding never takes it below the least. */
function queueMean(): u32 {
  const last = queueEnd;
  const base = distanceAt(load<u32>(queue));
  let sum: f32 = 0;
  let least = reinterpret<u32>(base);
  const stride = 4 * (1 + (last - queue) / (4 * SAMPLES));
  let count: f32 = 0;
  for (let at = queue; at < last; at += stride) {
    count += 1;
    const distance = bitsAt(load<u32>(at));
    sum += reinterpret<f32>(distance) - base;
    least = min(distance, least);
  }
  return reinterpret<u32>(max(base + sum / count, reinterpret<f32>(least)));
}

/** Moves the nodes that are no further than the mean from the queue to a list, and returns that list's end. */
function takeNearest(list: u32): u32 {
  const last = queueEnd;
  const mean = queueMean();
  let kept = queue;
  let end = list;
  for (let at = queue; at < last; at += 4) {
    const node = load<u32>(at);
    const distance = bitsAt(node);
    const stays = 4 * u32(distance > mean);
    store<u32>(node, distance | stays * (QUEUED / 4));
    store<u32>(kept, node);
    store<u32>(end, node);
    kept += stays;
    end += 4 - stays;
  }
  queueEnd = kept;
  return end;
}

/** Whether a node is more than two of its arcs beyond a bound. */
function isBeyond(node: u32, bound: f32): bool {
  if (distanceAt(node) <= bound) return false;
  let longest: f32 = 0;
  for (let at = load<u32>(2 * node + toSpan); at < load<u32>(2 * node + toSpan, 4); at += 2) {
    const length = load<f32>(arcs + 4 * at, LENGTH);
    longest = select(length, longest, length > longest);
  }
  return distanceAt(node) - 2 * longest > bound;
}

/** Lowers the distances along the chosen arcs of some rows. The bits of four rows are read as one number. */
function follow(rows: u32): void {
  const base = labels;
  let end = queueEnd;
  store<u64>(2 * rows, 0, SHORTER);
  for (let row: u32 = 0; row < rows; row += 4) {
    for (let bits = load<u64>(2 * row, SHORTER); bits; bits &= bits - 1) {
      const bit = u32(ctz(bits));
      const start = 8 * (row + bit / ROW);
      const arc = load<u32>(start, STARTS) + ARC * (bit % ROW);
      end = relax(base + LABEL * load<u32>(arc), load<f32>(start, STARTS + 4) + load<f32>(arc, LENGTH), end);
    }
  }
  queueEnd = end;
}

/** A bit for each of four arcs that shortens a way from a node at some distance. */
@inline function shorterOfFour(arc: u32, distance: v128, base: v128): u32 {
  const low = v128.load(arc);
  const high = v128.load(arc + 16);
  const nodes = v128.shuffle<u32>(low, high, 0, 2, 4, 6);
  const lengths = v128.shuffle<u32>(low, high, 1, 3, 5, 7);
  return i32x4.bitmask(distance + lengths < f32x4.abs(gather(i32x4.add(i32x4.shl(nodes, ctz(LABEL)), base))));
}

/** The same for a row of so many arcs. Most nodes have twelve. */
@inline function shorterOfRow(arc: u32, count: u32, distance: v128, base: v128): u32 {
  let bits = shorterOfFour(arc, distance, base);
  bits |= shorterOfFour(arc + 4 * ARC, distance, base) << 4;
  bits |= shorterOfFour(arc + 8 * ARC, distance, base) << 8;
  if (count > 12) bits |= shorterOfFour(arc + 12 * ARC, distance, base) << 12;
  return bits & ((1 << count) - 1);
}

/** Chooses the arcs of some nodes that shorten a way, and follows them. */
function scan(first: u32, last: u32): void {
  const base = i32x4.splat(labels), span = toSpan, firstArc = arcs;
  let at = first, done: u32 = 0;
  while (at < last) {
    let rows: u32 = 0;
    do {
      const node = load<u32>(at);
      const arc = firstArc + 4 * load<u32>(2 * node + span) + done;
      const left = (firstArc + 4 * load<u32>(2 * node + span, 4) - arc) / ARC;
      const distance = f32x4.abs(v128.load32_splat(node));
      store<u16>(2 * rows, shorterOfRow(arc, min(left, ROW), distance, base), SHORTER);
      store<u32>(8 * rows, arc, STARTS);
      v128.store32_lane(8 * rows, distance, 0, STARTS + 4);
      if (left > ROW) {
        done += ROW * ARC;
      } else {
        done = 0;
        at += 4;
      }
    } while (++rows < ROWS && at < last);
    follow(rows);
  }
}

/** The same for those of the nodes that are near a ceiling, or within a limit. */
function scanWithin(first: u32, last: u32, ceiling: u32, limit: f32): void {
  let end = WANTED;
  for (let at = first; at < last; at += 4) {
    const node = load<u32>(at);
    store<u32>(end, node);
    end += 4 * u32(!isBeyond(node, ceiling ? load<f32>(ceiling + node - labels) : limit));
  }
  scan(WANTED, end);
}

/**
 * Reads the arcs of some nodes in a short loop, so that the processor fetches many from memory at a time. When the
 * front first comes to a block of nodes, that is done for the whole block, unless updates have scattered its arcs.
 */
function readAhead(first: u32, last: u32): void {
  const base = labels, span = toSpan, firstArc = arcs;
  let sum: u32 = 0;
  // A block has many nodes on the front, so a sample of them finds it.
  for (let at = first; at < last; at += 16) {
    const block = (load<u32>(at) - base) / (LABEL * BLOCK);
    if (load<u32>(fetched + 4 * block)) continue;
    store<u32>(fetched + 4 * block, 1);
    const node = base + LABEL * BLOCK * block;
    const end = min(node + LABEL * BLOCK, labelsEnd);
    for (let line = node; line < end; line += 32) sum += load<u32>(line) + load<u32>(2 * line + span);
    const from = firstArc + 4 * load<u32>(2 * node + span);
    const to = firstArc + 4 * load<u32>(2 * end + span - 4);
    if (to - from >= 32 * ARC * BLOCK) continue;
    for (let line = from; line < to; line += 64) sum += load<u32>(line);
  }
  for (let at = first; at < last; at += 4) {
    const arc = firstArc + 4 * load<u32>(2 * load<u32>(at) + span);
    sum += load<u32>(arc) + load<u32>(arc, 48) + load<u32>(arc, 92);
  }
  touched = sum;
}

function searchRound(ceiling: u32, limit: f32): void {
  if (takenEnd > takenRoom) {
    takenEnd = taken;
    overflowed = true;
  }
  const first = takenEnd;
  const last = takenEnd = takeNearest(first);
  for (let at = first; at < last; at += 4 * NODES) {
    const end = min(at + 4 * NODES, last);
    readAhead(at, end);
    if (ceiling !== 0 || limit < Infinity) scanWithin(at, end, ceiling, limit);
    else scan(at, end);
  }
}

/** Empties the queue, but stops near a ceiling, at `distance`, or at the furthest of three nodes. */
export function search(ceiling: u32, a: u32, b: u32, c: u32, distance: f32): void {
  while (queueEnd > queue) searchRound(ceiling, min(distance, max(max(distanceAt(a), distanceAt(b)), distanceAt(c))));
}
