// The patch that is being rolled out, and the corners round one of its vertices.
import { next, previous } from "../../../mesh/data.kernel";
import { allot, Doubles, Ints, none } from "../../../wasm/arrays.kernel";
import { List, newList } from "../../../wasm/list.kernel";
import { angleAt, norm, squareBetween, writeAreaVector } from "../../../wasm/vectors.kernel";

export const TURN = 2 * Math.PI;

let positions = none<Doubles>();
let leaving = none<Ints>();
let normal = none<Doubles>();
export let corners = none<Ints>();
export let twins = none<Ints>();

/** The corners at the open vertex, anticlockwise. */
export let fan = none<List<i32>>();
/** The bearing of each one's half-edge from the first, and last that of the edge at which the fan ends. */
export let bearings = none<List<f64>>();

export function useSurface(itsPositions: Doubles, itsCorners: Ints, itsTwins: Ints, itsLeaving: Ints): void {
  positions = itsPositions;
  corners = itsCorners;
  twins = itsTwins;
  leaving = itsLeaving;
}

export function startFans(): void {
  normal = allot<f64>(3);
  fan = newList<i32>();
  bearings = newList<f64>();
}

@inline export function positionOf(vertex: i32): Doubles {
  return positions.from(3 * vertex);
}

@inline export function span(a: i32, b: i32): f64 {
  return Math.sqrt(squareBetween(positionOf(a), positionOf(b)));
}

export function trueAngle(h: i32): f64 {
  const a = positionOf(corners[h]), b = positionOf(corners[next(h)]), c = positionOf(corners[previous(h)]);
  writeAreaVector(normal, a, b, c);
  return angleAt(a, b, c, norm(normal));
}

/** Lists the corners at a vertex, and unless it is on the boundary spreads them over a whole turn. */
export function open(vertex: i32): void {
  const first = leaving[vertex];
  let total: f64 = 0;
  let h = first;
  fan.length = bearings.length = 0;
  do {
    fan.push(h);
    bearings.push(total);
    total += trueAngle(h);
    h = twins[previous(h)];
  } while (h >= 0 && h !== first);
  bearings.push(total);
  for (let i = 0; h >= 0 && i < bearings.length; i++) bearings[i] *= TURN / total;
}
