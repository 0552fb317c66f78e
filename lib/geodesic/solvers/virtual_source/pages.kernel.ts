// The records of faces. A page of them is made when the front comes to it, so that the patch's arrays are read in long
// runs and all that a window needs of a face is in one line of the cache. When the front has passed, the page's memory
// serves again: a solve then holds little more than the front itself.
import type { Int } from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  asInts, bitsOf, callHost, FLOAT, float, FLOATS, INT, INTS, lanes, min, shuffle,
} from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  ABSENT, CORNER, KEY, LENGTH, MORE_MEMORY, NEW_CORNERS, NEW_LENGTHS, NEW_TWINS, PAGE, PAGE_FACES, PAGES, PASSED,
  RECORD, TWIN,
} from "./layout.ts";

/** Fewer pages than this fit in the cache anyway. */
const FEW_PAGES = 64;

/** The memory that is not in use yet. */
let unused = 0, memoryEnd = 0;
/** The address of the distances, and what lengths are multiplied by. */
let distances = 0, scale = float(0);
/** A list of the pages in use: for each, the address of its entry in `PAGES` and of its first face not known as passed. */
let held = 0, heldEnd = 0;
/** A list of the pages that were last given up, at which windows in the queue may still point. */
let cooling = 0, coolingEnd = 0;
/** A chain of the pages that are free. */
let freePages = 0;
/** Whether any entry in `PAGES` is `PASSED`. */
let anyPassed = 0;

export function allocate(bytes: Int): Int {
  if (bytes > memoryEnd - unused) callHost(MORE_MEMORY);
  unused += bytes;
  return unused - bytes;
}

export function setMemoryEnd(end: Int): void {
  memoryEnd = end;
}

export function setUpPages(distancesAt: Int, list: Int, coolingList: Int, factor = 1): void {
  distances = distancesAt, scale = factor;
  held = list, heldEnd = list, cooling = coolingList;
  anyPassed = 1;
}

/** Forgets all pages, of which there are `count`, and all that was allocated from `first` on. */
export function dropPages(count: Int, first: Int): void {
  for (let at = held; at < heldEnd; at += 8) INT[INT[at]] = ABSENT;
  for (let page = 0; anyPassed && page < count; page++) INT[PAGES + 4 * page] = ABSENT;
  heldEnd = held, unused = first;
  freePages = 0, coolingEnd = cooling, anyPassed = 0;
}

/** Gives a page that is made again keys from the distances: those of the ways along each edge from its nearer end. */
const restoreKeys = (first: Int): void => {
  for (let at = first; at < first + PAGE; at += RECORD) {
    const a = FLOAT[INT[at + CORNER]], b = FLOAT[INT[at + (CORNER + 4)]], c = FLOAT[INT[at + (CORNER + 8)]];
    const keys = min(asInts(min(lanes(a, b, c, a), lanes(b, c, a, a)) + 0.5 * FLOATS[at + LENGTH]), INTS[at + KEY]);
    INTS[at + KEY] = shuffle(keys, INTS[at + KEY], 0, 1, 2, 7);
  }
};

function makePage(page: Int): Int {
  const factor = scale, base = distances, entry = PAGES + 4 * page;
  let first = freePages;
  if (first === 0) first = allocate(PAGE);
  else freePages = INT[first];
  callHost(page);
  for (let from = 0, at = first; from < 12 * PAGE_FACES; from += 12, at += RECORD) {
    const twins = INTS[NEW_TWINS + from], lengths = FLOATS[NEW_LENGTHS + from] * factor;
    const corners = (INTS[NEW_CORNERS + from] << 2) + base;
    // A store has four lanes, and a later one covers what is too much. No window can beat the key of a boundary edge.
    INTS[at + KEY] = twins === -1 ? 0 : asInts(Infinity);
    INTS[at + CORNER] = corners;
    INTS[at + (CORNER + 12)] = corners;
    INTS[at + (TWIN - 4)] = shuffle(twins, twins, 0, 0, 1, 2);
    FLOATS[at + LENGTH] = lengths;
    FLOATS[at + (LENGTH + 4)] = shuffle(lengths, lengths, 1, 2, 0, 1);
  }
  if (INT[entry] === PASSED) restoreKeys(first);
  INT[heldEnd] = entry;
  INT[heldEnd + 4] = first;
  heldEnd += 8;
  INT[entry] = first - page * PAGE;
  return INT[entry];
}

/** The address of the half-edge with some number in the patch. */
export const addressOf = (h: Int): Int => {
  const face = h / 3, page = face / PAGE_FACES;
  let shift = INT[PAGES + 4 * page];
  if (shift & 1) shift = makePage(page);
  return shift + 4 * h + (RECORD - 12) * face;
};

/** Gives up the pages whose keys are all below a distance. The queue must have been gone through since the last time. */
export function dropPassed(distance = 0): void {
  for (let at = cooling; at < coolingEnd; at += 4) {
    INT[INT[at]] = freePages;
    freePages = INT[at];
  }
  coolingEnd = cooling;
  if (heldEnd - held < 8 * FEW_PAGES) return;
  let kept = held;
  for (let at = held; at < heldEnd; at += 8) {
    const entry = INT[at], first = INT[entry] + (entry - PAGES) * (PAGE / 4);
    let face = INT[at + 4];
    while (face < first + PAGE) {
      if (bitsOf(INTS[face + KEY] >= asInts(distance)) & 7) break;
      face += RECORD;
    }
    if (face < first + PAGE) {
      INT[kept] = entry;
      INT[kept + 4] = face;
      kept += 8;
    } else {
      INT[entry] = PASSED, anyPassed = 1;
      INT[coolingEnd] = first;
      coolingEnd += 4;
    }
  }
  heldEnd = kept;
}
