// The lengths that geodesics measure in a region, where they are not those in space.
import { type Rule, show, within } from "../../base/check.ts";
import { checkInterrupt, checkInterruptAt } from "../../base/interrupt.ts";
import { IntList } from "../../base/lists.ts";
import { perlin } from "../../base/noise.ts";
import { IDENTITY, inverted, mapDirection, mapVectors } from "../../base/similarity.ts";
import { mix, span, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { interpolate, type Samples } from "../../mesh/provenance.ts";
import { longestEdge } from "../../mesh/refine.ts";
import { Wedge } from "../../symmetry/wedge.ts";
import type { Callback } from "../arguments/callback.ts";
import type { Workspace } from "../step/workspace.ts";

/** The length of the edge between two positions, given the `length` that it would have without this function. */
export type EdgeLength = (a: Vec3, b: Vec3, length: number) => number;

/** Its parts apply in this order. Lengths are in model units. */
export interface Metric {
  /** Noise that moves the surface along its normals. */
  noise?: { gain: number; cell: number; seed: number };
  /** A scale and a direction at each vertex, taken where and when the metric was set. */
  samples?: Samples;
  /** The factor on lengths along those directions. */
  stretch?: number;
  /** The function is missing in a design that was opened without it. */
  edge?: Callback<EdgeLength | undefined>;
}

/** Noise cells along the model's diagonal. */
export const FREQUENCY: Rule = within(0.01, 2000, { min: 1, max: 60, step: 1 });

/** How many edges must fit in a cell of noise. */
export const EDGES_PER_CELL = 3;

/** The numbers in a metric's samples: a scale, and then x, y and z of a direction. */
export const METRIC_SAMPLE = 4;

/**
 * Both ends of an edge move along the edge's own normal. Vertex normals would fold the surface in hollows, and make a
 * strong noise depend on the facets, so that it came out otherwise on a finer mesh.
 */
function perturbed(work: Workspace, { gain, cell, seed }: NonNullable<Metric["noise"]>): Float32Array {
  const { corners } = work.plain;
  const noise = noiseOn(work, cell, seed);
  const lengths = work.plain.lengths.slice();
  for (let h = 0; h < lengths.length; h++) {
    const rise = gain * (noise[corners[h]] - noise[corners[next(h)]]);
    lengths[h] = Math.sqrt(lengths[h] * lengths[h] + rise * rise);
  }
  return lengths;
}

/** Perlin noise at each vertex of a region, the same on all sides of a symmetry. */
export function noiseOn(work: Workspace, cell: number, seed: number): Float64Array {
  const { positions, vertexCount } = work.plain;
  const noise = perlin(seed);
  const values = new Float64Array(vertexCount);
  const { origin, axes } = work.context.frame;
  const back = axes ? inverted({ ...IDENTITY, axes }) : IDENTITY;
  const p = axes ? mapVectors(back, positions) : positions;
  const [x, y, z] = mapDirection(back, work.fromModel(origin));
  const { group } = work.context;
  const wedge = group && new Wedge(group, group.elements);
  const noiseAt = (position: Vec3): number => {
    const [a, b, c] = mapDirection(back, position);
    return noise((a - x) / cell, (b - y) / cell, (c - z) / cell);
  };
  for (let v = 0; v < vertexCount; v++) {
    checkInterruptAt(v);
    if (wedge) values[v] = wedge.sample(vectorAt(positions, v), noiseAt);
    else values[v] = noise((p[3 * v] - x) / cell, (p[3 * v + 1] - y) / cell, (p[3 * v + 2] - z) / cell);
  }
  return values;
}

function scaleLengths(patch: Patch, lengths: Float32Array, samples: Samples, stretch: number): void {
  const { positions: p, corners } = patch;
  const at = interpolate(patch.mesh, samples, patch.vertices ?? patch.vertexCount, 1);
  for (let h = 0; h < lengths.length; h++) {
    const a = corners[h];
    const b = corners[next(h)];
    const i = METRIC_SAMPLE * a;
    const j = METRIC_SAMPLE * b;
    let alongA = 0;
    let alongB = 0;
    for (let k = 0; k < 3; k++) {
      alongA += (p[3 * b + k] - p[3 * a + k]) * at[i + 1 + k];
      alongB += (p[3 * b + k] - p[3 * a + k]) * at[j + 1 + k];
    }
    const share = Math.min((alongA * alongA + alongB * alongB) / (2 * span(p, a, b) ** 2), 1);
    lengths[h] *= (at[i] + at[j]) / 2 * Math.sqrt(1 + (stretch * stretch - 1) * share);
  }
}

function askLengths(
  work: Workspace,
  known: Float32Array,
  { name, evaluate }: NonNullable<Metric["edge"]>,
): Float64Array {
  if (!evaluate) {
    throw work.error(
      `the metric of region ${work.id} needs your function "${name}". Open the design with { functions: { ${name} } }, or set another metric.`,
    );
  }
  const { plain } = work;
  const positions = plain.positions.slice();
  const corners = plain.corners.slice();
  const twins = plain.twins.slice();
  return work.ask((call) => {
    const lengths = new Float64Array(known.length);
    for (let h = 0; h < lengths.length; h++) {
      const a = work.toModel(vectorAt(positions, corners[h])), b = work.toModel(vectorAt(positions, corners[next(h)]));
      const length = twins[h] >= 0 && twins[h] < h
        ? lengths[twins[h]]
        : call(mix(a, b, 0.5), () => evaluate(a, b, known[h]));
      if (!(Number.isFinite(length) && length > 0)) {
        throw work.error(
          `your metric's function returned ${show(length)} ${work.where(mix(a, b, 0.5))}. Return a length above zero.`,
        );
      }
      lengths[h] = length;
    }
    return lengths;
  });
}

/** A repaired edge falls short of the other two together by this share, so that its face keeps an area. */
const CLEARANCE = 1e-4;

/** Shortens each edge that is longer than the way round its face, until none is. Returns how many faces had one at first. */
function repairLengths({ twins, faceCount }: Patch, lengths: Float32Array): number {
  checkInterrupt();
  // Rounding alone can make a sliver's long edge the longer.
  const isBroken = (h: number): boolean => lengths[h] > (lengths[next(h)] + lengths[previous(h)]) * (1 + 1e-6);
  const pending = new IntList();
  for (let face = faceCount - 1; face >= 0; face--) if (isBroken(longestEdge(lengths, face))) pending.push(face);
  const broken = pending.length;
  while (pending.length > 0) {
    const face = pending.pop();
    const h = longestEdge(lengths, face);
    const round = lengths[next(h)] + lengths[previous(h)];
    if (!isBroken(h)) continue;
    lengths[h] = round - CLEARANCE * Math.min(lengths[next(h)], lengths[previous(h)]);
    if (twins[h] < 0) continue;
    lengths[twins[h]] = lengths[h];
    pending.push(faceOf(twins[h]));
  }
  return broken;
}

/** The length of each half-edge of a region in a metric, and how many faces had to be repaired. */
export function lengthsIn(
  work: Workspace,
  { noise, samples, stretch = 1, edge }: Metric,
): { lengths: Float32Array; repairs: number } {
  const lengths = noise ? perturbed(work, noise) : work.plain.lengths.slice();
  if (samples) scaleLengths(work.plain, lengths, samples, stretch);
  if (edge) lengths.set(askLengths(work, lengths, edge));
  return { lengths, repairs: samples || edge ? repairLengths(work.plain, lengths) : 0 };
}
