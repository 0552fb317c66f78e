// Distances inside faces. A solver gives them at vertices, and between those they are far from linear in two places: the
// tip of the cone at a source, and the ridge where fronts meet. The straight distance through space mends both. It is
// never more than the geodesic one, and equals it where the surface is flat.
import { Heap } from "../base/lists.ts";
import { distance, mix, rangeOf, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import { positionOf, type SurfacePoint, valueAt } from "../mesh/point.ts";
import type { Source } from "./solver.ts";

/** The numbers of one source in a table: its start, the way to its end, and its offset. */
const ROW = 7;

function tableOf(surface: MeshData, sources: readonly Source[]): Float64Array {
  const table = new Float64Array(ROW * sources.length);
  sources.forEach(({ face, weights, to = weights, offset = 0 }, i) => {
    const [x, y, z] = positionOf(surface, { face, weights });
    const end = positionOf(surface, { face, weights: to });
    table.set([x, y, z, end[0] - x, end[1] - y, end[2] - z, offset], ROW * i);
  });
  return table;
}

/** The straight distance from a position to the nearest source in a table. */
function chord(table: Float64Array, [px, py, pz]: Vec3): number {
  let least = Infinity;
  for (let at = 0; at < table.length; at += ROW) {
    const x = px - table[at], y = py - table[at + 1], z = pz - table[at + 2];
    const dx = table[at + 3], dy = table[at + 4], dz = table[at + 5];
    const t = Math.min(Math.max((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0, 0), 1);
    least = Math.min(least, Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2 + (z - t * dz) ** 2) + table[at + 6]);
  }
  return least;
}

/** The distances from some sources as a function of any point. At a vertex it has the solver's value. */
export function distancesWithin(
  surface: MeshData,
  sources: readonly Source[],
  distances: Float64Array,
): (point: SurfacePoint) => number {
  const verticesOf = (face: number): number[] => [...surface.corners.subarray(3 * face, 3 * face + 3)];
  const beside = Map.groupBy(
    sources.flatMap((source) => verticesOf(source.face).map((vertex) => ({ source, vertex }))),
    ({ vertex }) => vertex,
  );
  return (point) => {
    const vertices = verticesOf(point.face);
    const linear = valueAt(surface, distances, point);
    const near = vertices.flatMap((vertex) => beside.get(vertex) ?? []).map(({ source }) => source);
    if (near.length === 0) return linear;
    // What interpolation misses of the straight distance, it also misses of the geodesic one.
    const table = tableOf(surface, near);
    const atCorners = vertices.map((vertex) => chord(table, vectorAt(surface.positions, vertex)));
    const between = atCorners.reduce((sum, value, k) => sum + point.weights[k] * value, 0);
    return linear + (chord(table, positionOf(surface, point)) - between);
  };
}

interface Corner {
  position: Vec3;
  distance: number;
}

/** How many points inside faces are tried. */
const TRIES = 60;
/** None is, where faces are smaller than this share of the distance. */
const FINE_ENOUGH = 0.01;

/** The greatest distance from some sources, which lies at no vertex where a ridge runs through faces. */
export function greatestDistance(
  surface: MeshData & { lengths: Float32Array },
  sources: readonly Source[],
  distances: Float64Array,
): number {
  const { corners, positions, lengths } = surface;
  let greatest = rangeOf(distances)[1];
  // The most promising triangle is halved again and again. Each has its longest edge first.
  const triangles = new Heap<Corner[]>();
  const offer = (triangle: Corner[]): void => {
    const edges = triangle.map(({ position }, k) => distance(position, triangle[(k + 1) % 3].position));
    const first = edges.indexOf(Math.max(...edges));
    const mean = (triangle[0].distance + triangle[1].distance + triangle[2].distance) / 3;
    triangles.push(-mean - 0.4 * edges[first], [0, 1, 2].map((k) => triangle[(first + k) % 3]));
  };
  for (let h = 0; h < corners.length; h += 3) {
    const longest = Math.max(lengths[h], lengths[h + 1], lengths[h + 2]);
    const mean = (distances[corners[h]] + distances[corners[h + 1]] + distances[corners[h + 2]]) / 3;
    if (!(mean + 0.6 * longest > greatest && mean < Infinity && longest > FINE_ENOUGH * greatest)) continue;
    offer(
      [0, 1, 2].map((k) => ({ position: vectorAt(positions, corners[h + k]), distance: distances[corners[h + k]] })),
    );
  }
  if (triangles.size === 0) return greatest;

  const table = tableOf(surface, sources);
  for (let i = 0; i < TRIES && -triangles.least > greatest; i++) {
    const [a, b, c] = triangles.pop();
    const position = mix(a.position, b.position, 0.5);
    const middle = { position, distance: chord(table, position) };
    greatest = Math.max(greatest, middle.distance);
    offer([a, middle, c]);
    offer([middle, b, c]);
  }
  return greatest;
}
