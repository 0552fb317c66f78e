// Clearing most of a smooth surface of self-intersection without testing any pair of faces.
//
//     |   |        Take a run of cells of a grid, along one axis, with an empty cell at each end. If no open edge is in
//    -+-._|        it and all its faces look one way along the axis, they cover each point of the column's section
//     |   +-.      equally often. If they cover one point once, they are a single sheet, and none crosses another there.
//     |   |
import { allot, Bytes, Doubles, Ints, none, Numbers, zeros } from "../../wasm/arrays.kernel";
import { writeAreaVector } from "../../wasm/vectors.kernel";

/** Where in a column's section the cover is counted. It is a place that no regular mesh has an edge through. */
const PROBE_U = 0.4714;
const PROBE_V = 0.5377;

/** Bits 2k and 2k + 1 of a cell say that a face in it fails to look up axis k, and down it. An open edge sets all. */
const ALL_WAYS = 63;
/** The cell is in a run that holds a single sheet. */
const CLEARED = 64;

/** The vertices, measured in cells from the grid's corner. */
let p = none<Doubles>();
let corners = none<Ints>();
let sizes = none<Ints>();
let strides = none<Ints>();
let ways = none<Bytes>();
/** In two bits for each axis, how many faces that begin in a cell cover its column's probe: 0, 1, or 2 for more. */
let covers = none<Bytes>();
/** For each face, its lowest cell along each axis and then its highest. */
let ranges = none<Numbers<u16>>();
let normal = none<Doubles>();

export function startGrid(positions: Doubles, itsCorners: Ints, faceCount: i32, itsSizes: Ints): void {
  p = positions;
  corners = itsCorners;
  sizes = itsSizes;
  strides = allot<i32>(4);
  strides[0] = 1;
  for (let k = 0; k < 3; k++) strides[k + 1] = strides[k] * sizes[k];
  ways = zeros<u8>(strides[3]);
  covers = zeros<u8>(strides[3]);
  ranges = allot<u16>(6 * faceCount);
  normal = allot<f64>(3);
}

/** Measures some vertices from the grid's corner, and in cells of some side. */
export function placeInGrid(from: i32, to: i32, corner: Doubles, side: f64): void {
  for (let i = 3 * from; i < 3 * to; i += 3) for (let k = 0; k < 3; k++) p[i + k] = (p[i + k] - corner[k]) / side;
}

@inline function least(a: i32, b: i32, c: i32): i32 {
  return min(min(a, b), c);
}

@inline function greatest(a: i32, b: i32, c: i32): i32 {
  return max(max(a, b), c);
}

@inline function cornerOf(face: i32, k: i32): Doubles {
  return p.from(3 * corners[3 * face + k]);
}

/** Finds the cells that each face's box touches, and returns how many that makes. */
export function findRanges(from: i32, to: i32): f64 {
  let touched: f64 = 0;
  for (let face = from; face < to; face++) {
    let cells: f64 = 1;
    for (let k = 0; k < 3; k++) {
      const a = i32(cornerOf(face, 0)[k]), b = i32(cornerOf(face, 1)[k]), c = i32(cornerOf(face, 2)[k]);
      ranges[6 * face + k] = u16(least(a, b, c));
      ranges[6 * face + 3 + k] = u16(greatest(a, b, c));
      cells *= 1 + greatest(a, b, c) - least(a, b, c);
    }
    touched += cells;
  }
  return touched;
}

/** Sets some bits in each cell of a face, and returns the bits that all of those have. */
@inline function mark(face: i32, bits: i32): i32 {
  const range = ranges.from(6 * face);
  let common = -1;
  for (let z: i32 = range[2]; z <= i32(range[5]); z++) {
    for (let y: i32 = range[1]; y <= i32(range[4]); y++) {
      const row = ways.from(strides[1] * y + strides[2] * z);
      for (let x: i32 = range[0]; x <= i32(range[3]); x++) {
        row[x] |= u8(bits);
        common &= row[x];
      }
    }
  }
  return common;
}

