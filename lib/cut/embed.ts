// Makes the segments of a plan into chains of cut edges.
//
// An edge with few points is split at all of them first, which already makes most segments edges. On a crowded edge
// that would leave a fan, and each line would have to cross all of it. So there a point becomes a vertex only when its
// line is drawn: lines that come in order then each take a strip off what is left of the face.
import { checkInterrupt } from "../base/interrupt.ts";
import { edgesAroundNew, relaxEdges } from "../mesh/delaunay.ts";
import { next } from "../mesh/data.ts";
import { setCut, splitEdge } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Chart } from "./chart.ts";
import { CROWD, type CutPlan } from "./plan.ts";
import { CutPoints } from "./snap.ts";

/** An edge that a curve follows, from vertex `a` to vertex `b`, with the numbers on its left and right. */
export interface Stroke {
  a: number;
  b: number;
  left: number;
  right: number;
  /** Whether this stroke cut the edge, which was whole before. */
  fresh: boolean;
  /** How far snapping was allowed to move it, where that was less than usual. */
  slack: number;
}

/** A crowded edge: its points in order, which of them are vertices so far, and the plan's faces at it. */
interface CrowdedEdge {
  edge: number;
  points: number[];
  made: Uint8Array;
  faces: number[];
}

/** One number for the edge between two vertices, whichever is first. */
export const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

class Embedding {
  readonly #mesh: Mesh;
  readonly #points: CutPoints;
  readonly #strokes: Stroke[] = [];
  /** Most faces have one segment, which the splits have made an edge already, and never need a chart. */
  readonly #charts = new Map<number, Chart>();
  /** The points that wait for their lines, each with its edge and its place in that one's list. */
  readonly #waiting = new Map<number, { on: CrowdedEdge; place: number }>();
  /** The vertex that has since been put on an edge that a stroke may follow. */
  readonly #middles = new Map<number, number>();

  constructor(readonly plan: CutPlan) {
    this.#mesh = plan.patch.mesh;
    this.#points = new CutPoints(plan);
  }

  run(): Stroke[] {
    const mesh = this.#mesh;
    const firstVertex = mesh.vertexCount;
    const count = this.#points.vertices.view().reduce((sum, vertex) => sum + +(vertex < 0), 0);
    mesh.reserve(firstVertex + count, mesh.faceCount + 2 * count);
    this.#splitEdges();
    for (const segment of this.#order()) {
      checkInterrupt();
      this.#draw(segment);
    }
    relaxEdges(mesh, edgesAroundNew(mesh, firstVertex));
    return this.#middles.size > 0 ? this.#finalStrokes() : this.#strokes;
  }

