// The triangles of a wall's back. They start as those of the front. But behind a sharp crease there is less offset surface
// than front, so points overtake each other, and within an ear there is none. Such points are collapsed into their
// neighbours, which leaves the crease or the ear solid.
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers } from "../base/lists.ts";
import { distance, span, vectorAt } from "../base/vector.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import type { Back, Triangle } from "./back.ts";

/** The longest edge that a collapse may make, of the back or of a rim, over the depth. */
const LONGEST = 5;

export class Sheet {
  /** The vertex of the front whose point is at each corner, or -1 in a face that has been collapsed. */
  readonly corners: Int32Array;
  /** The vertex that each has been collapsed into, or itself. */
  readonly into: Int32Array;
  /** For each vertex that has taken others in, those. */
  readonly taken = new Map<number, number[]>();
  collapses = 0;
  /** The faces at each vertex that has been looked at. */
  readonly #stars = new Map<number, number[]>();

  constructor(readonly back: Back) {
    this.corners = back.mesh.corners.slice(0, 3 * back.mesh.faceCount);
    this.into = firstNumbers(back.mesh.vertexCount);
  }

  triangle(face: number): Triangle {
    return [this.corners[3 * face], this.corners[3 * face + 1], this.corners[3 * face + 2]];
  }

  facesAt(vertex: number): number[] {
    const faces = this.#stars.get(vertex) ?? this.back.mesh.fan(vertex).map(faceOf);
    this.#stars.set(vertex, faces.filter((face) => this.corners[3 * face] >= 0));
    return this.#stars.get(vertex)!;
  }

  neighboursOf(vertex: number): Set<number> {
    const neighbours = new Set<number>();
    for (const face of this.facesAt(vertex)) for (const other of this.triangle(face)) neighbours.add(other);
    neighbours.delete(vertex);
    return neighbours;
  }

  isOnRim(vertex: number): boolean {
    return this.back.mesh.twin(this.back.mesh.leaving[vertex]) < 0;
  }

  /** Whether the sheet stays the same surface (Dey and others, 1999), with its rims near those of the front. */
  mayCollapse(from: number, to: number): boolean {
    const { mesh, positions, allowance: { depths } } = this.back;
    const shared = this.facesAt(from).filter((face) => this.triangle(face).includes(to));
    if (this.neighboursOf(from).intersection(this.neighboursOf(to)).size !== shared.length) return false;
    if (!this.isOnRim(from)) return true;
    if (
      shared.length !== 1 || this.triangle(shared[0]).some((v) => v !== from && v !== to && this.facesAt(v).length < 2)
    ) {
      return false;
    }
    const along = [from, ...this.taken.get(from) ?? []].filter((vertex) => this.isOnRim(vertex));
    const isNear = (v: number): boolean =>
      distance(vectorAt(mesh.positions, v), vectorAt(positions, to)) < LONGEST * depths[v];
    return along.every(isNear) && this.#rimEdgesFrom(to) > 3;
  }

