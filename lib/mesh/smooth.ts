// Refinement that rounds a faceted surface and keeps its creases, by Phong tessellation (Boubekeur and Alexa, 2008):
// a new point moves halfway to a blend of its projections onto the tangent planes of the old vertices round it. A
// projection is an affine map, so each split can just average the maps of the edge's two ends.
//
// Once is not enough: each old triangle becomes a cushion, with a fold along its edges. So edges are halved in rounds,
// each with the tangent planes that the last one left, and the folds flatten as they do in a subdivision surface.
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers, IntList, resized } from "../base/lists.ts";
import { angleBetween, subtract, unit, vectorAt } from "../base/vector.ts";
import { Creases } from "./creases.ts";
import { faceOf, type MeshData, next, previous } from "./data.ts";
import { moveVertices } from "./edit.ts";
import { moveWithinRoom } from "./fitted_move.ts";
import { piercedFaces, ROUNDING } from "./intersections.ts";
import { cosineBetween, writeAreaVector } from "./measures.ts";
import type { Mesh } from "./mesh.ts";
import { refineFaces } from "./refine.ts";

/** A map from a position to its offset: three rows of three factors and a constant. */
const MAP = 12;
/** The cosine of the furthest that a face may turn, and the least share of its area that it must keep. */
const UPRIGHT = 0.8;
const LEAST_AREA = 0.1;
/** How steeply the rounding may set in again from where it has had to yield. */
const RECOVERY = 0.1;
/** Sheets that overlap by less than this many times the mesh's resolution are drawn apart. */
const NICK = 8;

function verticesOf({ corners, vertexCount }: Mesh, faces: Int32Array): Int32Array {
  const used = new Uint8Array(vertexCount);
  for (let i = 0; i < faces.length; i++) for (let k = 0; k < 3; k++) used[corners[3 * faces[i] + k]] = 1;
  return firstNumbers(vertexCount).filter((vertex) => used[vertex]);
}

/** Angles make the normal depend little on how a face is divided, and areas keep a wide face flat beside a fillet. */
function writeNormal(mesh: Mesh, vertex: number, normal: Float64Array): void {
  const { positions: p, corners, leaving } = mesh;
  const a = 3 * vertex;
  let x = 0, y = 0, z = 0;
  let h = leaving[vertex];
  do {
    const b = 3 * corners[next(h)], c = 3 * corners[previous(h)];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const angle = Math.atan2(Math.sqrt(nx * nx + ny * ny + nz * nz), ux * vx + uy * vy + uz * vz);
    x += angle * nx;
    y += angle * ny;
    z += angle * nz;
    h = mesh.turn(h);
  } while (h >= 0 && h !== leaving[vertex]);
  const inverse = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  normal[0] = x * inverse;
  normal[1] = y * inverse;
  normal[2] = z * inverse;
}

/** For some vertices, the offset onto the tangent plane, or onto the tangent of a crease. At a corner there is none. */
function projections(mesh: Mesh, vertices: Int32Array, creases: Creases): Float64Array {
  const p = mesh.positions;
  const maps = new Float64Array(2 * MAP * mesh.vertexCount);
  const axis = new Float64Array(3);
  for (const vertex of vertices) {
    checkInterruptAt(vertex);
    const ends = creases.at(vertex);
    const isOnCrease = ends.length > 1;
    if (isOnCrease) {
      const [back, ahead] = ends.map((end) => subtract(vectorAt(p, end), vectorAt(p, vertex)));
      if (ends.length > 2 || angleBetween(back, ahead) <= Math.PI - creases.angle) continue;
      axis.set(unit(subtract(back, ahead)));
    } else writeNormal(mesh, vertex, axis);
    for (let i = 0, row = MAP * vertex; i < 3; i++, row += 4) {
      for (let k = 0; k < 3; k++) {
        maps[row + k] = isOnCrease ? axis[i] * axis[k] - +(i === k) : -axis[i] * axis[k];
        maps[row + 3] -= maps[row + k] * p[3 * vertex + k];
      }
    }
  }
  return maps;
}

/** The offsets of the vertices from `first` on. */
function offsetsOf(mesh: Mesh, first: number, maps: Float64Array, creases: Creases): Float64Array {
  const p = mesh.positions;
  const offsets = new Float64Array(3 * (mesh.vertexCount - first));
  const normal = new Float64Array(3);
  for (let v = first, at = 0; v < mesh.vertexCount; v++, at += 3) {
    checkInterruptAt(v);
    for (let k = 0, row = MAP * v; k < 3; k++, row += 4) {
      offsets[at + k] =
        (maps[row] * p[3 * v] + maps[row + 1] * p[3 * v + 1] + maps[row + 2] * p[3 * v + 2] + maps[row + 3]) / 2;
    }
    if (creases.at(v).length > 0) continue;
    // Off a crease only the part along the normal counts. The rest would draw a face's points toward its creases.
    writeNormal(mesh, v, normal);
    const along = normal[0] * offsets[at] + normal[1] * offsets[at + 1] + normal[2] * offsets[at + 2];
    for (let k = 0; k < 3; k++) offsets[at + k] = along * normal[k];
  }
  return offsets;
}

