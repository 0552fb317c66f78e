// The cheapest cut through a band of cells, by Dinic's maximum flow.
import type { Cells } from "../cells.ts";

/** What is left of an arc's capacity counts as nothing below this. Capacities are of the order of 1. */
const SPENT = 0.01;

export class MinCut {
  readonly #residuals: Float64Array;
  /** For a cell of the band: how many arcs lie between it and the source, or -1. Elsewhere -2. */
  readonly #levels: Int32Array;
  /** For a cell of the band: its first arc that may still lead to the sink. */
  readonly #cursors: Int32Array;
  readonly #queue: Int32Array;
  /** 1 for an arc from the band into the sink. */
  readonly #drains: Uint8Array;

  constructor(readonly cells: Cells) {
    this.#residuals = new Float64Array(cells.tails.length);
    this.#drains = new Uint8Array(cells.tails.length);
    this.#levels = new Int32Array(cells.count).fill(-2);
    this.#cursors = new Int32Array(cells.count);
    this.#queue = new Int32Array(cells.count);
  }

  /** Numbers the band's cells by their levels, and says whether the sink can still be reached. */
  #layer(band: readonly number[], inlets: readonly number[]): boolean {
    const { starts, neighbours } = this.cells;
    const levels = this.#levels;
    const residuals = this.#residuals;
    const queue = this.#queue;
    for (const cell of band) levels[cell] = -1;
    let count = 0;
    let isOpen = false;
    for (const arc of inlets) {
      if (residuals[arc] <= SPENT || levels[neighbours[arc]] === 0) continue;
      levels[neighbours[arc]] = 0;
      queue[count++] = neighbours[arc];
    }
    for (let at = 0; at < count; at++) {
      const cell = queue[at];
      this.#cursors[cell] = starts[cell];
      for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
        if (residuals[arc] <= SPENT) continue;
        if (this.#drains[arc]) isOpen = true;
        if (levels[neighbours[arc]] !== -1) continue;
        levels[neighbours[arc]] = levels[cell] + 1;
        queue[count++] = neighbours[arc];
      }
    }
    return isOpen;
  }

  /** Sends up to `offered` from a cell to the sink along rising levels, and returns how much went. */
  #push(cell: number, offered: number): number {
    const { starts, neighbours, opposites } = this.cells;
    const residuals = this.#residuals;
    let left = offered;
    let arc = this.#cursors[cell];
    for (; arc < starts[cell + 1]; arc++) {
      if (residuals[arc] <= SPENT) continue;
      let sent = Math.min(left, residuals[arc]);
      if (!this.#drains[arc]) {
        if (this.#levels[neighbours[arc]] !== this.#levels[cell] + 1) continue;
        sent = this.#push(neighbours[arc], sent);
        residuals[opposites[arc]] += sent;
      }
      residuals[arc] -= sent;
      left -= sent;
      if (left <= SPENT) break;
    }
    this.#cursors[cell] = arc;
    return offered - left;
  }

  /**
   * The arcs of least total cost that part the source from the sink, each pointing at the sink. A cell next to the
   * `band` is of the sink unless it is of the source.
   */
  through(band: readonly number[], isSource: (cell: number) => boolean, costOf: (arc: number) => number): number[] {
    const { starts, neighbours, opposites } = this.cells;
    const levels = this.#levels;
    const residuals = this.#residuals;
    const inlets: number[] = [];
    for (const cell of band) levels[cell] = -1;
    for (const cell of band) {
      for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
        const isOutside = levels[neighbours[arc]] === -2;
        const isInlet = isOutside && isSource(neighbours[arc]);
        residuals[arc] = 0;
        residuals[isInlet ? opposites[arc] : arc] = costOf(arc);
        this.#drains[arc] = +(isOutside && !isInlet);
        if (isInlet) inlets.push(opposites[arc]);
      }
    }
    while (this.#layer(band, inlets)) {
      for (const arc of inlets) {
        if (residuals[arc] > SPENT) residuals[arc] -= this.#push(neighbours[arc], residuals[arc]);
      }
    }
    const cut = inlets.filter((arc) => levels[neighbours[arc]] === -1);
    for (const cell of band) {
      for (let arc = starts[cell]; levels[cell] >= 0 && arc < starts[cell + 1]; arc++) {
        if (this.#drains[arc] || levels[neighbours[arc]] === -1) cut.push(arc);
      }
    }
    for (const cell of band) levels[cell] = -2;
    return cut;
  }
}
