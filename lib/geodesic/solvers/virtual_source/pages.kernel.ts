// The records of faces. A page of them is made when the front comes to it, so that the patch's arrays are read in long
// runs and all that a window needs of a face is in one line of the cache. When the front has passed, the page's memory
// serves again: a solve then holds little more than the front itself.
import { all, column, greater } from "../../../wasm/lanes.kernel";
import {
  ABSENT, CORNER, KEY, LENGTH, LONGEST, MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE, PAGE_FACES, PAGES,
  PASSED, RECORD, ROW, SIDE_KEYS,
} from "./layout";

/** Asks for `MORE_MEMORY`, or for the part of the patch's arrays that belongs to a page. */
@external("env", "callHost")
declare function callHost(request: u32): void;

/** Fewer pages than this fit in the cache anyway. */
const FEW_PAGES: u32 = 64;

/** No edge is shorter than this, so that a length can be divided by. Lengths are scaled to be near 1. */
const SHORTEST: f32 = 1e-12;

/** A half-edge's side key is the distance at this share of its length. */
export const SIDE: f32 = 0.15;

/** The memory that is not in use yet. */
let unused: u32, memoryEnd: u32;
/** The address of the distances. */
let distances: u32;
/** What lengths are multiplied by. */
let scale: f32;
/** A list of the pages in use: for each, the address of its entry in `PAGES` and of its first face not known as passed. */
let held: u32, heldEnd: u32;
/** A list of the pages that were last given up, at which windows in the queue may still point. */
let cooling: u32, coolingEnd: u32;
/** A chain of the pages that are free. */
let freePages: u32;
/** Whether any entry in `PAGES` is `PASSED`. */
let anyPassed = false;

@inline export function recordOf(h: u32): u32 {
  return h & ~(RECORD - 1);
}

@inline export function next(h: u32): u32 {
  return select(h - 2 * ROW, h + ROW, (h & 2 * ROW) !== 0);
}

@inline export function previous(h: u32): u32 {
  return select(h - ROW, h + 2 * ROW, (h & 3 * ROW) !== 0);
}

/** The address of a half-edge's side key. */
@inline export function sideKeyOf(h: u32): u32 {
  return recordOf(h) + SIDE_KEYS + (h & 3 * ROW) / 4;
}

/** The distance so far at the start of a half-edge. */
@inline export function atStart(h: u32): f32 {
  return load<f32>(load<u32>(h, CORNER));
}

export function allocate(bytes: u32): u32 {
  if (bytes > memoryEnd - unused) callHost(MORE_MEMORY);
  unused += bytes;
  return unused - bytes;
}

export function setMemoryEnd(end: u32): void {
  memoryEnd = end;
}

export function setUpPages(distancesAt: u32, heldAt: u32, coolingAt: u32, factor: f32): void {
  distances = distancesAt;
  held = heldEnd = heldAt;
  cooling = coolingAt;
  scale = factor;
  anyPassed = true;
}

/** Forgets all pages, of which there are `count`, and all that was allocated from `first` on. */
export function dropPages(count: u32, first: u32): void {
  for (let at = held; at < heldEnd; at += 8) store<u32>(load<u32>(at), ABSENT);
  for (let page: u32 = 0; anyPassed && page < count; page++) store<u32>(4 * page, ABSENT, PAGES);
  heldEnd = held;
  coolingEnd = cooling;
  unused = first;
  freePages = 0;
  anyPassed = false;
}

/** Gives a page that is made again keys from the distances: those of the ways along each edge from either end. */
function restoreKeys(first: u32): void {
  for (let record = first; record < first + PAGE; record += RECORD) {
    for (let h = record; h < record + 3 * ROW; h += ROW) {
      const a = atStart(h), b = atStart(next(h));
      const length = load<f32>(h, LENGTH);
      const key = select(a, b, a < b) + 0.5 * length;
      store<f32>(h, select<f32>(key, 0, load<u32>(h, KEY) !== 0), KEY);
      store<f32>(sideKeyOf(h), a + SIDE * length);
    }
  }
}

function makePage(page: u32): u32 {
  let first = freePages;
  if (first === 0) first = allocate(PAGE);
  else freePages = load<u32>(first);
  callHost(page);
  const factor = all(scale), base = i32x4.splat(distances), infinite = all(Infinity);
  for (let from: u32 = 0, at = first; from < 12 * PAGE_FACES; from += 12, at += RECORD) {
    const twins = v128.load(from, NEW_TWINS);
    const lengths = greater(v128.load(from, NEW_LENGTHS) * factor, all(SHORTEST));
    const corners = i32x4.add(i32x4.shl(v128.load(from, NEW_CORNERS), 2), base);
    // No window can beat the key of a boundary edge, which is 0.
    const keys = v128.andnot(infinite, i32x4.shr_s(twins, 31));
    v128.store(at, column(0, keys, lengths, corners, twins));
    v128.store(at, column(1, keys, lengths, corners, twins), ROW);
    v128.store(at, column(2, keys, lengths, corners, twins), 2 * ROW);
    v128.store(at, infinite, SIDE_KEYS);
    const longer = greater(lengths, v128.shuffle<u32>(lengths, lengths, 1, 1, 1, 1));
    v128.store32_lane(at, greater(longer, v128.shuffle<u32>(lengths, lengths, 2, 2, 2, 2)), 0, LONGEST);
  }
  const entry = PAGES + 4 * page;
  if (load<u32>(entry) === PASSED) restoreKeys(first);
  store<u32>(heldEnd, entry);
  store<u32>(heldEnd, first, 4);
  heldEnd += 8;
  store<u32>(entry, first - page * PAGE);
  return first - page * PAGE;
}

/** The address of the half-edge with some number in the patch. */
@inline export function addressOf(h: u32): u32 {
  const face = h / 3;
  const page = face / PAGE_FACES;
  let shift = load<u32>(4 * page, PAGES);
  if (shift & 1) shift = makePage(page);
  return shift + ROW * (h + face);
}

/** Whether all of a face is known to be nearer than some distance. */
@inline function isPassed(record: u32, distance: f32): bool {
  let key = load<u32>(record, KEY);
  if (key === 0) key = max(load<u32>(record, ROW + KEY), load<u32>(record, 2 * ROW + KEY));
  return key === 0 || reinterpret<f32>(key) + load<f32>(record, LONGEST) < distance;
}

/** Gives up the pages that are nearer than a distance. The queue must have been gone through since the last time. */
export function dropPassed(distance: f32): void {
  for (let at = cooling; at < coolingEnd; at += 4) {
    store<u32>(load<u32>(at), freePages);
    freePages = load<u32>(at);
  }
  coolingEnd = cooling;
  if (heldEnd - held < 8 * FEW_PAGES) return;
  let kept = held;
  for (let at = held; at < heldEnd; at += 8) {
    const entry = load<u32>(at);
    const first = load<u32>(entry) + (entry - PAGES) * (PAGE / 4);
    let record = load<u32>(at, 4);
    while (record < first + PAGE && isPassed(record, distance)) record += RECORD;
    if (record < first + PAGE) {
      store<u32>(kept, entry);
      store<u32>(kept, record, 4);
      kept += 8;
    } else {
      store<u32>(entry, PASSED);
      anyPassed = true;
      store<u32>(coolingEnd, first);
      coolingEnd += 4;
    }
  }
  heldEnd = kept;
}
