// Lists of cells or of arcs.
import { allot, Ints, record } from "../../wasm/arrays.kernel";

@final @unmanaged
export class List {
  length: i32;
  items: Ints;
  /** The next of several lists, or none. */
  next: List;

  @inline @operator("[]") get(i: i32): i32 {
    return this.items[i];
  }

  @inline push(item: i32): void {
    this.items[this.length] = item;
    this.length++;
  }
}

/** An empty list with room for so many items. */
export function listFor(room: i32): List {
  const list = record<List>();
  list.items = allot<i32>(room);
  return list;
}

/** A list of some items, which it shares. */
export function listOf(items: Ints, length: i32): List {
  const list = record<List>();
  list.items = items;
  list.length = length;
  return list;
}

