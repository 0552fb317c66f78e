// What repair asks of every mesh, sound or not. A function with `from` and `to` does one run of a longer loop.
import { allot, Doubles, Ints } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { addTo, dot, norm, squareBetween, writeAreaVector } from "../../wasm/vectors.kernel";
import { faceOf, next, previous } from "../data.kernel";

/** The first corner that names no vertex, or -1. */
export function firstStrayCorner(corners: Ints, count: i32, vertexCount: i32): i32 {
  for (let h = 0; h < count; h++) if (u32(corners[h]) >= u32(vertexCount)) return h;
  return -1;
}

/** Chains half-edges by their lower vertex. `latest` has the last of each chain, and `rings` the one before each. */
export function chainByLowerEnd(from: i32, to: i32, corners: Ints, latest: Ints, rings: Ints): void {
  for (let h = from; h < to; h++) {
    const lower = min(corners[h], corners[next(h)]);
    rings[h] = latest[lower];
    latest[lower] = h;
  }
}

/**
 * Turns the chains of some vertices into a ring for each edge. `met` has for each higher vertex the lower one that last
 * named it, and a half-edge between the two.
 */
export function linkRings(from: i32, to: i32, corners: Ints, latest: Ints, met: Ints, rings: Ints): void {
  for (let v = from; v < to; v++) {
    for (let h = latest[v]; h >= 0;) {
      const following = rings[h];
      const entry = met.from(2 * (corners[h] + corners[next(h)] - v));
      if (entry[0] === v) {
        rings[h] = rings[entry[1]];
        rings[entry[1]] = h;
      } else {
        entry[0] = v;
        entry[1] = h;
        rings[h] = h;
      }
      h = following;
    }
  }
}

/** Whether each of some half-edges has exactly one other at its edge. */
export function arePaired(from: i32, to: i32, rings: Ints): bool {
  for (let h = from; h < to; h++) if (rings[h] === h || rings[rings[h]] !== h) return false;
  return true;
}

/**
 * Whether each of some half-edges is alone or has one opposite, in a face with another third vertex. `starts` gets a
 * half-edge from each vertex: an open one if there is any.
 */
export function areOriented(from: i32, to: i32, corners: Ints, rings: Ints, starts: Ints): bool {
  for (let h = from; h < to; h++) {
    const g = rings[h], v = corners[h];
    if (g === h || starts[v] < 0) starts[v] = h;
    if (g === h) continue;
    if (rings[g] !== h || corners[g] === v || corners[previous(g)] === corners[previous(h)]) return false;
  }
  return true;
}

/** How many corners are met in one walk round each of some vertices, from those starts. */
export function cornersInFans(from: i32, to: i32, rings: Ints, starts: Ints): i32 {
  let met = 0;
  for (let v = from; v < to; v++) {
    for (let h = starts[v];;) {
      met++;
      const incoming = previous(h);
      h = rings[incoming];
      if (h === incoming || h === starts[v]) break;
    }
  }
  return met;
}

/** The triangles whose height is at most `flat` times their length. */
export function flatFaces(positions: Doubles, corners: Ints, faceCount: i32, flat: f64): List<i32> {
  const normal = allot<f64>(3);
  const found = newList<i32>();
  for (let h = 0; h < 3 * faceCount; h += 3) {
    const a = positions.from(3 * corners[h]), b = positions.from(3 * corners[h + 1]), c = positions.from(3 * corners[h + 2]);
    writeAreaVector(normal, a, b, c);
    if (norm(normal) <= flat * max(max(squareBetween(a, b), squareBetween(b, c)), squareBetween(c, a))) found.push(faceOf(h));
  }
  return found;
}

@inline function rootOf(parents: Ints, item: i32): i32 {
  while (parents[item] !== item) {
    parents[item] = parents[parents[item]];
    item = parents[item];
  }
  return item;
}

/** Enters some faces in a union-find forest, and joins them to their earlier neighbours. `twins` are their own. */
export function joinFaces(from: i32, to: i32, twins: Ints, parents: Ints): void {
  for (let face = from; face < to; face++) parents[face] = face;
  for (let h = 3 * from; h < 3 * to; h++) {
    const twin = twins[h - 3 * from];
    if (u32(twin) >= u32(h)) continue;
    const a = rootOf(parents, faceOf(h)), b = rootOf(parents, faceOf(twin));
    parents[max(a, b)] = min(a, b);
  }
}

/** Writes the faces of one tree of that forest after another, and returns where each ends. */
export function sortByTree(labels: Ints, faceCount: i32, faces: Ints): List<i32> {
  // A parent precedes its children, so it holds its tree's number by the time that they ask.
  const ends = newList<i32>();
  for (let face = 0; face < faceCount; face++) {
    const isFirst = labels[face] === face;
    if (isFirst) ends.push(0);
    labels[face] = isFirst ? ends.length - 1 : labels[labels[face]];
    ends[labels[face]]++;
  }
  for (let i = 0, start = 0; i < ends.length; i++) {
    const size = ends[i];
    ends[i] = start;
    start += size;
  }
  for (let face = 0; face < faceCount; face++) faces[ends[labels[face]]++] = face;
  return ends;
}

/** Adds to eight sums some faces' area, their volume and their moment about a vertex, and their area vector. */
export function addToShell(faces: Ints, count: i32, positions: Doubles, corners: Ints, vertex: i32, sums: Doubles): void {
  const normal = allot<f64>(3), middle = allot<f64>(3);
  const origin = positions.from(3 * vertex);
  for (let i = 0; i < count; i++) {
    const h = 3 * faces[i];
    const a = positions.from(3 * corners[h]), b = positions.from(3 * corners[h + 1]), c = positions.from(3 * corners[h + 2]);
    writeAreaVector(normal, a, b, c);
    for (let k = 0; k < 3; k++) middle[k] = (a[k] + b[k] + c[k]) / 3 - origin[k];
    const area = norm(normal) / 2;
    sums[0] += area;
    sums[1] += dot(middle, normal) / 6;
    addTo(sums.from(2), middle, area);
    addTo(sums.from(5), normal, 0.5);
  }
}
