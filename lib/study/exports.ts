// What the solver lab adds to the public surface.
export type { CustomSolver, SolverMesh } from "../geodesic/solvers/custom.ts";
export * as study from "./mod.ts";
