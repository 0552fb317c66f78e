// The pieces of one face of the mesh as it was. Every test of sides is made on the weights of that face's corners, where
// it is a right triangle however thin it is in space.
//
// Pieces change only by splits within them and by flips in convex quadrilaterals, so none is ever turned over. The
// face's own edges are never split here, since the chart on their other side would not know of it.
import { distance, type Vec3, vectorAt } from "../base/vector.ts";
import type { Vec2 } from "../geodesic/unfold.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { flipEdge, splitFace } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { positionOf } from "../mesh/point.ts";

const CORNERS: readonly Vec2[] = [[0, 0], [1, 0], [0, 1]];

/** A way that crosses an edge within this share of its end is aimed at that end, but for rounding. */
const TINY = 1e-9;

/** A piece that is lower than this is a sliver. A split makes one lower still, so no flip may make one needlessly. */
const SLIVER = 1e-7;

/** No split may leave a piece lower than this, or a few more would leave one that has no area in double precision. */
const FLOOR = 1e-13;

/** Twice the signed area of a triangle. */
const area = (o: Vec2, a: Vec2, b: Vec2): number => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
const between = (p: Vec2, q: Vec2, t: number): Vec2 => [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
const squaredGap = (p: Vec2, q: Vec2): number => (p[0] - q[0]) * (p[0] - q[0]) + (p[1] - q[1]) * (p[1] - q[1]);

/** The least height of a triangle, negative if it is turned over. */
function height(a: Vec2, b: Vec2, c: Vec2): number {
  return area(a, b, c) / Math.sqrt(Math.max(squaredGap(a, b), squaredGap(b, c), squaredGap(c, a)));
}

/** An edge in the way, and the fraction along it at which the way crosses: 0 or 1 at its ends. */
interface Obstacle {
  h: number;
  t: number;
}

export class Chart {
  readonly #places = new Map<number, Vec2>();

  /** `slack` is how far a line may be moved. `splitEdge` adds a vertex at a fraction of a half-edge. */
  constructor(
    readonly mesh: Mesh,
    corners: Int32Array,
    readonly slack: number,
    readonly splitEdge: (h: number, t: number) => number,
  ) {
    for (let k = 0; k < 3; k++) this.#places.set(corners[k], CORNERS[k]);
  }

  /** Takes note of a vertex at a fraction of the way between two corners. */
  place(vertex: number, from: number, to: number, t: number): void {
    if (!this.#places.has(vertex)) this.#places.set(vertex, between(this.#places.get(from)!, this.#places.get(to)!, t));
  }

  #at(h: number): Vec2 {
    return this.#places.get(this.mesh.corners[h])!;
  }

  #has(h: number): boolean {
    return this.#places.has(this.mesh.corners[h]);
  }

  /** Whether a half-edge of a piece has another piece across it. */
  #isInner(h: number): boolean {
    const twin = this.mesh.twin(h);
    return twin >= 0 && this.#has(previous(twin));
  }

  /** The half-edges that leave a vertex into pieces of this face. */
  #fan(vertex: number): number[] {
    return this.mesh.fan(vertex).filter((h) => this.#has(next(h)) && this.#has(previous(h)));
  }

  #heightOf(h: number): number {
    return height(this.#at(h), this.#at(next(h)), this.#at(previous(h)));
  }

  /** The least height of the four pieces that a split would leave. */
  #heightAfterSplit(h: number, t: number): number {
    const place = between(this.#at(h), this.#at(next(h)), t);
    const sides = [h, this.mesh.twin(h)].flatMap((g) => [next(g), previous(g)]);
    return Math.min(...sides.map((side) => height(place, this.#at(side), this.#at(next(side)))));
  }

  /** The least height of the two pieces that a flip would leave. It is negative unless they make a convex shape. */
  #heightAfterFlip(h: number): number {
    const twin = this.mesh.twin(h);
    const near = this.#at(previous(h));
    const far = this.#at(previous(twin));
    return Math.min(height(near, this.#at(h), far), height(near, far, this.#at(twin)));
  }

  /** Whether an edge is inside the face, uncut, and would not double another if it were flipped. */
  #isFree(h: number): boolean {
    const { mesh } = this;
    const twin = mesh.links[h];
    return twin >= 0 && this.#isInner(h) && mesh.edge(mesh.corners[previous(h)], mesh.corners[previous(twin)]) < 0;
  }

  /** Takes note of a new vertex, and flips away the slivers at it. */
  #added(vertex: number, place: Vec2): number {
    this.#places.set(vertex, place);
    // All faces at a new vertex are pieces, since the face's own edges are not split here.
    const pending = this.mesh.fan(vertex).map(next);
    while (pending.length > 0) {
      const h = pending.pop()!;
      const twin = this.mesh.links[h];
      if (twin < 0 || !this.#isInner(h)) continue;
      const least = Math.min(this.#heightOf(h), this.#heightOf(twin));
      if (least > SLIVER || this.#heightAfterFlip(h) <= 2 * Math.abs(least) || !this.#isFree(h)) continue;
      flipEdge(this.mesh, h);
      // The edges at the vertex stay, since a line is about to follow one of them.
      pending.push(
        ...[h, previous(h), twin, previous(twin)].filter((side) => this.mesh.corners[previous(side)] === vertex),
      );
    }
    return vertex;
  }

  #split(h: number, t: number): number {
    const place = between(this.#at(h), this.#at(next(h)), t);
    return this.#added(this.splitEdge(h, t), place);
  }

  #weightsIn(piece: number, place: Vec2): Vec3 {
    const a = this.#at(3 * piece), b = this.#at(3 * piece + 1), c = this.#at(3 * piece + 2);
    const whole = area(a, b, c);
    return [area(place, b, c) / whole, area(a, place, c) / whole, area(a, b, place) / whole];
  }

  /** The piece that holds a place, sought from a vertex across the edges that have the place beyond them. */
  #pieceAt(place: Vec2, near: number): number {
    const fan = this.#fan(near);
    // The next point of a line is mostly in a piece at the last.
    for (const h of fan) {
      const a = this.#at(h), b = this.#at(next(h)), c = this.#at(previous(h));
      if (area(place, b, c) > 0 && area(a, place, c) > 0 && area(a, b, place) > 0) return faceOf(h);
    }
    const pending = [faceOf(fan[0])];
    const seen = new Set(pending);
    let best = { piece: pending[0], least: -Infinity };
    while (pending.length > 0 && best.least < 0) {
      const piece = pending.pop()!;
      const weights = this.#weightsIn(piece, place);
      const least = Math.min(...weights);
      if (least > best.least) best = { piece, least };
      for (let h = 3 * piece; h < 3 * piece + 3; h++) {
        const beyond = faceOf(this.mesh.twin(h));
        if (weights[previous(h) % 3] >= 0 || !this.#isInner(h) || seen.has(beyond)) continue;
        seen.add(beyond);
        pending.push(beyond);
      }
    }
    return best.piece;
  }

  /** The vertex at some weights inside the face: a new one, unless one is there. It is sought from vertex `near`. */
  insert(inFace: Vec3, near: number): number {
    const { mesh } = this;
    const place: Vec2 = [inFace[1], inFace[2]];
    const piece = this.#pieceAt(place, near);
    const weights = this.#weightsIn(piece, place);
    const position = positionOf(mesh, { face: piece, weights });
    for (let h = 3 * piece; h < 3 * piece + 3; h++) {
      if (distance(vectorAt(mesh.positions, mesh.corners[h]), position) < mesh.resolution / 2) return mesh.corners[h];
    }

    const k = weights.indexOf(Math.min(weights[0], weights[1], weights[2]));
    const h = 3 * piece + (k + 1) % 3;
    if (weights[k] < 1e-4 && this.#isInner(h)) {
      const t = weights[(k + 2) % 3] / (1 - weights[k]);
      const along = Math.min(t, 1 - t) * mesh.lengths[h];
      const isTooNear = along < mesh.resolution / 2 || this.#heightAfterSplit(h, t) < FLOOR;
      return isTooNear ? mesh.corners[t < 0.5 ? h : next(h)] : this.#split(h, t);
    }
    return this.#added(splitFace(mesh, piece, weights), place);
  }

  /** The first edge that the way from vertex `from` to vertex `to` meets. */
  #obstacle(from: number, to: number): Obstacle {
    const p = this.#places.get(from)!;
    const q = this.#places.get(to)!;
    let best = { h: -1, t: 0, inside: -Infinity };
    for (const h of this.#fan(from)) {
      const right = area(p, this.#at(next(h)), q);
      const left = area(p, q, this.#at(previous(h)));
      const inside = Math.min(right, left) / (right + left);
      if (!(right + left > 0 && inside > best.inside)) continue;
      const atEnd = inside < TINY || !this.#isInner(next(h));
      best = { h: next(h), t: atEnd ? +(left < right) : right / (right + left), inside };
    }
    return best;
  }

  /** Flips an edge out of the way, if it is uncut and its two faces make a convex quadrilateral. */
  #flip({ h, t }: Obstacle): boolean {
    if (t === 0 || t === 1 || !this.#isFree(h)) return false;
    const before = Math.min(this.#heightOf(h), this.#heightOf(this.mesh.twin(h)));
    // Between crowded lines all pieces are thin, and a split in place of the flip would be in the way of the next line.
    const enough = this.slack < Infinity ? Math.min(before, SLIVER) : 2e-3 * before;
    if (this.#heightAfterFlip(h) < Math.max(enough, FLOOR)) return false;
    flipEdge(this.mesh, h);
    return true;
  }

  /**
   * The next vertex on the way from `from` to `to`, which an edge then joins to `from`. An edge in the way is flipped
   * if it can be, and split otherwise. `passed` has the vertices that the way has been through.
   */
  advance(from: number, to: number, passed: ReadonlySet<number>): number {
    const { mesh } = this;
    while (mesh.edge(from, to) < 0) {
      const obstacle = this.#obstacle(from, to);
      const { h, t } = obstacle;
      const end = t < 0.5 ? h : next(h);
      const off = Math.min(t, 1 - t);
      if (off === 0) return mesh.corners[end];
      if (this.#flip(obstacle) || this.#flip(this.#obstacle(to, from))) continue;
      // A split very near an end would leave a sliver, so the way bends to that end, as long as it gets on by that.
      const goal = this.#places.get(to)!;
      const nearer = squaredGap(this.#at(end), goal) < squaredGap(this.#places.get(from)!, goal);
      const aside = off * mesh.lengths[h];
      const bends = aside < mesh.resolution || nearer && off < 0.01 && aside < this.slack;
      const ends = this.#heightAfterSplit(h, t) < FLOOR ? [end, end === h ? next(h) : h] : bends ? [end] : [];
      return ends.map((g) => mesh.corners[g]).find((vertex) => !passed.has(vertex)) ?? this.#split(h, t);
    }
    return to;
  }
}
