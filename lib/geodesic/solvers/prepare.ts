// What the solvers that prepare a patch have in common.
import { next } from "../../mesh/data.ts";
import { checkBytes } from "../../base/memory.ts";
import type { Patch } from "../../mesh/patch.ts";
import { span } from "../../base/vector.ts";
import type { Source } from "../solver.ts";
import { seedVertices } from "../unfold.ts";

/** Makes `build` run once for a patch under one metric, however many fronts are made on it. */
export function oncePerPatch<T>(build: (patch: Patch) => T): (patch: Patch) => T {
  const built = new WeakMap<Patch, { lengths: Float32Array; value: T }>();
  return (patch) => {
    if (built.get(patch)?.lengths !== patch.lengths) built.set(patch, { lengths: patch.lengths, value: build(patch) });
    return built.get(patch)!.value;
  };
}

/** The length of each half-edge, in double precision where the metric is that of the positions. */
export function preciseLengths({ lengths, euclidean, positions, corners }: Patch): Float64Array {
  if (!euclidean) return Float64Array.from(lengths);
  const precise = new Float64Array(corners.length);
  for (let h = 0; h < precise.length; h++) precise[h] = span(positions, corners[h], corners[next(h)]);
  return precise;
}

/** The longest edge of a patch: how far past a bound a solve must go to finish every face that the bound touches. */
export const longestLength: (patch: Patch) => number = oncePerPatch(({ lengths }) => {
  let longest = 0;
  for (let h = 0; h < lengths.length; h++) if (lengths[h] > longest) longest = lengths[h];
  return longest;
});

/**
 * Which distances a solver that has covered the whole patch should report under a ceiling. Were it all of them, each
 * Voronoi site would be listed at every vertex. The margin is wide, as such a solver's fields may disagree.
 */
export function wantedUnder(patch: Patch, ceiling?: Float64Array): (vertex: number, distance: number) => boolean {
  if (!ceiling) return () => true;
  const slack = 3 * longestLength(patch);
  return (vertex, distance) => distance <= 1.5 * ceiling[vertex] + slack;
}

/** The vertices round some sources, each once, with their distances from the nearest. */
export function seedDistances(patch: Patch, sources: readonly Source[]): Map<number, number> {
  const seeds = new Map<number, number>();
  for (const source of sources) {
    seedVertices(patch, source, (vertex, d) => seeds.set(vertex, Math.min(d, seeds.get(vertex) ?? Infinity)));
  }
  return seeds;
}

/** Refuses, before anything is allocated, to let a solver take more memory than there is. */
export function checkMemory(solver: string, patch: Patch, bytes: number): void {
  const advice = 'Use a coarser mesh, or the solver "virtual-source".';
  checkBytes(`solver "${solver}"`, bytes, `${patch.faceCount} triangles`, advice);
}
