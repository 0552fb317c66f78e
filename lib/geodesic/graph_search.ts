// The paper's solver: a label-correcting search over the geodesic graph, with no heap. Each round scans the queued
// nodes that are nearer than the queue's mean, which is the paper's large-label-last rule applied to all at once.
import { IntList } from "../mesh/lists.ts";
import type { Patch } from "../mesh/patch.ts";
import { type Graph, patchGraph } from "./graph.ts";
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { seedVertices } from "./unfold.ts";

/** Flags of a node. */
const QUEUED = 1, REACHED = 2;

/** Scratch for the arcs of a few nodes that may shorten a way: where each leads, and how far that is. */
const NODES = 8, ARCS = 256, TARGETS = new Int32Array(ARCS), FURTHER = new Float64Array(ARCS);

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
      kept += 1 - near;
      taken += near;
      found += 1 - (flags[node] >> 1);
      flags[node] = (QUEUED | REACHED) - near;
    }
    this.#queue.length = kept;
    this.#ready.length = taken;
    this.reached.length = found;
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
    const { spans, targets } = this.#graph, queue = this.#queue.items, ready = this.#ready.items;
    const count = this.#ready.length;
    // Reading each node's arcs once in a short loop lets the processor fetch many from memory at a time.
    let touched = 0;
    for (let at = 0; at < count; at++) {
      const node = ready[at];
      touched ^= targets[spans[2 * node]] ^ targets[spans[2 * node + 1] - 1];
    }
    queue[this.#queue.length] = touched;
    for (let at = 0; at < count; at += NODES) this.#commit(this.#listShorter(at, Math.min(at + NODES, count)));
  }

  /** Lists the arcs of some ready nodes that shorten a way. Which do cannot be foreseen, so it takes no branch. */
  #listShorter(from: number, to: number): number {
    const { spans, targets, lengths } = this.#graph, { distances } = this, ready = this.#ready.items;
    let listed = 0;
    for (let at = from; at < to; at++) {
      const node = ready[at], distance = distances[node], end = spans[2 * node + 1];
      for (let i = spans[2 * node]; i < end; i += 2) {
        if (listed === ARCS) listed = this.#commit(listed);
        const target = TARGETS[listed] = targets[i], further = FURTHER[listed] = distance + lengths[i + 1];
        listed += +(further < distances[target]);
      }
    }
    return listed;
  }

  /** Lowers the distances along the listed arcs, and returns the length of the emptied list. */
  #commit(listed: number): 0 {
    const { distances } = this, queue = this.#queue.items, flags = this.#flags;
    let end = this.#queue.length;
    for (let i = 0; i < listed; i++) {
      const target = TARGETS[i];
      if (FURTHER[i] >= distances[target]) continue;
      distances[target] = FURTHER[i];
      queue[end] = target;
      end += ~flags[target] & QUEUED;
      flags[target] |= QUEUED;
    }
    this.#queue.length = end;
    return 0;
  }
}

/** The paper's solver. It overestimates by about one percent, more in some directions than in others. */
export const graphSolver: Solver = { name: "graph", front: (patch) => new GraphFront(patch, patchGraph(patch)) };
