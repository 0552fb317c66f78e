// Measures of points and triangles that are given as indices into flat positions.
import type { Vec3 } from "../../base/vector.ts";
import type { MeshData } from "../data.ts";
import { faceNormal } from "../measures.ts";

/** The vector from vertex `a` to vertex `b`. */
export function between(p: Float64Array, a: number, b: number): Vec3 {
  return [p[3 * b] - p[3 * a], p[3 * b + 1] - p[3 * a + 1], p[3 * b + 2] - p[3 * a + 2]];
}

export function squaredDistance(p: Float64Array, a: number, b: number): number {
  const x = p[3 * b] - p[3 * a], y = p[3 * b + 1] - p[3 * a + 1], z = p[3 * b + 2] - p[3 * a + 2];
  return x * x + y * y + z * z;
}

export function surfaceArea({ positions, corners }: MeshData): number {
  const normal = new Float64Array(3);
  let twice = 0;
  for (let f = 0; 3 * f < corners.length; f++) twice += faceNormal(positions, corners, f, normal);
  return twice / 2;
}

/** The centre and diagonal of the box round the listed vertices. */
export function boxOf(positions: Float64Array, vertices: Int32Array): { centre: Vec3; diagonal: number } {
  const low = new Float64Array(3).fill(Infinity);
  const high = new Float64Array(3).fill(-Infinity);
  for (let i = 0; i < vertices.length; i++) {
    for (let k = 0; k < 3; k++) {
      const x = positions[3 * vertices[i] + k];
      if (x < low[k]) low[k] = x;
      if (x > high[k]) high[k] = x;
    }
  }
  return {
    centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2],
    diagonal: Math.hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]),
  };
}
