// Makes the segments of a plan into chains of cut edges, one face at a time.
//
// An edge with few points is split at all of them first, which already makes most segments edges. On a crowded edge
// that would leave a fan, and each line would have to cross all of it. So there a point becomes a vertex only when its
// line is drawn: lines that come in order then each take a strip off what is left of the face.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList, placesByKey } from "../base/lists.ts";
import { relaxEdges } from "../mesh/delaunay.ts";
import { addVertex, setCut } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Chart, keyOf } from "./chart.ts";
import { Graft, type Rim } from "./graft.ts";
import { CROWD, type CutPlan } from "./plan.ts";
import { CutPoints } from "./snap.ts";

/** The edges that a plan's curves follow. An edge is there once for each segment that follows it. */
export interface Strokes {
  /** For each, the vertex at its start and the one at its end. */
  ends: Int32Array;
  /** The segment of the plan that each is part of. */
  segments: Int32Array;
  /** Whether each has found its edge whole. Of those that follow one edge, the first at least says so. */
  fresh: Uint8Array;
  /** For each of the plan's faces: how far snapping was allowed to move lines there, where that was less than usual. */
  slacks: Float64Array;
}

class Embedding {
  readonly #mesh: Mesh;
  readonly #points: CutPoints;
  readonly #chart: Chart;
  readonly #graft: Graft;
  /** The mesh's first new vertex. Those on edges come first, in the order that `CutPoints` has them in. */
  readonly #firstVertex: number;
  /** The chart's vertex at each point inside a face, once it has one. */
  readonly #inserted: Int32Array;
  /** The face in hand: its rim, and the ends and segments of its strokes. */
  readonly #rim: Rim = { starts: new Int32Array(4), vertices: new IntList() };
  readonly #ownEnds = new IntList();
  readonly #ownSegments = new IntList();
  readonly #ends: IntList;
  readonly #segments: IntList;
  /** The strokes that lie on the rims of their faces, by their numbers. */
  readonly #onRims: number[] = [];

  constructor(readonly plan: CutPlan) {
    const mesh = this.#mesh = plan.patch.mesh;
    const points = this.#points = new CutPoints(plan);
    this.#chart = new Chart(mesh);
    this.#graft = new Graft(mesh, points.fractions.length);
    this.#firstVertex = mesh.vertexCount;
    this.#inserted = new Int32Array(points.innerCount).fill(-1);
    this.#ends = new IntList(2 * plan.segmentCount + 64);
    this.#segments = new IntList(plan.segmentCount + 32);
  }

  run(): Strokes {
    const mesh = this.#mesh;
    const { fractions, innerCount, slacks } = this.#points;
    const count = fractions.length + innerCount;
    mesh.reserve(mesh.vertexCount + count, mesh.faceCount + 2 * count);
    this.#addOnEdges();
    this.#cutFaces();
    this.#graft.finish();
    const fresh = this.#cutRims();
    relaxEdges(mesh, this.#graft.seams);
    return { ends: this.#ends.view(), segments: this.#segments.view(), fresh, slacks };
  }

  /** Cuts the strokes that follow older edges. Says of all strokes whether they have found their edges whole. */
  #cutRims(): Uint8Array {
    const mesh = this.#mesh;
    const fresh = new Uint8Array(this.#segments.length).fill(1);
    for (const stroke of this.#onRims) {
      const h = mesh.edge(this.#ends.items[2 * stroke], this.#ends.items[2 * stroke + 1]);
      if (mesh.links[h] >= 0) setCut(mesh, h, true);
      else fresh[stroke] = 0;
    }
    return fresh;
  }

  #cutFaces(): void {
    const { length } = this.#points.faces;
    const { starts, places } = placesByKey(this.plan.segmentFaces.view(), length);
    for (let number = 0; number < length; number++) this.#cutFace(number, places, starts[number], starts[number + 1]);
  }

  #addOnEdges(): void {
    const { edgeEnds: { items: ends }, edgeStarts, fractions } = this.#points;
    for (let edge = 0, place = 0; place < fractions.length; place++) {
      while (edgeStarts[edge + 1] === place) edge++;
      addVertex(this.#mesh, ends[2 * edge], ends[2 * edge + 1], ends[2 * edge + 1], fractions[place], 0);
    }
  }

  /** How many new vertices a side of one of the faces has. */
  #countOn(side: number): number {
    const { sideEdges, edgeStarts } = this.#points;
    return sideEdges[side] < 0 ? 0 : edgeStarts[sideEdges[side] + 1] - edgeStarts[sideEdges[side]];
  }

  /** Lists and places the vertices of side `k` of one of the faces. Unless they are a crowd, it puts them in. */
  #laySide(number: number, k: number): void {
    const { faces, sideEdges, edgeEnds, edgeStarts, fractions } = this.#points;
    const { vertices } = this.#rim;
    const chart = this.#chart;
    const corner = this.#mesh.corners[3 * faces[number] + k];
    const edge = sideEdges[3 * number + k];
    const count = this.#countOn(3 * number + k);
    vertices.push(corner);
    for (let i = 0; i < count; i++) {
      const isForward = edgeEnds.items[2 * edge] === corner;
      const place = edgeStarts[edge] + (isForward ? i : count - 1 - i);
      const ahead = isForward ? fractions[place] : 1 - fractions[place];
      const behind = isForward ? 1 - fractions[place] : fractions[place];
      chart.place(vertices.length, k === 0 ? ahead : k === 1 ? behind : 0, k === 0 ? 0 : k === 1 ? ahead : behind);
      if (count <= CROWD) chart.enter(vertices.length);
      vertices.push(this.#firstVertex + place);
    }
  }

  /** Draws `segments[from]` up to `segments[to]` in one of the faces, and replaces the face by its pieces. */
  #cutFace(number: number, segments: Int32Array, from: number, to: number): void {
    const chart = this.#chart;
    const { starts, vertices } = this.#rim;
    const face = this.#points.faces[number];
    let isCrowded = false;
    for (let k = 0; k < 3; k++) {
      const count = this.#countOn(3 * number + k);
      starts[k + 1] = starts[k] + 1 + count;
      if (count > CROWD) isCrowded = true;
    }
    chart.begin(face, starts[3], starts[1], starts[2], from < to ? this.#points.slacks[number] : Infinity);
    vertices.length = 0;
    for (let k = 0; k < 3; k++) this.#laySide(number, k);
    if (isCrowded) this.#putInLines(segments.subarray(from, to));
    for (let i = from; i < to; i++) this.#draw(segments[i]);
    for (let vertex = 0; isCrowded && vertex < starts[3]; vertex++) chart.enter(vertex);
    chart.relax();
    this.#graft.replace(face, chart, this.#rim);
    this.#keepStrokes();
  }

  /** Orders segments line by line, as far as their numbers tell. */
  #putInLines(segments: Int32Array): void {
    const lefts = this.plan.lefts.items;
    if (segments.some((segment, i) => i > 0 && lefts[segment] < lefts[segments[i - 1]])) {
      segments.sort((a, b) => lefts[a] - lefts[b] || a - b);
    }
  }

