// Refinement that rounds a faceted surface and keeps its creases, by Phong tessellation (Boubekeur and Alexa, 2008):
// a new point moves halfway to a blend of its projections onto the tangent planes of the old vertices round it. A
// projection is an affine map, so each new vertex can just average the maps of the edge's two ends.
//
// Once is not enough: each old triangle becomes a cushion, with a fold along its edges. So edges are halved in rounds,
// each with the tangent planes that the last one left, and the folds flatten as they do in a subdivision surface.
import { firstNumbers, IntList } from "../base/lists.ts";
import { angleBetween, subtract, unit, vectorAt, vectorsAt } from "../base/vector.ts";
import { Creases } from "./creases.ts";
import { moveVertices } from "./edit.ts";
import { moveWithinRoom } from "./fitted_move.ts";
import { piercedFaces, ROUNDING } from "./intersections.ts";
import { type Mesh, viewOf } from "./mesh.ts";
import { refineFaces } from "./refine.ts";
import { LINE, PLANE } from "./rounding/layout.ts";
import { normalsOf, phongOffsets, type Tangents } from "./rounding/mod.ts";

/** How steeply the rounding may set in again from where it has had to yield. */
const RECOVERY = 0.1;
/** Sheets that overlap by less than this many times the mesh's resolution are drawn apart. */
const NICK = 8;

/** `PLANE` for each vertex of some faces, and 0 for the others. */
function verticesOf({ corners, vertexCount }: Mesh, faces: Int32Array): Uint8Array {
  const kinds = new Uint8Array(vertexCount);
  for (let i = 0; i < faces.length; i++) for (let k = 0; k < 3; k++) kinds[corners[3 * faces[i] + k]] = PLANE;
  return kinds;
}

/** At the vertices of some faces, the tangent plane, or the tangent of a crease. At a corner there is none. */
function tangentsOf(mesh: Mesh, faces: Int32Array, creases: Creases): Tangents {
  const kinds = verticesOf(mesh, faces);
  const axes = normalsOf(viewOf(mesh), kinds);
  for (const [vertex, ends] of creases.ends) {
    if (kinds[vertex] === 0 || ends.length < 2) continue;
    const [back, ahead] = ends.map((end) => subtract(vectorAt(mesh.positions, end), vectorAt(mesh.positions, vertex)));
    kinds[vertex] = ends.length > 2 || angleBetween(back, ahead) <= Math.PI - creases.angle ? 0 : LINE;
    axes.set(unit(subtract(back, ahead)), 3 * vertex);
  }
  return { kinds, axes };
}

/** One round of Phong tessellation. Returns the vertices of faces that crossed before it, and still do. */
function tessellate(mesh: Mesh, faces: Int32Array, size: number, creases: Creases): Int32Array {
  const first = mesh.vertexCount;
  const tangents = tangentsOf(mesh, faces, creases);
  refineFaces(mesh, faces, size);
  const added = firstNumbers(mesh.vertexCount).subarray(first);
  const parents = mesh.parents.subarray(3 * (first - mesh.inputVertices), 3 * (mesh.vertexCount - mesh.inputVertices));
  const kinds = new Uint8Array(added.length).fill(PLANE);
  for (let i = 0; creases.ends.size > 0 && i < kinds.length; i++) {
    if (creases.split(first + i, parents[3 * i], parents[3 * i + 1])) kinds[i] = LINE;
  }
  const flat = viewOf(mesh);
  const { offsets, positions } = phongOffsets(flat, tangents, kinds, parents);
  const moved = { positions, corners: flat.corners, links: mesh.links };
  // Most surfaces have room everywhere, and for a whole mesh that is much quicker to tell than to fit the move.
  const isClear = 8 * added.length > mesh.vertexCount && piercedFaces(moved, ROUNDING).length === 0;
  if (!isClear) return moveWithinRoom(mesh, added, offsets, { slope: RECOVERY });
  moveVertices(mesh, added, positions.subarray(3 * first));
  return new Int32Array(0);
}

/**
 * Refinement makes many crossing triangles of a few. Where an exporter's rounding has left two sheets overlapping by a
 * hair, moving both inward or both outward parts them. Anywhere else it does not, and the move is not made.
 */
function mendNicks(mesh: Mesh, vertices: Int32Array): void {
  for (const step of [-NICK * mesh.resolution, NICK * mesh.resolution]) {
    if (vertices.length === 0) return;
    const kinds = new Uint8Array(mesh.vertexCount);
    for (const vertex of vertices) kinds[vertex] = PLANE;
    const offsets = vectorsAt(normalsOf(viewOf(mesh), kinds), vertices).map((part) => step * part);
    vertices = moveWithinRoom(mesh, vertices, offsets, { slope: RECOVERY, keepsGaps: false });
  }
}

/**
 * Refines the faces of whole regions to edges of `size`, and curves the surface between the old vertices, as far as there
 * is room. Edges sharper than `crease` stay so.
 */
export function refineSmoothly(mesh: Mesh, faces: Int32Array, size: number, crease: number): void {
  const regions = new Set(faces.map((face) => mesh.labels[face]));
  const creases = new Creases(mesh, verticesOf(mesh, faces), crease);
  const { lengths } = mesh;
  // The first round divides a typical face across as well as along, or a cylinder's long faces would come out rippled.
  const widths = new Float32Array(faces.length);
  for (let i = 0; i < faces.length; i++) {
    widths[i] = Math.min(lengths[3 * faces[i]], lengths[3 * faces[i] + 1], lengths[3 * faces[i] + 2]);
  }
  widths.sort();
  const all = new IntList(faces.length);
  all.pushAll(faces);
  for (let halvings = Math.max(0, Math.floor(Math.log2(widths[faces.length >> 1] / size)));; halvings--) {
    const first = mesh.faceCount;
    mendNicks(mesh, tessellate(mesh, all.view(), size * 2 ** halvings, creases));
    if (halvings === 0) return;
    for (let face = first; face < mesh.faceCount; face++) if (regions.has(mesh.labels[face])) all.push(face);
  }
}
