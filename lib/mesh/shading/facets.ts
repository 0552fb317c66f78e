// Refining and cutting divide a model's triangles without bending them. Normals averaged from the pieces would show
// every old triangle as a flat facet, so the facets are found again and shaded as they were before they were divided.
import { checkInterrupt, checkInterruptAt } from "../../base/interrupt.ts";
import { next } from "../data.ts";
import type { FanNormals, Shaded } from "../shading.ts";

/** The connected sets of coplanar faces. */
export interface Facets {
  /** The first face of each face's facet. */
  first: Int32Array;
  /** The area of a facet, at its first face. */
  areas: Float32Array;
  /** How many edges at each vertex are bends or boundary, up to {@link APEX}. */
  bends: Uint8Array;
}

/** A vertex where this many bends meet is a corner of its facets. Others lie inside a facet or along its side. */
const APEX = 3;
/** Facets with more corners are true flats, or what relief has left of a triangle. */
const MOST_APEXES = 4;

function root(parents: Int32Array, face: number): number {
  while (parents[face] !== face) face = parents[face] = parents[parents[face]];
  return face;
}

/** The facets of a surface, given the plane of each face and 0 for each flat edge; undefined if each is a single face. */
export function findFacets(
  { positions, corners, twins }: Shaded,
  planes: Float32Array,
  folds: Uint8Array,
): Facets | undefined {
  checkInterrupt();
  const first = new Int32Array(corners.length / 3);
  const bends = new Uint8Array(positions.length / 3);
  for (let face = 0; face < first.length; face++) first[face] = face;
  let any = false;
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    if (twin >= 0 && twin < h) continue;
    if (folds[h] === 0) {
      const a = root(first, (h / 3) | 0), b = root(first, (twin / 3) | 0);
      first[Math.max(a, b)] = Math.min(a, b);
      any = true;
    } else {
      const from = corners[h];
      const to = corners[next(h)];
      if (bends[from] < APEX) bends[from]++;
      if (bends[to] < APEX) bends[to]++;
    }
  }
  if (!any) return undefined;
  const areas = new Float32Array(first.length);
  for (let face = 0; face < first.length; face++) {
    first[face] = first[first[face]];
    areas[first[face]] += planes[4 * face + 3];
  }
  return { first, areas, bends };
}

/** The facets that have a vertex which is no apex. */
interface Divided {
  /** The number of each, from 1, at its first face. */
  numbers: Int32Array;
  /** By that number: how many apexes it has, and a corner at each of the first few. */
  counts: Uint8Array;
  apexes: Int32Array;
}

function listApexes(corners: Int32Array, { first, bends }: Facets): Divided {
  const numbers = new Int32Array(first.length);
  let total = 1;
  for (let face = 0, h = 0; face < first.length; face++, h += 3) {
    const isWhole = bends[corners[h]] + bends[corners[h + 1]] + bends[corners[h + 2]] === 3 * APEX;
    if (!isWhole && numbers[first[face]] === 0) numbers[first[face]] = total++;
  }
  const counts = new Uint8Array(total);
  const apexes = new Int32Array(MOST_APEXES * total);
  for (let face = 0; face < first.length; face++) {
    const number = numbers[first[face]];
    const at = MOST_APEXES * number;
    for (let h = 3 * face; number > 0 && h < 3 * face + 3; h++) {
      const count = counts[number];
      if (bends[corners[h]] < APEX || count > MOST_APEXES) continue;
      let k = 0;
      while (k < count && corners[apexes[at + k]] !== corners[h]) k++;
      if (k < count) continue;
      if (count < MOST_APEXES) apexes[at + count] = h;
      counts[number]++;
    }
  }
  return { numbers, counts, apexes };
}

/** Adds to `sum` the normal interpolated at corner `h` from corners `i`, `j` and `k`, if it lies between them. */
function interpolate(surface: Shaded, fans: FanNormals, h: number, i: number, j: number, k: number, sum: Float64Array) {
  const { positions: p, corners } = surface;
  const { fanOf, normals } = fans;
  const a = 3 * corners[i];
  const b = 3 * corners[j];
  const c = 3 * corners[k];
  const at = 3 * corners[h];
  let bb = 0, bc = 0, cc = 0, pb = 0, pc = 0;
  for (let axis = 0; axis < 3; axis++) {
    const toB = p[b + axis] - p[a + axis];
    const toC = p[c + axis] - p[a + axis];
    const toP = p[at + axis] - p[a + axis];
    bb += toB * toB;
    bc += toB * toC;
    cc += toC * toC;
    pb += toP * toB;
    pc += toP * toC;
  }
  const inverse = 1 / (bb * cc - bc * bc);
  const v = (cc * pb - bc * pc) * inverse;
  const w = (bb * pc - bc * pb) * inverse;
  if (!(Math.min(v, w, 1 - v - w) > -1e-3)) return;
  for (let axis = 0; axis < 3; axis++) {
    sum[axis] += (1 - v - w) * normals[3 * fanOf[i] + axis] + v * normals[3 * fanOf[j] + axis] +
      w * normals[3 * fanOf[k] + axis];
  }
}

/** Replaces the normals inside and along the sides of small facets by what their apexes' normals give there. */
export function shadeFacets(surface: Shaded, facets: Facets, fans: FanNormals): void {
  checkInterrupt();
  const { corners } = surface;
  const { first, bends } = facets;
  const { fanOf, normals } = fans;
  const { numbers, counts, apexes } = listApexes(corners, facets);
  const done = new Uint8Array(normals.length / 3);
  const sum = new Float64Array(3);
  for (let h = 0; h < corners.length; h++) {
    checkInterruptAt(h);
    if (bends[corners[h]] === APEX) continue;
    const fan = fanOf[h];
    const number = numbers[first[(h / 3) | 0]];
    const count = counts[number];
    if (done[fan] || count < 3 || count > MOST_APEXES) continue;
    const at = MOST_APEXES * number;
    sum[0] = sum[1] = sum[2] = 0;
    // A quadrilateral gets the mean of its two triangulations.
    for (let k = 0; k < (count === 3 ? 1 : 4); k++) {
      interpolate(surface, fans, h, apexes[at + k], apexes[at + (k + 1) % 4], apexes[at + (k + 2) % 4], sum);
    }
    const size = Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
    if (!(size > 0)) continue;
    for (let axis = 0; axis < 3; axis++) normals[3 * fan + axis] = sum[axis] / size;
    done[fan] = 1;
  }
}
