// Points that each stand for an equal share of a surface's area. They are quick, and keep no least distance apart.
import { firstNumbers } from "../base/lists.ts";
import type { Vec3 } from "../base/vector.ts";
import type { MeshData } from "./data.ts";
import { faceArea, writeAreaVector } from "./measures.ts";
import type { SurfacePoint } from "./point.ts";

/** The steps of Roberts' sequence, which fills the unit square evenly. They are powers of the plastic number. */
const STEPS = [0.7548776662466927, 0.5698402909980532];

/** The face in the middle of each of `count` equal shares of some faces' `area`. */
export function facesByArea(mesh: MeshData, faces: Int32Array, area: number, count: number): Int32Array {
  const picked = new Int32Array(count);
  let place = 0;
  let passed = faceArea(mesh, faces[0]);
  for (let i = 0; i < count; i++) {
    while (passed < (i + 0.5) / count * area && place < faces.length - 1) passed += faceArea(mesh, faces[++place]);
    picked[i] = faces[place];
  }
  return picked;
}

/** The weights of the point at a place in the sequence, which begins at `start`. */
function weightsAt(place: number, start: readonly number[]): Vec3 {
  const u = (start[0] + STEPS[0] * place) % 1, v = (start[1] + STEPS[1] * place) % 1;
  // Folding the square fills the triangle.
  return u + v > 1 ? [u + v - 1, 1 - u, 1 - v] : [1 - u - v, u, v];
}

const MIDDLE = [0.5, 0.5];

/** Points all over a mesh of some `area`. */
export function scattered(mesh: MeshData, area: number, count: number): SurfacePoint[] {
  const faces = facesByArea(mesh, firstNumbers(mesh.corners.length / 3), area, count);
  return Array.from(faces, (face, i) => ({ face, weights: weightsAt(i, MIDDLE) }));
}

/** A position in each of some faces, and that face's area vector. Those in one face are scattered over it. */
export function scatteredIn(
  mesh: MeshData,
  faces: Int32Array,
  start = MIDDLE,
): { positions: Float64Array; normals: Float64Array } {
  const { positions: p, corners } = mesh;
  const positions = new Float64Array(3 * faces.length);
  const normals = new Float64Array(3 * faces.length);
  const normal = new Float64Array(3);
  for (let i = 0; i < faces.length; i++) {
    const a = 3 * corners[3 * faces[i]], b = 3 * corners[3 * faces[i] + 1], c = 3 * corners[3 * faces[i] + 2];
    const weights = weightsAt(i, start);
    writeAreaVector(mesh, faces[i], normal);
    for (let k = 0; k < 3; k++) {
      positions[3 * i + k] = weights[0] * p[a + k] + weights[1] * p[b + k] + weights[2] * p[c + k];
      normals[3 * i + k] = normal[k];
    }
  }
  return { positions, normals };
}
