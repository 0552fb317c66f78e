// Carrying windows across faces whose edges are short, four at a time. Each edge keeps the one window that is nearest
// at its midpoint, and that window stands for the whole edge.
//
//      c   :                 The ray through a is the edge of the window's light. An apex beyond it is lit by another
//       \'-:.                window, or lies in the shadow of a saddle or a hole. Its distance tells which: where that
//        \ :  '-.            lags behind this front, the front on cb is bent back to pass through it. So no window
//         \:     '-.         spreads sideways into a shadow, and on a plane nothing is bent.
//          a--------b
//          :    ↑ u          Faces are mirrored so that the apex is never hidden behind b.
import { all, column, gather, greater, lesser, root, storeRows, where } from "../../../wasm/lanes.kernel";
import {
  APEXES, AT_APEX, BUCKETS, DOUBTS, EDGE, EDGES, ENTERED, FRONTS, PLACES, ROW, SADDLE, SECOND, WINNERS,
} from "./layout";
import { bucketsFor } from "./queue.kernel";
import { AT_HALF, BEND, FOREIGN, HANDICAP, LEAST_SINE, MARGIN, NOISE, rise, shape, SLIGHT, TINY } from "./window.kernel";

/** A ray that misses the apex by this angle still gives it its distance. On a grid, rays pass right through vertices. */
const GRAZE: f32 = 2e-3;

// The four faces that are being crossed. AssemblyScript has no tuples, so the stages hand them on in these variables.
let ab: v128, bc: v128, ca: v128;
let atA: v128, atB: v128, atC: v128;
/** The half-edges of the two new windows, and the keys that they must beat. */
let edgeAC: v128, edgeCB: v128, keyAC: v128, keyCB: v128;
/** The apex, and a sign bit where the face is mirrored. */
let cx: v128, cy: v128, flip: v128;
/** The front: its direction, curvature and distance at the midpoint of ab, and its distance at c. */
let ux: v128, uy: v128, k: v128, distance: v128, straight: v128;

/** The end of the list `WINNERS`, and the mean length of the edges that were crossed. */
export let winnersEnd: u32, meanLength: f32;

/** Fills the table that lists, for each set of four lanes, the places of those lanes in a column. */
export function setUpPlaces(): void {
  for (let bits: u32 = 0; bits < 16; bits++) {
    let end = PLACES + 16 * bits;
    for (let lane: u32 = 0; lane < 4; lane++) {
      store<u32>(end, 4 * lane);
      end += 4 * ((bits >>> lane) & 1);
    }
  }
}

/** The row at the address in one lane, which is a constant. */
@inline function rowAt(addresses: v128, lane: u32): v128 {
  if (lane === 0) return v128.load(i32x4.extract_lane(addresses, 0));
  if (lane === 1) return v128.load(i32x4.extract_lane(addresses, 1));
  return v128.load(lane === 2 ? i32x4.extract_lane(addresses, 2) : i32x4.extract_lane(addresses, 3));
}

/** Reads the faces of four half-edges. `i` is their place in the columns. A row is key, length, corner. */
@inline function readFaces(i: u32, edges: v128): void {
  const place = edges & i32x4.splat(3 * ROW);
  edgeCB = i32x4.add(edges, where(i32x4.eq(place, i32x4.splat(2 * ROW)), i32x4.splat(-2 * ROW), i32x4.splat(ROW)));
  edgeAC = i32x4.add(edges, where(i32x4.eq(place, i32x4.splat(0)), i32x4.splat(2 * ROW), i32x4.splat(-ROW)));
  const p0 = rowAt(edges, 0), p1 = rowAt(edges, 1), p2 = rowAt(edges, 2), p3 = rowAt(edges, 3);
  ab = column(1, p0, p1, p2, p3);
  atA = gather(column(2, p0, p1, p2, p3));
  const q0 = rowAt(edgeCB, 0), q1 = rowAt(edgeCB, 1), q2 = rowAt(edgeCB, 2), q3 = rowAt(edgeCB, 3);
  keyCB = column(0, q0, q1, q2, q3);
  bc = column(1, q0, q1, q2, q3);
  atB = gather(column(2, q0, q1, q2, q3));
  const r0 = rowAt(edgeAC, 0), r1 = rowAt(edgeAC, 1), r2 = rowAt(edgeAC, 2), r3 = rowAt(edgeAC, 3);
  keyAC = column(0, r0, r1, r2, r3);
  ca = column(1, r0, r1, r2, r3);
  atC = gather(column(2, r0, r1, r2, r3));
  v128.store(i, column(2, r0, r1, r2, r3), APEXES);
}

