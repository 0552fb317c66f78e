// Collecting a mesh as a reader meets it.
import { checkInterruptAt } from "../../base/interrupt.ts";
import type { RawMesh } from "../../mesh/data.ts";
import { firstUnsound, isCoordinate } from "../../mesh/repair/input.ts";
import { COLOR_NAMES } from "../color.ts";
import { sizeProblem } from "../limits.ts";
import { badCoordinate, fileError } from "../problems.ts";
import { GroupList } from "./groups.ts";
import { Triangulator } from "./triangulate.ts";

/** A longer array that starts with the same items. */
function doubled<T extends Int32Array | Float32Array | Float64Array>(items: T): T {
  const longer = new (items.constructor as new (length: number) => T)(2 * items.length + 48);
  longer.set(items);
  return longer;
}

function trimmed<T extends Int32Array | Float32Array | Float64Array>(items: T, length: number): T {
  return items.length === length ? items : items.slice(0, length) as T;
}

/** A growing mesh. Polygons are kept as fans until `finish`, since OBJ and PLY may give faces before vertices. */
export class MeshBuilder {
  vertexCount = 0;
  cornerCount = 0;
  positions: Float64Array;
  corners: Int32Array;
  readonly attributes = new Map<string, Float32Array>();
  readonly groups: GroupList;
  /** The first corner and the number of corners of each polygon that has more than three. */
  #polygons = new Int32Array(0);
  #polygonEnd = 0;
  #colors = new Float32Array(0);
  #colored = 0;
  /** Vertices with a number that is no coordinate, and a mark for where the file has each. */
  readonly #unsound: number[] = [];
  readonly #marks: number[] = [];

  constructor(readonly name: string, vertices = 0, triangles = 0) {
    this.#checkSize(vertices, triangles);
    this.groups = new GroupList(name);
    this.positions = new Float64Array(3 * vertices);
    this.corners = new Int32Array(3 * triangles);
  }

  /** `mark` tells where the file has the vertex, in any terms that the reader can turn into a place for `finish`. */
  addVertex(x: number, y: number, z: number, mark = 0): void {
    checkInterruptAt(this.vertexCount);
    if (!(isCoordinate(x) && isCoordinate(y) && isCoordinate(z))) this.markUnsound(this.vertexCount, mark);
    const at = 3 * this.vertexCount++;
    if (at === this.positions.length) {
      this.#checkSize(this.vertexCount, 0);
      this.positions = doubled(this.positions);
    }
    const { positions } = this;
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
  }

  /** Notes a vertex with a number that is no coordinate. Scanners write such for points that they missed. */
  markUnsound(vertex: number, mark: number): void {
    this.#unsound.push(vertex);
    this.#marks.push(mark);
  }

  /** Colours the last vertex, on a scale to 1 or to 255 that `finish` tells from all the values. */
  addColor(red: number, green: number, blue: number): void {
    const at = 3 * this.vertexCount - 3;
    while (at >= this.#colors.length) this.#colors = doubled(this.#colors);
    this.#colors.fill(NaN, this.#colored, at);
    this.#colors[at] = red;
    this.#colors[at + 1] = green;
    this.#colors[at + 2] = blue;
    this.#colored = at + 3;
  }

  addTriangle(a: number, b: number, c: number): void {
    checkInterruptAt(this.cornerCount);
    const at = this.cornerCount;
    if (at === this.corners.length) {
      this.#checkSize(0, at / 3 + 1);
      this.corners = doubled(this.corners);
    }
    const { corners } = this;
    corners[at] = a;
    corners[at + 1] = b;
    corners[at + 2] = c;
    this.cornerCount = at + 3;
  }

  /** Gives the last polygon, which has `count` corners so far and began as a triangle, one more. */
  extendPolygon(count: number, vertex: number): void {
    const end = this.cornerCount;
    if (count === 3) {
      if (this.#polygonEnd === this.#polygons.length) this.#polygons = doubled(this.#polygons);
      this.#polygons[this.#polygonEnd] = end - 3;
      this.#polygonEnd += 2;
    }
    this.#polygons[this.#polygonEnd - 1] = count + 1;
    this.addTriangle(this.corners[end - 3], this.corners[end - 1], vertex);
  }

  /** Puts the triangles that follow in one of `groups`. */
  startGroup(group: number): void {
    this.groups.start(this.cornerCount / 3, group);
  }

  /** The mesh. A vertex that is unsound is refused only if a face uses it, at the place that its mark stands for. */
  finish(placeOf?: (mark: number, vertex: number) => string): RawMesh {
    this.#checkSize(this.vertexCount, this.cornerCount / 3);
    const positions = trimmed(this.positions, 3 * this.vertexCount);
    const corners = trimmed(this.corners, this.cornerCount);
    const unsound = this.#unsound.length ? firstUnsound(positions, corners) : -1;
    if (unsound >= 0) {
      const vertex = Math.floor(unsound / 3);
      const place = placeOf?.(this.#marks[this.#unsound.indexOf(vertex)], vertex);
      throw fileError(this.name, badCoordinate(positions[unsound]), place);
    }
    const triangulator = new Triangulator(positions, corners);
    const polygons = this.#polygons;
    for (let i = 0; i < this.#polygonEnd; i += 2) {
      if (triangulator.refit(polygons[i], polygons[i + 1])) continue;
      const problem = `a polygon of ${polygons[i + 1]} corners is too tangled to triangulate. Export as triangles.`;
      throw fileError(this.name, problem, `triangle ${polygons[i] / 3}`);
    }
    const mesh: RawMesh = { positions, corners };
    if (this.#colored) this.#finishColors();
    if (this.attributes.size) mesh.attributes = Object.fromEntries(this.attributes);
    const groups = this.groups.finish(this.cornerCount / 3);
    if (groups) mesh.groups = groups;
    return mesh;
  }

  /** Vertices with no colour of their own are white. */
  #finishColors(): void {
    const colors = this.#colors.subarray(0, this.#colored);
    const full = colors.some((value) => value >= 2) ? 255 : 1;
    COLOR_NAMES.forEach((name, k) => {
      const values = new Float32Array(this.vertexCount).fill(1);
      for (let v = 0; 3 * v < colors.length; v++) if (colors[3 * v + k] >= 0) values[v] = colors[3 * v + k] / full;
      this.attributes.set(name, values);
    });
  }

  #checkSize(vertices: number, triangles: number): void {
    const problem = sizeProblem(vertices, triangles);
    if (problem) throw fileError(this.name, problem);
  }
}
