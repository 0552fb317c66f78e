// Distances inside faces. A solver gives them at vertices, and between those they are far from linear in two places: the
// tip of the cone at a source, and the ridge where fronts meet. The straight distance through space mends both.
import { Heap } from "../base/lists.ts";
import { distance, mix, rangeOf, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { positionOf, type SurfacePoint, valueAt } from "../mesh/point.ts";
import { Chords } from "./chords.ts";
import type { Source } from "./solver.ts";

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
    const chords = Chords.from(surface, near);
    const atCorners = vertices.map((vertex) => chords.to(vectorAt(surface.positions, vertex)));
    const between = atCorners.reduce((sum, value, k) => sum + point.weights[k] * value, 0);
    return linear + (chords.to(positionOf(surface, point)) - between);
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

/** The first corner of the next face whose promise may be above `least`. No edge is longer than half the perimeter. */
function nextHopeful(
  corners: Int32Array,
  lengths: Float32Array,
  distances: Float64Array,
  h: number,
  least: number,
): number {
  for (; h < corners.length; h += 3) {
    const sum = distances[corners[h]] + distances[corners[h + 1]] + distances[corners[h + 2]];
    if (promiseOf(sum / 3, 0.501 * (lengths[h] + lengths[h + 1] + lengths[h + 2])) > least) break;
  }
  return h;
}

/** The faces, as many as can be tried, that most promise a point further away than `greatest`. */
function promisingFaces({ corners, lengths }: Surface, distances: Float64Array, greatest: number): number[] {
  const best = new Heap<number>();
  let least = greatest;
  for (let h = 0; (h = nextHopeful(corners, lengths, distances, h, least)) < corners.length; h += 3) {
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

/** The greatest distance from the sources of some chords. The most promising triangle is halved again and again. */
function climb(surface: Surface, distances: Float64Array, makeChords: () => Chords): number {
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

  const chords = makeChords();
  for (let i = 0; i < TRIES && -triangles.least > greatest; i++) {
    const [a, b, c] = triangles.pop();
    const position = mix(a.position, b.position, 0.5);
    const middle = { position, distance: chords.to(position, a.distance + distance(a.position, position)) };
    greatest = Math.max(greatest, middle.distance);
    offer(a, middle, c);
    offer(middle, b, c);
  }
  return greatest;
}

/** The greatest distance from some sources, which lies at no vertex where a ridge runs through faces. */
export function greatestDistance(surface: Surface, sources: readonly Source[], distances: Float64Array): number {
  return climb(surface, distances, () => Chords.from(surface, sources));
}

/** The same from a patch's boundary. */
export function greatestDepth(patch: Patch, depths: Float64Array): number {
  return climb(patch, depths, () => Chords.fromBoundary(patch));
}