/**
 * Shortens the offsets, of the vertices from `first` on, at any face that they would tip over, until there is none.
 * Returns the mesh as they would leave it.
 */
function keepUpright(mesh: Mesh, first: number, offsets: Float64Array): MeshData {
  const { positions, corners, vertexCount, faceCount } = mesh;
  const moved = { positions: positions.slice(0, 3 * vertexCount), corners: corners.subarray(0, 3 * faceCount) };
  for (let i = 0; i < offsets.length; i++) moved.positions[3 * first + i] += offsets[i];
  const before = new Float64Array(3);
  const after = new Float64Array(3);
  const tipped = new Set<number>();
  const inspect = (face: number): void => {
    if (Math.max(corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]) < first) return;
    const area = writeAreaVector(mesh, face, before);
    const grown = writeAreaVector(moved, face, after) / area;
    if (cosineBetween(before, after) > Math.max(UPRIGHT, LEAST_AREA / grown)) return;
    for (let h = 3 * face; h < 3 * face + 3; h++) if (corners[h] >= first) tipped.add(corners[h]);
  };
  for (let face = 0; face < faceCount; face++) inspect(face);
  for (let round = 0; round < 60 && tipped.size > 0; round++) {
    const suspects = [...tipped];
    tipped.clear();
    for (const vertex of suspects) {
      checkInterruptAt(vertex);
      for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
        moved.positions[i] = positions[i] + (offsets[i - 3 * first] *= round < 20 ? 0.6 : 0);
      }
    }
    for (const vertex of suspects) mesh.fan(vertex).map(faceOf).forEach(inspect);
  }
  return moved;
}

/** One round of Phong tessellation. Returns the vertices of faces that crossed before it, and still do. */
function tessellate(mesh: Mesh, faces: Int32Array, size: number, creases: Creases): Int32Array {
  const first = mesh.vertexCount;
  let maps = projections(mesh, verticesOf(mesh, faces), creases);
  refineFaces(mesh, faces, size);
  for (let middle = first; middle < mesh.vertexCount; middle++) {
    const a = mesh.parents[3 * (middle - mesh.inputVertices)], b = mesh.parents[3 * (middle - mesh.inputVertices) + 1];
    creases.split(middle, a, b);
    if (MAP * (middle + 1) > maps.length) maps = resized(maps, 2 * maps.length);
    for (let k = 0; k < MAP; k++) maps[MAP * middle + k] = (maps[MAP * a + k] + maps[MAP * b + k]) / 2;
  }
  const offsets = offsetsOf(mesh, first, maps, creases);
  const moved = keepUpright(mesh, first, offsets);
  const added = firstNumbers(mesh.vertexCount).subarray(first);
  // Most surfaces have room everywhere, and for a whole mesh that is much quicker to tell than to fit the move.
  const isClear = 8 * added.length > mesh.vertexCount && piercedFaces(moved, ROUNDING).length === 0;
  if (!isClear) return moveWithinRoom(mesh, added, offsets, { slope: RECOVERY });
  moveVertices(mesh, added, moved.positions.subarray(3 * first));
  return new Int32Array(0);
}

/**
 * Refinement makes many crossing triangles of a few. Where an exporter's rounding has left two sheets overlapping by a
 * hair, moving both inward or both outward parts them. Anywhere else it does not, and the move is not made.
 */
function mendNicks(mesh: Mesh, vertices: Int32Array): void {
  const normal = new Float64Array(3);
  for (const step of [-NICK * mesh.resolution, NICK * mesh.resolution]) {
    const offsets = new Float64Array(3 * vertices.length);
    vertices.forEach((vertex, i) => {
      writeNormal(mesh, vertex, normal);
      for (let k = 0; k < 3; k++) offsets[3 * i + k] = step * normal[k];
    });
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
  const widths = Float32Array.from(faces, (f) => Math.min(lengths[3 * f], lengths[3 * f + 1], lengths[3 * f + 2]))
    .sort();
  const all = new IntList(faces.length);
  for (const face of faces) all.push(face);
  for (let halvings = Math.max(0, Math.floor(Math.log2(widths[faces.length >> 1] / size))); halvings >= 0; halvings--) {
    const first = mesh.faceCount;
    mendNicks(mesh, tessellate(mesh, all.view(), size * 2 ** halvings, creases));
    for (let face = first; face < mesh.faceCount; face++) if (regions.has(mesh.labels[face])) all.push(face);
  }
}
