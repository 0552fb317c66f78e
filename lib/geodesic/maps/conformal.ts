// The conformal maps of a ring and of a four-sided patch onto the unit square. Each coordinate is harmonic, and its
// isolines meet the boundary at right angles. So a small square stays a square, once the map is widened by its `aspect`.
import { firstNumbers } from "../../base/lists.ts";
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
  return { faces: firstNumbers(faceCount), places: new Float64Array(6 * faceCount) };
}

/** Sets a coordinate, which is 0 so far, to 1 on the second of two sides. Returns the vertices of both. */
function setSides(patch: Patch, { places }: FlatMap, axis: 0 | 1, from: Side, to: Side): Set<number> {
  const verticesOf = (side: Side): number[] => side.flatMap((h) => [patch.corners[h], patch.corners[next(h)]]);
  const raised = new Set(verticesOf(to));
  for (const vertex of raised) for (const h of patch.fan(vertex)) places[2 * h + axis] = 1;
  return raised.union(new Set(verticesOf(from)));
}

/** Makes x harmonic but where it is held, and y harmonic from the bottom to the top. The energy of y is the aspect. */
function harmonic(patch: Patch, map: FlatMap, heldInX: Iterable<number>, bottom: Side, top: Side): SquareMap {
  const fit = new GradientFit(patch, heldInX);
  fit.apply(map, 0);
  fit.hold(setSides(patch, map, 1, bottom, top));
  fit.apply(map, 1);
  return { ...map, aspect: fit.energy(map, 1) };
}

/** `sides` are the bottom, the right, the top and the left. */
export function quadMapOf(patch: Patch, sides: readonly Side[]): SquareMap {
  const map = emptyMap(patch);
  return harmonic(patch, map, setSides(patch, map, 0, sides[3], sides[1]), sides[0], sides[2]);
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
  return harmonic(patch, map, [patch.corners[bottom[0]]], bottom, top);
}
