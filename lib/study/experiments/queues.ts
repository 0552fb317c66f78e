// Two whole-graph searches from one node, which differ only in their queue.
import type { Graph } from "../../geodesic/solvers/graph/graph.ts";
import { NodeHeap } from "../../geodesic/node_heap.ts";

function startAt({ spans }: Graph, source: number): Float64Array {
  const distances = new Float64Array(spans.length / 2).fill(Infinity);
  distances[source] = 0;
  return distances;
}

/** Dijkstra's search, with a binary heap. */
export function searchWithHeap(graph: Graph, source: number): Float64Array {
  const { spans, targets, lengths } = graph;
  const distances = startAt(graph, source);
  const heap = new NodeHeap();
  heap.push(0, source);
  while (heap.size > 0) {
    const distance = heap.least;
    const node = heap.pop();
    if (distance > distances[node]) continue;
    for (let i = spans[2 * node], end = spans[2 * node + 1]; i < end; i += 2) {
      const further = distance + lengths[i + 1];
      if (further >= distances[targets[i]]) continue;
      distances[targets[i]] = further;
      heap.push(further, targets[i]);
    }
  }
  return distances;
}

/**
 * The paper's search, with Bertsekas's two heuristics on a double-ended queue. Small label first: a node nearer than
 * the one at the front goes before it. Large label last: a node further than the queue's mean goes to the back.
 */
export function searchWithSlfLll(graph: Graph, source: number): Float64Array {
  const { spans, targets, lengths } = graph;
  const distances = startAt(graph, source);
  const mask = (1 << (32 - Math.clz32(distances.length))) - 1;
  const ring = new Int32Array(mask + 1);
  const queued = new Uint8Array(distances.length);
  let front = 0;
  let size = 1;
  let sum = 0;
  ring[0] = source;
  while (size > 0) {
    // Rounding in the running sum may put every node above the mean, so the queue turns once at most.
    for (let turns = size, average = sum / size; turns > 1 && distances[ring[front]] > average; turns--) {
      ring[(front + size) & mask] = ring[front];
      front = (front + 1) & mask;
    }
    const node = ring[front];
    const distance = distances[node];
    front = (front + 1) & mask;
    size--;
    sum -= distance;
    queued[node] = 0;
    for (let i = spans[2 * node], end = spans[2 * node + 1]; i < end; i += 2) {
      const target = targets[i], further = distance + lengths[i + 1];
      if (further >= distances[target]) continue;
      if (queued[target]) sum += further - distances[target];
      else {
        const first = size > 0 && further < distances[ring[front]];
        if (first) front = (front - 1) & mask;
        ring[first ? front : (front + size) & mask] = target;
        size++;
        sum += further;
        queued[target] = 1;
      }
      distances[target] = further;
    }
  }
  return distances;
}
