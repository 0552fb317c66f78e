// Carrying windows across faces with a long edge, one at a time. On such an edge one front cannot stand for all, so a
// window covers only the part that its rays reach, as in an exact solver. The edge keeps up to three: the nearest at
// its midpoint, and the nearest towards each end.
//
//             c
//         :  / \ :           The rays through the ends p and q of the window cut the two other edges into a lit part,
//         : /   \:           and parts that are reached round p or round q.
//         :/     :\
//       a-p======q-b
import { all, greater, lesser, where } from "../../../wasm/lanes.kernel";
import {
  AT_MIDDLE, CORNER, CURVATURE, DISTANCE, EDGE, EXPECTED, FLAT, FROM, KEY, LENGTH, LIFT, MOST_LAG, PARTIAL, SADDLE, TO,
  TWIN, UX, UY,
} from "./layout";
import { lower } from "./lowered.kernel";
import { addressAt, atStart, next, previous, SIDE, sideKeyOf } from "./pages.kernel";
import { bucketFor, enqueue } from "./queue.kernel";
import { AT_HALF, BEND, FOREIGN, HANDICAP, LEAST_SINE, MARGIN, NOISE, rise, shape, SLIGHT, TINY } from "./window.kernel";

/** One window an edge errs by up to a quarter of that edge. So an edge is long from this share of the distance on. */
const LONG: f32 = 0.1;

/** A second window is kept where it gains this share of the distance. */
const GAIN: f32 = 5e-5;

/** A point agrees with a front that does not light it, if it lags or leads by these shares of the unlit length. */
const LAG: f32 = 0.1, LEAD: f32 = 0.02;

/** A ray that misses a window by this share of the edge still counts. On a grid, rays pass right through vertices. */
const GRAZE: f32 = 1e-5;

/** Errors are weighed against the distance, but at least against this. */
let leastDistance: f32;

export function setLeastDistance(distance: f32): void {
  leastDistance = distance;
}

@inline function smaller(a: f32, b: f32): f32 {
  return select(b, a, b < a);
}

@inline function larger(a: f32, b: f32): f32 {
  return select(b, a, b > a);
}

/** The length from which an edge at some distance is long. */
@inline export function longFrom(distance: f32): f32 {
  return shape === FLAT ? Infinity : LONG * larger(distance, leastDistance);
}

/** A window's distances at the first side point, the midpoint and the last side point; Infinity outside its part. */
@inline function keysOf(length: f32, ux: f32, uy: f32, k: f32, middle: f32, from: f32, to: f32): v128 {
  const x = all(length) * f32x4(SIDE - 0.5, 0, 0.5 - SIDE, 0);
  const keys = greater(all(middle) + rise(all(ux), all(uy), all(k), x, all(0)), all(TINY));
  return where((x < all(from)) | (x > all(to)), all(Infinity), keys);
}

/** The keys to compare those with, on a half-edge that has a twin. */
@inline function keysOn(h: u32, twin: u32): v128 {
  return f32x4(load<f32>(sideKeyOf(h)), load<f32>(h, KEY), load<f32>(sideKeyOf(twin)), 0);
}

/** Queues a window into the face beyond half-edge `h`, if it wins a key. It is given in the frame of that face. */
export function open(h: u32, ux: f32, uy: f32, k: f32, middle: f32, from: f32, to: f32): void {
  if (load<u32>(h, KEY) === 0) return;
  const twin = addressAt(load<u32>(h, TWIN));
  const keys = keysOf(load<f32>(twin, LENGTH), ux, uy, k, middle, from, to);
  const known = keysOn(twin, h);
  const gain = GAIN * larger(larger(middle, leastDistance), load<f32>(h, LENGTH) / LONG);
  if (!v128.any_true(keys * all(MARGIN) + f32x4(gain, 0, gain, 0) < known)) return;
  // The winner at the midpoint also takes the sides where it is nearly as good, which ends the window that had them.
  const slack = f32x4.extract_lane(keys, 1) * MARGIN < load<f32>(h, KEY) ? gain : 0;
  const taken = keys * all(MARGIN) < known + f32x4(slack, 0, slack, 0);
  const now = where(taken, keys, known);
  v128.store32_lane(sideKeyOf(twin), now, 0);
  v128.store32_lane(twin, now, 1, KEY);
  v128.store32_lane(h, now, 1, KEY);
  v128.store32_lane(sideKeyOf(h), now, 2);
  const least = smaller(smaller(f32x4.extract_lane(keys, 0), f32x4.extract_lane(keys, 1)), f32x4.extract_lane(keys, 2));
  const slot = enqueue(bucketFor(least));
  v128.store(slot, f32x4(ux, uy, k, least));
  v128.store(slot, f32x4(0, middle, from, to), EDGE);
  store<u32>(slot, twin + PARTIAL, EDGE);
}

