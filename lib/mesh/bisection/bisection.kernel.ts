// Longest-edge bisection of an excerpt of the mesh, with flips between coplanar faces. refine.ts tells why.
import { allot, none, Numbers } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { faceOf, next, previous } from "../data.kernel";
import { anglesAreTooWide, canFlip } from "../delaunay.kernel";
import {
  addFace, corners, edits, flip, halve, changes, labels, leaving, lengths, marks, meshFaces, meshVertices,
  parents, positions, startExcerpt, startOf, twinOf, twins,
} from "./excerpt.kernel";
import { BATCH_FACES } from "./layout";

export { addVertex, loadEdge } from "./excerpt.kernel";

/** For each face: its place among the sizes that are asked for, or -1 if it is not to be refined; and that size. */
let slots = none<List<i32>>();
let sizes = none<List<f64>>();
/** The faces that may be too large, and the half-edges that may need a flip. */
let work = none<List<i32>>();
let pending = none<List<i32>>();

/** Starts a batch on a mesh with so many vertices and faces. */
export function startBatch(vertexCount: i32, faceCount: i32): void {
  startExcerpt(vertexCount, faceCount);
  slots = newList<i32>(BATCH_FACES + 1000);
  sizes = newList<f64>(BATCH_FACES + 1000);
  work = newList<i32>();
  pending = newList<i32>();
}

function setSize(face: i32, slot: i32, size: f64): void {
  slots.extend(max(face + 1 - slots.length, 0));
  sizes.extend(max(face + 1 - sizes.length, 0));
  slots[face] = slot;
  sizes[face] = size;
}

/** Copies a face of the mesh, whose corners are vertices of the excerpt. Returns its number there. */
export function loadFace(meshFace: i32, label: i32, a: i32, b: i32, c: i32, slot: i32, size: f64): i32 {
  const face = faceOf(addFace(meshFace, label, a, b, c));
  setSize(face, slot, size);
  return face;
}

@inline function longestEdge(face: i32): i32 {
  const h = 3 * face;
  const longer = h + i32(lengths[h] < lengths[h + 1]);
  return select(longer, h + 2, lengths[longer] >= lengths[h + 2]);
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
  for (h = first; corners[next(h)] !== vertex; h = next(twins[h])) if (twinOf(h) < 0) return false;
  return true;
}

/** The test of `shouldFlip` in delaunay.ts. */
function shouldFlip(h: i32): bool {
  if (marks[h] !== 0) return false;
  const g = twinOf(h);
  if (g < 0) return false;
  const near = previous(h);
  const far = previous(g);
  return anglesAreTooWide(lengths[h], lengths[next(h)], lengths[near], lengths[next(g)], lengths[far]) &&
    canFlip(startOf(h), startOf(g), startOf(near), startOf(far), lengths[h]) && !isJoined(near, corners[far]);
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
    spoke = twins[previous(spoke)];
  } while (spoke >= 0 && spoke !== first);
  // Lawson's flips end by themselves in exact arithmetic; the allowance makes sure of it in floating point.
  let allowance = 1000 + 100 * pending.length;
  while (pending.length > 0) {
    const h = pending.pop();
    if (!shouldFlip(h) || allowance-- <= 0) continue;
    const g = twins[h];
    flip(h);
    pending.push(h);
    pending.push(previous(h));
    pending.push(g);
    pending.push(previous(g));
    schedule(faceOf(h));
    schedule(faceOf(g));
  }
}

/** Gives the face of a new half-edge the size of the face that it was cut from. */
@inline function inherit(added: i32, from: i32): void {
  setSize(faceOf(added), slots[faceOf(from)], sizes[faceOf(from)]);
  schedule(faceOf(added));
}

/** Splits a face and those that come of it until they are small enough. Says whether the batch has room for more. */
export function refine(face: i32): bool {
  work.push(face);
  while (work.length > 0 && meshFaces.length < i32(BATCH_FACES)) {
    const longest = longestEdge(work[work.length - 1]);
    if (!(f64(lengths[longest]) > sizes[faceOf(longest)])) {
      work.pop();
      continue;
    }
    const h = terminalEdge(longest);
    const twin = twins[h];
    const rest = halve(h);
    inherit(rest, h);
    if (twin >= 0) inherit(twins[h], twin);
    relaxAround(rest);
  }
  return meshFaces.length < i32(BATCH_FACES);
}

/** The lists, in the order in which excerpt.ts reads them. */
export function finishBatch(): Numbers<List<i32>> {
  const lists = allot<List<i32>>(14);
  lists[0] = meshVertices;
  lists[1] = leaving;
  lists[2] = parents;
  lists[3] = meshFaces;
  lists[4] = labels;
  lists[5] = changes;
  lists[6] = slots;
  lists[7] = corners;
  lists[8] = twins;
  lists[9] = marks;
  lists[10] = edits;
  lists[11] = work;
  lists[12] = changetype<List<i32>>(positions);
  lists[13] = changetype<List<i32>>(lengths);
  return lists;
}
