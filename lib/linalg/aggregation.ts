// A coarser version of a block matrix. Nodes are gathered into aggregates of about four, each of which has one vector.
// Its members have that vector too, turned as the blocks between them ask, so a smooth field loses little.
import { checkInterrupt } from "../base/interrupt.ts";
import type { BlockMatrix } from "./blocks.ts";

/** A node joins a neighbour only if their block is at least this share of its strongest. */
const STRONG = 0.3;

/** Twice the size of the rotation, and of the reflection, that add up to a block. */
function rotationIn(blocks: Float64Array, i: number): number {
  return Math.sqrt((blocks[4 * i] + blocks[4 * i + 3]) ** 2 + (blocks[4 * i + 2] - blocks[4 * i + 1]) ** 2);
}

function reflectionIn(blocks: Float64Array, i: number): number {
  return Math.sqrt((blocks[4 * i] - blocks[4 * i + 3]) ** 2 + (blocks[4 * i + 2] + blocks[4 * i + 1]) ** 2);
}

export class Aggregation {
  readonly coarse: BlockMatrix;
  /** The aggregate of each node. */
  readonly #parents: Int32Array;
  /** For each node, the rotation or reflection that takes its aggregate's vector to its own, by rows. */
  readonly #maps: Float64Array;

  /** `given` aggregates have a leader for each node, which is its own leader, and the map from that one's vector. */
  constructor(readonly fine: BlockMatrix, given?: { leaders: Int32Array; maps: Float64Array }) {
    checkInterrupt();
    this.#parents = new Int32Array(fine.masses.length).fill(-1);
    this.#maps = given?.maps ?? new Float64Array(4 * fine.masses.length);
    this.coarse = this.#project(given ? this.#follow(given.leaders) : this.#gather());
  }

