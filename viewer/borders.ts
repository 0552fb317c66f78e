// The borders of a drawable's regions, recovered from its triangles so that a page need not carry them.
import { pairHalfEdges } from "../lib/mesh/adjacency.ts";
import { next } from "../lib/mesh/data.ts";
import type { Drawable } from "../lib/render/page/drawable.ts";

/** An edge of a region's boundary. One between two regions, or along a slit, is listed from both sides. */
export interface BorderEdge {
  from: number;
  to: number;
  /** Numbers that all the copies of the `from` and the `to` vertex share. */
  ends: readonly [number, number];
  region: number;
  /** The region on the other side: the same along a slit, and -1 where the surface ends. */
  across: number;
}

/** Every edge with a different region, a slit or nothing on its other side. */
export function findBorders({ positions: p, corners, labels, sides }: Drawable): BorderEdge[] {
  const twins = pairHalfEdges(new Int32Array(corners.buffer, corners.byteOffset, corners.length), labels.length);
  const places = new Map<string, number>();
  const placeOfVertex = new Int32Array(labels.length).fill(-1);
  const place = (v: number): number => {
    if (placeOfVertex[v] >= 0) return placeOfVertex[v];
    const key = `${p[3 * v]} ${p[3 * v + 1]} ${p[3 * v + 2]}`;
    if (!places.has(key)) places.set(key, places.size);
    return placeOfVertex[v] = places.get(key)!;
  };
  const span = (from: number, to: number): number => place(from) * labels.length + place(to);

  const unpaired: number[] = [];
  const bySpan = new Map<number, number>();
  for (let h = 0; h < corners.length; h++) {
    if (twins[h] >= 0 || place(corners[h]) === place(corners[next(h)])) continue;
    unpaired.push(h);
    bySpan.set(span(corners[h], corners[next(h)]), h);
  }
  const edges: BorderEdge[] = [];
  for (const h of unpaired) {
    const from = corners[h];
    const to = corners[next(h)];
    const region = labels[from];
    const twin = bySpan.get(span(to, from));
    const across = twin === undefined ? -1 : labels[corners[twin]];
    // Within a region, an edge that is not on a slit was opened only for a crease.
    if (across === region && sides[from] === sides[corners[next(twin!)]] && sides[to] === sides[corners[twin!]]) {
      continue;
    }
    edges.push({ from, to, ends: [place(from), place(to)], region, across });
  }
  return edges;
}

/** The edges of the boundary loop that `start` lies on. */
export function loopOf(start: BorderEdge, edges: readonly BorderEdge[]): BorderEdge[] {
  const leaving = Map.groupBy(edges.filter((edge) => edge.region === start.region), (edge) => edge.ends[0]);
  const loop = new Set([start]);
  for (const edge of loop) for (const following of leaving.get(edge.ends[1]) ?? []) loop.add(following);
  return [...loop];
}

/** The two ends of each edge, six numbers an edge. */
export function segmentsOf(edges: readonly BorderEdge[], positions: Float32Array): Float32Array {
  const segments = new Float32Array(6 * edges.length);
  edges.forEach(({ from, to }, i) => {
    segments.set(positions.subarray(3 * from, 3 * from + 3), 6 * i);
    segments.set(positions.subarray(3 * to, 3 * to + 3), 6 * i + 3);
  });
  return segments;
}
