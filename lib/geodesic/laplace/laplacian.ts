// The cotangent Laplacian (Pinkall and Polthier, 1993). Its sign makes it positive: u·Lu is the integral of |∇u|².
import { factorHolding } from "../../linalg/held.ts";
import { assemble, balanced, rootsOf, shifted, type SparseMatrix } from "../../linalg/sparse.ts";
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { oncePerPatch } from "../solvers/prepare.ts";
import { cotangent, makeDelaunay, type Triangulation, triangulationOf } from "./intrinsic.ts";

/** The stiffness matrix L, and the diagonal of the mass matrix M. The boundary is insulated. */
export interface LaplaceOperator {
  matrix: SparseMatrix;
  areas: Float64Array;
}

export function cotangentMatrix({ corners, twins, lengths, vertexCount }: Triangulation): SparseMatrix {
  const cotangents = new Float64Array(lengths.length);
  for (let h = 0; h < cotangents.length; h++) cotangents[h] = cotangent(lengths, h);
  return balanced(assemble(vertexCount, (add) => {
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] > h) continue;
      add(corners[h], corners[next(h)], -0.5 * (cotangents[h] + (twins[h] < 0 ? 0 : cotangents[twins[h]])));
    }
  }));
}

/** The area nearest to each vertex. An obtuse face gives half to its obtuse corner instead (Meyer and others, 2003). */
export function vertexAreas({ corners, lengths, vertexCount }: Triangulation): Float64Array {
  const areas = new Float64Array(vertexCount);
  // The part of a face between an edge and the centre of its circumcircle.
  const sector = (h: number): number => lengths[h] * lengths[h] * cotangent(lengths, h) / 4;
  const sectors = new Float64Array(3);
  for (let first = 0; first < corners.length; first += 3) {
    for (let k = 0; k < 3; k++) sectors[k] = sector(first + k);
    const area = sectors[0] + sectors[1] + sectors[2];
    const isObtuse = Math.min(sectors[0], sectors[1], sectors[2]) < 0;
    for (let k = 0; k < 3; k++) {
      const nearest = (sectors[k] + sectors[previous(k)]) / 2;
      areas[corners[first + k]] += !isObtuse ? nearest : sectors[next(k)] < 0 ? area / 2 : area / 4;
    }
  }
  return areas;
}

/** The operator on a patch's own vertices, in its metric. It is shared, and must not be written to. */
export const laplacianOf: (patch: Patch) => LaplaceOperator = oncePerPatch((patch) => {
  const triangulation = makeDelaunay(triangulationOf(patch), { splits: false });
  return { matrix: cotangentMatrix(triangulation), areas: vertexAreas(triangulation) };
});

/** A component whose masses add up to less than this share of its stiffness is all but free to float. */
const SLIGHT = 1e-11;

/**
 * Factors a Laplacian plus a diagonal of `masses`, with some vertices `held` (see `factorHolding`). A component with no
 * mass and nothing held has a solution only for a right-hand side that adds up to zero, and then one for each constant.
 * So the excess is taken away evenly over its area, and the solution has a mean of zero.
 */
export function factorLaplacian(
  matrix: SparseMatrix,
  areas: Float64Array,
  masses: Float64Array,
  held: Uint8Array = new Uint8Array(areas.length),
): (values: Float64Array) => void {
  const roots = rootsOf(matrix);
  const totals = (part: (v: number) => number): Float64Array => {
    const sums = new Float64Array(roots.length);
    for (let v = 0; v < roots.length; v++) sums[roots[v]] += part(v);
    return sums;
  };
  const mass = totals((v) => held[v] ? Infinity : masses[v]);
  const stiffness = totals((v) => matrix.diagonal[v]);
  const floats = (v: number): boolean => mass[roots[v]] <= SLIGHT * stiffness[roots[v]];
  const tied = held.map((isHeld, v) => +(isHeld || roots[v] === v && floats(v)));
  const solve = factorHolding(shifted(matrix, 1, masses), tied);
  if (!roots.some((_, v) => floats(v))) return solve;

  const area = totals((v) => areas[v]);
  const share = (v: number): number => areas[v] / area[roots[v]] || 0;
  return (values) => {
    const excess = totals((v) => values[v]);
    for (let v = 0; v < roots.length; v++) {
      if (floats(v)) values[v] = tied[v] ? 0 : values[v] - share(v) * excess[roots[v]];
    }
    solve(values);
    const mean = totals((v) => share(v) * values[v]);
    for (let v = 0; v < roots.length; v++) {
      const root = roots[v];
      // A slight mass takes up the excess, which sets the constant.
      if (floats(v)) values[v] += (mass[root] > 0 ? excess[root] / mass[root] : 0) - mean[root];
    }
  };
}