/** Bends the front of a partial window back, by so much at each end of its edge. */
function bendBack(window: u32, length: f32, lagA: f32, lagB: f32): void {
  const lag = lagA + lagB;
  if (lag === 0) return;
  const ux = load<f32>(window, UX), uy = load<f32>(window, UY);
  const newX = larger(smaller(ux + (lagB - lagA) / length, 1), -1);
  const square = larger(0, uy * uy + (ux - newX) * (ux + newX));
  const bend: f32 = BEND * lag / (length * length * larger(square, LEAST_SINE * LEAST_SINE));
  store<f32>(window, newX, UX);
  store<f32>(window, sqrt(square), UY);
  store<f32>(window, load<f32>(window, CURVATURE) + bend, CURVATURE);
  store<f32>(window, load<f32>(window, AT_MIDDLE) + AT_HALF * lag, AT_MIDDLE);
}

/** Turns a window for the whole of half-edge `h` into a partial one, and settles its doubt as `settleDoubts` does. */
export function makePartial(window: u32, h: u32): void {
  const length = load<f32>(h, LENGTH);
  const isAtStart = load<f32>(window, MOST_LAG) < 0;
  const most = abs(load<f32>(window, MOST_LAG));
  const seen = atStart(isAtStart ? h : next(h)) - load<f32>(window, EXPECTED);
  const lag = seen < -FOREIGN * length ? most : smaller(most, larger(0, seen));
  store<f32>(window, load<f32>(window, DISTANCE) + (load<f32>(window, LIFT) - AT_HALF) * lag, AT_MIDDLE);
  store<f32>(window, -0.5 * length, FROM);
  store<f32>(window, 0.5 * length, TO);
  bendBack(window, length, isAtStart ? lag : 0, isAtStart ? 0 : lag);
}

/**
 * Spreads a partial window on `h` to each end whose distance agrees with it, or with `forced` to both. Returns false if
 * the window has lost all its keys.
 */
export function widen(window: u32, h: u32, forced: bool): bool {
  const ux = load<f32>(window, UX), uy = load<f32>(window, UY), k = load<f32>(window, CURVATURE);
  const middle = load<f32>(window, AT_MIDDLE), from = load<f32>(window, FROM), to = load<f32>(window, TO);
  const length = load<f32>(h, LENGTH), reach = length * 0.5;
  const known = keysOn(h, addressAt(load<u32>(h, TWIN)));
  if (!v128.any_true(f32x4.eq(keysOf(length, ux, uy, k, middle, from, to), known) & (known < all(Infinity)))) return false;
  if (from === -reach && to === reach) return true;

  // The lanes are the two ends, and then the side points or, if it is forced, the ends of the lit part.
  const side = length * (0.5 - SIDE);
  const x = forced ? f32x4(-reach, reach, from, to) : f32x4(-reach, reach, -side, side);
  const straight = all(middle) + rise(all(ux), all(uy), all(k), x, all(0));
  const unlit = greater(greater(all(from) - x, x - all(to)), all(0));
  const seen = v128.shuffle<u32>(f32x4(atStart(h), atStart(next(h)), 0, 0), known, 0, 1, 4, 6) - straight;
  const noise = all(NOISE * abs(middle));
  const inDoubt = (unlit > all(0)) & i32x4.splat(shape === SADDLE ? -1 : 0);
  let lags = inDoubt & greater(all(0), seen - noise);
  let refused = all(0);
  if (forced) {
    const most = v128.shuffle<u32>(straight, straight, 2, 3, 2, 3) + unlit - straight;
    lags = inDoubt & (most > all(SLIGHT * length)) & where(seen < all(-FOREIGN * length), most, lesser(lags, most));
  } else {
    // A front from the other side of a hole may reach an end at the same distance, but then not the side point too.
    const differs = inDoubt & ((seen > all(LAG) * unlit + noise) | (seen < -all(LEAD) * unlit - noise));
    refused = differs | v128.shuffle<u32>(differs, differs, 2, 3, 2, 3);
    lags = v128.andnot(lags, refused);
  }
  v128.store64_lane(window, where(refused, f32x4(from, to, 0, 0), x), 0, FROM);
  bendBack(window, length, f32x4.extract_lane(lags, 0), f32x4.extract_lane(lags, 1));
  return true;
}

