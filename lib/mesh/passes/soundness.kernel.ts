// What repair asks of every mesh, sound or not.
import { allot, Doubles, Ints } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { addTo, dot, norm, setVector, squareBetween, writeAreaVector } from "../../wasm/vectors.kernel";
import { faceOf, next, previous } from "../data.kernel";

/** The first corner that names no vertex, or -1. */
export function firstStrayCorner(corners: Ints, count: i32, vertexCount: i32): i32 {
  for (let h = 0; h < count; h++) if (u32(corners[h]) >= u32(vertexCount)) return h;
  return -1;
}

/** Links the half-edges of each edge in a ring. */
export function edgeRings(corners: Ints, count: i32, vertexCount: i32): Ints {
  // The half-edges are first chained by their lower vertex, in the array that then takes the rings.
  const rings = allot<i32>(count);
  const latest = allot<i32>(vertexCount).fill(-1, vertexCount);
  for (let h = 0; h < count; h++) {
    const lower = min(corners[h], corners[next(h)]);
    rings[h] = latest[lower];
    latest[lower] = h;
  }
  // For each higher vertex: the lower one that last named it, and a half-edge between the two.
  const met = allot<i32>(2 * vertexCount).fill(-1, 2 * vertexCount);
  for (let v = 0; v < vertexCount; v++) {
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
  return rings;
}

/** Whether each edge has exactly two half-edges. */
export function isClosed(rings: Ints, count: i32): bool {
  for (let h = 0; h < count; h++) if (rings[h] === h || rings[rings[h]] !== h) return false;
  return true;
}

/** Whether the indices describe an oriented manifold that uses every vertex. */
export function isManifold(corners: Ints, rings: Ints, count: i32, vertexCount: i32): bool {
  const starts = allot<i32>(vertexCount).fill(-1, vertexCount);
  for (let h = 0; h < count; h++) {
    const g = rings[h], v = corners[h];
    if (g === h || starts[v] < 0) starts[v] = h;
    if (g === h) continue;
    if (rings[g] !== h || corners[g] === v || corners[previous(g)] === corners[previous(h)]) return false;
  }
  // One walk round each vertex, from its open edge if it has one, must meet every corner.
  let met = 0;
  for (let v = 0; v < vertexCount; v++) {
    if (starts[v] < 0) return false;
    for (let h = starts[v];;) {
      met++;
      const incoming = previous(h);
      h = rings[incoming];
      if (h === incoming || h === starts[v]) break;
    }
  }
  return met === count;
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

/** Writes the faces of one connected component after another, and returns where each ends. */
export function sortByComponent(twins: Ints, faceCount: i32, faces: Ints): List<i32> {
  const labels = allot<i32>(faceCount);
  for (let face = 0; face < faceCount; face++) labels[face] = face;
  for (let h = 0; h < 3 * faceCount; h++) {
    if (twins[h] <= h) continue;
    const a = rootOf(labels, faceOf(h)), b = rootOf(labels, faceOf(twins[h]));
    labels[max(a, b)] = min(a, b);
  }
  // A parent precedes its children, so it holds its component's number by the time that they ask.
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

/** Writes some faces' area, their volume, the length of their area vector, and how many of them have an open edge. */
export function measureShell(positions: Doubles, corners: Ints, rings: Ints, faces: Ints, count: i32, measures: Doubles): void {
  const normal = allot<f64>(3), middle = allot<f64>(3), opening = allot<f64>(3).fill(0, 3), moment = allot<f64>(3).fill(0, 3);
  const origin = positions.from(3 * corners[3 * faces[0]]);
  let area: f64 = 0, volume: f64 = 0, open = 0;
  for (let i = 0; i < count; i++) {
    const h = 3 * faces[i];
    const a = positions.from(3 * corners[h]), b = positions.from(3 * corners[h + 1]), c = positions.from(3 * corners[h + 2]);
    writeAreaVector(normal, a, b, c);
    for (let k = 0; k < 3; k++) middle[k] = (a[k] + b[k] + c[k]) / 3 - origin[k];
    const share = norm(normal) / 2;
    area += share;
    volume += dot(middle, normal) / 6;
    addTo(opening, normal, 0.5);
    addTo(moment, middle, share);
    open += i32(rings[h] === h || rings[h + 1] === h + 1 || rings[h + 2] === h + 2);
  }
  // Measured from the centroid, the volume of an open surface does not depend on where it stands.
  for (let k = 0; k < 3; k++) volume -= moment[k] / area * opening[k] / 3;
  setVector(measures, area, volume, norm(opening));
  measures[3] = open;
}
