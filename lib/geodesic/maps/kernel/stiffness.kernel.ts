// The cotangent Laplacian of some triangles.
import { next, previous } from "../../../mesh/data.kernel";
import { allot, Doubles, Ints, zeros } from "../../../wasm/arrays.kernel";
import { squareBetween } from "../../../wasm/vectors.kernel";

/** Writes half the cotangent opposite each corner's edge, for some faces. */
export function weigh(from: i32, to: i32, positions: Doubles, corners: Ints, weights: Doubles): void {
  for (let h = 3 * from; h < 3 * to; h += 3) {
    const a = positions.from(3 * corners[h]), b = positions.from(3 * corners[h + 1]), c = positions.from(3 * corners[h + 2]);
    const ab = squareBetween(a, b), bc = squareBetween(b, c), ca = squareBetween(c, a);
    // In the face's plane, its corners are at (0, 0), (base, 0) and (x, y).
    const base = Math.sqrt(ab);
    const x = (ab + ca - bc) / (2 * base);
    const y = Math.sqrt(max(ca - x * x, 1e-18 * ab));
    // Taking a flat face's area as larger only makes it less stiff.
    const perArea = 0.5 / max(base * y, 1e-6 * max(ab, x * x));
    weights[h] = (x * (x - base) + y * y) * perArea;
    weights[h + 1] = x * base * perArea;
    weights[h + 2] = (base - x) * base * perArea;
  }
}

/** Sorts the corners by their vertices. Those of vertex v are from `firsts[v]` up to `firsts[v + 1]`. */
function cornersByVertex(corners: Ints, count: i32, size: i32, firsts: Ints): Ints {
  const sorted = allot<i32>(count);
  for (let h = 0; h < count; h++) firsts[corners[h] + 2]++;
  for (let v = 2; v < size + 2; v++) firsts[v] += firsts[v - 1];
  for (let h = 0; h < count; h++) sorted[firsts[corners[h] + 1]++] = h;
  return sorted;
}

/** Adds to a neighbour's entry in the row from `start` up to `end`, and returns the row's new end. */
@inline function enter(neighbour: i32, weight: f64, start: i32, end: i32, slots: Ints, neighbours: Ints, entries: Doubles): i32 {
  if (slots[neighbour] >= start) {
    entries[slots[neighbour]] -= weight;
    return end;
  }
  slots[neighbour] = end;
  neighbours[end] = neighbour;
  entries[end] = -weight;
  return end + 1;
}

/** Writes the matrix, with one entry for each edge in each of its rows. Returns their number, at most two for each corner. */
export function assemble(
  corners: Ints, weights: Doubles, count: i32, size: i32, starts: Ints, neighbours: Ints, entries: Doubles, diagonal: Doubles,
): i32 {
  const firsts = zeros<i32>(size + 2);
  const sorted = cornersByVertex(corners, count, size, firsts);
  const slots = allot<i32>(size).fill(-1, size);
  let end = 0;
  for (let v = 0; v < size; v++) {
    const start = starts[v] = end;
    let sum: f64 = 0;
    for (let i = firsts[v]; i < firsts[v + 1]; i++) {
      const h = sorted[i], back = previous(h);
      end = enter(corners[next(h)], weights[h], start, end, slots, neighbours, entries);
      end = enter(corners[back], weights[back], start, end, slots, neighbours, entries);
      sum += weights[h] + weights[back];
    }
    // A part in which nothing is held would be free to float.
    diagonal[v] = sum * (1 + 1e-13);
  }
  starts[size] = end;
  return end;
}
