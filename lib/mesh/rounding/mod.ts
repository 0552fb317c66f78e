// The passes over all faces that rounding a surface takes. smooth.ts tells how they are used.
import { inRuns } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import type { MeshData } from "../data.ts";
import { BINARY, type Kernel } from "./rounding.compiled.ts";

/** What the vertices are projected onto, as in layout.ts, and the normal or the direction of that. */
export interface Tangents {
  kinds: Uint8Array;
  axes: Float64Array;
}

/** The result of a job on a copy of a mesh, which needs so many more bytes. */
function withCopy<T>(mesh: MeshData, kinds: Uint8Array, bytes: number, job: (scratch: Scratch<Kernel>) => T): T {
  const { positions, corners } = mesh;
  const own = positions.byteLength + corners.byteLength + kinds.length;
  return withScratch(BINARY, own + bytes, (scratch: Scratch<Kernel>) => {
    scratch.kernel.useMesh(scratch.put(positions), scratch.put(corners), kinds.length, scratch.put(kinds));
    return job(scratch);
  });
}

/**
 * The angle by which a surface bends at each half-edge with an end that `ends` marks: positive at a ridge, and 0 on the
 * boundary. `links` are a mesh's, or a patch's twins.
 */
export function bendsOf(mesh: MeshData, links: Int32Array, ends: Uint8Array): Float32Array {
  const { length } = mesh.corners;
  return withCopy(mesh, ends, 8 * length, (scratch) => {
    const twins = scratch.put(links.subarray(0, length));
    const bends = scratch.floats(scratch.allot(4 * length), length).fill(0);
    inRuns(length / 3, (from, to) => scratch.kernel.findBends(from, to, twins, bends.byteOffset));
    return bends.slice();
  });
}

function writeNormals({ kernel }: Scratch<Kernel>, { corners }: MeshData, normals: Float64Array): Float64Array {
  normals.fill(0);
  inRuns(corners.length / 3, (from, to) => kernel.addNormals(from, to, normals.byteOffset));
  inRuns(normals.length / 3, (from, to) => kernel.normaliseNormals(from, to, normals.byteOffset));
  return normals;
}

const vectorsIn = (scratch: Scratch<Kernel>, count: number): Float64Array =>
  scratch.doubles(scratch.allot(24 * count), 3 * count);

/** The unit normals of the vertices whose kind is `PLANE`. */
export function normalsOf(mesh: MeshData, kinds: Uint8Array): Float64Array {
  const bytes = mesh.positions.byteLength;
  return withCopy(
    mesh,
    kinds,
    bytes,
    (scratch) => writeNormals(scratch, mesh, vectorsIn(scratch, kinds.length)).slice(),
  );
}

/** Shortens the offsets at any face that they would tip over, until there is none. Writes the positions that they give. */
function keepUpright({ kernel }: Scratch<Kernel>, { corners }: MeshData, first: number, moved: Float64Array): void {
  kernel.startMove(first, moved.byteOffset);
  for (let round = 0; round < 60; round++) {
    inRuns(corners.length / 3, (from, to) => kernel.findTipped(from, to));
    if (!kernel.shortenTipped(round < 20 ? 0.6 : 0)) return;
  }
}

/**
 * The offsets of the vertices that have been added since some tangents were found, and the positions that they give all.
 * `added` has the kinds of the new vertices, and `parents` is their provenance.
 */
export function phongOffsets(
  mesh: MeshData,
  tangents: Tangents,
  added: Uint8Array,
  parents: Int32Array,
): { offsets: Float64Array; positions: Float64Array } {
  const first = tangents.kinds.length;
  const count = first + added.length;
  // Only the new vertices need normals.
  const kinds = new Uint8Array(count);
  kinds.set(added, first);
  return withCopy(mesh, kinds, 98 * count + parents.byteLength, (scratch) => {
    const { kernel } = scratch;
    const offsets = vectorsIn(scratch, count).fill(0);
    // These are the axes at first, then the normals, and in the end the positions.
    const vectors = vectorsIn(scratch, count);
    const provenance = scratch.put(parents);
    const oldKinds = scratch.put(tangents.kinds);
    vectors.set(tangents.axes);
    kernel.useOffsets(offsets.byteOffset);
    inRuns(first, (from, to) => kernel.project(from, to, oldKinds, vectors.byteOffset));
    inRuns(added.length, (from, to) => kernel.blendProjections(from, to, first, provenance));
    writeNormals(scratch, mesh, vectors);
    inRuns(count, (from, to) => kernel.keepAlongNormals(from, to, vectors.byteOffset));
    keepUpright(scratch, mesh, first, vectors);
    return { offsets: offsets.slice(3 * first), positions: vectors.slice() };
  });
}
