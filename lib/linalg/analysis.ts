// Where the Cholesky factor of any matrix with a given pattern is not zero. Rows are numbered in order of elimination.
import { inRuns } from "../wasm/runs.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { BINARY, type Kernel } from "./multifrontal/multifrontal.compiled.ts";
import type { Adjacency } from "./sparse.ts";

export interface Analysis {
  /** The vertices in order of elimination, by nested dissection. */
  order: Int32Array;
  /** Block b, a separator or an undivided set, is `order[firsts[b]]` up to `firsts[b + 1]`. Children come first. */
  firsts: Int32Array;
  /** How many children each block has: the latest blocks before it that have no parent yet. */
  children: Int32Array;
  /** The later rows that block b touches, ascending, are `rows[rowStarts[b]]` up to `rowStarts[b + 1]`. */
  rows: Int32Array;
  rowStarts: Int32Array;
  /** How many numbers a factor holds, and the most that a panel and the stack of updates hold while it is made. */
  sizes: { factor: number; panel: number; stack: number };
}

/** The memory that the kernel needs for each row of a surface's matrix, beside the pattern, in bytes. */
const ROW_BYTES = 80;

export function analyse(pattern: Adjacency): Analysis {
  const size = pattern.starts.length - 1;
  return withScratch(BINARY, pattern.neighbours.byteLength + ROW_BYTES * size, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const starts = scratch.put(pattern.starts);
    const neighbours = scratch.put(pattern.neighbours);
    const [order, firsts, children, rowStarts] = [0, 1, 0, 1].map((more) => scratch.allot(4 * (size + more)));
    const sizes = scratch.put(new Float64Array(4));
    const blocks = kernel.dissect(size, starts, neighbours, order, firsts, children);
    kernel.useDissection(size, starts, neighbours, order, firsts, children, rowStarts);
    const rows = kernel.startRows(size, sizes);
    inRuns(blocks, (from, to) => kernel.listRows(from, to));
    const [factor, panel, stack] = scratch.doubles(sizes, 3);
    return {
      order: scratch.ints(order, size).slice(),
      firsts: scratch.ints(firsts, blocks + 1).slice(),
      children: scratch.ints(children, blocks).slice(),
      rows: scratch.ints(...scratch.listAt(rows)).slice(),
      rowStarts: scratch.ints(rowStarts, blocks + 1).slice(),
      sizes: { factor, panel, stack },
    };
  });
}
