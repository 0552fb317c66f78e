// Refinement that rounds a faceted surface and keeps its creases, by Phong tessellation (Boubekeur and Alexa, 2008):
// a new point moves halfway to a blend of its projections onto the tangent planes of the old vertices round it. A
// projection is an affine map, so each split can just average the maps of the edge's two ends.
//
// Once is not enough: each old triangle becomes a cushion, with a fold along its edges. So edges are halved in rounds,
// each with the tangent planes that the last one left, and the folds flatten as they do in a subdivision surface.
import { checkInterruptAt } from "../base/interrupt.ts";
import { resized } from "../base/lists.ts";
import { add, angleBetween, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next, previous } from "./data.ts";
import { moveVertices } from "./edit.ts";
import { areaVector } from "./measures.ts";
import type { Mesh } from "./mesh.ts";
import { refineFaces } from "./refine.ts";

/** A map from a position to its offset: three rows of three factors and a constant. */
const MAP = 12;
const AXES: readonly Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
/** The cosine of the furthest that a face may turn, and the least share of its area that it must keep. */
const UPRIGHT = 0.8, LEAST_AREA = 0.1;

/** The edges that stay sharp. They are chosen once: a fold near the threshold would otherwise be smoothed in patches. */
class Creases {
  /** The far ends of the creases at each vertex. */
  readonly #ends = new Map<number, number[]>();

  /** The open edges, and the folds of more than `angle`, at any of `vertices`. */
  constructor(mesh: Mesh, vertices: Iterable<number>, readonly angle: number) {
    for (const vertex of vertices) {
      checkInterruptAt(vertex);
      const fan = mesh.fan(vertex), normals = fan.map((h) => areaVector(mesh, faceOf(h))), open = mesh.twin(fan[0]) < 0;
      const isSharp = (i: number): boolean => i === 0 && open || angleBetween(normals[i], normals.at(i - 1)!) > angle;
      const ends = fan.filter((_, i) => isSharp(i)).map((h) => mesh.corners[next(h)]);
      if (open) ends.push(mesh.corners[previous(fan.at(-1)!)]);
      if (ends.length) this.#ends.set(vertex, ends);
    }
  }

  at(vertex: number): readonly number[] {
    return this.#ends.get(vertex) ?? [];
  }

  /** Takes note that the edge from `a` to `b` now has `middle` in it. */
  split(middle: number, a: number, b: number): void {
    if (!this.at(a).includes(b) && !this.at(b).includes(a)) return;
    this.#ends.set(middle, [a, b]);
    this.#ends.set(a, this.at(a).map((end) => end === b ? middle : end));
    this.#ends.set(b, this.at(b).map((end) => end === a ? middle : end));
  }
}

function verticesOf({ corners, vertexCount }: Mesh, faces: Int32Array): Int32Array {
  const used = new Uint8Array(vertexCount);
  for (const face of faces) for (let k = 0; k < 3; k++) used[corners[3 * face + k]] = 1;
  return Int32Array.from(used.keys()).filter((vertex) => used[vertex]);
}

/** The map whose row for each axis is `rowOf` that axis, and which leaves `fixed` where it is. */
function mapOf(fixed: Vec3, rowOf: (axis: Vec3) => Vec3): number[] {
  const map: number[] = [];
  for (const row of AXES.map(rowOf)) map.push(row[0], row[1], row[2], -dot(row, fixed));
  return map;
}

/** Angles make the normal depend little on how a face is divided, and areas keep a wide face flat beside a fillet. */
function normalAt(mesh: Mesh, vertex: number): Vec3 {
  const here = vectorAt(mesh.positions, vertex);
  const toward = (h: number): Vec3 => subtract(vectorAt(mesh.positions, mesh.corners[h]), here);
  const weighted = (h: number): Vec3 =>
    scale(areaVector(mesh, faceOf(h)), angleBetween(toward(next(h)), toward(previous(h))));
  return unit(mesh.fan(vertex).map(weighted).reduce(add));
}

