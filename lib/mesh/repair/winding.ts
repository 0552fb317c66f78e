import { faceOf, type MeshData } from "../data.ts";
import { faceNormal } from "../measures.ts";
import { reverseFace } from "./faces.ts";

/** Sheets: sets of triangles joined across edges that have exactly two. */
export interface Sheets {
  ofFace: Int32Array;
  /** The number of triangles in each. */
  sizes: number[];
}

/**
 * Winds each sheet the way that most of its area is wound, and toggles `turned` for each triangle that it reverses. On
 * a one-sided sheet the flood meets itself along a line, where neighbours still disagree. It crosses a disagreement
 * only when it has nowhere else to go, so that line is the file's own seam.
 */
export function windSheets({ positions, corners }: MeshData, rings: Int32Array, turned: Uint8Array): Sheets {
  const count = corners.length / 3;
  const ofFace = new Int32Array(count).fill(-1);
  const sizes: number[] = [];
  const queue = new Int32Array(count);
  const against = new Uint8Array(count);
  const normal = new Float64Array(3);
  const disagreements: number[] = [];
  let size = 0;
  const reach = (face: number, reversed: number): void => {
    if (ofFace[face] < 0) {
      queue[size++] = face;
      ofFace[face] = sizes.length;
      against[face] = reversed;
    }
  };
  for (let seed = 0; seed < count; seed++) {
    if (ofFace[seed] >= 0) continue;
    let balance = 0;
    size = 0;
    reach(seed, 0);
    for (let i = 0; i < size; i++) {
      const f = queue[i];
      balance += faceNormal(positions, corners, f, normal) * (against[f] ? -1 : 1);
      for (let h = 3 * f; h < 3 * f + 3; h++) {
        const g = rings[h];
        if (g === h || rings[g] !== h) continue;
        if (corners[g] === corners[h]) disagreements.push(h);
        else reach(faceOf(g), against[f]);
      }
      while (i + 1 === size && disagreements.length) {
        const h = disagreements.pop()!;
        reach(faceOf(rings[h]), against[faceOf(h)] ^ 1);
      }
    }
    for (let i = 0; i < size; i++) {
      const f = queue[i];
      if (against[f] !== Number(balance < 0)) {
        reverseFace(corners, f);
        turned[f] ^= 1;
      }
    }
    sizes.push(size);
  }
  return { ofFace, sizes };
}