/** Counts a face in each column along an axis whose probe it covers. The other axes are `u` and `v`. */
@inline function cover(face: i32, axis: i32, u: i32, v: i32): void {
  const a = cornerOf(face, 0), b = cornerOf(face, 1), c = cornerOf(face, 2);
  const au = a[u] - PROBE_U, bu = b[u] - PROBE_U, cu = c[u] - PROBE_U;
  const av = a[v] - PROBE_V, bv = b[v] - PROBE_V, cv = c[v] - PROBE_V;
  // These are whole cells from the cell before the first, so that truncation rounds down.
  const iu = i32(au + 1), ju = i32(bu + 1), ku = i32(cu + 1);
  const iv = i32(av + 1), jv = i32(bv + 1), kv = i32(cv + 1);
  if (i32(((iu ^ ju) | (iu ^ ku)) === 0) | i32(((iv ^ jv) | (iv ^ kv)) === 0)) return;
  for (let j = least(iv, jv, kv); j < greatest(iv, jv, kv); j++) {
    for (let i = least(iu, ju, ku); i < greatest(iu, ju, ku); i++) {
      const ab = (au - i) * (bv - j) - (av - j) * (bu - i);
      const bc = (bu - i) * (cv - j) - (bv - j) * (cu - i);
      const ca = (cu - i) * (av - j) - (cv - j) * (au - i);
      if ((i32(ab < 0) | i32(bc < 0) | i32(ca < 0)) & (i32(ab > 0) | i32(bc > 0) | i32(ca > 0))) continue;
      const cell = i * strides[u] + j * strides[v] + i32(ranges[6 * face + axis]) * strides[axis];
      if (coverOf(cell, axis) < 2) covers[cell] += u8(1) << u8(2 * axis);
    }
  }
}

@inline function coverOf(cell: i32, axis: i32): i32 {
  return i32(covers[cell]) >> 2 * axis & 3;
}

/** Enters some faces in the grid. A half-edge is open if its link is -1. */
export function enterFaces(from: i32, to: i32, links: Ints): void {
  for (let face = from; face < to; face++) {
    writeAreaVector(normal, cornerOf(face, 0), cornerOf(face, 1), cornerOf(face, 2));
    let bits = 0;
    for (let k = 0; k < 3; k++) {
      bits |= (i32(normal[k] <= 0) | i32(normal[k] >= 0) << 1) << 2 * k | select(ALL_WAYS, 0, links[3 * face + k] === -1);
    }
    cover(face, 0, 1, 2);
    cover(face, 1, 2, 0);
    cover(face, 2, 0, 1);
    mark(face, bits);
  }
}

/** Clears the run along an axis from a cell at some place along that, if it begins there and holds a single sheet. */
function clearRun(first: i32, axis: i32, place: i32): void {
  const stride = strides[axis];
  if (place > 0 && ways[first - stride] !== 0) return;
  const limit = first + (sizes[axis] - place) * stride;
  const both = 3 << 2 * axis;
  let bits = 0;
  let count = 0;
  let end = first;
  for (; end < limit && ways[end] !== 0; end += stride) {
    bits |= ways[end];
    count += coverOf(end, axis);
  }
  if ((bits & both) === both || count !== 1) return;
  for (let cell = first; cell < end; cell += stride) ways[cell] |= u8(CLEARED);
}

/** Clears the runs that begin in some cells. */
export function clearRuns(from: i32, to: i32): void {
  for (let cell = from; cell < to; cell++) {
    if (ways[cell] === 0) continue;
    for (let axis = 0; axis < 3; axis++) clearRun(cell, axis, cell / strides[axis] % sizes[axis]);
  }
}

/** Adds to a list of `count` faces those of some that have a cell which is not cleared. Returns its new length. */
export function listDoubtful(from: i32, to: i32, list: Ints, count: i32): i32 {
  for (let face = from; face < to; face++) {
    list[count] = face;
    count += i32((mark(face, 0) & CLEARED) === 0);
  }
  return count;
}