  /** The chart's vertex at an end of a segment. `near` is a vertex of the chart, as near as is known. */
  #vertexAt(end: number, near: number): number {
    const { ofEnds, innerPlaces } = this.#points;
    const point = ofEnds[end];
    if (point < 0) {
      const inner = ~point;
      const inserted = this.#inserted;
      if (inserted[inner] < 0) {
        inserted[inner] = this.#chart.insert(innerPlaces[2 * inner], innerPlaces[2 * inner + 1], near);
      }
      return inserted[inner];
    }
    // The vertices of one side have consecutive numbers in the mesh, rising or falling.
    const { starts, vertices: { items } } = this.#rim;
    for (let k = 0;; k++) {
      if (items[starts[k]] === point) return starts[k];
      const own = starts[k] + 1 + Math.abs(point - items[starts[k] + 1]);
      if (k === 2 || own < starts[k + 1] && items[own] === point) return this.#chart.enter(own);
    }
  }

  #draw(segment: number): void {
    checkInterrupt();
    const from = this.#vertexAt(2 * segment, 0);
    this.#chart.draw(from, this.#vertexAt(2 * segment + 1, from), this.#ownEnds);
    while (2 * this.#ownSegments.length < this.#ownEnds.length) this.#ownSegments.push(segment);
  }

  /** Lists the face's strokes under the mesh's numbers, each in as many parts as later ones have split it into. */
  #keepStrokes(): void {
    const { middles } = this.#chart;
    const { items: vertices } = this.#rim.vertices;
    const rim = this.#rim.starts[3];
    const ends = this.#ownEnds;
    const segments = this.#ownSegments;
    for (let i = 0; i < segments.length;) {
      const a = ends.items[2 * i], b = ends.items[2 * i + 1];
      const middle = middles.size > 0 ? middles.get(keyOf(a, b)) : undefined;
      if (middle === undefined) {
        if (a < rim && b < rim && ((a + 1) % rim === b || (b + 1) % rim === a)) {
          this.#onRims.push(this.#segments.length);
        }
        this.#ends.push(vertices[a]);
        this.#ends.push(vertices[b]);
        this.#segments.push(segments.items[i++]);
      } else {
        ends.items[2 * i + 1] = middle;
        ends.push(middle);
        ends.push(b);
        segments.push(segments.items[i]);
      }
    }
    ends.length = segments.length = 0;
  }
}

/** Splits and flips until every segment of the plan is a chain of cut edges, and returns those. */
export function embed(plan: CutPlan): Strokes {
  return new Embedding(plan).run();
}
