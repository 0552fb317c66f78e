// The rays from a source, which is the origin of the plane or a line that has been rolled out into legs.
import { Doubles, none } from "../../../wasm/arrays.kernel";
import { clamp, squareBetween } from "../../../wasm/vectors.kernel";
import { LEG } from "./layout";

@final @unmanaged
class Leg {
  x: f64;
  y: f64;
  cos: f64;
  sin: f64;
  length: f64;
  along: f64;
}

let legs = none<Doubles>();
let legCount = 0;
/** Where a point source is in space. */
let centre = none<Doubles>();

/** The point that was last located: its place in the map, how far it is along its ray, and that ray's direction. */
export let u: f64, v: f64, distance: f64, rayX: f64, rayY: f64;
/** The leg that its ray leaves. */
export let part = 0;

export function usePoint(position: Doubles): void {
  centre = position;
  legCount = 0;
}

export function useLine(itsLegs: Doubles, count: i32): void {
  legs = itsLegs;
  legCount = count;
}

@inline function legAt(k: i32): Leg {
  return changetype<Leg>(legs.at(LEG * k));
}

@inline function setRay(dx: f64, dy: f64): void {
  distance = Math.sqrt(dx * dx + dy * dy);
  rayX = dx / (distance || 1);
  rayY = dy / (distance || 1);
}

/** Seeks the nearest leg both ways from `from`, for as long as it has found a nearer one within `step`. */
function locateByLine(x: f64, y: f64, from: i32, step: f64): void {
  let least: f64 = Infinity;
  for (let way = 1; way >= -1; way -= 2) {
    let idle: f64 = 0;
    for (let k = way > 0 ? from : from - 1; k >= 0 && k < legCount && idle <= step; k += way) {
      const leg = legAt(k);
      const free = (x - leg.x) * leg.cos + (y - leg.y) * leg.sin;
      // The legs at the ends run on for ever.
      const ahead = clamp(free, k > 0 ? 0 : -Infinity, k + 1 < legCount ? leg.length : Infinity);
      const dx = x - leg.x - ahead * leg.cos, dy = y - leg.y - ahead * leg.sin;
      const square = dx * dx + dy * dy;
      idle = square < least ? 0 : idle + leg.length;
      if (!(square < least)) continue;
      // Off a corner, the side is that of the mean of its two legs.
      const other = legAt(k + i32(free > ahead) - i32(free < ahead));
      least = square;
      setRay(dx, dy);
      u = leg.along + ahead;
      v = (leg.cos + other.cos) * dy - (leg.sin + other.sin) * dx < 0 ? -distance : distance;
      part = k;
    }
  }
}

/** Finds the ray of a point that is at most `step` from one whose ray leaves the leg `from`. */
export function locate(x: f64, y: f64, from: i32, step: f64): void {
  if (legCount > 0) return locateByLine(x, y, from, step);
  setRay(x, y);
  u = x;
  v = y;
  part = 0;
}

/** At least how far a position is in space from the source of the last ray. That ray can be no shorter. */
export function chordTo(position: Doubles): f64 {
  if (legCount === 0) return Math.sqrt(squareBetween(position, centre));
  if (part === 0 || part === legCount - 1) return 0;
  return Math.sqrt(squareBetween(position, legs.from(LEG * (part + 1) - 3))) - legAt(part).length;
}
