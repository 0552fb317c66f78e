// A region is often asked for the same distances several times: to tell its form, to plan a macro, and then to cut.
import type { Patch } from "../mesh/patch.ts";
import { solve, type Solver, type Source } from "./solver.ts";

/** So many solves are kept for a patch, if it has at most so many faces. */
const MOST_SOLVES = 3;
const MOST_FACES = 400_000;

interface Solved {
  solver: Solver;
  lengths: Float32Array;
  /** The bound and the sources. */
  question: Float64Array;
  distances: Float64Array;
}

/** Newest first. */
const recent = new WeakMap<Patch, Solved[]>();

function questionOf(sources: readonly Source[], reach: number): Float64Array {
  const numbers = new Float64Array(1 + 8 * sources.length).fill(-1);
  numbers[0] = reach;
  sources.forEach(({ face, weights, to, offset = 0 }, i) => {
    const at = 1 + 8 * i;
    numbers[at] = face;
    numbers[at + 1] = offset;
    for (let k = 0; k < 3; k++) {
      numbers[at + 2 + k] = weights[k];
      if (to) numbers[at + 5 + k] = to[k];
    }
  });
  return numbers;
}

/**
 * What `solve` gives as far as `reach`, in an array of the caller's own. Only the very same question counts as asked
 * before, since no result may depend on what is kept.
 */
export function solveOrRecall(solver: Solver, patch: Patch, sources: readonly Source[], reach?: number): Float64Array {
  if (patch.faceCount > MOST_FACES) return solve(solver, patch, sources, { distance: reach });
  const { lengths } = patch;
  const question = questionOf(sources, reach ?? Infinity);
  const earlier = recent.get(patch) ?? [];
  const same = earlier.find((solved) =>
    solved.solver === solver && solved.lengths === lengths && solved.question.length === question.length &&
    solved.question.every((number, i) => number === question[i])
  );
  if (same) return same.distances.slice();
  const distances = solve(solver, patch, sources, { distance: reach });
  recent.set(patch, [{ solver, lengths, question, distances }, ...earlier].slice(0, MOST_SOLVES));
  return distances.slice();
}
