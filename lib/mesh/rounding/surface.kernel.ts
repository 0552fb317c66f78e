// A copy of a mesh, with the normals at its vertices and the bends at its edges.
import { Bytes, Doubles, Floats, Ints, none, zeros } from "../../wasm/arrays.kernel";
import { addTo, angleAt, dot, norm, normalise, writeAreaVector } from "../../wasm/vectors.kernel";
import { faceOf, next } from "../data.kernel";
import { PLANE } from "./layout";

export let positions = none<Doubles>();
export let corners = none<Ints>();
export let vertexCount = 0;
/** What each vertex is projected onto. */
export let kinds = none<Bytes>();
/** Room for the area vectors of two faces. */
export let one = none<Doubles>();
export let other = none<Doubles>();

export function useMesh(itsPositions: Doubles, itsCorners: Ints, vertices: i32, itsKinds: Bytes): void {
  positions = itsPositions;
  corners = itsCorners;
  vertexCount = vertices;
  kinds = itsKinds;
  one = zeros<f64>(3);
  other = zeros<f64>(3);
}

/** Writes a face's area vector, with its corners at some positions. */
@inline export function measure(vector: Doubles, face: i32, at: Doubles): void {
  const own = corners.from(3 * face);
  writeAreaVector(vector, at.from(3 * own[0]), at.from(3 * own[1]), at.from(3 * own[2]));
}

/**
 * Adds some faces to the normals of their corners that have a tangent plane. Angles make a normal depend little on how a
 * face is divided, and areas keep a wide face flat beside a fillet.
 */
export function addNormals(from: i32, to: i32, normals: Doubles): void {
  for (let face = from; face < to; face++) {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    if (!((kinds[a] | kinds[b] | kinds[c]) & PLANE)) continue;
    measure(one, face, positions);
    const length = norm(one);
    const p = positions.from(3 * a), q = positions.from(3 * b), r = positions.from(3 * c);
    if (kinds[a] === PLANE) addTo(normals.from(3 * a), one, angleAt(p, q, r, length));
    if (kinds[b] === PLANE) addTo(normals.from(3 * b), one, angleAt(q, r, p, length));
    if (kinds[c] === PLANE) addTo(normals.from(3 * c), one, angleAt(r, p, q, length));
  }
}

export function normaliseNormals(from: i32, to: i32, normals: Doubles): void {
  for (let vertex = from; vertex < to; vertex++) normalise(normals.from(3 * vertex));
}

/** Writes the bends at those edges of some faces that have an end which is not left out. `links` are as in a `Mesh`. */
export function findBends(from: i32, to: i32, links: Ints, bends: Floats): void {
  for (let h = 3 * from; h < 3 * to; h++) {
    const twin = select(links[h], -2 - links[h], links[h] >= 0);
    if (twin < h || !(kinds[corners[h]] | kinds[corners[twin]])) continue;
    measure(one, faceOf(h), positions);
    measure(other, faceOf(twin), positions);
    const a = positions.from(3 * corners[h]), b = positions.from(3 * corners[next(h)]);
    const x = b[0] - a[0], y = b[1] - a[1], z = b[2] - a[2];
    const sine = (one[1] * other[2] - one[2] * other[1]) * x + (one[2] * other[0] - one[0] * other[2]) * y +
      (one[0] * other[1] - one[1] * other[0]) * z;
    const bend = f32(Math.atan2(sine, dot(one, other) * Math.sqrt(x * x + y * y + z * z)));
    bends[h] = bend;
    bends[twin] = bend;
  }
}
