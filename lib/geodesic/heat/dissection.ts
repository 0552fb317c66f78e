// A fill-reducing order by nested dissection (George, 1973). A separator divides the vertices in two, each half is
// ordered in the same way, and the separator comes last, so that eliminating one half never touches the other.
import { IntList } from "../../mesh/lists.ts";

/** The neighbours of vertex v are `neighbours[starts[v]]` up to `starts[v + 1]`. */
export interface Adjacency {
  starts: Int32Array;
  neighbours: Int32Array;
}

export interface Dissection {
  /** The vertices in order of elimination. */
  order: Int32Array;
  /** Block b, a separator or an undivided set, is `order[firsts[b]]` up to `firsts[b + 1]`. Children come first. */
  firsts: Int32Array;
  /** How many children each block has: the latest blocks before it that have no parent yet. */
  children: Int32Array;
}

/** A set this small is not divided. */
const LEAF = 10;
/** A set this large is worth a second and a third try for a short separator. */
const LARGE = 400;

/**
 * Separators are rings of a breadth-first search. Those follow the surface, so they find the necks of a model and do
 * not care how it is folded in space.
 */
class Dissector {
  readonly order: Int32Array;
  readonly firsts = new IntList();
  readonly children = new IntList();
  /** The search that last met each vertex. A vertex that has its place in a separator is never met again. */
  readonly #met: Int32Array;
  #search = 0;
  readonly #queue: Int32Array;
  /** Where each ring of the last search ends in the queue. */
  readonly #ringEnds = new IntList();

  constructor(readonly adjacency: Adjacency) {
    const count = adjacency.starts.length - 1;
    this.order = new Int32Array(count);
    for (let v = 0; v < count; v++) this.order[v] = v;
    this.#met = new Int32Array(count);
    this.#queue = new Int32Array(count);
    this.firsts.push(0);
  }

  /** Lists in the queue, from `at` on, all that is joined to `root`. Returns where the list ends. */
  #spread(root: number, at: number): number {
    const { starts, neighbours } = this.adjacency, met = this.#met, queue = this.#queue, search = this.#search;
    let end = at;
    queue[end++] = root, met[root] = search;
    this.#ringEnds.length = 0;
    while (at < end) {
      const ringEnd = end;
      for (; at < ringEnd; at++) {
        for (let i = starts[queue[at]], last = starts[queue[at] + 1]; i < last; i++) {
          const other = neighbours[i];
          if (met[other] < search) met[other] = search, queue[end++] = other;
        }
      }
      this.#ringEnds.push(ringEnd);
    }
    return end;
  }

  /** The ring of the last search that is shortest for how evenly it divides, as its range and that cost. */
  #bestRing(from: number, to: number): [start: number, end: number, cost: number] {
    const ends = this.#ringEnds.items;
    let start = from, end = to, least = Infinity;
    for (let i = 1; i < this.#ringEnds.length; i++) {
      const cost = (ends[i] - ends[i - 1]) / ((ends[i - 1] - from) * (to - ends[i] + 0.1));
      if (cost < least) least = cost, start = ends[i - 1], end = ends[i];
    }
    return [start, end, least];
  }

  /** Orders a range that no edge leaves but to a separator. Returns how many blocks without a parent that makes. */
  divide(from: number, to: number): number {
    const { order } = this, met = this.#met;
    if (to - from <= LEAF) return to === from ? 0 : this.#close(to, 0);
    const search = ++this.#search, ends = [from];
    for (let i = to - 1; ends[ends.length - 1] < to; i--) {
      if (met[order[i]] < search) ends.push(this.#spread(order[i], ends[ends.length - 1]));
    }
    this.#keep(from, to);
    if (ends.length === 2) return this.#separate(from, to);
    let blocks = 0;
    for (let i = 1; i < ends.length; i++) blocks += this.divide(ends[i - 1], ends[i]);
    return blocks;
  }

  #keep(from: number, to: number): void {
    const { order } = this, queue = this.#queue;
    for (let i = from; i < to; i++) order[i] = queue[i];
  }

  /** Orders a connected range that the last search has listed. */
  #separate(from: number, to: number): number {
    const { order } = this, queue = this.#queue;
    let [start, end, least] = this.#bestRing(from, to);
    // The last vertex found is at an end of the set, and one on the best ring is at its side.
    for (const root of to - from > LARGE ? [order[to - 1], order[start]] : [order[to - 1]]) {
      this.#search++;
      this.#spread(root, from);
      const ring = this.#bestRing(from, to);
      if (ring[2] >= least) continue;
      [start, end, least] = ring;
      this.#keep(from, to);
    }
    const size = end - start;
    for (let i = 0; i < size; i++) this.#met[queue[from + i] = order[start + i]] = 0x7fffffff;
    order.copyWithin(start, end, to);
    for (let i = 0; i < size; i++) order[to - size + i] = queue[from + i];
    return this.#close(to, this.divide(from, start) + this.divide(start, to - size));
  }

  #close(end: number, children: number): number {
    this.firsts.push(end);
    this.children.push(children);
    return 1;
  }
}

export function dissect(adjacency: Adjacency): Dissection {
  const dissector = new Dissector(adjacency), { order, firsts, children } = dissector;
  dissector.divide(0, order.length);
  return { order, firsts: firsts.view(), children: children.view() };
}
