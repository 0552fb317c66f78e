import type { Patch } from "./patch.ts";
import { areaVector } from "./vector.ts";

function normalise(vectors: Float64Array): Float64Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const inverse = 1 / (Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1);
    vectors[i] *= inverse, vectors[i + 1] *= inverse, vectors[i + 2] *= inverse;
  }
  return vectors;
}

/**
 * A unit normal at each vertex of a patch, averaged over about the distance `blur`. An offset of that size along
 * sharper normals would fold in the hollows, and would show the facets of a refined coarse mesh.
 */
export function vertexNormals(patch: Patch, blur = 0): Float64Array {
  const { corners, faceCount } = patch, areas = new Float32Array(faceCount), unitArea = patch.area / faceCount;
  let normals = new Float64Array(3 * patch.vertexCount), spare = new Float64Array(normals.length);
  for (let face = 0; face < faceCount; face++) {
    const normal = areaVector(patch, face);
    areas[face] = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) / unitArea;
    for (let h = 3 * face; h < 3 * face + 3; h++) for (let k = 0; k < 3; k++) normals[3 * corners[h] + k] += normal[k];
  }
  // Each round spreads a normal over about one more triangle's area. The rounds are capped by the work that they take.
  const rounds = Math.min(Math.floor(0.5 * blur * blur / unitArea), 100, Math.ceil(1e7 / faceCount));
  for (let round = 0; round < rounds; round++) {
    normalise(normals);
    spare.fill(0);
    for (let face = 0; face < faceCount; face++) {
      const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
      for (let k = 0; k < 3; k++) {
        const sum = areas[face] * (normals[a + k] + normals[b + k] + normals[c + k]);
        spare[a + k] += sum, spare[b + k] += sum, spare[c + k] += sum;
      }
    }
    [normals, spare] = [spare, normals];
  }
  return normalise(normals);
}