/**
 * Bends each front back by the lag of the end that it does not light. That waits until the window is entered, because
 * the end's distance is seldom final when it is made.
 */
@inline function settleDoubts(expected: v128, mostLag: v128, lift: v128): void {
  const most = f32x4.abs(mostLag), perLength = all(1) / ab;
  const seen = where(mostLag < all(0), atA, atB) - expected;
  const lag = where(seen < all(-FOREIGN) * ab, most, lesser(most, greater(all(0), seen - all(NOISE) * distance)));
  const tilt = lag * perLength;
  const newX = lesser(greater(ux + (tilt ^ most ^ mostLag), all(-1)), all(1));
  const square = greater(all(0), uy * uy + (ux - newX) * (ux + newX));
  ux = newX;
  uy = root(square);
  k += all(BEND / AT_HALF) * lift * tilt * perLength / greater(square, all(LEAST_SINE * LEAST_SINE));
  distance += lift * lag;
}

/** Reads four listed windows, and their faces. */
@inline function readWindows(i: u32): void {
  const w0 = load<u32>(i, ENTERED), w1 = load<u32>(i, ENTERED + 4);
  const w2 = load<u32>(i, ENTERED + 8), w3 = load<u32>(i, ENTERED + 12);
  const d0 = v128.load(w0, EDGE), d1 = v128.load(w1, EDGE), d2 = v128.load(w2, EDGE), d3 = v128.load(w3, EDGE);
  readFaces(i, column(0, d0, d1, d2, d3));
  const f0 = v128.load(w0), f1 = v128.load(w1), f2 = v128.load(w2), f3 = v128.load(w3);
  ux = column(0, f0, f1, f2, f3);
  uy = column(1, f0, f1, f2, f3);
  k = column(2, f0, f1, f2, f3);
  distance = column(3, f0, f1, f2, f3);
  settleDoubts(column(1, d0, d1, d2, d3), column(2, d0, d1, d2, d3), column(3, d0, d1, d2, d3));
}

/** Lays the faces flat, and mirrors those whose apex is hidden behind b. */
@inline function unfold(): void {
  // The apex comes from the shorter side, which keeps it right in a sliver.
  const reach = all(0.5) * ab, short = lesser(ca, bc), long = greater(ca, bc);
  const foot = greater(lesser((short * short + (ab - long) * (ab + long)) / (ab + ab), short), -short);
  const x = (reach - foot) ^ (all(-0.0) & (ca < bc));
  cy = root((short - foot) * (short + foot));
  const mirrored = (x - reach) * uy > cy * (ux + k * reach);
  flip = mirrored & all(-0.0);
  cx = x ^ flip;
  ux ^= flip;
  // Two values change places when the bits in which they differ are flipped in both.
  const lengths = (ca ^ bc) & mirrored, distances = (atA ^ atB) & mirrored;
  const keys = (keyAC ^ keyCB) & mirrored, edges = (edgeAC ^ edgeCB) & mirrored;
  ca ^= lengths, bc ^= lengths;
  atA ^= distances, atB ^= distances;
  keyAC ^= keys, keyCB ^= keys;
  edgeAC ^= edges, edgeCB ^= edges;
}

/** Puts four new windows into the columns at `i`, and lists those that beat the `known` keys. They wait until `due`. */
@inline function offer(i: u32, edges: v128, known: v128, newX: v128, newY: v128, newK: v128, found: v128, due: v128): void {
  // The front of a wall, carried past its end, falls below 0.
  const key = greater(found, all(TINY));
  const wins = i32x4.bitmask(key * all(MARGIN) < known);
  v128.store(winnersEnd, i32x4.add(v128.load(16 * wins, PLACES), i32x4.splat(i)), WINNERS);
  winnersEnd += 4 * popcnt(wins);
  v128.store(i, edges, EDGES);
  v128.store(i, bucketsFor(due), BUCKETS);
  storeRows(FRONTS + 4 * i, newX ^ flip, newY, newK, key);
}

