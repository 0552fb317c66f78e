// What one step did to the mesh. A change holds the state that the mesh is not in, so swapping it with the mesh undoes
// the step, and swapping again redoes it, with every number and every order as it was.
import { IntList, resized } from "../base/lists.ts";
import { FACE_CHANNELS } from "./data.ts";
import { facesAt } from "./faces_at.ts";
import { measureEdges } from "./measures.ts";
import type { Mesh } from "./mesh.ts";

/** A face's number, then its three corners, three links and three slit marks. */
const FACE = 10;

const VERTEX_ARRAYS = [["positions", 3], ["leaving", 1]] as const;
const FACE_ARRAYS = [["corners", 3], ["links", 3], ["lengths", 3], ["labels", 1], ["slits", 3], [
  "paints",
  FACE_CHANNELS,
]] as const;
/** These begin at the first vertex that is not the input's. */
const DESCENT_ARRAYS = [["parents", 3], ["shares", 2]] as const;
type ArrayName = (typeof VERTEX_ARRAYS | typeof FACE_ARRAYS | typeof DESCENT_ARRAYS)[number][0];

/**
 * Labels of old faces are not recorded: they follow from the region tree by a flood fill, so a cut costs memory along
 * its lines only.
 */
export class Change {
  readonly #vertexCount: number;
  readonly #faceCount: number;
  readonly #faces = new IntList();
  /** The paint of each of those faces, if the mesh has any. One that was saved before it had is right with zeros. */
  #paints: Uint16Array | null = null;
  /** A vertex's number and its leaving half-edge. */
  readonly #vertices = new IntList();
  #positions = new Float64Array(12);
  /** While undone: what the step appended to each array. */
  #tail:
    | { vertexCount: number; faceCount: number; arrays: Map<ArrayName, ArrayBufferView & ArrayLike<number>> }
    | null = null;

  constructor(mesh: Mesh) {
    this.#vertexCount = mesh.vertexCount;
    this.#faceCount = mesh.faceCount;
  }

