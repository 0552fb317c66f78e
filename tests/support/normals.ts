import { fanNormals } from "../../lib/mesh/shading.ts";

/** x, y and z of the unit shading normal at each corner. */
export function cornerNormals(surface) {
  const { fanOf, normals } = fanNormals(surface);
  return new Float32Array(3 * fanOf.length).map((_, i) => normals[3 * fanOf[Math.floor(i / 3)] + i % 3]);
}
