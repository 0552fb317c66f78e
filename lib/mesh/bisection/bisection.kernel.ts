// Longest-edge bisection, with flips between coplanar faces. refine.ts tells why.
import { allot, Ints, mark, none } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { Pages } from "../../wasm/pages.kernel";
import { faceOf, next, previous } from "../data.kernel";
import { anglesAreTooWide, canFlip } from "../delaunay.kernel";
import {
  changed, corners, faceCount, flip, halve, lengths, links, paintJumps, parents, reshaped, shares, slots, startOf, turned,
  twinOf, vertexCount,
} from "./edit.kernel";
import { BATCH_BYTES, BATCH_VERTICES } from "./layout";

export { useFaces, useHalfEdges, useVertices } from "./edit.kernel";

/** The longest edge allowed in a face, by its slot, and the least that is ever asked for. */
let sizes = none<Pages<f64>>();
let finest: f64 = 0;
/** The faces that may be too large: the host's list, how many still wait in that, and those that come first. */
let asked = none<Pages<i32>>();
let waiting = 0;
let work = none<List<i32>>();
/** The half-edges that may need a flip. */
let pending = none<List<i32>>();
/** The batch ends at this mark of the memory, or at so many vertices. */
let lastMark: usize = 0;
let mostVertices = 0;

export function startBatch(faces: Pages<i32>, count: i32, itsSizes: Pages<f64>, itsFinest: f64): void {
  asked = faces;
  waiting = count;
  sizes = itsSizes;
  finest = itsFinest;
  work = newList<i32>();
  pending = newList<i32>();
  lastMark = mark() + BATCH_BYTES;
  mostVertices = vertexCount + BATCH_VERTICES;
}

@inline function longestEdge(face: i32): i32 {
  const sides = lengths.ofFace(face);
  const longer = i32(sides[0] < sides[1]);
  return 3 * face + select(longer, 2, sides[longer] >= sides[2]);
}

/** Walks from `h` to ever longer edges, and stops at one that is about the longest of both its faces. */
function terminalEdge(h: i32): i32 {
  for (let twin = twinOf(h); twin >= 0; twin = twinOf(h)) {
    const longest = longestEdge(faceOf(twin));
    if (f64(lengths[longest]) <= 1.2 * f64(lengths[h])) break;
    h = longest;
  }
  return h;
}

/** Whether the vertex at which a half-edge starts has an edge to another. */
function isJoined(first: i32, vertex: i32): bool {
  let h = first;
  do {
    if (corners[previous(h)] === vertex) return true;
    h = twinOf(previous(h));
  } while (h >= 0 && h !== first);
  if (h >= 0) return false;
  for (h = first; corners[next(h)] !== vertex; h = next(twinOf(h))) if (twinOf(h) < 0) return false;
  return true;
}

/** The test of `shouldFlip` in delaunay.ts. */
function shouldFlip(h: i32): bool {
  const g = links[h];
  if (g < 0) return false;
  const near = previous(h);
  const far = previous(g);
  const own = lengths.around(h), other = lengths.around(g);
  return anglesAreTooWide(own[h], own[next(h)], own[near], other[next(g)], other[far]) &&
    canFlip(startOf(h), startOf(g), startOf(near), startOf(far), own[h]) && !paintJumps(h, g) &&
    !isJoined(near, corners[far]);
}

@inline function schedule(face: i32): void {
  if (slots[face] >= 0) work.push(face);
}

/** Flips the edges round the vertex at which a half-edge starts, and those that their flips disturb. */
function relaxAround(first: i32): void {
  let spoke = first;
  do {
    pending.push(spoke);
    pending.push(next(spoke));
    spoke = twinOf(previous(spoke));
  } while (spoke >= 0 && spoke !== first);
  // Lawson's flips end by themselves in exact arithmetic; the allowance makes sure of it in floating point.
  let allowance = 1000 + 100 * pending.length;
  while (pending.length > 0) {
    const h = pending.pop();
    if (!shouldFlip(h) || allowance-- <= 0) continue;
    const g = links[h];
    flip(h);
    pending.push(h);
    pending.push(previous(h));
    pending.push(g);
    pending.push(previous(g));
    schedule(faceOf(h));
    schedule(faceOf(g));
  }
}

/** Drops the last face of the work if it is small enough, and else makes the split that it needs first. */
function step(): void {
  const face = work[work.length - 1];
  const longest = longestEdge(face);
  if (!(f64(lengths[longest]) > max(sizes[slots[face]], finest))) {
    work.pop();
    return;
  }
  const h = terminalEdge(longest);
  const rest = halve(h);
  schedule(faceOf(rest));
  if (twinOf(h) >= 0) schedule(faceOf(twinOf(h)));
  relaxAround(rest);
}

/** Takes so many steps, and says whether the batch goes on. */
export function refineSome(steps: i32): bool {
  for (; steps > 0; steps--) {
    if (work.length + waiting === 0 || mark() > lastMark || vertexCount === mostVertices) return false;
    if (work.length === 0) work.push(asked[--waiting]);
    step();
  }
  return true;
}

/** Counts and lists, in the order in which batch.ts reads them. */
export function finishBatch(): Ints {
  const found = allot<i32>(9);
  found[0] = vertexCount;
  found[1] = faceCount;
  found[2] = waiting;
  found[3] = changetype<i32>(shares);
  found[4] = changetype<i32>(parents);
  found[5] = changetype<i32>(changed);
  found[6] = changetype<i32>(reshaped);
  found[7] = changetype<i32>(turned);
  found[8] = changetype<i32>(work);
  return found;
}
