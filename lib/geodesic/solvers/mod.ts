// The solvers by name.
import { DecoSurfError } from "../../base/errors.ts";
import { adaptSolver, type CustomSolver } from "./custom.ts";
import { edgeSolver } from "./edges.ts";
import { exactSolver } from "./exact/front.ts";
import { fastMarching } from "./fast_marching.ts";
import { graphSolver } from "./graph/front.ts";
import { heatSolver } from "./heat/front.ts";
import type { Solver } from "../solver.ts";
import { steinerSolver } from "./steiner.ts";
import { virtualSource } from "./virtual_source/front.ts";

/** The name of a built-in solver. */
export type SolverName = "virtual-source" | "graph" | "exact" | "heat" | "fast-marching" | "steiner" | "edges";

/** A built-in solver by name, `"steiner:3"` for three Steiner points on each edge, or a solver of your own. */
export type SolverChoice = SolverName | `steiner:${number}` | CustomSolver;

const SOLVERS: Record<SolverName, Solver> = {
  "virtual-source": virtualSource,
  graph: graphSolver,
  exact: exactSolver,
  heat: heatSolver,
  "fast-marching": fastMarching,
  steiner: steinerSolver(1),
  edges: edgeSolver,
};

export const SOLVER_NAMES = Object.keys(SOLVERS) as SolverName[];

/** The solver that a user has chosen. */
export function resolveSolver(choice: SolverChoice = "virtual-source"): Solver {
  if (typeof choice === "object" && choice !== null) return adaptSolver(choice);
  if (typeof choice === "string" && Object.hasOwn(SOLVERS, choice)) return SOLVERS[choice as SolverName];
  const points = typeof choice === "string" && choice.match(/^steiner:([1-9]\d*)$/)?.[1];
  if (points) return steinerSolver(Number(points));
  const asked = typeof choice === "function" ? "that is a function" : `"${String(choice)}"`;
  throw new DecoSurfError(
    `there is no solver ${asked}. Use one of ${SOLVER_NAMES.join(", ")}; steiner:K for K points on each edge; ` +
      "or in a script your own { name, build, solve }.",
  );
}
