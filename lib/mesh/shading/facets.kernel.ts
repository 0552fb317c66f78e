// Refining and cutting divide a model's triangles without bending them. Normals averaged from the pieces would show
// every old triangle as a flat facet, so the facets are found again and shaded as they were before they were divided.
import { Bytes, Floats, Ints, none, Quads } from "../../wasm/arrays.kernel";
import { all, root } from "../../wasm/lanes.kernel";
import { sumOfThree, wOf, xOf } from "../../wasm/quads.kernel";
import { faceOf } from "../data.kernel";
import { MOST_APEXES } from "./layout";
import { corners, fanOf, folds, planes, positions, twins } from "./surface.kernel";

/** A facet is a connected set of coplanar faces. This is the first face of each face's facet. */
export let first = none<Ints>();
/** The area of a facet, at its first face. */
export let areas = none<Floats>();
/** How many edges at each vertex are bends or boundary, up to APEX. */
let bends = none<Bytes>();
/** The number, from 1, of each facet that has a vertex which is no apex, at its first face. */
let numbers = none<Ints>();
/** By that number: how many apexes it has, and a corner at each of the first few. */
let counts = none<Bytes>();
let apexes = none<Ints>();

/** A vertex where this many bends meet is a corner of its facets. Others lie inside a facet or along its side. */
const APEX = 3;
const MOST = <i32>MOST_APEXES;

/** `bends_` must be zero. */
export function useFacets(first_: Ints, areas_: Floats, bends_: Bytes): void {
  first = first_;
  areas = areas_;
  bends = bends_;
}

@inline function rootOf(face: i32): i32 {
  while (first[face] !== face) {
    first[face] = first[first[face]];
    face = first[face];
  }
  return face;
}

@inline function addBends(vertex: i32, more: i32): void {
  bends[vertex] = <u8>min(<i32>bends[vertex] + more, APEX);
}

/** Joins each face to the earlier ones across its flat edges, and counts bends. Returns whether it joined any. */
export function joinFacets(from: i32, to: i32): bool {
  let any = false;
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const bent = <i32>folds[face];
    // An open edge has no twin to count it at its far end.
    addBends(corners[h], (bent & 1) + (twins[h + 2] >>> 31));
    addBends(corners[h + 1], (bent >> 1 & 1) + (twins[h] >>> 31));
    addBends(corners[h + 2], (bent >> 2 & 1) + (twins[h + 1] >>> 31));
    first[face] = face;
    const earlier = i32x4.bitmask(i32x4.lt_s(twins.four(h), i32x4.splat(h)));
    let own = face;
    for (let flat = ~bent & earlier & 7; flat; flat &= flat - 1) {
      const other = rootOf(faceOf(twins[h + ctz(flat)]));
      first[max(own, other)] = min(own, other);
      own = min(own, other);
      any = true;
    }
  }
  return any;
}

export function measureFacets(from: i32, to: i32): void {
  for (let face = from; face < to; face++) {
    const facet = first[first[face]];
    first[face] = facet;
    areas[face] = 0;
    areas[facet] += wOf(planes[face]);
  }
}

/** Numbers the divided facets from `total` on, and returns the next number. */
export function numberFacets(from: i32, to: i32, numbers_: Ints, total: i32): i32 {
  numbers = numbers_;
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    numbers[face] = 0;
    const isDivided = <i32>bends[corners[h]] + bends[corners[h + 1]] + bends[corners[h + 2]] !== 3 * APEX;
    const number = numbers[first[face]];
    const isNew = i32(isDivided) & i32(number === 0);
    numbers[first[face]] = number | total & -isNew;
    total += isNew;
  }
  return total;
}

/** A bit for each corner of the face at `h` that is an apex. */
@inline function apexesAt(h: i32): i32 {
  return i32(bends[corners[h]] === APEX) | i32(bends[corners[h + 1]] === APEX) << 1 |
    i32(bends[corners[h + 2]] === APEX) << 2;
}

/** `counts_` must be zero. */
export function listApexes(from: i32, to: i32, counts_: Bytes, apexes_: Ints): void {
  counts = counts_;
  apexes = apexes_;
  for (let face = from; face < to; face++) {
    const number = numbers[first[face]];
    const at = MOST * number;
    for (let left = select(apexesAt(3 * face), 0, number > 0); left; left &= left - 1) {
      const h = 3 * face + ctz(left);
      const count = <i32>counts[number];
      if (count > MOST) break;
      let k = 0;
      while (k < count && corners[apexes[at + k]] !== corners[h]) k++;
      if (k < count) continue;
      if (count < MOST) apexes[at + count] = h;
      counts[number] = <u8>(count + 1);
    }
  }
}

/** The normal interpolated at corner `h` from corners `i`, `j` and `k`, or zero if it does not lie between them. */
function interpolated(normals: Quads, h: i32, i: i32, j: i32, k: i32): v128 {
  const p = positions;
  const a = 3 * corners[i], b = 3 * corners[j], c = 3 * corners[k], at = 3 * corners[h];
  const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], bz = p[b + 2] - p[a + 2];
  const cx = p[c] - p[a], cy = p[c + 1] - p[a + 1], cz = p[c + 2] - p[a + 2];
  const px = p[at] - p[a], py = p[at + 1] - p[a + 1], pz = p[at + 2] - p[a + 2];
  const bb = bx * bx + by * by + bz * bz, bc = bx * cx + by * cy + bz * cz, cc = cx * cx + cy * cy + cz * cz;
  const pb = px * bx + py * by + pz * bz, pc = px * cx + py * cy + pz * cz;
  const inverse = 1 / (bb * cc - bc * bc);
  const v = <f32>((cc * pb - bc * pc) * inverse), w = <f32>((bb * pc - bc * pb) * inverse);
  const u = <f32>1 - v - w;
  if (!(u > -1e-3 && v > -1e-3 && w > -1e-3)) return all(0);
  return all(u) * normals[fanOf[i]] + all(v) * normals[fanOf[j]] + all(w) * normals[fanOf[k]];
}

/**
 * Replaces the normals inside and along the sides of small facets by what their apexes' normals give there. `done` has
 * a byte for each fan, and must be zero at first.
 */
export function shadeFacets(from: i32, to: i32, normals: Quads, done: Bytes): void {
  for (let face = from; face < to; face++) {
    const number = numbers[first[face]];
    const count = <i32>counts[number];
    if (count < 3 || count > MOST) continue;
    const at = MOST * number;
    const waiting = i32(!done[fanOf[3 * face]]) | i32(!done[fanOf[3 * face + 1]]) << 1 |
      i32(!done[fanOf[3 * face + 2]]) << 2;
    for (let left = ~apexesAt(3 * face) & waiting; left; left &= left - 1) {
      const h = 3 * face + ctz(left);
      let sum = all(0);
      // A quadrilateral gets the mean of its two triangulations.
      for (let k = 0; k < (count === 3 ? 1 : 4); k++) {
        sum = sum + interpolated(normals, h, apexes[at + k], apexes[at + (k + 1 & 3)], apexes[at + (k + 2 & 3)]);
      }
      const size = root(sumOfThree(sum * sum));
      if (!(xOf(size) > 0)) continue;
      normals[fanOf[h]] = sum / size;
      done[fanOf[h]] = 1;
    }
  }
}
