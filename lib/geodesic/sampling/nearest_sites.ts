import { checkInterrupt } from "../../base/interrupt.ts";
import { IntList, resized } from "../../base/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import { solve, type Solver, type Source } from "../solver.ts";

/**
 * The distances of each vertex from the sites that are nearest to it or nearly so. The paper keeps three, which is not
 * enough where cells are narrower than a face.
 */
export class NearestSites {
  /** The nearest site of each vertex, or -1 where none reaches. */
  readonly nearest: Int32Array;
  /** For the face that was last `gather`ed: its sites, and each one's distances from the three corners. */
  readonly rivals: IntList = new IntList();
  atCorners: Float64Array = new Float64Array(48);
  /** An entry is a site with its distance from a vertex. Those of a vertex are chained, and 0 ends the chain. */
  readonly #firstEntry: Int32Array;
  #following: Int32Array;
  #sites: Int32Array;
  #distances: Float64Array;
  #entries = 1;
  /** For each site, its place in `rivals` if it is there. */
  readonly #places: Int32Array;

  /**
   * Each site's solve stops an edge or two past its cell, so all together cost about two whole solves. `known` spares
   * a third: it has the distance from the nearest site, or more.
   */
  constructor(solver: Solver, readonly patch: Patch, sites: readonly (readonly Source[])[], known?: Float64Array) {
    const { vertexCount } = patch;
    this.nearest = new Int32Array(vertexCount).fill(-1);
    this.#firstEntry = new Int32Array(vertexCount);
    this.#following = new Int32Array(3 * vertexCount);
    this.#sites = new Int32Array(3 * vertexCount);
    this.#distances = new Float64Array(3 * vertexCount);
    this.#places = new Int32Array(sites.length);
    const ceiling = known?.slice() ?? solve(solver, patch, sites.flat());
    const front = solver.front(patch);
    const least = new Float64Array(vertexCount).fill(Infinity);
    for (let v = 0; v < ceiling.length; v++) ceiling[v] *= 1.03;
    // In the order of their faces, each site finds much of what it needs in the cache.
    for (const site of [...sites.keys()].sort((a, b) => (sites[a][0]?.face ?? 0) - (sites[b][0]?.face ?? 0))) {
      checkInterrupt();
      front.add(sites[site], { ceiling });
      this.#enter(site, front.reached.view(), front.distances, least);
      front.clear();
    }
    front.finish();
  }

  #enter(site: number, vertices: Int32Array, found: Float64Array, least: Float64Array): void {
    const first = this.#entries;
    const end = this.#entries += vertices.length;
    if (end > this.#sites.length) {
      this.#following = resized(this.#following, 2 * end);
      this.#sites = resized(this.#sites, 2 * end);
      this.#distances = resized(this.#distances, 2 * end);
    }
    // A trace of the site's number breaks the exact ties of symmetric designs.
    const trace = 1e-6 * this.patch.mesh.resolution * (1 + (site * 0.6180339887) % 1);
    const { nearest } = this;
    const firstEntry = this.#firstEntry;
    const following = this.#following;
    const distances = this.#distances;
    this.#sites.fill(site, first, end);
    for (let entry = first; entry < end; entry++) {
      const vertex = vertices[entry - first];
      const distance = distances[entry] = found[vertex] + trace;
      following[entry] = firstEntry[vertex];
      firstEntry[vertex] = entry;
      if (distance >= least[vertex]) continue;
      least[vertex] = distance;
      nearest[vertex] = site;
    }
  }

  /** Fills `rivals` and `atCorners`. A site that did not come near a corner counts as some edges behind those that did. */
  gather(face: number): void {
    const { rivals, patch: { corners, lengths, leaving } } = this;
    const places = this.#places;
    const following = this.#following;
    const sites = this.#sites;
    const distances = this.#distances;
    rivals.length = 0;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      for (let entry = this.#firstEntry[corners[h]]; entry > 0; entry = following[entry]) {
        const site = sites[entry];
        if (places[site] < rivals.length && rivals.items[places[site]] === site) continue;
        places[site] = rivals.length;
        rivals.push(site);
      }
    }
    if (this.atCorners.length < 3 * rivals.length) this.atCorners = new Float64Array(6 * rivals.length);
    const { atCorners } = this;
    for (let k = 0; k < 3; k++) {
      const vertex = corners[3 * face + k];
      let furthest = 0;
      let count = 0;
      for (let i = 0; i < rivals.length; i++) atCorners[3 * i + k] = -1;
      for (let entry = this.#firstEntry[vertex]; entry > 0; entry = following[entry], count++) {
        furthest = Math.max(furthest, atCorners[3 * places[sites[entry]] + k] = distances[entry]);
      }
      for (let i = 0; count < rivals.length && i < rivals.length; i++) {
        if (atCorners[3 * i + k] < 0) atCorners[3 * i + k] = furthest + 3 * lengths[leaving[vertex]];
      }
    }
  }
}
