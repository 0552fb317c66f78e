// Puts the pieces of faces into the mesh in place of those faces. The mesh is whole again once both faces at each edge
// with new vertices have been replaced.
import { IntList } from "../base/lists.ts";
import { paintBetween } from "../mesh/corner_paint.ts";
import { CHANNELS, FACE_CHANNELS } from "../mesh/data.ts";
import { link, setLeaving } from "../mesh/edit.ts";
import { announceFrom, remeasure } from "../mesh/journal.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { FIRST_CORNERS, FIRST_LINKS, PIECE_COUNT, RIM, SIDE_ENDS } from "./pieces/layout.ts";

/** The vertices and faces that a batch adds, as rows for the mesh's arrays. `grafts` has an entry for each old face. */
export type Pieces = Pick<Mesh, "positions" | "parents" | "shares" | "leaving" | "corners" | "links" | "lengths"> & {
  grafts: Int32Array;
};

export class Graft {
  /** Uncut edges between the pieces of different faces, which may now be better flipped. */
  readonly seams: IntList;
  /** For each new vertex on an edge, the half-edges that arrive at it and leave it in the face that came first. */
  readonly #waiting: Int32Array;
  readonly #firstVertex: number;
  /** What the face in hand had at its corners, what lay across its sides, and their slit marks. */
  readonly #corners = new Int32Array(3);
  readonly #links = new Int32Array(3);
  readonly #slits = new Uint16Array(3);

  /** The mesh's next `onEdges` vertices are to lie on its edges. */
  constructor(readonly mesh: Mesh, onEdges: number) {
    this.seams = new IntList(6 * onEdges);
    this.#firstVertex = mesh.vertexCount;
    this.#waiting = new Int32Array(2 * onEdges).fill(-1);
  }

  replace(faces: Int32Array, pieces: Pieces): void {
    const { mesh } = this;
    const { grafts } = pieces;
    const firstAdded = mesh.faceCount;
    this.#append(pieces);
    for (let i = 0, at = 0, added = firstAdded; i < faces.length; i++, at += RIM + grafts[at + SIDE_ENDS + 2]) {
      const end = added + grafts[at + PIECE_COUNT] - 1;
      if (end === added) continue;
      this.#overwrite(faces[i], grafts, at);
      for (let piece = added; piece < end; piece++) mesh.labels[piece] = mesh.labels[faces[i]];
      if (mesh.paints) this.#paint(mesh.paints, faces[i], added, end);
      for (let side = 0; side < 3; side++) this.#join(faces[i], side, grafts, at);
      added = end;
    }
    announceFrom(mesh, firstAdded);
  }

  #append({ positions, parents, shares, leaving, corners, links, lengths }: Pieces): void {
    const { mesh } = this;
    const { vertexCount, faceCount, inputVertices } = mesh;
    mesh.reserve(vertexCount + leaving.length, faceCount + corners.length / 3);
    mesh.positions.set(positions, 3 * vertexCount);
    mesh.leaving.set(leaving, vertexCount);
    mesh.parents.set(parents, 3 * (vertexCount - inputVertices));
    mesh.shares.set(shares, 2 * (vertexCount - inputVertices));
    mesh.corners.set(corners, 3 * faceCount);
    mesh.links.set(links, 3 * faceCount);
    mesh.lengths.set(lengths, 3 * faceCount);
    mesh.slits?.fill(0, 3 * faceCount, 3 * faceCount + corners.length);
    mesh.vertexCount += leaving.length;
    mesh.faceCount += corners.length / 3;
  }

  /** Puts a face's first piece in its place. */
  #overwrite(face: number, grafts: Int32Array, at: number): void {
    const { mesh } = this;
    const { corners, links, slits } = mesh;
    mesh.change?.saveFace(mesh, face);
    for (let k = 0, h = 3 * face; k < 3; k++, h++) {
      this.#corners[k] = corners[h];
      this.#links[k] = links[h];
      this.#slits[k] = slits ? slits[h] : 0;
      corners[h] = grafts[at + FIRST_CORNERS + k];
      links[h] = grafts[at + FIRST_LINKS + k];
      if (slits) slits[h] = 0;
    }
    remeasure(mesh, face);
  }

  /** Joins the pieces along one side of a face to what lies across it, if that is there yet. */
  #join(face: number, side: number, grafts: Int32Array, at: number): void {
    const { mesh } = this;
    const waiting = this.#waiting;
    const first = at + RIM + (side > 0 ? grafts[at + SIDE_ENDS + side - 1] : 0);
    const last = at + RIM + grafts[at + SIDE_ENDS + side] - 1;
    const corner = this.#corners[side];
    let h = grafts[first];
    if (mesh.leaving[corner] === 3 * face + side) setLeaving(mesh, corner, h);
    const old = this.#links[side];
    if (first === last) return this.#link(side, h, old >= 0 ? old : -2 - old);
    for (let own = first + 1; own <= last; own++) {
      const onward = grafts[own];
      const vertex = mesh.corners[onward];
      const place = 2 * (vertex - this.#firstVertex);
      mesh.leaving[vertex] = onward;
      if (old === -1 || waiting[place] >= 0) {
        this.#link(side, h, waiting[place + 1]);
        if (own === last) this.#link(side, onward, waiting[place]);
      } else {
        waiting[place] = h;
        waiting[place + 1] = onward;
      }
      h = onward;
    }
  }

  #link(side: number, h: number, twin: number): void {
    const old = this.#links[side];
    link(this.mesh, h, twin, old < -1, this.#slits[side]);
    if (old >= 0) this.seams.push(h);
  }

  /** Paints a face's pieces. A new vertex takes its paint from its parents, so the two sides of an edge round alike. */
  #paint(paints: Uint16Array, face: number, added: number, end: number): void {
    const old = paints.slice(FACE_CHANNELS * face, FACE_CHANNELS * (face + 1));
    const { corners, parents, shares, inputVertices } = this.mesh;
    const paintCorner = (h: number): void => {
      const made = corners[h] - inputVertices;
      const isNew = corners[h] >= this.#firstVertex;
      const parent = (k: number): number => this.#corners.indexOf(isNew ? parents[3 * made + k] : corners[h]);
      const share = (k: number): number => isNew ? shares[2 * made + k] : 0;
      paintBetween(paints, CHANNELS * h, old, [parent(0), parent(1), parent(2)], share(0), share(1));
    };
    for (let h = 3 * face; h < 3 * face + 3; h++) paintCorner(h);
    for (let h = 3 * added; h < 3 * end; h++) paintCorner(h);
  }
}
