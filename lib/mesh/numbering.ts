import { IntList } from "../base/lists.ts";

/**
 * Numbers integers from 0 in the order in which they are added: a hash table in typed arrays, several times as fast as
 * a Map for the faces and edges along a cut.
 */
export class Numbering {
  /** The integer that has each number. */
  readonly keys: IntList;
  /** One more than a number, or 0 where there is none. It is at most half full. */
  #table: Int32Array;

  /** Keys are below `range`, and `expected` of them will come at least. */
  constructor(readonly range: number, expected = 0) {
    this.keys = new IntList(Math.max(expected, 16));
    this.#table = this.#tableOf(2 ** (33 - Math.clz32(Math.max(expected, 7))));
  }

  /** Once the keys are many, the table has a place for each, which keeps neighbours together. */
  #tableOf(length: number): Int32Array {
    return new Int32Array(16 * length < this.range ? length : this.range);
  }

  /** The place in the table that holds a key, or else the free one that would. */
  #placeOf(key: number): number {
    if (this.#table.length >= this.range) return key;
    const table = this.#table;
    const { items } = this.keys;
    const mask = table.length - 1;
    let place = Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask);
    while (table[place] !== 0 && items[table[place] - 1] !== key) place = (place + 1) & mask;
    return place;
  }

  /** A key's number, or -1. */
  find(key: number): number {
    return this.#table[this.#placeOf(key)] - 1;
  }

  /** Gives the next number to a key that has none. */
  add(key: number): number {
    const { keys } = this;
    const { length } = this.#table;
    if (2 * keys.length >= length && length < this.range) {
      this.#table = this.#tableOf(4 * length);
      for (let i = 0; i < keys.length; i++) this.#table[this.#placeOf(keys.items[i])] = i + 1;
    }
    this.#table[this.#placeOf(key)] = keys.length + 1;
    keys.push(key);
    return keys.length - 1;
  }
}
