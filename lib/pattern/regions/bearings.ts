import { composed, IDENTITY, mapDirection, mapPosition, type Similarity } from "../../base/similarity.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Frame } from "../../mesh/mesh.ts";

/** The frame that lengths in `%` and noise are measured in, and the way up. It moves with the model. */
export interface Bearings extends Frame {
  /** The directions of the noise's lattice, if they are not x, y and z. */
  axes?: Similarity["axes"];
  /** Left out unless the user has given it. */
  up?: Vec3;
}

export function placedBearings(map: Similarity, bearings: Bearings): Bearings {
  if (map === IDENTITY) return bearings;
  const { origin, diagonal, axes = IDENTITY.axes, up } = bearings;
  return {
    origin: mapPosition(map, origin),
    diagonal: map.scale * diagonal,
    axes: composed({ ...IDENTITY, axes }, map).axes,
    up: up && mapDirection(map, up),
  };
}

/** The way up where the user has given none. */
export const DEFAULT_UP: Vec3 = [0, 1, 0];
