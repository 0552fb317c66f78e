// The back of a wall: a point behind each vertex of the surface, at the wall's depth from the whole of it.
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers, resized } from "../base/lists.ts";
import { add, dot, mix, scale, span, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { FaceSearch } from "../mesh/face_search.ts";
import { treeOf } from "../mesh/face_tree.ts";
import { writeAreaVector } from "../mesh/measures.ts";
import { type Mesh, viewOf } from "../mesh/mesh.ts";
import type { Allowance } from "./allowance.ts";
import { layersOf } from "./layers.ts";

/** The share of the way to the model's other side that a wall may take. The wall from there takes as much. */
const ROOM = 0.48;
/** How many times its depth a point may go, as it must from the tip of a horn. */
const FARTHEST = 12;
/** How many times its depth a point may go to it from between its parents. */
const STRAY = 3;
/** The error in depth that is let pass, and that at which a point is left where it is. */
export const TOLERANCE = 0.05;
const SETTLED = 0.004;
/** A face is turned over if the cosine between its normal and the smoothed one is below this. */
const TURNED = -0.1;
/** The least width that a face is squeezed to, over the mesh's resolution. */
const NARROWEST = 0.25;

/** Three vertices, in the order of the front. */
export type Triangle = [number, number, number];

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
  readonly #corners = new Int32Array(3);
  readonly #area = new Float64Array(3);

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
      return new FaceSearch(treeOf(front, faces));
    });
  }

  /** Takes in the vertices that refinement has added to the mesh. Each point starts between those of its parents. */
  follow(): void {
    const { vertexCount, inputVertices, parents } = this.mesh;
    const first = this.open.length;
    this.reached = resized(this.reached, vertexCount);
    this.positions = resized(this.positions, 3 * vertexCount);
    this.normals = resized(this.normals, 3 * vertexCount);
    this.slopes = resized(this.slopes, 3 * vertexCount);
    this.layers = resized(this.layers, vertexCount);
    this.open = resized(this.open, vertexCount);
    this.#hints = resized(this.#hints, vertexCount);
    for (let vertex = first; vertex < vertexCount; vertex++) {
      const [a, b] = parents.subarray(3 * (vertex - inputVertices));
      for (const values of [this.layers, this.open, this.#hints]) values[vertex] = values[a];
      for (const vectors of [this.positions, this.normals]) {
        vectors.set(mix(vectorAt(vectors, a), vectorAt(vectors, b), 0.5), 3 * vertex);
      }
      const reach = STRAY * this.allowance.depths[vertex];
      this.#search(vertex, vectorAt(this.positions, vertex), 0, -reach, reach);
    }
  }

  /** A position as a file in single precision has it, so that faces which all but touch are tested as they are saved. */
  #rounded([x, y, z]: Vec3): Vec3 {
    const { origin, resolution } = this.mesh;
    const round = (value: number, axis: number): number => {
      const rounded = Math.fround(value + origin[axis]) - origin[axis];
      // A model far from the origin is too coarse in such a file anyway.
      return Math.abs(rounded - value) < resolution / 4 ? rounded : value;
    };
    return [round(x, 0), round(y, 1), round(z, 2)];
  }

  /** The distance to the surface from a position near a vertex's point. */
  #depthAt(vertex: number, [x, y, z]: Vec3): number {
    return this.#searches[this.layers[vertex]].distance(x, y, z, this.#hints[vertex]);
  }

  /**
   * Moves a vertex's point along a line to its depth, by Newton's method, or else to the deepest place that it has tried.
   * The line runs from `origin` against the normal, and is searched from `least` to `most`.
   */
  #search(vertex: number, origin: Vec3, start: number, least: number, most: number): void {
    const search = this.#searches[this.layers[vertex]];
    const wanted = this.allowance.depths[vertex];
    const direction = scale(unit(vectorAt(this.normals, vertex)), -1);
    let best = Infinity;
    for (let way = Math.min(start, most), tries = 0; tries < 10; tries++) {
      const position = this.#rounded(add(origin, scale(direction, way)));
      const depth = this.#depthAt(vertex, position);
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

  /** Puts a vertex's point at a position. */
  moveTo(vertex: number, to: Vec3): void {
    const position = this.#rounded(to);
    const search = this.#searches[this.layers[vertex]];
    this.reached[vertex] = this.#depthAt(vertex, position);
    this.positions.set(position, 3 * vertex);
    this.slopes.set(unit(vectorAt(search.away, 0)), 3 * vertex);
    this.#hints[vertex] = search.face;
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
    this.#search(vertex, origin, depth, 0, Math.min(ROOM * gap, FARTHEST * depth));
  }

  /** Whether a vertex's point has not got deep enough. */
  isShallow(vertex: number): boolean {
    return this.reached[vertex] < (1 - TOLERANCE) * this.allowance.depths[vertex];
  }

  /** Leaves a triangle's area vector in `#area`, and returns its least height. */
  #widthOf(positions: Float64Array, [a, b, c]: Triangle): number {
    const corners = this.#corners;
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    const longest = Math.max(span(positions, a, b), span(positions, b, c), span(positions, c, a));
    return writeAreaVector({ positions, corners }, 0, this.#area) / longest;
  }

  /** The least height of a triangle of points. */
  widthOf(triangle: Triangle): number {
    return this.#widthOf(this.positions, triangle);
  }

  /** Whether a triangle of points is too narrow for single precision, and much narrower than its front. */
  isSqueezed(triangle: Triangle): boolean {
    const width = this.widthOf(triangle) || 0;
    return width < NARROWEST * this.mesh.resolution && !(2 * width > this.#widthOf(this.mesh.positions, triangle));
  }

  /** Whether it looks the right way, and is not squeezed. */
  isUpright(triangle: Triangle): boolean {
    const { normals, slopes } = this;
    const area = this.#area;
    const isWide = this.widthOf(triangle) >= NARROWEST * this.mesh.resolution;
    // On a crease of the offset surface its own normals cancel, and the smoothed ones tell the way.
    let agreement = 0;
    for (const v of triangle) {
      const inverse = 1 / Math.sqrt(normals[3 * v] ** 2 + normals[3 * v + 1] ** 2 + normals[3 * v + 2] ** 2);
      for (let k = 0; k < 3; k++) agreement += area[k] * (inverse * normals[3 * v + k] - slopes[3 * v + k]) / 6;
    }
    const size = Math.sqrt(area[0] ** 2 + area[1] ** 2 + area[2] ** 2);
    return agreement > TURNED * size && (isWide || !this.isSqueezed(triangle));
  }

  /** The depth in the middle of some vertices' points. */
  depthAmid(vertices: readonly number[]): number {
    const sum = vertices.map((vertex) => vectorAt(this.positions, vertex)).reduce(add);
    return this.#depthAt(vertices[0], scale(sum, 1 / vertices.length));
  }

  /** How much deeper than its corners a triangle of points is, at its middle and at those of its edges. */
  #bulges(triangle: Triangle): number[] {
    const { positions, slopes, reached, allowance: { depths } } = this;
    // Along a short edge, the turn of the offset surface bounds how far that can be from it.
    const isClose = triangle.every((from, k) => {
      const length = span(positions, from, triangle[(k + 1) % 3]);
      return length < depths[from] && length * span(slopes, from, triangle[(k + 1) % 3]) < 3 * TOLERANCE * depths[from];
    });
    if (isClose) return [];
    const [a, b, c] = triangle;
    return [triangle, [a, b], [b, c], [c, a]].map((vertices) =>
      this.depthAmid(vertices) / (vertices.reduce((sum, vertex) => sum + reached[vertex], 0) / vertices.length) - 1
    );
  }

  /** Whether a triangle of points is too deep or too shallow between its corners, by `times` the tolerance. */
  strays(triangle: Triangle, times = 1): boolean {
    return this.#bulges(triangle).some((bulge) => Math.abs(bulge) > times * TOLERANCE);
  }

  /** Whether one whose corners are deep enough is too shallow between them. */
  sags(triangle: Triangle): boolean {
    return !triangle.some((vertex) => this.isShallow(vertex)) &&
      this.#bulges(triangle).some((bulge) => bulge < -1.6 * TOLERANCE);
  }
}
