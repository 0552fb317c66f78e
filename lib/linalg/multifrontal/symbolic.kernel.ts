// Which later rows each block of a dissection touches. The arrays are described in analysis.ts.
import { allot, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { padded } from "./dense.kernel";

export let starts = none<Ints>();
export let neighbours = none<Ints>();
export let order = none<Ints>();
export let firsts = none<Ints>();
export let children = none<Ints>();
export let rowOf = none<Ints>();
export let rowStarts = none<Ints>();
/** The blocks that have no parent yet. */
export let orphans = none<List<i32>>();

let rows = none<List<i32>>();
let listedBy = none<Ints>();
/** The sizes of the factor, of the largest panel and of the highest stack, and then that of the stack now. */
let sizes = none<Doubles>();

export function useDissection(size: i32, itsStarts: Ints, itsNeighbours: Ints, itsOrder: Ints, itsFirsts: Ints, itsChildren: Ints, itsRowStarts: Ints): void {
  starts = itsStarts;
  neighbours = itsNeighbours;
  order = itsOrder;
  firsts = itsFirsts;
  children = itsChildren;
  rowStarts = itsRowStarts;
  rowOf = allot<i32>(size);
  for (let row = 0; row < size; row++) rowOf[order[row]] = row;
  orphans = newList<i32>();
}

/** Returns the list that `listRows` adds to. It also writes `itsSizes`, which must be four zeros. */
export function startRows(size: i32, itsSizes: Doubles): List<i32> {
  sizes = itsSizes;
  listedBy = allot<i32>(size).fill(-1, size);
  rowStarts[0] = 0;
  rows = newList<i32>(8 * size + 1);
  return rows;
}

@inline function touch(block: i32, row: i32): void {
  if (!(i32(row >= firsts[block + 1]) & i32(listedBy[row] !== block))) return;
  listedBy[row] = block;
  rows.push(row);
}

/** Shell's sort, with Knuth's gaps. Most lists are short, and nearly in order. */
function sort(items: Ints, count: i32): void {
  let gap = 1;
  while (9 * gap < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const item = items[i];
      let j = i;
      for (; j >= gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
  }
}

@inline export function rowCountOf(block: i32): i32 {
  return rowStarts[block + 1] - rowStarts[block];
}

@inline function updateSizeOf(block: i32): f64 {
  return f64(padded(rowCountOf(block))) * f64(padded(rowCountOf(block)));
}

function listRowsOf(block: i32): void {
  for (let row = firsts[block]; row < firsts[block + 1]; row++) {
    for (let i = starts[order[row]], end = starts[order[row] + 1]; i < end; i++) touch(block, rowOf[neighbours[i]]);
  }
  let freed: f64 = 0;
  for (let k = 0; k < children[block]; k++) {
    const child = orphans.pop();
    for (let i = rowStarts[child]; i < rowStarts[child + 1]; i++) touch(block, rows[i]);
    freed += updateSizeOf(child);
  }
  orphans.push(block);
  rowStarts[block + 1] = rows.length;
  sort(rows.items.from(rowStarts[block]), rowCountOf(block));
  const width = f64(firsts[block + 1] - firsts[block]);
  const count = f64(rowCountOf(block));
  sizes[0] += width * (width + 1) / 2 + width * count;
  sizes[1] = max(sizes[1], width * (width + count + 3));
  sizes[2] = max(sizes[2], sizes[3] + updateSizeOf(block));
  sizes[3] += updateSizeOf(block) - freed;
}

export function listRows(from: i32, to: i32): void {
  for (let block = from; block < to; block++) listRowsOf(block);
}
