// The lowest modes of the selection's Laplacian.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkBytes } from "../../base/memory.ts";
import { smallestEigenpairs } from "../../linalg/eigen.ts";
import { componentsOf, submatrix } from "../../linalg/sparse.ts";
import type { Version } from "../history/version.ts";
import { vertexOperatorOf } from "./vertex_operator.ts";

/** A solution of L u = λ M u. */
export interface Eigenfunction {
  /** λ, in one over the square of the model's unit. */
  eigenvalue: number;
  /** u at each vertex of `toArrays`. Its square has an integral of 1, and its value of greatest size is positive. */
  values: Float64Array;
}

const MOST = 1000;
/** The time grows as the vertices times the square of the count. This much is about a quarter of an hour. */
const MOST_WORK = 1e11;

export function eigenfunctionsOf(version: Version, count: number): Eigenfunction[] {
  is.check("eigenfunctions", "the count", count, is.whole(1, MOST));
  const { matrix, areas, vertices, vertexCount } = vertexOperatorOf("eigenfunctions", version);
  const most = Math.min(vertices.length, Math.floor(Math.sqrt(MOST_WORK / vertices.length)));
  if (count > most) {
    throw new DecoSurfError(
      `eigenfunctions: the selection has ${vertices.length} vertices, which allows ${most} and not ${count}. ` +
        `Ask for fewer, or use a ${count > vertices.length ? "finer" : "coarser"} mesh.`,
    );
  }
  checkBytes("eigenfunctions", 8 * count * vertexCount, `${count} arrays`, "Ask for fewer.");

  // Each piece is solved alone, so that pieces of the same shape do not mix.
  const pieces = componentsOf(matrix).slice(0, count);
  const modes = pieces.flatMap((rows) => {
    const masses = Float64Array.from(rows, (row) => areas[row]);
    const constant = masses.slice().fill(1 / Math.sqrt(masses.reduce((a, b) => a + b)));
    const own = rows.length === areas.length ? matrix : submatrix(matrix, rows);
    const others = smallestEigenpairs(own, masses, count - pieces.length, [constant]);
    return [{ value: 0, vector: constant }, ...others].map((pair) => ({ ...pair, rows }));
  });
  return modes.sort((a, b) => a.value - b.value).slice(0, count).map(({ value, vector, rows }) => {
    let peak = 0;
    for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) > Math.abs(peak)) peak = vector[i];
    const values = new Float64Array(vertexCount);
    for (let i = 0; i < rows.length; i++) values[vertices[rows[i]]] = peak < 0 ? -vector[i] : vector[i];
    return { eigenvalue: value, values };
  });
}
