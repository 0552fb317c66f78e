// Makes the segments of a plan into chains of cut edges.
import type { Vec3 } from "../base/vector.ts";
import type { Vec2 } from "../geodesic/unfold.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { edgesAroundNew, relaxEdges } from "../mesh/delaunay.ts";
import { flipEdge, setCut, splitEdge, splitFace } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { CutPlan } from "./plan.ts";

/** An edge that a curve follows, from vertex `a` to vertex `b`, with the numbers on its left and right. */
export interface Stroke {
  a: number;
  b: number;
  left: number;
  right: number;
  /** Whether this stroke cut the edge, which was whole before. */
  fresh: boolean;
}

const CORNERS: readonly Vec2[] = [[0, 0], [1, 0], [0, 1]];
const TINY = 1e-11;

/** Twice the signed area of a triangle. */
const area = (o: Vec2, a: Vec2, b: Vec2): number => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
const between = (p: Vec2, q: Vec2, t: number): Vec2 => [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
const gap = (p: Vec2, q: Vec2): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** Splits an edge of the plan at its points, from its far end back. */
function splitAtPoints(mesh: Mesh, plan: CutPlan, edge: number): void {
  const { stopFractions, stopPoints, vertices, ends } = plan, stops = plan.stopsOn(edge);
  const h = mesh.halfEdge(ends.items[2 * edge], ends.items[2 * edge + 1]);
  if (stops.length > 1) stops.sort((p, q) => stopFractions[q] - stopFractions[p]);
  let end = 1;
  for (const stop of stops) {
    const point = stopPoints.items[stop];
    if (vertices.items[point] >= 0) continue;
    vertices.items[point] = splitEdge(mesh, h, stopFractions[stop] / end);
    end = stopFractions[stop];
  }
}

/**
 * The pieces of one face of the mesh as it was. Every test of sides is made on the weights of that face's corners, where
 * it is a right triangle however thin it is in space.
 */
class Chart {
  readonly #places = new Map<number, Vec2>();
  readonly #corner: number;

  /** `face` is its number in the plan. */
  constructor(readonly mesh: Mesh, plan: CutPlan, face: number) {
    const corners = plan.corners.items.subarray(3 * face, 3 * face + 3);
    this.#corner = corners[0];
    corners.forEach((vertex, k) => this.#places.set(vertex, CORNERS[k]));
    for (let k = 0; k < 3; k++) {
      const edge = plan.edges.find(plan.edgeKeys.items[3 * face + k]);
      for (const stop of plan.stopsOn(edge)) {
        const vertex = plan.vertices.items[plan.stopPoints.items[stop]], t = plan.stopFractions[stop];
        if (this.#places.has(vertex)) continue;
        const forward = plan.ends.items[2 * edge] === corners[k];
        this.#places.set(vertex, between(CORNERS[k], CORNERS[(k + 1) % 3], forward ? t : 1 - t));
      }
    }
  }

  #at(h: number): Vec2 {
    return this.#places.get(this.mesh.corners[h])!;
  }

  /** The half-edges that leave a vertex into pieces of this face. */
  #fan(vertex: number): number[] {
    return this.mesh.fan(vertex).filter((h) => this.#at(next(h)) && this.#at(previous(h)));
  }

  /** The faces into which this one has been split. */
  #pieces(): number[] {
    const { mesh } = this, pieces = [faceOf(this.#fan(this.#corner)[0])];
    for (const face of pieces) {
      for (let h = 3 * face; h < 3 * face + 3; h++) {
        const twin = mesh.twin(h);
        if (twin >= 0 && this.#at(previous(twin)) && !pieces.includes(faceOf(twin))) pieces.push(faceOf(twin));
      }
    }
    return pieces;
  }

  #split(h: number, t: number): number {
    const place = between(this.#at(h), this.#at(next(h)), t), vertex = splitEdge(this.mesh, h, t);
    this.#places.set(vertex, place);
    return vertex;
  }

  /** Adds a vertex inside the face. */
  insert([, x, y]: Vec3): number {
    const place: Vec2 = [x, y];
    let face = -1, weights: Vec3 = [0, 0, 0], least = -Infinity;
    for (const piece of this.#pieces()) {
      const a = this.#at(3 * piece), b = this.#at(3 * piece + 1), c = this.#at(3 * piece + 2), whole = area(a, b, c);
      const own: Vec3 = [area(place, b, c) / whole, area(a, place, c) / whole, area(a, b, place) / whole];
      const lowest = Math.min(own[0], own[1], own[2]);
      if (face < 0 || lowest > least) [face, weights, least] = [piece, own, lowest];
    }
    const k = weights.indexOf(least);
    if (weights[k] < 1e-4) return this.#split(3 * face + (k + 1) % 3, weights[(k + 2) % 3] / (1 - weights[k]));
    const vertex = splitFace(this.mesh, face, weights);
    this.#places.set(vertex, place);
    return vertex;
  }

  /** The first edge that the way from vertex `from` to vertex `to` meets, and where along it: 0 or 1 at its ends. */
  #obstacle(from: number, to: number): { h: number; t: number } {
    const p = this.#places.get(from)!, q = this.#places.get(to)!;
    let best = { h: -1, t: 0, inside: -Infinity };
    for (const h of this.#fan(from)) {
      const right = area(p, this.#at(next(h)), q),
        left = area(p, q, this.#at(previous(h))),
        inside = Math.min(right, left);
      if (right + left > 0 && inside > best.inside) {
        best = { h: next(h), t: right < TINY ? 0 : left < TINY ? 1 : right / (right + left), inside };
      }
    }
    return best;
  }

  /** Flips an edge out of the way, if it is uncut and its two faces make a convex quadrilateral. */
  #flip({ h, t }: { h: number; t: number }): boolean {
    const { links, corners } = this.mesh, twin = links[h];
    if (t === 0 || t === 1 || twin < 0) return false;
    const near = this.#at(previous(h)), far = this.#at(previous(twin)), a = this.#at(h), b = this.#at(twin);
    if (!far || Math.min(area(near, a, far), area(near, far, b)) < 1e-3 * (area(a, b, near) + area(b, a, far))) {
      return false;
    }
    if (this.mesh.edge(corners[previous(h)], corners[previous(twin)]) >= 0) return false;
    flipEdge(this.mesh, h);
    return true;
  }

  /**
   * The next vertex on the way from `from` to `to`, which an edge then joins to `from`. An edge in the way is flipped
   * if it can be, and split otherwise; if an earlier stroke follows it, that is split as well.
   */
  advance(from: number, to: number, strokes: Stroke[], firstStroke: number): number {
    const { mesh } = this;
    while (mesh.edge(from, to) < 0) {
      const obstacle = this.#obstacle(from, to), { h, t } = obstacle;
      if (this.#flip(obstacle) || t > 0 && t < 1 && this.#flip(this.#obstacle(to, from))) continue;
      const end = t < 0.5 ? h : next(h), goal = this.#places.get(to)!, off = Math.min(t, 1 - t);
      const nearer = gap(this.#at(end), goal) < gap(this.#places.get(from)!, goal);
      if (off === 0 || nearer && (off < 0.01 || off * mesh.lengths[h] < mesh.resolution)) return mesh.corners[end];
      const ends = [mesh.corners[h], mesh.corners[next(h)]], middle = this.#split(h, t);
      for (const stroke of strokes.slice(firstStroke)) {
        if (ends.includes(stroke.a) && ends.includes(stroke.b)) {
          strokes.push({ ...stroke, a: middle });
          stroke.b = middle;
        }
      }
      return middle;
    }
    return to;
  }
}

/** Makes the segments in one face of a plan into strokes. */
function drawFace(mesh: Mesh, plan: CutPlan, face: number, strokes: Stroke[]): void {
  const { segments } = plan,
    vertices = plan.vertices.items,
    data = plan.segmentData.items,
    firstStroke = strokes.length;
  // Most faces have one segment, which the splits have made an edge already, and never need a chart.
  let chart: Chart | undefined;
  for (const { weights, point } of plan.inner.get(face) ?? []) {
    vertices[point] = (chart ??= new Chart(mesh, plan, face)).insert(weights);
  }
  for (let segment = segments.first(face); segment >= 0; segment = segments.after(segment)) {
    const end = vertices[data[4 * segment + 1]], left = data[4 * segment + 2], right = data[4 * segment + 3];
    for (let a = vertices[data[4 * segment]], b = a; a !== end; a = b) {
      let h = mesh.edge(a, b = end);
      if (h < 0) {
        b = (chart ??= new Chart(mesh, plan, face)).advance(a, end, strokes, firstStroke);
        h = mesh.edge(a, b);
      }
      const fresh = mesh.links[h] >= 0;
      if (fresh) setCut(mesh, h, true);
      strokes.push({ a, b, left, right, fresh });
    }
  }
}

/** Splits and flips until every segment of the plan is a chain of cut edges, and returns those. */
export function embed(plan: CutPlan): Stroke[] {
  const { mesh } = plan.patch, firstVertex = mesh.vertexCount, strokes: Stroke[] = [];
  const points = plan.vertices.view().reduce((count, vertex) => count + +(vertex < 0), 0);
  mesh.reserve(firstVertex + points, mesh.faceCount + 2 * points);
  for (let edge = 0; edge < plan.edges.keys.length; edge++) splitAtPoints(mesh, plan, edge);
  for (let face = 0; face < plan.faces.keys.length; face++) drawFace(mesh, plan, face, strokes);
  relaxEdges(mesh, edgesAroundNew(mesh, firstVertex));
  return strokes;
}
