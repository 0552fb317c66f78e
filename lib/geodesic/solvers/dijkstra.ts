// Dijkstra's search over a graph whose first nodes are the vertices of a patch.
import { IntList } from "../../base/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Graph } from "./graph/graph.ts";
import { NodeHeap } from "../node_heap.ts";
import { longestLength } from "./prepare.ts";
import { type Bounds, Front, type Source } from "../solver.ts";
import { seedVertices } from "../unfold.ts";

export class DijkstraFront extends Front {
  readonly #graph: Graph;
  readonly #heap = new NodeHeap();
  /** The distance of each node, and the nodes at which it is finite. */
  readonly #labels: Float64Array;
  readonly #labelled = new IntList();

  constructor(patch: Patch, graph: Graph) {
    super(patch);
    this.#graph = graph;
    this.#labels = new Float64Array(graph.spans.length / 2).fill(Infinity);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    const { spans, targets, lengths } = this.#graph;
    const heap = this.#heap;
    const labels = this.#labels;
    const { ceiling } = bounds;
    const slack = 2 * longestLength(this.patch);
    for (const source of sources) this.seed(source);
    while (heap.size > 0) {
      const distance = heap.least;
      const node = heap.pop();
      if (distance > labels[node]) continue;
      if (distance - slack > (ceiling ? ceiling[this.vertexNear(node)] + slack : this.limit(bounds))) continue;
      for (let i = spans[2 * node], end = spans[2 * node + 1]; i < end; i += 2) {
        const further = distance + lengths[i + 1];
        if (further < labels[targets[i]]) this.offer(targets[i], further);
      }
    }
  }

  override clear(): void {
    for (const node of this.#labelled.view()) this.#labels[node] = Infinity;
    this.#labelled.length = 0;
    super.clear();
  }

  /** Offers the nodes round a source their distances from it. */
  protected seed(source: Source): void {
    seedVertices(this.patch, source, (vertex, distance) => this.offer(vertex, distance));
  }

  /** A vertex within one edge of a node. */
  protected vertexNear(node: number): number {
    return node;
  }

  protected offer(node: number, distance: number): void {
    const labels = this.#labels;
    if (!(distance < labels[node])) return;
    if (labels[node] === Infinity) this.#labelled.push(node);
    labels[node] = distance;
    if (node < this.distances.length) this.lower(node, distance);
    this.#heap.push(distance, node);
  }
}
