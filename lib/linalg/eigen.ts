// The smallest eigenpairs of K x = λ M x, by the Lanczos method with shift and invert (Ericsson and Ruhe, 1980). With
// y = √M x, they are the largest of the symmetric operator √M (K + σM)⁻¹ √M, whose eigenvalues are θ = 1 / (λ + σ).
//
// One run finds only one vector of a multiple eigenvalue, but for what rounding lets in. So runs are repeated, each from
// a new random start at right angles to all that has been found, until one finds nothing that is wanted.
import { checkInterrupt } from "../base/interrupt.ts";
import { checkBytes } from "../base/memory.ts";
import { draw } from "../base/random.ts";
import { Cholesky } from "./cholesky.ts";
import { shifted, type SparseMatrix } from "./sparse.ts";
import { tridiagonalEigenpairs } from "./tridiagonal.ts";
import { addMultiple, combination, dot, normalise, projectOut } from "./vectors.ts";

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/** The residual, as a share of θ, at which a pair has converged. Its value is then right to about the square of this. */
const CONVERGED = 1e-8;
/** The residual at which the best pair of a run is trusted to be the best that there is. */
const SETTLED = 1e-4;
/** Values that differ by less than this share are the same. */
const TIE = 1e-9;
/** σ, as a share of a typical diagonal entry over the whole mass. On a round surface, that is near the least λ above 0. */
const SHIFT = 1e-4;

/** Orthonormal vectors in which an operator is tridiagonal. */
class Lanczos {
  /** There is one more than there have been steps. */
  readonly #basis: Float64Array[];
  readonly #diagonal: number[] = [];
  readonly #beside: number[] = [];

  /** The run keeps at right angles to the vectors that are `locked`. */
  constructor(
    readonly apply: (x: Float64Array) => Float64Array,
    readonly locked: readonly Float64Array[],
    start: Float64Array,
  ) {
    this.#basis = [];
    this.#append(start);
  }

  get steps(): number {
    return this.#diagonal.length;
  }

  /** Adds what is new in a vector to the basis, and returns the length of that. */
  #append(x: Float64Array): number {
    const others = [...this.locked, ...this.#basis];
    let length = normalise(x);
    // When most of a vector goes, what is left has rounding errors along the others, and needs a second pass.
    for (let pass = 0, left = 0; pass < 3 && left < 0.5; pass++) {
      projectOut(x, others);
      left = normalise(x);
      length *= left;
    }
    this.#basis.push(x);
    return length;
  }

  /** Takes a step. Returns false if the operator leads nowhere new, so that every pair is exact. */
  step(): boolean {
    const last = this.#basis.at(-1)!;
    const x = this.apply(last);
    if (this.steps > 0) addMultiple(x, this.#basis.at(-2)!, -this.#beside.at(-1)!);
    const own = dot(x, last);
    addMultiple(x, last, -own);
    this.#diagonal.push(own);
    const length = this.#append(x);
    const goesOn = length > 1e-12 * own && this.locked.length + this.steps < x.length;
    this.#beside.push(goesOn ? length : 0);
    return goesOn;
  }

  /** The estimates of θ, greatest first, each with its residual as a share of it. */
  estimates(): { value: number; residual: number }[] {
    return tridiagonalEigenpairs(this.#diagonal, this.#beside, 1)
      .map(({ value, vector }) => ({ value, residual: Math.abs(this.#beside.at(-1)! * vector[0] / value) }));
  }

  /** The pairs of the first estimates. The last vector of the basis applies the operator to each once more, for free. */
  pairs(count: number): Eigenpair[] {
    return tridiagonalEigenpairs(this.#diagonal, this.#beside, this.steps).slice(0, count).map(({ value, vector }) => {
      checkInterrupt();
      return { value, vector: combination(this.#basis, [...vector, this.#beside.at(-1)! * vector.at(-1)! / value]) };
    });
  }
}

/** Runs until the estimates that rank among the first `count`, with the pairs `found` before, have converged. */
function furtherPairs(run: Lanczos, found: readonly Eigenpair[], count: number): Eigenpair[] {
  for (let nextLook = Math.max(count - found.length, 4);;) {
    checkInterrupt();
    const goesOn = run.step();
    if (goesOn && run.steps < nextLook) continue;
    nextLook = run.steps + 1 + (run.steps >> 5);
    const estimates = run.estimates();
    // The estimate in place i is wanted if it would push out the pair that is i from the end.
    const wanted = estimates.slice(0, count)
      .filter(({ value }, i) => value > (found[count - 1 - i]?.value ?? -Infinity) * (1 + TIE));
    const firstUnwanted = estimates[wanted.length];
    if (wanted.length === 0 && firstUnwanted.residual <= SETTLED) return [];
    if (wanted.length > 0 && wanted.every(({ residual }) => residual <= CONVERGED)) return run.pairs(wanted.length);
  }
}

/**
 * The `count` smallest eigenpairs of a positive semidefinite matrix with a diagonal of positive masses, rising, or as
 * many as there are. The vectors are orthonormal under the masses. They leave out those that are `known`, which must be
 * orthonormal eigenvectors too. The same input gives the same result.
 */
export function smallestEigenpairs(
  matrix: SparseMatrix,
  masses: Float64Array,
  count: number,
  known: readonly Float64Array[] = [],
): Eigenpair[] {
  const size = masses.length;
  count = Math.min(count, size - known.length);
  if (count <= 0) return [];
  const purpose = `${count} eigenvectors of ${size} vertices`;
  checkBytes("the eigensolver", 8 * size * (4 * count + 50), purpose, "Ask for fewer, or use a coarser mesh.");
  const shift = SHIFT * matrix.diagonal.toSorted()[size >> 1] / masses.reduce((a, b) => a + b);
  const factor = new Cholesky(shifted(matrix, shift, masses));
  const roots = masses.map(Math.sqrt);
  const weighted = (x: Float64Array): Float64Array => {
    for (let i = 0; i < size; i++) x[i] *= roots[i];
    return x;
  };
  const apply = (y: Float64Array): Float64Array => {
    const x = weighted(y.slice());
    factor.solve(x);
    return weighted(x);
  };

  const locked = known.map((x) => weighted(x.slice()));
  const found: Eigenpair[] = [];
  while (locked.length < size) {
    const start = roots.map((_, i) => draw(locked.length, i) - 0.5);
    const further = furtherPairs(new Lanczos(apply, locked, start), found, count);
    if (further.length === 0) break;
    locked.push(...further.map(({ vector }) => vector));
    found.push(...further);
    found.sort((a, b) => b.value - a.value);
  }
  return found.slice(0, count).map(({ value, vector }) => {
    for (let i = 0; i < size; i++) vector[i] /= roots[i];
    return { value: 1 / value - shift, vector };
  });
}