/** The share of an edge at which a ray crosses it, from how far its start and its end are to the ray's right. */
@inline function crossing(start: f32, end: f32, isLeftEdge: bool): f32 {
  if (isLeftEdge ? end <= 0 : end <= 0 && start < 0) return 1;
  return start >= 0 ? 0 : start / (start - end);
}

/** Opens the window of a point source that sees a part of `h`. From it, the midpoint of `h` is at (x, y). */
@inline function openFan(h: u32, before: f32, x: f32, y: f32, tx: f32, ty: f32): void {
  const gap = larger(sqrt(x * x + y * y), 1e-6 * load<f32>(h, LENGTH));
  const k: f32 = 1 / gap;
  const reach: f32 = 0.5 * load<f32>(h, LENGTH);
  open(h, (x * tx + y * ty) * k, (y * tx - x * ty) * k, k, before + gap, -reach, reach);
}

/** Enters the face of a partial window on `h`. */
export function crossLong(window: u32, h: u32): void {
  const ux = load<f32>(window, UX), uy = load<f32>(window, UY), k = load<f32>(window, CURVATURE);
  const middle = load<f32>(window, AT_MIDDLE), p = load<f32>(window, FROM), q = load<f32>(window, TO);
  const ab = load<f32>(h, LENGTH), bc = load<f32>(next(h), LENGTH), ca = load<f32>(previous(h), LENGTH);
  const reach: f32 = 0.5 * ab;
  // The apex comes from the shorter side, which keeps it right in a sliver.
  const short = smaller(ca, bc), long = larger(ca, bc);
  const foot = larger(smaller((short * short + (ab - long) * (ab + long)) * 0.5 / ab, short), -short);
  const cx = ca < bc ? foot - reach : reach - foot, cy = sqrt((short - foot) * (short + foot));

  const atA = HANDICAP * atStart(h), atB = HANDICAP * atStart(next(h));
  const atPQC = greater(all(middle) + rise(all(ux), all(uy), all(k), f32x4(p, q, cx, 0), f32x4(0, 0, cy, 0)), all(0));
  const atP = smaller(HANDICAP * f32x4.extract_lane(atPQC, 0), atA + (p + reach));
  const atQ = smaller(HANDICAP * f32x4.extract_lane(atPQC, 1), atB + (reach - q));
  // How far the apex is to the right of the two rays.
  const graze = GRAZE * ab;
  const pastP = (cx - p + graze) * uy - cy * (ux + k * (p - graze));
  const pastQ = (cx - q - graze) * uy - cy * (ux + k * (q + graze));
  let atC = f32x4.extract_lane(atPQC, 2);
  if (pastP < 0) atC = atP + sqrt((cx - p) * (cx - p) + cy * cy);
  else if (pastQ > 0) atC = atQ + sqrt((cx - q) * (cx - q) + cy * cy);
  lower(load<u32>(previous(h), CORNER), smaller(smaller(atA + ca, atB + bc), atC));

  for (let i = 0; i < 2; i++) {
    const isLeft = i === 0;
    const edge = isLeft ? previous(h) : next(h);
    if (load<u32>(edge, KEY) === 0) continue;
    const length = isLeft ? ca : bc, end = isLeft ? -reach : reach;
    // The edge's midpoint, and its direction from left to right.
    const x: f32 = 0.5 * (cx + end), y: f32 = 0.5 * cy;
    const perLength = (isLeft ? f32(1) : f32(-1)) / length;
    const tx = (cx - end) * perLength, ty = cy * perLength;
    const endP = (end - p + graze) * uy, endQ = (end - q - graze) * uy;
    const from = isLeft ? crossing(endP, pastP, true) : crossing(pastP, endP, false);
    const to = larger(from, isLeft ? crossing(endQ, pastQ, true) : crossing(pastQ, endQ, false));
    if (to > from) {
      const nx = ux + k * x, ny = uy + k * y;
      const perNorm: f32 = 1 / sqrt(nx * nx + ny * ny);
      const there = middle + f32x4.extract_lane(rise(all(ux), all(uy), all(k), all(x), all(y)), 0);
      const newX = (nx * tx + ny * ty) * perNorm, newY = (ny * tx - nx * ty) * perNorm;
      open(edge, newX, newY, k * perNorm, there, (from - 0.5) * length, (to - 0.5) * length);
    }
    if (from > SIDE) openFan(edge, atP, x - p, y, tx, ty);
    if (to < 1 - SIDE) openFan(edge, atQ, x - q, y, tx, ty);
  }
}
