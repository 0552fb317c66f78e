// Sparse Cholesky factorisation by the multifrontal method (Duff and Reid, 1983). Each block of a nested dissection
// is eliminated as a small dense matrix, and hands what it does to the later rows on to its parent.
import { IntList } from "../../mesh/lists.ts";
import { factorPanel, padded, subtractOuter } from "./dense.ts";
import { type Adjacency, dissect, type Dissection } from "./dissection.ts";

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
    const { order, firsts, children } = this.dissection = dissect(pattern), { starts, neighbours } = pattern;
    const rowOf = this.rowOf = new Int32Array(order.length), listedBy = new Int32Array(order.length).fill(-1);
    for (let row = 0; row < order.length; row++) rowOf[order[row]] = row;
    const rows = new IntList(4 * order.length), rowStarts = this.rowStarts = new Int32Array(firsts.length);
    const orphans = new IntList(), { sizes } = this;
    for (let block = 0, stacked = 0; block < children.length; block++) {
      const end = firsts[block + 1], width = end - firsts[block];
      const touch = (row: number): void => {
        if (row >= end && listedBy[row] !== block) listedBy[row] = block, rows.push(row);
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

/** The factor of a symmetric positive definite matrix. */
export class Cholesky {
  /** Block by block and row by row: the block's triangle with its diagonal inverted, then its later rows. */
  readonly #factor: Float64Array;
  readonly #work: Float64Array;

  /** `entries` runs beside the pattern's neighbours. Those that name one pair twice add up. */
  constructor(readonly analysis: Analysis, diagonal: Float64Array, entries: Float64Array) {
    const { dissection: { order, firsts, children }, pattern: { starts, neighbours }, rowOf, rows, rowStarts, sizes } =
      analysis;
    const factor = this.#factor = new Float64Array(sizes.factor), panel = new Float64Array(sizes.panel);
    const stack = new Float64Array(sizes.stack), place = new Int32Array(order.length), orphans = new IntList();
    this.#work = new Float64Array(order.length);
    for (let block = 0, top = 0, stored = 0; block < children.length; block++) {
      const first = firsts[block], width = firsts[block + 1] - first, count = rowStarts[block + 1] - rowStarts[block];
      const update = top, updateSize = padded(count) ** 2;
      panel.fill(0, 0, width * (width + count + 3));
      stack.fill(0, update, update + updateSize);
      for (let i = 0; i < width; i++) place[first + i] = i;
      for (let i = 0; i < count; i++) place[rows[rowStarts[block] + i]] = width + i;
      for (let j = 0; j < width; j++) {
        const vertex = order[first + j];
        panel[j * width + j] = diagonal[vertex];
        for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
          const row = rowOf[neighbours[i]];
          if (row > first + j) panel[place[row] * width + j] += entries[i];
        }
      }
      for (let k = 0; k < children[block]; k++) {
        const child = orphans.pop(), from = rowStarts[child], size = rowStarts[child + 1] - from;
        top -= padded(size) ** 2;
        for (let i = 0; i < size; i++) {
          const row = place[rows[from + i]], source = top + i * padded(size);
          const inPanel = row * width, inUpdate = update + (row - width) * padded(count) - width;
          for (let j = 0; j <= i; j++) {
            const column = place[rows[from + j]];
            if (column < width) panel[inPanel + column] += stack[source + j];
            else stack[inUpdate + column] += stack[source + j];
          }
        }
      }
      factorPanel(panel, width, width + count);
      subtractOuter(stack, update, panel, width, count);
      stack.copyWithin(top, update, update + updateSize);
      top += updateSize;
      orphans.push(block);
      for (let i = 0; i < width + count; i++) {
        for (let at = i * width, end = at + Math.min(i + 1, width); at < end; at++) factor[stored++] = panel[at];
      }
    }
  }

  /** Replaces the right-hand side `values` by the solution. */
  solve(values: Float64Array): void {
    const { order } = this.analysis.dissection, work = this.#work;
    for (let row = 0; row < order.length; row++) work[row] = values[order[row]];
    this.#forward(work);
    this.#backward(work);
    for (let row = 0; row < order.length; row++) values[order[row]] = work[row];
  }

  #forward(x: Float64Array): void {
    const { dissection: { firsts }, rows, rowStarts } = this.analysis, factor = this.#factor;
    for (let block = 0, at = 0; block < firsts.length - 1; block++) {
      const first = firsts[block], end = firsts[block + 1];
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
    const { dissection: { firsts }, rows, rowStarts } = this.analysis, factor = this.#factor;
    for (let block = firsts.length - 2, at = factor.length; block >= 0; block--) {
      const first = firsts[block], last = firsts[block + 1] - 1;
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
