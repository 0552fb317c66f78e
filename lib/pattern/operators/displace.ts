// Displacement along normals, by the distance from a region's boundary or by a field.
import * as is from "../../base/check.ts";
import { IntList } from "../../base/lists.ts";
import { rangeOf } from "../../base/vector.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import { depthsOf } from "../../geodesic/solver.ts";
import { moveVertices } from "../../mesh/edit.ts";
import { moveWithinRoom } from "../../mesh/fitted_move.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import { edgeLengthFor, longestEdge } from "../../mesh/refine.ts";
import { isField, orField } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";
import { type Foot, heightsOf } from "./field_relief.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";
import { ridgesOf, terraces } from "./terraces.ts";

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
  /** How far the deepest points move: outward, or inward if negative. Or a field, for how far each point moves. */
  height: Varying<Length | FieldData>;
  /** Values for `width`, `bias` and `gain`; "bump" by default. */
  profile?: Varying<Profile>;
  /** The distance from the boundary at which the full height is reached. By default that of the deepest point. */
  width?: Varying<Length>;
  /** Schlick's bias: above ½ the relief rises early and is full, below ½ it rises late and is pointed. */
  bias?: Varying<number>;
  /** Schlick's gain: above ½ the foot and the top are rounded, below ½ they are steep. */
  gain?: Varying<number>;
  /** Whether to lower the relief at thin walls, narrow gaps and tight hollows, so that it crosses nothing; false by default. */
  fit?: boolean;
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

/** The longest edge on a slope of some width: the steeper, the shorter. */
const slopeEdge = (width: number, slope: number): number => width / 2.4 / (1 + slope ** 2) ** 0.3;

/** Refines the slopes, but not below `finest`, and says whether it did. */
function refineSlopes(
  work: Workspace,
  depth: Float64Array,
  heights: Float64Array,
  width: number,
  finest: number,
): boolean {
  const { corners, lengths } = work.plain;
  const sizeOf = (face: number): number => {
    const a = corners[3 * face];
    const b = corners[3 * face + 1];
    const c = corners[3 * face + 2];
    const longest = lengths[longestEdge(lengths, face)];
    if (Math.min(depth[a], depth[b], depth[c]) > width) return Infinity;
    const rise = Math.max(heights[a], heights[b], heights[c]) - Math.min(heights[a], heights[b], heights[c]);
    return Math.max(slopeEdge(width, rise / longest), finest);
  };
  return work.refine(sizeOf, undefined, 1.25);
}

/** How steeply a relief that is fitted may rise from where it has had to yield. */
const RECOVERY = 0.5;

/** Moves each vertex along its normal. With `fit`, it goes only as far as there is room. */
function raise({ plain, mesh }: Workspace, heights: Float64Array, normals: Float64Array, fit = false): void {
  const moved = new IntList(plain.vertexCount);
  const vectors = new Float64Array(3 * plain.vertexCount);
  for (let v = 0; v < heights.length; v++) {
    if (heights[v] === 0) continue;
    for (let k = 0; k < 3; k++) {
      vectors[3 * moved.length + k] = heights[v] * normals[3 * v + k] + (fit ? 0 : plain.positions[3 * v + k]);
    }
    moved.push(plain.meshVertex(v));
  }
  if (fit) moveWithinRoom(mesh, moved.view(), vectors.subarray(0, 3 * moved.length), { slope: RECOVERY });
  else moveVertices(mesh, moved.view(), vectors);
}

/** A relief's section. It reaches its full height at the deepest point, or at `limit` if that is nearer. */
interface Section {
  height: number;
  limit: number;
  heightAt(depth: number, width: number): number;
}

/** The height and the normal at each vertex, and the depth at which it is full. */
interface Relief {
  heights: Float64Array;
  normals: Float64Array;
  width: number;
}

/** Whether even triangles on slopes of this width would far outnumber those that the region has. */
function isNarrow({ plain, mayRefine }: Workspace, { height, limit }: Section, deepest: number): boolean {
  const width = Math.min(limit, deepest);
  const edge = slopeEdge(width, 2 * height / width);
  const triangles = plain.perimeter * width * (edgeLengthFor(1, 1) / edge) ** 2;
  const isLong = plain.perimeter > 50 * width;
  return mayRefine && triangles > (isLong ? 2 * plain.faceCount + 500 : 4 * plain.faceCount + 2500);
}

