// The splits and flips of edit.ts, on pages of a mesh's arrays. The host hears afterwards what they have changed.
import { Doubles, none, Numbers } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { Pages } from "../../wasm/pages.kernel";
import { setVector, squareBetween } from "../../wasm/vectors.kernel";
import { faceOf, next, previous } from "../data.kernel";
import { CHANNELS } from "./layout";

/** Pages with a row for each face, which can also be indexed by half-edges. */
@final @unmanaged
export class HalfEdges<T> {
  @inline ofFace(face: i32): Numbers<T> {
    return changetype<Pages<T>>(this).row(face, 3);
  }

  /** An array that has the items of a half-edge's face, under their own numbers. */
  @inline around(h: i32): Numbers<T> {
    return this.ofFace(faceOf(h)).from(-3 * faceOf(h));
  }

  @inline @operator("[]") get(h: i32): T {
    return this.around(h)[h];
  }

  @inline @operator("[]=") set(h: i32, value: T): void {
    this.around(h)[h] = value;
  }
}

/** These are as in a `Mesh`, which may have no slits and no paints. */
export let vertexCount = 0;
export let faceCount = 0;
let positions = none<Pages<f64>>();
let leaving = none<Pages<i32>>();
export let corners = none<HalfEdges<i32>>();
export let links = none<HalfEdges<i32>>();
export let lengths = none<HalfEdges<f32>>();
let labels = none<Pages<i32>>();
export let slots = none<Pages<i32>>();
let slits = none<HalfEdges<u16>>();
let paints = none<Pages<u16>>();
/** The provenance of the new vertices. */
export let parents = none<List<i32>>();
export let shares = none<List<f32>>();

/** The old faces that have changed at all, those that have new corners, and the old vertices that have a new half-edge. */
export let changed = none<List<i32>>();
export let reshaped = none<List<i32>>();
export let turned = none<List<i32>>();
/** For each old face, a bit for each of the two lists that it is in. */
let listed = none<Pages<u8>>();
let oldVertices = 0;
let oldFaces = 0;

export function useVertices(count: i32, itsPositions: Pages<f64>, itsLeaving: Pages<i32>): void {
  vertexCount = oldVertices = count;
  positions = itsPositions;
  leaving = itsLeaving;
  parents = newList<i32>();
  shares = newList<f32>();
  turned = newList<i32>();
}

/** `zeros` has one for each face. */
export function useFaces(count: i32, itsLabels: Pages<i32>, itsSlots: Pages<i32>, zeros: Pages<u8>): void {
  faceCount = oldFaces = count;
  labels = itsLabels;
  slots = itsSlots;
  listed = zeros;
  changed = newList<i32>();
  reshaped = newList<i32>();
}

export function useHalfEdges(
  itsCorners: HalfEdges<i32>, itsLinks: HalfEdges<i32>, itsLengths: HalfEdges<f32>, itsSlits: HalfEdges<u16>, itsPaints: Pages<u16>,
): void {
  corners = itsCorners;
  links = itsLinks;
  lengths = itsLengths;
  slits = itsSlits;
  paints = itsPaints;
}

@inline export function startOf(h: i32): Doubles {
  return positions.row(corners[h], 3);
}

@inline function twinBy(link: i32): i32 {
  return select(link, -2 - link, link >= 0);
}

/** The opposite half-edge, cut or not, or -1 on an open boundary. */
@inline export function twinOf(h: i32): i32 {
  return twinBy(links[h]);
}

@inline function enter(face: i32, list: List<i32>, bit: u8): void {
  if (face >= oldFaces || listed[face] & bit) return;
  listed[face] = listed[face] | bit;
  list.push(face);
}

function remeasure(face: i32): void {
  const own = corners.ofFace(face);
  const a = positions.row(own[0], 3), b = positions.row(own[1], 3), c = positions.row(own[2], 3);
  const sides = lengths.ofFace(face);
  sides[0] = f32(Math.sqrt(squareBetween(a, b)));
  sides[1] = f32(Math.sqrt(squareBetween(b, c)));
  sides[2] = f32(Math.sqrt(squareBetween(c, a)));
  enter(face, reshaped, 2);
}

