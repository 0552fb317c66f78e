// A surface as a fixed number of points with normals, so that matching it costs the same whatever its triangles are.
import { firstNumbers } from "../base/lists.ts";
import { subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import { areaOf, areaVector, centroidOf } from "../mesh/measures.ts";
import { positionOf } from "../mesh/point.ts";
import { scattered } from "../mesh/scatter.ts";

const POINTS = 6000;
/** So few points are searched one by one. */
const BUCKET = 8;

/** The centroid of a surface, and the mean of (p − centroid)(p − centroid)ᵀ by its rows. */
interface Moments {
  centroid: Vec3;
  covariance: Vec3[];
}

/** Points spread evenly by area, each with the normal of its face. */
export function samplesOf(
  mesh: MeshData,
  count: number,
): { points: Float64Array; normals: Float64Array; area: number } {
  const area = areaOf(mesh, firstNumbers(mesh.corners.length / 3));
  const points = new Float64Array(3 * count);
  const normals = new Float64Array(3 * count);
  scattered(mesh, area, count, [0.3, 0.4]).forEach((point, i) => {
    points.set(positionOf(mesh, point), 3 * i);
    normals.set(unit(areaVector(mesh, point.face)), 3 * i);
  });
  return { points, normals, area };
}

function momentsOf(mesh: MeshData, points: Float64Array): Moments {
  const count = points.length / 3;
  // That of the points is a little off, and along a beam no fitting would put that right.
  const centroid = centroidOf(mesh, firstNumbers(mesh.corners.length / 3));
  const sums = new Float64Array(9);
  for (let i = 0; i < count; i++) {
    const arm = subtract(vectorAt(points, i), centroid);
    for (let k = 0; k < 9; k++) sums[k] += arm[k % 3] * arm[(k / 3) | 0] / count;
  }
  return { centroid, covariance: [0, 1, 2].map((row) => vectorAt(sums, row)) };
}

export class Cloud implements Moments {
  readonly count = POINTS;
  readonly points: Float64Array;
  readonly normals: Float64Array;
  readonly centroid: Vec3;
  readonly covariance: Vec3[];
  /** The root mean square distance from the centroid: a size that does not depend on how the model is turned. */
  readonly radius: number;
  /** About how far apart the points are. */
  readonly spacing: number;
  /** A k-d tree: the point in the middle of each range parts the rest along its coordinate in `#splits`. */
  readonly #order = firstNumbers(POINTS);
  readonly #splits = new Uint8Array(POINTS);
  readonly #query = new Float64Array(6);
  #best = -1;
  #least = 0;

  constructor(mesh: MeshData) {
    const { points, normals, area } = samplesOf(mesh, POINTS);
    const { centroid, covariance } = momentsOf(mesh, points);
    this.points = points;
    this.normals = normals;
    this.centroid = centroid;
    this.covariance = covariance;
    this.radius = Math.sqrt(covariance[0][0] + covariance[1][1] + covariance[2][2]);
    this.spacing = Math.sqrt(area / POINTS);
    this.#build(0, POINTS);
  }

  /** The coordinate in which a range of the tree is longest, by some of its points. */
  #longest(from: number, to: number): number {
    const stride = Math.ceil((to - from) / 16);
    const extents = [0, 1, 2].map((k) => {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i += stride) {
        low = Math.min(low, this.points[3 * this.#order[i] + k]);
        high = Math.max(high, this.points[3 * this.#order[i] + k]);
      }
      return high - low;
    });
    return extents.indexOf(Math.max(...extents));
  }

  /** Hoare's selection: puts the point that belongs at `middle` there, with lower ones before it. */
  #partition(low: number, high: number, middle: number, k: number): void {
    const { points } = this;
    const order = this.#order;
    while (low < high) {
      const pivot = points[3 * order[middle] + k];
      let i = low;
      let j = high;
      while (i <= j) {
        while (points[3 * order[i] + k] < pivot) i++;
        while (points[3 * order[j] + k] > pivot) j--;
        if (i > j) break;
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
      if (j < middle) low = i;
      if (middle < i) high = j;
    }
  }

  #build(from: number, to: number): void {
    if (to - from <= BUCKET) return;
    const middle = (from + to) >> 1;
    this.#splits[middle] = this.#longest(from, to);
    this.#partition(from, to - 1, middle, this.#splits[middle]);
    this.#build(from, middle);
    this.#build(middle + 1, to);
  }

  #offer(point: number): void {
    const { points, normals } = this;
    const q = this.#query;
    const i = 3 * point;
    const x = points[i] - q[0], y = points[i + 1] - q[1], z = points[i + 2] - q[2];
    const square = x * x + y * y + z * z;
    if (square >= this.#least || normals[i] * q[3] + normals[i + 1] * q[4] + normals[i + 2] * q[5] < 0.3) return;
    this.#least = square;
    this.#best = point;
  }

  #search(from: number, to: number): void {
    if (to - from <= BUCKET) {
      for (let i = from; i < to; i++) this.#offer(this.#order[i]);
      return;
    }
    const middle = (from + to) >> 1;
    const k = this.#splits[middle];
    const beyond = this.#query[k] - this.points[3 * this.#order[middle] + k];
    if (beyond < 0) this.#search(from, middle);
    else this.#search(middle + 1, to);
    if (beyond * beyond >= this.#least) return;
    this.#offer(this.#order[middle]);
    if (beyond < 0) this.#search(middle + 1, to);
    else this.#search(from, middle);
  }

  /** The nearest point within reach that faces about the same way, and so is not on the back of a thin wall; or -1. */
  nearest(position: Vec3, normal: Vec3, reach: number): number {
    for (let k = 0; k < 3; k++) {
      this.#query[k] = position[k];
      this.#query[3 + k] = normal[k];
    }
    this.#best = -1;
    this.#least = reach * reach;
    this.#search(0, POINTS);
    return this.#best;
  }
}
