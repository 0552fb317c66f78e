type Numbers = Int32Array | Uint16Array | Uint8Array | Float32Array | Float64Array;

/** A copy of `array` with room for `length` numbers; the new ones are `fill`. */
export function resized<T extends Numbers>(array: T, length: number, fill = 0): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(length < array.length ? array.subarray(0, length) : array);
  if (fill !== 0) copy.fill(fill, array.length);
  return copy;
}

/** A growing list of integers in one typed array. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(Math.max(capacity, 4));
  }

  push(value: number): void {
    if (this.length === this.items.length) this.items = resized(this.items, 2 * this.length);
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** The items so far, sharing memory with the list. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** Disjoint sets of the numbers below `count`. */
export class Partition {
  readonly #parent: Int32Array;

  constructor(count: number) {
    this.#parent = Int32Array.from({ length: count }, (_, i) => i);
  }

  find(item: number): number {
    const parent = this.#parent;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  /** Puts the set of `item` into that of `into`, whose representative stays. */
  join(item: number, into: number): void {
    this.#parent[this.find(item)] = this.find(into);
  }
}

/** A binary heap that gives the item with the smallest key first. */
export class Heap<T> {
  readonly #keys: number[] = [];
  readonly #items: T[] = [];

  get size(): number {
    return this.#keys.length;
  }

  /** The smallest key, or Infinity when empty. */
  get least(): number {
    return this.#keys[0] ?? Infinity;
  }

  push(key: number, item: T): void {
    const keys = this.#keys, items = this.#items;
    let at = keys.length;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1) {
      keys[at] = keys[up], items[at] = items[up];
    }
    keys[at] = key, items[at] = item;
  }

  pop(): T {
    const keys = this.#keys, items = this.#items, top = items[0];
    const key = keys.pop()!, item = items.pop()!, size = keys.length;
    if (size === 0) return top;
    let at = 0;
    for (let down = 1; down < size; at = down, down = 2 * at + 1) {
      if (down + 1 < size && keys[down + 1] < keys[down]) down++;
      if (keys[down] >= key) break;
      keys[at] = keys[down], items[at] = items[down];
    }
    keys[at] = key, items[at] = item;
    return top;
  }
}
