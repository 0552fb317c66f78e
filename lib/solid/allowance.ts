// What each vertex of a wall is asked for, and how that gives way where the wall does not come out right.
import { resized } from "../base/lists.ts";
import { clamp } from "../base/vector.ts";
import { type Mesh, viewOf } from "../mesh/mesh.ts";
import { Stars } from "../mesh/stars.ts";

/** How far normals are smoothed, over the depth: at first, and at most before the wall becomes thinner. */
export const FIRST_BLUR = 0.35;
const WIDE_BLUR = 2.8;
/** What is left of the depth each time that the wall gives way, and the least share of the thickness that it keeps. */
const YIELD = 0.8;
const THINNEST = 0.03;
/** Below this share it goes along true normals. At a sharp corner, a smoothed one may lead out through the front. */
const FILM = 0.12;
const NO_BLUR = 1e-3;
/** How much more a rim leans each time, and at most. At 1 the back would have no width left beside it. */
const LEAN_STEP = 0.3;
const MOST_LEAN = 0.9;
/** How many thicknesses from a tangle a rim must be to lean. */
const CALM = 3;
/** How fast the depth, the blur and the lean may change along the surface. The last is per thickness. */
const DEPTH_SLOPE = 0.4;
const BLUR_SLOPE = 0.5;
const LEAN_SLOPE = 0.2;

/** The vertices at which a wall is not as it should be. */
export interface Faults {
  /** The back has not got deep enough. */
  shallow: Set<number>;
  /** It passes through something, or has been squeezed to nothing. */
  crossing: Set<number>;
  /** Those of the last at which two sides of a hole run into each other. */
  pinched: Set<number>;
  /** Collapses have left it uneven. That is worth smoother normals, but not a thinner wall. */
  uneven: Set<number>;
}

export class Allowance {
  /** For each vertex: the wall's thickness, and how far the normal is smoothed. */
  depths: Float64Array;
  blurs: Float64Array;
  /** How much a rim there leans away from its hole, as a curvature times the depth. */
  leans: Float64Array;
  /** The blur over the depth that a vertex needs for itself, and the greatest depth that it has ever reached. */
  #needs: Float64Array;
  #deepest: Float64Array;

  constructor(readonly mesh: Mesh, readonly thickness: number) {
    this.depths = new Float64Array(mesh.vertexCount).fill(thickness);
    this.blurs = this.depths.map((depth) => FIRST_BLUR * depth);
    this.leans = new Float64Array(mesh.vertexCount);
    this.#needs = new Float64Array(mesh.vertexCount);
    this.#deepest = new Float64Array(mesh.vertexCount);
  }

  /** Takes in the vertices that refinement has added. */
  follow(): void {
    this.depths = extended(this.mesh, this.depths);
    this.blurs = extended(this.mesh, this.blurs);
    this.leans = extended(this.mesh, this.leans);
    this.#needs = extended(this.mesh, this.#needs);
    this.#deepest = extended(this.mesh, this.#deepest);
  }

  /** Changes what is asked at the faults and round them. Marks each vertex of which something else is asked. */
  giveWay({ shallow, crossing, pinched, uneven }: Faults, reached: Float64Array): Uint8Array {
    const { depths, blurs, leans, thickness } = this;
    const before = [depths.slice(), blurs, leans];
    const stars = new Stars(viewOf(this.mesh));
    this.#deepest = this.#deepest.map((depth, vertex) => Math.max(depth, reached[vertex]));

    // Rims also meet in a tangle, which leaning would make worse.
    const calm = new Float64Array(depths.length).fill(CALM * thickness);
    const tangled = shallow.union(crossing.difference(pinched));
    for (const vertex of tangled) calm[vertex] = 0;
    stars.limitSlope(calm, 1, tangled);
    const mayLean = (vertex: number): boolean => calm[vertex] === CALM * thickness && leans[vertex] < 0.99 * MOST_LEAN;
    const leaning = new Set([...pinched].filter(mayLean));
    const isFilm = (vertex: number): boolean => depths[vertex] < FILM * thickness;
    const cramped: number[] = [];
    const failing = shallow.union(crossing.difference(leaning));
    for (const vertex of failing.union(uneven)) {
      const blur = blurs[vertex] / depths[vertex];
      if (blur < 0.9 * WIDE_BLUR && !isFilm(vertex)) this.#needs[vertex] = Math.min(2 * blur, WIDE_BLUR);
      else if (failing.has(vertex)) cramped.push(vertex);
    }
    for (const vertex of cramped) {
      const deepest = this.#deepest[vertex];
      const depth = deepest < 0.95 * depths[vertex] ? deepest : YIELD * depths[vertex];
      depths[vertex] = Math.max(depth, THINNEST * thickness);
    }
    for (const vertex of stars.limitSlope(depths, DEPTH_SLOPE, cramped)) {
      // Wide smoothing has not made room for the whole wall, and a thinner one is best begun from true normals again.
      if (before[0][vertex] > 0.9 * thickness) this.#needs[vertex] = 0;
    }
    // A thin place takes no wider blur from its neighbours, or its rays would graze the surface however thin it became.
    this.blurs = spread(stars, this.#needs.map((need, vertex) => need * depths[vertex]), BLUR_SLOPE)
      .map((blur, vertex) =>
        isFilm(vertex) ? NO_BLUR * depths[vertex] : clamp(blur, FIRST_BLUR * depths[vertex], WIDE_BLUR * depths[vertex])
      );
    const leant = leans.map((lean, vertex) => leaning.has(vertex) ? Math.min(lean + LEAN_STEP, MOST_LEAN) : lean);
    this.leans = spread(stars, leant, LEAN_SLOPE / thickness).map((lean, v) => lean * calm[v] / (CALM * thickness));

    const after = [depths, this.blurs, this.leans];
    const differs = (vertex: number): boolean =>
      after.some((values, i) =>
        Math.abs(values[vertex] - before[i][vertex]) > 0.01 * Math.max(values[vertex], before[i][vertex])
      );
    return new Uint8Array(depths.length).map((_, vertex) => +differs(vertex));
  }
}

/** Values that are raised until none falls by more than `slope` along an edge. */
function spread(stars: Stars, values: Float64Array, slope: number): Float64Array {
  const negatives = values.map((value) => -value);
  stars.limitSlope(negatives, slope, values.keys().filter((vertex) => values[vertex] > 0));
  return negatives.map((value) => -value);
}

/** Values for all vertices of a mesh. A newer one has the mean of the two that it was made between. */
function extended({ vertexCount, inputVertices, parents }: Mesh, values: Float64Array): Float64Array {
  const all = resized(values, vertexCount);
  for (let vertex = values.length; vertex < vertexCount; vertex++) {
    const at = 3 * (vertex - inputVertices);
    all[vertex] = (all[parents[at]] + all[parents[at + 1]]) / 2;
  }
  return all;
}
