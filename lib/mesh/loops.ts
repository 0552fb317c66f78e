// The boundary of a patch as loops, in an order that depends on their shape and not on the numbering of the mesh.
import { angleAt, angleBetween, dot, span, subtract, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next, previous } from "./data.ts";
import type { Patch } from "./patch.ts";
import { pieceOfEdge, pointOnEdge, positionOf, type SurfacePoint } from "./point.ts";

/** Whatever needs a first among equals takes the least along this direction: lowest, and then leftmost. */
export const ORDER: Vec3 = [0.3719, 0.9273, 0.0417];

/** How far a vertex is along `ORDER`. */
export function rankAt(positions: Float64Array, vertex: number): number {
  return positions[3 * vertex] * ORDER[0] + positions[3 * vertex + 1] * ORDER[1] + positions[3 * vertex + 2] * ORDER[2];
}

/** A turn of the boundary counts as a corner from this angle on. */
const SHARP = 40 * Math.PI / 180;

/** A closed chain of boundary half-edges, with the patch on its left. Places on it are fractions of its length. */
export class BoundaryLoop {
  readonly length: number;
  /** The distance along the loop to the start of each edge, and to the end of the last. */
  readonly #marks: Float64Array;

  /** `corners` are the indices of the edges that start at a corner. */
  constructor(readonly patch: Patch, readonly edges: readonly number[], readonly corners: readonly number[] = []) {
    const marks = this.#marks = new Float64Array(edges.length + 1);
    const { positions, corners: vertices } = patch;
    for (let i = 0; i < edges.length; i++) {
      marks[i + 1] = marks[i] + span(positions, vertices[edges[i]], vertices[next(edges[i])]);
    }
    this.length = marks[edges.length];
  }

  /** The place of the point at fraction `t` along edge number `index`. */
  placeOf(index: number, t = 0): number {
    return (this.#marks[index] + t * (this.#marks[index + 1] - this.#marks[index])) / this.length;
  }

  /** The position at which edge number `index` starts. */
  vertex(index: number): Vec3 {
    return vectorAt(this.patch.positions, this.patch.corners[this.edges[index]]);
  }

  #locate(place: number): [index: number, t: number] {
    const marks = this.#marks;
    const along = (place - Math.floor(place)) * this.length;
    let low = 0;
    let high = this.edges.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (marks[middle] <= along + 1e-12 * this.length) low = middle;
      else high = middle - 1;
    }
    const t = (along - marks[low]) / (marks[low + 1] - marks[low]);
    return [low, t > 1e-9 ? Math.min(t, 1) : 0];
  }

  pointAt(place: number): SurfacePoint {
    const [index, t] = this.#locate(place);
    return pointOnEdge(this.edges[index], t);
  }

  /** The pieces of edges from one place to a later one, at most a whole turn on. */
  stretch(from: number, to: number): (SurfacePoint & { to: Vec3 })[] {
    const pieces: (SurfacePoint & { to: Vec3 })[] = [];
    let [index, t] = this.#locate(from);
    let left = (to - from) * this.length;
    do {
      const length = this.#marks[index + 1] - this.#marks[index];
      const h = this.edges[index];
      const end = t + left / length < 1 - 1e-6 ? t + left / length : 1;
      pieces.push(pieceOfEdge(h, t, end));
      left -= (end - t) * length;
      index = (index + 1) % this.edges.length;
      t = 0;
    } while (left > 1e-10 * this.length);
    return pieces;
  }

  /** The places at which a side starts and ends. A loop with no corner has one side. */
  side(number: number): [from: number, to: number] {
    const place = (corner: number): number => corner < this.corners.length ? this.placeOf(this.corners[corner]) : 1;
    return [number === 0 ? 0 : place(number), place(number + 1)];
  }

  get centre(): Vec3 {
    const { positions: p, corners } = this.patch;
    let x = 0, y = 0, z = 0;
    for (let i = 0; i < this.edges.length; i++) {
      const a = 3 * corners[this.edges[i]], b = 3 * corners[next(this.edges[i])];
      const weight = (this.#marks[i + 1] - this.#marks[i]) / (2 * this.length);
      x += weight * (p[a] + p[b]);
      y += weight * (p[a + 1] + p[b + 1]);
      z += weight * (p[a + 2] + p[b + 2]);
    }
    return [x, y, z];
  }
}

/** How far the boundary turns within the surface where half-edge `h` starts. */
function turnAt(patch: Patch, first: number): number {
  const { positions, corners } = patch;
  let angle = 0;
  for (let h = first; h >= 0; h = patch.turn(h)) {
    angle += angleAt(positions, corners[h], corners[next(h)], corners[previous(h)]);
  }
  return Math.abs(Math.PI - angle);
}

