// The times of a solver that are not solves: its build, and its repair after a cut.
import { type CustomSolver, solverMesh } from "../geodesic/custom.ts";
import { meshGraph } from "../geodesic/graph.ts";
import type { Solver } from "../geodesic/solver.ts";
import { median, timed } from "./measures.ts";
import { Specimen } from "./specimen.ts";

/** The median time of up to three runs. A slow action runs once, since compiling it is then no great part of its time. */
export function repeatedTime(action: () => unknown): number {
  const times = [timed(action)[1]];
  while (times.length < 3 && times[0] < 2000) times.push(timed(action)[1]);
  return median(times);
}

/** The time to reorder a mesh and find its adjacency, which every solver needs first. */
export function adjacencyTime({ name, data }: Specimen): number {
  return repeatedTime(() => new Specimen(name, data).patch);
}

/** The time that a solver takes to prepare a mesh that has its adjacency. */
export function buildTime(specimen: Specimen, solver: Solver): number {
  let builds = 0;
  return repeatedTime(() => {
    specimen.forgetGraph();
    // The first build is kept for the solves.
    solver.front(builds++ === 0 ? specimen.patch : specimen.newPatch());
  });
}

/** The time to repair the paper's graph after a cut that halves the mesh round `vertex`. */
export function graphUpdateTime(specimen: Specimen, vertex: number): number {
  // Every cut is timed on a graph that is whole and has no spent arcs.
  specimen.forgetGraph();
  meshGraph(specimen.mesh);
  return specimen.whileHalved(vertex, () => timed(() => meshGraph(specimen.mesh))[1]);
}

/** The time of a custom solver's `update` after such a cut. */
export function customUpdateTime(specimen: Specimen, solver: CustomSolver, vertex: number): number {
  const state = solver.build(solverMesh(specimen.patch));
  return specimen.whileHalved(vertex, (changed) => {
    const mesh = solverMesh(specimen.newPatch());
    return timed(() => solver.update!(state, mesh, changed))[1];
  });
}
