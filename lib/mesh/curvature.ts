// Curvature, from how the normals turn across each face, averaged over some distance.
import { checkInterruptAt } from "../base/interrupt.ts";
import { cross, dot, norm, subtract, vectorAt } from "../base/vector.ts";
import { areaVector } from "./measures.ts";
import { Blur, vertexNormals } from "./normals.ts";
import type { Patch } from "./patch.ts";

/** The mean or the Gaussian curvature at each vertex. Both are positive on a ball. */
export function curvatures(patch: Patch, blur: number, gaussian: boolean): Float64Array {
  const { corners, positions } = patch;
  const normals = vertexNormals(patch);
  const averaging = new Blur(patch, blur);
  // At each vertex: a weighted sum of curvatures, and the sum of the weights.
  const sums = new Float64Array(3 * patch.vertexCount);
  const means = new Float64Array(sums.length);
  for (let face = 0; face < patch.faceCount; face++) {
    checkInterruptAt(face);
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    const u = subtract(vectorAt(positions, b), vectorAt(positions, a));
    const du = subtract(vectorAt(normals, b), vectorAt(normals, a));
    const v = subtract(vectorAt(positions, c), vectorAt(positions, a));
    const dv = subtract(vectorAt(normals, c), vectorAt(normals, a));
    const normal = areaVector(patch, face), area = norm(normal);
    // The determinant and half the trace of the map from (u, v) to (du, dv), times the area.
    const integral = gaussian
      ? dot(cross(du, dv), normal)
      : (dot(cross(du, v), normal) + dot(cross(u, dv), normal)) / 2;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      sums[3 * corners[h]] += integral / area || 0;
      sums[3 * corners[h] + 1] += area;
    }
  }
  for (let round = 0;; round++) {
    for (let i = 0; i < sums.length; i += 3) {
      means[i] = sums[i] / sums[i + 1] || 0;
      means[i + 1] = 1;
    }
    if (round === averaging.rounds) return new Float64Array(patch.vertexCount).map((_, v) => means[3 * v]);
    averaging.spread(means, sums);
  }
}
