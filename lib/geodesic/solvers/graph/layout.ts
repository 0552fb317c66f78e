// Where the search of the paper's graph keeps things in the graph's arena. All sizes and places are in bytes.

/** An arc is its node's number and its length. A node's label is its distance, and 4 while it is queued or else 0. */
export const ARC = 8, LENGTH = 4, LABEL = 8, QUEUED = 4;

/** The arcs of so many nodes are listed before any is followed, unless the list is full before. */
export const NODES = 32;
export const ROOM = 1024;

/** Arcs are fetched from memory for so many nodes at a time. */
export const BLOCK = 64;

/** For each set of four lanes, the places of those lanes' arcs. */
export const PLACES = 0;
/** The arcs that may shorten a way, and the distances at their starts. */
export const LISTED: number = PLACES + 256, STARTS: number = LISTED + ROOM + 64;

/** Where the arrays of one graph begin, and the most nodes that they have room for. */
export type Places = Record<
  "nodes" | "spans" | "labels" | "ceiling" | "queue" | "taken" | "fetched" | "arcs" | "end",
  number
>;

/** There is one label more than nodes, which stays infinite, and the last arcs can be read four at a time. */
export function placesFor(nodes: number, arcCount: number): Places {
  const spans = STARTS + ROOM + 64;
  const labels = spans + 8 * nodes;
  const ceiling = labels + LABEL * (nodes + 1);
  const queue = ceiling + 4 * nodes;
  const taken = queue + 4 * (nodes + 2);
  const fetched = taken + 8 * nodes + 8;
  const arcs = fetched + 4 * Math.ceil(nodes / BLOCK + 1);
  return { nodes, spans, labels, ceiling, queue, taken, fetched, arcs, end: arcs + ARC * (arcCount + 12) };
}
