// The cells on both sides of a loop, and how the surface folds across it.
import { add, clamp, cross, dot, norm, unit, type Vec3 } from "../../base/vector.ts";
import type { Cells } from "../cells.ts";

/** How much longer a way along the cells' borders is than a smooth line. */
const ZIGZAG = 1.15;
/** A turn of more than this many radians counts no more, so that a deep cleft does not make up for a smooth side. */
const FULL_TURN = 1;

/** How far apart the ends are of the line that some arcs cross. */
export function gapOf({ chords }: Cells, arcs: readonly number[]): number {
  const sum: [number, number, number] = [0, 0, 0];
  for (const arc of arcs) for (let k = 0; k < 3; k++) sum[k] += chords[3 * arc + k];
  return norm(sum);
}

const lengthOf = ({ widths }: Cells, arcs: readonly number[]): number =>
  arcs.reduce((sum, arc) => sum + widths[arc], 0) / ZIGZAG;

/** The length of the loop that some arcs cross. For half a circle, it is that of a circle of the same area. */
export function girthOf(cells: Cells, arcs: readonly number[]): number {
  return lengthOf(cells, arcs) + 0.65 * gapOf(cells, arcs);
}

/** The length that means are taken over. Half a loop counts as it is, as on a figure in relief; a flatter arc for less. */
function weightOf(cells: Cells, arcs: readonly number[]): number {
  const length = lengthOf(cells, arcs);
  return length + 4 * Math.max(gapOf(cells, arcs) - 0.85 * length, 0);
}

/** It serves one loop after another. */
export class Collar {
  /** Its cells, nearest first. */
  members: Int32Array = new Int32Array(0);
  /** The distance of each cell from the loop. It is Infinity beyond the collar. */
  readonly distances: Float64Array;
  /** For each member, the nearest cell on the loop's shores. */
  readonly #shores: Int32Array;
  /** For each cell on a shore: -1 where the arcs start, and 1 where they end. */
  readonly #sides: Int8Array;
  /** For each cell on a shore: the sum of the normals behind it, and of the chords beside it. */
  readonly #normals: Float64Array;
  readonly #tangents: Float64Array;
  #arcs: readonly number[] = [];

  constructor(readonly cells: Cells) {
    this.distances = new Float64Array(cells.count).fill(Infinity);
    this.#shores = new Int32Array(cells.count);
    this.#sides = new Int8Array(cells.count);
    this.#normals = new Float64Array(3 * cells.count);
    this.#tangents = new Float64Array(3 * cells.count);
  }

  /** Becomes the cells within `reach` of the loop that some arcs cross. */
  surround(arcs: readonly number[], reach: number): void {
    const { starts, tails, neighbours, lengths, chords, spacing } = this.cells;
    const { distances } = this;
    for (const cell of this.members) distances[cell] = Infinity;
    const shores: number[] = [];
    const enter = (cell: number, arc: number, side: number): void => {
      if (distances[cell] === Infinity) {
        shores.push(cell);
        this.#tangents.fill(0, 3 * cell, 3 * cell + 3);
      }
      distances[cell] = spacing / 2;
      this.#shores[cell] = cell;
      this.#sides[cell] = side;
      for (let k = 0; k < 3; k++) this.#tangents[3 * cell + k] += chords[3 * arc + k];
    };
    for (const arc of arcs) {
      enter(tails[arc], arc, -1);
      enter(neighbours[arc], arc, 1);
    }
    this.#arcs = arcs;
    this.members = this.cells.spread(distances, shores, reach);
    for (const cell of this.members.subarray(shores.length)) {
      let arc = starts[cell];
      while (distances[neighbours[arc]] + lengths[arc] > distances[cell]) arc++;
      this.#shores[cell] = this.#shores[neighbours[arc]];
    }
  }

  /** -1 on the side where the arcs start, and else 1, for a member or a cell next to one. */
  sideOf(cell: number): number {
    const { starts, neighbours } = this.cells;
    let member = cell;
    for (let arc = starts[cell]; this.distances[member] === Infinity; arc++) member = neighbours[arc];
    return this.#sides[this.#shores[member]];
  }

  /** The sum of some vectors over a cell of a shore and those next to it on that shore. */
  #gather(vectors: Float64Array, cell: number): Vec3 {
    const { starts, neighbours } = this.cells;
    let x = vectors[3 * cell], y = vectors[3 * cell + 1], z = vectors[3 * cell + 2];
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      const other = neighbours[arc];
      if (this.distances[other] !== this.distances[cell] || this.#sides[other] !== this.#sides[cell]) continue;
      x += vectors[3 * other];
      y += vectors[3 * other + 1];
      z += vectors[3 * other + 2];
    }
    return [x, y, z];
  }

  /**
   * How far the surface turns inward across the loop, in radians, from `width` before it to as far behind: the mean
   * along the loop. It is 0 round a tube, whether that is straight or bent. An even fold runs nearly all the way round.
   */
  foldWithin(width: number): { fold: number; isEven: boolean } {
    const { tails, neighbours, widths, areaVectors } = this.cells;
    const { distances } = this;
    const normals = this.#normals;
    for (const cell of this.members) {
      if (distances[cell] > width) break;
      const shore = this.#shores[cell];
      const weight = distances[cell];
      for (let k = 0; k < 3; k++) {
        normals[3 * shore + k] = (shore === cell ? 0 : normals[3 * shore + k]) + weight * areaVectors[3 * cell + k];
      }
    }
    let sum = 0;
    let folded = 0;
    for (const arc of this.#arcs) {
      const along = unit(add(this.#gather(this.#tangents, tails[arc]), this.#gather(this.#tangents, neighbours[arc])));
      const before = this.#gather(normals, tails[arc]);
      const behind = this.#gather(normals, neighbours[arc]);
      const sine = dot(cross(behind, before), along);
      const cosine = dot(before, behind) - dot(before, along) * dot(behind, along);
      const turn = clamp(Math.atan2(sine, cosine), -FULL_TURN, FULL_TURN);
      sum += widths[arc] * turn;
      if (turn > 0.15) folded += widths[arc];
    }
    const length = ZIGZAG * weightOf(this.cells, this.#arcs);
    return { fold: sum / length, isEven: folded > 0.85 * length };
  }

  /** The girth of the surface about `depth` from the loop, on the side where it is more, over that of the loop. */
  wideningAt(depth: number): number {
    const sums = [0, 0];
    const beyond = gapOf(this.cells, this.#arcs) < 0.1 * depth ? depth / 2 : 0;
    for (const cell of this.members) {
      const weight = Math.max(1 - Math.abs(this.distances[cell] / depth - 1) / 0.6, 0);
      // Beyond the boundary, the surface may have gone on.
      sums[+(this.sideOf(cell) > 0)] += weight * (this.cells.areas[cell] + this.cells.rims[cell] * beyond);
    }
    return Math.max(...sums) / (0.6 * depth) / weightOf(this.cells, this.#arcs);
  }
}
