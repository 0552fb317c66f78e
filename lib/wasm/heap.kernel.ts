// A kernel's one binary heap of numbered items. An item whose key falls is pushed again, and its old entry skipped.
import { allot, Doubles, Ints, none } from "./arrays.kernel";
import { enlarged } from "./list.kernel";

let keys = none<Doubles>();
let items = none<Ints>();
let room = 0;
export let heapSize = 0;

/** Empties the heap. It allots more whenever it outgrows the room that it is given. */
export function startHeap(itsRoom: i32): void {
  room = itsRoom;
  keys = allot<f64>(room);
  items = allot<i32>(room);
  heapSize = 0;
}

function grow(): void {
  room = 2 * room + 16;
  keys = enlarged<f64>(keys, heapSize, room);
  items = enlarged<i32>(items, heapSize, room);
}

@inline export function push(key: f64, item: i32): void {
  if (heapSize === room) grow();
  let at = heapSize++;
  for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; up = (at - 1) >> 1) {
    keys[at] = keys[up];
    items[at] = items[up];
    at = up;
  }
  keys[at] = key;
  items[at] = item;
}

@inline export function leastKey(): f64 {
  return keys[0];
}

/** Takes the item with the least key. */
@inline export function pop(): i32 {
  const first = items[0];
  const last = --heapSize;
  const key = keys[last];
  let at = 0;
  // The last entry is still in its place, so a right child can always be read.
  for (let down = 1; down < last; down = 2 * at + 1) {
    down += i32(keys[down + 1] < keys[down]);
    if (keys[down] >= key) break;
    keys[at] = keys[down];
    items[at] = items[down];
    at = down;
  }
  keys[at] = key;
  items[at] = items[last];
  return first;
}
