// Carrying windows across faces whose edges are short, four at a time. Each edge keeps the one window that is nearest
// at its midpoint, and that window stands for the whole edge.
//
//      c   :                 The ray through a is the edge of the window's light. An apex beyond it is lit by another
//       \'-:.                window, or lies in the shadow of a saddle or a hole. Its distance tells which: where that
//        \ :  '-.            lags behind this front, the front on cb is bent back to pass through it. So no window
//         \:     '-.         spreads sideways into a shadow, and on a plane nothing is bent.
//          a--------b
//          :    ↑ u          Faces are mirrored so that the apex is never hidden behind b.
import { all, column, greater, lesser, root, storeRows, where } from "../../../wasm/lanes.kernel";
import { bitsOf } from "../../../wasm/quads.kernel";
import { APEXES, AT_APEX, DOUBTS, EDGE, EDGES, ENTERED, FRONTS, ROW, SADDLE, SECOND } from "./layout";
import { atStarts, next } from "./pages.kernel";
import { bucketsFor } from "./queue.kernel";
import { AT_HALF, FOREIGN, HANDICAP, MARGIN, NOISE, normAt, rise, riseBy, shape, SLIGHT, TINY } from "./window.kernel";

/** A ray that misses the apex by this angle still gives it its distance. On a grid, rays pass right through vertices. */
const GRAZE: f32 = 2e-3;

// The four faces that are being crossed. AssemblyScript has no tuples, so the stages hand them on in these variables.
// The compiler keeps their assignments in order, and slow roots and quotients are begun well before they are needed.
let ab: v128, bc: v128, ca: v128, halfPerAB: v128;
let atA: v128, atB: v128, atC: v128;
/** The half-edges of the two new windows, and the keys that they must beat. */
let edgeAC: v128, edgeCB: v128, keyAC: v128, keyCB: v128;
/** The apex, and a sign bit where the face is mirrored. */
let cx: v128, cy: v128, flip: v128;
/** The front: its direction, curvature and distance at the midpoint of ab. */
let ux: v128, uy: v128, k: v128, distance: v128;
/** Its distance at c; and its rise and |n| at the midpoints of ac and cb. */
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

/** Reads the faces of four half-edges. `i` is their place in the columns. */
@inline function readFaces(i: u32, h0: u32, h1: u32, h2: u32, h3: u32): void {
  // The fourth row stands for the first, and is the exclusive or of all three.
  const edges = i32x4(h0, h1, h2, h3), fourth = i32x4.splat(3 * ROW);
  const following = i32x4.add(edges, i32x4.splat(ROW));
  edgeCB = following ^ (i32x4.eq(following & fourth, fourth) & fourth);
  edgeAC = (edges | fourth) ^ edges ^ edgeCB;
  ab = column(1, v128.load(h0), v128.load(h1), v128.load(h2), v128.load(h3));
  halfPerAB = all(0.5) / ab;
  atA = all(HANDICAP) * atStarts(h0, h1, h2, h3);
  const n0 = next(h0), n1 = next(h1), n2 = next(h2), n3 = next(h3);
  const q0 = v128.load(n0), q1 = v128.load(n1), q2 = v128.load(n2), q3 = v128.load(n3);
  keyCB = column(0, q0, q1, q2, q3);
  bc = column(1, q0, q1, q2, q3);
  atB = all(HANDICAP) * atStarts(n0, n1, n2, n3);
  const p0: u32 = i32x4.extract_lane(edgeAC, 0), p1: u32 = i32x4.extract_lane(edgeAC, 1);
  const p2: u32 = i32x4.extract_lane(edgeAC, 2), p3: u32 = i32x4.extract_lane(edgeAC, 3);
  const r0 = v128.load(p0), r1 = v128.load(p1), r2 = v128.load(p2), r3 = v128.load(p3);
  keyAC = column(0, r0, r1, r2, r3);
  ca = column(1, r0, r1, r2, r3);
  v128.store(i, column(3, r0, r1, r2, r3), APEXES);
  unfold();
  atC = atStarts(p0, p1, p2, p3);
}

/** Reads four listed windows, and their faces. */
@inline function readWindows(i: u32): void {
  const w0 = load<u32>(i, ENTERED), w1 = load<u32>(i, ENTERED + 4);
  const w2 = load<u32>(i, ENTERED + 8), w3 = load<u32>(i, ENTERED + 12);
  const f0 = v128.load(w0), f1 = v128.load(w1), f2 = v128.load(w2), f3 = v128.load(w3);
  ux = column(0, f0, f1, f2, f3);
  uy = f32x4.abs(column(1, f0, f1, f2, f3));
  k = column(2, f0, f1, f2, f3);
  distance = column(3, f0, f1, f2, f3);
  readFaces(i, load<u32>(w0, EDGE), load<u32>(w1, EDGE), load<u32>(w2, EDGE), load<u32>(w3, EDGE));
}

/** Lays the faces flat. The apex comes from the shorter side, which keeps it right in a sliver. */
@inline function unfold(): void {
  const short = lesser(ca, bc), long = greater(ca, bc);
  const foot = greater(lesser((short * short + (ab - long) * (ab + long)) * halfPerAB, short), -short);
  cy = root((short - foot) * (short + foot));
  cx = (all(0.5) * ab - foot) ^ (all(-0.0) & (ca < bc));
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
  for (let i: u32 = 0; i < end; i += 16) {
    readWindows(i);
    sums += ab;
    advance();
    reachApexes(i, shadows);
    chooseOnAC(i);
    chooseOnCB(i, shadows);
    turnToAC(i);
    turnToCB(i);
  }
  const pairs = sums + v128.shuffle<u32>(sums, sums, 2, 3, 0, 1);
  meanLength = (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)) / f32((end + 12) / 16 * 4);
}
