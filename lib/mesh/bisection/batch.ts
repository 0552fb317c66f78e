// The mesh's side of a refinement: it lends the kernel its arrays, and takes in what has become of them.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { IntList } from "../../base/lists.ts";
import { Pager } from "../../wasm/pager.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { CHANNELS } from "../data.ts";
import { announce, announceFrom } from "../journal.ts";
import type { Mesh } from "../mesh.ts";
import { BINARY, type Kernel } from "./bisection.compiled.ts";
import { BATCH_BYTES, BATCH_VERTICES } from "./layout.ts";

/** Room for the pages that the last split of a batch comes to. */
const OVERRUN = 250_000;
/** The kernel takes so many steps in a call. Between two, V8 can change to its optimised code. */
const STEPS = 1024;

/** The arrays that the kernel changes, each with what it has a row for, and the width of that. */
const ARRAYS = [
  ["positions", "vertices", 3],
  ["leaving", "vertices", 1],
  ["labels", "faces", 1],
  ["faceSlots", "faces", 1],
  ["corners", "faces", 3],
  ["links", "faces", 3],
  ["lengths", "faces", 3],
  ["slits", "faces", 3],
  ["paints", "halfEdges", CHANNELS],
] as const;

const countsOf = (vertices: number, faces: number) => ({ vertices, faces, halfEdges: 3 * faces });

class Batch {
  readonly #pager: Pager;
  /** The address of each of the arrays, or 0 if the mesh has none. */
  readonly #tables: number[];

  constructor(readonly scratch: Scratch<Kernel>, readonly mesh: Mesh, readonly work: IntList, sizes: Float64Array) {
    const { kernel } = scratch;
    const pager = this.#pager = new Pager(scratch);
    const room = countsOf(mesh.vertexCount + BATCH_VERTICES, mesh.faceCount + 2 * BATCH_VERTICES);
    this.#tables = ARRAYS.map(([name, rows, width]) => mesh[name] ? pager.lend(mesh[name], room[rows], width) : 0);
    const [positions, leaving, labels, slots, corners, links, lengths, slits, paints] = this.#tables;
    kernel.useVertices(mesh.vertexCount, positions, leaving);
    kernel.useFaces(mesh.faceCount, labels, slots, pager.lend(new Uint8Array(0), mesh.faceCount));
    kernel.useHalfEdges(corners, links, lengths, slits, paints);
    kernel.startBatch(pager.lend(work.view()), work.length, pager.lend(sizes), 8 * mesh.resolution);
  }

  /** Tells the journal what is about to change. */
  #save(faces: Int32Array, vertices: Int32Array): void {
    const { mesh } = this;
    for (let i = 0; i < faces.length; i++) mesh.change?.saveFace(mesh, faces[i]);
    for (let i = 0; i < vertices.length; i++) mesh.change?.saveVertex(mesh, vertices[i]);
  }

  /** Makes the edits in the mesh, and leaves in `work` what is still to do. */
  commit(): void {
    const { mesh, scratch, work } = this;
    const [vertices, faces, waiting, shares, ...lists] = scratch.ints(scratch.kernel.finishBatch(), 9);
    const [parents, changed, reshaped, turned, unfinished] = lists.map((list) => scratch.ints(...scratch.listAt(list)));
    const firstFace = mesh.faceCount;
    const counts = countsOf(vertices, faces);
    mesh.reserve(vertices, faces);
    this.#save(changed, turned);
    ARRAYS.forEach(([name, rows, width], i) => {
      if (mesh[name]) this.#pager.copyBack(this.#tables[i], mesh[name], width * counts[rows]);
    });
    mesh.parents.set(parents, 3 * (mesh.vertexCount - mesh.inputVertices));
    mesh.shares.set(scratch.floats(...scratch.listAt(shares)), 2 * (mesh.vertexCount - mesh.inputVertices));
    mesh.vertexCount = vertices;
    mesh.faceCount = faces;
    for (let i = 0; i < reshaped.length; i++) announce(mesh, reshaped[i]);
    announceFrom(mesh, firstFace);
    work.length = waiting;
    work.pushAll(unfinished);
  }
}

/**
 * Refines faces from the end of a list, as many as one batch has room for. A face's slot is its place in `sizes`, and new
 * faces get the slots of the old.
 */
export function refineBatch(mesh: Mesh, work: IntList, sizes: Float64Array): void {
  // The tables of pages take less than a byte for each four faces.
  withScratch(BINARY, BATCH_BYTES + OVERRUN + (mesh.faceCount >> 2), (scratch: Scratch<Kernel>) => {
    const batch = new Batch(scratch, mesh, work, sizes);
    while (scratch.kernel.refineSome(STEPS)) checkInterrupt();
    batch.commit();
  });
}
