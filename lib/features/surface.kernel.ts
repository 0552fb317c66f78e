// The triangles that cells are made of, as in a `Patch`.
import { previous } from "../mesh/data.kernel";
import { Doubles, Ints, none } from "../wasm/arrays.kernel";

export let points = none<Doubles>();
export let corners = none<Ints>();
export let twins = none<Ints>();
export let vertexCount = 0;
export let faceCount = 0;

export function useSurface(positions: Doubles, itsCorners: Ints, itsTwins: Ints, vertices: i32, faces: i32): void {
  points = positions;
  corners = itsCorners;
  twins = itsTwins;
  vertexCount = vertices;
  faceCount = faces;
}

/** The next half-edge that leaves the same vertex, anticlockwise, or -1 at the boundary. */
@inline export function turn(h: i32): i32 {
  return twins[previous(h)];
}

/** The position at which a half-edge starts. */
@inline export function startOf(h: i32): Doubles {
  return points.from(3 * corners[h]);
}

