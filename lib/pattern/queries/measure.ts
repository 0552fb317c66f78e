// A field's values, to be read at any position.
import { check, POSITION } from "../../base/check.ts";
import { rangeOf, subtract, type Vec3 } from "../../base/vector.ts";
import { wrapped } from "../../geodesic/polar.ts";
import { indexOf } from "../../mesh/face_index.ts";
import { placeIn } from "../../mesh/provenance.ts";
import type { FieldData } from "../fields/field.ts";
import { enter, type Version } from "../history/version.ts";
import { inPublicOrder, publicNumbers } from "../regions/numbering.ts";
import { checkField } from "../step/kinds.ts";
import { queryEach } from "./query.ts";

/** A field on one region: the mesh's faces, their corners as wedges, each wedge's vertex and its value. */
interface Part {
  faces: Int32Array;
  corners: Int32Array;
  vertices: Int32Array | null;
  values: Float64Array;
  period?: number;
}

/** A field's values over the selected regions, on the mesh as it is. */
export class Reading {
  /** The least value. */
  readonly min: number = Infinity;
  /** The greatest finite value. */
  readonly max: number = -Infinity;
  readonly #version: Version;
  readonly #parts: ReadonlyMap<number, Part>;

  /** Readings come from `measure`. */
  constructor(version: Version, field: FieldData) {
    const check = ({ field }: { field: FieldData }): void => checkField("measure", field);
    const asked = { caller: "measure", args: { field }, check, mayRefine: false };
    this.#version = version;
    this.#parts = new Map(queryEach(version, asked, (work, { field }): [number, Part] => {
      const { values } = work.evaluate(field);
      const { faces, vertices } = work.plain;
      // The patch of a whole mesh shares the mesh's corners.
      const corners = vertices ? work.plain.corners : work.plain.corners.slice();
      return [work.id, { faces, corners, vertices, values, period: work.period(field) }];
    }));
    for (const [low, high] of this.#parts.values().map(({ values }) => rangeOf(values))) {
      this.min = Math.min(this.min, low);
      this.max = Math.max(this.max, high);
    }
  }

  /** The value at the point of the surface nearest a position: NaN outside the selection, Infinity out of reach. */
  at(position: Vec3): number {
    check("at", "the position", position, POSITION);
    const { mesh, tree } = enter(this.#version).family;
    const { face, weights } = indexOf(mesh).nearest(subtract(position, mesh.origin)).point;
    const part = this.#parts.get(tree.lineage(mesh.labels[face]).find(({ id }) => this.#parts.has(id))?.id ?? -1);
    if (!part) return NaN;
    const first = 3 * placeIn(part.faces, face);
    const values = [0, 1, 2].map((k) => part.values[part.corners[first + k]]);
    const near = values[weights.indexOf(Math.max(...weights))];
    const unwrapped = values.map((value) => part.period ? near + wrapped(value - near, part.period) : value);
    return weights.reduce((sum, weight, k) => weight > 0 ? sum + weight * unwrapped[k] : sum, 0);
  }

  /** The least value at each of the mesh's first vertices. */
  #least(count: number): Float64Array {
    const least = new Float64Array(count).fill(Infinity);
    for (const { vertices, values } of this.#parts.values()) {
      for (let v = 0; v < values.length; v++) {
        const vertex = vertices ? vertices[v] : v;
        if (vertex < count && values[v] < least[vertex]) least[vertex] = values[v];
      }
    }
    return least;
  }

  /**
   * The value at each vertex of `toArrays`; the least, for one on a border. It is Infinity at a vertex that is out of reach
   * or outside the selection.
   */
  get values(): Float64Array {
    const numbers = publicNumbers(enter(this.#version).family);
    return inPublicOrder(numbers, this.#least(numbers.length));
  }

  /** The same for each vertex of the file, in its order. One that is in no triangle has Infinity. */
  atVertices(): Float64Array {
    const { mesh, vertexOfInput, copies } = this.#version.family;
    const least = this.#least(mesh.inputVertices);
    const values = new Float64Array(vertexOfInput.length).map((_, v) =>
      vertexOfInput[v] < 0 ? Infinity : least[vertexOfInput[v]]
    );
    for (const [vertex, others] of copies) {
      for (const other of others) values[vertex] = Math.min(values[vertex], least[other]);
    }
    return values;
  }

  /** Its range, in words. */
  toString(): string {
    return `Reading(from ${+this.min.toPrecision(6)} to ${+this.max.toPrecision(6)})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
