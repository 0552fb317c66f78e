// Rolls the surface out onto the plane along rays from a point or a line, vertex by vertex.
//
//         c          Each vertex has a place in the plane, and a bearing there for each of its edges. So a and b each say
//        /|\         where c lies and how it is turned. Where the surface is curved they disagree, and c takes their mean
//       a-+-b        at the point where its ray comes through. On a plane or a cylinder the result is exact.
//         |
//
// This is Schmidt's discrete exponential map (2006, 2013), with the weights that make it converge.
import { IntList } from "../../base/lists.ts";
import { angleAt } from "../../base/vector.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { NodeHeap } from "../node_heap.ts";
import { wrapped } from "../polar.ts";
import { edgeLength, type FlatMap, meetsWindow, type Window } from "./flat_map.ts";

const TURN = 2 * Math.PI;

/** A corner whose place is given, with the bearing of its half-edge. */
export interface Start {
  h: number;
  x: number;
  y: number;
  bearing: number;
}

export interface Course {
  /** Whether rays leave the origin, or else the x axis. */
  radial: boolean;
  /** Only faces that come to lie here are wanted. */
  window: Window;
  /** Places this far apart in x are the same. */
  period?: number;
}

/** What a neighbour says of a vertex. */
class Estimate {
  x = 0;
  y = 0;
  /** The bearing of the vertex's first half-edge. */
  bearing = 0;
  /** The neighbour's distance from the vertex and from its ray, and the cosine between the two ways. */
  length = 0;
  aside = 0;
  cosine = -Infinity;
}

/** It keeps its arrays from one map to the next, so each costs only what it covers. */
export class Development {
  readonly #places: Float64Array;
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
  readonly #triangle = new Float64Array(6);
  #placed = 1;
  #course!: Course;

  constructor(readonly patch: Patch) {
    this.#places = new Float64Array(2 * patch.vertexCount);
    this.#bearings = new Float64Array(3 * patch.faceCount);
    this.#angles = new Float64Array(3 * patch.faceCount);
    this.#states = new Int32Array(patch.vertexCount);
    this.#keys = new Float64Array(patch.vertexCount);
  }

  /** `starts` are at different vertices. */
  map(starts: readonly Start[], course: Course): FlatMap {
    const { corners } = this.patch;
    this.#course = course;
    this.#placed += 2;
    this.#faces.length = 0;
    for (const { h, x, y, bearing } of starts) {
      this.#open(corners[h]);
      const widening = this.#angles[h] - this.#trueAngle(h);
      this.#settle(corners[h], x, y, bearing - widening / 2 - this.#bearings[h]);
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

  #keyOf(x: number, y: number): number {
    return this.#course.radial ? Math.sqrt(x * x + y * y) : Math.abs(y);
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
    const [dx, dy] = [Math.cos(bearing), Math.sin(bearing)];
    const x = this.#places[2 * neighbour] + length * dx;
    const y = this.#places[2 * neighbour + 1] + length * dy;
    const key = this.#keyOf(x, y) || 1;
    const rayX = this.#course.radial ? x / key : 0;
    const sine = rayX * dy - y / key * dx;
    const cosine = rayX * dx + y / key * dy;
    const side = this.#sides[+(sine > 0)];
    if (cosine <= side.cosine) return;
    side.x = x;
    side.y = y;
    side.bearing = bearing + Math.PI - back;
    side.length = length;
    side.aside = Math.abs(sine) * length;
    side.cosine = cosine;
  }

  #place(vertex: number): void {
    const { patch } = this;
    const { corners, twins } = patch;
    const bearings = this.#bearings;
    const angles = this.#angles;
    const [left, right] = this.#sides;
    left.cosine = right.cosine = -Infinity;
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
    let best = left.cosine > right.cosine ? left : right;
    const other = best === left ? right : left;
    if (other.cosine === -Infinity) return this.#settle(vertex, best.x, best.y, best.bearing);
    const dx = this.#beside(other.x, best.x) - best.x;
    const dy = other.y - best.y;
    // Estimates that are far apart have come by different ways round, and their mean would be nowhere.
    const agree = dx * dx + dy * dy < (best.length + other.length) ** 2;
    if (!agree && this.#keyOf(other.x, other.y) < this.#keyOf(best.x, best.y)) best = other;
    const share = agree ? best.aside / (best.aside + other.aside) || 0 : 0;
    const turn = wrapped(other.bearing - best.bearing, TURN);
    this.#settle(vertex, best.x + share * dx, best.y + share * dy, best.bearing + share * turn);
  }

  /** Gives the vertex that is open its place, and queues the corners of its faces that are wanted. */
  #settle(vertex: number, x: number, y: number, bearing: number): void {
    const { patch } = this;
    const { corners } = patch;
    const triangle = this.#triangle;
    this.#places[2 * vertex] = triangle[0] = x;
    this.#places[2 * vertex + 1] = triangle[1] = y;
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
      this.#foresee(a, 2, this.#bearings[h], patch.lengths[h]);
      this.#foresee(b, 4, this.#bearings[h] + this.#angles[h], patch.lengths[previous(h)]);
      if (!meetsWindow(triangle, 0, this.#course.window)) continue;
      this.#queue(a, this.#keyOf(triangle[2], triangle[3]));
      this.#queue(b, this.#keyOf(triangle[4], triangle[5]));
    }
  }

  /** Enters a neighbour in the triangle: where it is, or else where the first corner sees it. */
  #foresee(vertex: number, at: number, bearing: number, length: number): void {
    const triangle = this.#triangle;
    const isPlaced = this.#states[vertex] === this.#placed;
    triangle[at] = isPlaced ? this.#places[2 * vertex] : triangle[0] + length * Math.cos(bearing);
    triangle[at + 1] = isPlaced ? this.#places[2 * vertex + 1] : triangle[1] + length * Math.sin(bearing);
  }

  #queue(vertex: number, key: number): void {
    const state = this.#states[vertex];
    if (state === this.#placed || state === this.#placed - 1 && this.#keys[vertex] <= key) return;
    this.#states[vertex] = this.#placed - 1;
    this.#keys[vertex] = key;
    this.#heap.push(key, vertex);
  }
}