  /** Makes an aggregate for each leader, and returns their number. */
  #follow(leaders: Int32Array): number {
    const parents = this.#parents;
    let count = 0;
    for (let v = 0; v < leaders.length; v++) if (leaders[v] === v) parents[v] = count++;
    for (let v = 0; v < leaders.length; v++) parents[v] = parents[leaders[v]];
    return count;
  }

  /** Puts a node in the aggregate of another. Block `i` is in the row of the one, or `transposed` of the other. */
  #join(node: number, other: number, i: number, transposed: boolean): void {
    const { blocks } = this.fine;
    const maps = this.#maps;
    const rotation = rotationIn(blocks, i);
    const reflection = reflectionIn(blocks, i);
    const sign = rotation >= reflection ? 1 : -1;
    const size = Math.max(rotation, reflection);
    const cos = size > 0 ? (blocks[4 * i] + sign * blocks[4 * i + 3]) / size : 1;
    const sin = size > 0 ? (blocks[4 * i + 2] - sign * blocks[4 * i + 1]) / size : 0;
    const xy = transposed ? sin : -sign * sin, yx = transposed ? -sign * sin : sin;
    for (let k = 0; k < 2; k++) {
      maps[4 * node + k] = cos * maps[4 * other + k] + xy * maps[4 * other + 2 + k];
      maps[4 * node + 2 + k] = yx * maps[4 * other + k] + sign * cos * maps[4 * other + 2 + k];
    }
    this.#parents[node] = this.#parents[other];
  }

  /** Each free node takes its free strong neighbours, or else joins its strongest. Returns the number of aggregates. */
  #gather(): number {
    const { starts, neighbours, blocks } = this.fine;
    const parents = this.#parents;
    const strengths = new Float32Array(neighbours.length);
    const strongest = new Int32Array(parents.length).fill(-1);
    for (let v = 0; v < parents.length; v++) {
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        strengths[i] = Math.max(rotationIn(blocks, i), reflectionIn(blocks, i));
        if (strongest[v] < 0 || strengths[i] > strengths[strongest[v]]) strongest[v] = i;
      }
    }
    let count = 0;
    for (let v = 0; v < parents.length; v++) {
      if (parents[v] >= 0) continue;
      parents[v] = count;
      this.#maps[4 * v] = this.#maps[4 * v + 3] = 1;
      let members = 1;
      for (let i = starts[v]; i < starts[v + 1]; i++) {
        const other = neighbours[i];
        if (parents[other] >= 0 || strengths[i] < STRONG * strengths[strongest[other]]) continue;
        this.#join(other, v, i, true);
        members++;
      }
      const best = strongest[v];
      if (members === 1 && best >= 0 && parents[neighbours[best]] >= 0) this.#join(v, neighbours[best], best, false);
      else count++;
    }
    return count;
  }

  /** The nodes in the order of their aggregates. */
  #byAggregate(count: number): Int32Array {
    const parents = this.#parents;
    const places = new Int32Array(count + 1);
    for (let v = 0; v < parents.length; v++) places[parents[v] + 1]++;
    for (let k = 0; k < count; k++) places[k + 1] += places[k];
    const order = new Int32Array(parents.length);
    for (let v = 0; v < parents.length; v++) order[places[parents[v]]++] = v;
    return order;
  }

  /** Pᵀ A P, where P is `prolong`. */
  #project(count: number): BlockMatrix {
    const { fine } = this;
    const parents = this.#parents;
    const m = this.#maps;
    const starts = new Int32Array(count + 1);
    const neighbours = new Int32Array(fine.neighbours.length);
    const blocks = new Float64Array(fine.blocks.length);
    const diagonal = new Float64Array(3 * count);
    const masses = new Float64Array(count);
    const slots = new Int32Array(count).fill(-1);
    const order = this.#byAggregate(count);
    let size = 0;
    for (let k = 0; k < order.length; k++) {
      const v = order[k];
      const row = parents[v];
      const a = m[4 * v], b = m[4 * v + 1], c = m[4 * v + 2], d = m[4 * v + 3];
      const xx = fine.diagonal[3 * v], xy = fine.diagonal[3 * v + 1], yy = fine.diagonal[3 * v + 2];
      diagonal[3 * row] += a * a * xx + 2 * a * c * xy + c * c * yy;
      diagonal[3 * row + 1] += a * b * xx + (a * d + b * c) * xy + c * d * yy;
      diagonal[3 * row + 2] += b * b * xx + 2 * b * d * xy + d * d * yy;
      masses[row] += fine.masses[v];
      for (let i = fine.starts[v]; i < fine.starts[v + 1]; i++) {
        const w = fine.neighbours[i];
        const column = parents[w];
        const e = fine.blocks[4 * i],
          f = fine.blocks[4 * i + 1],
          g = fine.blocks[4 * i + 2],
          h = fine.blocks[4 * i + 3];
        const p = e * m[4 * w] + f * m[4 * w + 2], q = e * m[4 * w + 1] + f * m[4 * w + 3];
        const r = g * m[4 * w] + h * m[4 * w + 2], s = g * m[4 * w + 1] + h * m[4 * w + 3];
        if (column === row) {
          diagonal[3 * row] -= a * p + c * r;
          diagonal[3 * row + 1] -= a * q + c * s;
          diagonal[3 * row + 2] -= b * q + d * s;
          continue;
        }
        if (slots[column] < starts[row]) {
          slots[column] = size++;
          neighbours[slots[column]] = column;
        }
        const at = 4 * slots[column];
        blocks[at] += a * p + c * r;
        blocks[at + 1] += a * q + c * s;
        blocks[at + 2] += b * p + d * r;
        blocks[at + 3] += b * q + d * s;
      }
      starts[row + 1] = size;
    }
    return { starts, neighbours: neighbours.slice(0, size), blocks: blocks.slice(0, 4 * size), diagonal, masses };
  }

  /** The vector of each node, from those of the aggregates. */
  prolong(coarse: Float64Array): Float64Array {
    const parents = this.#parents;
    const maps = this.#maps;
    const u = new Float64Array(2 * parents.length);
    for (let v = 0; v < parents.length; v++) {
      const x = coarse[2 * parents[v]], y = coarse[2 * parents[v] + 1];
      u[2 * v] = maps[4 * v] * x + maps[4 * v + 1] * y;
      u[2 * v + 1] = maps[4 * v + 2] * x + maps[4 * v + 3] * y;
    }
    return u;
  }

  /** The transpose of `prolong`: the sum over each aggregate. */
  restrict(u: Float64Array): Float64Array {
    const parents = this.#parents;
    const maps = this.#maps;
    const coarse = new Float64Array(2 * this.coarse.masses.length);
    for (let v = 0; v < parents.length; v++) {
      coarse[2 * parents[v]] += maps[4 * v] * u[2 * v] + maps[4 * v + 2] * u[2 * v + 1];
      coarse[2 * parents[v] + 1] += maps[4 * v + 1] * u[2 * v] + maps[4 * v + 3] * u[2 * v + 1];
    }
    return coarse;
  }
}

/** Ever coarser aggregations, down to at most so many nodes, or as far as the matrix's components allow. */
export function aggregationsOf(matrix: BlockMatrix, nodes: number): Aggregation[] {
  const levels: Aggregation[] = [];
  for (let fine = matrix; fine.masses.length > nodes; fine = levels.at(-1)!.coarse) {
    const level = new Aggregation(fine);
    if (level.coarse.masses.length > 0.8 * fine.masses.length) break;
    levels.push(level);
  }
  return levels;
}
