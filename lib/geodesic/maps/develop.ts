// Rolls the surface out onto the plane along rays from a point or a curve, vertex by vertex.
//
//         c          Each vertex has a place in the plane, and a bearing there for each of its edges. So a and b each say
//        /|\         where c lies and how it is turned. Where the surface is curved they disagree, and c takes their mean
//       a-+-b        at the point where its ray comes through. On a plane or a cylinder the result is exact.
//         |
//
// This is Schmidt's discrete exponential map (2006, 2013), with the weights that make it converge.
import { IntList } from "../../base/lists.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { angleAt } from "../../base/vector.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { NodeHeap } from "../node_heap.ts";
import { edgeLength, type FlatMap, meetsWindow, type Window } from "./flat_map.ts";

/**
 * Round a saddle or a handle there is more than a full turn, so the plane leads back toward the source while the surface
 * leads away. A ray that is shorter than this share of its chord has gone that way, and would cover the window again.
 */
const ASTRAY = 0.8;

/** A corner whose place is given, with the bearing of its half-edge. */
export interface Start {
  h: number;
  x: number;
  y: number;
  bearing: number;
  /** The part of the source that it is near. By default 0. */
  part?: number;
}

/** A point of the plane as the rays have it. */
export class Located {
  /** Its place in the map. */
  u = 0;
  v = 0;
  /** How far it is along its ray, and that ray's direction. */
  distance = 0;
  rayX = 0;
  rayY = 0;
  /** The part of the source that its ray leaves. */
  part = 0;
}

export interface Course {
  /** Finds the ray of a point that is at most `step` from one whose ray leaves `part`. */
  locate(x: number, y: number, part: number, step: number, into: Located): void;
  /** How far a vertex is in space from a `part` of the source. No ray can be shorter. */
  chord(vertex: number, part: number): number;
  /** Only faces that come to lie here in the map are wanted. */
  window: Window;
  /** Places this far apart in the map's x are the same. */
  period?: number;
}

/** What a neighbour says of a vertex. */
class Estimate {
  x = 0;
  y = 0;
  /** The bearing of the vertex's first half-edge. */
  bearing = 0;
  u = 0;
  part = 0;
  /** The neighbour's distance from the vertex and from its ray. */
  length = 0;
  aside = 0;
  /** What it was chosen by. Less is better. */
  rank = Infinity;
}

/** Estimates that are far apart have come by different ways round, and their mean would be nowhere. */
function agree(a: Estimate, b: Estimate): boolean {
  const reach = a.length + b.length;
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < reach * reach && Math.abs(a.u - b.u) < 4 * reach;
}

/** It keeps its arrays from one map to the next, so each costs only what it covers. */
export class Development {
  /** For each vertex: where it has come to lie in the plane, its place in the map, and the part that its ray leaves. */
  readonly #points: Float64Array;
  readonly #places: Float64Array;
  readonly #parts: Int32Array;
  /** For each corner at a vertex that has its place: its half-edge's bearing, and its angle in the plane. */
  readonly #bearings: Float64Array;
  readonly #angles: Float64Array;
  /** Twice the number of the last map to queue each vertex, and one more once it has its place. */
  readonly #states: Int32Array;
  readonly #keys: Float64Array;
  readonly #heap = new NodeHeap();
  readonly #faces = new IntList();
  readonly #fan = new IntList();
  readonly #sides = [new Estimate(), new Estimate()];
  readonly #nearest = new Estimate();
  readonly #found = new Located();
  readonly #triangle = new Float64Array(6);
  #placed = 1;
  #course!: Course;
  /** How far the furthest corner of the window is. */
  #reach = 0;

  constructor(readonly patch: Patch) {
    this.#points = new Float64Array(2 * patch.vertexCount);
    this.#parts = new Int32Array(patch.vertexCount);
    this.#places = new Float64Array(2 * patch.vertexCount);
    this.#bearings = new Float64Array(3 * patch.faceCount);
    this.#angles = new Float64Array(3 * patch.faceCount);
    this.#states = new Int32Array(patch.vertexCount);
    this.#keys = new Float64Array(patch.vertexCount);
  }

