// The heat method's two linear systems on the intrinsic Delaunay triangulation, factored once for a patch.
import type { Patch } from "../../../mesh/patch.ts";
import { pointOnEdge } from "../../../mesh/point.ts";
import { checkMemory, oncePerPatch } from "../prepare.ts";
import { solve, type Source } from "../../solver.ts";
import { apexX, apexY } from "../../unfold.ts";
import { virtualSource } from "../virtual_source/front.ts";
import { analyse } from "../../../linalg/analysis.ts";
import { Cholesky } from "../../../linalg/cholesky.ts";
import { balanced, rootsOf } from "../../../linalg/sparse.ts";
import { intrinsicDelaunay, type Triangulation } from "../../laplace/intrinsic.ts";
import { cotangentMatrix } from "../../laplace/laplacian.ts";

export interface HeatOperators {
  /** The vertices and faces of the intrinsic triangulation. */
  vertexCount: number;
  corners: Int32Array;
  /** For face f, from 3f: the length of its first edge, and the x and y of its third corner in that edge's frame. */
  frames: Float64Array;
  /** At each vertex, the square root of its component's time step. Heat falls by about e over this length. */
  reaches: Float32Array;
  /** Mass plus time step times Laplacian, over the time step. */
  diffusion: Cholesky;
  /** The Laplacian, with one vertex of each component tied to zero. */
  poisson: Cholesky;
}

/** Heat may fall by e to this power from a component's first vertex. Twice that is still within double precision. */
const MOST_DECAY = 300;

function withoutPositive(entries: Float64Array): Float64Array {
  const kept = entries.slice();
  for (let i = 0; i < kept.length; i++) if (kept[i] > 0) kept[i] = 0;
  return kept;
}

/** The faces' frames. A third of each face's area, over the time step, is added to the `masses` of its corners. */
function layOut({ corners, lengths }: Triangulation, masses: Float64Array, reaches: Float32Array): Float64Array {
  const frames = new Float64Array(corners.length);
  for (let h = 0; h < corners.length; h += 3) {
    const x = apexX(lengths[h], lengths[h + 2], lengths[h + 1]), y = apexY(x, lengths[h + 2]);
    frames[h] = lengths[h];
    frames[h + 1] = x;
    frames[h + 2] = y;
    for (let k = 0; k < 3; k++) masses[corners[h + k]] += lengths[h] * y / (6 * reaches[corners[h]] ** 2);
  }
  return frames;
}

/** The mean edge of each vertex's component, or more where heat would not otherwise cross the component. */
function reachesOf(patch: Patch, { corners, lengths }: Triangulation, roots: Int32Array): Float32Array {
  const sums = new Float64Array(roots.length);
  const counts = new Int32Array(roots.length);
  for (let h = 0; h < corners.length; h++) {
    sums[roots[corners[h]]] += lengths[h];
    counts[roots[corners[h]]]++;
  }
  const reaches = new Float32Array(roots.length);
  const sources: Source[] = [];
  for (let v = 0; v < patch.vertexCount; v++) {
    if (roots[v] !== v) continue;
    reaches[v] = sums[v] / counts[v];
    sources.push(pointOnEdge(patch.leaving[v], 0));
  }
  const distances = solve(virtualSource, patch, sources);
  for (let v = 0; v < distances.length; v++) reaches[roots[v]] = Math.max(reaches[roots[v]], distances[v] / MOST_DECAY);
  for (let v = 0; v < roots.length; v++) reaches[v] = reaches[roots[v]];
  return reaches;
}

export const heatOperators: (patch: Patch) => HeatOperators = oncePerPatch((patch) => {
  checkMemory("heat", patch, 300 * patch.faceCount);
  const triangulation = intrinsicDelaunay(patch);
  const { vertexCount, corners } = triangulation;
  const matrix = cotangentMatrix(triangulation);
  const analysis = analyse(matrix);
  const { sizes } = analysis;
  checkMemory("heat", patch, 8 * (2 * sizes.factor + sizes.panel + sizes.stack) + 100 * patch.faceCount);

  const roots = rootsOf(matrix);
  const reaches = reachesOf(patch, triangulation, roots);
  // A boundary edge may be left with a slightly negative weight, beside which heat could turn negative.
  const warmed = balanced({ ...matrix, entries: withoutPositive(matrix.entries) });
  const frames = layOut(triangulation, warmed.diagonal, reaches);
  for (let v = 0; v < vertexCount; v++) if (roots[v] === v) matrix.diagonal[v] += 1;
  const diffusion = new Cholesky(warmed, analysis);
  return { vertexCount, corners, frames, reaches, diffusion, poisson: new Cholesky(matrix, analysis) };
});
