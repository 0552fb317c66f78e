// The Laplacian of the selection, as users hold it.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import { factorLaplacian } from "../../geodesic/laplace/laplacian.ts";
import { multiply } from "../../linalg/sparse.ts";
import type { Version } from "../history/version.ts";
import { atAllVertices, type VertexOperator, vertexOperatorOf } from "./vertex_operator.ts";

/** The system (`mass` M + `stiffness` L) x = b. */
export interface FactorOptions {
  /** A number, or one for each vertex; 1 by default. */
  mass?: number | ArrayLike<number>;
  /** 1 by default. For a step of diffusion, it is the rate times the time. */
  stiffness?: number;
  /** The numbers of the vertices at which x is given. There the right-hand side is x itself. */
  fixed?: ArrayLike<number>;
}

const isList = (value: unknown): value is ArrayLike<number> =>
  typeof value === "object" && value !== null && "length" in value;
const isFactor = (value: unknown): boolean => Number.isFinite(value) && value as number >= 0;

const RULES: Record<keyof FactorOptions, is.Rule> = {
  mass: ["a number of zero or more, or one for each vertex", (value) => isFactor(value) || isList(value)],
  stiffness: ["a number of zero or more", isFactor],
  fixed: ["a list of vertex numbers", isList],
};

/** The matrix by rows in public numbers. Each row has its diagonal, and names each column once, in ascending order. */
function compressedRows(operator: VertexOperator): Pick<Laplacian, "starts" | "columns" | "values"> {
  const { matrix, vertices, vertexCount } = operator;
  const rowOf = new Int32Array(vertexCount).fill(-1);
  vertices.forEach((vertex, row) => rowOf[vertex] = row);
  const starts = new Int32Array(vertexCount + 1);
  const columns = new Int32Array(matrix.entries.length + vertices.length);
  const values = new Float64Array(columns.length);
  const sums = new Float64Array(vertexCount);
  const listedBy = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0, end = 0; vertex < vertexCount; starts[++vertex] = end) {
    const row = rowOf[vertex];
    if (row < 0) continue;
    columns[end++] = vertex;
    sums[vertex] = matrix.diagonal[row];
    for (let i = matrix.starts[row]; i < matrix.starts[row + 1]; i++) {
      const column = vertices[matrix.neighbours[i]];
      if (listedBy[column] !== vertex) {
        listedBy[column] = vertex;
        columns[end++] = column;
        sums[column] = 0;
      }
      sums[column] += matrix.entries[i];
    }
    columns.subarray(starts[vertex], end).sort();
    for (let i = starts[vertex]; i < end; i++) values[i] = sums[columns[i]];
  }
  return { starts, columns: columns.slice(0, starts[vertexCount]), values: values.slice(0, starts[vertexCount]) };
}

/**
 * The cotangent Laplacian L of the selected regions, with the vertex areas M, in the numbering of `toArrays`. L is
 * symmetric and positive semidefinite: M⁻¹ L u is −Δu. A vertex outside the selection has an empty row and no area.
 */
export class Laplacian {
  /** Row v runs from `starts[v]` up to `starts[v + 1]` in `columns` and `values`, as in scipy's `csr_matrix`. */
  readonly starts: Int32Array;
  /** The column of each entry. Those of a row ascend. */
  readonly columns: Int32Array;
  /** The value of each entry. */
  readonly values: Float64Array;
  /** The area of each vertex: the diagonal of M. */
  readonly areas: Float64Array;
  readonly #operator: VertexOperator;

  /** Laplacians come from `design.laplacian()`. */
  constructor(version: Version) {
    this.#operator = vertexOperatorOf("laplacian", version);
    const { starts, columns, values } = compressedRows(this.#operator);
    this.starts = starts;
    this.columns = columns;
    this.values = values;
    this.areas = atAllVertices(this.#operator, this.#operator.areas);
  }

  /** A user's array by the operator's rows. What it has outside the selection is not looked at. */
  #byRow(caller: string, name: string, given: ArrayLike<number>, rule = is.NUMBER): Float64Array {
    const { vertices, vertexCount } = this.#operator;
    is.check(caller, name, given, ["a list of numbers", isList]);
    if (given.length !== vertexCount) {
      throw new DecoSurfError(
        `${caller}: the design has ${vertexCount} vertices, and ${name} has ${given.length} values. ` +
          "Give one for each vertex of its toArrays().",
      );
    }
    checkInterrupt();
    const values = new Float64Array(vertices.length);
    for (let row = 0; row < values.length; row++) {
      const value = given[vertices[row]];
      if (!rule[1](value)) is.check(caller, `${name} at vertex ${vertices[row]}`, value, rule);
      values[row] = value;
    }
    return values;
  }

  /**
   * L u.
   * @example design.laplacian().multiply(design.measure(noise()).values);
   */
  multiply(u: ArrayLike<number>): Float64Array {
    return atAllVertices(this.#operator, multiply(this.#operator.matrix, this.#byRow("multiply", "the vector", u)));
  }

  /**
   * Factors (`mass` M + `stiffness` L) once, and returns a function from any b to x. Outside the selection x is 0. On a
   * piece with no mass and no fixed vertex, b loses its mean and x has a mean of 0.
   * @example design.laplacian().factor({ stiffness: 0.01 })(design.laplacian().areas);
   */
  factor(options: FactorOptions = {}): (b: ArrayLike<number>) => Float64Array {
    is.checkOptions("factor", options, RULES, false);
    const { mass = 1, stiffness = 1, fixed = [] } = options;
    const { matrix, areas, vertices, vertexCount } = this.#operator;
    const factors = isList(mass) ? this.#byRow("factor", "mass", mass, RULES.stiffness) : areas.map(() => mass);
    if (stiffness === 0 && factors.includes(0)) {
      throw new DecoSurfError("factor: with no stiffness, the mass must be above zero at every vertex.");
    }
    const isFixed = new Uint8Array(vertexCount);
    const number = is.whole(0, vertexCount - 1);
    for (const vertex of Array.from(fixed)) {
      is.check("factor", "a fixed vertex", vertex, number);
      isFixed[vertex] = 1;
    }
    const scale = (entry: number): number => stiffness * entry;
    const solve = factorLaplacian(
      { ...matrix, entries: matrix.entries.map(scale), diagonal: matrix.diagonal.map(scale) },
      areas,
      areas.map((area, row) => factors[row] * area),
      Uint8Array.from(vertices, (vertex) => isFixed[vertex]),
    );
    return (b) => {
      const values = this.#byRow("solve", "the right-hand side", b);
      solve(values);
      return atAllVertices(this.#operator, values);
    };
  }

  /**
   * Its size, in words.
   * @example console.log(`${design.laplacian()}`);
   */
  toString(): string {
    return `Laplacian(${this.#operator.vertices.length} of ${this.areas.length} vertices, ${this.values.length} entries)`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
