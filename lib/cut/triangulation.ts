// The pieces of one face, as a small mesh of their own. It has the conventions of `Mesh`, but no journal, lengths or
// regions to keep up, so its splits and flips cost a few assignments each.
import { resized } from "../base/lists.ts";
import { next, previous } from "../mesh/data.ts";

export class Triangulation {
  vertexCount = 0;
  faceCount = 0;
  corners: Int32Array = new Int32Array(96);
  /** The twin t of each half-edge, or -1 on the face's rim, or -2 - t where the edge is cut. */
  links: Int32Array = new Int32Array(96);
  /** A half-edge that leaves each vertex: on the rim, the one along it. It is -1 for a vertex that is yet to be put in. */
  leaving: Int32Array = new Int32Array(16);

  /** Starts again with one triangle, whose rim is to have the vertices below `count`. Its corners are 0, `b` and `c`. */
  reset(count: number, b: number, c: number): void {
    this.reserve(count);
    const { corners, links, leaving } = this;
    for (let vertex = 1; vertex < count; vertex++) leaving[vertex] = -1;
    corners[0] = leaving[0] = 0;
    corners[1] = b;
    corners[2] = c;
    leaving[b] = 1;
    leaving[c] = 2;
    links[0] = links[1] = links[2] = -1;
    this.vertexCount = count;
    this.faceCount = 1;
  }

  /** Makes room for so many vertices in all. There are fewer than twice as many faces. */
  reserve(vertices: number): void {
    if (vertices <= this.leaving.length) return;
    this.leaving = resized(this.leaving, 2 * vertices);
    this.corners = resized(this.corners, 12 * vertices);
    this.links = resized(this.links, 12 * vertices);
  }

  twin(h: number): number {
    const link = this.links[h];
    return link >= 0 ? link : -2 - link;
  }

  /** The next half-edge that leaves the same vertex, anticlockwise, or -1 at the rim. */
  turn(h: number): number {
    return this.twin(previous(h));
  }

  /** A half-edge between two vertices, in either direction, or -1. */
  edge(a: number, b: number): number {
    const { corners } = this;
    const first = this.leaving[a];
    let h = first;
    do {
      const back = previous(h);
      if (corners[back] === b) return back;
      h = this.twin(back);
    } while (h >= 0 && h !== first);
    return corners[next(first)] === b ? first : -1;
  }

  /** Marks an edge as cut, unless it is on the rim. */
  cut(h: number): void {
    const twin = this.links[h];
    if (twin >= 0) this.#link(h, twin, true);
  }

  #link(h: number, g: number, isCut: boolean): void {
    this.links[h] = isCut ? -2 - g : g;
    if (g >= 0) this.links[g] = isCut ? -2 - h : h;
  }

  /** Lets half-edge `to` take the place of `from`, which starts at the same vertex. */
  #move(from: number, to: number): void {
    const { links, leaving } = this;
    const link = links[to] = links[from];
    if (link >= 0) links[link] = to;
    else if (link < -1) links[-2 - link] = -2 - to;
    const vertex = this.corners[to];
    if (leaving[vertex] === from) leaving[vertex] = to;
  }

  #addFace(a: number, b: number, c: number): number {
    const { corners } = this;
    const h = 3 * this.faceCount++;
    corners[h] = a;
    corners[h + 1] = b;
    corners[h + 2] = c;
    return h;
  }

  #splitSide(h: number, vertex: number): number {
    const { corners } = this;
    const after = next(h);
    const added = this.#addFace(vertex, corners[after], corners[previous(h)]);
    this.#move(after, added + 1);
    corners[after] = vertex;
    this.#link(after, added + 2, false);
    return added;
  }

  /** Puts a vertex on a half-edge, which then ends at it. */
  splitEdge(h: number, vertex: number): void {
    const twin = this.twin(h);
    const isCut = this.links[h] < -1;
    const rest = this.leaving[vertex] = this.#splitSide(h, vertex);
    this.#link(rest, twin, isCut);
    if (twin >= 0) this.#link(h, this.#splitSide(twin, vertex), isCut);
  }

  /** Puts a vertex inside a piece. */
  splitFace(face: number, vertex: number): void {
    const { corners } = this;
    const h = 3 * face;
    const second = this.#addFace(corners[h + 1], corners[h + 2], vertex);
    const third = this.#addFace(corners[h + 2], corners[h], vertex);
    this.#move(h + 1, second);
    this.#move(h + 2, third);
    corners[h + 2] = vertex;
    this.#link(h + 1, second + 2, false);
    this.#link(second + 1, third + 2, false);
    this.#link(third + 1, h + 2, false);
    this.leaving[vertex] = h + 2;
  }

  /** Turns an uncut edge within its two pieces. `next(h)` is then the new edge. */
  flip(h: number): void {
    const { corners } = this;
    const g = this.links[h];
    const afterH = next(h);
    const afterG = next(g);
    this.#move(afterG, h);
    this.#move(afterH, g);
    corners[afterH] = corners[next(afterG)];
    corners[afterG] = corners[next(afterH)];
    this.#link(afterH, afterG, false);
  }
}
