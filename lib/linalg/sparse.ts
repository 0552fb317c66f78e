// Symmetric sparse matrices as plain arrays. A complex Hermitian one is the real one of twice its size in which each
// entry a + ib is the block [a, −b; b, a].
import { firstNumbers, IntList } from "../base/lists.ts";

/** The neighbours of vertex v are `neighbours[starts[v]]` up to `starts[v + 1]`. */
export interface Adjacency {
  starts: Int32Array;
  neighbours: Int32Array;
}

/** `entries` runs beside `neighbours`, and holds both halves of the matrix. Those that name one pair twice add up. */
export interface SparseMatrix extends Adjacency {
  entries: Float64Array;
  diagonal: Float64Array;
}

/** Adds `value` at (a, b) and at (b, a), or once on the diagonal if they are the same. */
export type AddEntry = (a: number, b: number, value: number) => void;

/** The matrix whose entries `list` gives. It is called twice: to count them, and to store them. */
export function assemble(size: number, list: (add: AddEntry) => void): SparseMatrix {
  const starts = new Int32Array(size + 2);
  list((a, b) => {
    if (a === b) return;
    starts[a + 2]++;
    starts[b + 2]++;
  });
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const neighbours = new Int32Array(starts[size + 1]);
  const entries = new Float64Array(neighbours.length);
  const diagonal = new Float64Array(size);
  list((a, b, value) => {
    if (a === b) return void (diagonal[a] += value);
    const i = starts[a + 1]++;
    const j = starts[b + 1]++;
    neighbours[i] = b;
    neighbours[j] = a;
    entries[i] = entries[j] = value;
  });
  return { starts: starts.subarray(0, size + 1), neighbours, entries, diagonal };
}

/** The matrix with the diagonal that makes each row add up to zero. */
export function balanced({ starts, neighbours, entries }: Omit<SparseMatrix, "diagonal">): SparseMatrix {
  const diagonal = new Float64Array(starts.length - 1);
  for (let v = 0; v < diagonal.length; v++) {
    for (let i = starts[v]; i < starts[v + 1]; i++) diagonal[v] -= entries[i];
  }
  return { starts, neighbours, entries, diagonal };
}

/** The matrix plus `factor` times the diagonal matrix of `masses`. */
export function shifted(matrix: SparseMatrix, factor: number, masses: Float64Array): SparseMatrix {
  return { ...matrix, diagonal: matrix.diagonal.map((own, v) => own + factor * masses[v]) };
}

export function multiply({ starts, neighbours, entries, diagonal }: SparseMatrix, x: ArrayLike<number>): Float64Array {
  const product = new Float64Array(diagonal.length);
  for (let v = 0; v < product.length; v++) {
    let sum = diagonal[v] * x[v];
    for (let i = starts[v]; i < starts[v + 1]; i++) sum += entries[i] * x[neighbours[i]];
    product[v] = sum;
  }
  return product;
}

/** The rows and columns `kept`, in that order. */
export function submatrix({ starts, neighbours, entries, diagonal }: SparseMatrix, kept: Int32Array): SparseMatrix {
  const places = new Int32Array(diagonal.length).fill(-1);
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place;
  return assemble(kept.length, (add) => {
    for (let place = 0; place < kept.length; place++) {
      const v = kept[place];
      add(place, place, diagonal[v]);
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        if (places[neighbours[i]] > place) add(place, places[neighbours[i]], entries[i]);
      }
    }
  });
}

/** The first vertex of each vertex's connected component. */
export function rootsOf({ starts, neighbours }: Adjacency): Int32Array {
  const roots = new Int32Array(starts.length - 1).fill(-1);
  const pending = new IntList();
  for (let root = 0; root < roots.length; root++) {
    if (roots[root] >= 0) continue;
    roots[root] = root;
    pending.push(root);
    while (pending.length > 0) {
      const vertex = pending.pop();
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        if (roots[neighbours[i]] < 0) pending.push(neighbours[i]);
        roots[neighbours[i]] = root;
      }
    }
  }
  return roots;
}

/** The vertices of each connected component, ascending. */
export function componentsOf(pattern: Adjacency): Int32Array[] {
  const roots = rootsOf(pattern);
  return [...Map.groupBy(roots.keys(), (vertex) => roots[vertex]).values()].map((list) => Int32Array.from(list));
}

/** The numbers below `size` that pass a test. */
export function rowsWhere(size: number, test: (row: number) => boolean): Int32Array {
  return firstNumbers(size).filter(test);
}
