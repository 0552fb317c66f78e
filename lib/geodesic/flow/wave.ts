// Stripes as the phase of a wave that runs across a direction field (Knöppel, Crane, Pinkall and Schröder, "Stripe
// Patterns on Surfaces", 2015). The wave is a vector at each vertex, which should turn along each edge by as much as
// the field and the spacing ask. Where that cannot add up round a face, a stripe forks.
//
// A line field has no forward. Across an edge on which its arms disagree, the wave is mirrored: its phase changes sign.
import { TURN, wrapped } from "../../base/periods.ts";
import { add, scale, type Vec3 } from "../../base/vector.ts";
import { type Aggregation, aggregationsOf } from "../../linalg/aggregation.ts";
import { type BlockMatrix, factorBlocks, sweep, toUnits, weighted, withDiagonal } from "../../linalg/blocks.ts";
import { next } from "../../mesh/data.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { type DirectionField, zeroAmong } from "./direction_field.ts";
import type { Unwrapping } from "./unwrapping.ts";

/** What a wave should do along each half-edge. */
export class Course {
  /** The radians by which the phase should rise, as the half-edge's start counts it. */
  readonly rises: Float64Array;
  readonly mirrored: Uint8Array;
  readonly matrix: BlockMatrix;

  /** Crests run along `flow`, and are `spacings` apart at each vertex. The phase rises to the flow's left. */
  constructor(readonly flow: DirectionField, readonly spacings: Float64Array) {
    const { tangents, angles, patch: { corners, twins } } = flow;
    const rises = this.rises = new Float64Array(corners.length);
    const mirrored = this.mirrored = new Uint8Array(corners.length);
    for (let h = 0; h < corners.length; h++) {
      const twin = twins[h];
      if (twin > h) continue;
      const a = corners[h], b = corners[next(h)];
      const atStart = tangents.headings[h] - angles[a];
      const atEnd = tangents.arrival(h) - angles[b];
      const sign = flow.order > 1 && Math.cos(atEnd - atStart) < 0 ? -1 : 1;
      rises[h] = Math.PI * tangents.lengths[h] *
        (Math.sin(atStart) / spacings[a] + sign * Math.sin(atEnd) / spacings[b]);
      mirrored[h] = sign < 0 ? 1 : 0;
      if (twin < 0) continue;
      rises[twin] = -sign * rises[h];
      mirrored[twin] = mirrored[h];
    }
    this.matrix = tangents.connection((h) => rises[h], mirrored);
  }
}

/** Forks find their places on a graph of at most so many nodes to a square spacing, or else of the least. */
const NODES_PER_SQUARE = 8;
const LEAST_NODES = 2500;

/**
 * A wave on a coarse graph. The lowest eigenvector, which the paper takes, fades to nothing away from where it fits
 * best, and there its stripes are uneven. So the vectors are made one long after each step of inverse iteration.
 */
function coarseWave(matrix: BlockMatrix): Float64Array {
  const area = matrix.masses.reduce((sum, mass) => sum + mass);
  const factor = factorBlocks(withDiagonal(matrix, (v) => 0.1 * matrix.masses[v] / area));
  let u: Float64Array = new Float64Array(2 * matrix.masses.length).map((_, i) => Math.sin(i * i + 1));
  for (let i = 0; i < 40; i++) {
    u = weighted(matrix, u);
    factor.solve(u);
    if (i >= 8) toUnits(u);
  }
  return u;
}

/**
 * The vectors, each one long, that keep nearest to a course: found on a coarse graph, and smoothed on each finer one.
 * With a `quotient`, they are found among the symmetric ones.
 */
export function solveWave({ matrix, spacings }: Course, quotient?: Aggregation): Float64Array {
  const squares = matrix.masses.reduce((sum, mass, v) => sum + mass / spacings[v] ** 2, 0);
  const free = quotient?.coarse ?? matrix;
  const nodes = Math.max(NODES_PER_SQUARE * squares * free.masses.length / matrix.masses.length, LEAST_NODES);
  const levels = [...quotient ? [quotient] : [], ...aggregationsOf(free, nodes)];
  const smoothed = (level: BlockMatrix, u: Float64Array): Float64Array => {
    for (let i = 0; i < 20; i++) sweep(level, u, { units: true, backward: i % 2 === 1 });
    return u;
  };
  const coarsest = levels.at(-1)?.coarse ?? matrix;
  const start = smoothed(coarsest, coarseWave(coarsest));
  return levels.reduceRight((u, level) => smoothed(level.fine, level.prolong(u)), start);
}

