// Snaps the ends of a plan's segments to shared points: vertices, points on edges and points inside faces.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList, resized } from "../base/lists.ts";
import { faceOf, next } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Numbering } from "../mesh/numbering.ts";
import { longestEdge } from "../mesh/refine.ts";
import { type CutPlan, heightOf, SNAP, snapShare } from "./plan.ts";

/** With more points than this, a face or an edge has them in cells. */
const MANY = 24;

/** Weights that differ by less than this are one place. */
const ROUNDING = 1e-12;

/** Points in some faces or on some edges, each with two coordinates, in which the earliest near a place can be found. */
class Points {
  count = 0;
  readonly places: Float64Array;
  /** For each face or edge: how many points it has, and the latest. Each point knows the one before. */
  readonly counts: Int32Array;
  readonly latest: Int32Array;
  readonly before: Int32Array;
  /** The same for a hash table of cells, which are twice the reach wide. */
  #latestInCell: Int32Array = new Int32Array(0);
  #beforeInCell: Int32Array = new Int32Array(0);
  readonly #owners: Int32Array;

  constructor(owners: number, readonly most: number) {
    this.places = new Float64Array(2 * most);
    this.counts = new Int32Array(owners);
    this.latest = new Int32Array(owners);
    this.before = new Int32Array(most);
    this.#owners = new Int32Array(most);
  }

  #isNear(point: number, u: number, v: number, reach: number): boolean {
    const du = this.places[2 * point] - u, dv = this.places[2 * point + 1] - v;
    return Math.abs(du) < reach && Math.abs(dv) < reach && Math.abs(du + dv) < reach;
  }

  #cellOf(owner: number, column: number, row: number): number {
    const hash = Math.imul(owner, 0x9e3779b1) ^ Math.imul(column, 0x85ebca6b) ^ Math.imul(row, 0xc2b2ae35);
    return (hash >>> 1) % this.most;
  }

  #earliestInCells(owner: number, u: number, v: number, reach: number): number {
    const column = Math.floor(u / (2 * reach) - 0.5);
    const row = Math.floor(v / (2 * reach) - 0.5);
    let known = -1;
    for (let k = 0; k < 4; k++) {
      const cell = this.#cellOf(owner, column + (k & 1), row + (k >> 1));
      for (let point = this.#latestInCell[cell]; point >= 0; point = this.#beforeInCell[point]) {
        if ((known < 0 || point < known) && this.#owners[point] === owner && this.#isNear(point, u, v, reach)) {
          known = point;
        }
      }
    }
    return known;
  }

  #enterInCell(point: number, reach: number): void {
    if (this.#latestInCell.length === 0) {
      this.#latestInCell = new Int32Array(this.most).fill(-1);
      this.#beforeInCell = new Int32Array(this.most);
    }
    const column = Math.floor(this.places[2 * point] / (2 * reach));
    const row = Math.floor(this.places[2 * point + 1] / (2 * reach));
    const cell = this.#cellOf(this.#owners[point], column, row);
    this.#beforeInCell[point] = this.#latestInCell[cell];
    this.#latestInCell[cell] = point;
  }

  /** The earliest point of a face or edge that is within reach of a place, or else a new one there. */
  at(owner: number, u: number, v: number, reach: number): number {
    const count = this.counts[owner];
    let known = -1;
    if (count > MANY) known = this.#earliestInCells(owner, u, v, reach);
    else {
      for (let i = 0, point = this.latest[owner]; i < count; i++, point = this.before[point]) {
        if (this.#isNear(point, u, v, reach)) known = point;
      }
    }
    if (known >= 0) return known;
    const added = this.count++;
    this.places[2 * added] = u;
    this.places[2 * added + 1] = v;
    this.#owners[added] = owner;
    this.before[added] = this.latest[owner];
    this.latest[owner] = added;
    this.counts[owner]++;
    const entering = count < MANY ? 0 : count === MANY ? count + 1 : 1;
    for (let i = 0, point = added; i < entering; i++, point = this.before[point]) this.#enterInCell(point, reach);
    return added;
  }
}

