// What the stages of repair share: a list of triangles under revision, and which of them meet at each edge.
import { inRuns } from "../../wasm/runs.ts";
import { allotUnset, withPasses } from "../passes/mod.ts";

/** Triangles under repair. */
export interface Faces {
  corners: Int32Array;
  /** The input triangle that each one is, or is a piece of. */
  source: Int32Array;
}

/** 0, 1, 2, … */
export function identity(count: number): Int32Array {
  const items = new Int32Array(count);
  for (let i = 0; i < count; i++) items[i] = i;
  return items;
}

/** A typed array followed by more items. */
export function concat(head: Int32Array, tail: number[]): Int32Array {
  const all = new Int32Array(head.length + tail.length);
  all.set(head);
  all.set(tail, head.length);
  return all;
}

/** The root of `item` in a union-find forest. */
export function rootOf(parent: Int32Array, item: number): number {
  while (parent[item] !== item) item = parent[item] = parent[parent[item]];
  return item;
}

/** Joins two sets under the lower of their roots, and tells whether they were apart. */
export function unite(parent: Int32Array, a: number, b: number): boolean {
  a = rootOf(parent, a);
  b = rootOf(parent, b);
  parent[Math.max(a, b)] = Math.min(a, b);
  return a !== b;
}

/** The triangles that pass a test, in order. */
export function keepFaces({ corners, source }: Faces, keep: (face: number) => boolean): Faces {
  const kept = { corners: new Int32Array(corners.length), source: new Int32Array(source.length) };
  let count = 0;
  for (let f = 0; f < source.length; f++) {
    if (!keep(f)) continue;
    for (let k = 0; k < 3; k++) kept.corners[3 * count + k] = corners[3 * f + k];
    kept.source[count++] = source[f];
  }
  return { corners: kept.corners.subarray(0, 3 * count), source: kept.source.subarray(0, count) };
}

/** Turns a triangle over. */
export function reverseFace(corners: Int32Array, face: number): void {
  const second = corners[3 * face + 1];
  corners[3 * face + 1] = corners[3 * face + 2];
  corners[3 * face + 2] = second;
}

/**
 * Links the half-edges of each edge in a ring, whatever their number and direction. One that is alone links to itself,
 * and two link to each other.
 */
export function edgeRings(corners: Int32Array, vertexCount: number): Int32Array {
  return withPasses(2 * corners.byteLength + 12 * vertexCount, (scratch) => {
    const { kernel } = scratch;
    const [given, rings] = [scratch.put(corners), scratch.allot(corners.byteLength)];
    const [latest, met] = [allotUnset(scratch, vertexCount), allotUnset(scratch, 2 * vertexCount)];
    inRuns(corners.length, (from, to) => kernel.chainByLowerEnd(from, to, given, latest, rings));
    inRuns(vertexCount, (from, to) => kernel.linkRings(from, to, given, latest, met, rings));
    return scratch.ints(rings, corners.length).slice();
  });
}

/** Visits once each edge that has at least `least` half-edges, which must be 2 or 3. */
export function eachRing(rings: Int32Array, least: 2 | 3, visit: (halfEdges: number[]) => void): void {
  const seen = new Uint8Array(rings.length);
  for (let first = 0; first < rings.length; first++) {
    if (seen[first] || (least === 2 ? rings[first] : rings[rings[first]]) === first) continue;
    const halfEdges: number[] = [];
    for (let h = first; !seen[h]; h = rings[h]) {
      seen[h] = 1;
      halfEdges.push(h);
    }
    visit(halfEdges);
  }
}
