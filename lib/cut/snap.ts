// Snaps the ends of a plan's segments to shared points: vertices, points on edges and points inside faces.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";
import { appendTo } from "../base/maps.ts";
import type { Vec3 } from "../base/vector.ts";
import { faceOf, next } from "../mesh/data.ts";
import { Numbering } from "../mesh/numbering.ts";
import { edgeOf, snapped, type SurfacePoint } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";
import { CROWD, type CutPlan, heightOf, SNAP, snapShare } from "./plan.ts";

/** More cells than an edge or a side of a face is ever divided into, to find the points near a place. */
const CELLS = 2 ** 26;

/** With more points inside it than this, a face has them in cells. */
const MANY_INSIDE = 32;

const cellAt = (weights: Vec3, size: number): number =>
  Math.floor(weights[1] / size) * CELLS + Math.floor(weights[2] / size);

export class CutPoints {
  /** The point at each end of each segment. */
  readonly ofEnds: Int32Array;
  /** The vertex at each point, or -1 until the mesh has one there. */
  readonly vertices: IntList = new IntList();
  /** The weights of the points that lie inside faces. */
  readonly inner: Map<number, Vec3> = new Map();
  /** For each of the plan's faces: its three vertices, the keys in `edges` of its three edges, and its slack. */
  readonly corners: Int32Array;
  readonly edgeKeys: Int32Array;
  readonly slacks: Float64Array;

  /** The edges that have points, by the lower of their half-edges in the mesh, and the two ends of each. */
  readonly edges: Numbering;
  readonly ends: IntList = new IntList();
  /** For each point, its fraction along its edge if it is on one. A point near an end stands for that end. */
  readonly fractions: number[] = [];
  /** For each edge: its `snapShare`, how many points it has, and the latest. Each point knows the one before. */
  readonly #shares: number[] = [];
  readonly #counts = new IntList();
  readonly #latest = new IntList();
  readonly #before = new IntList();
  /** The points inside each of the plan's faces. */
  readonly #inFaces: (number[] | undefined)[];
  /** The points of crowded edges by edge and cell, and those of crowded faces by face and then cell. */
  readonly #edgeCells = new Map<number, number>();
  readonly #faceCells = new Map<number, Map<number, number[]>>();

  constructor(readonly plan: CutPlan) {
    const { mesh } = plan.patch;
    const faces = plan.faces.keys.view();
    this.edges = new Numbering(3 * mesh.faceCount);
    this.corners = new Int32Array(3 * faces.length);
    this.edgeKeys = new Int32Array(3 * faces.length);
    this.slacks = new Float64Array(faces.length);
    this.#inFaces = new Array(faces.length);
    for (let number = 0; number < faces.length; number++) {
      this.slacks[number] = plan.slackIn(number);
      for (let k = 0; k < 3; k++) {
        const h = 3 * faces[number] + k;
        const twin = mesh.twin(h);
        this.corners[3 * number + k] = mesh.corners[h];
        this.edgeKeys[3 * number + k] = twin >= 0 && twin < h ? twin : h;
      }
    }
    this.ofEnds = new Int32Array(2 * plan.segmentCount);
    for (let end = 0; end < this.ofEnds.length; end++) {
      checkInterruptAt(end);
      this.ofEnds[end] = this.#pointAt(plan.segmentFaces.items[end >> 1], plan.end(end));
    }
  }

  /** How many points are on one of `edges`. */
  countOn(edge: number): number {
    return this.#counts.items[edge];
  }

  /** The points on one of `edges`, in order along it. An edge of -1 has none. */
  along(edge: number): number[] {
    const points: number[] = [];
    for (let point = edge < 0 ? -1 : this.#latest.items[edge]; point >= 0; point = this.#before.items[point]) {
      points.push(point);
    }
    return points.length > 1 ? points.sort((p, q) => this.fractions[p] - this.fractions[q]) : points;
  }

  /** The numbers in the plan of the faces at one of `edges`, until the mesh changes. */
  facesAt(edge: number): number[] {
    const h = this.edges.keys.items[edge];
    const { faces, patch } = this.plan;
    const twin = patch.mesh.twin(h);
    return [faces.find(faceOf(h)), twin < 0 ? -1 : faces.find(faceOf(twin))].filter((number) => number >= 0);
  }

