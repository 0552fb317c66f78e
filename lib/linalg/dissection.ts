// A fill-reducing order by nested dissection (George, 1973). A separator divides the vertices in two, each half is
// ordered in the same way, and the separator comes last, so that eliminating one half never touches the other.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";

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
const LEAF = 8;
/** The work of a separator grows as its cube, so each fourfold growth of a set past this size is worth another try. */
const SMALL = 256;

/**
 * Separators are rings of a breadth-first search. Those follow the surface, so they find the necks of a model and do
 * not care how it is folded in space.
 */
class Dissector {
  readonly order: Int32Array;
  readonly firsts = new IntList();
  readonly children = new IntList();
  /** The ring in which each vertex was last met, counted over all searches. One in a separator is never met again. */
  readonly #met: Int32Array;
  #ring = 0;
  readonly #queue: Int32Array;
  /** The range in the queue of the best separator that the last search found, and its cost. */
  #best: [start: number, end: number, cost: number] = [0, 0, Infinity];

  constructor(readonly adjacency: Adjacency) {
    const count = adjacency.starts.length - 1;
    this.order = new Int32Array(count);
    for (let v = 0; v < count; v++) this.order[v] = v;
    this.#met = new Int32Array(count);
    this.#queue = new Int32Array(count);
    this.firsts.push(0);
  }

  /**
   * Lists in the queue, from `from` on, all that is joined to `root` and not met since ring `since`, and returns where
   * the list ends. Were that `to`, the best separator is the one that is shortest for how evenly it divides.
   */
  #spread(root: number, since: number, from: number, to: number): number {
    checkInterrupt();
    const { starts, neighbours } = this.adjacency;
    const met = this.#met;
    const queue = this.#queue;
    let end = from;
    let ring = this.#ring + 1;
    let bestStart = from;
    let bestEnd = to;
    let least = Infinity;
    queue[end++] = root;
    met[root] = ring;
    for (let at = from; at < end;) {
      const ringEnd = end;
      let start = at;
      for (ring++; at < ringEnd; at++) {
        const vertex = queue[at];
        let leadsOn = false;
        for (let i = starts[vertex], last = starts[vertex + 1]; i < last; i++) {
          const other = neighbours[i];
          const seen = met[other];
          if (seen <= since) {
            met[other] = ring;
            queue[end++] = other;
            leadsOn = true;
          } else if (!leadsOn) leadsOn = seen === ring;
        }
        // A vertex with no neighbour in the next ring separates nothing.
        if (!leadsOn) {
          queue[at] = queue[start];
          queue[start++] = vertex;
        }
      }
      const cost = (ringEnd - start) / ((start - from) * (to - ringEnd));
      if (cost < least) {
        least = cost;
        bestStart = start;
        bestEnd = ringEnd;
      }
    }
    this.#ring = ring;
    this.#best = [bestStart, bestEnd, least];
    return end;
  }

  /** Orders a range that no edge leaves but to a separator. Returns how many blocks without a parent that makes. */
  divide(from: number, to: number): number {
    const { order } = this;
    const met = this.#met;
    if (to - from <= LEAF) return to === from ? 0 : this.#close(to, 0);
    const since = this.#ring;
    const ends = [from];
    for (let i = to - 1; ends[ends.length - 1] < to; i--) {
      if (met[order[i]] <= since) ends.push(this.#spread(order[i], since, ends[ends.length - 1], to));
    }
    this.#keep(from, to);
    if (ends.length === 2) return this.#separate(from, to);
    let blocks = 0;
    for (let i = 1; i < ends.length; i++) blocks += this.divide(ends[i - 1], ends[i]);
    return blocks;
  }

  #keep(from: number, to: number): void {
    const { order } = this;
    const queue = this.#queue;
    for (let i = from; i < to; i++) order[i] = queue[i];
  }

  /** Orders a connected range that the last search has listed. */
  #separate(from: number, to: number): number {
    const { order } = this;
    const queue = this.#queue;
    let [start, end, least] = this.#best;
    // The last vertex found is at an end of the set, and the others are spread over it.
    const tries = Math.floor(Math.log2((to - from) / SMALL) / 2);
    for (let i = 0; i < tries; i++) {
      const root = order[i === 0 ? to - 1 : from + Math.floor((i * 0.618034) % 1 * (to - from))];
      this.#spread(root, this.#ring, from, to);
      if (this.#best[2] >= least) continue;
      [start, end, least] = this.#best;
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
  const dissector = new Dissector(adjacency);
  const { order, firsts, children } = dissector;
  dissector.divide(0, order.length);
  return { order, firsts: firsts.view(), children: children.view() };
}
