// The edges that smoothing keeps sharp. They are chosen once: a fold near the threshold would otherwise be smoothed in
// patches.
import { next } from "./data.ts";
import { type Mesh, viewOf } from "./mesh.ts";
import { bendsOf } from "./rounding/mod.ts";

const NONE: readonly number[] = [];

export class Creases {
  /** The far ends of the creases at each vertex. */
  readonly ends = new Map<number, readonly number[]>();

  /** The open edges, and the folds of more than `angle`, at the vertices that `marks` has. */
  constructor(mesh: Mesh, marks: Uint8Array, readonly angle: number) {
    const { corners, links } = mesh;
    const bends = bendsOf(viewOf(mesh), links, marks);
    // Rounding must not decide for some edges of a prism and against others.
    const least = angle < Math.PI ? (1 - 1e-6) * angle : Infinity;
    for (let h = 0; h < bends.length; h++) {
      const isOpen = links[h] === -1;
      if (!isOpen && !(Math.abs(bends[h]) > least)) continue;
      if (marks[corners[h]]) this.#add(corners[h], corners[next(h)]);
      if (isOpen && marks[corners[next(h)]]) this.#add(corners[next(h)], corners[h]);
    }
  }

  #add(vertex: number, end: number): void {
    this.ends.set(vertex, [...this.#at(vertex), end]);
  }

  #at(vertex: number): readonly number[] {
    return this.ends.get(vertex) ?? NONE;
  }

  /** Takes note that the edge from `a` to `b` now has `middle` in it, and says whether it is a crease. */
  split(middle: number, a: number, b: number): boolean {
    if (!this.ends.get(a)?.includes(b) && !this.ends.get(b)?.includes(a)) return false;
    this.ends.set(middle, [a, b]);
    this.ends.set(a, this.#at(a).map((end) => end === b ? middle : end));
    this.ends.set(b, this.#at(b).map((end) => end === a ? middle : end));
    return true;
  }
}
