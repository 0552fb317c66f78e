// Areas and edge lengths of triangles. Only those that return a vector allocate.
import { cross, dot, norm, subtract, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, type MeshData, next } from "./data.ts";

/** A face's normal, twice its area long. */
export function areaVector({ positions: p, corners }: MeshData, face: number): Vec3 {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** The same, written into `vector`. Returns its length. */
export function faceNormal(p: ArrayLike<number>, corners: Int32Array, face: number, vector: Float64Array): number {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
  const x = vector[0] = uy * vz - uz * vy, y = vector[1] = uz * vx - ux * vz, z = vector[2] = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z);
}

export function writeAreaVector({ positions, corners }: MeshData, face: number, vector: Float64Array): number {
  return faceNormal(positions, corners, face, vector);
}

/** The angle by which a surface bends from the face of a half-edge to that of its twin. It is positive at a ridge. */
export function dihedralAngle(mesh: MeshData, h: number, twin: number): number {
  const { positions, corners } = mesh;
  const own = areaVector(mesh, faceOf(h));
  const other = areaVector(mesh, faceOf(twin));
  const edge = subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h]));
  return Math.atan2(dot(cross(own, other), edge), dot(own, other) * norm(edge));
}

/** The cosine of the angle between two such vectors. */
export function cosineBetween(a: Float64Array, b: Float64Array): number {
  const squares = (a[0] * a[0] + a[1] * a[1] + a[2] * a[2]) * (b[0] * b[0] + b[1] * b[1] + b[2] * b[2]);
  return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / Math.sqrt(squares);
}

export function faceArea({ positions, corners }: MeshData, face: number): number {
  return triangleArea(positions, corners, face);
}

/** The same from the arrays, for a long loop. Reading them from a mesh of any kind takes as long as the rest. */
export function triangleArea(p: Float64Array, corners: Int32Array, face: number): number {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

export function areaOf({ positions, corners }: MeshData, faces: Int32Array): number {
  let area = 0;
  for (let i = 0; i < faces.length; i++) area += triangleArea(positions, corners, faces[i]);
  return area;
}

/** The centre of mass of some faces. */
export function centroidOf(mesh: MeshData, faces: Int32Array): Vec3 {
  const { positions: p, corners } = mesh;
  let x = 0, y = 0, z = 0;
  let total = 0;
  for (let i = 0; i < faces.length; i++) {
    const a = 3 * corners[3 * faces[i]], b = 3 * corners[3 * faces[i] + 1], c = 3 * corners[3 * faces[i] + 2];
    const area = triangleArea(p, corners, faces[i]);
    x += area * (p[a] + p[b] + p[c]);
    y += area * (p[a + 1] + p[b + 1] + p[c + 1]);
    z += area * (p[a + 2] + p[b + 2] + p[c + 2]);
    total += 3 * area;
  }
  return [x / total, y / total, z / total];
}

/** Writes the length of each half-edge of faces `from` up to `to`. */
export function measureEdges(
  { positions: p, corners }: MeshData,
  lengths: Float32Array | Float64Array,
  from: number,
  to: number,
): void {
  for (let h = 3 * from; h < 3 * to; h += 3) {
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const ax = p[a], ay = p[a + 1], az = p[a + 2];
    const bx = p[b], by = p[b + 1], bz = p[b + 2];
    const cx = p[c], cy = p[c + 1], cz = p[c + 2];
    lengths[h] = Math.sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by) + (az - bz) * (az - bz));
    lengths[h + 1] = Math.sqrt((bx - cx) * (bx - cx) + (by - cy) * (by - cy) + (bz - cz) * (bz - cz));
    lengths[h + 2] = Math.sqrt((cx - ax) * (cx - ax) + (cy - ay) * (cy - ay) + (cz - az) * (cz - az));
  }
}