  /** `starts` are at different vertices. */
  map(starts: readonly Start[], course: Course): FlatMap {
    const { corners } = this.patch;
    const [left, bottom, right, top] = course.window;
    this.#course = course;
    this.#reach = Math.hypot(Math.max(-left, right), Math.max(-bottom, top));
    this.#placed += 2;
    this.#faces.length = 0;
    for (const { h, x, y, bearing, part = 0 } of starts) {
      this.#open(corners[h]);
      const widening = this.#angles[h] - this.#trueAngle(h);
      this.#settle(corners[h], x, y, bearing - widening / 2 - this.#bearings[h], part, this.patch.lengths[h]);
    }
    while (this.#heap.size > 0) {
      const vertex = this.#heap.pop();
      if (this.#states[vertex] !== this.#placed) this.#place(vertex);
    }
    const faces = this.#faces.view().slice();
    const places = new Float64Array(6 * faces.length);
    for (let corner = 0; corner < 3 * faces.length; corner++) {
      const vertex = corners[3 * faces[faceOf(corner)] + corner % 3];
      const x = this.#places[2 * vertex];
      places[2 * corner] = corner % 3 ? this.#beside(x, places[6 * faceOf(corner)]) : x;
      places[2 * corner + 1] = this.#places[2 * vertex + 1];
    }
    return { faces, places };
  }

  /** The x that is the same as `x`, and nearest to `other`. */
  #beside(x: number, other: number): number {
    const { period } = this.#course;
    return period ? x - period * Math.round((x - other) / period) : x;
  }

