// Curvature, from how normals that have been averaged over some distance turn across each face.
import { vertexNormals } from "./normals.ts";
import type { Patch } from "./patch.ts";
import { areaVector, cross, dot, norm, subtract, vectorAt } from "./vector.ts";

/** The mean or the Gaussian curvature at each vertex. Both are positive on a ball. */
export function curvatures(patch: Patch, blur: number, gaussian: boolean): Float64Array {
  const { corners, positions } = patch, normals = vertexNormals(patch, blur);
  const sums = new Float64Array(patch.vertexCount), areas = new Float64Array(patch.vertexCount);
  for (let face = 0; face < patch.faceCount; face++) {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    const u = subtract(vectorAt(positions, b), vectorAt(positions, a)),
      du = subtract(vectorAt(normals, b), vectorAt(normals, a));
    const v = subtract(vectorAt(positions, c), vectorAt(positions, a)),
      dv = subtract(vectorAt(normals, c), vectorAt(normals, a));
    const normal = areaVector(patch, face), area = norm(normal);
    // The determinant and half the trace of the map from (u, v) to (du, dv), times the area.
    const integral = gaussian
      ? dot(cross(du, dv), normal)
      : (dot(cross(du, v), normal) + dot(cross(u, dv), normal)) / 2;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      sums[corners[h]] += integral / area || 0;
      areas[corners[h]] += area;
    }
  }
  return sums.map((sum, v) => sum / areas[v] || 0);
}
