// Rolls the surface out onto the plane along rays from a point or a curve, vertex by vertex.
//
//         c          Each vertex has a place in the plane, and a bearing there for each of its edges. So a and b each say
//        /|\         where c lies and how it is turned. Where the surface is curved they disagree, and c takes their mean
//       a-+-b        at the point where its ray comes through. On a plane or a cylinder the result is exact.
//         |
//
// This is Schmidt's discrete exponential map (2006, 2013), with the weights that make it converge.
import { faceOf, next, previous } from "../../../mesh/data.kernel";
import { allot, Doubles, Ints, none, record, zeros } from "../../../wasm/arrays.kernel";
import { heapSize, pop, push, startHeap } from "../../../wasm/heap.kernel";
import { List, newList } from "../../../wasm/list.kernel";
import { bearings, corners, fan, open, positionOf, span, startFans, trueAngle, TURN, twins } from "./fan.kernel";
import { chordTo, distance, locate, part, rayX, rayY, u, v } from "./rays.kernel";

/**
 * Round a saddle or a handle there is more than a full turn, so the plane leads back toward the source while the surface
 * leads away. A ray that is shorter than this share of its chord has gone that way, and would cover the window again.
 */
const ASTRAY = 0.8;

@unmanaged
class Vertex {
  /** Where it has come to lie in the plane, and the bearing of its first half-edge. */
  x: f64;
  y: f64;
  bearing: f64;
  /** Its place in the map. Until it has one, `u` is its key in the queue. */
  u: f64;
  v: f64;
  /** The leg that its ray leaves. */
  part: i32;
}

/** What a neighbour says of a vertex. */
@final @unmanaged
class Estimate extends Vertex {
  /** The neighbour's distance from the vertex and from its ray. */
  length: f64;
  aside: f64;
  /** What it was chosen by. Less is better. */
  rank: f64;
}

let vertices = none<Doubles>();
/** Twice the number of the last map to queue each vertex, and one more once it has its place. */
let states = none<Ints>();
let placed = 1;
/** For each corner at a vertex that has its place, the bearing of the edge by which it ends. */
let endBearings = none<Doubles>();

/** The estimates from the neighbours that are nearest to the ray on either side, and nearest to the source. */
let left = none<Estimate>(), right = none<Estimate>(), nearest = none<Estimate>();
/** The faces that have all their places. */
let faces = none<List<i32>>();
/** Left, bottom, right and top, and how far its furthest corner is. */
let window = none<Doubles>();
let reach: f64;

/** Makes the arrays that are kept from one map to the next, so that each costs only what it covers. */
export function startDevelopment(vertexCount: i32, faceCount: i32): void {
  vertices = allot<f64>(6 * vertexCount);
  states = zeros<i32>(vertexCount);
  endBearings = allot<f64>(3 * faceCount);
  placed = 1;
}

/** Begins a map of the faces that come to lie in a window, and returns the list that will have them. */
export function startMap(itsWindow: Doubles, itsReach: f64): List<i32> {
  window = itsWindow;
  reach = itsReach;
  placed += 2;
  left = record<Estimate>();
  right = record<Estimate>();
  nearest = record<Estimate>();
  faces = newList<i32>(1024);
  startFans();
  startHeap(1024);
  return faces;
}

@inline function vertexAt(number: i32): Vertex {
  return changetype<Vertex>(vertices.at(6 * number));
}

@inline function wrapped(value: f64, period: f64): f64 {
  return value - period * Math.round(value / period);
}

@inline function queue(number: i32, key: f64): void {
  const state = states[number];
  if (state === placed || state === placed - 1 && vertexAt(number).u <= key) return;
  states[number] = placed - 1;
  vertexAt(number).u = key;
  push(key, number);
}

/** The neighbour that was last foreseen: its place, and its distance unless it has been placed. */
let seenU: f64, seenV: f64, seenDistance: f64;

/** Finds where a neighbour is, or else where a vertex sees it. */
function foresee(from: Vertex, neighbour: i32, bearing: f64, length: f64): void {
  if (states[neighbour] === placed) {
    seenU = vertexAt(neighbour).u;
    seenV = vertexAt(neighbour).v;
    return;
  }
  locate(from.x + length * Math.cos(bearing), from.y + length * Math.sin(bearing), from.part, length);
  seenU = u;
  seenV = v;
  seenDistance = distance;
}

@inline function overlaps(a: f64, b: f64, c: f64, low: f64, high: f64): bool {
  return (a >= low || b >= low || c >= low) && (a <= high || b <= high || c <= high);
}

