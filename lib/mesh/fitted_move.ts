// Moving vertices as far as there is room. Each has a ceiling on the length of its offset, which changes only slowly
// along the surface, so what is lowered is lowered smoothly.
//
// Rays set the first ceilings, which leave gaps open and walls standing. Then every face that has moved is tested against
// all near it, and the ceilings come down round any that cross or fold, in the end to zero. Faces that do not move are as
// they were, so the move adds no crossing, whatever the mesh is like.
import { checkInterruptAt } from "../base/interrupt.ts";
import { dot, rangeOf, unit } from "../base/vector.ts";
import { faceOf, next, previous } from "./data.ts";
import { moveVertices } from "./edit.ts";
import { FaceSearch } from "./face_search.ts";
import { areaVector } from "./measures.ts";
import type { Mesh } from "./mesh.ts";
import { Stars } from "./stars.ts";
import { type Surroundings, surroundingsOf } from "./surroundings.ts";

/** The share of a gap or a wall that a move may take. The other side may take as much. */
const ROOM = 0.4;
/** One vertex in so many looks for something in its way, and all do only if one of those finds any. */
const SCOUTS = 13;
/** What is left of an offset each time that its face is at fault, and after how many times nothing is. */
const YIELD = 0.6;
const PATIENCE = 7;
/** Neighbours are folded if the cosine between their normals is below this. */
const FOLDED = -0.85;

/** The length that is left of `length` under a ceiling. It is whole up to half of that, and levels off without a kink. */
function under(ceiling: number, length: number): number {
  if (length <= ceiling / 2) return length;
  return length >= 1.5 * ceiling ? ceiling : length - (length - ceiling / 2) ** 2 / (2 * ceiling);
}

export interface Yielding {
  /** How fast a ceiling may rise along the surface. */
  slope: number;
  /** Whether rays keep gaps open and walls standing; true by default. */
  keepsGaps?: boolean;
}

class Fitting {
  readonly #near: Surroundings;
  /** For each vertex: the length of the offset that is asked for, that which it has now, and its ceiling. */
  readonly #wanted: Float64Array;
  readonly #lengths: Float64Array;
  readonly #ceilings: Float64Array;
  /** The vertices of faces that cross although they have not moved. */
  readonly #stuck = new Set<number>();
  #stars?: Stars;

  constructor(
    readonly mesh: Mesh,
    readonly vertices: Int32Array,
    readonly offsets: Float64Array,
    readonly how: Yielding,
  ) {
    const near = this.#near = surroundingsOf(mesh, vertices, offsets, 1 / ROOM);
    this.#wanted = new Float64Array(near.positions.length / 3);
    for (let v = 0; v < vertices.length; v++) {
      this.#wanted[v] = Math.sqrt(offsets[3 * v] ** 2 + offsets[3 * v + 1] ** 2 + offsets[3 * v + 2] ** 2);
    }
    this.#lengths = new Float64Array(this.#wanted.length);
    this.#ceilings = new Float64Array(this.#wanted.length).fill(2 * rangeOf(this.#wanted)[1]);
  }

