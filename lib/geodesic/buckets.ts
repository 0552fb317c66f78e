// A queue that orders work by distance almost as well as a heap, for one store an entry: a ring of buckets, each a
// step further than the one before (delta stepping). The step follows the size of the triangles at the front.

/** How many buckets the ring has. An entry that is too far for the last one waits there, and is queued again. */
const RING = 8;

/** The numbers that a bucket has room for at first, and at most between uses. */
const ROOM = 1000, KEPT_ROOM = 60_000;

/** The bucket for what lies so many steps beyond the level of the current one. */
export function bucketAt(current: number, steps: number): number {
  return (current + (steps >= RING ? RING - 1 : steps > 0 ? steps | 0 : 0)) & (RING - 1);
}

/** Entries of `stride` numbers, the first of which is a distance. */
export class Buckets {
  entries: Float64Array = new Float64Array(RING * ROOM);
  /** Where each bucket ends in `entries`. Bucket b starts at b × `room`. */
  readonly ends: Int32Array = new Int32Array(RING);
  room: number = ROOM;
  stride = 1;
  /** The nearest bucket. It holds the distances below `level` + `step`. */
  current = 0;
  level = 0;
  step = 0;

  /** Empties the queue, and gives back the memory of a large use. */
  reset(stride: number, step: number): void {
    if (this.room > KEPT_ROOM) this.entries = new Float64Array(RING * (this.room = KEPT_ROOM));
    this.stride = stride;
    this.step = step;
    this.current = this.level = 0;
    for (let bucket = 0; bucket < RING; bucket++) this.ends[bucket] = bucket * this.room;
  }

  /** How many numbers a bucket holds. */
  size(bucket: number): number {
    return this.ends[bucket] - bucket * this.room;
  }

  /** Makes room for `count` more entries in every bucket. */
  reserve(count: number): void {
    let fullest = 0;
    for (let bucket = 0; bucket < RING; bucket++) fullest = Math.max(fullest, this.size(bucket));
    const needed = fullest + count * this.stride;
    if (needed <= this.room) return;
    const room = 2 * needed, entries = new Float64Array(RING * room);
    for (let bucket = 0; bucket < RING; bucket++) {
      entries.set(this.entries.subarray(bucket * this.room, this.ends[bucket]), bucket * room);
      this.ends[bucket] += bucket * (room - this.room);
    }
    this.entries = entries;
    this.room = room;
  }

  /** Adds an entry to the bucket for its distance, and returns where to write it. There must be room. */
  place(distance: number): number {
    const bucket = bucketAt(this.current, (distance - this.level) / this.step), at = this.ends[bucket];
    this.ends[bucket] = at + this.stride;
    return at;
  }

  /** Drops the first `size` numbers of the nearest bucket. Entries that came after them move to its start. */
  drop(size: number): void {
    const first = this.current * this.room, end = this.ends[this.current];
    if (end > first + size) this.entries.copyWithin(first, first + size, end);
    this.ends[this.current] = end - size;
  }

  /** Turns the ring until the nearest bucket holds something, and says whether any does. */
  advance(): boolean {
    for (let turn = 0; turn < RING; turn++) {
      if (this.size(this.current) > 0) return true;
      this.current = (this.current + 1) % RING;
      this.level += this.step;
    }
    return false;
  }
}
