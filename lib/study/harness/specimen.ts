// A mesh under study: a private copy, on which the solvers run with nothing of a design's bookkeeping in their times.
import { Partings } from "../../cut/partings.ts";
import { planIsolines } from "../../cut/isolines.ts";
import { solve, type Source } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import type { CleanMesh, Snapshot } from "../../mesh/data.ts";
import { Change } from "../../mesh/journal.ts";
import { IntList } from "../../base/lists.ts";
import { clearSlots, flood, Mesh } from "../../mesh/mesh.ts";
import { type Domain, Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { BARE } from "../../pattern/regions/material.ts";
import { type ErrorMeasure, errorOf } from "./measures.ts";

export class Specimen {
  readonly mesh: Mesh;
  /** The mesh's number for each vertex of the input, or -1 for one that repair dropped. */
  readonly numbers: Int32Array;
  readonly triangles: number;
  readonly #domain: Domain;
  #patch?: Patch;

  constructor(readonly name: string, readonly data: CleanMesh) {
    const vertices = new Int32Array(data.positions.length / 3);
    const mesh = this.mesh = new Mesh(data, { vertices });
    const faces = new IntList(mesh.faceCount);
    this.numbers = data.vertexOfInput?.map((vertex) => vertex < 0 ? -1 : vertices[vertex]) ?? vertices;
    const leaves = new Map<number, number>();
    for (let face = 0; face < mesh.faceCount; face++) {
      if (mesh.faceSlots[face] < 0) {
        leaves.set(leaves.size, face);
        flood(mesh, face, 0, faces);
      }
    }
    clearSlots(mesh.faceSlots, faces.view());
    this.#domain = { leaves, depth: 0 };
    this.triangles = mesh.faceCount;
  }

  /** The whole mesh. Solvers keep what they prepare with it, so a build is timed on a `newPatch`. */
  get patch(): Patch {
    return this.#patch ??= this.newPatch();
  }

  /** The whole mesh, with nothing prepared on it. */
  newPatch(): Patch {
    return new Patch(this.mesh, this.#domain);
  }

  /** Makes the graph solver build its graph anew, as it would on a mesh just loaded. */
  forgetGraph(): void {
    this.mesh.dirty = null;
  }

  /** A vertex of the input as a source. */
  source(vertex: number): Source {
    return pointOnEdge(this.mesh.leaving[this.numbers[vertex]], 0);
  }

  /** The bare surface under the mesh's own numbers, in model coordinates. */
  snapshot(): Snapshot {
    const { positions, corners, twins, faceCount } = this.patch;
    const { origin } = this.mesh;
    return {
      positions: positions.map((value, i) => value + origin[i % 3]),
      corners,
      twins,
      labels: new Int32Array(faceCount),
      slits: new Int32Array(),
      regions: [{ id: 0, parent: -1, depth: 0, tag: "", material: BARE, painted: false, selected: true }],
    };
  }

  /** Values at the mesh's vertices, in the input's order. A dropped vertex gets Infinity. */
  inInputOrder(values: Float64Array): Float64Array {
    const ordered = new Float64Array(this.numbers.length);
    for (let vertex = 0; vertex < ordered.length; vertex++) ordered[vertex] = values[this.numbers[vertex]] ?? Infinity;
    return ordered;
  }

  /** The error of distances at the mesh's vertices. A user's measure gets copies, in the order that the user knows. */
  errorOf(distances: Float64Array, exact: Float64Array, measure: ErrorMeasure = "rms"): number {
    if (typeof measure === "string") return errorOf(measure, distances, exact);
    return errorOf(measure, this.inInputOrder(distances), this.inInputOrder(exact));
  }

  /**
   * Runs `action` while the mesh is cut along the isoline that has half the vertices nearer to `vertex`. It is told
   * which faces are new or different. Patches and fronts from before are void afterwards.
   */
  whileHalved<T>(vertex: number, action: (changed: Int32Array) => T): T {
    const { mesh } = this;
    const distances = solve(virtualSource, this.patch, [this.source(vertex)]);
    const sorted = distances.filter(Number.isFinite).sort();
    const half = sorted.length >> 1;
    const plan = planIsolines(this.patch, distances, [(sorted[half - 1] + sorted[half]) / 2]);
    const change = new Change(mesh);
    const followed = mesh.dirty;
    const dirty = mesh.dirty = followed ?? new IntList();
    const before = dirty.length;
    change.open(mesh);
    try {
      // The splits are what a solver has to follow. With no border left, the mesh stays one patch under its numbers.
      new Partings(plan);
      mesh.dirty = followed;
      return action(Int32Array.from(new Set(dirty.view().subarray(before))).sort());
    } finally {
      change.close(mesh);
      change.swap(mesh);
      this.#patch = undefined;
    }
  }
}
