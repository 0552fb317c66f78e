import { checkInterrupt } from "../base/interrupt.ts";
import { areaVector, faceArea } from "./measures.ts";
import type { Patch } from "./patch.ts";

function normalise(vectors: Float64Array): Float64Array {
  for (let i = 0; i < vectors.length; i += 3) {
    const inverse = 1 / (Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1);
    for (let k = i; k < i + 3; k++) vectors[k] *= inverse;
  }
  return vectors;
}

/** Averaging over about a distance, in rounds that each take the mean of the faces round a vertex by their areas. */
export class Blur {
  readonly rounds: number;
  readonly #areas: Float32Array;

  constructor(readonly patch: Patch, distance: number) {
    const { faceCount } = patch, unitArea = patch.area / faceCount;
    // Each round spreads a value over about one more triangle's area. The rounds are capped by the work that they take.
    this.rounds = Math.min(Math.floor(0.5 * distance * distance / unitArea), 100, Math.ceil(1e7 / faceCount));
    const areas = this.#areas = new Float32Array(this.rounds > 0 ? faceCount : 0);
    for (let face = 0; face < areas.length; face++) areas[face] = faceArea(patch, face) / unitArea;
  }

  /** One round on three numbers at each vertex. It leaves them in `sums`, each vertex's times a factor of its own. */
  spread(values: Float64Array, sums: Float64Array): void {
    checkInterrupt();
    const { corners } = this.patch, areas = this.#areas;
    sums.fill(0);
    for (let face = 0; face < areas.length; face++) {
      const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
      for (let k = 0; k < 3; k++) {
        const sum = areas[face] * (values[a + k] + values[b + k] + values[c + k]);
        sums[a + k] += sum;
        sums[b + k] += sum;
        sums[c + k] += sum;
      }
    }
  }
}

/**
 * A unit normal at each vertex of a patch, averaged over about the distance `blur`. An offset of that size along
 * sharper normals would fold in the hollows, and would show the facets of a refined coarse mesh.
 */
export function vertexNormals(patch: Patch, blur = 0): Float64Array {
  checkInterrupt();
  const { corners, faceCount } = patch, averaging = new Blur(patch, blur);
  let normals = new Float64Array(3 * patch.vertexCount);
  for (let face = 0; face < faceCount; face++) {
    const normal = areaVector(patch, face);
    for (let h = 3 * face; h < 3 * face + 3; h++) for (let k = 0; k < 3; k++) normals[3 * corners[h] + k] += normal[k];
  }
  let spare = new Float64Array(averaging.rounds > 0 ? normals.length : 0);
  for (let round = 0; round < averaging.rounds; round++) {
    averaging.spread(normalise(normals), spare);
    [normals, spare] = [spare, normals];
  }
  return normalise(normals);
}
