// Poisson's equation on some faces of a patch: the change of a function that brings its differences along the edges
// nearest to those that are wanted. The function itself may jump, as an angle does; the change does not.
import { Cholesky } from "../../linalg/cholesky.ts";
import { assemble, balanced, type SparseMatrix } from "../../linalg/sparse.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Patch } from "../../mesh/patch.ts";
import { type FlatMap, type Shape, trueShape } from "./flat_map.ts";

export class GradientFit {
  /** Half the cotangent opposite each corner's edge. */
  readonly #weights: Float64Array;
  readonly #rows: Int32Array;
  /** The patch's vertex for each row. */
  readonly #vertices: Int32Array;
  readonly #matrix: SparseMatrix;
  readonly #held: Uint8Array;
  #factor?: Cholesky;

  constructor(patch: Patch, faces: Int32Array, isHeld: (vertex: number) => boolean) {
    const vertices = new Numbering(patch.vertexCount);
    const rows = this.#rows = new Int32Array(3 * faces.length);
    const weights = this.#weights = new Float64Array(rows.length);
    for (let corner = 0; corner < rows.length; corner++) {
      const vertex = patch.corners[3 * faces[faceOf(corner)] + corner % 3];
      const row = vertices.find(vertex);
      rows[corner] = row < 0 ? vertices.add(vertex) : row;
    }
    faces.forEach((face, i) => {
      const { base, x, y } = trueShape(patch, face);
      // Taking a flat face's area as larger only makes it less stiff.
      const area = 2 * Math.max(base * y, 1e-6 * Math.max(base * base, x * x));
      weights[3 * i] = (x * (x - base) + y * y) / area;
      weights[3 * i + 1] = x * base / area;
      weights[3 * i + 2] = (base - x) * base / area;
    });
    const matrix = this.#matrix = balanced(assemble(vertices.keys.length, (add) => {
      for (let corner = 0; corner < rows.length; corner++) add(rows[corner], rows[next(corner)], -weights[corner]);
    }));
    // A part in which nothing is held would be free to float.
    for (let row = 0; row < matrix.diagonal.length; row++) matrix.diagonal[row] *= 1 + 1e-13;
    this.#vertices = vertices.keys.view();
    this.#held = new Uint8Array(vertices.keys.length);
    this.hold(isHeld);
  }

  /** Holds other vertices from now on. Their rows stay in the matrix, uncoupled, so that its analysis serves again. */
  hold(isHeld: (vertex: number) => boolean): void {
    const held = this.#held;
    const { starts, neighbours } = this.#matrix;
    const entries = this.#matrix.entries.slice();
    const diagonal = this.#matrix.diagonal.slice();
    for (let row = 0; row < held.length; row++) held[row] = +isHeld(this.#vertices[row]);
    for (let row = 0; row < held.length; row++) {
      if (held[row]) diagonal[row] = 1;
      for (let i = starts[row]; i < starts[row + 1]; i++) if (held[row] | held[neighbours[i]]) entries[i] = 0;
    }
    this.#factor = new Cholesky({ starts, neighbours, entries, diagonal }, this.#factor?.analysis);
  }

  /** Changes the x or y of a map of the same faces. `wanted` is the rise along each corner's edge; by default none. */
  apply({ places }: FlatMap, axis: 0 | 1, wanted?: Float64Array): void {
    const rows = this.#rows;
    const changes = new Float64Array(this.#held.length);
    for (let corner = 0; corner < rows.length; corner++) {
      const rise = places[2 * next(corner) + axis] - places[2 * corner + axis];
      const pull = this.#weights[corner] * ((wanted?.[corner] ?? 0) - rise);
      changes[rows[next(corner)]] += pull;
      changes[rows[corner]] -= pull;
    }
    for (let row = 0; row < changes.length; row++) if (this.#held[row]) changes[row] = 0;
    this.#factor!.solve(changes);
    for (let corner = 0; corner < rows.length; corner++) places[2 * corner + axis] += changes[rows[corner]];
  }

  /** The integral of the square of the gradient of a map's x or y. */
  energy({ places }: FlatMap, axis: 0 | 1): number {
    let energy = 0;
    for (let corner = 0; corner < this.#weights.length; corner++) {
      const rise = places[2 * next(corner) + axis] - places[2 * corner + axis];
      energy += this.#weights[corner] * rise * rise;
    }
    return energy;
  }
}

/** Enters the rises along the edges of a map's face number `i`, for a gradient in the plane of its shape. */
export function setRises({ base, x, y }: Shape, i: number, gx: number, gy: number, rises: Float64Array): void {
  rises[3 * i] = gx * base;
  rises[3 * i + 1] = gx * (x - base) + gy * y;
  rises[3 * i + 2] = -gx * x - gy * y;
}
