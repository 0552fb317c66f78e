// A copy of the faces that refinement has come to, with the splits and flips of edit.ts. It asks the host for a face when
// it first looks across an edge to that. What it adds is numbered as the mesh will number it.
import { checkInterruptAt, Doubles, none, report } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { squareBetween } from "../../wasm/vectors.kernel";
import { faceOf, next, previous } from "../data.kernel";
import { BACKWARD, BATCH_FACES, COPY, FORWARD, RELINKED, RESHAPED } from "./layout";

/** The twin of a half-edge whose other face has not been loaded. */
const UNKNOWN = -2;

/** For each vertex: its number in the mesh, its position, and the mesh's half-edge that leaves it. */
export let meshVertices = none<List<i32>>();
export let positions = none<List<f64>>();
export let leaving = none<List<i32>>();
/** For each new vertex, the two in the mesh that it is halfway between. */
export let parents = none<List<i32>>();
/** For each face: its number in the mesh, its label, and how it has changed. */
export let meshFaces = none<List<i32>>();
export let labels = none<List<i32>>();
export let changes = none<List<i32>>();
/** For each half-edge. */
export let corners = none<List<i32>>();
export let twins = none<List<i32>>();
export let marks = none<List<i32>>();
export let lengths = none<List<f32>>();
/** For each edit that paint must follow: its kind, and two of the mesh's half-edges. */
export let edits = none<List<i32>>();

let nextVertex = 0;
let nextFace = 0;

/** Starts an empty excerpt of a mesh with so many vertices and faces. */
export function startExcerpt(vertexCount: i32, faceCount: i32): void {
  const room = i32(BATCH_FACES) + 1000;
  meshVertices = newList<i32>(room);
  positions = newList<f64>(3 * room);
  leaving = newList<i32>(room);
  parents = newList<i32>(room);
  meshFaces = newList<i32>(room);
  labels = newList<i32>(room);
  changes = newList<i32>(room);
  corners = newList<i32>(3 * room);
  twins = newList<i32>(3 * room);
  marks = newList<i32>(3 * room);
  lengths = newList<f32>(3 * room);
  edits = newList<i32>(6 * room);
  nextVertex = vertexCount;
  nextFace = faceCount;
}

@inline export function meshEdge(h: i32): i32 {
  return h + 3 * (meshFaces[faceOf(h)] - faceOf(h));
}

@inline export function startOf(h: i32): Doubles {
  return positions.items.from(3 * corners[h]);
}

/** Returns its number in the excerpt. */
export function addVertex(meshVertex: i32, x: f64, y: f64, z: f64, meshLeaving: i32): i32 {
  const position = positions.extend(3);
  position[0] = x;
  position[1] = y;
  position[2] = z;
  leaving.push(meshLeaving);
  meshVertices.push(meshVertex);
  return meshVertices.length - 1;
}

function measure(face: i32): void {
  const a = startOf(3 * face), b = startOf(3 * face + 1), c = startOf(3 * face + 2);
  const own = lengths.items.from(3 * face);
  own[0] = f32(Math.sqrt(squareBetween(a, b)));
  own[1] = f32(Math.sqrt(squareBetween(b, c)));
  own[2] = f32(Math.sqrt(squareBetween(c, a)));
}

@inline function reshape(face: i32): void {
  measure(face);
  changes[face] |= RESHAPED;
}

/** Adds a face that has no neighbours yet, and returns its first half-edge. */
export function addFace(meshFace: i32, label: i32, a: i32, b: i32, c: i32): i32 {
  const first = corners.length;
  const own = corners.extend(3);
  own[0] = a;
  own[1] = b;
  own[2] = c;
  twins.extend(3).fill(UNKNOWN, 3);
  marks.extend(3).fill(0, 3);
  lengths.extend(3);
  meshFaces.push(meshFace);
  labels.push(label);
  changes.push(0);
  measure(faceOf(first));
  return first;
}

/** Gives a half-edge that has been loaded its marks, and its twin if that is known, or -1 on an open boundary. */
export function loadEdge(h: i32, twin: i32, mark: i32): void {
  twins[h] = twin;
  marks[h] = mark;
  if (twin >= 0) twins[twin] = h;
}

/** The opposite half-edge, cut or not, or -1 on an open boundary. */
@inline export function twinOf(h: i32): i32 {
  if (twins[h] === UNKNOWN) report(meshEdge(h), 0);
  return twins[h];
}

@inline function link(h: i32, g: i32, mark: i32): void {
  twins[h] = g;
  marks[h] = mark;
  changes[faceOf(h)] |= RELINKED;
  if (g < 0) return;
  twins[g] = h;
  marks[g] = mark;
  changes[faceOf(g)] |= RELINKED;
}

/** Lets half-edge `to` take the place of `from`, which starts at the same vertex. */
function moveEdge(from: i32, to: i32): void {
  link(to, twinOf(from), marks[from]);
  if (leaving[corners[to]] === meshEdge(from)) leaving[corners[to]] = meshEdge(to);
}

function noteEdit(kind: i32, h: i32, g: i32): void {
  const edit = edits.extend(3);
  edit[0] = kind;
  edit[1] = meshEdge(h);
  edit[2] = meshEdge(g);
}

/** Replaces the end of half-edge `h` by `m`, and returns the first half-edge, from `m` on, of the face cut off. */
function splitSide(h: i32, m: i32, way: i32): i32 {
  const after = next(h);
  const added = addFace(nextFace++, labels[faceOf(h)], m, corners[after], corners[previous(h)]);
  moveEdge(after, added + 1);
  corners[after] = m;
  link(after, added + 2, 0);
  reshape(faceOf(h));
  changes[faceOf(added)] |= RESHAPED;
  noteEdit(way, h, added);
  return added;
}

/** Halves a half-edge, and returns its second half. The twin of its first is then in a new face too. */
export function halve(h: i32): i32 {
  checkInterruptAt(nextVertex);
  const twin = twinOf(h);
  const mark = marks[h];
  const a = startOf(h), b = startOf(next(h));
  parents.push(meshVertices[corners[h]]);
  parents.push(meshVertices[corners[next(h)]]);
  const m = addVertex(nextVertex++, a[0] + (b[0] - a[0]) / 2, a[1] + (b[1] - a[1]) / 2, a[2] + (b[2] - a[2]) / 2, -1);
  const rest = splitSide(h, m, FORWARD);
  leaving[m] = meshEdge(rest);
  link(rest, twin, mark);
  if (twin >= 0) link(h, splitSide(twin, m, BACKWARD), mark);
  return rest;
}

/** Turns an uncut edge within its two faces. `next(h)` is then the new edge. */
export function flip(h: i32): void {
  const g = twins[h];
  moveEdge(next(g), h);
  moveEdge(next(h), g);
  corners[next(h)] = corners[previous(g)];
  corners[next(g)] = corners[previous(h)];
  noteEdit(COPY, previous(g), next(h));
  noteEdit(COPY, previous(h), next(g));
  link(next(h), next(g), 0);
  reshape(faceOf(h));
  reshape(faceOf(g));
}
