// The records of faces. A page of them is made when the front comes to it, so that the patch's arrays are read in long
// runs and all that a window needs of a face is in one line of the cache. When the front has passed, the page's memory
// serves again: a solve then holds little more than the front itself.
import { all, column, greater } from "../../../wasm/lanes.kernel";
import { allY, allZ, xOf } from "../../../wasm/quads.kernel";
import {
  ABSENT, CORNER, KEY, LENGTH, LONGEST, MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE, PAGE_FACES, PAGES,
  PASSED, RECORD, ROW, SIDE_KEYS,
} from "./layout";

/** Asks for `MORE_MEMORY`, or for the part of the patch's arrays that belongs to a page. */
@external("env", "callHost")
declare function callHost(request: u32): void;

/** Fewer pages than this fit in the cache anyway. */
const FEW_PAGES: u32 = 32;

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
/** The longest edge of any page that has been made. */
export let longest: f32;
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

/** The same for four half-edges. */
@inline export function atStarts(a: u32, b: u32, c: u32, d: u32): v128 {
  let four = v128.load32_zero(load<u32>(a, CORNER));
  four = v128.load32_lane(load<u32>(b, CORNER), four, 1);
  four = v128.load32_lane(load<u32>(c, CORNER), four, 2);
  return v128.load32_lane(load<u32>(d, CORNER), four, 3);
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
  longest = 0;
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

/** The places of the half-edges with four numbers. A third is the high part of a product. */
@inline function placesOf(numbers: v128): v128 {
  const twoThirds = i32x4.splat(0xaaaaaaab);
  const low = i64x2.extmul_low_i32x4_u(numbers, twoThirds), high = i64x2.extmul_high_i32x4_u(numbers, twoThirds);
  const faces = i32x4.shr_u(v128.shuffle<u32>(low, high, 1, 3, 5, 7), 1);
  return i32x4.shl(i32x4.add(numbers, faces), ctz(ROW));
}

function makePage(page: u32): u32 {
  let first = freePages;
  if (first === 0) first = allocate(PAGE);
  else freePages = load<u32>(first);
  callHost(page);
  const factor = all(scale), base = i32x4.splat(distances), infinite = all(Infinity);
  let most = all(longest);
  for (let from: u32 = 0, at = first; from < 12 * PAGE_FACES; from += 12, at += RECORD) {
    const numbers = v128.load(from, NEW_TWINS), twins = placesOf(numbers);
    const lengths = greater(v128.load(from, NEW_LENGTHS) * factor, all(SHORTEST));
    const corners = i32x4.add(i32x4.shl(v128.load(from, NEW_CORNERS), 2), base);
    // No window can beat the key of a boundary edge, which is 0.
    const keys = v128.andnot(infinite, i32x4.shr_s(numbers, 31));
    v128.store(at, column(0, keys, lengths, twins, corners));
    v128.store(at, column(1, keys, lengths, twins, corners), ROW);
    v128.store(at, column(2, keys, lengths, twins, corners), 2 * ROW);
    v128.store(at, infinite, SIDE_KEYS);
    const longestOfFace = greater(greater(lengths, allY(lengths)), allZ(lengths));
    v128.store32_lane(at, longestOfFace, 0, LONGEST);
    most = greater(most, longestOfFace);
  }
  longest = xOf(most);
  const entry = PAGES + 4 * page;
  if (load<u32>(entry) === PASSED) restoreKeys(first);
  store<u32>(heldEnd, entry);
  store<u32>(heldEnd, first, 4);
  heldEnd += 8;
  store<u32>(entry, first - page * PAGE);
  return first - page * PAGE;
}

/** The address of the half-edge with some place. */
@inline export function addressAt(place: u32): u32 {
  let shift = load<u32>(4 * (place / PAGE), PAGES);
  if (shift & 1) shift = makePage(place / PAGE);
  return shift + place;
}

/** The address of the half-edge with some number in the patch. */
@inline export function addressOf(h: u32): u32 {
  return addressAt(ROW * (h + h / 3));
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
