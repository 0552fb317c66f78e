// The heat method (Crane, Weischedel and Wardetzky, 2013). Heat that has spread from the sources for a short time
// falls in the direction in which distance grows. The distance is the function whose gradient best fits those
// directions. The boundary is insulated. Every solve covers the whole patch, whatever its bounds.
import type { Patch } from "../../../mesh/patch.ts";
import { type Bounds, Front, type Solver, type Source } from "../../solver.ts";
import { seedDistances, wantedUnder } from "../prepare.ts";
import { type HeatOperators, heatOperators } from "./operators.ts";

/** The heat at a source. It is large so that what arrives far away is still a number. */
const HOT = 1e150;

class HeatFront extends Front {
  readonly #operators: HeatOperators;
  readonly #heat: Float64Array;
  readonly #potential: Float64Array;

  constructor(patch: Patch) {
    super(patch);
    this.#operators = heatOperators(patch);
    this.#heat = new Float64Array(this.#operators.vertexCount);
    this.#potential = new Float64Array(this.#operators.vertexCount);
  }

  override add(sources: readonly Source[], { ceiling }: Bounds = {}): void {
    const { diffusion, poisson, reaches } = this.#operators;
    const heat = this.#heat;
    const potential = this.#potential;
    const seeds = seedDistances(this.patch, sources);
    if (seeds.size === 0) return;
    const nearest = seeds.values().reduce((a, b) => Math.min(a, b));
    const strength = (vertex: number, distance: number): number =>
      HOT * Math.exp(Math.max((nearest - distance) / reaches[vertex], -400));
    heat.fill(0);
    for (const [vertex, distance] of seeds) heat[vertex] = strength(vertex, distance);
    diffusion.solve(heat);
    this.#divergence(heat, potential.fill(0));
    poisson.solve(potential);

    // The potential is right up to a constant, but no one constant suits several sources. So each source's own is
    // diffused as its heat was, and the ratio of the two gives every vertex that of the sources near it.
    const shifts = seeds.size > 1 ? new Float64Array(heat.length) : null;
    let shift = 0;
    for (const [vertex, distance] of seeds) {
      shift = distance - potential[vertex];
      if (shifts) shifts[vertex] = strength(vertex, distance) * shift;
    }
    if (shifts) diffusion.solve(shifts);
    for (const [vertex, distance] of seeds) {
      this.lower(vertex, distance);
      heat[vertex] = 0;
    }
    const wanted = wantedUnder(this.patch, ceiling);
    for (let v = 0; v < this.patch.vertexCount; v++) {
      if (!(heat[v] > 0)) continue;
      const distance = Math.max(potential[v] + (shifts ? shifts[v] / heat[v] : shift), nearest + 1e-3 * reaches[v]);
      if (wanted(v, distance)) this.lower(v, distance);
    }
  }

  /** Adds to `out` what the unit vectors down the slope of `heat` bring to each vertex. */
  #divergence(heat: Float64Array, out: Float64Array): void {
    const { corners, frames } = this.#operators;
    for (let h = 0; h < corners.length; h += 3) {
      const a = corners[h];
      const b = corners[h + 1];
      const c = corners[h + 2];
      const base = frames[h];
      const x = frames[h + 1];
      // Scaled to the face's own heat, the squares below neither overflow nor vanish.
      const y = frames[h + 2];
      const scale = 1 / (heat[a] + heat[b] + heat[c]);
      const toB = (heat[a] - heat[b]) * scale;
      const toC = (heat[a] - heat[c]) * scale;
      const gx = toB * y;
      const gy = toC * base - toB * x;
      const half = 0.5 / Math.sqrt(gx * gx + gy * gy);
      if (!(half < Infinity)) continue;
      const atB = half * (gx * y - gy * x), atC = half * gy * base;
      out[a] -= atB + atC;
      out[b] += atB;
      out[c] += atC;
    }
  }
}

/** The heat method: smooth distances from two sparse solves, after a costly factorisation. */
export const heatSolver: Solver = { name: "heat", front: (patch) => new HeatFront(patch) };
