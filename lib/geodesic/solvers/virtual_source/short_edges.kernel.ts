// Carrying windows across faces whose edges are short, four at a time. Each edge keeps the one window that is nearest
// at its midpoint, and that window stands for the whole edge.
//
//      c   :                 The ray through a is the edge of the window's light. An apex beyond it is lit by another
//       \'-:.                window, or lies in the shadow of a saddle or a hole. Its distance tells which: where that
//        \ :  '-.            lags behind this front, the front on cb is bent back to pass through it. So no window
//         \:     '-.         spreads sideways into a shadow, and on a plane nothing is bent.
//          a--------b
//          :    ↑ u          Faces are mirrored so that the apex is never hidden behind b.
import { all, greater, lesser, root, storeRows, where } from "../../../wasm/lanes.kernel";
import { bitsOf } from "../../../wasm/quads.kernel";
import * as read from "./faces.kernel";
import { AT_APEX, DOUBTS, EDGES, FRONTS, SADDLE, SECOND } from "./layout";
import { bucketsFor } from "./queue.kernel";
import { AT_HALF, FOREIGN, MARGIN, NOISE, normAt, rise, riseBy, shape, SLIGHT, TINY } from "./window.kernel";

/** A ray that misses the apex by this angle still gives it its distance. On a grid, rays pass right through vertices. */
const GRAZE: f32 = 2e-3;

// The four faces that are being crossed. AssemblyScript has no tuples, so the stages hand them on in these variables.
// The compiler keeps their assignments in order, and slow roots and quotients are begun well before they are needed.
/** What faces.kernel.ts has read of them, and a sign bit where a face is mirrored. */
let ab: v128, bc: v128, ca: v128, atA: v128, atB: v128, atC: v128;
let edgeAC: v128, edgeCB: v128, keyAC: v128, keyCB: v128;
let cx: v128, cy: v128, ux: v128, uy: v128, k: v128, distance: v128, flip: v128;
/** The front's distance at c; and its rise and |n| at the midpoints of ac and cb. */
let straight: v128, midAC: v128, midCB: v128, normAC: v128, normCB: v128;
/** How far c is beyond the ray through a, and how far the midpoint of cb is from a. */
let beyondRay: v128, gap: v128;
/** Whether the front is the new window on ac; whether a or b is the source of that on cb; and whether b is the nearer. */
let isLit: v128, isNew: v128, isB: v128;
/** The keys of the new windows, and what makes their directions unit vectors. */
let newAC: v128, newCB: v128, unitAC: v128, unitCB: v128;

/** A bit for each face whose apex came nearer, and for each new window that beat its key. */
export let nearer: u64, winsAC: u64, winsCB: u64;
/** The mean length of the edges that were crossed. */
export let meanLength: f32;

/** The bits for the four faces at `i`. */
@inline function bitsAt(i: u32, mask: v128): u64 {
  return u64(u32(bitsOf(mask))) << (i / 4);
}

/** Turns to the faces that were read last. */
@inline function takeOver(): void {
  ab = read.ab, bc = read.bc, ca = read.ca;
  atA = read.atA, atB = read.atB, atC = read.atC;
  edgeAC = read.edgeAC, edgeCB = read.edgeCB;
  keyAC = read.keyAC, keyCB = read.keyCB;
  cx = read.cx, cy = read.cy;
  ux = read.ux, uy = read.uy, k = read.k, distance = read.distance;
}

/** Mirrors the faces whose apex is hidden behind b, and carries the fronts to the apex and the two midpoints. */
@inline function advance(): void {
  const reach = all(0.5) * ab;
  straight = distance + rise(ux, uy, k, cx, cy);
  const mirrored = (cx - reach) * uy > cy * (ux + k * reach);
  flip = mirrored & all(-0.0);
  cx ^= flip;
  ux ^= flip;
  const left = all(0.5) * (cx - reach), right = all(0.5) * (cx + reach), y = all(0.5) * cy;
  normCB = normAt(ux, uy, k, right, y);
  normAC = normAt(ux, uy, k, left, y);
  gap = root((right + reach) * (right + reach) + y * y);
  // Two values change places when the bits in which they differ are flipped in both.
  const lengths = (ca ^ bc) & mirrored, distances = (atA ^ atB) & mirrored;
  ca ^= lengths, bc ^= lengths;
  atA ^= distances, atB ^= distances;
  beyondRay = cy * (ux - k * reach) - (cx + reach) * uy;
  midCB = riseBy(ux, uy, k, right, y, normCB);
  midAC = riseBy(ux, uy, k, left, y, normAC);
  const keys = (keyAC ^ keyCB) & mirrored, edges = (edgeAC ^ edgeCB) & mirrored;
  keyAC ^= keys, keyCB ^= keys;
  edgeAC ^= edges, edgeCB ^= edges;
}

