// A field of vectors, lines or crosses. A direction with n arms is held as one vector at n times its angle, which is the
// same for each arm. That vector shrinks toward a singularity.
import { IntList } from "../../base/lists.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { add, dot, scale, type Vec3 } from "../../base/vector.ts";
import { turnNode } from "../../linalg/blocks.ts";
import { type MeshData, next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { MIDDLE, type SurfacePoint } from "../../mesh/point.ts";
import { axesOf, type Tangents } from "./tangents.ts";

/** How many arms a direction has. */
export type Order = 1 | 2 | 4;

/** The weights at which three vectors of the plane mix to zero, or the middle if they do so nowhere in their face. */
export function zeroAmong([ax, ay, bx, by, cx, cy]: readonly number[]): Vec3 {
  const areas: Vec3 = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
  const weights = scale(areas, 1 / (areas[0] + areas[1] + areas[2]));
  return weights.every((weight) => weight > 0) ? weights : MIDDLE;
}

export class DirectionField {
  readonly patch: Patch;
  #angles?: Float64Array;

  /** `powers` has x and y at each vertex. */
  constructor(readonly tangents: Tangents, readonly order: Order, readonly powers: Float64Array) {
    this.patch = tangents.patch;
  }

  /** The field turned anticlockwise by some radians. */
  turned(angle: number): DirectionField {
    if (angle === 0) return this;
    const powers = this.powers.slice();
    for (let v = 0; v < this.patch.vertexCount; v++) turnNode(powers, v, this.order * angle);
    return new DirectionField(this.tangents, this.order, powers);
  }

  /** The angle of one arm at each vertex. It goes on from a neighbour's, so that few edges see a change of arm. */
  get angles(): Float64Array {
    if (this.#angles) return this.#angles;
    const { powers, order } = this;
    const angles = new Float64Array(this.patch.vertexCount);
    for (let v = 0; v < angles.length; v++) angles[v] = Math.atan2(powers[2 * v + 1], powers[2 * v]) / order;
    if (order > 1) this.#comb(angles);
    return this.#angles = angles;
  }

  #comb(angles: Float64Array): void {
    const { patch, tangents } = this;
    const { corners, leaving } = patch;
    const reached = new Uint8Array(angles.length);
    const queue = new IntList(angles.length);
    const reach = (vertex: number, near: number): void => {
      angles[vertex] = this.#armNear(angles[vertex], near);
      reached[vertex] = 1;
      queue.push(vertex);
    };
    for (let root = 0, at = 0; root < angles.length; root++) {
      if (reached[root]) continue;
      reach(root, 0);
      for (; at < queue.length; at++) {
        const vertex = queue.items[at];
        let h = leaving[vertex];
        do {
          if (!reached[corners[next(h)]]) {
            reach(corners[next(h)], wrapped(angles[vertex] + tangents.transport(h), TURN));
          }
          h = patch.turn(h);
        } while (h >= 0 && h !== leaving[vertex]);
      }
    }
  }

  #armNear(angle: number, near: number): number {
    return near + wrapped(angle - near, TURN / this.order);
  }

  /** The vectors at a face's corners, measured from its first half-edge. */
  #powersIn(face: number, corners = this.patch.corners): number[] {
    const { powers, order, tangents } = this;
    const found: number[] = [];
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const v = corners[h];
      const back = order * tangents.toVertex(h);
      const cos = Math.cos(back);
      const sin = Math.sin(back);
      found.push(cos * powers[2 * v] + sin * powers[2 * v + 1], cos * powers[2 * v + 1] - sin * powers[2 * v]);
    }
    return found;
  }

  /** The angle at a point, from its face's first half-edge, of the arm that is nearest the angle `near`. */
  angleAt({ face, weights: [a, b, c] }: SurfacePoint, near: number, corners?: Int32Array): number {
    const p = this.#powersIn(face, corners);
    return this.#armNear(Math.atan2(a * p[1] + b * p[3] + c * p[5], a * p[0] + b * p[2] + c * p[4]) / this.order, near);
  }

  /** The length of the vector that is held for a point. */
  strengthAt({ face, weights: [a, b, c] }: SurfacePoint): number {
    const p = this.#powersIn(face);
    return Math.hypot(a * p[0] + b * p[2] + c * p[4], a * p[1] + b * p[3] + c * p[5]);
  }

  #vectorAt(surface: MeshData, point: SurfacePoint, near?: Vec3): Vec3 {
    const [x, y] = axesOf(surface, point.face);
    const h = 3 * point.face;
    const wanted = near
      ? Math.atan2(dot(near, y), dot(near, x))
      : this.angles[surface.corners[h]] - this.tangents.toVertex(h);
    const angle = this.angleAt(point, wanted, surface.corners);
    return add(scale(x, Math.cos(angle)), scale(y, Math.sin(angle)));
  }

  /** The unit vector at a point, within its face: the arm that is nearest `near`, or else the one of `angles`. */
  at(point: SurfacePoint, near?: Vec3): Vec3 {
    return this.#vectorAt(this.patch, point, near);
  }

  /** `at` on a copy of the patch's arrays, for when the patch is void. */
  samplerOn(surface: MeshData): (point: SurfacePoint) => Vec3 {
    this.#angles = this.angles;
    return (point) => this.#vectorAt(surface, point);
  }

  /** The unit vector of `angles` at a vertex, turned by some radians. */
  atVertex(vertex: number, turn = 0): Vec3 {
    const [x, y] = this.tangents.axesAt(vertex);
    const angle = this.angles[vertex] + turn;
    return add(scale(x, Math.cos(angle)), scale(y, Math.sin(angle)));
  }

  /** The points round which the field turns, and by how many turns. On a closed surface those add up to its Euler number. */
  singularities(): (SurfacePoint & { index: number })[] {
    const { tangents, order, angles } = this;
    const { corners, twins, faceCount } = this.patch;
    // Both halves of an edge must agree, also where the field turns by just half an arm's way along it.
    const turnAlong = (h: number): number =>
      twins[h] > h
        ? -turnAlong(twins[h])
        : wrapped(angles[corners[next(h)]] - angles[corners[h]] - tangents.transport(h), TURN / order);
    const found = [];
    for (let face = 0; face < faceCount; face++) {
      const turned = turnAlong(3 * face) + turnAlong(3 * face + 1) + turnAlong(3 * face + 2) + tangents.holonomy(face);
      const index = Math.round(order * turned / TURN) / order;
      if (index !== 0) found.push({ face, weights: zeroAmong(this.#powersIn(face)), index });
    }
    return found;
  }
}
