// Points that each stand for an equal share of a surface's area. They are quick, and keep no least distance apart.
import { firstNumbers } from "../base/lists.ts";
import type { MeshData } from "./data.ts";
import { faceArea } from "./measures.ts";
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

/** Points all over a mesh of some `area`. The sequence that places them within their faces begins at `start`. */
export function scattered(mesh: MeshData, area: number, count: number, start = [0.5, 0.5]): SurfacePoint[] {
  return Array.from(facesByArea(mesh, firstNumbers(mesh.corners.length / 3), area, count), (face, i) => {
    const u = (start[0] + STEPS[0] * i) % 1, v = (start[1] + STEPS[1] * i) % 1;
    // Folding the square fills the triangle.
    return { face, weights: u + v > 1 ? [u + v - 1, 1 - u, 1 - v] : [1 - u - v, u, v] };
  });
}