  /** How many edges the rim through a vertex has, or some number above three. */
  #rimEdgesFrom(vertex: number): number {
    const { mesh } = this.back;
    const seen = new Set([vertex]);
    const after = (v: number): number => mesh.corners[next(mesh.leaving[v])];
    for (let v = after(vertex); v !== vertex && seen.size <= 3; v = after(v)) seen.add(this.into[v]);
    return seen.size;
  }

  /** How poor the faces are that a collapse would leave: by those that look the wrong way, and then by size. */
  #costOf(from: number, to: number): { cost: number; left: Triangle[] } {
    const { back } = this;
    const { positions, allowance: { depths } } = back;
    const left = this.facesAt(from).map((face) => this.triangle(face)).filter((triangle) => !triangle.includes(to))
      .map((triangle) => triangle.map((vertex) => vertex === from ? to : vertex) as Triangle);
    const reachOf = (vertex: number): number =>
      Math.max(...left.flat().map((other) => span(positions, vertex, other)), 0);
    const reach = reachOf(to);
    const isTooLong = !back.isShallow(from) && reach > Math.max(LONGEST * depths[from], 1.2 * reachOf(from));
    const turned = left.filter((triangle) => !back.isUpright(triangle)).length;
    return { cost: isTooLong ? Infinity : turned + reach / (reach + depths[from]), left };
  }

  /** Makes the best of some collapses that can be made. Returns the faces that it has changed, if there is one. */
  #collapseBest(edges: readonly (readonly [from: number, to: number])[]): number[] | undefined {
    const { back } = this;
    const choice = edges.filter(([, to]) => !back.isShallow(to))
      .map(([from, to]) => ({ from, to, ...this.#costOf(from, to) })).sort((a, b) => a.cost - b.cost)
      .find(({ from, to, cost, left }) =>
        cost < Infinity && this.mayCollapse(from, to) && !left.some((one) => back.sags(one))
      );
    if (!choice) return undefined;
    this.collapse(choice.from, choice.to);
    return this.facesAt(choice.to);
  }

  /** Collapses one point into another. Returns what undoes that, as long as nothing round them has changed since. */
  collapse(from: number, to: number): () => void {
    this.collapses++;
    const changed = this.facesAt(from);
    const triangles = changed.map((face) => this.triangle(face));
    const touched = [...new Set(triangles.flat())];
    const stars = touched.map((vertex) => this.facesAt(vertex));
    const taken = [from, to].map((vertex) => this.taken.get(vertex));
    for (const face of changed) {
      const triangle = this.triangle(face);
      if (triangle.includes(to)) this.corners.fill(-1, 3 * face, 3 * face + 3);
      else this.corners[3 * face + triangle.indexOf(from)] = to;
    }
    this.#stars.set(to, [...this.facesAt(to), ...changed]);
    this.#stars.set(from, []);
    const moved = [from, ...this.taken.get(from) ?? []];
    for (const vertex of moved) this.into[vertex] = to;
    this.taken.set(to, [...this.taken.get(to) ?? [], ...moved]);
    this.taken.delete(from);
    return () => {
      changed.forEach((face, i) => this.corners.set(triangles[i], 3 * face));
      touched.forEach((vertex, i) => this.#stars.set(vertex, stars[i]));
      for (const vertex of moved) this.into[vertex] = from;
      [from, to].forEach((vertex, i) => taken[i] ? this.taken.set(vertex, taken[i]) : this.taken.delete(vertex));
    };
  }

  #collapseFace(face: number): number[] | undefined {
    const { corners } = this;
    const edges = [3 * face, 3 * face + 1, 3 * face + 2].flatMap((h) =>
      [[corners[h], corners[next(h)]], [corners[h], corners[previous(h)]]] as const
    );
    return this.#collapseBest(edges);
  }

  /** Collapses each shallow point that it can, from the edge of their zone inward. */
  fill(shallow: Iterable<number>): void {
    const pending = [...shallow];
    for (let i = 0; i < pending.length; i++) {
      checkInterruptAt(i);
      const from = pending[i];
      const around = [...this.neighboursOf(from)];
      if (!this.#collapseBest(around.map((to) => [from, to]))) continue;
      pending.push(...around.filter((vertex) => this.back.isShallow(vertex)));
    }
  }

  /** Collapses the faces that are `forced`, and then any that look the wrong way, among `suspects` or as a result. */
  untangle(suspects: Iterable<number>, forced: Iterable<number> = []): void {
    const isLive = (face: number): boolean => this.corners[3 * face] >= 0;
    const pending = [...suspects];
    for (const face of forced) if (isLive(face)) pending.push(...this.#collapseFace(face) ?? []);
    for (let i = 0; i < pending.length; i++) {
      checkInterruptAt(i);
      const face = pending[i];
      if (isLive(face) && !this.back.isUpright(this.triangle(face))) pending.push(...this.#collapseFace(face) ?? []);
    }
  }
}
