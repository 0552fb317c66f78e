// Making a manifold: decide which triangles stay neighbours, then give each fan of them a vertex of its own.
import { faceOf, type MeshData, next, previous } from "../data.ts";
import { cross, dot } from "../../base/vector.ts";
import { concat, eachRing, type Faces } from "./faces.ts";
import { between } from "./vectors.ts";
import type { Sheets } from "./winding.ts";

/** An edge of more triangles than this is simply cut, since weighing every pair of them is quadratic. */
const MOST_AT_EDGE = 16;

/** The neighbours that triangles keep. */
export interface Pairing {
  /** The opposite of each half-edge, or -1. */
  twins: Int32Array;
  /** Edges that had more than two triangles. */
  crowded: number;
  /** Edges whose two triangles cannot be wound alike. */
  twisted: number;
}

/** The angle from the triangle of `h`, through the solid behind it, to that of `g`. Touching faces have none between. */
function angleBehind({ positions, corners }: MeshData, h: number, g: number): number {
  const from = (corner: number) => between(positions, corners[h], corners[corner]);
  const edge = from(next(h));
  const first = cross(edge, from(previous(h)));
  const second = cross(edge, from(previous(g)));
  const angle = Math.atan2(dot(cross(second, first), edge) / Math.sqrt(dot(edge, edge)), dot(first, second));
  return angle > 1e-5 ? angle : angle + 2 * Math.PI;
}

/** Pairs off half-edges. `inputVertex` tells which vertex of the input a corner had before welding. */
export function chooseTwins(
  mesh: MeshData,
  rings: Int32Array,
  sheets: Sheets,
  inputVertex: (corner: number) => number,
): Pairing {
  const { corners } = mesh;
  const twins = new Int32Array(corners.length).fill(-1);
  let crowded = 0;
  let twisted = 0;
  for (let h = 0; h < corners.length; h++) {
    const g = rings[h];
    if (g <= h || rings[g] !== h) continue;
    if (corners[g] === corners[h]) twisted++;
    else {
      twins[h] = g;
      twins[g] = h;
    }
  }

  // Lower is better. First come neighbours in the input, then in one sheet. An even number of triangles are solids that
  // touch, each the wedge between two of them; an odd number are a surface, large and smooth, with a fin.
  const costs = (h: number, g: number, even: boolean): number[] => {
    const mine = sheets.ofFace[faceOf(h)];
    const theirs = sheets.ofFace[faceOf(g)];
    const angle = angleBehind(mesh, h, g);
    return [
      Number(inputVertex(h) !== inputVertex(next(g)) || inputVertex(next(h)) !== inputVertex(g)),
      Number(mine !== theirs),
      even ? angle : -Math.min(sheets.sizes[mine], sheets.sizes[theirs]),
      Math.abs(angle - Math.PI),
    ];
  };
  eachRing(rings, 3, (ring) => {
    crowded++;
    if (ring.length > MOST_AT_EDGE) return;
    const options: { h: number; g: number; cost: number[] }[] = [];
    for (const h of ring) {
      for (const g of ring) {
        if (corners[h] >= corners[g] || corners[previous(h)] === corners[previous(g)]) continue;
        options.push({ h, g, cost: costs(h, g, ring.length % 2 === 0) });
      }
    }
    options.sort((a, b) => a.cost.reduce((order, cost, i) => order || cost - b.cost[i], 0));
    for (const { h, g } of options) {
      if (twins[h] < 0 && twins[g] < 0) {
        twins[h] = g;
        twins[g] = h;
      }
    }
  });
  return { twins, crowded, twisted };
}

/**
 * Renumbers the corners so that every fan of triangles has its own vertex. Returns the old vertex behind each new one:
 * the used ones in their order, then further copies.
 */
export function splitFans(corners: Int32Array, twins: Int32Array, vertexCount: number): Int32Array {
  const number = new Int32Array(vertexCount);
  const origins = new Int32Array(vertexCount);
  const copies: number[] = [];
  for (let h = 0; h < corners.length; h++) number[corners[h]] = 1;
  let used = 0;
  for (let v = 0; v < vertexCount; v++) {
    if (number[v]) {
      origins[used] = v;
      number[v] = used++;
    }
  }

  const done = new Uint8Array(corners.length);
  for (let first = 0; first < corners.length; first++) {
    if (done[first]) continue;
    const old = corners[first];
    const vertex = number[old] >= 0 ? number[old] : used + copies.push(old) - 1;
    number[old] = -1;
    for (let h = first; h >= 0 && !done[h]; h = twins[previous(h)]) {
      corners[h] = vertex;
      done[h] = 1;
    }
    for (let h = twins[first]; h >= 0 && !done[next(h)]; h = twins[next(h)]) {
      corners[next(h)] = vertex;
      done[next(h)] = 1;
    }
  }
  return concat(origins.subarray(0, used), copies);
}

/**
 * Where a surface touches itself along one edge, two edges remain between the same two vertices, and indices cannot
 * tell them apart. All but one get a vertex in the middle, which keeps a closed surface closed. Returns the new
 * triangles, and the two ends of the edge of each new vertex.
 */
export function splitParallelEdges(
  faces: Faces,
  twins: Int32Array,
  rings: Int32Array,
  vertexCount: number,
): { faces: Faces; ends: number[] } {
  const { corners, source } = faces;
  const middles = new Map<number, number>();
  const ends: number[] = [];
  eachRing(rings, 3, (ring) => {
    const paired = ring.filter((h) => twins[h] > h);
    for (const h of 2 * paired.length === ring.length ? paired.slice(1) : paired) {
      middles.set(h, vertexCount).set(twins[h], vertexCount++);
      ends.push(corners[h], corners[next(h)]);
    }
  });
  if (!ends.length) return { faces, ends };

  const split = concat(corners, Array(3 * middles.size).fill(0));
  const sources: number[] = [];
  for (const [h, middle] of middles) {
    // The triangle keeps the first half of the edge and the side before it. The side after it moves to a new triangle,
    // and if it is to be split too, the loop meets it there.
    const added = corners.length + 3 * sources.length;
    const later = middles.get(next(h));
    const f = faceOf(h);
    split.set([middle, split[next(h)], split[previous(h)]], added);
    split[next(h)] = middle;
    sources.push(f < source.length ? source[f] : sources[f - source.length]);
    middles.delete(h);
    if (later !== undefined) {
      middles.delete(next(h));
      middles.set(added + 1, later);
    }
  }
  return { faces: { corners: split, source: concat(source, sources) }, ends };
}
