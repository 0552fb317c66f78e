// Symmetric sparse matrices of 2 × 2 blocks, for a vector of the plane at each node of a graph. A block that is a
// rotation is a complex number; one that is a reflection has no such form. Vectors hold x and y of each node in turn.
import { checkInterrupt } from "../base/interrupt.ts";
import { Cholesky } from "./cholesky.ts";
import { type Adjacency, assemble } from "./sparse.ts";

/** The matrix D − B, where D is diagonal, and the mass of each node. */
export interface BlockMatrix extends Adjacency {
  /** The blocks of B by rows, four numbers beside each of `neighbours`. */
  blocks: Float64Array;
  /** xx, xy and yy of each block of D. */
  diagonal: Float64Array;
  masses: Float64Array;
}

/** The matrix with a number added to the diagonal at each node. */
export function withDiagonal(matrix: BlockMatrix, extra: (node: number) => number): BlockMatrix {
  const diagonal = matrix.diagonal.slice();
  for (let v = 0; v < matrix.masses.length; v++) {
    const added = extra(v);
    diagonal[3 * v] += added;
    diagonal[3 * v + 2] += added;
  }
  return { ...matrix, diagonal };
}

export function multiplyBlocks({ starts, neighbours, blocks, diagonal }: BlockMatrix, u: Float64Array): Float64Array {
  checkInterrupt();
  const product = new Float64Array(u.length);
  for (let v = 0; v < starts.length - 1; v++) {
    let x = diagonal[3 * v] * u[2 * v] + diagonal[3 * v + 1] * u[2 * v + 1];
    let y = diagonal[3 * v + 1] * u[2 * v] + diagonal[3 * v + 2] * u[2 * v + 1];
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      const p = u[2 * neighbours[i]], q = u[2 * neighbours[i] + 1];
      x -= blocks[4 * i] * p + blocks[4 * i + 1] * q;
      y -= blocks[4 * i + 2] * p + blocks[4 * i + 3] * q;
    }
    product[2 * v] = x;
    product[2 * v + 1] = y;
  }
  return product;
}

/** Each node's vector times its mass. */
export function weighted({ masses }: BlockMatrix, u: Float64Array): Float64Array {
  const product = new Float64Array(u.length);
  for (let i = 0; i < u.length; i++) product[i] = masses[i >> 1] * u[i];
  return product;
}

/** Makes each node's vector one long. One that is zero points along x. */
export function toUnits(u: Float64Array): Float64Array {
  for (let i = 0; i < u.length; i += 2) {
    const length = Math.sqrt(u[i] * u[i] + u[i + 1] * u[i + 1]);
    u[i] = length > 0 ? u[i] / length : 1;
    u[i + 1] = length > 0 ? u[i + 1] / length : 0;
  }
  return u;
}

/** Turns one node's vector by an angle. */
export function turnNode(u: Float64Array, node: number, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const x = u[2 * node], y = u[2 * node + 1];
  u[2 * node] = cos * x - sin * y;
  u[2 * node + 1] = sin * x + cos * y;
}

/** How a sweep goes. */
export interface Sweep {
  /** The right-hand side; zero by default. */
  given?: Float64Array;
  /** The nodes that may change; all by default. */
  nodes?: Int32Array;
  backward?: boolean;
  /** Whether each vector is kept one long. */
  units?: boolean;
}

/** One Gauss–Seidel sweep: each node in turn takes the vector that satisfies its own row. */
export function sweep(matrix: BlockMatrix, u: Float64Array, { given, nodes, backward, units }: Sweep): void {
  checkInterrupt();
  const { starts, neighbours, blocks, diagonal } = matrix;
  const count = nodes ? nodes.length : starts.length - 1;
  for (let k = 0; k < count; k++) {
    const place = backward ? count - 1 - k : k;
    const v = nodes ? nodes[place] : place;
    let x = given ? given[2 * v] : 0;
    let y = given ? given[2 * v + 1] : 0;
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      const p = u[2 * neighbours[i]], q = u[2 * neighbours[i] + 1];
      x += blocks[4 * i] * p + blocks[4 * i + 1] * q;
      y += blocks[4 * i + 2] * p + blocks[4 * i + 3] * q;
    }
    const xx = diagonal[3 * v], xy = diagonal[3 * v + 1], yy = diagonal[3 * v + 2];
    const p = yy * x - xy * y, q = xx * y - xy * x;
    const divisor = units ? Math.sqrt(p * p + q * q) : xx * yy - xy * xy;
    if (!(divisor > 0)) continue;
    u[2 * v] = p / divisor;
    u[2 * v + 1] = q / divisor;
  }
}

/** The rows and columns of one connected component, whose `nodes` are at `places` in it. */
export function componentOf(matrix: BlockMatrix, nodes: Int32Array, places: Int32Array): BlockMatrix {
  if (nodes.length === matrix.masses.length) return matrix;
  const starts = new Int32Array(nodes.length + 1);
  nodes.forEach((v, k) => starts[k + 1] = starts[k] + matrix.starts[v + 1] - matrix.starts[v]);
  const neighbours = new Int32Array(starts[nodes.length]);
  const blocks = new Float64Array(4 * neighbours.length);
  const diagonal = new Float64Array(3 * nodes.length);
  nodes.forEach((v, k) => {
    const first = matrix.starts[v];
    for (let i = starts[k]; i < starts[k + 1]; i++) neighbours[i] = places[matrix.neighbours[first + i - starts[k]]];
    blocks.set(matrix.blocks.subarray(4 * first, 4 * matrix.starts[v + 1]), 4 * starts[k]);
    diagonal.set(matrix.diagonal.subarray(3 * v, 3 * v + 3), 3 * k);
  });
  return { starts, neighbours, blocks, diagonal, masses: Float64Array.from(nodes, (v) => matrix.masses[v]) };
}

/** The factor of a matrix that is positive definite. */
export function factorBlocks({ starts, neighbours, blocks, diagonal }: BlockMatrix): Cholesky {
  return new Cholesky(assemble(2 * (starts.length - 1), (add) => {
    for (let v = 0; v < starts.length - 1; v++) {
      add(2 * v, 2 * v, diagonal[3 * v]);
      add(2 * v, 2 * v + 1, diagonal[3 * v + 1]);
      add(2 * v + 1, 2 * v + 1, diagonal[3 * v + 2]);
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        if (neighbours[i] > v) continue;
        for (let k = 0; k < 4; k++) add(2 * v + (k >> 1), 2 * neighbours[i] + (k & 1), -blocks[4 * i + k]);
      }
    }
  }));
}
