// The edges of an artwork, and their parts in a triangle.
import { allot, Doubles, Ints, none, Numbers, zeros } from "../../../wasm/arrays.kernel";

/** As in `Artwork`. */
let edges = none<Doubles>();
let side = 0;
let cellStarts = none<Ints>();
let cellEdges = none<Ints>();

/** A bit for each edge that is near, and one for each word of those that has any. So they come out in order. */
let marks = none<Numbers<u64>>();
let markedWords = none<Numbers<u64>>();
let groups = 0;
export let near = none<Ints>();

/** How far each corner of a triangle lies to the left of an edge, and along it, times the edge's length. */
let aside = none<Doubles>();
let ahead = none<Doubles>();
/** Where that edge's line crosses two sides: the weights of each crossing, and then how far along the edge it is. */
let crossings = none<Doubles>();

/** Makes room for artworks of up to so many edges. */
export function prepareEdges(most: i32): void {
  marks = zeros<u64>((most >> 6) + 1);
  markedWords = zeros<u64>((most >> 12) + 1);
  near = allot<i32>(most);
  aside = allot<f64>(3);
  ahead = allot<f64>(3);
  crossings = allot<f64>(8);
}

export function useEdges(itsEdges: Doubles, count: i32, itsSide: i32, starts: Ints, listed: Ints): void {
  edges = itsEdges;
  groups = (count >> 12) + 1;
  side = itsSide;
  cellStarts = starts;
  cellEdges = listed;
}

@inline function cellOf(coordinate: f64): i32 {
  const cell = coordinate * f64(side);
  return cell < 0 ? 0 : cell >= f64(side) ? side - 1 : i32(cell);
}

function listMarked(): i32 {
  let count = 0;
  for (let group = 0; group < groups; group++) {
    for (let words = markedWords[group]; words !== 0; words &= words - 1) {
      const word = 64 * group + i32(ctz(words));
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) near[count++] = 64 * word + i32(ctz(bits));
      marks[word] = 0;
    }
    markedWords[group] = 0;
  }
  return count;
}

/**
 * Lists in `near` the edges that may meet a triangle, and counts them. In the order of their outlines, each starts where
 * the last has ended, and the cutter need not search.
 */
export function findNear(triangle: Doubles): i32 {
  const left = cellOf(min(min(triangle[0], triangle[2]), triangle[4]) - 1e-9);
  const right = cellOf(max(max(triangle[0], triangle[2]), triangle[4]) + 1e-9);
  const bottom = cellOf(min(min(triangle[1], triangle[3]), triangle[5]) - 1e-9);
  const top = cellOf(max(max(triangle[1], triangle[3]), triangle[5]) + 1e-9);
  for (let row = bottom * side; row <= top * side; row += side) {
    for (let i = cellStarts[row + left], end = cellStarts[row + right + 1]; i < end; i++) {
      const word = cellEdges[i] >> 6;
      marks[word] |= u64(1) << u64(cellEdges[i] & 63);
      markedWords[word >> 6] |= u64(1) << u64(word & 63);
    }
  }
  return listMarked();
}

@inline function writeCrossing(start: i32, crossing: Doubles): void {
  const end = start === 2 ? 0 : start + 1;
  const left = aside[start] >= 0 ? start : end;
  const right = start + end - left;
  const share = aside[left] / (aside[left] - aside[right]);
  crossing[left] = 1 - share;
  crossing[right] = share;
  crossing[3 - start - end] = 0;
  crossing[3] = ahead[left] + share * (ahead[right] - ahead[left]);
}

/**
 * Whether an edge has a part in a triangle. If so, the six weights of that part's ends are written into `ends`. Each
 * crossing is worked out from the two corners of its side alone, so that the face beyond finds the very same, however
 * the edge grazes it.
 */
export function clip(edge: Doubles, triangle: Doubles, ends: Doubles): bool {
  const dx = edge[2] - edge[0], dy = edge[3] - edge[1];
  const square = dx * dx + dy * dy;
  for (let k = 0; k < 3; k++) {
    const x = triangle[2 * k] - edge[0], y = triangle[2 * k + 1] - edge[1];
    aside[k] = dx * y - dy * x;
    ahead[k] = dx * x + dy * y;
  }
  const a = aside[0] >= 0, b = aside[1] >= 0, c = aside[2] >= 0;
  if (a === b && a === c) return false;
  writeCrossing(a === b ? 1 : 0, crossings);
  writeCrossing(a === b || b === c ? 2 : 1, crossings.from(4));
  const isInOrder = crossings[3] <= crossings[7];
  const from = crossings.from(isInOrder ? 0 : 4), to = crossings.from(isInOrder ? 4 : 0);
  const entry = from[3], exit = to[3];
  if (exit < 0 || entry > square) return false;
  for (let k = 0; k < 3; k++) {
    ends[k] = entry < 0 ? from[k] - entry / (exit - entry) * (to[k] - from[k]) : from[k];
    ends[3 + k] = exit > square ? from[k] + (square - entry) / (exit - entry) * (to[k] - from[k]) : to[k];
  }
  return true;
}

@inline export function edgeAt(edge: i32): Doubles {
  return edges.from(4 * edge);
}
