import { Heap } from "../../base/lists.ts";

const BLOCK = 128;

/** Finds the largest of values that only ever fall: a heap holds an upper bound for each block of them. */
export class Farthest {
  readonly #blocks = new Heap<number>();

  /** No value counts for more than its cap. With `units`, each counts as a multiple of its unit. */
  constructor(readonly values: Float64Array, readonly caps: Float64Array, readonly units?: Float64Array) {
    for (let first = 0; first < values.length; first += BLOCK) this.#blocks.push(-Infinity, first);
  }

  /** The vertex with the largest value above zero, or -1. */
  find(): number {
    const { values, caps, units } = this;
    const blocks = this.#blocks;
    while (blocks.size > 0) {
      const first = blocks.pop();
      const end = Math.min(first + BLOCK, values.length);
      let best = -1;
      let largest = 0;
      for (let v = first; v < end; v++) {
        const capped = values[v] < caps[v] ? values[v] : caps[v];
        const value = units ? capped / units[v] : capped;
        if (value > largest) {
          largest = value;
          best = v;
        }
      }
      if (best < 0) continue;
      const wins = -largest <= blocks.least;
      blocks.push(-largest, first);
      if (wins) return best;
    }
    return -1;
  }
}
