// A field on one region, kept after its workspace is gone.
import { modulo, wrapped } from "../../base/periods.ts";
import { dot, rangeOf, type Vec3 } from "../../base/vector.ts";
import { risesIn, type Unwrapping } from "../../geodesic/flow/unwrapping.ts";
import type { Source } from "../../geodesic/solver.ts";
import { distancesWithin, greatestDistance } from "../../geodesic/within_faces.ts";
import type { MeshData } from "../../mesh/data.ts";
import { FaceIndex } from "../../mesh/face_index.ts";
import { cornerOf, type SurfacePoint } from "../../mesh/point.ts";
import type { FieldData, Solve } from "../fields/field.ts";
import { fieldKindOf } from "../fields/parts.ts";
import { largestRadius, sourcesOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";

export class SampledField {
  /** The mesh's face for each face, and its vertex for each vertex, as in a patch. */
  readonly faces: Int32Array;
  readonly vertices: Int32Array | null;
  readonly values: Float64Array;
  /** Whether it rests on distances. */
  readonly hasSeeds: boolean;
  readonly #surface: MeshData & { lengths: Float32Array };
  readonly #field: FieldData;
  readonly #period?: number;
  readonly #unwrapping?: Pick<Unwrapping, "rises" | "mirrored">;
  /** The solves that it follows from point by point, if it does and they are in the lengths of space. */
  readonly #solves: (Pick<Solve, "distances"> & { sources: Source[]; radius: number })[];
  #within?: ((point: SurfacePoint) => number)[];
  #index?: FaceIndex;

  constructor(work: Workspace, field: FieldData) {
    const { values, solves, unwrapping } = work.evaluate(field);
    const { faces, vertices, positions, corners, lengths, euclidean } = work.patch;
    // The patch of a whole mesh shares the mesh's arrays.
    this.#surface = vertices
      ? { positions, corners, lengths }
      : { positions: positions.slice(), corners: corners.slice(), lengths: lengths.slice() };
    this.faces = faces;
    this.vertices = vertices;
    this.values = values;
    this.hasSeeds = solves.length > 0;
    this.#field = field;
    this.#period = work.period(field);
    this.#unwrapping = unwrapping && { rises: unwrapping.rises, mirrored: unwrapping.mirrored };
    this.#solves = (euclidean && fieldKindOf(field).ofDistances ? solves : []).map(({ sites, distances }) => (
      { sources: sourcesOf(sites), radius: largestRadius(sites), distances }
    ));
  }

  at(point: SurfacePoint): number {
    const { face, weights } = point;
    if (this.#solves.length > 0) {
      this.#within ??= this.#solves.map(({ sources, distances }) => distancesWithin(this.#surface, sources, distances));
      const distances = this.#within.map((within, i) => Math.max(within(point), 0 - this.#solves[i].radius));
      return fieldKindOf(this.#field).ofDistances!(distances);
    }
    const values = [0, 1, 2].map((k) => this.values[this.#surface.corners[3 * face + k]]);
    if (this.#unwrapping) return modulo(values[0] + dot(weights, risesIn(this.#unwrapping, face)), 1);
    const near = values[weights.indexOf(Math.max(...weights))];
    const unwrapped = values.map((value) => this.#period ? near + wrapped(value - near, this.#period) : value);
    return weights.reduce((sum, weight, k) => weight > 0 ? sum + weight * unwrapped[k] : sum, 0);
  }

  /** The value nearest a position in the mesh's coordinates. */
  near(position: Vec3): number {
    this.#index ??= new FaceIndex(this.#surface);
    return this.at(this.#index.nearest(position).point);
  }

  /** The least and the greatest finite value, at vertices, at seeds and along ridges. */
  range(): [low: number, high: number] {
    const inFaces = this.#solves.flatMap(({ sources }) => sources.filter((source) => cornerOf(source) < 0));
    const extremes = [...rangeOf(this.values), ...inFaces.map((source) => this.at(source))];
    for (const { sources, radius, distances } of this.#field.kind === "dist" ? this.#solves : []) {
      if (radius === 0) extremes.push(greatestDistance(this.#surface, sources, distances));
    }
    return rangeOf(Float64Array.from(extremes));
  }
}
