// The gradient of a field, averaged at vertices and interpolated between them. The gradient of the linear field jumps
// from face to face, and on a sliver it is mostly the solver's error, so curves that followed it would wiggle.
import { wrapped } from "../base/periods.ts";
import { add, cross, dot, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { areaVector } from "../mesh/measures.ts";
import type { Patch } from "../mesh/patch.ts";
import type { SurfacePoint } from "../mesh/point.ts";

/** A vector at right angles to unit normal `from`, turned with that normal onto `to`. */
function carry(vector: Vec3, from: Vec3, to: Vec3): Vec3 {
  return subtract(vector, scale(add(from, to), dot(to, vector) / Math.max(1 + dot(from, to), 0.05)));
}

export class Gradient {
  readonly #atVertex = new Map<number, { vector: Vec3; normal: Vec3 }>();

  constructor(readonly patch: Patch, readonly values: Float64Array, readonly period?: number) {}

  /** The edges from a face's first corner to the other two. */
  #edges(face: number): [Vec3, Vec3] {
    const { positions, corners } = this.patch;
    const first = vectorAt(positions, corners[3 * face]);
    const to = (k: number): Vec3 => subtract(vectorAt(positions, corners[3 * face + k]), first);
    return [to(1), to(2)];
  }

  /** A face's gradient in the patch's metric, as a direction in space, times the face's area. */
  #weighted(face: number): Vec3 {
    const { corners, lengths } = this.patch;
    const h = 3 * face;
    const [u, v] = this.#edges(face);
    const base = this.values[corners[h]];
    const [du, dv] = [1, 2].map((k) => this.values[corners[h + k]] - base).map((rise) =>
      this.period ? wrapped(rise, this.period) : rise
    );
    const uu = lengths[h] ** 2;
    const vv = lengths[h + 2] ** 2;
    const uv = (uu + vv - lengths[h + 1] ** 2) / 2;
    const square = uu * vv - uv * uv;
    if (!Number.isFinite(du + dv) || !(square > 1e-6 * uu * vv)) return [0, 0, 0];
    return scale(add(scale(u, vv * du - uv * dv), scale(v, uu * dv - uv * du)), 1 / Math.sqrt(square));
  }

  atVertex(vertex: number): { vector: Vec3; normal: Vec3 } {
    let found = this.#atVertex.get(vertex);
    if (found) return found;
    const faces = this.patch.fan(vertex).map(faceOf);
    const areas = faces.map((face) => areaVector(this.patch, face));
    const normal = unit(areas.reduce(add));
    const area = areas.reduce((sum, a) => sum + Math.hypot(...a), 0);
    const sum = faces.map((face, i) => carry(this.#weighted(face), unit(areas[i]), normal)).reduce(add);
    this.#atVertex.set(vertex, found = { vector: scale(sum, 1 / area), normal });
    return found;
  }

  /** The way uphill at a point, within its face. */
  directionAt({ face, weights }: SurfacePoint): Vec3 {
    const normal = unit(areaVector(this.patch, face));
    return weights.map((weight, k) => {
      const at = this.atVertex(this.patch.corners[3 * face + k]);
      return scale(carry(at.vector, at.normal, normal), weight);
    }).reduce(add);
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
