// The gradient of a field, averaged at vertices and interpolated between them. The gradient of the linear field jumps
// from face to face, and on a sliver it is mostly the solver's error, so curves that followed it would wiggle.
import { cached } from "../base/maps.ts";
import { wrapped } from "../base/periods.ts";
import { cross, dot, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { writeAreaVector } from "../mesh/measures.ts";
import type { Patch } from "../mesh/patch.ts";
import type { SurfacePoint } from "../mesh/point.ts";

interface AtVertex {
  vector: Vec3;
  normal: Vec3;
}

type Numbers = ArrayLike<number>;

/** Scratch for a face's normal and gradient, and for a sum of vectors. */
const [faceNormal, inFace, sum] = [0, 1, 2].map(() => new Float64Array(3));

/** Adds to `sum` a multiple of a vector at right angles to unit normal `from`, turned with that normal onto `to`. */
function addCarried(times: number, vector: Numbers, from: Numbers, to: Numbers): void {
  const cosine = from[0] * to[0] + from[1] * to[1] + from[2] * to[2];
  const share = (to[0] * vector[0] + to[1] * vector[1] + to[2] * vector[2]) / Math.max(1 + cosine, 0.05);
  for (let k = 0; k < 3; k++) sum[k] += times * (vector[k] - share * (from[k] + to[k]));
}

/** Puts a face's unit normal into `faceNormal`. */
function measure(patch: Patch, face: number): void {
  const length = writeAreaVector(patch, face, faceNormal);
  for (let k = 0; k < 3; k++) faceNormal[k] /= length || 1;
}

export class Gradient {
  readonly #atVertex = new Map<number, AtVertex>();

  constructor(readonly patch: Patch, readonly values: Float64Array, readonly period?: number) {}

  /** The edges from a face's first corner to the other two. */
  #edges(face: number): [Vec3, Vec3] {
    const { positions, corners } = this.patch;
    const first = vectorAt(positions, corners[3 * face]);
    const to = (k: number): Vec3 => subtract(vectorAt(positions, corners[3 * face + k]), first);
    return [to(1), to(2)];
  }

  /** Writes a face's gradient in the patch's metric, as a direction in space, times twice the face's area. */
  #writeWeighted(face: number, gradient: Float64Array): void {
    const { values, period, patch: { positions, corners, lengths } } = this;
    const h = 3 * face;
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    const du = period ? wrapped(values[b] - values[a], period) : values[b] - values[a];
    const dv = period ? wrapped(values[c] - values[a], period) : values[c] - values[a];
    const uu = lengths[h] * lengths[h];
    const vv = lengths[h + 2] * lengths[h + 2];
    const uv = (uu + vv - lengths[h + 1] * lengths[h + 1]) / 2;
    const square = uu * vv - uv * uv;
    const isSound = Number.isFinite(du + dv) && square > 1e-6 * uu * vv;
    const alongU = isSound ? (vv * du - uv * dv) / Math.sqrt(square) : 0;
    const alongV = isSound ? (uu * dv - uv * du) / Math.sqrt(square) : 0;
    for (let k = 0; k < 3; k++) {
      const first = positions[3 * a + k];
      gradient[k] = alongU * (positions[3 * b + k] - first) + alongV * (positions[3 * c + k] - first);
    }
  }

  #average(vertex: number): AtVertex {
    const { patch } = this;
    const fan = patch.fan(vertex);
    let area = 0;
    sum.fill(0);
    for (const h of fan) {
      area += writeAreaVector(patch, faceOf(h), faceNormal);
      for (let k = 0; k < 3; k++) sum[k] += faceNormal[k];
    }
    const normal = unit(vectorAt(sum, 0));
    sum.fill(0);
    for (const h of fan) {
      measure(patch, faceOf(h));
      this.#writeWeighted(faceOf(h), inFace);
      addCarried(1 / area, inFace, faceNormal, normal);
    }
    return { vector: vectorAt(sum, 0), normal };
  }

  atVertex(vertex: number): AtVertex {
    return cached(this.#atVertex, vertex, () => this.#average(vertex));
  }

  /** The way uphill at a point, within its face. */
  directionAt({ face, weights }: SurfacePoint): Vec3 {
    const atCorners = weights.map((_, k) => this.atVertex(this.patch.corners[3 * face + k]));
    measure(this.patch, face);
    sum.fill(0);
    atCorners.forEach(({ vector, normal }, k) => addCarried(weights[k], vector, normal, faceNormal));
    return vectorAt(sum, 0);
  }

  /** The rates at which a point's weights change in going uphill. */
  ratesAt(point: SurfacePoint): Vec3 {
    const [u, v] = this.#edges(point.face);
    const normal = unit(cross(u, v));
    const direction = this.directionAt(point);
    const alongU = dot(cross(direction, v), normal);
    const alongV = dot(cross(u, direction), normal);
    return unit([-alongU - alongV, alongU, alongV]);
  }
}
