// The borders of geodesic Voronoi cells. Each vertex keeps its distance from its three nearest sites; within a face
// those are linear, and the borders are the creases of their minimum, with three-way corners where they fall.
import { solve, type Solver, type Source } from "../geodesic/solver.ts";
import type { Vec3 } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { dot, mix, subtract } from "../mesh/vector.ts";
import { zeroLine } from "./isolines.ts";
import { CutPlan } from "./plan.ts";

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

/** Plans the cuts between the cells. */
export function planBisectors(nearest: NearestSites): CutPlan {
  const { patch, sites } = nearest, { corners } = patch, plan = new CutPlan(patch);
  for (let face = 0; face < patch.faceCount; face++) {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    if (sites[3 * a] === sites[3 * b] && sites[3 * a] === sites[3 * c]) continue;
    if (Math.min(sites[3 * a], sites[3 * b], sites[3 * c]) < 0) continue;
    const rivals: number[] = [];
    for (const vertex of [a, b, c]) {
      for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
        if (sites[at] >= 0 && !rivals.includes(sites[at])) rivals.push(sites[at]);
      }
    }
    const fields = rivals.map((
      site,
    ): Vec3 => [nearest.distance(site, a), nearest.distance(site, b), nearest.distance(site, c)]);
    for (let i = 0; i < rivals.length; i++) {
      for (let j = 0; j < i; j++) {
        const line = zeroLine(face, subtract(fields[i], fields[j]));
        if (!line) continue;
        // Keep the stretch of the bisector where no third site is nearer.
        let from = 0, to = 1;
        for (let k = 0; k < rivals.length && from < to; k++) {
          if (k === i || k === j) continue;
          const lead = subtract(fields[k], fields[i]), atStart = dot(lead, line.weights), atEnd = dot(lead, line.to);
          if (atStart < 0 && atEnd < 0) to = -1;
          else if (atStart < 0) from = Math.max(from, atStart / (atStart - atEnd));
          else if (atEnd < 0) to = Math.min(to, atStart / (atStart - atEnd));
        }
        if (from >= to) continue;
        const end = to === 1 ? line.to : mix(line.weights, line.to, to);
        plan.add({ face, weights: mix(line.weights, line.to, from), to: end }, rivals[i], rivals[j]);
      }
    }
  }
  return plan;
}
