// The mesh's side of a refinement: it hands the kernel the faces that it asks for, and takes in what has become of them.
import { IntList } from "../../base/lists.ts";
import { Scratch } from "../../wasm/scratch.ts";
import { jumpsAcross } from "../corner_paint.ts";
import { faceOf } from "../data.ts";
import type { Mesh } from "../mesh.ts";
import { BINARY, type Kernel } from "./bisection.compiled.ts";
import { excerptAt, followEdits, UNKNOWN, writeFaces, writeVertices } from "./excerpt.ts";
import { BATCH_FACES, CUT, JUMP, SLIT } from "./layout.ts";

/** The memory that the kernel needs for each face of a batch, in bytes. */
const FACE_BYTES = 260;

/** The longest edge allowed in the faces that have a slot. */
export type SizeOf = (slot: number) => number;

/** While a face is in the batch, its slot in the mesh is -2 less its number there. A vertex's slot is its number. */
export class Batch {
  readonly #scratch: Scratch<Kernel> = new Scratch(BINARY, FACE_BYTES * BATCH_FACES);
  readonly #kernel = this.#scratch.kernel;
  readonly #faces = new IntList();
  readonly #vertices = new IntList();

  constructor(readonly mesh: Mesh, readonly sizeOf: SizeOf) {
    this.#kernel.startBatch(mesh.vertexCount, mesh.faceCount);
    this.#scratch.onReport = (h) => this.#load(faceOf(mesh.twin(h)));
  }

  #has(face: number): boolean {
    return this.mesh.faceSlots[face] < -1;
  }

  #vertexAt(h: number): number {
    const { corners, vertexSlots, positions: p, leaving } = this.mesh;
    const v = corners[h];
    if (vertexSlots[v] < 0) {
      vertexSlots[v] = this.#kernel.addVertex(v, p[3 * v], p[3 * v + 1], p[3 * v + 2], leaving[v]);
      this.#vertices.push(v);
    }
    return vertexSlots[v];
  }

  #marksOf(h: number): number {
    const { links, slits, paints } = this.mesh;
    const isJump = paints !== null && links[h] >= 0 && jumpsAcross(paints, h, links[h]);
    return (links[h] < -1 ? CUT : 0) + (isJump ? JUMP : 0) + (slits ? SLIT * slits[h] : 0);
  }

  #load(face: number): void {
    const { mesh } = this;
    const { faceSlots } = mesh;
    const slot = faceSlots[face];
    const a = this.#vertexAt(3 * face), b = this.#vertexAt(3 * face + 1), c = this.#vertexAt(3 * face + 2);
    const own = this.#kernel.loadFace(face, mesh.labels[face], a, b, c, slot, slot < 0 ? Infinity : this.sizeOf(slot));
    faceSlots[face] = -2 - own;
    this.#faces.push(face);
    for (let k = 0; k < 3; k++) {
      const twin = mesh.twin(3 * face + k);
      // An edge moves only once both its faces are loaded, so this one is still where the mesh has it.
      const known = twin < 0 ? -1 : this.#has(faceOf(twin)) ? 3 * (-2 - faceSlots[faceOf(twin)]) + twin % 3 : UNKNOWN;
      this.#kernel.loadEdge(3 * own + k, known, this.#marksOf(3 * face + k));
    }
  }

  /** Splits a face that has a slot, and those that come of it. Says whether the batch has room for more. */
  refine(face: number): boolean {
    if (!this.#has(face)) this.#load(face);
    return Boolean(this.#kernel.refine(-2 - this.mesh.faceSlots[face]));
  }

  /** Makes the edits in the mesh, where new faces get the slots of the old. Adds the faces that are unfinished to `work`. */
  commit(work: IntList): void {
    const { mesh } = this;
    const excerpt = excerptAt(this.#scratch, this.#kernel.finishBatch());
    const newVertices = excerpt.parents.length / 2;
    const newFaces = excerpt.meshFaces.length - this.#faces.length;
    mesh.reserve(mesh.vertexCount + newVertices, mesh.faceCount + newFaces);
    writeVertices(mesh, excerpt);
    writeFaces(mesh, excerpt);
    if (mesh.paints) followEdits(mesh.paints, excerpt.edits);
    mesh.vertexCount += newVertices;
    mesh.faceCount += newFaces;
    for (const face of excerpt.work) work.push(excerpt.meshFaces[face]);
    this.#faces.length = 0;
  }

  /** Clears the slots that it still holds, and lets other work use its memory. */
  release(): void {
    for (const vertex of this.#vertices.view()) this.mesh.vertexSlots[vertex] = -1;
    for (const face of this.#faces.view()) this.mesh.faceSlots[face] = -1;
    this.#scratch.release();
  }
}
