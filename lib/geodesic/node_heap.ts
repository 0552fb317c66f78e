import { checkInterruptAt } from "../base/interrupt.ts";
import { resized } from "../base/lists.ts";

/** A binary heap of node numbers in typed arrays. A node whose key falls is pushed again, and its old entry skipped. */
export class NodeHeap {
  size = 0;
  #popped = 0;
  #keys = new Float64Array(256);
  #nodes = new Int32Array(256);

  /** The smallest key, while the heap is not empty. */
  get least(): number {
    return this.#keys[0];
  }

  push(key: number, node: number): void {
    if (this.size === this.#keys.length) {
      this.#keys = resized(this.#keys, 2 * this.size);
      this.#nodes = resized(this.#nodes, 2 * this.size);
    }
    const keys = this.#keys;
    const nodes = this.#nodes;
    let at = this.size++;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; up = (at - 1) >> 1) {
      keys[at] = keys[up];
      nodes[at] = nodes[up];
      at = up;
    }
    keys[at] = key;
    nodes[at] = node;
  }

  pop(): number {
    checkInterruptAt(++this.#popped);
    const keys = this.#keys;
    const nodes = this.#nodes;
    const top = nodes[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    // The last entry is still in its place, so a right child can always be read.
    for (let down = 1; down < size; down = 2 * at + 1) {
      down += +(keys[down + 1] < keys[down]);
      if (keys[down] >= key) break;
      keys[at] = keys[down];
      nodes[at] = nodes[down];
      at = down;
    }
    keys[at] = key;
    nodes[at] = nodes[size];
    return top;
  }
}
