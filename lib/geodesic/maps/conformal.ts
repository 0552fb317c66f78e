// The conformal maps of a ring and of a four-sided patch onto the unit square. Each coordinate is harmonic, and its
// isolines meet the boundary at right angles. So a small square stays a square, once the map is widened by its `aspect`.
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { GradientFit } from "./fit.ts";
import type { FlatMap } from "./flat_map.ts";

export interface SquareMap extends FlatMap {
  /** Its width over its height. */
  aspect: number;
}

/** A chain of boundary half-edges. */
type Side = readonly number[];

function emptyMap({ faceCount }: Patch): FlatMap {
  return { faces: new Int32Array(faceCount).map((_, face) => face), places: new Float64Array(6 * faceCount) };
}

/** Makes a coordinate rise from 0 on one side to 1 on another, and returns its energy. */
function spanBetween(patch: Patch, map: FlatMap, axis: 0 | 1, from: Side, to: Side): number {
  const { corners } = patch;
  const given = new Int8Array(patch.vertexCount).fill(-1);
  for (const h of from) given[corners[h]] = given[corners[next(h)]] = 0;
  for (const h of to) given[corners[h]] = given[corners[next(h)]] = 1;
  for (let h = 0; h < corners.length; h++) map.places[2 * h + axis] = Math.max(given[corners[h]], 0);
  const fit = new GradientFit(patch, map.faces, (vertex) => given[vertex] >= 0);
  fit.apply(map, axis);
  return fit.energy(map, axis);
}

/** `sides` are the bottom, the right, the top and the left. */
export function quadMapOf(patch: Patch, sides: readonly Side[]): SquareMap {
  const map = emptyMap(patch);
  spanBetween(patch, map, 0, sides[3], sides[1]);
  return { ...map, aspect: spanBetween(patch, map, 1, sides[0], sides[2]) };
}

/** The half-edges by which a way from one side to another enters each of its faces, and last that by which it ends. */
function wayAcross({ twins, faceCount }: Patch, from: Side, to: Side): number[] | undefined {
  const ends = new Set(to);
  const entries = new Int32Array(faceCount).fill(-1);
  const pending = [from[0]];
  entries[faceOf(from[0])] = from[0];
  for (const entry of pending) {
    for (const exit of [next(entry), previous(entry)]) {
      if (ends.has(exit)) {
        const way = [exit];
        for (let h = exit; h >= 0; h = twins[way.at(-1)!]) way.push(entries[faceOf(h)]);
        return way.reverse();
      }
      if (twins[exit] < 0 || entries[faceOf(twins[exit])] >= 0) continue;
      entries[faceOf(twins[exit])] = twins[exit];
      pending.push(twins[exit]);
    }
  }
}

/** x runs along `bottom`, with a period of 1. There is no map if the two loops are on separate components. */
export function ringMapOf(patch: Patch, bottom: Side, top: Side): SquareMap | undefined {
  const way = wayAcross(patch, bottom, top);
  if (!way) return undefined;
  const map = emptyMap(patch);
  // x begins as a step of one period across the way, which the fit then spreads round the ring.
  for (let i = 0; i + 1 < way.length; i++) {
    const entry = way[i];
    const exit = i + 2 < way.length ? patch.twins[way[i + 1]] : way[i + 1];
    map.places[2 * next(entry)] = 1;
    if (exit === previous(entry)) map.places[2 * previous(entry)] = 1;
  }
  new GradientFit(patch, map.faces, (vertex) => vertex === patch.corners[bottom[0]]).apply(map, 0);
  return { ...map, aspect: spanBetween(patch, map, 1, bottom, top) };
}
