// Some faces that are about to move, and all others that they could meet, as a small mesh of its own.
import { firstNumbers, IntList } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { Collider } from "./collision/collider.ts";
import type { MeshData } from "./data.ts";
import { indexOf } from "./face_index.ts";
import { facesAt } from "./faces_at.ts";
import { ROUNDING } from "./intersections.ts";
import { clearSlots, type Mesh } from "./mesh.ts";

/** The vertices that move come first, in their order, and so do their faces. */
export interface Surroundings extends MeshData {
  /** It watches the faces that move, on a copy of its own. */
  collider: Collider;
  movingFaces: number;
  /** The mesh's vertex for each. */
  vertices: Int32Array;
}

/** Appends the corners of some faces, as places among the `known` vertices, which it adds to. */
function addCorners({ corners, vertexSlots }: Mesh, faces: Int32Array, known: IntList, local: IntList): void {
  local.reserve(3 * faces.length);
  for (let i = 0; i < faces.length; i++) {
    for (let h = 3 * faces[i]; h < 3 * faces[i] + 3; h++) {
      if (vertexSlots[corners[h]] < 0) {
        vertexSlots[corners[h]] = known.length;
        known.push(corners[h]);
      }
      local.items[local.length++] = vertexSlots[corners[h]];
    }
  }
}

function movedBy(positions: Float64Array, offsets: Float64Array, times: number): Float64Array {
  const moved = positions.slice();
  for (let i = 0; i < offsets.length; i++) moved[i] += times * offsets[i];
  return moved;
}

function facesWithoutSlots({ faceSlots, faceCount }: Mesh): Int32Array {
  const faces = new IntList();
  for (let face = 0; face < faceCount; face++) if (faceSlots[face] < 0) faces.push(face);
  return faces.view();
}

/** Each of `vertices` may go anywhere up to `reach` times its offset. */
export function surroundingsOf(mesh: Mesh, vertices: Int32Array, offsets: Float64Array, reach: number): Surroundings {
  const { vertexSlots, faceSlots } = mesh;
  const known = new IntList(2 * vertices.length);
  const corners = new IntList(12 * vertices.length);
  const local = (): MeshData => ({ positions: vectorsAt(mesh.positions, known.view()), corners: corners.view() });
  const moving = facesAt(mesh, vertices);
  try {
    for (let i = 0; i < vertices.length; i++) vertexSlots[vertices[i]] = i;
    known.items.set(vertices);
    known.length = vertices.length;
    addCorners(mesh, moving, known, corners);
    const own = local();
    const farthest = movedBy(own.positions, offsets, reach);
    const collider = new Collider(own, firstNumbers(moving.length), ROUNDING * mesh.diagonal, farthest);
    // Where few faces stay, it is quicker to take them all.
    const takesAll = mesh.faceCount - moving.length <= moving.length / 4;
    addCorners(mesh, takesAll ? facesWithoutSlots(mesh) : indexOf(mesh).near(collider, faceSlots), known, corners);
    const all = local();
    collider.surround(all);
    return { ...all, collider, movingFaces: moving.length, vertices: known.view() };
  } finally {
    clearSlots(vertexSlots, known.view());
    clearSlots(faceSlots, moving);
  }
}