export class CutPoints {
  /**
   * The point at each end of each segment: a vertex of the mesh, or the vertex that a point on an edge is to become, or
   * the complement ~i of the number of a point inside a face.
   */
  readonly ofEnds: Int32Array;
  /** For each point inside a face, its weights of the second and third corners. */
  readonly innerPlaces: Float64Array;
  readonly innerCount: number;
  /** The plan's faces, and then the others that have a point on an edge. */
  readonly faces: Int32Array;
  /** For each side of those, the number of its edge, or -1 if no segment ends there. */
  readonly sideEdges: Int32Array;
  /** The two ends of each edge. */
  readonly edgeEnds: IntList = new IntList();
  /** Edge e has the points from `edgeStarts[e]` up to `edgeStarts[e + 1]`, at these rising fractions of it. */
  readonly edgeStarts: Int32Array;
  readonly fractions: Float64Array;
  /** The slack of each of the plan's faces. */
  readonly slacks: Float64Array;

  readonly #mesh: Mesh;
  /** For each of the plan's faces, the weight within which points inside it fall together, once that is known. */
  readonly #reaches: Float64Array;
  /** For each edge: its half-edge in the face that came to it first, and its `snapShare`. */
  readonly #halfEdges = new IntList();
  readonly #shares: Float64Array;
  readonly #edgeOfSide: Int32Array;
  readonly #inner: Points;
  readonly #onEdges: Points;

  constructor(readonly plan: CutPlan) {
    this.#mesh = plan.patch.mesh;
    const faceCount = plan.faces.keys.length;
    const endCount = 2 * plan.segmentCount;
    const edgeCount = Math.min(3 * faceCount, endCount);
    this.slacks = new Float64Array(faceCount);
    for (let number = 0; number < faceCount; number++) this.slacks[number] = plan.slackIn(number);
    this.#reaches = new Float64Array(faceCount);
    this.#shares = new Float64Array(edgeCount);
    this.#edgeOfSide = new Int32Array(3 * faceCount).fill(-1);
    this.#inner = new Points(faceCount, endCount);
    this.#onEdges = new Points(edgeCount, endCount);
    this.ofEnds = new Int32Array(endCount);
    this.#snapAll();
    this.innerPlaces = this.#inner.places;
    this.innerCount = this.#inner.count;
    this.edgeStarts = new Int32Array(this.#halfEdges.length + 1);
    this.fractions = this.#putInOrder();
    [this.faces, this.sideEdges] = this.#withNeighbours();
  }

  #snapAll(): void {
    const { ofEnds, plan: { segmentFaces, weights } } = this;
    for (let end = 0; end < ofEnds.length; end++) {
      checkInterruptAt(end);
      const face = segmentFaces.items[end >> 1];
      const a = weights[3 * end], b = weights[3 * end + 1], c = weights[3 * end + 2];
      // Along a fine outline, each segment starts where the last has ended, but for rounding.
      const goesOn = end > 0 && face === segmentFaces.items[(end - 1) >> 1] &&
        Math.abs(b - weights[3 * end - 2]) + Math.abs(c - weights[3 * end - 1]) < ROUNDING;
      ofEnds[end] = goesOn ? ofEnds[end - 1] : this.#pointAt(face, a, b, c);
    }
  }

  #reachIn(number: number): number {
    if (this.#reaches[number] > 0) return this.#reaches[number];
    const mesh = this.#mesh;
    const face = this.plan.faces.keys.items[number];
    const wanted = Math.min(SNAP, this.slacks[number] / mesh.lengths[longestEdge(mesh.lengths, face)]);
    return this.#reaches[number] = Math.min(0.33, Math.max(wanted, mesh.resolution / heightOf(mesh, face)));
  }

