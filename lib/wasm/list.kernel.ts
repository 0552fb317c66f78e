// Lists that grow. One that has outgrown its room leaves that behind, so nothing below it may be freed while it is in use.
import { allot, Numbers, record } from "./arrays.kernel";

/** A copy of the first `count` items of an array, with room for more. */
export function enlarged<T>(items: Numbers<T>, count: i32, room: i32): Numbers<T> {
  const copy = allot<T>(room);
  memory.copy(copy.at(0), items.at(0), count << alignof<T>());
  return copy;
}

/** The host reads its first two fields: see `Scratch.listAt`. */
@final @unmanaged
export class List<T> {
  items: Numbers<T>;
  length: i32;
  room: i32;

  @inline @operator("[]") get(i: i32): T {
    return this.items[i];
  }

  @inline @operator("[]=") set(i: i32, item: T): void {
    this.items[i] = item;
  }

  grow(least: i32): void {
    this.room = 2 * least;
    this.items = enlarged<T>(this.items, this.length, this.room);
  }

  /** Adds so many items, which may be anything, and returns them. */
  @inline extend(count: i32): Numbers<T> {
    const first = this.length;
    if (first + count > this.room) this.grow(first + count);
    this.length = first + count;
    return this.items.from(first);
  }

  @inline push(item: T): void {
    this.extend(1)[0] = item;
  }

  @inline pop(): T {
    this.length--;
    return this.items[this.length];
  }
}

export function newList<T>(room: i32 = 256): List<T> {
  const list = record<List<T>>();
  list.items = allot<T>(room);
  list.room = room;
  return list;
}
