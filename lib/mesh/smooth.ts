// Refinement that rounds a faceted surface and keeps its creases, by Phong tessellation (Boubekeur and Alexa, 2008):
// a new point moves halfway to a blend of its projections onto the tangent planes of the old vertices round it. A
// projection is an affine map, so each split can just average the maps of the edge's two ends.
import { faceOf, next, previous, type Vec3 } from "./data.ts";
import { moveVertices } from "./edit.ts";
import { resized } from "./lists.ts";
import type { Mesh } from "./mesh.ts";
import { refineFaces } from "./refine.ts";
import { add, angleBetween, areaVector, dot, norm, scale, subtract, unit, vectorAt } from "./vector.ts";

/** A map from a position to its offset: three rows of three factors and a constant. */
const MAP = 12;

/** The offset onto a vertex's tangent plane, or onto the tangent of the crease through it. At a corner there is none. */
function projectionAt(mesh: Mesh, vertex: number, crease: number): number[] {
  const fan = mesh.fan(vertex),
    here = vectorAt(mesh.positions, vertex),
    normals = fan.map((h) => areaVector(mesh, faceOf(h)));
  const open = mesh.twin(fan[0]) < 0,
    toward = (h: number): Vec3 => subtract(vectorAt(mesh.positions, mesh.corners[h]), here);
  const creases = fan.filter((_, i) => i === 0 && open || angleBetween(normals[i], normals.at(i - 1)!) > crease).map((
    h,
  ) => toward(next(h)));
  if (open) creases.push(toward(previous(fan.at(-1)!)));
  const onLine = creases.length === 2 && angleBetween(creases[0], creases[1]) > Math.PI - crease;
  if (creases.length > 1 && !onLine) return new Array(MAP).fill(0);
  const axis = unit(onLine ? subtract(creases[0], creases[1]) : normals.reduce(add));
  return [0, 1, 2].flatMap((k) => {
    const row = onLine ? subtract(scale(axis, axis[k]), [+(k === 0), +(k === 1), +(k === 2)]) : scale(axis, -axis[k]);
    return [...row, -dot(row, here)];
  });
}

/** Shortens the offsets of the vertices of any face that they would tip over, until there is none. */
function keepUpright(mesh: Mesh, vertices: Int32Array, moved: Float64Array): void {
  const after = { positions: moved, corners: mesh.corners };
  for (let round = 0, suspects: Iterable<number> = vertices; round < 60; round++) {
    const tipped = new Set<number>();
    for (const vertex of suspects) {
      for (const face of mesh.fan(vertex).map(faceOf)) {
        const before = areaVector(mesh, face), now = areaVector(after, face);
        if (dot(before, now) > Math.max(0.8 * norm(now), 0.1 * norm(before)) * norm(before)) continue;
        for (let k = 0; k < 3; k++) tipped.add(mesh.corners[3 * face + k]);
      }
    }
    for (const vertex of tipped) {
      for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
        moved[i] = mesh.positions[i] + (round < 20 ? 0.6 : 0) * (moved[i] - mesh.positions[i]);
      }
    }
    if (tipped.size === 0) return;
    suspects = tipped;
  }
}

/** Refines faces to edges of `size`, and curves the surface between the old vertices. Edges sharper than `crease` stay so. */
export function refineSmoothly(mesh: Mesh, faces: Int32Array, size: number, crease: number): void {
  const first = mesh.vertexCount;
  let maps = new Float64Array(2 * MAP * first);
  for (const face of faces) {
    for (const vertex of mesh.corners.subarray(3 * face, 3 * face + 3)) {
      if (mesh.vertexSlots[vertex] < 0) {
        mesh.vertexSlots[vertex] = 0, maps.set(projectionAt(mesh, vertex, crease), MAP * vertex);
      }
    }
  }
  mesh.vertexSlots.fill(-1);
  refineFaces(mesh, faces, size, (middle, a, b) => {
    if (MAP * (middle + 1) > maps.length) maps = resized(maps, 2 * maps.length);
    for (let k = 0; k < MAP; k++) maps[MAP * middle + k] = (maps[MAP * a + k] + maps[MAP * b + k]) / 2;
  });
  const added = Int32Array.from({ length: mesh.vertexCount - first }, (_, i) => first + i);
  const p = mesh.positions, moved = p.slice(0, 3 * mesh.vertexCount);
  for (const v of added) {
    for (let k = 0, at = MAP * v; k < 3; k++, at += 4) {
      moved[3 * v + k] += 0.5 *
        (maps[at] * p[3 * v] + maps[at + 1] * p[3 * v + 1] + maps[at + 2] * p[3 * v + 2] + maps[at + 3]);
    }
  }
  keepUpright(mesh, added, moved);
  moveVertices(mesh, added, moved.subarray(3 * first));
}
