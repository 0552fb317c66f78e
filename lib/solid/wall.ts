// The faces of a wall: the surface itself, its back, which looks the other way, and a rim between their open edges.
//
//   front   a ---> b      Each open edge gets two faces of the rim.
//           |   /  |
//   back    a'<--- b'
import { firstNumbers, IntList } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { Collider } from "../mesh/collision/collider.ts";
import { faceOf, next } from "../mesh/data.ts";
import { ROUNDING } from "../mesh/intersections.ts";
import { checkSize } from "../mesh/mesh.ts";
import type { Back } from "./back.ts";
import type { Remade } from "./remade.ts";

/** The old faces come first, then those of the back, and then those of the rim. Old vertices keep their numbers. */
export interface Wall extends Omit<Remade, "rest"> {
  firstRimFace: number;
}

/**
 * A wall that follows the points of a back, and knows which of its faces cross. The point behind vertex v is vertex
 * v + n of it, for a mesh of n vertices. Collapsed faces stay, with no area. It is void after the next edit of the mesh.
 */
export class TrialWall {
  readonly positions: Float64Array;
  readonly corners: Int32Array;
  /** For each corner, the front's corner that it takes after. */
  readonly cornerSources: Int32Array;
  readonly firstRimFace: number;
  /** The pairs of faces in one layer that cross, of which at least one is not of the front. */
  crossings: [number, number][] = [];
  #collider?: Collider;

  constructor(readonly back: Back) {
    const { mesh: { vertexCount, faceCount, links, corners: front, positions }, open } = back;
    const corners = new IntList(7 * faceCount);
    const cornerSources = new IntList(7 * faceCount);
    const addCorner = (h: number, isBehind: boolean): void => {
      corners.push(front[h] + (isBehind ? vertexCount : 0));
      cornerSources.push(h);
    };
    for (let h = 0; h < 3 * faceCount; h++) addCorner(h, false);
    for (let h = 0; h < 3 * faceCount; h += 3) {
      if (open[front[h]]) { for (const corner of [h, h + 2, h + 1]) addCorner(corner, true); }
    }
    this.firstRimFace = corners.length / 3;
    for (let h = 0; h < 3 * faceCount; h++) {
      if (links[h] !== -1) continue;
      addCorner(next(h), false);
      addCorner(h, false);
      addCorner(next(h), true);
      addCorner(h, false);
      addCorner(h, true);
      addCorner(next(h), true);
    }
    checkSize(corners.length / 3);
    this.corners = corners.view();
    this.cornerSources = cornerSources.view();
    this.positions = new Float64Array(6 * vertexCount);
    this.positions.set(positions.subarray(0, 3 * vertexCount));
  }

  /** The vertices of the mesh that a face's corners are, or are behind. */
  verticesOf(face: number): number[] {
    return [0, 1, 2].map((k) => this.corners[3 * face + k] % this.back.mesh.vertexCount);
  }

  #isCollapsed(face: number): boolean {
    const a = this.corners[3 * face], b = this.corners[3 * face + 1], c = this.corners[3 * face + 2];
    return a === b || b === c || c === a;
  }

  /** Takes on the back's points, or others in their place. Each has been collapsed `into` one. */
  follow(into: Int32Array, points = this.back.positions): void {
    const { positions, corners, cornerSources, back } = this;
    const { vertexCount, faceCount, corners: front, diagonal } = back.mesh;
    const moved = new Uint8Array(vertexCount);
    for (let i = 0; i < 3 * vertexCount; i++) {
      moved[faceOf(i)] |= +(positions[3 * vertexCount + i] !== points[i]);
    }
    positions.set(points, 3 * vertexCount);
    const changed = new Uint8Array(corners.length / 3);
    for (let h = 3 * faceCount; h < corners.length; h++) {
      if (corners[h] < vertexCount) continue;
      const vertex = into[front[cornerSources[h]]];
      changed[faceOf(h)] |= moved[vertex] | +(corners[h] !== vertexCount + vertex);
      corners[h] = vertexCount + vertex;
    }
    if (!this.#collider) changed.fill(1, faceCount);
    const collider = this.#collider ??= new Collider(this, firstNumbers(changed.length), ROUNDING * diagonal);
    collider.positions.set(positions);
    collider.corners.set(corners);
    collider.changed.set(changed);
    const layerOf = (face: number): number => back.layers[corners[3 * face] % vertexCount];
    this.crossings = this.crossings.filter(([face, other]) => !changed[face] && !changed[other]);
    collider.collisions((face, other) => {
      if (this.#isCollapsed(face) || this.#isCollapsed(other)) return;
      if (layerOf(face) === layerOf(other)) this.crossings.push([face, other]);
    });
  }

  /** The wall without what has been collapsed. */
  compacted(): Wall {
    const { vertexCount, faceCount } = this.back.mesh;
    const kept = firstNumbers(this.corners.length).filter((h) => !this.#isCollapsed(faceOf(h)));
    const numbers = new Int32Array(2 * vertexCount).fill(-1);
    for (const h of kept) numbers[this.corners[h]] = 0;
    const used = firstNumbers(numbers.length).filter((vertex) => numbers[vertex] === 0);
    used.forEach((vertex, i) => numbers[vertex] = i);
    return {
      positions: vectorsAt(this.positions, used),
      corners: kept.map((h) => numbers[this.corners[h]]),
      sources: used.map((vertex) => vertex % vertexCount),
      cornerSources: kept.map((h) => this.cornerSources[h]),
      keptFaces: faceCount,
      firstRimFace: kept.findIndex((h) => h >= 3 * this.firstRimFace) / 3,
    };
  }
}
