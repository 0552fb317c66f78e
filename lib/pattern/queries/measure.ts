// A field's values, to be read at any position.
import { check, POSITION } from "../../base/check.ts";
import { rangeOf, subtract, type Vec3 } from "../../base/vector.ts";
import { indexOf } from "../../mesh/face_index.ts";
import { positionOf } from "../../mesh/point.ts";
import { placeIn } from "../../mesh/provenance.ts";
import { tabulate } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { needsOwnTriangles, prepareFor, seedsOf } from "../fields/parts.ts";
import { enter, type Version } from "../history/version.ts";
import { imageAmong } from "../regions/copies.ts";
import { inPublicOrder, publicNumbers } from "../regions/numbering.ts";
import { checkField } from "../step/kinds.ts";
import { type Query, queryEach } from "./query.ts";
import { SampledField } from "./sampled_field.ts";

/**
 * A field's values over the selected regions. At vertices they are the solver's, on the mesh as it is. Between vertices
 * they come from triangles as fine as an operator would make them.
 */
export class Reading {
  readonly #version: Version;
  readonly #query: Query<{ field: FieldData }>;
  readonly #parts: ReadonlyMap<number, SampledField>;
  #finer?: ReadonlyMap<number, SampledField>;
  #range?: [number, number];

  /** Readings come from `measure`. */
  constructor(version: Version, field: FieldData) {
    const check = ({ field }: { field: FieldData }): void => checkField("measure", field);
    check({ field });
    // The field may be solved again later, and must then be the same.
    const args = tabulate("measure", { field }, () => version.selection.map(enter(version).regionOf));
    this.#version = version;
    this.#query = { caller: "measure", args, check };
    const mayRefine = needsOwnTriangles(field);
    this.#parts = new Map(queryEach(version, { ...this.#query, mayRefine }, (work, { field }) => {
      prepareFor(work, field);
      return [work.id, new SampledField(work, field)];
    }));
    if (mayRefine) this.#finer = this.#parts;
  }

  /** The field on each region that is too coarse for its distances, after refining that. */
  get #refined(): ReadonlyMap<number, SampledField> {
    return this.#finer ??= new Map(
      queryEach(this.#version, this.#query, (work, { field }): [number, SampledField][] => {
        const { hasSeeds, faces } = this.#parts.get(work.id)!;
        if (!hasSeeds) return [];
        work.prepare({ triangles: work.trianglesFor(seedsOf(field)) });
        return work.plain.faceCount > faces.length ? [[work.id, new SampledField(work, field)]] : [];
      }).flat(),
    );
  }

  get #extremes(): [number, number] {
    return this.#range ??= rangeOf(
      Float64Array.from(
        [...this.#parts].flatMap(([id, part]) => (this.#refined.get(id) ?? part).range()),
      ),
    );
  }

  /** The least value. */
  get min(): number {
    return this.#extremes[0];
  }

  /** The greatest finite value. */
  get max(): number {
    return this.#extremes[1];
  }

  /**
   * The value at the point of the surface nearest a position: NaN outside the selection, Infinity out of reach.
   * @example design.measure(dist(boundary())).at([0, 0, 1]);
   */
  at(position: Vec3): number {
    check("at", "the position", position, POSITION);
    const refined = this.#refined;
    const { mesh, tree } = enter(this.#version).family;
    const { point } = indexOf(mesh).nearest(subtract(position, mesh.origin));
    const region = tree.lineage(mesh.labels[point.face]).find(({ id }) => this.#parts.has(id));
    if (!region) return this.#atImage(position, mesh.labels[point.face]);
    const part = this.#parts.get(region.id)!;
    return refined.get(region.id)?.near(positionOf(mesh, point)) ??
      part.at({ ...point, face: placeIn(part.faces, point.face) });
  }

  /** Under a symmetry, a position in a copy of a selected region has the value at its image there. */
  #atImage(position: Vec3, leaf: number): number {
    const { family } = this.#version;
    const image = imageAmong(family, leaf, position, (id) => this.#parts.has(id));
    if (!image) return NaN;
    return (this.#refined.get(image.id) ?? this.#parts.get(image.id)!).near(
      subtract(image.position, family.mesh.origin),
    );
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

  /**
   * The same for each vertex of the file, in its order. One that is in no triangle has Infinity.
   * @example design.root().measure(dist(vertex(0))).atVertices();
   */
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

  /**
   * Its range, in words.
   * @example console.log(`${design.measure(noise())}`);
   */
  toString(): string {
    return `Reading(from ${+this.min.toPrecision(6)} to ${+this.max.toPrecision(6)})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
