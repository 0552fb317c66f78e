// A linear system in which some of the unknowns are given.
import { Cholesky } from "./cholesky.ts";
import { multiply, rowsWhere, type SparseMatrix, submatrix } from "./sparse.ts";

/**
 * Factors a matrix that is positive definite in the rows that are not `held`. The function that is returned replaces a
 * right-hand side by the solution. In a held row, the right-hand side is the solution already.
 */
export function factorHolding(matrix: SparseMatrix, held: Uint8Array): (values: Float64Array) => void {
  const free = rowsWhere(held.length, (row) => !held[row]);
  const factor = new Cholesky(free.length === held.length ? matrix : submatrix(matrix, free));
  if (free.length === held.length) return (values) => factor.solve(values);
  const unknowns = new Float64Array(free.length);
  return (values) => {
    for (let i = 0; i < free.length; i++) {
      unknowns[i] = values[free[i]];
      values[free[i]] = 0;
    }
    const pull = multiply(matrix, values);
    for (let i = 0; i < free.length; i++) unknowns[i] -= pull[free[i]];
    factor.solve(unknowns);
    for (let i = 0; i < free.length; i++) values[free[i]] = unknowns[i];
  };
}
