// The times of a solver that are not solves: its build, and its repair after a cut.
import { type CustomSolver, solverMesh } from "../../geodesic/solvers/custom.ts";
import { exactSolver } from "../../geodesic/solvers/exact/front.ts";
import { meshGraph } from "../../geodesic/solvers/graph/graph.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import { median, timed } from "./measures.ts";
import { Specimen } from "./specimen.ts";

/** Milliseconds of work after which the engine has compiled what it will, and the most runs spent on getting there. */
const WARM = 100, MOST_RUNS = 6;

/** Runs an action until it is compiled, and returns the milliseconds of the last run. */
export function warmUp(action: () => unknown): number {
  let last = 0;
  for (let runs = 0, spent = 0; runs < MOST_RUNS && spent < WARM; runs++) {
    last = timed(action)[1];
    spent += last;
  }
  return last;
}

/** The median of three runs once warm. A slow action runs once, since compiling it is no great part of its time. */
function repeatedTime(action: () => unknown): number {
  const first = warmUp(action);
  return first > 1500 ? first : median([0, 1, 2].map(() => timed(action)[1]));
}

/** Solves until a solver is compiled. A long exact solve is compiled early on, and too dear to repeat. */
export function warmSolver(specimen: Specimen, solver: Solver, vertex: number): void {
  if (solver === exactSolver && specimen.triangles > 50_000) return;
  warmUp(() => solve(solver, specimen.patch, [specimen.source(vertex)]));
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
    solver.front(builds++ === 0 ? specimen.patch : specimen.newPatch()).finish();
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
