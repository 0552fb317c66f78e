type Numbers = Int32Array | Uint16Array | Uint8Array | Float32Array | Float64Array;

/** A copy of `array` with room for `length` numbers; the new ones are `fill`. */
export function resized<T extends Numbers>(array: T, length: number, fill = 0): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(length < array.length ? array.subarray(0, length) : array);
  if (fill !== 0) copy.fill(fill, array.length);
  return copy;
}

/** The lesser of two indices. `Math.min` would branch, in a way that the processor often cannot foresee. */
export function lesser(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

/** 0, 1, 2 and so on. */
export function firstNumbers(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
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

  /** Makes room for `count` more items, which a hot loop may then write by itself. */
  reserve(count: number): void {
    if (this.length + count > this.items.length) this.items = resized(this.items, 2 * (this.length + count));
  }

  pushAll(values: Int32Array): void {
    this.reserve(values.length);
    this.items.set(values, this.length);
    this.length += values.length;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** The items so far, sharing memory with the list. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** One bit for each number; all clear between uses. */
let present = new Int32Array(0);

/** A sorted copy of distinct numbers below `range`. Only the words of 32 that they fall in are compared. */
export function sortedDistinct(numbers: Int32Array, range: number): Int32Array {
  if (32 * present.length < range) present = new Int32Array(Math.ceil(range / 16));
  const bits = present;
  const sorted = new Int32Array(numbers.length);
  let words = 0;
  for (let i = 0; i < numbers.length; i++) {
    const word = sorted[words] = numbers[i] >> 5;
    words += +(bits[word] === 0);
    bits[word] |= 1 << (numbers[i] & 31);
  }
  sorted.subarray(0, words).sort();
  // Going down from the top, the numbers never overwrite a word that is still to be read.
  for (let at = numbers.length; words > 0;) {
    const word = sorted[--words];
    for (let rest = bits[word]; rest !== 0;) {
      const bit = 31 - Math.clz32(rest);
      sorted[--at] = 32 * word + bit;
      rest ^= 1 << bit;
    }
    bits[word] = 0;
  }
  return sorted;
}

/** Disjoint sets of the numbers below `count`. */
export class Partition {
  readonly #parent: Int32Array;

  constructor(count: number) {
    this.#parent = firstNumbers(count);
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
    const keys = this.#keys;
    const items = this.#items;
    let at = keys.length;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1) {
      keys[at] = keys[up];
      items[at] = items[up];
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): T {
    const keys = this.#keys;
    const items = this.#items;
    const top = items[0];
    const key = keys.pop()!;
    const item = items.pop()!;
    const size = keys.length;
    if (size === 0) return top;
    let at = 0;
    for (let down = 1; down < size; at = down, down = 2 * at + 1) {
      if (down + 1 < size && keys[down + 1] < keys[down]) down++;
      if (keys[down] >= key) break;
      keys[at] = keys[down];
      items[at] = items[down];
    }
    keys[at] = key;
    items[at] = item;
    return top;
  }
}

/** Every so many of some items, so that at most `count` are left. */
export function thinnedTo<T>(items: readonly T[], count: number): T[] {
  const stride = Math.ceil(items.length / count);
  return items.filter((_, i) => i % stride === 0);
}

/** The places in a list at which it has key k are `places[starts[k]]` up to `places[starts[k + 1]]`, ascending. */
export interface PlacesByKey {
  starts: Int32Array;
  places: Int32Array;
}

function countKeys(keys: Int32Array | Uint32Array, starts: Int32Array): void {
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 2]++;
}

function accumulate(numbers: Int32Array): void {
  for (let i = 1; i < numbers.length; i++) numbers[i] += numbers[i - 1];
}

function scatterPlaces(keys: Int32Array | Uint32Array, starts: Int32Array, places: Int32Array): void {
  for (let i = 0; i < keys.length; i++) places[starts[keys[i] + 1]++] = i;
}

/** A counting sort of keys that are below `range`. */
export function placesByKey(keys: Int32Array | Uint32Array, range: number): PlacesByKey {
  const starts = new Int32Array(range + 2);
  const places = new Int32Array(keys.length);
  countKeys(keys, starts);
  accumulate(starts);
  scatterPlaces(keys, starts, places);
  return { starts, places };
}
