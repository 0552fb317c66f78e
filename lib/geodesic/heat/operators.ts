// The heat method's two linear systems on the intrinsic Delaunay triangulation, factored once for a patch.
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { checkMemory, oncePerPatch } from "../prepare.ts";
import { apexX, apexY } from "../unfold.ts";
import { virtualSource } from "../virtual_source.ts";
import { Analysis, Cholesky } from "./cholesky.ts";
import type { Adjacency } from "./dissection.ts";
import { cotangent, intrinsicDelaunay, meanOf, type Triangulation } from "./intrinsic.ts";

export interface HeatOperators {
  corners: Int32Array;
  /** For face f, from 3f: the length of its first edge, and the x and y of its third corner in that edge's frame. */
  frames: Float64Array;
  /** The square root of the time step. Heat falls by about a factor e over this length. */
  reach: number;
  /** Mass plus time step times Laplacian, over the time step. */
  diffusion: Cholesky;
  /** The Laplacian, with one vertex of each component tied to zero. */
  poisson: Cholesky;
}

/** Heat may fall by e to this power from a component's first vertex. Twice that is still within double precision. */
const MOST_DECAY = 300;

/** The cotangent Laplacian off its diagonal. */
function laplacian({ corners, twins, lengths }: Triangulation, count: number): Adjacency & { entries: Float64Array } {
  const starts = new Int32Array(count + 2);
  const counts = (h: number): boolean => twins[h] < h && corners[h] !== corners[next(h)];
  for (let h = 0; h < corners.length; h++) if (counts(h)) starts[corners[h] + 2]++, starts[corners[next(h)] + 2]++;
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const neighbours = new Int32Array(starts[count + 1]), entries = new Float64Array(neighbours.length);
  for (let h = 0; h < corners.length; h++) {
    if (!counts(h)) continue;
    const a = corners[h], b = corners[next(h)], i = starts[a + 1]++, j = starts[b + 1]++;
    neighbours[i] = b, neighbours[j] = a;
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

/** The frames of the faces. A third of each face's area, times `density`, is added to the `masses` of its corners. */
function layOut({ corners, lengths }: Triangulation, masses: Float64Array, density: number): Float64Array {
  const frames = new Float64Array(corners.length);
  for (let h = 0; h < corners.length; h += 3) {
    const x = apexX(lengths[h], lengths[h + 2], lengths[h + 1]), y = apexY(x, lengths[h + 2]);
    frames[h] = lengths[h], frames[h + 1] = x, frames[h + 2] = y;
    for (let k = 0; k < 3; k++) masses[corners[h + k]] += density * lengths[h] * y / 6;
  }
  return frames;
}

/** A vertex of each component, and the furthest that any vertex is from that of its own. */
function survey(patch: Patch): { roots: number[]; radius: number } {
  const front = virtualSource.front(patch), { distances } = front, roots: number[] = [];
  let radius = 0;
  for (let v = 0; v < distances.length; v++) {
    if (distances[v] === Infinity) roots.push(v), front.add([pointOnEdge(patch.leaving[v], 0)]);
    radius = Math.max(radius, distances[v]);
  }
  return { roots, radius };
}

export const heatOperators: (patch: Patch) => HeatOperators = oncePerPatch((patch) => {
  checkMemory("heat", patch, 300 * patch.faceCount);
  const triangulation = intrinsicDelaunay(patch), { corners, lengths } = triangulation;
  const matrix = laplacian(triangulation, patch.vertexCount), analysis = new Analysis(matrix), { sizes } = analysis;
  checkMemory("heat", patch, 8 * (2 * sizes.factor + sizes.panel + sizes.stack) + 100 * patch.faceCount);

  const { roots, radius } = survey(patch);
  const reach = Math.max(meanOf(lengths), radius / MOST_DECAY);
  // A boundary edge cannot be flipped. If it kept a negative weight, heat could turn negative beside it.
  const conducting = withoutPositive(matrix.entries), warmed = balancing(matrix, conducting);
  const frames = layOut(triangulation, warmed, 1 / reach ** 2);
  const tied = balancing(matrix, matrix.entries);
  for (const root of roots) tied[root] += 1;
  const diffusion = new Cholesky(analysis, warmed, conducting);
  return { corners, frames, reach, diffusion, poisson: new Cholesky(analysis, tied, matrix.entries) };
});
