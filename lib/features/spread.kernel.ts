// Distances over the cells, by Dijkstra's search.
import { Doubles, freeTo, Ints, mark } from "../wasm/arrays.kernel";
import { heapSize, leastKey, pop, push, startHeap } from "../wasm/heap.kernel";
import { arcCount, neighbours, starts } from "./arcs.kernel";
import { count, lengths } from "./cells.kernel";

/**
 * Lowers `distances` from those that the first `sources` cells of a list have there, as far as `reach`. The list becomes
 * the cells that it has reached, nearest first, and their number is returned.
 */
export function spread(distances: Doubles, list: Ints, sources: i32, reach: f64 = Infinity): i32 {
  const start = mark();
  startHeap(arcCount + sources);
  for (let i = 0; i < sources; i++) push(distances[list[i]], list[i]);
  let reached = 0;
  while (heapSize > 0) {
    const distance = leastKey();
    const cell = pop();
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

