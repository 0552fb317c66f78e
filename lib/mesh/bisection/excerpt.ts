// Writing a refined excerpt back into the mesh. Its arrays are described in excerpt.kernel.ts.
import type { Scratch } from "../../wasm/scratch.ts";
import { copyCorner, paintSplitSide } from "../corner_paint.ts";
import { faceOf } from "../data.ts";
import { announce } from "../journal.ts";
import type { Mesh } from "../mesh.ts";
import type { Kernel } from "./bisection.compiled.ts";
import { BACKWARD, COPY, CUT, RESHAPED, SLIT } from "./layout.ts";

/** The twin of a half-edge whose other face has not been loaded. */
export const UNKNOWN = -2;

/** Its lists of integers, in the order in which the kernel gives them. */
const LISTS = [
  "meshVertices",
  "leaving",
  "parents",
  "meshFaces",
  "labels",
  "changes",
  "slots",
  "corners",
  "twins",
  "marks",
  "edits",
  "work",
] as const;

export type Excerpt = Record<typeof LISTS[number], Int32Array> & { positions: Float64Array; lengths: Float32Array };

export function excerptAt(scratch: Scratch<Kernel>, address: number): Excerpt {
  const lists = scratch.ints(address, LISTS.length + 2);
  const excerpt = {
    positions: scratch.doubles(...scratch.listAt(lists[LISTS.length])),
    lengths: scratch.floats(...scratch.listAt(lists[LISTS.length + 1])),
  } as Excerpt;
  LISTS.forEach((name, i) => excerpt[name] = scratch.ints(...scratch.listAt(lists[i])));
  return excerpt;
}

/** The mesh has room for the new vertices, but does not count them yet. */
export function writeVertices(mesh: Mesh, { meshVertices, positions, leaving, parents }: Excerpt): void {
  for (let v = 0; v < meshVertices.length; v++) {
    const vertex = meshVertices[v];
    const added = vertex - mesh.vertexCount;
    if (added < 0 && mesh.leaving[vertex] === leaving[v]) continue;
    mesh.change?.saveVertex(mesh, vertex);
    mesh.leaving[vertex] = leaving[v];
    if (added < 0) continue;
    const at = vertex - mesh.inputVertices;
    for (let k = 0; k < 3; k++) mesh.positions[3 * vertex + k] = positions[3 * v + k];
    mesh.parents[3 * at] = parents[2 * added];
    mesh.parents[3 * at + 1] = mesh.parents[3 * at + 2] = parents[2 * added + 1];
    mesh.shares[2 * at] = 0.5;
    mesh.shares[2 * at + 1] = 0;
  }
}

export function writeFaces(mesh: Mesh, excerpt: Excerpt): void {
  const { meshVertices, meshFaces, changes, twins, marks } = excerpt;
  const { corners, links, lengths, slits, labels, faceSlots } = mesh;
  for (let f = 0; f < meshFaces.length; f++) {
    const face = meshFaces[f];
    faceSlots[face] = excerpt.slots[f];
    if (changes[f] === 0) continue;
    mesh.change?.saveFace(mesh, face);
    labels[face] = excerpt.labels[f];
    for (let g = 3 * f, h = 3 * face; g < 3 * f + 3; g++, h++) {
      corners[h] = meshVertices[excerpt.corners[g]];
      lengths[h] = excerpt.lengths[g];
      if (twins[g] === UNKNOWN) continue;
      const twin = twins[g] < 0 ? -1 : twins[g] + 3 * (meshFaces[faceOf(twins[g])] - faceOf(twins[g]));
      links[h] = marks[g] & CUT ? -2 - twin : twin;
      if (slits) slits[h] = marks[g] / SLIT;
    }
    if (changes[f] & RESHAPED) announce(mesh, face);
  }
}

/** Does to the paint what some edits do. */
export function followEdits(paints: Uint16Array, edits: Int32Array): void {
  for (let i = 0; i < edits.length; i += 3) {
    if (edits[i] === COPY) copyCorner(paints, edits[i + 1], edits[i + 2]);
    else paintSplitSide(paints, edits[i + 1], edits[i + 2], 0.5, edits[i] === BACKWARD);
  }
}
