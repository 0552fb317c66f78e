// What a flow can be asked to follow, as a direction at each vertex that is from 0 to 1 long, as far as it is sure.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { dot, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { weighted, withDiagonal } from "../../linalg/blocks.ts";
import { Multigrid } from "../../linalg/multigrid.ts";
import { next, previous } from "../../mesh/data.ts";
import { dihedralAngle } from "../../mesh/measures.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { DirectionField, type Order } from "./direction_field.ts";
import { remembered } from "./remembered.ts";
import { axesOf, type Tangents } from "./tangents.ts";

/** The gradient at each vertex of a field that rises by so much along each half-edge: the mean over its corners. */
function gradientOf(tangents: Tangents, riseAlong: (h: number) => number): Float64Array {
  const { patch, lengths, corners } = tangents;
  const sums = new Float64Array(2 * patch.vertexCount);
  for (let first = 0; first < lengths.length; first += 3) {
    checkInterruptAt(first);
    const sine = Math.sin(corners[first]);
    const x = riseAlong(first) / lengths[first];
    const y = (-riseAlong(first + 2) / lengths[first + 2] - x * Math.cos(corners[first])) / sine;
    // On a needle or a cap, the slope across is mostly error.
    const trust = Math.min(1, 20 * Math.min(corners[first], corners[first + 1], corners[first + 2]));
    if (!Number.isFinite(x + y)) continue;
    for (let h = first; h < first + 3; h++) {
      const v = patch.corners[h];
      const share = trust * corners[h] * tangents.scales[v] / TURN;
      const angle = tangents.toVertex(h);
      const cos = share * Math.cos(angle);
      const sin = share * Math.sin(angle);
      sums[2 * v] += cos * x - sin * y;
      sums[2 * v + 1] += sin * x + cos * y;
    }
  }
  return sums;
}

/** Vectors as an aim: those much longer than `doubtful` are sure, and those that are only rounding error are none. */
function aimOf(tangents: Tangents, order: Order, vectors: Float64Array, doubtful: number): DirectionField {
  for (let i = 0; i < vectors.length; i += 2) {
    const square = vectors[i] ** 2 + vectors[i + 1] ** 2;
    const factor = square > 1e-8 * doubtful ** 2 ? 1 / Math.sqrt(square + doubtful ** 2) : 0;
    vectors[i] *= factor;
    vectors[i + 1] *= factor;
  }
  return new DirectionField(tangents, order, vectors);
}

/** A direction in space, as the surface has it. */
export function aimToward(tangents: Tangents, direction: Vec3): DirectionField {
  const { positions, corners, vertexCount } = tangents.patch;
  const axis = unit(direction);
  const heights = new Float64Array(vertexCount).map((_, v) => dot(vectorAt(positions, v), axis));
  const slopes = gradientOf(tangents, (h) => heights[corners[next(h)]] - heights[corners[h]]);
  return new DirectionField(tangents, 1, slopes.map((part) => Math.abs(part) > 1e-4 ? part : 0));
}

/** The way up some values at the vertices. */
export function aimUphill(tangents: Tangents, values: Float64Array, period?: number): DirectionField {
  const { patch: { corners, area }, areas } = tangents;
  const slopes = gradientOf(tangents, (h) => {
    const rise = values[corners[next(h)]] - values[corners[h]];
    return period ? wrapped(rise, period) : rise;
  });
  const mean = areas.reduce((sum, own, v) => sum + own * Math.hypot(slopes[2 * v], slopes[2 * v + 1]), 0) / area;
  return aimOf(tangents, 1, slopes, mean / 5);
}

/**
 * The lines along which the surface bends outward least, as along a limb. Each edge votes for its own direction by its
 * length and dihedral angle (Cohen-Steiner and Morvan, 2003), and the votes are averaged over `radius`.
 */
export function aimByCurvature(tangents: Tangents, radius: number): DirectionField {
  const averaged = remembered(tangents.patch, `curvature ${radius}`, [], () => averagedBends(tangents, radius));
  return aimOf(tangents, 2, averaged.slice(), 2 / Math.sqrt(tangents.patch.area));
}

function averagedBends(tangents: Tangents, radius: number): Float64Array {
  const { patch, lengths, areas } = tangents;
  const { corners, twins } = patch;
  const votes = new Float64Array(2 * patch.vertexCount);
  for (let h = 0; h < corners.length; h++) {
    checkInterruptAt(h);
    if (twins[h] < h) continue;
    const bend = dihedralAngle(patch, h, twins[h]) * lengths[h] / 2;
    for (const half of [h, twins[h]]) {
      const v = corners[half];
      votes[2 * v] += bend * Math.cos(2 * tangents.headings[half]) / areas[v];
      votes[2 * v + 1] += bend * Math.sin(2 * tangents.headings[half]) / areas[v];
    }
  }
  const matrix = withDiagonal(tangents.laplacian(2), (v) => areas[v] / radius ** 2);
  return new Multigrid(matrix).solve(weighted(matrix, votes).map((vote) => vote / radius ** 2));
}

/** A short piece of a line: its middle, and the step from one end to the other. */
export interface Stride extends SurfacePoint {
  step: Vec3;
}

/** The way that some lines run, at the corners of their faces. It is about 1 long where a line passes close by. */
export function aimAlong(tangents: Tangents, strides: readonly Stride[], order: Order): DirectionField {
  const { patch, lengths } = tangents;
  const sums = new Float64Array(2 * patch.vertexCount);
  for (const { face, weights, step } of strides) {
    const [x, y] = axesOf(patch, face).map((axis) => dot(step, axis));
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const share = weights[h % 3] * Math.hypot(x, y) / Math.max(lengths[h], lengths[previous(h)]);
      const angle = order * (Math.atan2(y, x) + tangents.toVertex(h));
      sums[2 * patch.corners[h]] += share * Math.cos(angle);
      sums[2 * patch.corners[h] + 1] += share * Math.sin(angle);
    }
  }
  return new DirectionField(tangents, order, sums);
}