/** Gives the vertex that is open its place, and queues the corners of its faces that are wanted. */
function settle(number: i32, x: f64, y: f64, bearing: f64, from: i32, step: f64): void {
  locate(x, y, from, step);
  const chord = chordTo(positionOf(number));
  const isAstray = distance + step < ASTRAY * chord;
  const furthest = max(distance, chord);
  const vertex = vertexAt(number);
  vertex.x = x;
  vertex.y = y;
  vertex.bearing = wrapped(bearing, TURN);
  vertex.u = u;
  vertex.v = v;
  vertex.part = part;
  states[number] = placed;
  let a = corners[next(fan[0])];
  let toA = span(number, a);
  foresee(vertex, a, vertex.bearing, toA);
  for (let i = 0; i < fan.length; i++) {
    const h = fan[i];
    const b = corners[previous(h)];
    const toB = span(number, b);
    const aU = seenU, aV = seenV, aDistance = seenDistance;
    foresee(vertex, b, endBearings[h] = vertex.bearing + bearings[i + 1], toB);
    // Where two fronts meet, a face can span the window from far outside it.
    const isNear = !isAstray && furthest - toA - toB <= reach;
    if (states[a] === placed && states[b] === placed) faces.push(faceOf(h));
    else if (isNear && overlaps(vertex.u, aU, seenU, window[0], window[2]) && overlaps(vertex.v, aV, seenV, window[1], window[3])) {
      queue(a, aDistance);
      queue(b, seenDistance);
    }
    a = b;
    toA = toB;
  }
}

/** Gives a corner its place, and its half-edge a bearing. `from` is the leg that it is near. */
export function placeCorner(h: i32, x: f64, y: f64, bearing: f64, from: i32): void {
  open(corners[h]);
  let i = 0;
  while (fan[i] !== h) i++;
  const widening = bearings[i + 1] - bearings[i] - trueAngle(h);
  settle(corners[h], x, y, bearing - widening / 2 - bearings[i], from, span(corners[h], corners[next(h)]));
}

/** Hears a neighbour, from which the open vertex lies on `bearing`. The way back is `back` from the vertex's first edge. */
function hear(neighbour: Vertex, bearing: f64, length: f64, back: f64): void {
  const dx = Math.cos(bearing), dy = Math.sin(bearing);
  const x = neighbour.x + length * dx, y = neighbour.y + length * dy;
  locate(x, y, neighbour.part, length);
  const sine = rayX * dy - rayY * dx;
  for (let k = 0; k < 2; k++) {
    const estimate = k ? nearest : sine > 0 ? right : left;
    const rank = k ? distance : -(rayX * dx + rayY * dy);
    if (rank >= estimate.rank) continue;
    estimate.x = x;
    estimate.y = y;
    estimate.bearing = bearing + Math.PI - back;
    estimate.u = u;
    estimate.part = part;
    estimate.length = length;
    estimate.aside = abs(sine) * length;
    estimate.rank = rank;
  }
}

/** Estimates that are far apart have come by different ways round, and their mean would be nowhere. */
function agree(a: Estimate, b: Estimate): bool {
  const lengths = a.length + b.length;
  const dx = a.x - b.x, dy = a.y - b.y;
  return dx * dx + dy * dy < lengths * lengths && abs(a.u - b.u) < 4 * lengths;
}

function place(number: i32): void {
  nearest.rank = left.rank = right.rank = Infinity;
  open(number);
  for (let i = 0; i < fan.length; i++) {
    const ahead = next(fan[i]), behind = previous(fan[i]);
    const a = corners[ahead], b = corners[behind];
    if (states[a] === placed) hear(vertexAt(a), endBearings[ahead], span(number, a), bearings[i]);
    if (twins[behind] < 0 && states[b] === placed) hear(vertexAt(b), vertexAt(b).bearing, span(number, b), bearings[i + 1]);
  }
  let a = left.rank < Infinity ? left : right;
  let b = right.rank < Infinity ? right : left;
  if (!agree(a, b) || !agree(a, nearest)) a = b = nearest;
  const share = a.aside / (a.aside + b.aside) || 0;
  const bearing = a.bearing + share * wrapped(b.bearing - a.bearing, TURN);
  settle(number, a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), bearing, nearest.part, nearest.length);
}

/** Goes on from the corners that have been placed, for at most so many turns. Returns whether there is more to do. */
export function develop(turns: i32): bool {
  for (; turns > 0 && heapSize > 0; turns--) {
    const number = pop();
    if (states[number] !== placed) place(number);
  }
  return heapSize > 0;
}

/** Writes the places of the corners of some of those faces. With a `period`, a face's x are the nearest to its first. */
export function writePlaces(from: i32, to: i32, period: f64, places: Doubles): void {
  for (let i = from, at = 0; i < to; i++) {
    const first = vertexAt(corners[3 * faces[i]]).u;
    for (let k = 0; k < 3; k++, at += 2) {
      const vertex = vertexAt(corners[3 * faces[i] + k]);
      places[at] = period ? vertex.u - period * Math.round((vertex.u - first) / period) : vertex.u;
      places[at + 1] = vertex.v;
    }
  }
}