/** The relief on rows of triangles along the boundary, unless the region turns out to have room for even ones. */
function terracedRelief(work: Workspace, section: Section): Relief | undefined {
  const { area, perimeter, faceCount } = work.plain;
  // A band is this deep, and no region is much shallower.
  const shallowest = area / perimeter;
  if (!isNarrow(work, section, shallowest)) return undefined;
  work.refine(Math.max(8 * shallowest, edgeLengthFor(area, faceCount + 400)), undefined, 1.25);
  const { crossings, deepest } = ridgesOf(work, Math.min(section.limit, shallowest));
  const width = Math.min(section.limit, deepest);
  // Where the width varies, the narrow parts get a crease along the ridge. That is worth only a great saving.
  const uneven = width > 1.4 * shallowest;
  if (!(width > 0) || uneven && !isNarrow(work, section, 2 * deepest)) return undefined;
  // The last fifth of the way is eased, which rounds the crest as smoothing does on even triangles.
  const eased = (share: number): number => (share - Math.max(share - 0.8, 0) ** 2 / 0.4) / 0.9;
  const heightAt = (d: number): number => section.heightAt(eased(Math.min(d / width, 1)) * width, width);
  return { ...terraces(work, crossings, width, heightAt), width };
}

/** The relief on triangles of an even shape. */
function evenRelief(work: Workspace, section: Section): Relief {
  work.prepare({ metric: false });
  const finest = edgeLengthFor(work.plain.area, 16 * work.plain.faceCount + 20_000);
  for (let round = 0;; round++) {
    const { plain } = work;
    const depth = depthsOf(work.context.solver, plain).map((d) => d < Infinity ? d : 0);
    // A distance field has creases, which the triangles would turn into a saw's edge.
    smoothField(plain, depth, 4);
    const width = Math.min(section.limit, rangeOf(depth)[1]);
    const heights = depth.map((d) => section.heightAt(d, width));
    if (round < 2 && refineSlopes(work, depth, heights, width || work.inradius, finest)) continue;
    return { heights, normals: vertexNormals(plain, Math.abs(section.height)), width };
  }
}

/** How the options have a relief rise from the boundary. */
function footOf(work: Workspace, options: Resolved<DisplaceOptions>): Foot {
  const preset = PROFILES[options.profile ?? "bump"];
  const { bias = preset.bias, gain = preset.gain, width = preset.width } = options;
  return { limit: width === undefined ? Infinity : work.length(width), shareAt: (t) => profileAt(t, bias, gain) };
}

function displaceByField(work: Workspace, field: FieldData, options: Resolved<DisplaceOptions>): Outcome {
  const isShaped = (options.profile ?? options.width ?? options.bias ?? options.gain) !== undefined;
  const heights = heightsOf(work, field, isShaped ? footOf(work, options) : undefined);
  const [low, high] = rangeOf(heights);
  if (low === 0 && high === 0) return missed(work, "is given no height");
  raise(work, heights, vertexNormals(work.plain, Math.max(high, -low)), options.fit);
  return { regions: work.ids };
}

function displace(work: Workspace, { options }: Resolved<DisplaceEdit>): Outcome {
  if (isField(options.height)) return displaceByField(work, options.height, options);
  if (work.plain.border.length === 0) {
    throw work.error(`region ${work.id} has no boundary to rise from. Cut it first, and displace a part.`);
  }
  const { limit, shareAt } = footOf(work, options);
  const height = work.size("height", options.height);
  if (height === 0) return missed(work, "is given no height");
  const section: Section = {
    height,
    limit,
    heightAt: (depth, width) => depth > 0 ? height * shareAt(depth / width) : 0,
  };
  const { heights, normals, width } = terracedRelief(work, section) ?? evenRelief(work, section);
  if (!(width > 0)) return missed(work, "has no inner vertex to move");
  for (const h of work.plain.border) heights[work.plain.corners[h]] = 0;
  raise(work, heights, normals, options.fit);
  return { regions: work.ids };
}

const SHARE = is.within(0.01, 0.99);

export const DISPLACE: Operator<DisplaceEdit> = {
  name: "displace",
  rules: {
    height: orField(is.LENGTH),
    profile: is.among(Object.keys(PROFILES)),
    width: is.POSITIVE_LENGTH,
    bias: SHARE,
    gain: SHARE,
    fit: is.fixed(is.FLAG),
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
