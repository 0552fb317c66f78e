// Cuts faces into pieces along a plan's segments, one face at a time.
//
// An edge with few points is split at all of them first, which already makes most segments edges. On a crowded edge
// that would leave a fan, and each line would have to cross all of it. So there a point becomes a vertex only when its
// line is drawn: lines that come in order then each take a strip off what is left of the face.
import { allot, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { place, relax } from "./chart.kernel";
import { CROWD } from "./layout";
import { begin, draw, enter, insert, pending, prepareLines } from "./lines.kernel";
import { addPoint, clearOutput, points, prepareOutput, table, vertices, writePieces, writeStrokes } from "./output.kernel";

/** As in `CutPoints`. */
let ofEnds = none<Ints>();
let innerPlaces = none<Doubles>();
let sideEdges = none<Ints>();
let edgeEnds = none<Ints>();
let edgeStarts = none<Ints>();
let fractions = none<Doubles>();
/** The vertex that the first point on an edge has become. */
let firstOnEdges = 0;
/** The vertex of its face's pieces at each point inside a face, once it has one. */
let inserted = none<Ints>();

/** The face in hand: its rim's vertex at each corner and then their count, and the ends and segments of its strokes. */
let starts = none<Ints>();
let ends = none<List<i32>>();
let segments = none<List<i32>>();

export function usePoints(
  itsOfEnds: Ints,
  itsInnerPlaces: Doubles,
  innerCount: i32,
  itsSideEdges: Ints,
  itsEdgeEnds: Ints,
  itsEdgeStarts: Ints,
  itsFractions: Doubles,
  firstVertex: i32,
): void {
  ofEnds = itsOfEnds;
  innerPlaces = itsInnerPlaces;
  sideEdges = itsSideEdges;
  edgeEnds = itsEdgeEnds;
  edgeStarts = itsEdgeStarts;
  fractions = itsFractions;
  firstOnEdges = firstVertex;
  inserted = allot<i32>(innerCount).fill(-1, innerCount);
}

/** Starts on a mesh that has so many vertices and faces. Returns the table of the lists that each batch fills. */
export function useMesh(vertexCount: i32, faceCount: i32, resolution: f64): Ints {
  starts = allot<i32>(4).fill(0, 4);
  ends = newList<i32>();
  segments = newList<i32>();
  prepareLines(resolution);
  prepareOutput(vertexCount, faceCount);
  return table;
}

@inline function countOn(edge: i32): i32 {
  return edge < 0 ? 0 : edgeStarts[edge + 1] - edgeStarts[edge];
}

/** Lists and places the vertices of side `k` of a face. Unless they are a crowd, it puts them in. */
function laySide(k: i32, edge: i32, corner: i32, positions: Doubles): void {
  const start = positions.from(3 * k);
  const end = positions.from(k === 2 ? 0 : 3 * k + 3);
  const count = countOn(edge);
  addPoint(corner, start, start, start, 0, 0);
  for (let i = 0; i < count; i++) {
    const isForward = edgeEnds[2 * edge] === corner;
    const point = edgeStarts[edge] + (isForward ? i : count - 1 - i);
    const t = fractions[point];
    const ahead = isForward ? t : 1 - t;
    const behind = isForward ? 1 - t : t;
    place(vertices.length, k === 0 ? ahead : k === 1 ? behind : 0, k === 0 ? 0 : k === 1 ? ahead : behind);
    if (count <= i32(CROWD)) enter(vertices.length);
    addPoint(firstOnEdges + point, isForward ? start : end, isForward ? end : start, start, t, 0);
  }
}

/** The vertex of the pieces at an end of a segment. `near` is another, as near as is known. */
function vertexAt(end: i32, near: i32): i32 {
  const point = ofEnds[end];
  if (point < 0) {
    const inner = ~point;
    if (inserted[inner] < 0) inserted[inner] = insert(innerPlaces[2 * inner], innerPlaces[2 * inner + 1], near);
    return inserted[inner];
  }
  for (let k = 0; k < 3; k++) {
    const first = starts[k] + 1;
    if (vertices[first - 1] === point) return first - 1;
    // The vertices of one side have consecutive numbers in the mesh, rising or falling.
    const own = first < starts[k + 1] ? first + abs(point - vertices[first]) : first;
    if (own < starts[k + 1] && vertices[own] === point) return enter(own);
  }
  return unreachable();
}

function cutFace(face: i32, corners: Ints, positions: Doubles, slack: f64, edges: Ints, lines: Ints, count: i32): void {
  for (let k = 0; k < 3; k++) starts[k + 1] = starts[k] + 1 + countOn(edges[k]);
  begin(positions, starts[3], starts[1], starts[2], slack);
  vertices.length = points.length = ends.length = segments.length = 0;
  for (let k = 0; k < 3; k++) laySide(k, edges[k], corners[k], positions);
  for (let i = 0; i < count; i++) {
    const from = vertexAt(2 * lines[i], 0);
    draw(from, vertexAt(2 * lines[i] + 1, from), ends);
    while (2 * segments.length < ends.length) segments.push(lines[i]);
  }
  for (let vertex = 0; vertex < starts[3]; vertex++) enter(vertex);
  relax(pending);
  writePieces(face, corners, positions, starts);
  writeStrokes(ends, segments, starts[3]);
}

/**
 * Cuts the faces of the points from number `from` up to `to`. Number i has the segments from `order[firsts[i]]` up to
 * `order[firsts[i + 1]]`. `corners` and `positions` begin with those of the first of the batch.
 */
export function cutFaces(
  from: i32,
  to: i32,
  faces: Ints,
  slacks: Doubles,
  firsts: Ints,
  order: Ints,
  corners: Ints,
  positions: Doubles,
): void {
  clearOutput();
  for (let i = from; i < to; i++) {
    const count = firsts[i + 1] - firsts[i];
    const at = 3 * (i - from);
    const slack = count > 0 ? slacks[i] : Infinity;
    cutFace(faces[i], corners.from(at), positions.from(3 * at), slack, sideEdges.from(3 * i), order.from(firsts[i]), count);
  }
}