/** The offset onto a vertex's tangent plane, or onto the tangent of the crease through it. At a corner there is none. */
function projectionAt(mesh: Mesh, vertex: number, creases: Creases): number[] {
  const here = vectorAt(mesh.positions, vertex);
  const sides = creases.at(vertex).map((end) => subtract(vectorAt(mesh.positions, end), here));
  if (sides.length < 2) {
    const normal = normalAt(mesh, vertex);
    return mapOf(here, (axis) => scale(normal, -dot(normal, axis)));
  }
  if (sides.length > 2 || angleBetween(sides[0], sides[1]) <= Math.PI - creases.angle) return new Array(MAP).fill(0);
  const tangent = unit(subtract(sides[0], sides[1]));
  return mapOf(here, (axis) => subtract(scale(tangent, dot(tangent, axis)), axis));
}

/** Shortens the offsets of the vertices of any face that they would tip over, until there is none. */
function keepUpright(mesh: Mesh, vertices: Int32Array, moved: Float64Array): void {
  const after = { positions: moved, corners: mesh.corners };
  for (let round = 0, suspects: Iterable<number> = vertices; round < 60; round++) {
    const tipped = new Set<number>();
    for (const vertex of suspects) {
      checkInterruptAt(vertex);
      for (const face of mesh.fan(vertex).map(faceOf)) {
        const before = areaVector(mesh, face), now = areaVector(after, face);
        if (dot(before, now) > Math.max(UPRIGHT * norm(now), LEAST_AREA * norm(before)) * norm(before)) continue;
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

/** One round of Phong tessellation. */
function tessellate(mesh: Mesh, faces: Int32Array, size: number, creases: Creases): void {
  const first = mesh.vertexCount;
  let maps = new Float64Array(2 * MAP * first);
  for (const vertex of verticesOf(mesh, faces)) {
    checkInterruptAt(vertex);
    maps.set(projectionAt(mesh, vertex, creases), MAP * vertex);
  }
  refineFaces(mesh, faces, size, (middle, a, b) => {
    creases.split(middle, a, b);
    if (MAP * (middle + 1) > maps.length) maps = resized(maps, 2 * maps.length);
    for (let k = 0; k < MAP; k++) maps[MAP * middle + k] = (maps[MAP * a + k] + maps[MAP * b + k]) / 2;
  });
  const added = Int32Array.from({ length: mesh.vertexCount - first }, (_, i) => first + i);
  const p = mesh.positions, moved = p.slice(0, 3 * mesh.vertexCount);
  for (const v of added) {
    checkInterruptAt(v);
    const here = vectorAt(p, v),
      row = (at: number): number => dot(here, [maps[at], maps[at + 1], maps[at + 2]]) + maps[at + 3];
    const offset: Vec3 = [row(MAP * v) / 2, row(MAP * v + 4) / 2, row(MAP * v + 8) / 2];
    // Off a crease only the part along the normal counts. The rest would draw a face's points toward its creases.
    const normal = creases.at(v).length ? undefined : normalAt(mesh, v);
    moved.set(add(here, normal ? scale(normal, dot(normal, offset)) : offset), 3 * v);
  }
  keepUpright(mesh, added, moved);
  moveVertices(mesh, added, moved.subarray(3 * first));
}

/**
 * Refines the faces of whole regions to edges of `size`, and curves the surface between the old vertices. Edges sharper
 * than `crease` stay so.
 */
export function refineSmoothly(mesh: Mesh, faces: Int32Array, size: number, crease: number): void {
  const regions = new Set(faces.map((face) => mesh.labels[face]));
  const creases = new Creases(mesh, verticesOf(mesh, faces), crease);
  // The first round divides a typical face across as well as along, or a cylinder's long faces would come out rippled.
  const widths = Float32Array.from(faces, (face) => Math.min(...mesh.lengths.subarray(3 * face, 3 * face + 3))).sort();
  for (let halvings = Math.max(0, Math.floor(Math.log2(widths[faces.length >> 1] / size))); halvings >= 0; halvings--) {
    const first = mesh.faceCount;
    tessellate(mesh, faces, size * 2 ** halvings, creases);
    const added = Array.from({ length: mesh.faceCount - first }, (_, i) => first + i);
    faces = Int32Array.from([...faces, ...added.filter((face) => regions.has(mesh.labels[face]))]);
  }
}
