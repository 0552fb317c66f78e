// Large meshes from small scans. They keep the scan's uneven triangles, and their vertices are in no kind order.
import { pairHalfEdges } from "../../lib/mesh/adjacency.ts";
import { next, previous } from "../../lib/mesh/data.ts";

/** Divides each triangle in four. A new vertex inside the surface follows Loop's rule, and the old ones stay. */
function divided({ positions, corners }) {
  const vertices = positions.length / 3,
    twins = pairHalfEdges(corners, vertices),
    middles = new Int32Array(twins.length);
  const points = new Float64Array(3 * (vertices + twins.length)), faces = new Int32Array(4 * corners.length);
  let count = vertices;
  points.set(positions);
  twins.forEach((twin, h) => {
    if (twin >= 0 && twin < h) return middles[h] = middles[twin];
    const ends = [h, next(h)], wings = twin < 0 ? ends : [previous(h), previous(twin)];
    for (let k = 0; k < 3; k++) {
      const sum = ([a, b]) => positions[3 * corners[a] + k] + positions[3 * corners[b] + k];
      points[3 * count + k] = 3 / 8 * sum(ends) + 1 / 8 * sum(wings);
    }
    middles[h] = count++;
  });
  for (let h = 0; h < corners.length; h += 3) {
    const [a, b, c] = corners.subarray(h, h + 3), [ab, bc, ca] = middles.subarray(h, h + 3);
    faces.set([a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca], 4 * h);
  }
  return { positions: points.subarray(0, 3 * count), corners: faces };
}

/** A mesh with four times the triangles for each step. */
export function enlarged({ positions, corners }, steps) {
  return steps === 0 ? { positions, corners } : enlarged(divided({ positions, corners }), steps - 1);
}
