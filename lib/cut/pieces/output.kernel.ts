// Writes out the pieces of a face and the strokes in it, under the numbers that they are to have in the mesh.
import { next } from "../../mesh/data.kernel";
import { allot, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { setVector, squareBetween } from "../../wasm/vectors.kernel";
import { places } from "./chart.kernel";
import { CORNERS, ENDS, FIRST_CORNERS, FIRST_LINKS, GRAFTS, LEAVING, LENGTHS, LINKS, LISTS, ON_RIMS, PARENTS, PIECE_COUNT, POSITIONS, RIM, SEGMENTS, SHARES, SIDE_ENDS } from "./layout";
import { splits } from "./lines.kernel";
import { corners, faceCount, leaving, links, vertexCount } from "./triangulation.kernel";

/** The addresses of the lists that the host reads. */
export let table = none<Ints>();
/** For each vertex of the pieces: its number in the mesh, and its position. */
export let vertices = none<List<i32>>();
export let points = none<List<f64>>();
/** A hash table of `splits`. */
let splitTable = none<List<i32>>();

/** The mesh's next vertex and next face. */
let nextVertex = 0;
let nextFace = 0;

@inline function output<T>(list: u32): List<T> {
  return changetype<List<T>>(table[list]);
}

export function prepareOutput(firstVertex: i32, firstFace: i32): void {
  nextVertex = firstVertex;
  nextFace = firstFace;
  table = allot<i32>(LISTS);
  // Any of them has room for its items, of whatever type.
  for (let list: u32 = 0; list < LISTS; list++) table[list] = changetype<i32>(newList<f64>(4096));
  vertices = newList<i32>();
  points = newList<f64>();
  splitTable = newList<i32>();
}

export function clearOutput(): void {
  for (let list: u32 = 0; list < LISTS; list++) output<i32>(list).length = 0;
}

/** Adds a vertex between three positions, at weights `u` of `b` and `v` of `c`, rounded as `addVertex` rounds. */
@inline export function addPoint(vertex: i32, a: Doubles, b: Doubles, c: Doubles, u: f64, v: f64): Doubles {
  const point = points.extend(3);
  for (let k = 0; k < 3; k++) point[k] = a[k] + u * (b[k] - a[k]) + v * (c[k] - a[k]);
  vertices.push(vertex);
  return point;
}

/** The mesh's number for a half-edge of the pieces. The first piece has the number of the face. */
@inline function inMesh(h: i32, face: i32): i32 {
  return h + 3 * select(face, nextFace - 1, h < 3);
}

@inline function linkInMesh(h: i32, face: i32): i32 {
  const link = links[h];
  return link === -1 ? -1 : link >= 0 ? inMesh(link, face) : -2 - inMesh(-2 - link, face);
}

function writeInner(face: i32, ownCorners: Ints, p: Doubles): void {
  for (let inner = vertices.length; inner < vertexCount; inner++) {
    const u = places[2 * inner], v = places[2 * inner + 1];
    const point = addPoint(nextVertex++, p, p.from(3), p.from(6), u, v);
    setVector(output<f64>(POSITIONS).extend(3), point[0], point[1], point[2]);
    for (let k = 0; k < 3; k++) output<i32>(PARENTS).push(ownCorners[k]);
    output<f32>(SHARES).push(f32(u));
    output<f32>(SHARES).push(f32(v));
    output<i32>(LEAVING).push(inMesh(leaving[inner], face));
  }
}

/** Writes the vertices inside a face, and its pieces. `starts` has the rim's vertex at each corner, and then their count. */
export function writePieces(face: i32, ownCorners: Ints, positions: Doubles, starts: Ints): void {
  writeInner(face, ownCorners, positions);
  const graft = output<i32>(GRAFTS).extend(RIM + starts[3]);
  graft[PIECE_COUNT] = faceCount;
  for (let k = 0; k < 3; k++) {
    graft[FIRST_CORNERS + k] = vertices[corners[k]];
    graft[FIRST_LINKS + k] = linkInMesh(k, face);
    graft[SIDE_ENDS + k] = starts[k + 1];
  }
  for (let vertex = 0; vertex < starts[3]; vertex++) graft[RIM + vertex] = inMesh(leaving[vertex], face);
  const count = 3 * (faceCount - 1);
  const addedCorners = output<i32>(CORNERS).extend(count);
  const addedLinks = output<i32>(LINKS).extend(count);
  const addedLengths = output<f32>(LENGTHS).extend(count);
  for (let h = 3; h < 3 * faceCount; h++) {
    const square = squareBetween(points.items.from(3 * corners[h]), points.items.from(3 * corners[next(h)]));
    addedCorners[h - 3] = vertices[corners[h]];
    addedLinks[h - 3] = linkInMesh(h, face);
    addedLengths[h - 3] = f32(Math.sqrt(square));
  }
  nextFace += faceCount - 1;
}

/** The place in `splitTable` that has the edge between two vertices, or else the free one that would. */
function placeOfSplit(a: i32, b: i32): i32 {
  const mask = splitTable.length - 1;
  let place = (min(a, b) * 0x2545f491 + max(a, b)) * 0x2c1b3c6d >>> clz(mask);
  for (let at = splitTable[place]; at >= 0; at = splitTable[place]) {
    if (splits[at] === a && splits[at + 1] === b || splits[at] === b && splits[at + 1] === a) break;
    place = (place + 1) & mask;
  }
  return place;
}

function listSplits(): void {
  const size = 1 << 32 - clz(splits.length);
  splitTable.length = 0;
  splitTable.extend(size).fill(-1, size);
  for (let at = 0; at < splits.length; at += 3) splitTable[placeOfSplit(splits[at], splits[at + 1])] = at;
}

/** Writes the strokes in a face with `rim` vertices round it, each in as many parts as later ones have split it into. */
export function writeStrokes(ends: List<i32>, segments: List<i32>, rim: i32): void {
  if (splits.length > 0) listSplits();
  for (let i = 0; i < segments.length;) {
    const a = ends[2 * i], b = ends[2 * i + 1];
    const split = splits.length > 0 ? splitTable[placeOfSplit(a, b)] : -1;
    if (split < 0) {
      const isOnRim = a < rim && b < rim && (abs(a - b) === 1 || abs(a - b) === rim - 1);
      if (isOnRim) output<i32>(ON_RIMS).push(output<i32>(SEGMENTS).length);
      output<i32>(ENDS).push(vertices[a]);
      output<i32>(ENDS).push(vertices[b]);
      output<i32>(SEGMENTS).push(segments[i++]);
    } else {
      ends[2 * i + 1] = splits[split + 2];
      ends.push(splits[split + 2]);
      ends.push(b);
      segments.push(segments[i]);
    }
  }
}
