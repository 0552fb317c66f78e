// Sparse Cholesky factorisation by the multifrontal method (Duff and Reid, 1983). Each block of a nested dissection
// is eliminated as a small dense matrix, and hands what it does to the later rows on to its parent.
import { checkInterrupt } from "../base/interrupt.ts";
import { checkBytes } from "../base/memory.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { analyse, type Analysis } from "./analysis.ts";
import { BINARY, type Kernel } from "./multifrontal/multifrontal.compiled.ts";
import type { SparseMatrix } from "./sparse.ts";

/** The kernel hands the factor over about so many numbers at a time, since the whole may not fit in its memory. */
const PART = 1 << 14;

function factorOf({ starts, neighbours, diagonal, entries }: SparseMatrix, analysis: Analysis): Float64Array {
  const { order, firsts, children, rows, rowStarts, sizes } = analysis;
  const size = diagonal.length;
  const bytes = 12 * entries.length + 36 * size + rows.byteLength + 8 * (PART + 2 * sizes.panel + sizes.stack);
  return withScratch(BINARY, bytes, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const put = scratch.put.bind(scratch);
    kernel.useDissection(size, put(starts), put(neighbours), put(order), put(firsts), put(children), put(rowStarts));
    kernel.startFactor(size, put(rows), put(diagonal), put(entries), sizes.panel, sizes.stack);
    const part = scratch.allot(8 * (PART + sizes.panel));
    const factor = new Float64Array(sizes.factor);
    for (let done = 0; done < factor.length;) {
      checkInterrupt();
      const length = kernel.factorSome(part, PART, children.length);
      factor.set(scratch.doubles(part, length), done);
      done += length;
    }
    return factor;
  });
}

/** The factor of a symmetric positive definite matrix. */
export class Cholesky {
  /** Block by block and row by row: the block's triangle with its diagonal inverted, then its later rows. */
  readonly #factor: Float64Array;
  readonly #work: Float64Array;

  /** Matrices with the same pattern can share an analysis. */
  constructor(matrix: SparseMatrix, readonly analysis: Analysis = analyse(matrix)) {
    const { diagonal } = matrix;
    const { sizes } = analysis;
    const bytes = 8 * (sizes.factor + sizes.panel + sizes.stack);
    checkBytes("a linear solve", bytes, `${diagonal.length} vertices`, "Use a coarser mesh, or a smaller region.");
    this.#factor = factorOf(matrix, analysis);
    this.#work = new Float64Array(diagonal.length);
  }

  /** Replaces the right-hand side `values` by the solution. */
  solve(values: Float64Array): void {
    const { order } = this.analysis;
    const work = this.#work;
    for (let row = 0; row < order.length; row++) work[row] = values[order[row]];
    this.#forward(work);
    this.#backward(work);
    for (let row = 0; row < order.length; row++) values[order[row]] = work[row];
  }

  #forward(x: Float64Array): void {
    const { firsts, rows, rowStarts } = this.analysis;
    const factor = this.#factor;
    for (let block = 0, at = 0; block < firsts.length - 1; block++) {
      const first = firsts[block];
      const end = firsts[block + 1];
      let zero = true;
      for (let row = first; row < end && zero; row++) zero = x[row] === 0;
      // Heat starts at few vertices, so most blocks have nothing to pass on.
      if (zero) {
        at += (end - first) * (end - first + 1) / 2 + (end - first) * (rowStarts[block + 1] - rowStarts[block]);
        continue;
      }
      for (let row = first; row < end; row++) {
        let sum = x[row];
        for (let j = first; j < row; j++) sum -= factor[at++] * x[j];
        x[row] = sum * factor[at++];
      }
      for (let i = rowStarts[block]; i < rowStarts[block + 1]; i++) {
        let sum = 0;
        for (let j = first; j < end; j++) sum += factor[at++] * x[j];
        x[rows[i]] -= sum;
      }
    }
  }

  #backward(x: Float64Array): void {
    const { firsts, rows, rowStarts } = this.analysis;
    const factor = this.#factor;
    for (let block = firsts.length - 2, at = factor.length; block >= 0; block--) {
      const first = firsts[block];
      const last = firsts[block + 1] - 1;
      for (let i = rowStarts[block + 1] - 1; i >= rowStarts[block]; i--) {
        const known = x[rows[i]];
        for (let j = last; j >= first; j--) x[j] -= factor[--at] * known;
      }
      for (let row = last; row >= first; row--) {
        const known = x[row] *= factor[--at];
        for (let j = row - 1; j >= first; j--) x[j] -= factor[--at] * known;
      }
    }
  }
}
