// Shading normals that follow a changing mesh, at a cost in proportion to the change.
import { faceOf } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { fanNormals, type Shaded } from "../mesh/shading.ts";
import { WIDTHS } from "./protocol.ts";

/** Up to this size the whole mesh is shaded again. Its facets may be large, and each is shaded as one. */
const SMALL = 150_000;
/** Evening out the normals shows only where a triangle covers several pixels. */
const FINE = 600_000;

const UNIT = 32767;
/** A normal that has turned by less, of `UNIT`, is not sent again. */
const UNSEEN = 40;

/**
 * The changed faces and those round them, nearest first. The first `inner` are within `reach` steps across edges, and
 * get new normals. Those depend on faces as far away again.
 */
function surroundings(mesh: Mesh, changed: Uint8Array, reach: number): { faces: number[]; inner: number } {
  const faces: number[] = [];
  const seen = changed.slice();
  for (let face = changed.indexOf(1); face >= 0; face = changed.indexOf(1, face + 1)) faces.push(face);
  let inner = 0;
  for (let step = 1, at = 0; step <= 2 * reach; step++) {
    for (const end = faces.length; at < end; at++) {
      for (let h = 3 * faces[at]; h < 3 * faces[at] + 3; h++) {
        const twin = mesh.twin(h);
        if (twin < 0 || seen[faceOf(twin)]) continue;
        seen[faceOf(twin)] = 1;
        faces.push(faceOf(twin));
      }
    }
    if (step === reach) inner = faces.length;
  }
  return { faces, inner };
}

/** Some faces as a mesh of their own. */
function extract(mesh: Mesh, faces: readonly number[]): Shaded {
  const count = faces.length;
  const corners = new Int32Array(3 * count);
  const twins = new Int32Array(3 * count);
  // Both hold one more than the new number, so that 0 stands for none.
  const newFace = new Int32Array(mesh.faceCount);
  const newVertex = new Int32Array(mesh.vertexCount);
  const labels = new Int32Array(count);
  const positions = new Float64Array(3 * Math.min(3 * count, mesh.vertexCount));
  let vertices = 0;
  for (let i = 0; i < count; i++) newFace[faces[i]] = i + 1;
  for (let i = 0; i < count; i++) {
    labels[i] = mesh.labels[faces[i]];
    for (let k = 0; k < 3; k++) {
      const v = mesh.corners[3 * faces[i] + k];
      const twin = mesh.twin(3 * faces[i] + k);
      if (newVertex[v] === 0) {
        for (let axis = 0; axis < 3; axis++) positions[3 * vertices + axis] = mesh.positions[3 * v + axis];
        newVertex[v] = ++vertices;
      }
      corners[3 * i + k] = newVertex[v] - 1;
      twins[3 * i + k] = twin < 0 || newFace[faceOf(twin)] === 0 ? -1 : 3 * (newFace[faceOf(twin)] - 1) + twin % 3;
    }
  }
  return { positions: positions.subarray(0, 3 * vertices), corners, twins, labels };
}

function whole(mesh: Mesh): Shaded {
  const twins = new Int32Array(3 * mesh.faceCount);
  for (let h = 0; h < twins.length; h++) twins[h] = mesh.twin(h);
  return {
    positions: mesh.positions.subarray(0, 3 * mesh.vertexCount),
    corners: mesh.corners.subarray(0, twins.length),
    labels: mesh.labels.subarray(0, mesh.faceCount),
    twins,
  };
}

/** Brings `stored`, four numbers a corner, up to date round the `changed` faces. Flags each face that it wrote to. */
export function reshade(mesh: Mesh, changed: Uint8Array, stored: Int16Array): Uint8Array {
  const flags = changed.slice();
  if (!changed.includes(1)) return flags;
  let count = 0;
  for (let face = 0; face < changed.length; face++) count += changed[face];
  // A vertex's fan is three steps round, and each pass carries a change one ring further.
  const passes = mesh.faceCount > FINE ? 0 : 2;
  const reach = 3 + 2 * passes;
  const part = mesh.faceCount > SMALL && count < mesh.faceCount / 3 ? surroundings(mesh, changed, reach) : undefined;
  const { fanOf, normals } = fanNormals(part ? extract(mesh, part.faces) : whole(mesh), passes);
  for (let i = 0, end = part?.inner ?? mesh.faceCount; i < end; i++) {
    const face = part ? part.faces[i] : i;
    const at = WIDTHS.normal * face;
    for (let k = 0; k < 3 && !flags[face]; k++) {
      for (let axis = 0; axis < 3; axis++) {
        if (Math.abs(UNIT * normals[3 * fanOf[3 * i + k] + axis] - stored[at + 4 * k + axis]) > UNSEEN) flags[face] = 1;
      }
    }
    for (let k = 0; k < 3 && flags[face]; k++) {
      for (let axis = 0; axis < 3; axis++) stored[at + 4 * k + axis] = UNIT * normals[3 * fanOf[3 * i + k] + axis];
    }
  }
  return flags;
}
