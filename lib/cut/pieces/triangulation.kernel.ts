// The pieces of one face, as a small mesh of their own. It has the conventions of `Mesh`, but no journal, lengths or
// regions to keep up, so its splits and flips cost a few assignments each.
import { next, previous } from "../../mesh/data.kernel";
import { Ints, none } from "../../wasm/arrays.kernel";
import { enlarged } from "../../wasm/list.kernel";

export let vertexCount = 0;
export let faceCount = 0;
export let corners = none<Ints>();
/** The twin t of each half-edge, or -1 on the face's rim, or -2 - t where the edge is cut. */
export let links = none<Ints>();
/** A half-edge that leaves each vertex: on the rim, the one along it. It is -1 for a vertex that is yet to be put in. */
export let leaving = none<Ints>();

/** Moves from arrays for `old` vertices to larger ones. There are fewer than twice as many faces. */
export function enlargePieces(old: i32, vertices: i32): void {
  leaving = enlarged<i32>(leaving, old, vertices);
  corners = enlarged<i32>(corners, 6 * old, 6 * vertices);
  links = enlarged<i32>(links, 6 * old, 6 * vertices);
}

/** Starts again with one triangle, whose rim is to have the vertices below `count`. Its corners are 0, `b` and `c`. */
export function resetPieces(count: i32, b: i32, c: i32): void {
  leaving.fill(-1, count);
  faceCount = 0;
  vertexCount = count;
  addFace(0, b, c);
  for (let h = 0; h < 3; h++) {
    leaving[corners[h]] = h;
    links[h] = -1;
  }
}

export function addVertex(): i32 {
  return vertexCount++;
}

@inline export function twin(h: i32): i32 {
  const link = links[h];
  return select(link, -2 - link, link >= 0);
}

/** A half-edge between two vertices, in either direction, or -1. */
export function edgeBetween(a: i32, b: i32): i32 {
  const first = leaving[a];
  let h = first;
  do {
    const back = previous(h);
    if (corners[back] === b) return back;
    h = twin(back);
  } while (h >= 0 && h !== first);
  return corners[next(first)] === b ? first : -1;
}

@inline function link(h: i32, g: i32, isCut: bool): void {
  links[h] = isCut ? -2 - g : g;
  if (g >= 0) links[g] = isCut ? -2 - h : h;
}

/** Marks an edge as cut, unless it is on the rim. */
export function cutEdge(h: i32): void {
  if (links[h] >= 0) link(h, links[h], true);
}

/** Lets half-edge `to` take the place of `from`, which starts at the same vertex. */
@inline function move(from: i32, to: i32): void {
  link(to, twin(from), links[from] < -1);
  if (leaving[corners[to]] === from) leaving[corners[to]] = to;
}

@inline function addFace(a: i32, b: i32, c: i32): i32 {
  const h = 3 * faceCount++;
  corners[h] = a;
  corners[h + 1] = b;
  corners[h + 2] = c;
  return h;
}

function splitSide(h: i32, vertex: i32): i32 {
  const after = next(h);
  const added = addFace(vertex, corners[after], corners[previous(h)]);
  move(after, added + 1);
  corners[after] = vertex;
  link(after, added + 2, false);
  return added;
}

/** Puts a vertex on a half-edge, which then ends at it. */
export function splitEdge(h: i32, vertex: i32): void {
  const g = twin(h);
  const isCut = links[h] < -1;
  const rest = splitSide(h, vertex);
  leaving[vertex] = rest;
  link(rest, g, isCut);
  if (g >= 0) link(h, splitSide(g, vertex), isCut);
}

/** Puts a vertex inside a piece. */
export function splitFace(face: i32, vertex: i32): void {
  const h = 3 * face;
  const second = addFace(corners[h + 1], corners[h + 2], vertex);
  const third = addFace(corners[h + 2], corners[h], vertex);
  move(h + 1, second);
  move(h + 2, third);
  corners[h + 2] = vertex;
  link(h + 1, second + 2, false);
  link(second + 1, third + 2, false);
  link(third + 1, h + 2, false);
  leaving[vertex] = h + 2;
}

/** Turns an uncut edge within its two pieces. `next(h)` is then the new edge. */
export function flip(h: i32): void {
  const g = links[h];
  const afterH = next(h);
  const afterG = next(g);
  move(afterG, h);
  move(afterH, g);
  corners[afterH] = corners[next(afterG)];
  corners[afterG] = corners[next(afterH)];
  link(afterH, afterG, false);
}
