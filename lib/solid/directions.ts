// Normals that are smoothed by another amount at each vertex: one implicit step of heat, (M / b² + L) n = M n₀ / b².
import { checkInterruptAt } from "../base/interrupt.ts";
import { angleAt, cross, normaliseEach, subtract, unit, vectorAt } from "../base/vector.ts";
import { makeDelaunay } from "../geodesic/laplace/intrinsic.ts";
import { cotangentMatrix, vertexAreas } from "../geodesic/laplace/laplacian.ts";
import { factorHolding } from "../linalg/held.ts";
import { shifted, type SparseMatrix } from "../linalg/sparse.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { areaVector, measureEdges } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Allowance, FIRST_BLUR } from "./allowance.ts";

/** How many times as hard a rim holds to its normals as the strip of surface that they are smoothed over. */
const RIM_HOLD = 8;

/** Unit normals, with each face weighted by its angle, so that they do not depend on how a flat part is divided. */
function angleNormals(mesh: Mesh): Float64Array {
  const { positions, corners, vertexCount, faceCount } = mesh;
  const normals = new Float64Array(3 * vertexCount);
  for (let face = 0; face < faceCount; face++) {
    checkInterruptAt(face);
    const normal = unit(areaVector(mesh, face));
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const angle = angleAt(positions, corners[h], corners[next(h)], corners[previous(h)]);
      for (let k = 0; k < 3; k++) normals[3 * corners[h] + k] += angle * normal[k];
    }
  }
  return normaliseEach(normals);
}

/** It is void after the next edit of the mesh. */
export class NormalSmoother {
  readonly #matrix: SparseMatrix;
  readonly #areas: Float64Array;
  readonly #normals: Float64Array;

  constructor(readonly mesh: Mesh) {
    const { vertexCount, faceCount } = mesh;
    const halfEdges = 3 * faceCount;
    const lengths = new Float64Array(halfEdges);
    measureEdges(mesh, lengths, 0, faceCount);
    const twins = new Int32Array(halfEdges).map((_, h) => mesh.twin(h));
    const corners = mesh.corners.slice(0, halfEdges);
    const triangulation = makeDelaunay({ vertexCount, halfEdges, corners, twins, lengths }, { splits: false });
    this.#matrix = cotangentMatrix(triangulation);
    this.#areas = vertexAreas(triangulation);
    this.#normals = angleNormals(mesh);
  }

  /**
   * Smoothing takes the surface to be flat beyond an open edge, so on a tight curve the rims of a narrow hole would run
   * into each other. This is what flows in at each vertex if it curves on by `leans` instead.
   */
  #inflow({ depths, leans }: Allowance): Float64Array {
    const { mesh } = this;
    const { positions, corners, links } = mesh;
    const inflow = new Float64Array(3 * mesh.vertexCount);
    for (let h = 0; h < 3 * mesh.faceCount; h++) {
      if (links[h] !== -1) continue;
      const along = subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h]));
      const outward = cross(along, unit(areaVector(mesh, faceOf(h))));
      for (const v of [corners[h], corners[next(h)]]) {
        for (let k = 0; k < 3; k++) inflow[3 * v + k] += outward[k] / 2 * leans[v] / depths[v];
      }
    }
    return inflow;
  }

  /** How hard each vertex holds to its own normal. A rim holds harder, and so stays square, until more blur is asked for. */
  #masses({ depths, blurs }: Allowance): Float64Array {
    const { corners, links, lengths, faceCount } = this.mesh;
    const masses = this.#areas.map((area, vertex) => area / blurs[vertex] ** 2);
    for (let h = 0; h < 3 * faceCount; h++) {
      if (links[h] !== -1) continue;
      for (const v of [corners[h], corners[next(h)]]) {
        masses[v] += RIM_HOLD * Math.max(2 - blurs[v] / depths[v] / FIRST_BLUR, 0) * lengths[h] / 2 / blurs[v];
      }
    }
    return masses;
  }

  /** Replaces the vectors of the `stale` vertices by smoothed normals, which join the others. None is of unit length. */
  smooth(vectors: Float64Array, stale: Uint8Array, allowance: Allowance): void {
    const masses = this.#masses(allowance);
    const inflow = this.#inflow(allowance);
    const solve = factorHolding(shifted(this.#matrix, 1, masses), stale.map((isStale) => 1 - isStale));
    for (let k = 0; k < 3; k++) {
      const values = masses.map((mass, v) =>
        stale[v] ? mass * this.#normals[3 * v + k] + inflow[3 * v + k] : vectors[3 * v + k]
      );
      solve(values);
      values.forEach((value, v) => vectors[3 * v + k] = value);
    }
  }
}