const STRAIGHT_ON = Math.cos(SHARP / 2);

/** Whether half-edge `h` goes on in space nearly as the one before it came. That is far quicker to tell than its turn. */
function goesStraightOn({ positions: p, corners }: Patch, before: number, h: number): boolean {
  const a = 3 * corners[before], b = 3 * corners[h], c = 3 * corners[next(h)];
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[b], vy = p[c + 1] - p[b + 1], vz = p[c + 2] - p[b + 2];
  const lengths = Math.sqrt((ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz));
  return ux * vx + uy * vy + uz * vz > STRAIGHT_ON * lengths;
}

/** The first of some edges of a loop, in `ORDER`. */
function firstOf({ patch: { positions, corners }, edges }: BoundaryLoop, indices: Iterable<number>): number {
  let first = 0;
  let least = Infinity;
  for (const index of indices) {
    const rank = rankAt(positions, corners[edges[index]]);
    if (rank >= least) continue;
    least = rank;
    first = index;
  }
  return first;
}

/** The edges that start at a corner: where the neighbour changes, or the loop turns sharply and keeps its new course. */
function findCorners(loop: BoundaryLoop, neighbourOf: (label: number) => number): number[] {
  const { patch, edges } = loop;
  const { mesh } = patch;
  const window = 0.015;
  let label = -1;
  let neighbour = -1;
  const neighbours = edges.map((h) => {
    const twin = mesh.twin(patch.meshEdge(h));
    if (twin < 0) return -1;
    if (mesh.labels[faceOf(twin)] !== label) neighbour = neighbourOf(label = mesh.labels[faceOf(twin)]);
    return neighbour;
  });
  const corners: number[] = [];
  const turns: { index: number; angle: number }[] = [];
  edges.forEach((h, index) => {
    if (neighbours[index] !== neighbours.at(index - 1)) return void corners.push(index);
    if (goesStraightOn(patch, edges.at(index - 1)!, h) || turnAt(patch, h) < SHARP / 2) return;
    const here = loop.vertex(index);
    const place = loop.placeOf(index);
    const [before, after] = [-window, window].map((step) => positionOf(patch, loop.pointAt(place + step)));
    const angle = angleBetween(subtract(here, before), subtract(after, here));
    if (angle >= SHARP) turns.push({ index, angle });
  });
  for (const { index } of turns.sort((a, b) => b.angle - a.angle)) {
    const gap = (other: number): number => Math.abs(loop.placeOf(other) - loop.placeOf(index));
    if (corners.every((other) => gap(other) > window && gap(other) < 1 - window)) corners.push(index);
  }
  return corners;
}

/** The half-edges of each loop of a patch, in no particular order. */
export function cyclesOf(patch: Patch): number[][] {
  const { border, corners } = patch;
  // One boundary half-edge starts at each vertex on the boundary.
  const seen = new Uint8Array(patch.vertexCount);
  const cycles: number[][] = [];
  for (let i = 0; i < border.length; i++) {
    if (seen[corners[border[i]]]) continue;
    const edges: number[] = [];
    for (let h = border[i]; !seen[corners[h]]; h = patch.nextOnBoundary(h)) {
      seen[corners[h]] = 1;
      edges.push(h);
    }
    cycles.push(edges);
  }
  return cycles;
}

/**
 * The loops of a patch, longest first; those within a thousandth of each other's length go by their centres, in
 * `ORDER`. Each starts at its first corner in `ORDER`, or at its first vertex if it has no corner. `neighbourOf` says
 * which region a leaf outside the patch counts as.
 */
export function loopsOf(patch: Patch, neighbourOf: (label: number) => number): BoundaryLoop[] {
  const loops = cyclesOf(patch).map((edges) => {
    const loop = new BoundaryLoop(patch, edges);
    const corners = findCorners(loop, neighbourOf);
    const start = firstOf(loop, corners.length ? corners : edges.keys());
    const shifted = corners.map((index) => (index - start + edges.length) % edges.length).sort((a, b) => a - b);
    return new BoundaryLoop(patch, edges.slice(start).concat(edges.slice(0, start)), shifted);
  });
  if (loops.length === 1) return loops;
  let size = Infinity;
  return loops.sort((a, b) => b.length - a.length).map((loop) => {
    if (loop.length < 0.999 * size) size = loop.length;
    return { loop, size, rank: dot(loop.centre, ORDER) };
  }).sort((a, b) => b.size - a.size || a.rank - b.rank).map(({ loop }) => loop);
}
