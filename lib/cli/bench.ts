import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { readSource } from "../api/files.ts";
import { designOf, repairFile } from "../api/load.ts";
import { rangeOf } from "../pattern/evaluate.ts";
import { meshGraph } from "../geodesic/graph.ts";
import { graphSolver } from "../geodesic/graph_search.ts";
import { solve, type Solver } from "../geodesic/solver.ts";
import { virtualSource } from "../geodesic/virtual_source.ts";
import type { CleanMesh } from "../mesh/data.ts";
import { Patch } from "../mesh/patch.ts";
import { pointOnEdge } from "../mesh/point.ts";
import { Family } from "../pattern/family.ts";
import { dist } from "../pattern/language/fields.ts";
import { vertex } from "../pattern/language/seeds.ts";
import { quietly } from "../pattern/pattern.ts";
import { type Command, report, userPath } from "./command.ts";

function median(times: number[]): number {
  return +times.sort((a, b) => a - b)[times.length >> 1].toFixed(2);
}

function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The source vertices of the C++ baseline, each moved on to the next vertex that is in a triangle. */
function sourcesOf({ vertexOfInput }: Family): number[] {
  return Array.from({ length: 11 }, (_, i) => {
    let source = (100 + i * 102947) % vertexOfInput.length;
    while (vertexOfInput[source] < 0) source = (source + 1) % vertexOfInput.length;
    return source;
  });
}

function timeSolvers(
  clean: CleanMesh,
): { buildMs: number; graphMs: number; defaultMs: number; sources: number[]; reach: number[] } {
  let family!: Family;
  const buildMs = median([0, 1, 2].map(() => timed(() => meshGraph((family = new Family(clean)).mesh))));
  const { mesh, tree, vertexOfInput } = family, sources = sourcesOf(family), reach: number[] = [];
  const solveMs = (solver: Solver): number =>
    median(sources.map((source, i) => {
      let distances!: Float64Array;
      const from = pointOnEdge(mesh.leaving[vertexOfInput[source]], 0);
      const time = timed(() => distances = solve(solver, new Patch(mesh, tree.domain([0])), [from]));
      reach[i] = rangeOf(distances)[1];
      return time;
    }));
  return { buildMs, graphMs: solveMs(graphSolver), defaultMs: solveMs(virtualSource), sources, reach };
}

/** The bytes in use, on the heap and in typed arrays, once all garbage is gone. */
async function bytesInUse(): Promise<number> {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  // Typed arrays are freed on another thread after a collection, so a second one makes sure that it is done.
  for (let round = 0; round < 3; round++) collect(), await new Promise((resolve) => setTimeout(resolve, 20));
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

export const bench: Command = {
  summary: "Times the solvers and a contour on a mesh, and measures a design's memory.\n" +
    "Times are medians in milliseconds, on one thread, with nothing cached.",
  argument: "MESH",
  flags: { json: { help: "Prints one JSON object." } },
  async run([path], { json }): Promise<void> {
    const clean = repairFile(path, await readSource(userPath(path))), triangles = clean.corners.length / 3;
    const { sources, reach, ...times } = timeSolvers(clean);
    const halve = (design: ReturnType<typeof designOf>, i: number): typeof design =>
      quietly(() => design.contour(dist(vertex(sources[i])), { at: reach[i] / 2 }));
    const contourMs = median(sources.map((_, i) => {
      const design = designOf(clean);
      return timed(() => halve(design, i));
    }));
    const before = await bytesInUse(), held = halve(designOf(clean), 0), bytes = await bytesInUse() - before;
    // Both are read here so that neither can be collected before the second count.
    const bytesPerTriangle = +(bytes / Math.min(held.triangles, clean.corners.length / 3)).toFixed(1);
    await report({ triangles, ...times, contourMs, bytesPerTriangle }, json);
  },
};
