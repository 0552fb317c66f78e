// A surface as a fixed number of points with normals, so that matching it costs the same whatever its triangles are.
import { firstNumbers } from "../base/lists.ts";
import type { Similarity } from "../base/similarity.ts";
import { normaliseEach, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import { areaOf, centroidOf } from "../mesh/measures.ts";
import { facesByArea, scatteredIn } from "../mesh/scatter.ts";
import { Scratch } from "../wasm/scratch.ts";
import { MAP, POINTS } from "./layout.ts";
import { BINARY, type Kernel } from "./matching.compiled.ts";

/** The memory that the kernel needs for the points, their tree, their matches and a bend. */
const BYTES = 3_200_000;
/** The most maps that the kernel is given at once. */
const MOST_MAPS = 4;

/** Points spread evenly by area, each with the normal of its face. */
export function samplesOf(
  mesh: MeshData,
  count: number,
): { points: Float64Array; normals: Float64Array; area: number } {
  const faces = firstNumbers(mesh.corners.length / 3);
  const area = areaOf(mesh, faces);
  const { positions, normals } = scatteredIn(mesh, facesByArea(mesh, faces, area, count), [0.3, 0.4]);
  return { points: positions, normals: normaliseEach(normals), area };
}

export class Cloud {
  readonly count = POINTS;
  readonly points: Float64Array;
  readonly normals: Float64Array;
  readonly centroid: Vec3;
  /** The mean of (p − centroid)(p − centroid)ᵀ, by its rows. */
  readonly covariance: Vec3[];
  /** The root mean square distance from the centroid: a size that does not depend on how the model is turned. */
  readonly radius: number;
  /** About how far apart the points are. */
  readonly spacing: number;
  /** The kernel that searches the points. */
  readonly scratch: Scratch<Kernel> = new Scratch(BINARY, BYTES);
  readonly #maps: number;

  constructor(mesh: MeshData) {
    const { scratch } = this;
    const { points, normals, area } = samplesOf(mesh, POINTS);
    this.points = points;
    this.normals = normals;
    // That of the points is a little off, and along a beam no fitting would put that right.
    this.centroid = centroidOf(mesh, firstNumbers(mesh.corners.length / 3));
    const centroid = scratch.put(Float64Array.from(this.centroid));
    const sums = scratch.doubles(scratch.kernel.buildCloud(scratch.put(points), scratch.put(normals), centroid), 9);
    this.covariance = [0, 1, 2].map((row) => vectorAt(sums, row));
    this.radius = Math.sqrt(sums[0] + sums[4] + sums[8]);
    this.spacing = Math.sqrt(area / POINTS);
    this.#maps = scratch.allot(8 * MAP * MOST_MAPS);
    scratch.kernel.prepareMatches();
  }

  /** The address of a copy of some maps that keep sizes. It lasts until the next call. */
  putMaps(maps: readonly Similarity[]): number {
    const numbers = this.scratch.doubles(this.#maps, MAP * maps.length);
    maps.forEach(({ axes, move }, i) => {
      for (let k = 0; k < 4; k++) numbers.set(k < 3 ? axes[k] : move, MAP * i + 3 * k);
    });
    return this.#maps;
  }

  /** Lets other work use its memory. It cannot be matched afterwards. */
  release(): void {
    this.scratch.release();
  }
}
