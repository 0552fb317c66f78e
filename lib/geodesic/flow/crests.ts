// A wave told by a few points of its crests. Many waves fit a course about equally well, each with its forks elsewhere,
// and which one a solve finds depends on the triangles. From these points the same one is found on any.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { TURN } from "../../base/periods.ts";
import { sweep, toUnits, withDiagonal } from "../../linalg/blocks.ts";
import { Multigrid } from "../../linalg/multigrid.ts";
import { next, previous } from "../../mesh/data.ts";
import { pointOnEdge, type SurfacePoint } from "../../mesh/point.ts";
import { verticesRound } from "./forks.ts";
import type { Course, Wave } from "./wave.ts";

/** A point at which the phase is so many half turns, 0 or 1. That is the same whichever way a line field is read. */
export interface Crest extends SurfacePoint {
  half: number;
}

/** In spacings: how far round a fork the points are close, how close, and how far apart they are elsewhere. */
const NEAR_FORK = 0.6;
const CLOSE = 0.5;
const APART = 1.6;

export function crestsOf(wave: Wave): Crest[] {
  const { course, phases, rises } = wave;
  const { corners, twins, vertexCount } = course.flow.patch;
  const isNear = new Uint8Array(vertexCount);
  const isCovered = new Uint8Array(vertexCount);
  for (const fork of wave.forks()) {
    for (const { vertex, x, y } of verticesRound(course, fork, NEAR_FORK)) {
      isNear[vertex] = 1;
      // At the fork itself the phase says nothing.
      if (Math.hypot(x, y) < NEAR_FORK / 3) isCovered[vertex] = 1;
    }
  }
  const crests: Crest[] = [];
  for (let h = 0; h < corners.length; h++) {
    checkInterruptAt(h);
    const v = corners[h];
    if (isCovered[v] || twins[h] > h) continue;
    const start = 2 * phases[v] / TURN;
    const half = rises[h] > 0 ? Math.ceil(start) : Math.floor(start);
    if (!(Math.abs(half - start) < 2 * Math.abs(rises[h]))) continue;
    const point = pointOnEdge(h, wave.shareAt(h, (half - start) / 2));
    crests.push({ ...point, half: half & 1 });
    isCovered[v] = 1;
    for (const { vertex, y } of verticesRound(course, point, isNear[v] ? CLOSE : APART)) {
      if (isNear[v] ? Math.abs(y) < 0.25 : !isNear[vertex]) isCovered[vertex] = 1;
    }
  }
  return crests;
}

/** How hard a crest's point pulls. An edge pulls with about 0.6. */
const PULL = 6;

/** The wave on a course that runs through some points of its crests, of which there is one at least. */
export function waveThrough({ matrix, rises, mirrored, flow }: Course, crests: readonly Crest[]): Float64Array {
  const { corners, vertexCount } = flow.patch;
  const stiffness = new Float64Array(vertexCount);
  const given = new Float64Array(2 * vertexCount);
  for (const { face, weights, half } of crests) {
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const back = mirrored[previous(h)] ? rises[previous(h)] : -rises[previous(h)];
      const phase = Math.PI * half - weights[next(h) % 3] * rises[h] - weights[previous(h) % 3] * back;
      const pull = PULL * weights[h % 3];
      stiffness[corners[h]] += pull;
      given[2 * corners[h]] += pull * Math.cos(phase);
      given[2 * corners[h] + 1] += pull * Math.sin(phase);
    }
  }
  // A component that has no point must not leave the matrix singular.
  const held = withDiagonal(matrix, (v) => stiffness[v] + 1e-9);
  const vectors = toUnits(new Multigrid(held).solve(given));
  for (let i = 0; i < 20; i++) sweep(held, vectors, { given, units: true, backward: i % 2 === 1 });
  return vectors;
}
