// Relief whose height is a field. Where the region meets another it fades out, so that the neighbour stays where it is.
import { isValue, rangeOf, smoothstep } from "../../base/vector.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import { solve } from "../../geodesic/solver.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { linearErrors } from "../../mesh/linearity.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { longestEdge } from "../../mesh/refine.ts";
import type { FieldData } from "../fields/field.ts";
import { isLinear, prepareFor } from "../fields/parts.ts";
import { finestEdge, MAX_ROUNDS } from "../paints/refinement.ts";
import type { Workspace } from "../step/workspace.ts";

/** How a relief rises from the whole boundary: the share of its height at a share of a width, at most `limit`. */
export interface Foot {
  limit: number;
  shareAt(share: number): number;
}

/** The error in height that is let pass, over the edge. The surface then turns by some 3° from one face to the next. */
const BEND = 0.025;
/** Where no foot is asked for, the relief fades over this many times its greatest height on the border. */
const FADE = 3;

/** The share of the field's height that each vertex gets. Without a foot, the surface's own open edge is free. */
function sharesOf(work: Workspace, values: Float64Array, foot?: Foot): { shares: Float64Array; width: number } {
  const { plain, mesh } = work;
  const held = [...plain.border].filter((h) => foot || mesh.twin(plain.meshEdge(h)) >= 0);
  const ends = held.flatMap((h) => [plain.corners[h], plain.corners[next(h)]]);
  const greatest = ends.reduce((most, vertex) => Math.max(most, Math.abs(values[vertex])), 0);
  const shares = new Float64Array(values.length).fill(1);
  let width = 0;
  // A field that comes to nothing at the border by itself is left as it is.
  if (held.length > 0 && (foot || greatest > mesh.resolution)) {
    const sources = held.map((h) => ({ ...pointOnEdge(h, 0), to: pointOnEdge(h, 1).weights }));
    const depths = solve(work.context.solver, plain, sources);
    smoothField(plain, depths, 4);
    const deepest = rangeOf(depths)[1];
    width = foot ? Math.min(foot.limit, deepest) : Math.min(FADE * greatest, deepest / 2);
    depths.forEach((depth, v) => shares[v] = (foot?.shareAt ?? smoothstep)(depth / width || 0));
  }
  for (const vertex of ends) shares[vertex] = 0;
  return { shares, width };
}

/** For each face, how many times too long its edges are for the relief's bends. */
function excessOf(patch: Patch, heights: Float64Array, errors: Float64Array): Float64Array {
  const { corners, lengths } = patch;
  return errors.map((error, face) => {
    const edge = lengths[longestEdge(lengths, face)];
    const a = heights[corners[3 * face]], b = heights[corners[3 * face + 1]], c = heights[corners[3 * face + 2]];
    const slope = (Math.max(a, b, c) - Math.min(a, b, c)) / edge;
    return error / (BEND * edge * Math.sqrt(1 + slope * slope));
  });
}

/** Rounds the kinks that refinement has not satisfied, which the triangles would turn into a saw's edge. */
function roundKinks(patch: Patch, heights: Float64Array, excess: Float64Array): void {
  const atKink = new Uint8Array(heights.length);
  patch.corners.forEach((vertex, h) => atKink[vertex] |= +(excess[faceOf(h)] > 4));
  if (atKink.includes(1)) smoothField(patch, heights, 4, atKink.keys().filter((vertex) => !atKink[vertex]));
}

/** Refines the region for a relief, and returns the height at each vertex. It is 0 where the field has no value. */
export function heightsOf(work: Workspace, field: FieldData, foot?: Foot): Float64Array {
  if (work.period(field)) {
    throw work.error(
      "the height is a field with a period, such as an angle, so it would jump. Take its sin() or cos().",
    );
  }
  prepareFor(work, field);
  for (let round = 0;; round++) {
    const values = work.evaluate(field).values.map((value) => isValue(value) ? value : 0);
    for (const extreme of rangeOf(values)) work.size("height", extreme);
    const { shares, width } = sharesOf(work, values, foot);
    const heights = values.map((value, v) => value * shares[v]);
    if (!work.mayRefine) return heights;
    const { plain } = work;
    const { corners, lengths } = plain;
    // Finer triangles would only bring out the facets of data that is known at the vertices.
    const errors = isLinear(field)
      ? linearErrors(plain, [shares]).map((error, face) => error * Math.abs(values[corners[3 * face]]))
      : linearErrors(plain, [heights]);
    const excess = excessOf(plain, heights, errors);
    const finest = finestEdge(work);
    const sizeOf = (face: number): number => {
      const isFading = width > 0 && [0, 1, 2].some((k) => shares[corners[3 * face + k]] < 1);
      const forBends = lengths[longestEdge(lengths, face)] / Math.min(excess[face], 3);
      return Math.max(Math.min(forBends, isFading ? width / 3 : Infinity), finest);
    };
    if (round < MAX_ROUNDS && work.refine(sizeOf, undefined, 1.5)) continue;
    roundKinks(plain, heights, excess);
    return heights;
  }
}
