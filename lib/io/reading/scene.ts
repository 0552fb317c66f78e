// Scenes, as glTF and 3MF have them: parts within parts, each moved by a matrix.
import { MAX_PLACEMENTS } from "../limits.ts";

/** A 4 × 4 matrix, column by column. */
export type Matrix = ArrayLike<number>;

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = new Array<number>(16);
  for (let i = 0; i < 16; i++) {
    const row = i % 4;
    const column = i - row;
    product[i] = a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] +
      a[row + 12] * b[column + 3];
  }
  return product;
}

/** Whether a matrix turns a solid inside out. */
export function mirrors(m: Matrix): boolean {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) +
      m[8] * (m[1] * m[6] - m[2] * m[5]) < 0;
}

/** A node in one of its places. */
export interface Placement<Node> {
  node: Node;
  /** The index of its parent's placement, or -1. */
  parent: number;
}

/** The nodes depth first, each once for every way that leads to it from a root. */
export function unfoldScene<Node>(
  roots: readonly Node[],
  childrenOf: (node: Node) => readonly Node[],
  fail: (problem: string, node: Node) => never,
): Placement<Node>[] {
  const placements: Placement<Node>[] = [];
  const pending = roots.map((node) => ({ node, parent: -1 })).reverse();
  const ancestors = new Set<Node>();
  while (pending.length) {
    const placement = pending.pop()!;
    const { node, parent } = placement;
    for (let last = placements.length - 1; last !== parent; last = placements[last].parent) {
      ancestors.delete(placements[last].node);
    }
    if (ancestors.has(node)) fail("it is its own ancestor. Export the file again.", node);
    ancestors.add(node);
    placements.push(placement);
    for (const child of childrenOf(node).toReversed()) pending.push({ node: child, parent: placements.length - 1 });
    if (placements.length + pending.length > MAX_PLACEMENTS) {
      fail(`the scene places more parts than the limit of ${MAX_PLACEMENTS}. Join them, or export fewer.`, node);
    }
  }
  return placements;
}
