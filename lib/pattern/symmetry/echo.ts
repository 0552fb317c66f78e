// Fields that agree on all sides, for the steps that are taken on each: a copy gets the values of the region that came
// first, and a region that is its own image those within its wedge.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { IntList } from "../../base/lists.ts";
import { wrapped } from "../../base/periods.ts";
import { distance, dot, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, type MeshData, next, previous } from "../../mesh/data.ts";
import { FaceIndex, nearestInFace, weightsIn } from "../../mesh/face_index.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { atRest } from "../../mesh/provenance.ts";
import type { Group } from "../../symmetry/group.ts";
import type { Evaluated, FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";

/** A walk from a neighbour's face that takes more steps than this has gone astray. */
const MOST_STEPS = 30;

/** A field on a patch, kept while the mesh changes. */
class Kept {
  readonly #shape: MeshData;
  readonly #twins: Int32Array;
  #index?: FaceIndex;

  constructor(patch: Patch, readonly values: Float64Array, readonly period?: number) {
    const { positions, corners } = atRest(patch);
    this.#shape = { positions: positions.slice(), corners: corners.slice() };
    this.#twins = patch.twins.slice();
  }

  /** The point under a position, by a walk from a face near it. */
  #walk(position: Vec3, face: number): SurfacePoint | undefined {
    for (let step = 0, before = -1; step < MOST_STEPS; step++) {
      const weights = weightsIn(this.#shape, face, position);
      const least = Math.min(...weights);
      if (least >= 0) return { face, weights };
      const twin = this.#twins[3 * face + (weights.indexOf(least) + 1) % 3];
      // Over a crest or past the boundary a position is under no face.
      if (twin < 0 || faceOf(twin) === before) return nearestInFace(this.#shape, face, position).point;
      if (!(least < 0)) return undefined;
      before = face;
      face = faceOf(twin);
    }
  }

  /** The point nearest a position on a face with about this normal. `near` is where a neighbour was found, and how far off. */
  locate(position: Vec3, normal: Vec3, near: number, reach: number): SurfacePoint & { gap: number } {
    const shape = this.#shape;
    const walked = near < 0 ? undefined : this.#walk(position, near);
    const gap = walked ? distance(positionOf(shape, walked), position) : Infinity;
    if (gap <= reach) return { ...walked!, gap };
    const index = this.#index ??= new FaceIndex(shape);
    const facing = index.nearest(position, (face) => dot(areaVector(shape, face), normal) > 0);
    const found = facing.distance < Infinity ? facing : index.nearest(position);
    return { ...found.point, gap: found.distance };
  }

  at({ face, weights }: SurfacePoint): number {
    const values = [0, 1, 2].map((k) => this.values[this.#shape.corners[3 * face + k]]);
    const near = values[weights.indexOf(Math.max(...weights))];
    if (!values.every(Number.isFinite)) return near;
    const { period } = this;
    const value = values.reduce(
      (sum, x, k) => sum + weights[k] * (period ? wrapped(x - near, period) : x - near),
      near,
    );
    return period ? value - period * Math.floor(value / period) : value;
  }
}

/** All faces, in an order in which each but the first of a component follows a neighbour. */
function fromNeighbourToNeighbour(twins: Int32Array): Int32Array {
  const order = new IntList(twins.length / 3);
  const isListed = new Uint8Array(twins.length / 3);
  const list = (face: number): void => {
    if (!isListed[face]) order.push(face);
    isListed[face] = 1;
  };
  for (let at = 0, start = 0; start < isListed.length; start++) {
    for (list(start); at < order.length; at++) {
      for (let h = 3 * order.items[at]; h < 3 * order.items[at] + 3; h++) if (twins[h] >= 0) list(faceOf(twins[h]));
    }
  }
  return order.view();
}

/** A kept field at the images of a patch's vertices. Where `elementAt` gives none, a vertex keeps its own value. */
function pulledBack(
  patch: Patch,
  own: Float64Array,
  kept: Kept,
  group: Group,
  elementAt: (position: Vec3) => number | undefined,
): Float64Array {
  const shape = atRest(patch);
  const { corners, twins } = patch;
  const values = own.slice();
  const isDone = new Uint8Array(patch.vertexCount);
  const faces = new Int32Array(patch.vertexCount).fill(-1);
  const gaps = new Float64Array(patch.vertexCount);
  for (const face of fromNeighbourToNeighbour(twins)) {
    checkInterruptAt(face);
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const vertex = corners[h];
      if (isDone[vertex]) continue;
      isDone[vertex] = 1;
      const position = vectorAt(shape.positions, vertex);
      const element = elementAt(position);
      if (element === undefined) continue;
      const neighbour = faces[corners[next(h)]] >= 0 ? corners[next(h)] : corners[previous(h)];
      const normal = group.direction(element, areaVector(shape, face));
      const reach = gaps[neighbour] + patch.lengths[h] / 2;
      const found = kept.locate(group.counterpart(element, position), normal, faces[neighbour], reach);
      faces[vertex] = found.face;
      gaps[vertex] = found.gap;
      values[vertex] = kept.at(found);
    }
  }
  return values;
}

export class Echo {
  /** While a copy is worked on: the element that takes it to the region that came first. */
  element?: number;
  readonly #kept = new Map<string, Kept>();
  isWithinField = false;

  constructor(readonly group: Group, readonly hasCopies: boolean) {}

  /** Whether the region that is worked on is a mirror image of the first. */
  get reflects(): boolean {
    return this.group.reflects(this.element ?? 0);
  }

  /** What `evaluate` gives, with the values of the side that counts. */
  agreed(work: Workspace, field: FieldData, evaluate: () => Evaluated): Evaluated {
    if (this.isWithinField) return evaluate();
    this.isWithinField = true;
    const own = evaluate();
    this.isWithinField = false;
    const { plain, seam } = work;
    const key = work.context.keyOf(field);
    if (this.element !== undefined) {
      const kept = this.#kept.get(key);
      return kept
        ? { solves: own.solves, values: pulledBack(plain, own.values, kept, this.group, () => this.element) }
        : own;
    }
    const keep = (values: Float64Array): Kept => new Kept(plain, values, work.period(field));
    const homeward = (position: Vec3): number | undefined => seam!.wedge.homeward(position) || undefined;
    const values = seam ? pulledBack(plain, own.values, keep(own.values), this.group, homeward) : own.values;
    if (this.hasCopies) this.#kept.set(key, keep(values.slice()));
    return seam ? { solves: own.solves, values } : own;
  }
}
