// Numbering the vertices of a binary STL, which is nearly all the time that reading one takes. It works on the file's
// own bits, a batch of triangles at a time:
//
//   corners ──> recent vertices ──> strangers ──> all vertices
//               small, in cache     one in six    large: a batch's cache misses overlap
import { hashWords } from "../../../mesh/repair/points.ts";

/** The bytes before the first triangle of a binary file, and of each triangle. */
export const STL_HEADER = 84, STL_RECORD = 50;

/** Triangles in a batch. */
const BATCH = 256;
/** The table of recent vertices has two to the power of this many entries. */
const RECENT_BITS = 14;

/** Where the words of a point start in the table of recent vertices. */
function recentPlace(x: number, y: number, z: number): number {
  return (Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(z, 0xc2b2ae35)) >>> (32 - RECENT_BITS) << 2;
}

/** The hash of the single-precision point at `words[at]`. The shifts drop the sign of −0, and of no other number. */
function hashAt(words: Int32Array, at: number): number {
  const x = words[at], y = words[at + 1], z = words[at + 2];
  return hashWords(x << 1 && x, y << 1 && y, z << 1 && z);
}

class VertexTable {
  size = 0;
  /** Whether all coordinates so far are finite. */
  finite = true;
  /** x, y and z of each vertex, and room for more. */
  positions = new Float64Array(0);
  /** A vertex's number plus one in the low bits, and in the rest more of its hash, which spares most comparisons. */
  #slots = new Int32Array(0);
  /** x, y, z and number of the last vertex seen at each place. */
  readonly #recent = new Int32Array(4 << RECENT_BITS);
  /** x, y, z and hash of each stranger: a corner of this batch that was not recent. */
  readonly #strangers = new Int32Array(12 * BATCH);
  readonly #coordinates = new Float32Array(this.#strangers.buffer);
  /** The vertex that each stranger turned out to be. */
  readonly #numbers = new Int32Array(3 * BATCH);

  constructor() {
    // An empty entry reads as the origin, whose place is 0. This puts a point there that belongs elsewhere.
    this.#recent[0] = 1;
  }

