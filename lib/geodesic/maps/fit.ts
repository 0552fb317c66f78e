// Poisson's equation on some faces of a patch: the change of a function that brings its differences along the edges
// nearest to those that are wanted. The function itself may jump, as an angle does; the change does not.
import { vectorsAt } from "../../base/vector.ts";
import { Cholesky } from "../../linalg/cholesky.ts";
import type { SparseMatrix } from "../../linalg/sparse.ts";
import type { MeshData } from "../../mesh/data.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Patch } from "../../mesh/patch.ts";
import { inRuns } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import type { FlatMap, Shape } from "./flat_map.ts";
import { BINARY, type Kernel } from "./kernel/maps.compiled.ts";

/** Some faces as a mesh of their own, whose vertices are entered in a numbering. */
function excerptOf(patch: Patch, faces: Int32Array, vertices: Numbering): MeshData {
  const corners = new Int32Array(3 * faces.length);
  for (let i = 0; i < faces.length; i++) {
    for (let k = 0; k < 3; k++) {
      const vertex = patch.corners[3 * faces[i] + k];
      const row = vertices.find(vertex);
      corners[3 * i + k] = row < 0 ? vertices.add(vertex) : row;
    }
  }
  return { positions: vectorsAt(patch.positions, vertices.keys.view()), corners };
}

/** The cotangent Laplacian of some triangles, and half the cotangent opposite each corner's edge. */
function stiffnessOf({ positions, corners }: MeshData): { matrix: SparseMatrix; weights: Float64Array } {
  const size = positions.length / 3;
  const count = corners.length;
  return withScratch(BINARY, 44 * size + 40 * count, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const [points, rows] = [scratch.put(positions), scratch.put(corners)];
    const [weights, starts, neighbours, entries, diagonal] = [
      8 * count,
      4 * (size + 1),
      8 * count,
      16 * count,
      8 * size,
    ]
      .map((bytes) => scratch.allot(bytes));
    inRuns(count / 3, (from, to) => kernel.weigh(from, to, points, rows, weights));
    const length = kernel.assemble(rows, weights, count, size, starts, neighbours, entries, diagonal);
    const matrix = {
      starts: scratch.ints(starts, size + 1).slice(),
      neighbours: scratch.ints(neighbours, length).slice(),
      entries: scratch.doubles(entries, length).slice(),
      diagonal: scratch.doubles(diagonal, size).slice(),
    };
    return { matrix, weights: scratch.doubles(weights, count).slice() };
  });
}

/** A copy of a matrix in which some rows are coupled to no other. Its pattern stays the same. */
function uncoupled({ starts, neighbours, ...numbers }: SparseMatrix, rows: readonly number[]): SparseMatrix {
  const entries = numbers.entries.slice();
  const diagonal = numbers.diagonal.slice();
  for (const row of rows) {
    diagonal[row] = 1;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      let mirrored = starts[neighbours[i]];
      while (neighbours[mirrored] !== row) mirrored++;
      entries[i] = entries[mirrored] = 0;
    }
  }
  return { starts, neighbours, entries, diagonal };
}

export class GradientFit {
  readonly #weights: Float64Array;
  /** The row of each corner, and of each of the patch's vertices unless those are the rows. */
  readonly #rows: Int32Array;
  readonly #vertices?: Numbering;
  readonly #matrix: SparseMatrix;
  #held: number[] = [];
  #factor?: Cholesky;

  /** The function will keep its values at the `held` vertices. Without `faces` it lies on all, in their order. */
  constructor(patch: Patch, held: Iterable<number>, faces?: Int32Array) {
    const mesh = faces ? excerptOf(patch, faces, this.#vertices = new Numbering(patch.vertexCount)) : patch;
    const { matrix, weights } = stiffnessOf(mesh);
    this.#rows = mesh.corners;
    this.#matrix = matrix;
    this.#weights = weights;
    this.hold(held);
  }

  /** Holds other vertices from now on. Their rows stay in the matrix, uncoupled, so that its analysis serves again. */
  hold(vertices: Iterable<number>): void {
    this.#held = Array.from(vertices, (vertex) => this.#vertices?.find(vertex) ?? vertex).filter((row) => row >= 0);
    this.#factor = new Cholesky(uncoupled(this.#matrix, this.#held), this.#factor?.analysis);
  }

  /** Changes the x or y of a map of the same faces. `wanted` is the rise along each corner's edge; by default none. */
  apply({ places }: FlatMap, axis: 0 | 1, wanted?: Float64Array): void {
    const changes = new Float64Array(this.#matrix.diagonal.length);
    addPulls(places.subarray(axis), this.#rows, this.#weights, wanted, changes);
    for (const row of this.#held) changes[row] = 0;
    this.#factor!.solve(changes);
    addAtCorners(places.subarray(axis), this.#rows, changes);
  }

  /** The integral of the square of the gradient of a map's x or y. */
  energy({ places }: FlatMap, axis: 0 | 1): number {
    const weights = this.#weights;
    let energy = 0;
    for (let h = 0, at = axis; h < weights.length; h += 3, at += 6) {
      const ab = places[at + 2] - places[at], bc = places[at + 4] - places[at + 2], ca = places[at] - places[at + 4];
      energy += weights[h] * ab * ab + weights[h + 1] * bc * bc + weights[h + 2] * ca * ca;
    }
    return energy;
  }
}

/** Adds to each row how its edges pull on it, given the corners' `values` in every second place. */
function addPulls(
  values: Float64Array,
  rows: Int32Array,
  weights: Float64Array,
  wanted: Float64Array | undefined,
  pulls: Float64Array,
): void {
  for (let h = 0; h < rows.length; h += 3) {
    const a = values[2 * h], b = values[2 * h + 2], c = values[2 * h + 4];
    const ab = weights[h] * (wanted ? wanted[h] + a - b : a - b);
    const bc = weights[h + 1] * (wanted ? wanted[h + 1] + b - c : b - c);
    const ca = weights[h + 2] * (wanted ? wanted[h + 2] + c - a : c - a);
    pulls[rows[h]] += ca - ab;
    pulls[rows[h + 1]] += ab - bc;
    pulls[rows[h + 2]] += bc - ca;
  }
}

function addAtCorners(values: Float64Array, rows: Int32Array, changes: Float64Array): void {
  for (let h = 0; h < rows.length; h++) values[2 * h] += changes[rows[h]];
}

/** Enters the rises along the edges of a map's face number `i`, for a gradient in the plane of its shape. */
export function setRises({ base, x, y }: Shape, i: number, gx: number, gy: number, rises: Float64Array): void {
  rises[3 * i] = gx * base;
  rises[3 * i + 1] = gx * (x - base) + gy * y;
  rises[3 * i + 2] = -gx * x - gy * y;
}
