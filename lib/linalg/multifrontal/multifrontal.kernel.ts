// The dense matrix of one block at a time: its own columns in a panel, and its update to later rows on a stack.
import { allot, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { addUpdate, factorPanel, padded, subtractOuter } from "./dense.kernel";
import { children, firsts, neighbours, order, orphans, rowCountOf, rowOf, rowStarts, starts } from "./symbolic.kernel";

export { dissect } from "./dissection.kernel";
export { listRows, startRows, useDissection } from "./symbolic.kernel";

let rows = none<Ints>();
let diagonal = none<Doubles>();
let entries = none<Doubles>();
let panel = none<Doubles>();
/** The top of the stack, on which the orphans' updates lie. */
let top = none<Doubles>();
/** The place in this matrix of each row of the whole, and of each row of a child's update. */
let place = none<Ints>();
let childPlaces = none<Ints>();
let nextBlock = 0;

export function startFactor(size: i32, itsRows: Ints, itsDiagonal: Doubles, itsEntries: Doubles, panelSize: i32, stackSize: i32): void {
  rows = itsRows;
  diagonal = itsDiagonal;
  entries = itsEntries;
  panel = allot<f64>(panelSize);
  top = allot<f64>(stackSize);
  place = allot<i32>(size);
  childPlaces = allot<i32>(i32(Math.sqrt(stackSize)));
  nextBlock = 0;
}

/** Puts the sparse matrix's own columns into the panel. */
function addColumns(first: i32, width: i32): void {
  for (let j = 0; j < width; j++) {
    const vertex = order[first + j];
    panel[j * width + j] = diagonal[vertex];
    for (let i = starts[vertex], end = starts[vertex + 1]; i < end; i++) {
      const row = rowOf[neighbours[i]];
      if (row > first + j) panel[place[row] * width + j] += entries[i];
    }
  }
}

/** Takes the updates of a block's children off the stack, and adds them to its panel and to its own update. */
function addChildren(block: i32, width: i32, update: Doubles): void {
  for (let k = 0; k < children[block]; k++) {
    const child = orphans.pop();
    const size = rowCountOf(child);
    top = top.from(-padded(size) * padded(size));
    for (let i = 0; i < size; i++) childPlaces[i] = place[rows[rowStarts[child] + i]];
    addUpdate(top, childPlaces, size, panel, width, update, padded(rowCountOf(block)));
  }
}

/** Writes a block's part of the factor, and returns its length. */
function eliminate(block: i32, factor: Doubles): i32 {
  const first = firsts[block];
  const width = firsts[block + 1] - first;
  const count = rowCountOf(block);
  const update = top;
  const size = padded(count) * padded(count);
  memory.fill(panel.at(0), 0, 8 * width * (width + count + 3));
  memory.fill(update.at(0), 0, 8 * size);
  for (let i = 0; i < width; i++) place[first + i] = i;
  for (let i = 0; i < count; i++) place[rows[rowStarts[block] + i]] = width + i;
  addColumns(first, width);
  addChildren(block, width, update);
  factorPanel(panel, width, width + count);
  subtractOuter(update, panel, width, count);
  memory.copy(top.at(0), update.at(0), 8 * size);
  top = top.from(size);
  orphans.push(block);
  let length = 0;
  for (let i = 0; i < width + count; i++) for (let j = 0; j < min(i + 1, width); j++) factor[length++] = panel[i * width + j];
  return length;
}

/**
 * Writes the factor's next blocks, until they come to `enough` numbers or all `blockCount` are done. The last may go past
 * that by the size of a panel. Returns how many numbers there are.
 */
export function factorSome(factor: Doubles, enough: i32, blockCount: i32): i32 {
  let length = 0;
  while (length < enough && nextBlock < blockCount) length += eliminate(nextBlock++, factor.from(length));
  return length;
}
