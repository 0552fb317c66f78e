// A first reduction of a very fine mesh, in linear time and some ten times faster than collapsing edges by quadrics.
//
//     o---o           Where the surface is smooth, a vertex absorbs its neighbours. The triangles that are left have
//    / \ / \          their corners in three different stars, and there are about a quarter as many. Borders, creases
//   o---*---o   ->  *     and open boundaries take no part.
//    \ / \ /
//     o---o
import { checkInterrupt } from "../../base/interrupt.ts";
import { IntList, type PlacesByKey, placesByKey } from "../../base/lists.ts";
import { CHANNELS, faceOf, next } from "../../mesh/data.ts";
import { keepTriangles, type SplitSurface } from "./drawable.ts";

/** How far a vertex may lie from the tangent plane of the one that absorbs it, in page units. */
const FLATNESS = 1.5e-4;
/** The cosine of the largest angle between their normals. */
const ALIGNMENT = Math.cos(9 * Math.PI / 180);
/** The largest difference between their field values, as a share of the colour map. */
const FIELD_STEP = 0.006;
/** The largest difference in any channel of their smooth colour. */
const PAINT_STEP = 0.012;

function differInPaint(paints: Float32Array, v: number, w: number): boolean {
  for (let k = 0; k < CHANNELS; k++) {
    if (Math.abs(paints[CHANNELS * v + k] - paints[CHANNELS * w + k]) > PAINT_STEP) return true;
  }
  return false;
}

/** Marks the vertices whose fan is not closed. In a closed one, each neighbour comes once before and once after. */
function markOpenFans(corners: Uint32Array, marks: Uint8Array): void {
  const balance = new Int32Array(marks.length);
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    balance[a] ^= b ^ c;
    balance[b] ^= c ^ a;
    balance[c] ^= a ^ b;
  }
  for (let v = 0; v < marks.length; v++) if (balance[v]) marks[v] = 1;
}

/** The vertex that each vertex joins, which may be itself. */
function chooseCentres(
  { positions: p, normals: n, values, paints, corners }: SplitSurface,
  { starts, places: leaving }: PlacesByKey,
  pinned: Uint8Array,
): Uint32Array {
  const count = pinned.length;
  const centres = new Uint32Array(count);
  const taken = pinned.slice();
  markOpenFans(corners, taken);
  for (let v = 0; v < count; v++) centres[v] = v;
  for (let v = 0; v < count; v++) {
    if (taken[v]) continue;
    taken[v] = 1;
    const x = p[3 * v], y = p[3 * v + 1], z = p[3 * v + 2], nx = n[3 * v], ny = n[3 * v + 1], nz = n[3 * v + 2];
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      const w = corners[next(leaving[i])];
      const at = 3 * w;
      if (taken[w] || nx * n[at] + ny * n[at + 1] + nz * n[at + 2] < ALIGNMENT) continue;
      if (Math.abs(nx * (p[at] - x) + ny * (p[at + 1] - y) + nz * (p[at + 2] - z)) > FLATNESS) continue;
      if (values && !(Math.abs(values[w] - values[v]) <= FIELD_STEP) && !Object.is(values[w], values[v])) continue;
      if (paints && differInPaint(paints, v, w)) continue;
      centres[w] = v;
      taken[w] = 1;
    }
  }
  return centres;
}

/** Whether the triangle abc faces the way of its corner a's normal, within 60°. */
function isUpright({ positions: p, normals: n }: SplitSurface, a: number, b: number, c: number): boolean {
  const ux = p[3 * b] - p[3 * a], uy = p[3 * b + 1] - p[3 * a + 1], uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * c] - p[3 * a], vy = p[3 * c + 1] - p[3 * a + 1], vz = p[3 * c + 2] - p[3 * a + 2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  const along = x * n[3 * a] + y * n[3 * a + 1] + z * n[3 * a + 2];
  return along > 0 && 4 * along * along > x * x + y * y + z * z;
}

/** Releases the corners of the triangles that would turn over, until none would. */
function releaseFolds(mesh: SplitSurface, { starts, places: leaving }: PlacesByKey, centres: Uint32Array): void {
  const { corners } = mesh;
  const released = new IntList();
  const inspect = (h: number): void => {
    const i = corners[h], j = corners[h + 1], k = corners[h + 2];
    const a = centres[i], b = centres[j], c = centres[k];
    if (a === b || b === c || c === a || (a === i && b === j && c === k) || isUpright(mesh, a, b, c)) return;
    for (let corner = h; corner < h + 3; corner++) {
      const vertex = corners[corner];
      if (centres[vertex] !== vertex) released.push(vertex);
      centres[vertex] = vertex;
    }
  };
  for (let h = 0; h < corners.length; h += 3) inspect(h);
  checkInterrupt();
  while (released.length > 0) {
    const vertex = released.pop();
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) inspect(3 * faceOf(leaving[i]));
  }
}

/** The mesh with fewer triangles wherever it is smooth. Vertices marked in `pinned` stay. */
export function thin(mesh: SplitSurface, pinned: Uint8Array): SplitSurface {
  checkInterrupt();
  const { corners } = mesh;
  const stars = placesByKey(corners, pinned.length);
  const centres = chooseCentres(mesh, stars, pinned);
  releaseFolds(mesh, stars, centres);
  const kept = new Uint32Array(corners.length);
  let count = 0;
  for (let h = 0; h < corners.length; h += 3) {
    const a = centres[corners[h]], b = centres[corners[h + 1]], c = centres[corners[h + 2]];
    kept[count] = a;
    kept[count + 1] = b;
    kept[count + 2] = c;
    count += 3 * (+(a !== b) & +(b !== c) & +(c !== a));
  }
  return keepTriangles(mesh, kept.slice(0, count));
}