/** Finds the distances of the apexes, and the windows on ac: the front, or else the way along that edge. */
@inline function passApexes(i: u32, shadows: v128): void {
  const reach = all(0.5) * ab, acX = cx + reach;
  const beyondRay = cy * (ux - k * reach) - acX * uy;
  straight = distance + rise(ux, uy, k, cx, cy);
  // All bits set are NaN, which is never the lesser.
  const ifLit = straight | (shadows & (beyondRay > all(GRAZE) * ca));
  atC = lesser(lesser(atC, lesser(atA + ca, atB + bc)), ifLit);
  v128.store(i, atC, AT_APEX);

  const x = all(0.5) * (cx - reach), y = all(0.5) * cy;
  const nx = ux + k * x, ny = uy + k * y;
  const key = distance + rise(ux, uy, k, x, y), along = atA + all(0.5) * ca;
  const isLit = v128.andnot(key < along, beyondRay > all(0));
  const unit = all(1) / (where(isLit, root(nx * nx + ny * ny), all(1)) * ca);
  const newX = where(isLit, (nx * acX + ny * cy) * unit, all(1)), newY = isLit & (ny * acX - nx * cy) * unit;
  const newKey = where(isLit, key, along);
  offer(i, edgeAC, keyAC, newX, newY, where(isLit, k * ca, all(2)) * unit, newKey, newKey);
}

/** Finds the windows on cb: the front, with its doubt about c, or a new front from a or b if that is nearer. */
@inline function passFarEdges(i: u32, shadows: v128): void {
  const reach = all(0.5) * ab, cbX = reach - cx;
  const x = all(0.5) * (cx + reach), y = all(0.5) * cy, fromA = x + reach;
  const rayX = ux - k * reach;
  const most = atA + ca - straight;
  const inDoubt = shadows & ((cx + reach) * uy < cy * rayX) & (most > all(SLIGHT) * ca);
  // Beyond a boundary, c may have been reached round the other side of the hole, which says nothing of this front.
  const isWall = i32x4.eq(keyAC, all(0));
  // A front that does not light even the midpoint pays for half the lag at once, or it would win unfairly.
  const middleHidden = fromA * uy < y * rayX;
  const seen = atC - straight;
  const lag = where(isWall | (f32x4.abs(seen) > all(FOREIGN) * ca), most, seen) - all(NOISE) * straight;
  const key = distance + rise(ux, uy, k, x, y) + (inDoubt & middleHidden & all(0.5) * greater(all(0), lag));

  const gap = root(fromA * fromA + y * y);
  const viaA = atA + gap, viaB = atB + all(0.5) * bc;
  const isB = viaB < viaA, isNew = lesser(viaA, viaB) < key;
  const nx = ux + k * x, ny = uy + k * y;
  const wayX = where(isNew, where(isB, -cbX, fromA), nx), wayY = where(isNew, where(isB, cy, y), ny);
  const unit = all(1) / (where(isNew, where(isB, bc, gap), root(nx * nx + ny * ny)) * bc);
  const newX = (wayX * cbX - wayY * cy) * unit, newY = (wayY * cbX + wayX * cy) * unit;
  const newK = where(isNew, where(isB, all(2), all(1)), k) * bc * unit;
  const newKey = lesser(key, lesser(viaA, viaB));
  // A window in doubt waits until the front has come to c.
  offer(i + SECOND, edgeCB, keyCB, newX, newY, newK, newKey, greater(newKey, v128.andnot(inDoubt, isNew) & straight));
  const expected = where(isWall, all(Infinity), straight), mostLag = v128.andnot(inDoubt & -most, isNew) ^ flip;
  storeRows(DOUBTS + 4 * (i + SECOND), expected, expected, mostLag, v128.andnot(all(AT_HALF), middleHidden));
}

/** Fills the columns of apexes and of new windows from the list of entered ones, up to `end` rounded up to four. */
export function crossShort(end: u32): void {
  const shadows = i32x4.splat(shape === SADDLE ? -1 : 0);
  let sums = all(0);
  winnersEnd = 0;
  for (let i: u32 = 0; i < end; i += 16) {
    readWindows(i);
    sums += ab;
    unfold();
    atA *= all(HANDICAP), atB *= all(HANDICAP);
    passApexes(i, shadows);
    passFarEdges(i, shadows);
  }
  const pairs = sums + v128.shuffle<u32>(sums, sums, 2, 3, 0, 1);
  meanLength = (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) / f32((end + 12) / 16 * 4);
}