  /** The point at some weights of one of the plan's faces. Until all are known, those on edges are in no order. */
  #pointAt(number: number, a: number, b: number, c: number): number {
    if (a !== 0 && b !== 0 && c !== 0) {
      // Snapping comes first, so that the same place comes to the same point whatever has been added meanwhile.
      const reach = this.#reachIn(number);
      if (a >= reach && b >= reach && c >= reach) return ~this.#inner.at(number, b, c, reach);
      if (a < reach) a = 0;
      if (b < reach) b = 0;
      if (c < reach) c = 0;
      const sum = a + b + c;
      a /= sum;
      b /= sum;
      c /= sum;
    }
    const { corners, vertexCount } = this.#mesh;
    const first = 3 * this.plan.faces.keys.items[number];
    if (a === 1 || b === 1 || c === 1) return corners[first + (a === 1 ? 0 : b === 1 ? 1 : 2)];
    const k = a === 0 ? 1 : b === 0 ? 2 : 0;
    const known = this.#edgeOfSide[3 * number + k];
    const edge = known >= 0 ? known : this.#addEdge(number, k);
    const toward = this.#halfEdges.items[edge] === first + k ? next(k) : k;
    return vertexCount + this.#onEdges.at(edge, toward === 0 ? a : toward === 1 ? b : c, 0, this.#shares[edge] / 2);
  }

  #addEdge(number: number, k: number): number {
    const mesh = this.#mesh;
    const { faces } = this.plan;
    const edge = this.#halfEdges.length;
    const h = 3 * faces.keys.items[number] + k;
    const twin = mesh.twin(h);
    const beyond = twin < 0 ? -1 : faces.find(faceOf(twin));
    this.#halfEdges.push(h);
    this.edgeEnds.push(mesh.corners[h]);
    this.edgeEnds.push(mesh.corners[next(h)]);
    this.#shares[edge] = snapShare(mesh, h, Math.min(this.slacks[number], beyond < 0 ? Infinity : this.slacks[beyond]));
    if (beyond >= 0) this.#edgeOfSide[3 * beyond + twin % 3] = edge;
    return this.#edgeOfSide[3 * number + k] = edge;
  }

  /** Gives each point on an edge its vertex: an end that it is near, or else a new one. Returns the new ones' fractions. */
  #putInOrder(): Float64Array {
    const { ofEnds, edgeStarts } = this;
    const { count, counts, latest, before, places } = this.#onEdges;
    const { vertexCount } = this.#mesh;
    const vertices = new Int32Array(count);
    const order = new IntList(count);
    for (let edge = 0; edge + 1 < edgeStarts.length; edge++) {
      const share = this.#shares[edge];
      for (let i = 0, point = latest[edge]; i < counts[edge]; i++, point = before[point]) {
        const t = places[2 * point];
        if (t > share && t < 1 - share) order.push(point);
        else vertices[point] = this.edgeEnds.items[2 * edge + +(t > share)];
      }
      edgeStarts[edge + 1] = order.length;
      sortAlong(order.items, edgeStarts[edge], order.length, places);
    }
    const fractions = new Float64Array(order.length);
    for (let place = 0; place < order.length; place++) {
      vertices[order.items[place]] = vertexCount + place;
      fractions[place] = places[2 * order.items[place]];
    }
    for (let end = 0; end < ofEnds.length; end++) {
      if (ofEnds[end] >= vertexCount) ofEnds[end] = vertices[ofEnds[end] - vertexCount];
    }
    return fractions;
  }

  #withNeighbours(): [faces: Int32Array, sideEdges: Int32Array] {
    const mesh = this.#mesh;
    const { edgeStarts, plan: { faces } } = this;
    const others = new Numbering(mesh.faceCount);
    const sides = new IntList();
    for (let edge = 0; edge < this.#halfEdges.length; edge++) {
      const twin = mesh.twin(this.#halfEdges.items[edge]);
      if (twin < 0 || edgeStarts[edge] === edgeStarts[edge + 1] || faces.find(faceOf(twin)) >= 0) continue;
      let number = others.find(faceOf(twin));
      if (number < 0) number = others.add(faceOf(twin));
      while (sides.length < 3 * others.keys.length) sides.push(-1);
      sides.items[3 * number + twin % 3] = edge;
    }
    return [joined(faces.keys.view(), others.keys.view()), joined(this.#edgeOfSide, sides.view())];
  }
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = resized(first, first.length + second.length);
  both.set(second, first.length);
  return both;
}

/** Sorts `points[from]` up to `points[to]` by their first coordinates. */
function sortAlong(points: Int32Array, from: number, to: number, places: Float64Array): void {
  if (to - from > MANY) return void points.subarray(from, to).sort((p, q) => places[2 * p] - places[2 * q]);
  for (let i = from + 1; i < to; i++) {
    const point = points[i];
    let at = i;
    for (; at > from && places[2 * points[at - 1]] > places[2 * point]; at--) points[at] = points[at - 1];
    points[at] = point;
  }
}
