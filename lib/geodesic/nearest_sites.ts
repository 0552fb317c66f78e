import type { Patch } from "../mesh/patch.ts";
import { solve, type Solver, type Source } from "./solver.ts";

/** The three nearest sites of each vertex, nearest first. */
export class NearestSites {
  /** -1 where fewer than three came near. */
  readonly sites: Int32Array;
  readonly #distances: Float64Array;

  /** Each site's solve stops a few edges past its cell, so all together cost little more than two whole solves. */
  constructor(solver: Solver, readonly patch: Patch, sites: readonly (readonly Source[])[]) {
    this.sites = new Int32Array(3 * patch.vertexCount).fill(-1);
    this.#distances = new Float64Array(3 * patch.vertexCount).fill(Infinity);
    const ceiling = solve(solver, patch, sites.flat()), front = solver.front(patch);
    for (let v = 0; v < ceiling.length; v++) ceiling[v] *= 1.03;
    sites.forEach((sources, site) => {
      front.add(sources, { ceiling });
      // A trace of the site's number breaks the exact ties of symmetric designs.
      const trace = 1e-6 * patch.mesh.resolution * (1 + (site * 0.6180339887) % 1);
      for (const vertex of front.reached.view()) this.#offer(vertex, site, front.distances[vertex] + trace);
      front.clear();
    });
  }

  #offer(vertex: number, site: number, distance: number): void {
    const { sites } = this, distances = this.#distances;
    let at = 3 * vertex + 2;
    if (distance >= distances[at]) return;
    for (; at > 3 * vertex && distances[at - 1] > distance; at--) {
      sites[at] = sites[at - 1], distances[at] = distances[at - 1];
    }
    sites[at] = site, distances[at] = distance;
  }

  /** A site's distance from a vertex. One that is not listed there counts as just behind the last that is. */
  distance(site: number, vertex: number): number {
    let at = 3 * vertex;
    for (; at < 3 * vertex + 3 && this.sites[at] >= 0; at++) if (this.sites[at] === site) return this.#distances[at];
    const { mesh, leaving } = this.patch, full = at === 3 * vertex + 3;
    return this.#distances[at - 1] + (full ? 1e-3 : 3) * mesh.lengths[this.patch.meshEdge(leaving[vertex])];
  }
}
