// Distances inside faces. A solver gives them at vertices, and between those they are far from linear in two places: the
// tip of the cone at a source, and the ridge where fronts meet. The straight distance through space mends both. It is
// never more than the geodesic one, and equals it where the surface is flat.
import { Heap } from "../base/lists.ts";
import { distance, mix, rangeOf, type Vec3, vectorAt } from "../base/vector.ts";
import { type MeshData, next } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { positionOf, type SurfacePoint, valueAt } from "../mesh/point.ts";
import type { Source } from "./solver.ts";

/** The numbers of one source in a table: its start, the way to its end, its offset, and its length less that. */
const ROW = 8;

function enter(table: Float64Array, row: number, start: Vec3, end: Vec3, offset: number): void {
  for (let k = 0; k < 3; k++) {
    table[ROW * row + k] = start[k];
    table[ROW * row + 3 + k] = end[k] - start[k];
  }
  table[ROW * row + 6] = offset;
  table[ROW * row + 7] = distance(start, end) - offset;
}

function tableOf(surface: MeshData, sources: readonly Source[]): Float64Array {
  const table = new Float64Array(ROW * sources.length);
  sources.forEach(({ face, weights, to = weights, offset = 0 }, row) => {
    enter(table, row, positionOf(surface, { face, weights }), positionOf(surface, { face, weights: to }), offset);
  });
  return table;
}

function boundaryTable({ border, positions, corners }: Patch): Float64Array {
  const table = new Float64Array(ROW * border.length);
  for (let row = 0; row < border.length; row++) {
    enter(table, row, vectorAt(positions, corners[border[row]]), vectorAt(positions, corners[next(border[row])]), 0);
  }
  return table;
}

/** The straight distance from a position to the nearest source in a table. */
function chord(table: Float64Array, position: Vec3): number {
  const px = position[0], py = position[1], pz = position[2];
  let least = Infinity;
  for (let at = 0; at < table.length; at += ROW) {
    const x = px - table[at], y = py - table[at + 1], z = pz - table[at + 2];
    const reach = least + table[at + 7];
    if (x * x + y * y + z * z > reach * reach) continue;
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

type Surface = MeshData & { lengths: Float32Array };

/** How far from the sources a triangle's furthest point may well be. */
const promiseOf = (meanDistance: number, longest: number): number => meanDistance + 0.4 * longest;

/** The faces, as many as can be tried, that most promise a point further away than `greatest`. */
function promisingFaces({ corners, lengths }: Surface, distances: Float64Array, greatest: number): number[] {
  const best = new Heap<number>();
  let least = greatest;
  for (let h = 0; h < corners.length; h += 3) {
    const longest = Math.max(lengths[h], lengths[h + 1], lengths[h + 2]);
    const mean = (distances[corners[h]] + distances[corners[h + 1]] + distances[corners[h + 2]]) / 3;
    const promise = promiseOf(mean, longest);
    if (!(promise > least && promise < Infinity && longest > FINE_ENOUGH * greatest)) continue;
    best.push(promise, h / 3);
    if (best.size <= TRIES) continue;
    best.pop();
    least = best.least;
  }
  return Array.from({ length: best.size }, () => best.pop());
}

/** The greatest distance from the sources in a table. The most promising triangle is halved again and again. */
function climb(surface: Surface, distances: Float64Array, makeTable: () => Float64Array): number {
  const { corners, positions } = surface;
  let greatest = rangeOf(distances)[1];
  // Each has its longest edge first.
  const triangles = new Heap<Corner[]>();
  const offer = (a: Corner, b: Corner, c: Corner): void => {
    const ab = distance(a.position, b.position);
    const bc = distance(b.position, c.position);
    const longest = Math.max(ab, bc, distance(c.position, a.position));
    const promise = promiseOf((a.distance + b.distance + c.distance) / 3, longest);
    if (promise > greatest) {
      triangles.push(-promise, ab === longest ? [a, b, c] : bc === longest ? [b, c, a] : [c, a, b]);
    }
  };
  const cornerAt = (h: number): Corner => ({
    position: vectorAt(positions, corners[h]),
    distance: distances[corners[h]],
  });
  for (const face of promisingFaces(surface, distances, greatest)) {
    offer(cornerAt(3 * face), cornerAt(3 * face + 1), cornerAt(3 * face + 2));
  }
  if (triangles.size === 0) return greatest;

  const table = makeTable();
  for (let i = 0; i < TRIES && -triangles.least > greatest; i++) {
    const [a, b, c] = triangles.pop();
    const position = mix(a.position, b.position, 0.5);
    const middle = { position, distance: chord(table, position) };
    greatest = Math.max(greatest, middle.distance);
    offer(a, middle, c);
    offer(middle, b, c);
  }
  return greatest;
}

/** The greatest distance from some sources, which lies at no vertex where a ridge runs through faces. */
export function greatestDistance(surface: Surface, sources: readonly Source[], distances: Float64Array): number {
  return climb(surface, distances, () => tableOf(surface, sources));
}

/** The same from a patch's boundary. */
export function greatestDepth(patch: Patch, depths: Float64Array): number {
  return climb(patch, depths, () => boundaryTable(patch));
}
