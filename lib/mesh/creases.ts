// The edges that smoothing keeps sharp. They are chosen once: a fold near the threshold would otherwise be smoothed in
// patches.
import { checkInterruptAt } from "../base/interrupt.ts";
import { faceOf, next, previous } from "./data.ts";
import { cosineBetween, writeAreaVector } from "./measures.ts";
import type { Mesh } from "./mesh.ts";

const NONE: readonly number[] = [];

export class Creases {
  /** The far ends of the creases at each vertex. */
  readonly #ends = new Map<number, readonly number[]>();

  /** The open edges, and the folds of more than `angle`, at any of `vertices`. */
  constructor(mesh: Mesh, vertices: Int32Array, readonly angle: number) {
    const { corners, leaving } = mesh;
    const least = Math.cos(angle);
    const here = new Float64Array(3);
    const beyond = new Float64Array(3);
    const isSharp = (h: number): boolean => {
      if (mesh.twin(h) < 0) return true;
      writeAreaVector(mesh, faceOf(h), here);
      writeAreaVector(mesh, faceOf(mesh.twin(h)), beyond);
      return angle < Math.PI && cosineBetween(here, beyond) < least;
    };
    for (const vertex of vertices) {
      checkInterruptAt(vertex);
      let h = leaving[vertex];
      do {
        if (isSharp(h)) this.#add(vertex, corners[next(h)]);
        if (mesh.turn(h) < 0) this.#add(vertex, corners[previous(h)]);
        h = mesh.turn(h);
      } while (h >= 0 && h !== leaving[vertex]);
    }
  }

  #add(vertex: number, end: number): void {
    this.#ends.set(vertex, [...this.at(vertex), end]);
  }

  at(vertex: number): readonly number[] {
    return this.#ends.get(vertex) ?? NONE;
  }

  /** Takes note that the edge from `a` to `b` now has `middle` in it. */
  split(middle: number, a: number, b: number): void {
    if (!this.at(a).includes(b) && !this.at(b).includes(a)) return;
    this.#ends.set(middle, [a, b]);
    this.#ends.set(a, this.at(a).map((end) => end === b ? middle : end));
    this.#ends.set(b, this.at(b).map((end) => end === a ? middle : end));
  }
}