  #trueAngle(h: number): number {
    const { positions, corners } = this.patch;
    return angleAt(positions, corners[h], corners[next(h)], corners[previous(h)]);
  }

  /** Lists the corners at a vertex, and spreads them over a whole turn, with bearings from the first. */
  #open(vertex: number): void {
    const { patch } = this;
    const fan = this.#fan;
    const first = patch.leaving[vertex];
    let total = 0;
    let h = first;
    fan.length = 0;
    do {
      fan.push(h);
      this.#bearings[h] = total;
      total += this.#angles[h] = this.#trueAngle(h);
      h = patch.turn(h);
    } while (h >= 0 && h !== first);
    for (let i = 0; h >= 0 && i < fan.length; i++) {
      this.#bearings[fan.items[i]] *= TURN / total;
      this.#angles[fan.items[i]] *= TURN / total;
    }
  }

  /** Hears a neighbour, from which the vertex lies on `bearing`. The way back is `back` from the vertex's first edge. */
  #hear(neighbour: number, bearing: number, length: number, back: number): void {
    const found = this.#found;
    const dx = Math.cos(bearing), dy = Math.sin(bearing);
    const x = this.#points[2 * neighbour] + length * dx, y = this.#points[2 * neighbour + 1] + length * dy;
    this.#course.locate(x, y, this.#parts[neighbour], length, found);
    const sine = found.rayX * dy - found.rayY * dx;
    for (let k = 0; k < 2; k++) {
      const estimate = k ? this.#nearest : this.#sides[+(sine > 0)];
      const rank = k ? found.distance : -(found.rayX * dx + found.rayY * dy);
      if (rank >= estimate.rank) continue;
      estimate.x = x;
      estimate.y = y;
      estimate.bearing = bearing + Math.PI - back;
      estimate.u = found.u;
      estimate.part = found.part;
      estimate.length = length;
      estimate.aside = Math.abs(sine) * length;
      estimate.rank = rank;
    }
  }

  #place(vertex: number): void {
    const { patch } = this;
    const { corners, twins } = patch;
    const bearings = this.#bearings;
    const angles = this.#angles;
    const nearest = this.#nearest;
    const [left, right] = this.#sides;
    nearest.rank = left.rank = right.rank = Infinity;
    this.#open(vertex);
    for (let i = 0; i < this.#fan.length; i++) {
      const h = this.#fan.items[i];
      const ahead = next(h);
      const behind = previous(h);
      if (this.#states[corners[ahead]] === this.#placed) {
        this.#hear(corners[ahead], bearings[ahead] + angles[ahead], edgeLength(patch, h), bearings[h]);
      }
      if (twins[behind] < 0 && this.#states[corners[behind]] === this.#placed) {
        this.#hear(corners[behind], bearings[behind], edgeLength(patch, behind), bearings[h] + angles[h]);
      }
    }
    let a = left.rank < Infinity ? left : right;
    let b = right.rank < Infinity ? right : left;
    if (!agree(a, b) || !agree(a, nearest)) a = b = nearest;
    const share = a.aside / (a.aside + b.aside) || 0;
    const bearing = a.bearing + share * wrapped(b.bearing - a.bearing, TURN);
    this.#settle(vertex, a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), bearing, nearest.part, nearest.length);
  }

  /** Gives the vertex that is open its place, and queues the corners of its faces that are wanted. */
  #settle(vertex: number, x: number, y: number, bearing: number, part: number, step: number): void {
    const { patch } = this;
    const { corners } = patch;
    const triangle = this.#triangle;
    const found = this.#found;
    this.#course.locate(x, y, part, step, found);
    const { distance } = found;
    const chord = this.#course.chord(vertex, found.part);
    const isAstray = distance + step < ASTRAY * chord;
    this.#points[2 * vertex] = x;
    this.#points[2 * vertex + 1] = y;
    this.#places[2 * vertex] = triangle[0] = found.u;
    this.#places[2 * vertex + 1] = triangle[1] = found.v;
    this.#parts[vertex] = found.part;
    this.#states[vertex] = this.#placed;
    bearing = wrapped(bearing, TURN);
    for (let i = 0; i < this.#fan.length; i++) {
      const h = this.#fan.items[i];
      const a = corners[next(h)];
      const b = corners[previous(h)];
      this.#bearings[h] += bearing;
      if (this.#states[a] === this.#placed && this.#states[b] === this.#placed) {
        this.#faces.push(faceOf(h));
        continue;
      }
      const toA = this.#foresee(vertex, a, 2, this.#bearings[h], patch.lengths[h]);
      const toB = this.#foresee(vertex, b, 4, this.#bearings[h] + this.#angles[h], patch.lengths[previous(h)]);
      // Where two fronts meet, a face can span the window from far outside it.
      const isNear = Math.max(distance, chord) - patch.lengths[h] - patch.lengths[previous(h)] <= this.#reach;
      if (isAstray || !isNear || !meetsWindow(triangle, 0, this.#course.window)) continue;
      this.#queue(a, toA);
      this.#queue(b, toB);
    }
  }

  /** Enters a neighbour in the triangle: where it is, or else where the vertex sees it, whose distance is returned. */
  #foresee(vertex: number, neighbour: number, at: number, bearing: number, length: number): number {
    const found = this.#found;
    const isPlaced = this.#states[neighbour] === this.#placed;
    if (!isPlaced) {
      const x = this.#points[2 * vertex] + length * Math.cos(bearing);
      const y = this.#points[2 * vertex + 1] + length * Math.sin(bearing);
      this.#course.locate(x, y, this.#parts[vertex], length, found);
    }
    this.#triangle[at] = isPlaced ? this.#places[2 * neighbour] : found.u;
    this.#triangle[at + 1] = isPlaced ? this.#places[2 * neighbour + 1] : found.v;
    return found.distance;
  }

  #queue(vertex: number, key: number): void {
    const state = this.#states[vertex];
    if (state === this.#placed || state === this.#placed - 1 && this.#keys[vertex] <= key) return;
    this.#states[vertex] = this.#placed - 1;
    this.#keys[vertex] = key;
    this.#heap.push(key, vertex);
  }
}
