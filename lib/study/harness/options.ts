// The options of studies, each of which means the same wherever it is taken.
import * as is from "../../base/check.ts";
import { DecoSurfError, MAX_TRIANGLES } from "../../base/errors.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Solver } from "../../geodesic/solver.ts";
import { resolveSolver, SOLVER_NAMES, type SolverChoice } from "../../geodesic/solvers/mod.ts";
import { type ErrorMeasure, MEASURES } from "./measures.ts";

/** The options of all studies. Each takes those that make sense for it, and refuses the others by name. */
export interface StudyOptions {
  /** The solvers to compare, built in or your own; by default all seven. */
  solvers?: readonly SolverChoice[];
  /** How many source vertices are drawn on each mesh. */
  sources?: number;
  /** How many of those are also solved exactly, for the error. By default all up to 100,000 triangles, then fewer. */
  exactSources?: number;
  /** Picks the sources; 1 by default. */
  seed?: number;
  /** How error is measured; `"rms"` by default. */
  error?: ErrorMeasure;
  /** A folder that keeps exact distances between runs. Within one process they are kept anyway. */
  cache?: string;
  /** How many workers find exact distances; 0 for none. By default one for each core, where that saves time. */
  workers?: number;
  /** The one source: a vertex's number, or a position to which it is nearest. By default the middle of the front. */
  from?: number | Vec3;
  /** The sizes of the generated meshes. */
  triangles?: readonly number[];
  /** How many Poisson points and Voronoi cells are made; 100 by default, and 1,000 in `speed`. */
  points?: number;
  /** How many times everything is timed; 3 by default. */
  rounds?: number;
  /** Stops the study between two solves. In a notebook the stop button does too. */
  signal?: AbortSignal;
  /** Is told the share done and what is being done, in place of the progress bar. */
  onProgress?: (fraction: number, note: string) => void;
}

/** Some options, and those that every study takes. */
export type Options<Key extends keyof StudyOptions> = Pick<StudyOptions, Key | "signal" | "onProgress">;

const listOf = (least: number, test: (item: unknown) => unknown) => (value: unknown): boolean =>
  Array.isArray(value) && value.length >= least && value.every(test);

const RULES: Record<keyof StudyOptions, is.Rule> = {
  solvers: ["a list of one or more solvers", listOf(1, (item) => item && resolveSolver(item as SolverChoice))],
  sources: is.whole(1, MAX_TRIANGLES),
  exactSources: is.whole(0, MAX_TRIANGLES),
  seed: is.SEED,
  error: [
    `${is.among(Object.keys(MEASURES))[0]}, or a function of the distances and the exact ones`,
    (value) => typeof value === "function" || typeof value === "string" && Object.hasOwn(MEASURES, value),
  ],
  cache: ["the path of a folder", is.WORD[1]],
  workers: is.whole(0, 1024),
  from: [
    "a vertex's number or a position [x, y, z]",
    (value) => is.isPosition(value) || is.whole(0, Infinity)[1](value),
  ],
  triangles: [
    "a list of two or more different whole numbers from 100 up",
    (value) => listOf(2, is.whole(100, MAX_TRIANGLES)[1])(value) && new Set(value as number[]).size > 1,
  ],
  points: is.whole(2),
  rounds: is.whole(1, 1000),
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  onProgress: is.FUNCTION,
};

/** Refuses any option but those named and those that every study takes, and any that is ill-typed. */
export function checkStudyOptions(caller: string, options: StudyOptions, keys: readonly (keyof StudyOptions)[]): void {
  const rules = Object.fromEntries(
    [...keys, "signal", "onProgress"].map((key) => [key, RULES[key as keyof StudyOptions]]),
  );
  is.checkOptions(caller, options, rules, false);
}

/** The solvers that were chosen. Their names tell their rows apart, so no two may share one. */
export function solversOf(caller: string, choices: readonly SolverChoice[] = SOLVER_NAMES): Solver[] {
  const solvers = choices.map((choice) => resolveSolver(choice));
  const twice = solvers.find(({ name }, i) => solvers.findIndex((other) => other.name === name) < i);
  if (twice) throw new DecoSurfError(`${caller}: two solvers are named "${twice.name}". Give each a name of its own.`);
  return solvers;
}
