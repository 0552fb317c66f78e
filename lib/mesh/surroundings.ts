// Some faces that are about to move, and all others that they could meet, as a small mesh of its own.
import { firstNumbers, IntList, resized } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { faceOf, type MeshData } from "./data.ts";
import { indexOf } from "./face_index.ts";
import { FaceTree } from "./face_tree.ts";
import { clearSlots, type Mesh } from "./mesh.ts";

/** The vertices that move come first, in their order, and so do their faces. */
export interface Surroundings extends MeshData {
  /** A tree of the faces that move, and how many they are. */
  tree: FaceTree;
  movingFaces: number;
  /** The mesh's vertex for each. */
  vertices: Int32Array;
}

/** Each of `vertices` may go anywhere up to `reach` times its offset. */
export function surroundingsOf(mesh: Mesh, vertices: Int32Array, offsets: Float64Array, reach: number): Surroundings {
  const { vertexSlots, faceSlots, leaving } = mesh;
  const known = new IntList(2 * vertices.length);
  const faces = new IntList(3 * vertices.length);
  const corners = new IntList(9 * vertices.length);
  const slotOf = (vertex: number): number => {
    if (vertexSlots[vertex] < 0) known.push(vertex);
    return vertexSlots[vertex] < 0 ? vertexSlots[vertex] = known.length - 1 : vertexSlots[vertex];
  };
  const take = (face: number): void => {
    faceSlots[face] = 0;
    faces.push(face);
    for (let h = 3 * face; h < 3 * face + 3; h++) corners.push(slotOf(mesh.corners[h]));
  };
  for (let i = 0; i < vertices.length; i++) slotOf(vertices[i]);
  for (let i = 0; i < vertices.length; i++) {
    const first = leaving[vertices[i]];
    let h = first;
    do {
      if (faceSlots[faceOf(h)] < 0) take(faceOf(h));
      h = mesh.turn(h);
    } while (h >= 0 && h !== first);
  }
  const movingFaces = faces.length;
  const local = { positions: vectorsAt(mesh.positions, known.view()), corners: corners.view() };
  const farthest = resized(local.positions, local.positions.length);
  for (let i = 0; i < offsets.length; i++) farthest[i] += reach * offsets[i];
  const tree = new FaceTree(local, firstNumbers(movingFaces), farthest);
  const isFree = (face: number): boolean => faceSlots[face] < 0;
  // Where few faces stay, it is quicker to take them all.
  if (mesh.faceCount - movingFaces > movingFaces / 4) indexOf(mesh).near(tree, isFree, take);
  else for (let face = 0; face < mesh.faceCount; face++) if (isFree(face)) take(face);
  clearSlots(vertexSlots, known.view());
  clearSlots(faceSlots, faces.view());
  local.positions = vectorsAt(mesh.positions, known.view());
  local.corners = corners.view();
  return { ...local, tree, movingFaces, vertices: known.view() };
}
