import type { Patch } from "../mesh/patch.ts";
import { solve, type Solver, type Source } from "./solver.ts";

/** The three nearest sites of each vertex, nearest first. */
export class NearestSites {
  /** -1 where fewer than three came near. */
  readonly sites: Int32Array;
  readonly #distances: Float64Array;
  /** Further sites that came near a vertex. Where cells are narrower than a face, three are not enough. */
  readonly #further = new Map<number, [site: number, distance: number][]>();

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
    front.finish();
  }

  #offer(vertex: number, site: number, distance: number): void {
    const { sites } = this, distances = this.#distances;
    let at = 3 * vertex + 2;
    if (sites[at] >= 0) {
      const dropped: [number, number] = distance >= distances[at] ? [site, distance] : [sites[at], distances[at]];
      if (!this.#further.get(vertex)?.push(dropped)) this.#further.set(vertex, [dropped]);
    }
    if (distance >= distances[at]) return;
    for (; at > 3 * vertex && distances[at - 1] > distance; at--) {
      sites[at] = sites[at - 1];
      distances[at] = distances[at - 1];
    }
    sites[at] = site;
    distances[at] = distance;
  }

  /** Adds to `list` the sites that came near a vertex and are not in it yet. */
  gather(vertex: number, list: number[]): void {
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
      if (this.sites[at] >= 0 && !list.includes(this.sites[at])) list.push(this.sites[at]);
    }
    if (this.sites[3 * vertex + 2] < 0) return;
    for (const [site] of this.#further.get(vertex) ?? []) if (!list.includes(site)) list.push(site);
  }

  /** A site's distance from a vertex. One that did not come near counts as some edges behind those that did. */
  distance(site: number, vertex: number): number {
    let at = 3 * vertex;
    for (; at < 3 * vertex + 3 && this.sites[at] >= 0; at++) if (this.sites[at] === site) return this.#distances[at];
    const further = at === 3 * vertex + 3 ? this.#further.get(vertex)?.find(([other]) => other === site) : undefined;
    return Math.min(
      further?.[1] ?? Infinity,
      this.#distances[at - 1] + 3 * this.patch.lengths[this.patch.leaving[vertex]],
    );
  }
}
