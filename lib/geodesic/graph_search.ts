// The paper's solver: a search over the geodesic graph. The kernel in search/ runs it in the graph's own arena.
import type { Patch } from "../mesh/patch.ts";
import { releaseArena } from "../wasm/arena.ts";
import { compile } from "../wasm/compile.ts";
import { patchGraph, type SurfaceGraph } from "./graph.ts";
import * as layout from "./search/layout.ts";
import text from "./search/search.kernel.ts" with { type: "text" };
import { type Bounds, Front, type Solver, type Source } from "./solver.ts";
import { seedVertices } from "./unfold.ts";

type Kernel = typeof import("./search/search.kernel.ts");

let module: WebAssembly.Module | undefined;

export class GraphFront extends Front {
  readonly #graph: SurfaceGraph;
  readonly #kernel: Kernel;
  /** What the graph knows this front by. The graph outlives it, and must not keep its distances alive. */
  readonly #name = {};
  #ceiling?: Float64Array;

  constructor(patch: Patch, graph: SurfaceGraph) {
    super(patch);
    this.#graph = graph;
    this.#kernel = graph.arena.kernel(module ??= compile([text], layout));
  }

  /** Puts this front's distances into the arena, in place of another's. */
  #moveIn(): void {
    const graph = this.#graph, { floats } = graph.arena, { labels, spans, arcs, queue, taken, fetched } = graph.places;
    this.#kernel.setUp(labels, spans, arcs, queue, taken, fetched, this.distances.length);
    for (const vertex of this.reached.view()) floats[labels / 4 + 2 * vertex] = this.distances[vertex];
    graph.searcher = this.#name;
    this.#ceiling = undefined;
  }

  override add(sources: readonly Source[], { distance = Infinity, target, ceiling }: Bounds = {}): void {
    const { arena: { floats }, places, searcher } = this.#graph, { patch } = this, kernel = this.#kernel;
    if (searcher !== this.#name) this.#moveIn();
    if (ceiling && ceiling !== this.#ceiling) floats.set(this.#ceiling = ceiling, places.ceiling / 4);
    for (const source of sources) seedVertices(patch, source, kernel.offer);
    const stop = (k: number): number =>
      places.labels + layout.LABEL * (target === undefined ? patch.vertexCount : patch.corners[3 * target + k]);
    kernel.search(ceiling ? places.ceiling : 0, stop(0), stop(1), stop(2), distance);
    this.#readDistances();
  }

  #readDistances(): void {
    const { arena: { ints, floats }, places } = this.#graph, first = places.labels / 4;
    const end = this.#kernel.takeLowered() / 4;
    if (end === 0) { for (let v = 0; v < this.distances.length; v++) this.lower(v, floats[first + 2 * v]); }
    for (let i = places.taken / 4; i < end; i++) this.lower(((ints[i] >> 2) - first) >> 1, floats[ints[i] >> 2]);
  }

  override finish(): void {
    if (!this.#graph.kept) releaseArena(this.#graph.arena);
  }

  override clear(): void {
    const { arena: { floats }, places, searcher } = this.#graph, { items, length } = this.reached;
    if (searcher === this.#name) {
      for (let i = 0; i < length; i++) {
        floats[places.labels / 4 + 2 * items[i]] = Infinity;
      }
    }
    super.clear();
  }
}

/** The paper's solver. It overestimates by about one percent, more in some directions than in others. */
export const graphSolver: Solver = { name: "graph", front: (patch) => new GraphFront(patch, patchGraph(patch)) };
