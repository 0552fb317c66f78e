// Numbering the vertices of a binary STL, which is nearly all the time that reading one takes. It is `PointSet` made
// twice as fast: it works on the file's own bits, and takes corners in batches so that their cache misses overlap.
import { hashWords } from "../mesh/repair/points.ts";

/** The bytes before the first triangle of a binary file, and of each triangle. */
export const STL_HEADER = 84, STL_RECORD = 50;

const NEGATIVE_ZERO = 1 << 31;
/** Triangles in a batch. */
const BATCH = 128;

class VertexTable {
  size = 0;
  /** The bits of x, y and z of each vertex. */
  points = new Int32Array(0);
  /** A vertex's number plus one in the low bits, and in the rest more of its hash, which spares most comparisons. */
  #slots = new Int32Array(0);
  /** x, y, z and the hash of each corner of a batch, and a last word that keeps the look-ahead from being elided. */
  readonly #batch = new Int32Array(12 * BATCH + 1);

  /** Makes room for this many vertices. */
  reserve(count: number): void {
    if (3 * count <= this.points.length) return;
    const slots = this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(1.6 * count))), mask = slots.length - 1;
    const old = this.points, shift = Math.clz32(mask);
    this.points = new Int32Array(3 * Math.ceil(slots.length / 1.6));
    this.points.set(old);
    for (let v = 0; v < this.size; v++) {
      const hash = hashWords(old[3 * v], old[3 * v + 1], old[3 * v + 2]);
      let slot = hash >>> shift;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = hash << (32 - shift) | (v + 1);
    }
  }

  /** Takes in a batch of triangles, and draws their slots into the cache. */
  load(view: DataView, first: number, count: number): void {
    const batch = this.#batch, slots = this.#slots, shift = Math.clz32(slots.length - 1), end = 12 * count;
    for (let i = 0, at = STL_HEADER + STL_RECORD * first + 12; i < end; at += STL_RECORD - 36) {
      for (let k = 0; k < 3; k++, at += 12, i += 4) {
        let x = view.getInt32(at, true), y = view.getInt32(at + 4, true), z = view.getInt32(at + 8, true);
        if (x === NEGATIVE_ZERO) x = 0;
        if (y === NEGATIVE_ZERO) y = 0;
        if (z === NEGATIVE_ZERO) z = 0;
        batch[i] = x, batch[i + 1] = y, batch[i + 2] = z, batch[i + 3] = hashWords(x, y, z);
      }
    }
    let ahead = 0;
    for (let i = 3; i < end; i += 4) ahead ^= slots[batch[i] >>> shift];
    batch[12 * BATCH] = ahead;
  }

  /** Writes the vertices of the batch to `corners`. */
  number(corners: Int32Array, first: number, count: number): void {
    const batch = this.#batch,
      slots = this.#slots,
      mask = slots.length - 1,
      shift = Math.clz32(mask),
      { points } = this;
    let { size } = this;
    for (let i = 0, h = 3 * first; i < 12 * count; i += 4, h++) {
      const x = batch[i], y = batch[i + 1], z = batch[i + 2], hash = batch[i + 3], tag = hash << (32 - shift);
      for (let slot = hash >>> shift;; slot = (slot + 1) & mask) {
        const entry = slots[slot];
        if (entry === 0) {
          points[3 * size] = x, points[3 * size + 1] = y, points[3 * size + 2] = z;
          corners[h] = size, slots[slot] = tag | ++size;
          break;
        }
        if ((entry & ~mask) !== tag) continue;
        const v = (entry & mask) - 1;
        if (points[3 * v] !== x || points[3 * v + 1] !== y || points[3 * v + 2] !== z) continue;
        corners[h] = v;
        break;
      }
    }
    this.size = size;
  }
}

/** Fills `corners` with vertices numbered by first appearance, and returns their positions. */
export function numberVertices(view: DataView, corners: Int32Array): Float32Array {
  const table = new VertexTable(), total = corners.length / 3;
  // A closed surface has a vertex for every two triangles.
  table.reserve(total / 2 + 3 * BATCH);
  for (let first = 0; first < total; first += BATCH) {
    const count = Math.min(BATCH, total - first);
    table.reserve(table.size + 3 * count);
    table.load(view, first, count);
    table.number(corners, first, count);
  }
  return new Float32Array(table.points.buffer, 0, 3 * table.size);
}
