// The loops of thin.ts.
import { faceOf, next } from "../../../mesh/data.kernel";
import { allot, Bytes, Floats, Ints, none, zeros } from "../../../wasm/arrays.kernel";
import { following, sumOfThree, xOf } from "../../../wasm/quads.kernel";
import { ALIGNMENT, CHANNELS, FIELD_STEP, FLATNESS, PAINT_STEP } from "./layout";

let positions = none<Floats>();
let normals = none<Floats>();
let values = none<Floats>();
let paints = none<Floats>();
let corners = none<Ints>();

/** A vertex's star is a chain of the half-edges that leave it, which ends with -1. */
let firstInStar = none<Ints>();
let nextInStar = none<Ints>();
/** 0 for a vertex whose fan is closed. In such a fan, each neighbour comes once before and once after. */
let balance = none<Ints>();
/** The vertex that each vertex joins, which may be itself. */
let centres = none<Ints>();
/** A stack of the vertices that have left their centres, and whose triangles must be inspected again. */
let released = none<Ints>();
let waiting = 0;
/** Faces are inspected so many at a time. */
const BATCH = 512;
/** The first half-edges of those faces of a batch that change. */
let changed = none<Ints>();
let keptCorners = 0;

export function useAttributes(positions_: Floats, normals_: Floats, values_: Floats, paints_: Floats): void {
  positions = positions_;
  normals = normals_;
  values = values_;
  paints = paints_;
}

export function begin(corners_: Ints, faces: i32, vertices: i32): void {
  corners = corners_;
  firstInStar = allot<i32>(vertices);
  nextInStar = allot<i32>(3 * faces);
  balance = zeros<i32>(vertices);
  centres = allot<i32>(vertices);
  released = allot<i32>(vertices);
  changed = allot<i32>(BATCH);
  waiting = keptCorners = 0;
  for (let v = 0; v < vertices; v++) {
    firstInStar[v] = -1;
    centres[v] = v;
  }
}

@inline function addToStar(h: i32, v: i32, neighbours: i32): void {
  nextInStar[h] = firstInStar[v];
  firstInStar[v] = h;
  balance[v] ^= neighbours;
}

export function linkStars(from: i32, to: i32): void {
  for (let h = 3 * from; h < 3 * to; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    addToStar(h, a, b ^ c);
    addToStar(h + 1, b, c ^ a);
    addToStar(h + 2, c, a ^ b);
  }
}

@inline function dot(a: v128, b: v128): f32 {
  return xOf(sumOfThree(a * b));
}

function differInPaint(v: i32, w: i32): bool {
  const channels = <i32>CHANNELS;
  for (let k = 0; k < channels; k++) {
    if (abs(paints[channels * v + k] - paints[channels * w + k]) > PAINT_STEP) return true;
  }
  return false;
}

/** Two values that are both undefined do not differ. */
@inline function differInValue(a: f32, b: f32): bool {
  return !(abs(a - b) <= FIELD_STEP) && !(isNaN(a) && isNaN(b));
}

/** Makes a centre of each vertex that is still free, and lets it absorb its free neighbours. */
export function chooseCentres(from: i32, to: i32, taken: Bytes): void {
  for (let v = from; v < to; v++) {
    if (taken[v] | balance[v]) continue;
    taken[v] = 1;
    const position = positions.four(3 * v), normal = normals.four(3 * v);
    for (let h = firstInStar[v]; h >= 0; h = nextInStar[h]) {
      const w = corners[next(h)];
      if (taken[w] | balance[w] || dot(normal, normals.four(3 * w)) < ALIGNMENT) continue;
      if (abs(dot(normal, positions.four(3 * w) - position)) > FLATNESS) continue;
      if (values && differInValue(values[v], values[w]) || paints && differInPaint(v, w)) continue;
      centres[w] = v;
      taken[w] = 1;
    }
  }
}

/** Whether the triangle abc faces the way of its corner a's normal, within 60°. */
@inline function isUpright(a: i32, b: i32, c: i32): bool {
  const u = positions.four(3 * b) - positions.four(3 * a), v = positions.four(3 * c) - positions.four(3 * a);
  const cross = following(u * following(v) - following(u) * v);
  const along = <f64>dot(cross, normals.four(3 * a));
  return along > 0 && 4 * along * along > dot(cross, cross);
}

/** 1 if the triangle at `h` has a corner that moves, and still has three. */
@inline function isChanged(h: i32): i32 {
  const i = corners[h], j = corners[h + 1], k = corners[h + 2];
  const a = centres[i], b = centres[j], c = centres[k];
  return i32(a !== b) & i32(b !== c) & i32(c !== a) & i32((a ^ i | b ^ j | c ^ k) !== 0);
}

/** Releases the corners of the triangle at `h` if it would turn over. */
@inline function inspect(h: i32): void {
  if (!isChanged(h) || isUpright(centres[corners[h]], centres[corners[h + 1]], centres[corners[h + 2]])) return;
  for (let corner = h; corner < h + 3; corner++) {
    const vertex = corners[corner];
    if (centres[vertex] !== vertex) released[waiting++] = vertex;
    centres[vertex] = vertex;
  }
}

/** Releases the corners of those faces that would turn over, and so on until no face round them would. */
export function releaseFolds(from: i32, to: i32): void {
  for (let first = from; first < to; first += BATCH) {
    // Which faces change cannot be foreseen, so they are listed without a branch.
    let count = 0;
    for (let h = 3 * first; h < 3 * min(first + BATCH, to); h += 3) {
      changed[count] = h;
      count += isChanged(h);
    }
    for (let i = 0; i < count; i++) inspect(changed[i]);
  }
  while (waiting > 0) {
    for (let h = firstInStar[released[--waiting]]; h >= 0; h = nextInStar[h]) inspect(3 * faceOf(h));
  }
}

/** Closes up the triangles that have three centres, and returns how many corners have been kept so far. */
export function keepFaces(from: i32, to: i32): i32 {
  let count = keptCorners;
  for (let h = 3 * from; h < 3 * to; h += 3) {
    const a = centres[corners[h]], b = centres[corners[h + 1]], c = centres[corners[h + 2]];
    corners[count] = a;
    corners[count + 1] = b;
    corners[count + 2] = c;
    count += 3 * (i32(a !== b) & i32(b !== c) & i32(c !== a));
  }
  return keptCorners = count;
}