@inline function reachApexes(i: u32, shadows: v128): void {
  // All bits set are NaN, which is never the lesser.
  const ifLit = straight | (shadows & (beyondRay > all(GRAZE) * ca));
  const known = atC;
  atC = lesser(lesser(known, lesser(atA + ca, atB + bc)), ifLit);
  v128.store(i, atC, AT_APEX);
  nearer |= bitsAt(i, atC < known);
}

/** Chooses the windows on ac: the front, or else the way along that edge. */
@inline function chooseOnAC(i: u32): void {
  const key = distance + midAC, along = atA + all(0.5) * ca;
  isLit = v128.andnot(key < along, beyondRay > all(0));
  unitAC = all(1) / (where(isLit, normAC, all(1)) * ca);
  // The front of a wall, carried past its end, falls below 0.
  newAC = greater(where(isLit, key, along), all(TINY));
  v128.store(i, edgeAC | bucketsFor(newAC), EDGES);
  winsAC |= bitsAt(i, newAC * all(MARGIN) < keyAC);
}

/** Chooses the windows on cb: the front, with its doubt about c, or a new front from a or b if that is nearer. */
@inline function chooseOnCB(i: u32, shadows: v128): void {
  const reach = all(0.5) * ab;
  const most = atA + ca - straight;
  const inDoubt = shadows & (beyondRay > all(0)) & (most > all(SLIGHT) * ca);
  // Beyond a boundary, c may have been reached round the other side of the hole, which says nothing of this front.
  const isWall = i32x4.eq(keyAC, all(0));
  // A front that does not light even the midpoint pays for half the lag at once, or it would win unfairly.
  const middleHidden = (all(0.5) * (cx + reach) + reach) * uy < all(0.5) * cy * (ux - k * reach);
  const seen = atC - straight;
  const lag = where(isWall | (f32x4.abs(seen) > all(FOREIGN) * ca), most, seen) - all(NOISE) * straight;
  const key = distance + midCB + (inDoubt & middleHidden & all(0.5) * greater(all(0), lag));

  const viaA = atA + gap, viaB = atB + all(0.5) * bc;
  isB = viaB < viaA;
  isNew = lesser(viaA, viaB) < key;
  unitCB = all(1) / (where(isNew, where(isB, bc, gap), normCB) * bc);
  newCB = greater(lesser(key, lesser(viaA, viaB)), all(TINY));
  // A window in doubt waits until the front has come to c.
  const waits = v128.andnot(inDoubt, isNew);
  v128.store(i, edgeCB | bucketsFor(greater(newCB, waits & straight)), EDGES + SECOND);
  winsCB |= bitsAt(i, newCB * all(MARGIN) < keyCB);
  const expected = where(isWall, all(Infinity), straight);
  storeRows(DOUBTS + 4 * i, expected, expected, (waits & -most) ^ flip, v128.andnot(all(AT_HALF), middleHidden));
}

/** Turns the chosen fronts on ac into the frames of the faces beyond. */
@inline function turnToAC(i: u32): void {
  const reach = all(0.5) * ab, acX = cx + reach;
  const nx = ux + k * (all(0.5) * (cx - reach)), ny = uy + k * (all(0.5) * cy);
  const newX = where(isLit, (nx * acX + ny * cy) * unitAC, all(1)), newY = isLit & (ny * acX - nx * cy) * unitAC;
  storeRows(FRONTS + 4 * i, newX ^ flip, newY, where(isLit, k * ca, all(2)) * unitAC, newAC);
}

/** The same on cb. */
@inline function turnToCB(i: u32): void {
  const reach = all(0.5) * ab, cbX = reach - cx;
  const x = all(0.5) * (cx + reach), y = all(0.5) * cy;
  const wayX = where(isNew, where(isB, -cbX, x + reach), ux + k * x), wayY = where(isNew, where(isB, cy, y), uy + k * y);
  const newX = (wayX * cbX - wayY * cy) * unitCB, newY = (wayY * cbX + wayX * cy) * unitCB;
  const newK = where(isNew, where(isB, all(2), all(1)), k) * bc * unitCB;
  storeRows(FRONTS + 4 * (i + SECOND), newX ^ flip, newY, newK, newCB);
}

/** Fills the columns of apexes and of new windows from the list of entered ones, up to `end` rounded up to four. */
export function crossShort(end: u32): void {
  const shadows = i32x4.splat(shape === SADDLE ? -1 : 0);
  let sums = all(0);
  nearer = winsAC = winsCB = 0;
  read.readWindows(0);
  for (let i: u32 = 0; i < end; i += 16) {
    takeOver();
    sums += ab;
    advance();
    // The processor reads the next four faces while it waits for the roots of these, which saves a sixth of a solve.
    if (i + 16 < end) read.readWindows(i + 16);
    reachApexes(i, shadows);
    chooseOnAC(i);
    chooseOnCB(i, shadows);
    turnToAC(i);
    turnToCB(i);
  }
  const pairs = sums + v128.shuffle<u32>(sums, sums, 2, 3, 0, 1);
  meanLength = (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) / f32((end + 12) / 16 * 4);
}
