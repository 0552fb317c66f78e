// Slow and plain checks of a solid, which share no code with the product's searches.
import { fromMesh } from "../../mod.ts";
import { cross, dot, subtract, vectorAt } from "../../lib/base/vector.ts";

export const trianglesOf = ({ positions, corners }) =>
  Array.from({ length: corners.length / 3 }, (_, f) => [0, 1, 2].map((k) => vectorAt(positions, corners[3 * f + k])));

const volume = (a, b, c, d) => dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a));

function passesThrough(p, q, [a, b, c]) {
  const ends = [volume(a, b, c, p), volume(a, b, c, q)];
  if (!(Math.min(...ends) < -1e-15 && Math.max(...ends) > 1e-15)) return false;
  const sides = [volume(p, q, a, b), volume(p, q, b, c), volume(p, q, c, a)];
  return sides.every((side) => side > 0) || sides.every((side) => side < 0);
}

/** The triangles that cross one with which they share no vertex, of a model about 1 in size. It sweeps along x. */
export function piercedByAllPairs(mesh) {
  const items = trianglesOf(mesh).map((points, face) => ({
    face,
    points,
    vertices: [...mesh.corners.subarray(3 * face, 3 * face + 3)],
    low: [0, 1, 2].map((k) => Math.min(...points.map((point) => point[k]))),
    high: [0, 1, 2].map((k) => Math.max(...points.map((point) => point[k]))),
  })).sort((a, b) => a.low[0] - b.low[0]);
  const pierces = (a, b) => a.points.some((p, k) => passesThrough(p, a.points[(k + 1) % 3], b.points));
  const found = new Set();
  items.forEach((a, i) => {
    for (let j = i + 1; j < items.length && items[j].low[0] <= a.high[0]; j++) {
      const b = items[j];
      if (a.low[1] > b.high[1] || b.low[1] > a.high[1] || a.low[2] > b.high[2] || b.low[2] > a.high[2]) continue;
      if (a.vertices.some((vertex) => b.vertices.includes(vertex))) continue;
      if (pierces(a, b) || pierces(b, a)) found.add(a.face).add(b.face);
    }
  });
  return [...found].sort((a, b) => a - b);
}

/** Whether each edge is used once in each direction, with vertices told apart as a reader of STL would: by position. */
export function isWatertight({ positions, corners }) {
  const names = Array.from({ length: positions.length / 3 }, (_, v) => vectorAt(positions, v).map(Math.fround).join());
  const edges = Array.from(corners, (vertex, h) => [names[vertex], names[corners[h % 3 === 2 ? h - 2 : h + 1]]]);
  const known = new Set(edges.map(String));
  return known.size === edges.length && edges.every(([a, b]) => known.has(String([b, a])));
}

export function volumeOf(mesh) {
  return trianglesOf(mesh).reduce((sum, points) => sum + volume([0, 0, 0], ...points) / 6, 0);
}

/** Some designs as the pieces of one. */
export function together(...designs) {
  const positions = [];
  const corners = [];
  for (const arrays of designs.map((design) => design.toArrays())) {
    for (const vertex of arrays.corners) corners.push(vertex + positions.length / 3);
    for (const x of arrays.positions) positions.push(x);
  }
  return fromMesh({ positions, corners });
}
