// Displacement along normals, by the distance from a region's boundary.
import * as is from "../../base/check.ts";
import { IntList } from "../../base/lists.ts";
import { rangeOf } from "../../base/vector.ts";
import { boundarySources } from "../../geodesic/sampling/poisson.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import { solve } from "../../geodesic/solver.ts";
import { moveVertices } from "../../mesh/edit.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import { edgeLengthFor, longestEdge } from "../../mesh/refine.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

const PROFILES = {
  bump: { bias: 0.65, gain: 0.75, width: undefined },
  dome: { bias: 0.76, gain: 0.62, width: undefined },
  plateau: { bias: 0.6, gain: 0.75, width: "0.3r" },
  ridge: { bias: 0.5, gain: 0.5, width: undefined },
  horn: { bias: 0.22, gain: 0.56, width: undefined },
} as const;

/** The shape of a relief. */
export type Profile = keyof typeof PROFILES;

/** The options of `displace`. */
export interface DisplaceOptions {
  /** How far the deepest points move: outward, or inward if negative. */
  height: Varying<Length>;
  /** Values for `width`, `bias` and `gain`; "bump" by default. */
  profile?: Varying<Profile>;
  /** The distance from the boundary at which the full height is reached. By default that of the deepest point. */
  width?: Varying<Length>;
  /** Schlick's bias: above ½ the relief rises early and is full, below ½ it rises late and is pointed. */
  bias?: Varying<number>;
  /** Schlick's gain: above ½ the foot and the top are rounded, below ½ they are steep. */
  gain?: Varying<number>;
  /** Whether to refine triangles that the relief would stretch; true by default. */
  refine?: boolean;
  /** Whether to raise all selected regions as one, from the boundary of their union. */
  together?: boolean;
}

export interface DisplaceEdit {
  op: "displace";
  options: DisplaceOptions;
}

/** Schlick's bias (1994): maps 0 to 0, ½ to `amount` and 1 to 1. */
const biased = (t: number, amount: number): number => t / ((1 / amount - 2) * (1 - t) + 1);

/** The share of the full height at share `t` of the width. */
export function profileAt(t: number, bias: number, gain: number): number {
  const x = biased(Math.min(t, 1), bias);
  return x < 0.5 ? biased(2 * x, 1 - gain) / 2 : 1 - biased(2 - 2 * x, 1 - gain) / 2;
}

/** Refines the slopes, the steeper the finer, and says whether it did. */
function refineSlopes(work: Workspace, depth: Float64Array, heights: Float64Array, width: number): boolean {
  const { corners, lengths, area, faceCount } = work.plain;
  const finest = edgeLengthFor(area, 16 * faceCount + 20_000);
  const sizeOf = (face: number): number => {
    const a = corners[3 * face];
    const b = corners[3 * face + 1];
    const c = corners[3 * face + 2];
    const longest = lengths[longestEdge(lengths, face)];
    if (Math.min(depth[a], depth[b], depth[c]) > width) return Infinity;
    const rise = Math.max(heights[a], heights[b], heights[c]) - Math.min(heights[a], heights[b], heights[c]);
    return Math.max(width / 2.4 / (1 + (rise / longest) ** 2) ** 0.3, finest);
  };
  return work.refine(sizeOf, undefined, 1.25);
}

/** Moves each inner vertex along its normal. `height` is the largest of the offsets. */
function raise({ plain, mesh }: Workspace, offsets: Float64Array, height: number): void {
  const normals = vertexNormals(plain, Math.abs(height));
  const moved = new IntList(plain.vertexCount);
  const positions = new Float64Array(3 * plain.vertexCount);
  offsets.forEach((offset, v) => {
    if (offset === 0 || plain.onBoundary(v)) return;
    for (let k = 0; k < 3; k++) {
      positions[3 * moved.length + k] = plain.positions[3 * v + k] + offset * normals[3 * v + k];
    }
    moved.push(plain.meshVertex(v));
  });
  moveVertices(mesh, moved.view(), positions);
}

function displace(work: Workspace, { options }: Resolved<DisplaceEdit>): Outcome {
  if (work.plain.border.length === 0) {
    throw work.error(`region ${work.id} has no boundary to rise from. Cut it first, and displace a part.`);
  }
  work.prepare({ metric: false });
  const preset = PROFILES[options.profile ?? "bump"];
  const { bias = preset.bias, gain = preset.gain, width: given = preset.width } = options;
  const height = work.length(options.height);
  const limit = given === undefined ? Infinity : work.length(given);
  for (let round = 0;; round++) {
    const { plain } = work;
    const depth = solve(work.context.solver, plain, boundarySources(plain)).map((d) => d < Infinity ? d : 0);
    // A distance field has creases, which the triangles would turn into a saw's edge.
    smoothField(plain, depth, 4);
    const width = Math.min(limit, rangeOf(depth)[1]);
    const heights = depth.map((d) => d > 0 ? height * profileAt(d / width, bias, gain) : 0);
    if (round < 2 && refineSlopes(work, depth, heights, width || work.inradius)) continue;
    if (height === 0) return missed(work, "is given no height");
    if (!(width > 0)) return missed(work, "has no inner vertex to move");
    raise(work, heights, height);
    return { regions: work.ids };
  }
}

const SHARE = is.within(0.01, 0.99);

export const DISPLACE: Operator<DisplaceEdit> = {
  name: "displace",
  rules: {
    height: is.LENGTH,
    profile: is.among(Object.keys(PROFILES)),
    width: is.POSITIVE_LENGTH,
    bias: SHARE,
    gain: SHARE,
    refine: is.fixed(is.FLAG),
    together: is.fixed(is.FLAG),
  },
  positional: [],
  required: ["height"],
  example: { op: "displace", options: { height: "1%" } },
  scope: "region",
  selects: "same",
  tags: [],
  pins: {},
  flat: () => null,
  moves: () => true,
  run: displace,
};
