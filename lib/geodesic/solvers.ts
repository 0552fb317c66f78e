import { DecoSurfError } from "../mesh/errors.ts";
import { graphSolver } from "./graph_search.ts";
import type { Solver } from "./solver.ts";
import { virtualSource } from "./virtual_source.ts";

const SOLVERS = { "virtual-source": virtualSource, graph: graphSolver };

/** The name of a built-in solver. */
export type SolverName = keyof typeof SOLVERS;

/** How a user names a solver. */
export type SolverChoice = SolverName;

export const SOLVER_NAMES = Object.keys(SOLVERS) as SolverName[];

/** The solver that a user has chosen. */
export function resolveSolver(choice: SolverChoice = "virtual-source"): Solver {
  if (Object.hasOwn(SOLVERS, choice)) return SOLVERS[choice];
  throw new DecoSurfError(`there is no solver "${choice}". Use one of ${SOLVER_NAMES.join(", ")}.`);
}
