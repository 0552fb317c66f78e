// The back of a wall: a point behind each vertex of the surface, at the wall's depth from the whole of it.
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers, resized } from "../base/lists.ts";
import { add, distance, dot, mix, norm, scale, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { FaceSearch } from "../mesh/face_search.ts";
import { FaceTree } from "../mesh/face_tree.ts";
import { areaVector } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Allowance } from "./allowance.ts";
import { layersOf, viewOf } from "./layers.ts";

/** The share of the way to the model's other side that a wall may take. The wall from there takes as much. */
const ROOM = 0.48;
/** How many times its depth a point may go, as it must from the tip of a horn. */
const FARTHEST = 12;
/** The error in depth at which a point is left where it is. */
const SETTLED = 0.004;
/** A face is turned over if the cosine between its normal and the smoothed one is below this. */
const TURNED = -0.1;

export class Back {
  /** For each vertex, the depth that it has reached. */
  reached: Float64Array;
  positions: Float64Array;
  /** The smoothed normals, of any length. */
  normals: Float64Array;
  /** The unit vector from the nearest point of the surface. */
  slopes: Float64Array;
  layers: Int32Array;
  open: Uint8Array;
  /** One for each layer. They search the surface as it was given, which refinement does not change. */
  readonly #searches: FaceSearch[];
  /** For each vertex, a face that is near its point. */
  #hints: Int32Array;

  constructor(readonly mesh: Mesh, readonly allowance: Allowance) {
    const { vertexCount, faceCount, leaving } = mesh;
    const { layers, open } = layersOf(mesh);
    const { positions, corners } = viewOf(mesh);
    const front = { positions: positions.slice(), corners: corners.slice() };
    this.layers = layers;
    this.open = open;
    this.reached = allowance.depths.slice();
    this.positions = positions.slice();
    this.normals = new Float64Array(3 * vertexCount);
    this.slopes = new Float64Array(3 * vertexCount);
    this.#hints = leaving.slice(0, vertexCount).map(faceOf);
    this.#searches = Array.from({ length: layers.reduce((a, b) => Math.max(a, b)) + 1 }, (_, layer) => {
      const faces = firstNumbers(faceCount).filter((face) => layers[corners[3 * face]] === layer);
      return new FaceSearch(new FaceTree(front, faces));
    });
  }

  /** Takes in the vertices that refinement has added to the mesh. */
  follow(): void {
    const { vertexCount, inputVertices, parents } = this.mesh;
    const first = this.open.length;
    this.reached = resized(this.reached, vertexCount);
    this.positions = resized(this.positions, 3 * vertexCount);
    this.normals = resized(this.normals, 3 * vertexCount);
    this.slopes = resized(this.slopes, 3 * vertexCount);
    this.layers = resized(this.layers, vertexCount);
    this.open = resized(this.open, vertexCount);
    this.reached.fill(this.allowance.thickness, first);
    this.#hints = resized(this.#hints, vertexCount);
    for (let vertex = first; vertex < vertexCount; vertex++) {
      const parent = parents[3 * (vertex - inputVertices)];
      for (const values of [this.layers, this.open, this.#hints]) values[vertex] = values[parent];
    }
  }

  /** The distance to the surface from a position near a vertex's point. */
  depthAt(vertex: number, [x, y, z]: Vec3): number {
    return this.#searches[this.layers[vertex]].distance(x, y, z, this.#hints[vertex]);
  }

  /**
   * Moves a vertex's point along a line to its depth, by Newton's method, or else to the deepest place that it has tried.
   * The line runs from `origin` against the normal, and is searched from `least` to `most`.
   */
  #settle(vertex: number, origin: Vec3, start: number, least: number, most: number): void {
    const search = this.#searches[this.layers[vertex]];
    const wanted = this.allowance.depths[vertex];
    const direction = scale(unit(vectorAt(this.normals, vertex)), -1);
    let best = Infinity;
    for (let way = Math.min(start, most), tries = 0; tries < 10; tries++) {
      const position = add(origin, scale(direction, way));
      const depth = this.depthAt(vertex, position);
      const slope = unit(vectorAt(search.away, 0));
      const error = wanted - depth;
      if (Math.abs(error) < best) {
        best = Math.abs(error);
        this.positions.set(position, 3 * vertex);
        this.slopes.set(slope, 3 * vertex);
        this.reached[vertex] = depth;
        this.#hints[vertex] = search.face;
      }
      if (best <= SETTLED * wanted || error > 0 && way >= most) return;
      if (error < 0) most = way;
      way = Math.min(Math.max(way + error / Math.max(dot(slope, direction), 0.2), least), most);
    }
  }

  /** Finds a vertex's point anew. */
  place(vertex: number): void {
    checkInterruptAt(vertex);
    const depth = this.allowance.depths[vertex];
    const origin = vectorAt(this.mesh.positions, vertex);
    const direction = scale(unit(vectorAt(this.normals, vertex)), -1);
    const search = this.#searches[this.layers[vertex]];
    // The ray starts a little way in, clear of the vertex's own faces.
    const start = add(origin, scale(direction, this.mesh.resolution));
    const gap = search.ray(...start, ...direction, FARTHEST * depth / ROOM, -1) + this.mesh.resolution;
    this.#settle(vertex, origin, depth, 0, Math.min(ROOM * gap, FARTHEST * depth));
  }

  /** Moves a vertex's point toward the middle of its neighbours', and back to its depth. On a rim they are two. */
  relax(vertex: number): void {
    const { mesh } = this;
    const fan = mesh.fan(vertex);
    const ends = mesh.twin(fan[0]) < 0 ? [next(fan[0]), previous(fan.at(-1)!)] : fan.map(next);
    const middle = scale(ends.map((h) => vectorAt(this.positions, mesh.corners[h])).reduce(add), 1 / ends.length);
    const here = vectorAt(this.positions, vertex);
    const step = distance(here, middle);
    this.#settle(vertex, mix(here, middle, 0.6), 0, -step, step);
  }

  /** Whether the back of a face looks the wrong way. */
  isTurned(face: number): boolean {
    const { positions, normals, mesh: { corners } } = this;
    const area = areaVector({ positions, corners }, face);
    const [a, b, c] = [corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]];
    const normal = add(add(unit(vectorAt(normals, a)), unit(vectorAt(normals, b))), unit(vectorAt(normals, c)));
    return !(dot(area, normal) > TURNED * norm(area) * norm(normal));
  }
}
