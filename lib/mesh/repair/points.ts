const scratch = new Float64Array(3);
const words = new Int32Array(scratch.buffer);

/** Mixes three words so that every bit of each affects the high bits of the result. */
export function hashWords(x: number, y: number, z: number): number {
  return Math.imul(x ^ (x >>> 15), 0x9e3779b1) + Math.imul(y ^ (y >>> 15), 0x85ebca6b) +
      Math.imul(z ^ (z >>> 15), 0xc2b2ae35) | 0;
}

function hashPoint(x: number, y: number, z: number): number {
  // Adding zero turns −0 into 0.
  scratch[0] = x + 0;
  scratch[1] = y + 0;
  scratch[2] = z + 0;
  return hashWords(hashWords(words[0], words[2], words[4]) ^ words[1], words[3], words[5]);
}

/** Numbers distinct points in the order in which they first appear. */
export class PointSet {
  size = 0;
  #points: Float64Array;
  /** An open-addressed table, at most half full, of point numbers plus one. */
  #slots: Int32Array;

  constructor(expected: number) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(expected, 16)));
    this.#points = new Float64Array(3 * capacity);
    this.#slots = new Int32Array(2 * capacity);
  }

  /** The number of a point, which is added if it is new. */
  add(x: number, y: number, z: number): number {
    if (3 * this.size === this.#points.length) this.#grow();
    const slot = this.#slotOf(x, y, z);
    const points = this.#points;
    if (this.#slots[slot]) return this.#slots[slot] - 1;
    points[3 * this.size] = x;
    points[3 * this.size + 1] = y;
    points[3 * this.size + 2] = z;
    this.#slots[slot] = this.size + 1;
    return this.size++;
  }

  /** The number of a point, or -1. */
  find(x: number, y: number, z: number): number {
    return this.#slots[this.#slotOf(x, y, z)] - 1;
  }

  /** x, y and z of each point. */
  positions(): Float64Array {
    return this.#points.slice(0, 3 * this.size);
  }

  #slotOf(x: number, y: number, z: number): number {
    const slots = this.#slots;
    const points = this.#points;
    const mask = slots.length - 1;
    for (let slot = hashPoint(x, y, z) >>> Math.clz32(mask);; slot = (slot + 1) & mask) {
      const at = 3 * slots[slot] - 3;
      if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
    }
  }

  #grow(): void {
    const old = this.#points;
    this.#points = new Float64Array(2 * old.length);
    this.#points.set(old);
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let i = 0; i < this.size; i++) this.#slots[this.#slotOf(old[3 * i], old[3 * i + 1], old[3 * i + 2])] = i + 1;
  }
}