  /** The segments line by line, as far as their numbers tell, if any edge is crowded. */
  #order(): Iterable<number> {
    const lefts = this.plan.lefts.view();
    return this.#waiting.size > 0 ? [...lefts.keys()].sort((a, b) => lefts[a] - lefts[b]) : lefts.keys();
  }

  /** Splits each edge that is not crowded at its points, from its far end back. */
  #splitEdges(): void {
    const mesh = this.#mesh;
    const { edges, ends, fractions, vertices } = this.#points;
    const isCrowded = (edge: number): boolean => this.#points.countOn(edge) > CROWD;
    for (let edge = 0; edge < edges.keys.length; edge++) {
      if (!isCrowded(edge)) continue;
      const fresh = this.#points.along(edge).filter((point) => vertices.items[point] < 0);
      const on = { edge, points: fresh, made: new Uint8Array(fresh.length), faces: this.#points.facesAt(edge) };
      fresh.forEach((point, place) => this.#waiting.set(point, { on, place }));
    }
    for (let edge = 0; edge < edges.keys.length; edge++) {
      if (isCrowded(edge)) continue;
      const points = this.#points.along(edge);
      const h = mesh.halfEdge(ends.items[2 * edge], ends.items[2 * edge + 1]);
      let end = 1;
      for (let point = points.pop(); point !== undefined; point = points.pop()) {
        if (vertices.items[point] >= 0) continue;
        vertices.items[point] = splitEdge(mesh, h, fractions[point] / end);
        end = fractions[point];
      }
    }
  }

  /** Splits an edge, once strokes are being drawn. */
  #split(h: number, t: number): number {
    const { corners, links } = this.#mesh;
    const key = links[h] < 0 ? keyOf(corners[h], corners[next(h)]) : -1;
    const vertex = splitEdge(this.#mesh, h, t);
    if (key >= 0) this.#middles.set(key, vertex);
    return vertex;
  }

  /** Makes a point of a crowded edge a vertex, between the nearest that are vertices already. */
  #splitCrowded({ edge, points, made, faces }: CrowdedEdge, place: number): number {
    const { ends, fractions, vertices } = this.#points;
    const [start, end] = ends.items.subarray(2 * edge, 2 * edge + 2);
    const before = points[made.lastIndexOf(1, place)];
    const after = points[made.indexOf(1, place)];
    const [a, low] = before === undefined ? [start, 0] : [vertices.items[before], fractions[before]];
    const [b, high] = after === undefined ? [end, 1] : [vertices.items[after], fractions[after]];
    const t = fractions[points[place]];
    const vertex = this.#split(this.#mesh.halfEdge(a, b), (t - low) / (high - low));
    made[place] = 1;
    for (const face of faces) this.#charts.get(face)?.place(vertex, start, end, t);
    return vertex;
  }

  #chartOf(face: number): Chart {
    let chart = this.#charts.get(face);
    if (chart) return chart;
    const { corners, edges, edgeKeys, ends, fractions, slacks, vertices } = this.#points;
    chart = new Chart(this.#mesh, corners.subarray(3 * face, 3 * face + 3), slacks[face], (h, t) => this.#split(h, t));
    for (let k = 0; k < 3; k++) {
      const edge = edges.find(edgeKeys[3 * face + k]);
      for (const point of this.#points.along(edge)) {
        const vertex = vertices.items[point];
        if (vertex >= 0) chart.place(vertex, ends.items[2 * edge], ends.items[2 * edge + 1], fractions[point]);
      }
    }
    this.#charts.set(face, chart);
    return chart;
  }

  /** The vertex at a point of one of the plan's faces. `near` is a vertex of that face, as near as is known. */
  #vertexAt(point: number, face: number, near: number): number {
    const { vertices, inner } = this.#points;
    if (vertices.items[point] >= 0) return vertices.items[point];
    const waiting = this.#waiting.get(point);
    return vertices.items[point] = waiting
      ? this.#splitCrowded(waiting.on, waiting.place)
      : this.#chartOf(face).insert(inner.get(point)!, near);
  }

  #draw(segment: number): void {
    const mesh = this.#mesh;
    const { ofEnds, corners, slacks } = this.#points;
    const face = this.plan.segmentFaces.items[segment];
    const left = this.plan.lefts.items[segment];
    const right = this.plan.rights.items[segment];
    let a = this.#vertexAt(ofEnds[2 * segment], face, corners[3 * face]);
    const end = this.#vertexAt(ofEnds[2 * segment + 1], face, a);
    let passed: Set<number> | undefined;
    while (a !== end) {
      let b = end;
      let h = mesh.edge(a, b);
      if (h < 0) {
        b = this.#chartOf(face).advance(a, end, (passed ??= new Set()).add(a));
        h = mesh.edge(a, b);
      }
      const fresh = mesh.links[h] >= 0;
      if (fresh) setCut(mesh, h, true);
      this.#strokes.push({ a, b, left, right, fresh, slack: slacks[face] });
      a = b;
    }
  }

  /** The strokes, each in as many parts as later ones have split it into. */
  #finalStrokes(): Stroke[] {
    const strokes: Stroke[] = [];
    const pending = this.#strokes.toReversed();
    while (pending.length > 0) {
      const stroke = pending.pop()!;
      const middle = this.#middles.get(keyOf(stroke.a, stroke.b));
      if (middle === undefined) strokes.push(stroke);
      else pending.push({ ...stroke, a: middle }, { ...stroke, b: middle });
    }
    return strokes;
  }
}

/** Splits and flips until every segment of the plan is a chain of cut edges, and returns those. */
export function embed(plan: CutPlan): Stroke[] {
  return new Embedding(plan).run();
}
