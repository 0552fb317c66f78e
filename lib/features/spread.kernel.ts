// Distances over the cells, by Dijkstra's search.
import { allot, Doubles, freeTo, Ints, mark, none } from "../wasm/arrays.kernel";
import { arcCount, neighbours, starts } from "./arcs.kernel";
import { count, lengths } from "./cells.kernel";

/** A binary heap. A cell whose distance falls is pushed again, and its old entry skipped. */
let keys = none<Doubles>();
let cells = none<Ints>();
let size = 0;

@inline function push(key: f64, cell: i32): void {
  let at = size++;
  for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; up = (at - 1) >> 1) {
    keys[at] = keys[up];
    cells[at] = cells[up];
    at = up;
  }
  keys[at] = key;
  cells[at] = cell;
}

@inline function dropFirst(): void {
  const last = --size;
  const key = keys[last];
  let at = 0;
  // The last entry is still in its place, so a right child can always be read.
  for (let down = 1; down < last; down = 2 * at + 1) {
    down += i32(keys[down + 1] < keys[down]);
    if (keys[down] >= key) break;
    keys[at] = keys[down];
    cells[at] = cells[down];
    at = down;
  }
  keys[at] = key;
  cells[at] = cells[last];
}

/**
 * Lowers `distances` from those that the first `sources` cells of a list have there, as far as `reach`. The list becomes
 * the cells that it has reached, nearest first, and their number is returned.
 */
export function spread(distances: Doubles, list: Ints, sources: i32, reach: f64 = Infinity): i32 {
  const start = mark();
  keys = allot<f64>(arcCount + sources);
  cells = allot<i32>(arcCount + sources);
  for (let i = 0; i < sources; i++) push(distances[list[i]], list[i]);
  let reached = 0;
  while (size > 0) {
    const distance = keys[0];
    const cell = cells[0];
    dropFirst();
    if (distance > distances[cell]) continue;
    list[reached++] = cell;
    for (let arc = starts[cell], end = starts[cell + 1]; arc < end; arc++) {
      const onward = distance + lengths[arc];
      if (onward > reach || onward >= distances[neighbours[arc]]) continue;
      distances[neighbours[arc]] = onward;
      push(onward, neighbours[arc]);
    }
  }
  freeTo(start);
  return reached;
}

/** Writes the distance of each cell from one, and lists those that have one, nearest first. Returns their number. */
export function spreadFrom(source: i32, distances: Doubles, order: Ints): i32 {
  distances.fill(Infinity, count);
  distances[source] = 0;
  order[0] = source;
  return spread(distances, order, 1);
}