  #newPoint(vertex: number, fraction = NaN, before = -1): number {
    this.vertices.push(vertex);
    this.fractions.push(fraction);
    this.#before.push(before);
    return this.vertices.length - 1;
  }

  #pointAt(number: number, place: SurfacePoint): number {
    const { mesh } = this.plan.patch;
    if (edgeOf(place) < 0) {
      const { face, weights } = place;
      const wanted = Math.min(SNAP, this.slacks[number] / mesh.lengths[longestEdge(mesh.lengths, face)]);
      const tolerance = Math.min(0.33, Math.max(wanted, mesh.resolution / heightOf(mesh, face)));
      // Snapping comes first, so that the same place comes to the same point whatever has been added meanwhile.
      place = snapped(place, tolerance);
      if (edgeOf(place) < 0) return this.#innerPoint(number, weights, tolerance);
    }
    const { face, weights } = place;
    const corner = weights[0] === 1 ? 0 : weights[1] === 1 ? 1 : weights[2] === 1 ? 2 : -1;
    if (corner >= 0) return this.#newPoint(mesh.corners[3 * face + corner]);
    const h = edgeOf(place);
    const key = this.edgeKeys[3 * number + h % 3];
    return this.#pointOnEdge(key, weights[(key === h ? next(h) : h) % 3]);
  }

  /** The points inside one of the plan's faces that may be near some weights. */
  #innerNear(number: number, cell: number): number[] {
    const cells = this.#faceCells.get(number);
    if (!cells) return this.#inFaces[number] ?? [];
    const near: number[] = [];
    for (let row = cell - CELLS; row <= cell + CELLS; row += CELLS) {
      for (let other = row - 1; other <= row + 1; other++) near.push(...cells.get(other) ?? []);
    }
    return near;
  }

  #innerPoint(number: number, weights: Vec3, tolerance: number): number {
    let known = -1;
    for (const point of this.#innerNear(number, cellAt(weights, tolerance))) {
      const other = this.inner.get(point)!;
      const isNear = Math.abs(other[0] - weights[0]) < tolerance && Math.abs(other[1] - weights[1]) < tolerance &&
        Math.abs(other[2] - weights[2]) < tolerance;
      if (isNear && (known < 0 || point < known)) known = point;
    }
    if (known >= 0) return known;
    const point = this.#newPoint(-1);
    this.inner.set(point, weights);
    const all = this.#inFaces[number] ??= [];
    if (all.push(point) <= MANY_INSIDE) return point;
    const cells = this.#faceCells.get(number) ?? new Map<number, number[]>();
    for (const other of cells.size === 0 ? all : [point]) {
      const cell = cellAt(this.inner.get(other)!, tolerance);
      appendTo(cells, cell, other);
    }
    this.#faceCells.set(number, cells);
    return point;
  }

  #slackAt(h: number): number {
    const number = this.plan.faces.find(faceOf(h));
    return number < 0 ? Infinity : this.slacks[number];
  }

  #addEdge(h: number): number {
    const { mesh } = this.plan.patch;
    const twin = mesh.twin(h);
    const slack = Math.min(this.#slackAt(h), twin < 0 ? Infinity : this.#slackAt(twin));
    this.ends.push(mesh.corners[h]);
    this.ends.push(mesh.corners[next(h)]);
    this.#shares.push(snapShare(mesh, h, slack));
    this.#counts.push(0);
    this.#latest.push(-1);
    return this.edges.add(h);
  }

  /** A cell is so short that it holds one point at most. */
  #cellOf(edge: number, t: number): number {
    return edge * CELLS + Math.floor(2 * t / this.#shares[edge]);
  }

  /** The earliest point that is near a fraction of an edge, or -1. */
  #knownPoint(edge: number, t: number): number {
    const reach = this.#shares[edge] / 2;
    if (this.#counts.items[edge] > CROWD) {
      const cell = this.#cellOf(edge, t);
      const near = [cell - 1, cell, cell + 1].map((other) => this.#edgeCells.get(other) ?? -1)
        .filter((point) => point >= 0 && Math.abs(this.fractions[point] - t) < reach);
      return near.length > 0 ? Math.min(...near) : -1;
    }
    let known = -1;
    for (let point = this.#latest.items[edge]; point >= 0; point = this.#before.items[point]) {
      if (Math.abs(this.fractions[point] - t) < reach) known = point;
    }
    return known;
  }

  #pointOnEdge(h: number, t: number): number {
    let edge = this.edges.find(h);
    if (edge < 0) edge = this.#addEdge(h);
    const known = this.#knownPoint(edge, t);
    if (known >= 0) return known;
    const share = this.#shares[edge];
    const vertex = t <= share ? this.ends.items[2 * edge] : t >= 1 - share ? this.ends.items[2 * edge + 1] : -1;
    const point = this.#newPoint(vertex, t, this.#latest.items[edge]);
    this.#latest.items[edge] = point;
    const count = ++this.#counts.items[edge];
    if (count <= CROWD) return point;
    for (const other of count === CROWD + 1 ? this.along(edge) : [point]) {
      this.#edgeCells.set(this.#cellOf(edge, this.fractions[other]), other);
    }
    return point;
  }
}
