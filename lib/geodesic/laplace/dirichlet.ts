// Laplace's equation on a patch, with values given at vertices and where lines cross edges. Such a crossing becomes a
// vertex of the intrinsic triangulation, so a line through faces holds as exactly as one along edges.
import { clamp } from "../../base/vector.ts";
import { factorHolding } from "../../linalg/held.ts";
import { rootsOf } from "../../linalg/sparse.ts";
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { makeDelaunay, splitEdges, type Triangulation, triangulationOf } from "./intrinsic.ts";
import { cotangentMatrix } from "./laplacian.ts";

/** Values at a share of the way along a half-edge. With a share of 0, that is at the vertex `corners[h]`. */
export interface Given {
  h: number;
  share: number;
  /** One for each column. */
  values: ArrayLike<number>;
}

/** Places that are nearer than this share of their edge are the same. */
const SAME = 1e-4;

/** The vertex of each given place, made where there is none. */
function verticesFor(patch: Patch, triangulation: Triangulation, given: readonly Given[]): number[] {
  const { corners, twins } = patch;
  const places = given.map(({ h, share }) => twins[h] > h ? { h: twins[h], share: 1 - share } : { h, share });
  const shares = new Map<number, number[]>();
  for (const place of places) {
    const { h, share } = place;
    const known = shares.get(h) ?? [];
    const isSame = (other: number): boolean => Math.abs(other - share) < SAME;
    const same = [0, 1, ...known].find(isSame);
    if (same === undefined) shares.set(h, [...known, share].sort((a, b) => b - a));
    else place.share = same;
  }
  const firsts = splitEdges(triangulation, shares);
  return places.map(({ h, share }) =>
    share === 0 ? corners[h] : share === 1 ? corners[next(h)] : firsts.get(h)! + shares.get(h)!.indexOf(share)
  );
}

/**
 * For each of so many columns, the harmonic function that takes the given values, at each vertex of the patch. Where a
 * place is given twice it has the mean. The rest of the boundary is insulated. A component with nothing given is Infinity.
 */
export function solveDirichlet(patch: Patch, given: readonly Given[], columns: number): Float64Array[] {
  const triangulation = triangulationOf(patch);
  const vertices = verticesFor(patch, triangulation, given);
  const isGiven = new Uint8Array(triangulation.vertexCount);
  for (const vertex of vertices) isGiven[vertex] = 1;
  const matrix = cotangentMatrix(makeDelaunay(triangulation, { held: isGiven }));

  const roots = rootsOf(matrix);
  const counts = new Int32Array(roots.length);
  const isReached = new Uint8Array(roots.length);
  for (const vertex of vertices) {
    counts[vertex]++;
    isReached[roots[vertex]] = 1;
  }
  const solve = factorHolding(matrix, isReached.map((_, v) => +(counts[v] > 0 || !isReached[roots[v]])));
  return Array.from({ length: columns }, (_, column) => {
    const solution = new Float64Array(roots.length);
    let low = Infinity;
    let high = -Infinity;
    given.forEach(({ values }, i) => {
      solution[vertices[i]] += values[column] / counts[vertices[i]];
      low = Math.min(low, values[column]);
      high = Math.max(high, values[column]);
    });
    solve(solution);
    // Rounding, and a weight on the boundary that is slightly negative, could carry a value past those given.
    const own = solution.subarray(0, patch.vertexCount);
    return own.map((value, v) => isReached[roots[v]] ? clamp(value, low, high) : Infinity);
  });
}
