// The paper's solver: a label-correcting search over the geodesic graph, with no heap. Each round scans the queued
// nodes that are nearer than the queue's mean, which is the paper's large-label-last rule applied to all at once.
import { IntList } from "../mesh/lists.ts";
import type { Patch } from "../mesh/patch.ts";
import { type Graph, patchGraph } from "./graph.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { seedVertices } from "./unfold.ts";

/** Flags of a node. */
const QUEUED = 1, REACHED = 2;

export class GraphFront extends Front {
  readonly #graph: Graph;
  readonly #queue: IntList;
  readonly #ready: IntList;
  readonly #flags: Uint8Array;

  constructor(patch: Patch, graph: Graph) {
    super(patch);
    this.#graph = graph;
    this.#queue = new IntList(patch.vertexCount + 1);
    this.#ready = new IntList(patch.vertexCount + 1);
    this.#flags = new Uint8Array(patch.vertexCount);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    const offer = (node: number, distance: number): void => {
      if (!this.lower(node, distance) || this.#flags[node] & QUEUED) return;
      this.#flags[node] = QUEUED | REACHED;
      this.#queue.push(node);
    };
    for (const source of sources) seedVertices(this.patch, source, offer);
    while (this.#queue.length > 0) {
      this.#takeNearest();
      const limit = this.limit(bounds);
      if (limit < Infinity || bounds.ceiling) this.#dropBeyond(limit, bounds.ceiling);
      this.#scan();
    }
  }

  override clear(): void {
    for (const node of this.reached.view()) this.#flags[node] = 0;
    super.clear();
  }

  #takeNearest(): void {
    const { distances } = this, flags = this.#flags, queue = this.#queue.items, count = this.#queue.length;
    const ready = this.#ready.items, reached = this.reached.items;
    let sum = 0, kept = 0, taken = 0, found = this.reached.length;
    for (let i = 0; i < count; i++) sum += distances[queue[i]];
    const threshold = (sum + 1e-9 * Math.abs(sum)) / count;
    for (let i = 0; i < count; i++) {
      const node = queue[i], near = +(distances[node] <= threshold);
      queue[kept] = ready[taken] = reached[found] = node;
      kept += 1 - near, taken += near, found += 1 - (flags[node] >> 1);
      flags[node] = (QUEUED | REACHED) - near;
    }
    this.#queue.length = kept, this.#ready.length = taken, this.reached.length = found;
  }

  #dropBeyond(limit: number, ceiling?: Float64Array): void {
    const { spans, lengths } = this.#graph, ready = this.#ready.items;
    let taken = 0;
    for (const node of this.#ready.view()) {
      let excess = this.distances[node] - (ceiling ? ceiling[node] : limit);
      if (excess > 0) {
        let longest = 0;
        for (let i = spans[2 * node]; i < spans[2 * node + 1]; i += 2) longest = Math.max(longest, lengths[i + 1]);
        excess -= 2 * longest;
      }
      if (excess <= 0) ready[taken++] = node;
    }
    this.#ready.length = taken;
  }

  /** Follows the arcs of each node that is ready. */
  #scan(): void {
    const { spans, targets, lengths } = this.#graph, { distances } = this;
    const queue = this.#queue.items, ready = this.#ready.items, count = this.#ready.length, flags = this.#flags;
    let end = this.#queue.length, touched = 0;
    // Reading each node's arcs once in a short loop lets the processor fetch many from memory at a time.
    for (let at = 0; at < count; at++) {
      const node = ready[at];
      touched += targets[spans[2 * node]] ^ targets[spans[2 * node + 1] - 1];
    }
    queue[end] = touched;
    for (let at = 0; at < count; at++) {
      const node = ready[at], distance = distances[node];
      for (let i = spans[2 * node], to = spans[2 * node + 1]; i < to; i += 2) {
        const target = targets[i], further = distance + lengths[i + 1];
        if (further >= distances[target]) continue;
        distances[target] = further;
        queue[end] = target;
        end += ~flags[target] & QUEUED;
        flags[target] |= QUEUED;
      }
    }
    this.#queue.length = end;
  }
}

/** The paper's solver. It overestimates by about one percent, more in some directions than in others. */
export const graphSolver: Solver = { name: "graph", front: (patch) => new GraphFront(patch, patchGraph(patch)) };
