// Every vertex that is not the input's knows which vertices it was made between. So whatever is known at older
// vertices, an attribute or a position before displacement, can be had at newer ones, and cuts need not carry it.
import { checkInterruptAt } from "../base/interrupt.ts";
import { resized } from "../base/lists.ts";
import type { MeshData } from "./data.ts";
import type { Mesh } from "./mesh.ts";
import type { Patch } from "./patch.ts";

/** `width` numbers for each vertex below `count`, or for those of them in `vertices`, which ascend. */
export interface Samples {
  count: number;
  width: number;
  values: Float32Array | Float64Array;
  vertices?: Int32Array;
}

/** The place of `item` in an ascending list, or -1. */
export function placeIn(list: Int32Array, item: number): number {
  let low = 0;
  let high = list.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] < item) low = middle + 1;
    else high = middle;
  }
  return list[low] === item ? low : -1;
}

/**
 * The samples at some vertices, or at the first so many, interpolated where a vertex is newer than they are. Their
 * numbers from `lineFrom` on are a line, which is the same with the other sign.
 */
export function interpolate(
  mesh: Mesh,
  samples: Samples,
  vertices: ArrayLike<number> | number,
  lineFrom = Infinity,
): Float64Array {
  const { count, width, values } = samples;
  const { parents, shares, inputVertices } = mesh;
  const wanted = typeof vertices === "number" ? vertices : vertices.length;
  const result = new Float64Array(width * wanted);
  const newer: number[] = [];
  const places = new Map<number, number>();
  const valueAt = (vertex: number, k: number): number => {
    if (vertex >= count) return newer[places.get(vertex)! + k];
    return values[width * (samples.vertices ? placeIn(samples.vertices, vertex) : vertex) + k];
  };
  const signBetween = (a: number, b: number): number => {
    let product = 0;
    for (let k = lineFrom; k < width; k++) product += valueAt(a, k) * valueAt(b, k);
    return product < 0 ? -1 : 1;
  };
  const derive = (first: number): void => {
    for (const pending = [first]; pending.length > 0;) {
      const vertex = pending.at(-1)!;
      const at = vertex - inputVertices;
      const size = pending.length;
      for (let i = 3 * at; i < 3 * at + 3; i++) {
        if (parents[i] >= count && !places.has(parents[i])) pending.push(parents[i]);
      }
      if (pending.length > size) continue;
      places.set(pending.pop()!, newer.length);
      const second = signBetween(parents[3 * at], parents[3 * at + 1]);
      const third = signBetween(parents[3 * at], parents[3 * at + 2]);
      for (let k = 0; k < width; k++) {
        const a = valueAt(parents[3 * at], k);
        const b = valueAt(parents[3 * at + 1], k) * (k < lineFrom ? 1 : second);
        const c = valueAt(parents[3 * at + 2], k) * (k < lineFrom ? 1 : third);
        newer.push(a + shares[2 * at] * (b - a) + shares[2 * at + 1] * (c - a));
      }
    }
  };
  for (let i = 0; i < wanted; i++) {
    checkInterruptAt(i);
    const vertex = typeof vertices === "number" ? i : vertices[i];
    if (vertex >= count && !places.has(vertex)) derive(vertex);
    for (let k = 0; k < width; k++) result[width * i + k] = valueAt(vertex, k);
  }
  return result;
}

/** An attribute, which has a value for each of the first so many vertices, at some vertices or at the first so many. */
export function attributeAt(mesh: Mesh, values: Float32Array, vertices: ArrayLike<number> | number): Float64Array {
  return interpolate(mesh, { count: values.length, width: 1, values }, vertices);
}

/** The rest positions of the vertices that steps have made, as far as they have been asked for. */
export class RestPositions {
  values: Float64Array = new Float64Array(0);
  count = 0;

  /** Derives those of all vertices so far, each from older ones. */
  update({ inputVertices, vertexCount, parents, shares, rest, positions }: Mesh): void {
    const count = vertexCount - inputVertices;
    if (3 * count > this.values.length) this.values = resized(this.values, parents.length);
    const { values } = this;
    const input = rest ?? positions;
    const first = 3 * inputVertices;
    for (let at = this.count; at < count; at++) {
      for (let k = 0; k < 3; k++) {
        const a = 3 * parents[3 * at] + k, b = 3 * parents[3 * at + 1] + k, c = 3 * parents[3 * at + 2] + k;
        const from = a < first ? input[a] : values[a - first];
        const toB = (b < first ? input[b] : values[b - first]) - from;
        const toC = (c < first ? input[c] : values[c - first]) - from;
        values[3 * at + k] = from + shares[2 * at] * toB + shares[2 * at + 1] * toC;
      }
    }
    this.count = count;
  }
}

/** Where some vertices lie on the input's surface, whatever has displaced them. */
export function restPositions(mesh: Mesh, vertices: ArrayLike<number> | number): Float64Array {
  const derived = mesh.derived ??= new RestPositions();
  derived.update(mesh);
  const count = typeof vertices === "number" ? vertices : vertices.length;
  const result = new Float64Array(3 * count);
  const input = mesh.rest ?? mesh.positions;
  for (let i = 0; i < count; i++) {
    const vertex = typeof vertices === "number" ? i : vertices[i];
    const isInput = vertex < mesh.inputVertices;
    const from = isInput ? input : derived.values;
    const at = 3 * (isInput ? vertex : vertex - mesh.inputVertices);
    for (let k = 0; k < 3; k++) result[3 * i + k] = from[at + k];
  }
  return result;
}

/**
 * A patch as it lies on the input's surface. Its present positions will not do even if nothing has moved: they round
 * differently, and a step must not depend on what other designs did.
 */
export function atRest(patch: Patch): MeshData {
  return { positions: restPositions(patch.mesh, patch.vertices ?? patch.vertexCount), corners: patch.corners };
}
