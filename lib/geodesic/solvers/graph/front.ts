// The paper's solver: a search over the geodesic graph. search.kernel.ts runs it in the graph's own arena.
import type { Patch } from "../../../mesh/patch.ts";
import { releaseArena } from "../../../wasm/arena.ts";
import { patchGraph, type SurfaceGraph } from "./graph.ts";
import { KernelFront } from "../kernel_front.ts";
import * as layout from "./layout.ts";
import { BINARY, type Kernel } from "./search.compiled.ts";
import type { Bounds, Solver, Source } from "../../solver.ts";
import { seedVertices } from "../../unfold.ts";

export class GraphFront extends KernelFront {
  readonly #graph: SurfaceGraph;
  readonly #kernel: Kernel;
  /** What the graph knows this front by. The graph outlives it, and must not keep its distances alive. */
  readonly #name = {};
  #ceiling?: Float64Array;

  constructor(patch: Patch, graph: SurfaceGraph) {
    super(patch, graph.arena, graph.places.labels);
    this.#graph = graph;
    this.#kernel = graph.arena.kernel(BINARY);
  }

  /** Puts this front's distances into the arena, in place of another's. */
  #moveIn(): void {
    const graph = this.#graph;
    const { labels, spans, arcs, queue, taken, fetched } = graph.places;
    // The search reads the nodes of arcs past the last, where a borrowed arena may hold anything.
    const past = arcs + layout.ARC * graph.size;
    graph.arena.ints.fill(0, past / 4, (past + layout.ARC * layout.ROW) / 4);
    graph.arena.floats.fill(Infinity, labels / 4, labels / 4 + this.distances.length + 1);
    this.#kernel.setUp(labels, spans, arcs, queue, taken, fetched, this.distances.length);
    this.writeReached();
    graph.searcher = this.#name;
    this.#ceiling = undefined;
  }

  override add(sources: readonly Source[], { distance = Infinity, target, ceiling }: Bounds = {}): void {
    const { arena: { floats }, places, searcher } = this.#graph;
    const { patch } = this;
    const kernel = this.#kernel;
    if (searcher !== this.#name) this.#moveIn();
    if (ceiling && ceiling !== this.#ceiling) floats.set(this.#ceiling = ceiling, places.ceiling / 4);
    for (const source of sources) seedVertices(patch, source, kernel.offer);
    kernel.search(ceiling ? places.ceiling : 0, ...this.stopsAt(target), distance);
    this.readLowered(places.taken, kernel.takeLowered());
  }

  override finish(): void {
    if (!this.#graph.kept) releaseArena(this.#graph.arena);
  }

  override clear(): void {
    if (this.#graph.searcher === this.#name) this.writeReached(Infinity);
    super.clear();
  }
}

/** The paper's solver. It overestimates by about one percent, more in some directions than in others. */
export const graphSolver: Solver = { name: "graph", front: (patch) => new GraphFront(patch, patchGraph(patch)) };
