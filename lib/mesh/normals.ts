import { checkInterrupt } from "../base/interrupt.ts";
import { normaliseEach } from "../base/vector.ts";
import type { MeshData } from "./data.ts";
import { faceArea, writeAreaVector } from "./measures.ts";
import type { Patch } from "./patch.ts";

/** Averaging over about a distance, in rounds that each take the mean of the faces round a vertex by their areas. */
export class Blur {
  readonly rounds: number;
  readonly #areas: Float32Array;

  constructor(readonly patch: Patch, distance: number) {
    const { faceCount } = patch;
    const unitArea = patch.area / faceCount;
    // Each round spreads a value over about one more triangle's area. The rounds are capped by the work that they take.
    this.rounds = Math.min(Math.floor(0.5 * distance * distance / unitArea), 100, Math.ceil(1e7 / faceCount));
    const areas = this.#areas = new Float32Array(this.rounds > 0 ? faceCount : 0);
    for (let face = 0; face < areas.length; face++) areas[face] = faceArea(patch, face) / unitArea;
  }

  /** One round on three numbers at each vertex. It leaves them in `sums`, each vertex's times a factor of its own. */
  spread(values: Float64Array, sums: Float64Array): void {
    checkInterrupt();
    const { corners } = this.patch;
    const areas = this.#areas;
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

/** At each vertex, the sum of its faces' area vectors. */
export function summedNormals(mesh: MeshData, vertexCount: number = mesh.positions.length / 3): Float64Array {
  const { corners } = mesh;
  const sums = new Float64Array(3 * vertexCount);
  const normal = new Float64Array(3);
  for (let face = 0; face < corners.length / 3; face++) {
    writeAreaVector(mesh, face, normal);
    for (let h = 3 * face; h < 3 * face + 3; h++) for (let k = 0; k < 3; k++) sums[3 * corners[h] + k] += normal[k];
  }
  return sums;
}

/**
 * A unit normal at each vertex of a patch, averaged over about the distance `blur`. An offset of that size along
 * sharper normals would fold in the hollows, and would show the facets of a refined coarse mesh.
 */
export function vertexNormals(patch: Patch, blur = 0): Float64Array {
  checkInterrupt();
  const averaging = new Blur(patch, blur);
  let normals = summedNormals(patch, patch.vertexCount);
  let spare: Float64Array = new Float64Array(averaging.rounds > 0 ? normals.length : 0);
  for (let round = 0; round < averaging.rounds; round++) {
    averaging.spread(normaliseEach(normals), spare);
    [normals, spare] = [spare, normals];
  }
  return normaliseEach(normals);
}
