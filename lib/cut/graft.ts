// Puts the pieces of faces into the mesh in place of those faces. The mesh is whole again once both faces at each edge
// with new vertices have been replaced.
import { IntList } from "../base/lists.ts";
import { paintBetween } from "../mesh/corner_paint.ts";
import { CHANNELS, FACE_CHANNELS } from "../mesh/data.ts";
import { addVertex, link, setLeaving } from "../mesh/edit.ts";
import { remeasure, remeasureFrom } from "../mesh/journal.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Chart } from "./chart.ts";

/** The vertices round the rim of a face that is being cut. */
export interface Rim {
  /** The chart's vertex at each of the face's corners, and then how many the rim has. */
  readonly starts: Int32Array;
  /** The mesh's vertex for each of the chart's. Grafting adds those inside. */
  readonly vertices: IntList;
}

export class Graft {
  /** Uncut edges between the pieces of different faces, which may now be better flipped. */
  readonly seams: IntList = new IntList();
  /** For each new vertex on an edge, the half-edges that arrive at it and leave it in the face that came first. */
  readonly #waiting: Int32Array;
  readonly #firstVertex: number;
  readonly #firstFace: number;
  /** What lay across the sides of the face, and their slit marks. */
  readonly #links = new Int32Array(3);
  readonly #slits = new Uint16Array(3);
  #face = 0;
  #firstAdded = 0;

  /** The mesh's next `onEdges` vertices are to lie on its edges. */
  constructor(readonly mesh: Mesh, onEdges: number) {
    this.#firstVertex = mesh.vertexCount;
    this.#firstFace = mesh.faceCount;
    this.#waiting = new Int32Array(2 * onEdges).fill(-1);
  }

  /** The mesh's number for a half-edge of the pieces. The first piece has the number of the face. */
  #placeOf(h: number): number {
    return h + 3 * (h < 3 ? this.#face : this.#firstAdded - 1);
  }

  replace(face: number, chart: Chart, rim: Rim): void {
    const { mesh } = this;
    const { vertexCount, faceCount } = chart.pieces;
    if (faceCount === 1) return;
    mesh.reserve(mesh.vertexCount + vertexCount - rim.starts[3], mesh.faceCount + faceCount);
    mesh.change?.saveFace(mesh, face);
    this.#face = face;
    this.#firstAdded = mesh.faceCount;
    for (let k = 0; k < 3; k++) {
      this.#links[k] = mesh.links[3 * face + k];
      this.#slits[k] = mesh.slits ? mesh.slits[3 * face + k] : 0;
    }
    this.#addInner(chart, rim);
    if (mesh.paints) this.#paint(mesh.paints, chart, rim);
    this.#copyPieces(chart, rim);
    for (let k = 0; k < 3; k++) this.#join(k, chart, rim);
  }

  /** Measures the faces that have been added. */
  finish(): void {
    remeasureFrom(this.mesh, this.#firstFace);
  }

  #addInner({ places, pieces }: Chart, { starts, vertices }: Rim): void {
    const { mesh } = this;
    const a = vertices.items[0], b = vertices.items[starts[1]], c = vertices.items[starts[2]];
    for (let inner = starts[3]; inner < pieces.vertexCount; inner++) {
      const vertex = addVertex(mesh, a, b, c, places[2 * inner], places[2 * inner + 1]);
      mesh.leaving[vertex] = this.#placeOf(pieces.leaving[inner]);
      vertices.push(vertex);
    }
  }

  #copyPieces({ pieces }: Chart, { vertices: { items: vertices } }: Rim): void {
    const { mesh } = this;
    const { corners, links, labels, slits } = mesh;
    for (let piece = 0; piece < pieces.faceCount; piece++) {
      const face = piece === 0 ? this.#face : mesh.faceCount++;
      for (let h = 3 * piece, at = 3 * face; at < 3 * face + 3; h++, at++) {
        corners[at] = vertices[pieces.corners[h]];
        const link = pieces.links[h];
        links[at] = link >= 0 ? this.#placeOf(link) : -2 - this.#placeOf(-2 - link);
        if (slits) slits[at] = 0;
      }
      labels[face] = labels[this.#face];
    }
    remeasure(mesh, this.#face);
  }

  /** Joins the pieces along one side of the face to what lies across it, if that is there yet. */
  #join(side: number, { pieces }: Chart, { starts, vertices: { items: vertices } }: Rim): void {
    const { mesh } = this;
    const waiting = this.#waiting;
    const first = starts[side];
    const last = starts[side + 1] - 1;
    let h = this.#placeOf(pieces.leaving[first]);
    if (mesh.leaving[vertices[first]] === 3 * this.#face + side) setLeaving(mesh, vertices[first], h);
    const old = this.#links[side];
    if (first === last) return this.#link(side, h, old >= 0 ? old : -2 - old);
    for (let own = first + 1; own <= last; own++) {
      const vertex = vertices[own];
      const at = 2 * (vertex - this.#firstVertex);
      const onward = mesh.leaving[vertex] = this.#placeOf(pieces.leaving[own]);
      if (old === -1 || waiting[at] >= 0) {
        this.#link(side, h, waiting[at + 1]);
        if (own === last) this.#link(side, onward, waiting[at]);
      } else {
        waiting[at] = h;
        waiting[at + 1] = onward;
      }
      h = onward;
    }
  }

  #link(side: number, h: number, twin: number): void {
    const old = this.#links[side];
    link(this.mesh, h, twin, old < -1, this.#slits[side]);
    if (old >= 0) this.seams.push(h);
  }

  #paint(paints: Uint16Array, { places, pieces }: Chart, { starts, vertices }: Rim): void {
    const old = paints.slice(FACE_CHANNELS * this.#face, FACE_CHANNELS * (this.#face + 1));
    const { parents, shares, inputVertices } = this.mesh;
    const cornerAt = (vertex: number): number =>
      vertex === vertices.items[0] ? 0 : vertex === vertices.items[starts[1]] ? 1 : 2;
    for (let h = 0; h < 3 * pieces.faceCount; h++) {
      const own = pieces.corners[h];
      const vertex = vertices.items[own];
      const made = vertex - inputVertices;
      const at = CHANNELS * this.#placeOf(h);
      // A vertex on an edge takes its paint from its parents, so that the edge's two sides round alike.
      if (vertex >= this.#firstVertex && own < starts[3]) {
        const to = cornerAt(parents[3 * made + 1]);
        paintBetween(paints, at, old, [cornerAt(parents[3 * made]), to, to], shares[2 * made], 0);
      } else paintBetween(paints, at, old, [0, 1, 2], places[2 * own], places[2 * own + 1]);
    }
  }
}