  get bytes(): number {
    let bytes = this.#faces.items.byteLength + this.#vertices.items.byteLength + this.#positions.byteLength;
    for (const array of this.#tail?.arrays.values() ?? []) bytes += array.byteLength;
    return bytes + (this.#paints?.byteLength ?? 0);
  }

  /** Starts or resumes recording the edits of `mesh`. */
  open(mesh: Mesh): void {
    this.#flag(mesh, 1);
    mesh.change = this;
  }

  close(mesh: Mesh): void {
    this.#flag(mesh, 0);
    mesh.change = null;
    for (const list of [this.#faces, this.#vertices]) list.items = resized(list.items, Math.max(list.length, 4));
    this.#positions = resized(this.#positions, Math.max(this.#vertices.length * 1.5, 12));
    if (mesh.paints) this.#resizePaints(this.#faces.length / FACE);
  }

  #flag(mesh: Mesh, saved: number): void {
    for (let i = 0; i < this.#faces.length; i += FACE) mesh.faceSaved[this.#faces.items[i]] = saved;
    for (let i = 0; i < this.#vertices.length; i += 2) mesh.vertexSaved[this.#vertices.items[i]] = saved;
  }

  /** This test is all that most calls come to, and is short enough for the compiler to put in their place. */
  saveFace(mesh: Mesh, face: number): void {
    if (face < this.#faceCount && mesh.faceSaved[face] === 0) this.#save(mesh, face);
  }

  #save(mesh: Mesh, face: number): void {
    mesh.faceSaved[face] = 1;
    this.#faces.reserve(FACE);
    const { items: rows, length: first } = this.#faces;
    const { corners, links, slits } = mesh;
    rows[first] = face;
    for (let h = 3 * face, at = first + 1; at < first + FACE; h++, at += 3) {
      rows[at] = corners[h];
      rows[at + 1] = links[h];
      rows[at + 2] = slits ? slits[h] : 0;
    }
    this.#faces.length += FACE;
    if (mesh.paints) this.#savePaint(mesh.paints, face, first / FACE);
  }

  #resizePaints(faces: number): void {
    this.#paints = resized(this.#paints ?? new Uint16Array(0), FACE_CHANNELS * faces);
  }

  #savePaint(paints: Uint16Array, face: number, row: number): void {
    if (FACE_CHANNELS * row >= (this.#paints?.length ?? 0)) this.#resizePaints(2 * row + 1);
    for (let k = 0; k < FACE_CHANNELS; k++) this.#paints![FACE_CHANNELS * row + k] = paints[FACE_CHANNELS * face + k];
  }

  saveVertex(mesh: Mesh, vertex: number): void {
    if (vertex >= this.#vertexCount || mesh.vertexSaved[vertex]) return;
    mesh.vertexSaved[vertex] = 1;
    const at = this.#vertices.length * 1.5;
    if (at === this.#positions.length) this.#positions = resized(this.#positions, 2 * at);
    for (let k = 0; k < 3; k++) this.#positions[at + k] = mesh.positions[3 * vertex + k];
    this.#vertices.push(vertex);
    this.#vertices.push(mesh.leaving[vertex]);
  }

  /** Writes what a change that is done has overwritten into a copy of the first faces' corners. */
  revertCorners(corners: Int32Array): void {
    const rows = this.#faces.items;
    for (let i = 0; i < this.#faces.length; i += FACE) {
      if (3 * rows[i] < corners.length) { for (let k = 0; k < 3; k++) corners[3 * rows[i] + k] = rows[i + 1 + 3 * k]; }
    }
  }

  /** Undoes the change if it is done, and redoes it if it is undone. */
  swap(mesh: Mesh): void {
    if (this.#tail) this.#restoreTail(mesh);
    else this.#takeTail(mesh);
    const rows = this.#faces.items;
    const { corners, links, slits } = mesh;
    for (let i = 0; i < this.#faces.length; i += FACE) {
      for (let h = 3 * rows[i], at = i + 1; at < i + FACE; h++, at += 3) {
        exchange(rows, at, corners, h);
        exchange(rows, at + 1, links, h);
        if (slits) exchange(rows, at + 2, slits, h);
      }
    }
    for (let row = 0; this.#paints && FACE * row < this.#faces.length; row++) {
      const at = FACE_CHANNELS * rows[FACE * row];
      for (let k = 0; k < FACE_CHANNELS; k++) exchange(this.#paints, FACE_CHANNELS * row + k, mesh.paints!, at + k);
    }
    const vertices = this.#vertices.items;
    const moved = new IntList();
    for (let i = 0; 2 * i < this.#vertices.length; i++) {
      const vertex = vertices[2 * i];
      exchange(vertices, 2 * i + 1, mesh.leaving, vertex);
      let differs = false;
      for (let k = 0; k < 3; k++) {
        differs ||= this.#positions[3 * i + k] !== mesh.positions[3 * vertex + k];
        exchange(this.#positions, 3 * i + k, mesh.positions, 3 * vertex + k);
      }
      if (differs) moved.push(vertex);
    }
    for (let i = 0; i < this.#faces.length; i += FACE) remeasure(mesh, rows[i]);
    remeasureAround(mesh, moved.view());
  }

  #ranges(mesh: Mesh): [name: ArrayName, from: number, to: number][] {
    const of = (arrays: readonly (readonly [ArrayName, number])[], from: number, to: number) =>
      arrays.map(([name, n]): [ArrayName, number, number] => [name, n * from, n * to]);
    return [
      ...of(VERTEX_ARRAYS, this.#vertexCount, mesh.vertexCount),
      ...of(DESCENT_ARRAYS, this.#vertexCount - mesh.inputVertices, mesh.vertexCount - mesh.inputVertices),
      ...of(FACE_ARRAYS, this.#faceCount, mesh.faceCount),
    ];
  }

  #takeTail(mesh: Mesh): void {
    this.#tail = { vertexCount: mesh.vertexCount, faceCount: mesh.faceCount, arrays: new Map() };
    for (const [name, from, to] of this.#ranges(mesh)) {
      if (mesh[name]) this.#tail.arrays.set(name, mesh[name].slice(from, to));
    }
    mesh.vertexCount = this.#vertexCount;
    mesh.faceCount = this.#faceCount;
    if (mesh.derived) mesh.derived.count = Math.min(mesh.derived.count, mesh.vertexCount - mesh.inputVertices);
  }

  #restoreTail(mesh: Mesh): void {
    const { vertexCount, faceCount, arrays } = this.#tail!;
    mesh.reserve(vertexCount, faceCount);
    mesh.vertexCount = vertexCount;
    mesh.faceCount = faceCount;
    for (const [name, from, to] of this.#ranges(mesh)) {
      const saved = arrays.get(name);
      if (saved) mesh[name]!.set(saved, from);
      else mesh[name]?.fill(0, from, to);
    }
    for (let face = this.#faceCount; face < faceCount; face++) announce(mesh, face);
    this.#tail = null;
  }
}

function exchange(
  a: Int32Array | Uint16Array | Float64Array,
  i: number,
  b: Int32Array | Uint16Array | Float64Array,
  j: number,
): void {
  const held = a[i];
  a[i] = b[j];
  b[j] = held;
}

/** Brings a face's lengths up to date with its corners. */
export function remeasure(mesh: Mesh, face: number): void {
  measureEdges(mesh, mesh.lengths, face, face + 1);
  announce(mesh, face);
}

/** The same for all faces from `first` on, which are measured pieces of faces that have been announced. */
export function announceFrom(mesh: Mesh, first: number): void {
  for (let face = first; mesh.dirty && face < mesh.faceCount; face++) mesh.dirty.push(face);
  mesh.index?.touchAll(first, mesh.faceCount);
}

/** Tells what follows the mesh that a face has changed. */
export function announce(mesh: Mesh, face: number): void {
  // Past this many changes a graph is built anew, so a mesh that uses none for long does not keep counting.
  if (mesh.dirty && mesh.dirty.length > mesh.faceCount) mesh.dirty = null;
  mesh.dirty?.push(face);
  mesh.index?.touch(face);
  mesh.rim = null;
  mesh.patches?.drop(mesh.labels[face]);
}

/** Drops all that follows the mesh, which is then made anew when it is next needed. */
function announceAll(mesh: Mesh): void {
  Object.assign(mesh, { dirty: null, index: null, patches: null, rim: null });
}

/** Brings up to date the lengths of all faces at some vertices that have moved. */
export function remeasureAround(mesh: Mesh, vertices: Int32Array): void {
  if (vertices.length === 0) return;
  if (4 * vertices.length > mesh.vertexCount) {
    measureEdges(mesh, mesh.lengths, 0, mesh.faceCount);
    return announceAll(mesh);
  }
  const faces = facesAt(mesh, vertices);
  for (let i = 0; i < faces.length; i++) {
    mesh.faceSlots[faces[i]] = -1;
    remeasure(mesh, faces[i]);
  }
}

/** A copy of the whole state of a mesh. */
export interface Checkpoint {
  corners: Int32Array;
  restore(): void;
}

export function checkpoint(mesh: Mesh): Checkpoint {
  const { vertexCount, faceCount } = mesh;
  const copies = [
    ...VERTEX_ARRAYS.map(([name, n]) => ({ name, copy: mesh[name].slice(0, n * vertexCount) })),
    ...FACE_ARRAYS.map(([name, n]) => ({ name, copy: mesh[name]?.slice(0, n * faceCount) })),
  ];
  const restore = (): void => {
    for (const { name, copy } of copies) {
      if (copy) mesh[name]!.set(copy);
      else mesh[name]?.fill(0);
    }
    Object.assign(mesh, { vertexCount, faceCount, derived: null });
    announceAll(mesh);
  };
  return { corners: copies.find(({ name }) => name === "corners")!.copy as Int32Array, restore };
}