/** A solved wave. Between vertices it is the course's plane wave times a vector that is linear in each face. */
export class Wave implements Unwrapping {
  /** In radians. A crest, which is the same in mirror image, is at 0 or half a turn. */
  readonly phases: Float64Array;
  /** The periods by which the phase rises along each half-edge, as its start counts it. */
  readonly rises: Float64Array;
  /** Left out if no edge is mirrored. */
  readonly mirrored?: Uint8Array;

  constructor(readonly course: Course, readonly vectors: Float64Array) {
    const { corners, twins, vertexCount } = course.flow.patch;
    const phases = this.phases = new Float64Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) phases[v] = Math.atan2(vectors[2 * v + 1], vectors[2 * v]);
    const rises = this.rises = new Float64Array(corners.length);
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] > h) continue;
      const sign = course.mirrored[h] ? -1 : 1;
      const slip = wrapped(sign * phases[corners[next(h)]] - phases[corners[h]] - course.rises[h], TURN);
      rises[h] = (course.rises[h] + slip) / TURN;
      if (twins[h] >= 0) rises[twins[h]] = -sign * rises[h];
    }
    if (course.mirrored.includes(1)) this.mirrored = course.mirrored;
  }

  #amplitude(h: number): number {
    const v = this.course.flow.patch.corners[h];
    return Math.sqrt(this.vectors[2 * v] ** 2 + this.vectors[2 * v + 1] ** 2);
  }

  /** How far the phase is ahead of the course at the end of a half-edge, in radians. */
  #slip(h: number): number {
    return TURN * this.rises[h] - this.course.rises[h];
  }

  /** The share of a half-edge at which the phase has risen by so many periods. It is uneven only near a fork. */
  shareAt(h: number, rise: number): number {
    const slip = this.#slip(h);
    if (Math.abs(slip) < 0.1) return rise / this.rises[h];
    const start = this.#amplitude(h);
    const x = this.#amplitude(next(h)) * Math.cos(slip), y = this.#amplitude(next(h)) * Math.sin(slip);
    let share = 0.5;
    for (let step = 0.25; step > 1e-9; step /= 2) {
      const risen = share * this.course.rises[h] + Math.atan2(share * y, (1 - share) * start + share * x);
      share += (risen - TURN * rise) * this.rises[h] < 0 ? step : -step;
    }
    return share;
  }

  /** By how many periods the phase fails to add up round a face. It is NaN round a singularity that mirrors the wave. */
  windingIn(face: number): number {
    const { mirrored } = this.course;
    let sum = 0;
    let sign = 1;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      sum += sign * this.rises[h];
      if (mirrored[h]) sign = -sign;
    }
    return sign < 0 ? NaN : Math.round(sum);
  }

  /** Where in a face the wave is zero. */
  poleIn(face: number): Vec3 {
    const h = 3 * face;
    const slips = [0, this.#slip(h), (this.course.mirrored[h + 2] ? 1 : -1) * this.#slip(h + 2)];
    const zero = zeroAmong(
      slips.flatMap((slip, k) => [Math.cos, Math.sin].map((f) => this.#amplitude(h + k) * f(slip))),
    );
    // Kept off the edges, where it would leave a sliver.
    return add(scale(zero, 0.85), [0.05, 0.05, 0.05]);
  }

  /** The points at which stripes fork or end, and those round which they turn back. */
  forks(): SurfacePoint[] {
    const found: SurfacePoint[] = [];
    for (let face = 0; face < this.course.flow.patch.faceCount; face++) {
      if (this.windingIn(face) !== 0) found.push({ face, weights: this.poleIn(face) });
    }
    return found;
  }
}
