// A user's own solver, which knows only plain arrays and vertices, behind the interface of the built-in ones.
import { DecoSurfError } from "../../base/errors.ts";
import type { Patch } from "../../mesh/patch.ts";
import { checkMemory, longestLength, oncePerPatch, preciseLengths, seedDistances, wantedUnder } from "./prepare.ts";
import { type Bounds, Front, type Solver, type Source } from "../solver.ts";

/**
 * A region as a manifold of its own, in arrays that are the solver's to keep. Half-edge h = 3f + k runs from corner k
 * of triangle f to the next corner.
 */
export interface SolverMesh {
  /** x, y and z of each vertex, measured from the middle of the model. */
  positions: Float64Array;
  /** The three vertices of each triangle. */
  corners: Int32Array;
  /** The opposite of each half-edge, or -1 on the boundary. */
  twins: Int32Array;
  /** The length of each half-edge. After `perturb` these differ from the distances between the positions. */
  lengths: Float64Array;
}

/** A geodesic solver of your own, for designs and studies. `State` is whatever `build` prepares for `solve`. */
// deno-lint-ignore no-explicit-any
export interface CustomSolver<State = any> {
  /** Its name in tables and messages. */
  name: string;
  /** Prepares a mesh for any number of solves. */
  build(mesh: SolverMesh): State;
  /**
   * The distance of every vertex from the nearest source, counting that source's own `distance`, and Infinity where
   * there is no way. Distances above `bound` are not needed, and may be left too large.
   */
  solve(state: State, sources: { vertex: number; distance: number }[], bound: number): ArrayLike<number>;
  /**
   * The state for a mesh that has been cut, in which only the triangles listed in `changed` are new or different, and
   * old vertices keep their numbers. Studies time it; without it they count a new `build`.
   */
  update?(state: State, mesh: SolverMesh, changed: Int32Array): State;
  /** How many bytes it needs for so many triangles, so that too large a mesh is refused beforehand. */
  bytes?(triangles: number): number;
}

const METHODS = { build: true, solve: true, update: false, bytes: false };

/** Throws unless `solver` has the shape of a custom solver. */
function checkCustomSolver(solver: CustomSolver): void {
  const shape = "A solver of your own is { name, build(mesh), solve(state, sources, bound) }";
  if (typeof solver.name !== "string" || !solver.name) throw new DecoSurfError(`the solver has no name. ${shape}.`);
  // An instance of a class may hold anything, but in a plain object a stray key is a slip of the pen.
  const keys = Object.getPrototypeOf(solver) === Object.prototype ? Object.keys(solver) : [];
  const stray = keys.find((key) => key !== "name" && !Object.hasOwn(METHODS, key));
  if (stray) {
    throw new DecoSurfError(`solver "${solver.name}" has "${stray}". ${shape}, and may have update and bytes.`);
  }
  for (const [method, needed] of Object.entries(METHODS)) {
    const found = typeof solver[method as keyof typeof METHODS];
    if (found === "function" || found === "undefined" && !needed) continue;
    throw new DecoSurfError(`solver "${solver.name}": ${method} must be a function, and is ${found}. ${shape}.`);
  }
}

/** A copy of a patch for a custom solver. */
export function solverMesh(patch: Patch): SolverMesh {
  const { positions, corners, twins } = patch;
  return {
    positions: positions.slice(),
    corners: corners.slice(),
    twins: twins.slice(),
    lengths: preciseLengths(patch),
  };
}

class CustomFront extends Front {
  constructor(patch: Patch, readonly solver: CustomSolver, readonly state: unknown) {
    super(patch);
  }

  override add(sources: readonly Source[], { distance = Infinity, ceiling }: Bounds = {}): void {
    const { patch } = this;
    const seeds = seedDistances(patch, sources);
    if (seeds.size === 0) return;
    if (ceiling) distance = ceiling.reduce((most, value) => value > most && value < Infinity ? value : most, 0);
    const starts = Array.from(seeds, ([vertex, distance]) => ({ vertex, distance }));
    const result = this.solver.solve(this.state, starts, distance + 3 * longestLength(patch));
    if (result?.length !== patch.vertexCount) {
      const found = result instanceof Promise ? "a promise" : result?.length >= 0 ? `${result.length} values` : result;
      throw this.#fault(`${found}. Return an array of ${patch.vertexCount} distances, one for each vertex`);
    }
    for (let vertex = 0; vertex < result.length; vertex++) {
      if (typeof result[vertex] !== "number" || !(result[vertex] > -Infinity)) {
        throw this.#fault(`${result[vertex]} for vertex ${vertex}. Return a number, or Infinity where there is no way`);
      }
    }
    const wanted = wantedUnder(patch, ceiling);
    for (let vertex = 0; vertex < result.length; vertex++) {
      // A solver that integrates a field may dip below zero near a source.
      if (wanted(vertex, result[vertex])) this.lower(vertex, Math.max(result[vertex], 0));
    }
  }

  #fault(what: string): DecoSurfError {
    return new DecoSurfError(`solver "${this.solver.name}": solve returned ${what}.`);
  }
}

/** A custom solver as the engine uses it. */
export function adaptSolver(solver: CustomSolver): Solver {
  checkCustomSolver(solver);
  const stateOf = oncePerPatch((patch) => {
    checkMemory(solver.name, patch, solver.bytes?.(patch.faceCount) ?? 0);
    const state = solver.build(solverMesh(patch));
    if (!(state instanceof Promise)) return state;
    throw new DecoSurfError(
      `solver "${solver.name}": build returned a promise. Make it synchronous, as operators are.`,
    );
  });
  return { name: solver.name, front: (patch) => new CustomFront(patch, solver, stateOf(patch)) };
}