@inline function setLink(h: i32, g: i32, isCut: bool, slit: u16): void {
  links[h] = select(-2 - g, g, isCut);
  if (slits) slits[h] = slit;
  enter(faceOf(h), changed, 1);
}

function link(h: i32, g: i32, isCut: bool, slit: u16): void {
  setLink(h, g, isCut, slit);
  if (g >= 0) setLink(g, h, isCut, slit);
}

@inline function slitAt(h: i32): u16 {
  return slits ? slits[h] : 0;
}

/** Lets half-edge `to` take the place of `from`, which starts at the same vertex. */
function moveEdge(from: i32, to: i32): void {
  const across = links[from];
  link(to, twinBy(across), across < -1, slitAt(from));
  const vertex = corners[to];
  if (leaving[vertex] !== from) return;
  leaving[vertex] = to;
  if (vertex < oldVertices) turned.push(vertex);
}

@inline function paintAt(h: i32): Numbers<u16> {
  return paints.row(h, CHANNELS);
}

function copyCorner(from: i32, to: i32): void {
  memory.copy(paintAt(to).at(0), paintAt(from).at(0), 2 * CHANNELS);
}

/** Paints the face from `added` on, which has been cut off the face of `h`, and the new corners of both. */
function paintSplitSide(h: i32, added: i32): void {
  copyCorner(next(h), added + 1);
  copyCorner(previous(h), added + 2);
  for (let k = 0; k < i32(CHANNELS); k++) paintAt(added)[k] = u16((i32(paintAt(h)[k]) + i32(paintAt(next(h))[k]) + 1) >> 1);
  copyCorner(added, next(h));
}

/** Whether the paint differs between the two sides of an edge, whose halves are `h` and `g`. */
export function paintJumps(h: i32, g: i32): bool {
  for (let k = 0; paints && k < i32(CHANNELS); k++) {
    if (paintAt(h)[k] !== paintAt(next(g))[k] || paintAt(g)[k] !== paintAt(next(h))[k]) return true;
  }
  return false;
}

/** Replaces the end of half-edge `h` by `m`. Returns the first half-edge, from `m` on, of the face cut off, which has the same slot. */
function splitSide(h: i32, m: i32): i32 {
  const after = next(h);
  const face = faceCount++;
  const added = 3 * face;
  const old = corners.around(h);
  const own = corners.ofFace(face);
  own[0] = m;
  own[1] = old[after];
  own[2] = old[previous(h)];
  labels[face] = labels[faceOf(h)];
  slots[face] = slots[faceOf(h)];
  moveEdge(after, added + 1);
  old[after] = m;
  link(after, added + 2, false, 0);
  remeasure(face);
  remeasure(faceOf(h));
  if (paints) paintSplitSide(h, added);
  return added;
}

function addMiddle(h: i32): i32 {
  const a = startOf(h), b = startOf(next(h));
  setVector(positions.row(vertexCount, 3), a[0] + (b[0] - a[0]) / 2, a[1] + (b[1] - a[1]) / 2, a[2] + (b[2] - a[2]) / 2);
  parents.push(corners[h]);
  parents.push(corners[next(h)]);
  parents.push(corners[next(h)]);
  shares.push(0.5);
  shares.push(0);
  return vertexCount++;
}

/** Halves a half-edge, and returns its second half. The twin of its first is then in a new face too. */
export function halve(h: i32): i32 {
  const twin = twinOf(h);
  const isCut = links[h] < -1;
  const slit = slitAt(h);
  const m = addMiddle(h);
  const rest = splitSide(h, m);
  leaving[m] = rest;
  link(rest, twin, isCut, slit);
  if (twin >= 0) link(h, splitSide(twin, m), isCut, slit);
  return rest;
}

/** Turns an uncut edge within its two faces. `next(h)` is then the new edge. */
export function flip(h: i32): void {
  const g = links[h];
  moveEdge(next(g), h);
  moveEdge(next(h), g);
  corners[next(h)] = corners[previous(g)];
  corners[next(g)] = corners[previous(h)];
  if (paints) {
    copyCorner(previous(g), next(h));
    copyCorner(previous(h), next(g));
  }
  link(next(h), next(g), false, 0);
  remeasure(faceOf(h));
  remeasure(faceOf(g));
}
