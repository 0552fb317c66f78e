// Linear systems and the lowest eigenvector of a positive definite block matrix, by conjugate gradients with
// aggregation multigrid as the preconditioner. A factor of the whole would cost eight times that of a scalar matrix.
import { type Aggregation, aggregationsOf } from "./aggregation.ts";
import { type BlockMatrix, factorBlocks, multiplyBlocks, sweep, weighted } from "./blocks.ts";
import type { Cholesky } from "./cholesky.ts";
import { addMultiple, combination, dot } from "./vectors.ts";

/** A matrix of so many nodes is factored. */
const DIRECT = 2500;
/** Aggregates move as one, so a coarse level is too stiff, and its correction too small by about this. */
const OVERCORRECTION = 1.6;
/** The squared residual, as a share of the first, at which a system is solved. */
const SOLVED = 1e-10;
/** The same for an eigenvector, as a share of its value. Values within about the root of this count as one. */
const SETTLED = 1e-5;
const MOST_ITERATIONS = 80;

export class Multigrid {
  readonly #levels: Aggregation[];
  readonly #coarsest: BlockMatrix;
  readonly #factor: Cholesky;

  constructor(readonly matrix: BlockMatrix) {
    this.#levels = aggregationsOf(matrix, DIRECT);
    this.#coarsest = this.#levels.at(-1)?.coarse ?? matrix;
    this.#factor = factorBlocks(this.#coarsest);
  }

  /** A rough solution, by one V-cycle. */
  #cycle(given: Float64Array, depth = 0): Float64Array {
    const level = this.#levels[depth];
    if (!level) {
      const exact = given.slice();
      this.#factor.solve(exact);
      return exact;
    }
    const u = new Float64Array(given.length);
    sweep(level.fine, u, { given });
    const excess = multiplyBlocks(level.fine, u);
    addMultiple(excess, given, -1);
    addMultiple(u, level.prolong(this.#cycle(level.restrict(excess), depth + 1)), -OVERCORRECTION);
    sweep(level.fine, u, { given, backward: true });
    return u;
  }

  solve(given: Float64Array): Float64Array {
    const u = new Float64Array(given.length);
    const residual = given.slice();
    let direction = this.#cycle(residual);
    let square = dot(residual, direction);
    const goal = SOLVED * square;
    for (let i = 0; i < MOST_ITERATIONS && square > goal; i++) {
      const change = multiplyBlocks(this.matrix, direction);
      const step = square / dot(direction, change);
      addMultiple(u, direction, step);
      addMultiple(residual, change, -step);
      const next = this.#cycle(residual);
      const nextSquare = dot(residual, next);
      addMultiple(next, direction, nextSquare / square);
      direction = next;
      square = nextSquare;
    }
    return u;
  }

  /** Roughly the lowest eigenpair that a start has a part of, by inverse iteration on the coarsest level. */
  estimateLowest(start: Float64Array): { value: number; vector(): Float64Array } {
    let given = this.#levels.reduce((u, level) => level.restrict(u), weighted(this.matrix, start));
    let u = given;
    let value = Infinity;
    for (let i = 0; i < 25; i++) {
      u = given.slice();
      this.#factor.solve(u);
      const next = weighted(this.#coarsest, u);
      const square = dot(u, next);
      value = dot(u, given) / square;
      given = combination([next], [1 / Math.sqrt(square)]);
    }
    return { value, vector: () => this.#levels.reduceRight((coarse, level) => level.prolong(coarse), u) };
  }

  /**
   * The lowest solution of A u = λ M u that `start` has a part of. Each step goes to the least Rayleigh quotient in the
   * plane of u and one conjugate direction. Of a multiple eigenvalue, this keeps to the start's own part.
   */
  lowest(start: Float64Array): Float64Array {
    const { matrix } = this;
    let u = combination([start], [1 / Math.sqrt(dot(start, weighted(matrix, start)))]);
    let product = multiplyBlocks(matrix, u);
    let last: { direction: Float64Array; corrected: Float64Array; square: number } | undefined;
    for (let i = 0; i < MOST_ITERATIONS; i++) {
      const value = dot(u, product);
      const massive = weighted(matrix, u);
      const residual = combination([product, massive], [1, -value]);
      const corrected = this.#cycle(residual);
      const square = dot(residual, corrected);
      if (!(square > SETTLED * value)) break;
      const direction = corrected.slice();
      if (last) {
        addMultiple(direction, last.direction, Math.max(square - dot(residual, last.corrected), 0) / last.square);
      }
      addMultiple(direction, u, -dot(direction, massive));
      last = { direction, corrected, square };
      const length = Math.sqrt(dot(direction, weighted(matrix, direction)));
      const change = multiplyBlocks(matrix, direction);
      const angle = Math.atan2(-2 * dot(u, change) / length, dot(direction, change) / length ** 2 - value) / 2;
      const shares = [Math.cos(angle), Math.sin(angle) / length];
      u = combination([u, direction], shares);
      product = combination([product, change], shares);
    }
    return u;
  }
}
