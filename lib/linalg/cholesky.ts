// Sparse Cholesky factorisation by the multifrontal method (Duff and Reid, 1983). Each block of a nested dissection
// is eliminated as a small dense matrix, and hands what it does to the later rows on to its parent.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";
import { checkBytes } from "../base/memory.ts";
import { addUpdate, factorPanel, padded, subtractOuter } from "./dense.ts";
import { type Adjacency, dissect, type Dissection } from "./dissection.ts";
import type { SparseMatrix } from "./sparse.ts";

/** Where the factor of any matrix with a given pattern is not zero. Rows are numbered in order of elimination. */
export class Analysis {
  readonly dissection: Dissection;
  /** The row of each vertex. */
  readonly rowOf: Int32Array;
  /** The later rows that block b touches, ascending, are `rows[rowStarts[b]]` up to `rowStarts[b + 1]`. */
  readonly rows: Int32Array;
  readonly rowStarts: Int32Array;
  /** How many numbers a factor holds, and the most that a panel and the stack of updates hold while it is made. */
  readonly sizes = { factor: 0, panel: 0, stack: 0 };

  constructor(readonly pattern: Adjacency) {
    const { order, firsts, children } = this.dissection = dissect(pattern);
    const { starts, neighbours } = pattern;
    const rowOf = this.rowOf = new Int32Array(order.length);
    const listedBy = new Int32Array(order.length).fill(-1);
    for (let row = 0; row < order.length; row++) rowOf[order[row]] = row;
    const rows = new IntList(4 * order.length);
    const rowStarts = this.rowStarts = new Int32Array(firsts.length);
    const orphans = new IntList();
    const { sizes } = this;
    for (let block = 0, stacked = 0; block < children.length; block++) {
      const end = firsts[block + 1], width = end - firsts[block];
      const touch = (row: number): void => {
        if (row >= end && listedBy[row] !== block) {
          listedBy[row] = block;
          rows.push(row);
        }
      };
      for (let row = firsts[block]; row < end; row++) {
        for (let i = starts[order[row]]; i < starts[order[row] + 1]; i++) touch(rowOf[neighbours[i]]);
      }
      let freed = 0;
      for (let k = 0; k < children[block]; k++) {
        const child = orphans.pop();
        for (let i = rowStarts[child]; i < rowStarts[child + 1]; i++) touch(rows.items[i]);
        freed += padded(rowStarts[child + 1] - rowStarts[child]) ** 2;
      }
      orphans.push(block);
      rowStarts[block + 1] = rows.length;
      const count = rows.items.subarray(rowStarts[block], rows.length).sort().length;
      sizes.factor += width * (width + 1) / 2 + width * count;
      sizes.panel = Math.max(sizes.panel, width * (width + count + 3));
      sizes.stack = Math.max(sizes.stack, stacked += padded(count) ** 2);
      stacked -= freed;
    }
    this.rows = rows.view().slice();
  }
}

/** The dense matrix of one block at a time: its own columns in a panel, and its update to later rows on a stack. */
class FrontalMatrix {
  readonly #panel: Float64Array;
  readonly #stack: Float64Array;
  #top = 0;
  /** The blocks whose updates are on the stack. */
  readonly #orphans = new IntList();
  /** The place in this matrix of each row of the whole, and of each row of a child's update. */
  readonly #place: Int32Array;
  readonly #childPlaces: Int32Array;

  constructor(readonly analysis: Analysis, readonly diagonal: Float64Array, readonly entries: Float64Array) {
    const { sizes } = analysis;
    this.#panel = new Float64Array(sizes.panel);
    this.#stack = new Float64Array(sizes.stack);
    this.#place = new Int32Array(diagonal.length);
    this.#childPlaces = new Int32Array(Math.sqrt(sizes.stack) | 0);
  }

  /** Writes a block's part of the factor from `at` on, and returns where it ends. */
  eliminate(block: number, factor: Float64Array, at: number): number {
    const { dissection: { firsts, children }, rows, rowStarts } = this.analysis;
    const panel = this.#panel;
    const stack = this.#stack;
    const place = this.#place;
    const places = this.#childPlaces;
    const first = firsts[block];
    const width = firsts[block + 1] - first;
    const count = rowStarts[block + 1] - rowStarts[block];
    const update = this.#top;
    const side = padded(count);
    panel.fill(0, 0, width * (width + count + 3));
    stack.fill(0, update, update + side * side);
    for (let i = 0; i < width; i++) place[first + i] = i;
    for (let i = 0; i < count; i++) place[rows[rowStarts[block] + i]] = width + i;
    this.#addColumns(first, width);
    for (let k = 0; k < children[block]; k++) {
      const child = this.#orphans.pop();
      const from = rowStarts[child];
      const size = rowStarts[child + 1] - from;
      this.#top -= padded(size) * padded(size);
      for (let i = 0; i < size; i++) places[i] = place[rows[from + i]];
      addUpdate(stack, this.#top, places, size, panel, width, update, side);
    }
    factorPanel(panel, width, width + count);
    subtractOuter(stack, update, panel, width, count);
    if (this.#top < update) stack.copyWithin(this.#top, update, update + side * side);
    this.#top += side * side;
    this.#orphans.push(block);
    for (let i = 0; i < width + count; i++) {
      for (let j = i * width, end = j + Math.min(i + 1, width); j < end; j++) factor[at++] = panel[j];
    }
    return at;
  }

  /** Puts the sparse matrix's own columns into the panel. */
  #addColumns(first: number, width: number): void {
    const { dissection: { order }, pattern: { starts, neighbours }, rowOf } = this.analysis;
    const { diagonal, entries } = this;
    const panel = this.#panel;
    const place = this.#place;
    for (let j = 0; j < width; j++) {
      const vertex = order[first + j];
      panel[j * width + j] = diagonal[vertex];
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        const row = rowOf[neighbours[i]];
        if (row > first + j) panel[place[row] * width + j] += entries[i];
      }
    }
  }
}

/** The factor of a symmetric positive definite matrix. */
export class Cholesky {
  /** Block by block and row by row: the block's triangle with its diagonal inverted, then its later rows. */
  readonly #factor: Float64Array;
  readonly #work: Float64Array;

  /** Matrices with the same pattern can share an analysis. */
  constructor(matrix: SparseMatrix, readonly analysis: Analysis = new Analysis(matrix)) {
    const { diagonal, entries } = matrix;
    const { sizes, dissection } = analysis;
    const bytes = 8 * (sizes.factor + sizes.panel + sizes.stack);
    checkBytes("a linear solve", bytes, `${diagonal.length} vertices`, "Use a coarser mesh, or a smaller region.");
    const frontal = new FrontalMatrix(analysis, diagonal, entries);
    this.#factor = new Float64Array(analysis.sizes.factor);
    this.#work = new Float64Array(diagonal.length);
    for (let block = 0, at = 0; block < dissection.children.length; block++) {
      checkInterrupt();
      at = frontal.eliminate(block, this.#factor, at);
    }
  }

  /** Replaces the right-hand side `values` by the solution. */
  solve(values: Float64Array): void {
    const { order } = this.analysis.dissection;
    const work = this.#work;
    for (let row = 0; row < order.length; row++) work[row] = values[order[row]];
    this.#forward(work);
    this.#backward(work);
    for (let row = 0; row < order.length; row++) values[order[row]] = work[row];
  }

  #forward(x: Float64Array): void {
    const { dissection: { firsts }, rows, rowStarts } = this.analysis;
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
    const { dissection: { firsts }, rows, rowStarts } = this.analysis;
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