  /** Makes room for this many vertices. */
  reserve(count: number): void {
    if (3 * count <= this.positions.length) return;
    // A fresh page that is read before it is written faults twice. Filling it faults once.
    const slots = this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(1.6 * count))).fill(0);
    const mask = slots.length - 1;
    const old = this.positions;
    const shift = Math.clz32(mask);
    const words = new Int32Array(new Float32Array(old).buffer);
    this.positions = new Float64Array(3 * count);
    this.positions.set(old);
    for (let v = 0; v < this.size; v++) {
      const hash = hashAt(words, 3 * v);
      let slot = hash >>> shift;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = hash << (32 - shift) | (v + 1);
    }
  }

  /** Fills `corners` with the vertices of the triangles at the start of `view`. */
  addBatch(view: DataView, corners: Int32Array): void {
    const before = this.size;
    const strangers = this.#sift(view, corners);
    const needed = before + strangers;
    if (3 * needed > this.positions.length) this.reserve(2 * needed);
    this.#fetch(strangers);
    this.#identify(strangers);
    if (this.size < needed) this.#correct(corners, before, strangers);
  }

  /** Numbers the corners as if every stranger were a new vertex. Returns how many strangers there are. */
  #sift(view: DataView, corners: Int32Array): number {
    const recent = this.#recent;
    const strangers = this.#strangers;
    const { size } = this;
    const end = corners.length;
    let count = 0;
    // A record has a normal of 12 bytes before its corners, and 2 bytes after them.
    for (let h = 0, at = 12; h < end; at += 14) {
      for (let k = 0; k < 3; k++, at += 12, h++) {
        const x = view.getInt32(at, true), y = view.getInt32(at + 4, true), z = view.getInt32(at + 8, true);
        const r = recentPlace(x, y, z);
        if ((recent[r] ^ x | recent[r + 1] ^ y | recent[r + 2] ^ z) !== 0) {
          recent[r] = strangers[4 * count] = x;
          recent[r + 1] = strangers[4 * count + 1] = y;
          recent[r + 2] = strangers[4 * count + 2] = z;
          recent[r + 3] = size + count++;
        }
        corners[h] = recent[r + 3];
      }
    }
    return count;
  }

  /** Hashes the strangers, and draws their slots into the cache by reading them all before any is needed. */
  #fetch(count: number): void {
    const strangers = this.#strangers;
    const numbers = this.#numbers;
    const slots = this.#slots;
    const shift = Math.clz32(slots.length - 1);
    for (let s = 0; s < count; s++) strangers[4 * s + 3] = hashAt(strangers, 4 * s);
    for (let s = 0; s < count; s++) numbers[s] = slots[strangers[4 * s + 3] >>> shift];
  }

  /** Finds each stranger among all vertices, or adds it to them. */
  #identify(count: number): void {
    const strangers = this.#strangers;
    const coordinates = this.#coordinates;
    const numbers = this.#numbers;
    const slots = this.#slots;
    const mask = slots.length - 1;
    const shift = Math.clz32(mask);
    const { positions } = this;
    let { size } = this;
    for (let s = 0; s < count; s++) {
      // Adding zero turns −0 into 0.
      const x = coordinates[4 * s] + 0, y = coordinates[4 * s + 1] + 0, z = coordinates[4 * s + 2] + 0;
      const hash = strangers[4 * s + 3];
      const tag = hash << (32 - shift);
      for (let slot = hash >>> shift;; slot = (slot + 1) & mask) {
        const entry = slots[slot];
        if (entry === 0) {
          positions[3 * size] = x;
          positions[3 * size + 1] = y;
          positions[3 * size + 2] = z;
          numbers[s] = size++;
          slots[slot] = tag | size;
          this.finite &&= Number.isFinite(x + y + z);
          break;
        }
        if ((entry & ~mask) !== tag) continue;
        const v = (entry & mask) - 1;
        if (positions[3 * v] !== x || positions[3 * v + 1] !== y || positions[3 * v + 2] !== z) continue;
        numbers[s] = v;
        break;
      }
    }
    this.size = size;
  }

  /** Replaces the numbers that `#sift` guessed, from `first` up, by the true ones. */
  #correct(corners: Int32Array, first: number, count: number): void {
    const recent = this.#recent;
    const strangers = this.#strangers;
    const numbers = this.#numbers;
    for (let h = 0; h < corners.length; h++) if (corners[h] >= first) corners[h] = numbers[corners[h] - first];
    // Of the strangers that share a place, the last one holds it.
    for (let s = 0; s < count; s++) {
      recent[recentPlace(strangers[4 * s], strangers[4 * s + 1], strangers[4 * s + 2]) + 3] = numbers[s];
    }
  }
}

/**
 * Fills `corners` with the vertices of a file, numbered by first appearance, and returns their positions. It stops soon
 * after a coordinate that is not `finite`.
 */
export function numberVertices(bytes: Uint8Array, corners: Int32Array): { positions: Float64Array; finite: boolean } {
  const table = new VertexTable();
  const total = corners.length / 3;
  // A closed surface has a vertex for every two triangles, and an open one a few more.
  table.reserve(Math.ceil(0.52 * total) + 3 * BATCH);
  for (let first = 0; first < total && table.finite; first += BATCH) {
    const records = new DataView(bytes.buffer, bytes.byteOffset + STL_HEADER + STL_RECORD * first);
    table.addBatch(records, corners.subarray(3 * first, 3 * (first + BATCH)));
  }
  const used = table.positions.subarray(0, 3 * table.size);
  return { positions: used.length > 0.9 * table.positions.length ? used : used.slice(), finite: table.finite };
}
