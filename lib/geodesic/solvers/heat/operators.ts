// The heat method's two linear systems on the intrinsic Delaunay triangulation, factored once for a patch.
import { next } from "../../../mesh/data.ts";
import { IntList } from "../../../base/lists.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { pointOnEdge } from "../../../mesh/point.ts";
import { checkMemory, oncePerPatch } from "../prepare.ts";
import { solve, type Source } from "../../solver.ts";
import { apexX, apexY } from "../../unfold.ts";
import { virtualSource } from "../virtual_source/front.ts";
import { Analysis, Cholesky } from "../../../linalg/cholesky.ts";
import type { Adjacency } from "../../../linalg/dissection.ts";
import { cotangent, intrinsicDelaunay, type Triangulation } from "./intrinsic.ts";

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

/** The cotangent Laplacian off its diagonal. */
function laplacian(triangulation: Triangulation): Adjacency & { entries: Float64Array } {
  const { corners, twins, lengths, vertexCount: count } = triangulation;
  const starts = new Int32Array(count + 2);
  const counts = (h: number): boolean => twins[h] < h && corners[h] !== corners[next(h)];
  for (let h = 0; h < corners.length; h++) {
    if (counts(h)) {
      starts[corners[h] + 2]++;
      starts[corners[next(h)] + 2]++;
    }
  }
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const neighbours = new Int32Array(starts[count + 1]), entries = new Float64Array(neighbours.length);
  for (let h = 0; h < corners.length; h++) {
    if (!counts(h)) continue;
    const a = corners[h], b = corners[next(h)], i = starts[a + 1]++, j = starts[b + 1]++;
    neighbours[i] = b;
    neighbours[j] = a;
    entries[i] = entries[j] = -0.5 * (cotangent(lengths, h) + (twins[h] < 0 ? 0 : cotangent(lengths, twins[h])));
  }
  return { starts: starts.subarray(0, count + 1), neighbours, entries };
}

/** The diagonal that makes each row add up to zero. */
function balancing({ starts }: Adjacency, entries: Float64Array): Float64Array {
  const diagonal = new Float64Array(starts.length - 1);
  for (let v = 0; v < diagonal.length; v++) for (let i = starts[v]; i < starts[v + 1]; i++) diagonal[v] -= entries[i];
  return diagonal;
}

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

/** The first vertex of each vertex's component. */
function rootsOf({ starts, neighbours }: Adjacency): Int32Array {
  const roots = new Int32Array(starts.length - 1).fill(-1), pending = new IntList();
  for (let root = 0; root < roots.length; root++) {
    if (roots[root] >= 0) continue;
    roots[root] = root;
    pending.push(root);
    while (pending.length > 0) {
      const vertex = pending.pop();
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        if (roots[neighbours[i]] < 0) pending.push(neighbours[i]);
        roots[neighbours[i]] = root;
      }
    }
  }
  return roots;
}

/** The mean edge of each vertex's component, or more where heat would not otherwise cross the component. */
function reachesOf(patch: Patch, { corners, lengths }: Triangulation, roots: Int32Array): Float32Array {
  const sums = new Float64Array(roots.length), counts = new Int32Array(roots.length);
  for (let h = 0; h < corners.length; h++) {
    sums[roots[corners[h]]] += lengths[h];
    counts[roots[corners[h]]]++;
  }
  const reaches = new Float32Array(roots.length), sources: Source[] = [];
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
  const triangulation = intrinsicDelaunay(patch), { vertexCount, corners } = triangulation;
  const matrix = laplacian(triangulation), analysis = new Analysis(matrix), { sizes } = analysis;
  checkMemory("heat", patch, 8 * (2 * sizes.factor + sizes.panel + sizes.stack) + 100 * patch.faceCount);

  const roots = rootsOf(matrix), reaches = reachesOf(patch, triangulation, roots);
  // A boundary edge may be left with a slightly negative weight, beside which heat could turn negative.
  const conducting = withoutPositive(matrix.entries), warmed = balancing(matrix, conducting);
  const frames = layOut(triangulation, warmed, reaches);
  const tied = balancing(matrix, matrix.entries);
  for (let v = 0; v < vertexCount; v++) if (roots[v] === v) tied[v] += 1;
  const diffusion = new Cholesky(analysis, warmed, conducting);
  return { vertexCount, corners, frames, reaches, diffusion, poisson: new Cholesky(analysis, tied, matrix.entries) };
});