  /** Lowers the ceiling of each vertex that has something in its way, and returns those vertices. */
  #lookAhead(): number[] {
    const { offsets, vertices, mesh: { resolution } } = this;
    const { positions: p, collider } = this.#near;
    const searches = collider.trees.map((tree) => new FaceSearch(tree));
    const isHemmed = (v: number): boolean => {
      checkInterruptAt(v);
      const length = this.#wanted[v];
      if (length <= resolution) return false;
      const dx = offsets[3 * v] / length, dy = offsets[3 * v + 1] / length, dz = offsets[3 * v + 2] / length;
      // The ray starts a little way off, clear of the vertex's own faces.
      const x = p[3 * v] + resolution * dx, y = p[3 * v + 1] + resolution * dy, z = p[3 * v + 2] + resolution * dz;
      let gap = Infinity;
      for (const search of searches) gap = Math.min(gap, search.ray(x, y, z, dx, dy, dz, length / ROOM, 0));
      if (gap < Infinity) this.#ceilings[v] = ROOM * gap;
      return gap < Infinity;
    };
    for (let v = 0; v < vertices.length; v += SCOUTS) if (isHemmed(v)) return [...vertices.keys().filter(isHemmed)];
    return [];
  }

  /** Brings down the ceilings round some that have been lowered, and returns all that are. */
  #spread(lowered: Iterable<number>): number[] {
    const { positions, corners, movingFaces } = this.#near;
    const ceilings = this.#ceilings;
    const stars = this.#stars ??= new Stars({ positions, corners: corners.subarray(0, 3 * movingFaces) });
    const reached = stars.limitSlope(ceilings, this.how.slope, lowered);
    // Distances along edges leave ridges and facets.
    for (let round = 0; round < 3; round++) {
      for (const vertex of reached) {
        let sum = 0;
        const around = stars.at(vertex);
        for (const h of around) sum += ceilings[corners[next(h)]] + ceilings[corners[previous(h)]];
        ceilings[vertex] = Math.min(ceilings[vertex], sum / (2 * around.length));
      }
    }
    return reached;
  }

  /** Puts a vertex under its ceiling, and says whether that has moved it. */
  #place(vertex: number): boolean {
    const length = under(this.#ceilings[vertex], this.#wanted[vertex]);
    if (length === this.#lengths[vertex]) return false;
    this.#lengths[vertex] = length;
    const share = length / this.#wanted[vertex];
    const { positions, collider } = this.#near;
    for (let i = 3 * vertex; i < 3 * vertex + 3; i++) collider.positions[i] = positions[i] + share * this.offsets[i];
    return true;
  }

  /** The vertices that have moved, of faces that cross or are newly folded, where one of the two has changed. */
  #faults(): Set<number> {
    const near = this.#near;
    const faulty = new Set<number>();
    const cornersOf = (face: number): number[] => [0, 1, 2].map((k) => near.corners[3 * face + k]);
    near.collider.collisions((face, other) => {
      const own = cornersOf(face);
      const others = cornersOf(other);
      const isFold = own.filter((vertex) => others.includes(vertex)).length > 1;
      if (isFold && dot(unit(areaVector(near, face)), unit(areaVector(near, other))) <= FOLDED / 2) return;
      const six = own.concat(others);
      const moved = six.filter((vertex) => this.#lengths[vertex] > 0);
      for (const vertex of moved) faulty.add(vertex);
      for (const vertex of moved.length > 0 ? [] : six) this.#stuck.add(vertex);
    }, FOLDED);
    return faulty;
  }

  /** Makes the move that there is room for, and returns the vertices that are stuck. */
  run(): Int32Array {
    const { collider, vertices } = this.#near;
    const hemmed = this.how.keepsGaps ?? true ? this.#lookAhead() : [];
    if (hemmed.length > 0) this.#spread(hemmed);
    for (let vertex = 0; vertex < this.vertices.length; vertex++) this.#place(vertex);
    const strikes = new Uint8Array(this.vertices.length);
    for (let faulty = this.#faults(); faulty.size > 0; faulty = this.#faults()) {
      for (const v of faulty) this.#ceilings[v] = ++strikes[v] < PATIENCE ? YIELD * this.#lengths[v] : 0;
      collider.changed.fill(0);
      for (const vertex of this.#spread(faulty)) {
        if (this.#place(vertex)) { for (const h of this.#stars!.at(vertex)) collider.changed[faceOf(h)] = 1; }
      }
    }
    moveVertices(this.mesh, this.vertices, collider.positions);
    collider.release();
    return Int32Array.from(this.#stuck, (vertex) => vertices[vertex]);
  }
}

/**
 * Moves distinct vertices by their offsets, or by less where the surface would come near itself or fold. Returns the
 * vertices of the faces there that crossed before, and so still do.
 */
export function moveWithinRoom(mesh: Mesh, vertices: Int32Array, offsets: Float64Array, how: Yielding): Int32Array {
  return vertices.length === 0 ? vertices : new Fitting(mesh, vertices, offsets, how).run();
}
