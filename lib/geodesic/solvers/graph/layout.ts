// Where the search of the paper's graph keeps things in the graph's arena. All sizes and places are in bytes.

/** An arc is its node's number and its length. A node's label is its distance, negated while it is queued. */
export const ARC = 8, LENGTH = 4, LABEL = 4;

/** The arcs of so many nodes are compared before any is followed, unless they fill so many rows before. */
export const NODES = 32, ROWS = 64;

/** A row is up to so many arcs of one node. It is read in full, also past the last arc of the graph. */
export const ROW = 16;

/** Arcs are fetched from memory for so many nodes at a time. */
export const BLOCK = 256;

/** For each row, a bit for each arc that may shorten a way; and then its first arc and the distance at its node. */
export const SHORTER = 0, STARTS: number = SHORTER + 2 * ROWS + 64;
/** The nodes that are within the bounds of a search. */
export const WANTED: number = STARTS + 8 * ROWS;

/** Where the arrays of one graph begin, and the most nodes that they have room for. */
export type Places = Record<
  "nodes" | "spans" | "labels" | "ceiling" | "queue" | "taken" | "fetched" | "arcs" | "end",
  number
>;

/** There is one label more than nodes, which stays infinite. */
export function placesFor(nodes: number, arcCount: number): Places {
  const spans = WANTED + 4 * NODES;
  const labels = spans + 8 * nodes;
  const ceiling = labels + LABEL * (nodes + 1);
  const queue = ceiling + 4 * nodes;
  const taken = queue + 4 * (nodes + 2);
  const fetched = taken + 8 * nodes + 8;
  const arcs = fetched + 4 * Math.ceil(nodes / BLOCK + 1);
  return { nodes, spans, labels, ceiling, queue, taken, fetched, arcs, end: arcs + ARC * (arcCount + ROW) };
}
