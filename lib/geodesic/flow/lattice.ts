// Points in rows across a flow: where the crests of two waves meet.
//
//      \   /\   /\   /         Staggered rows are the corners of a net of diamonds. Where a wave
//       \ /  \ /  \ /          forks, a row gains a point, or a new row begins.
//        o    o    o     ^
//       / \  / \  / \    | flow
//      o    o    o    o
import { checkInterruptAt } from "../../base/interrupt.ts";
import { TURN } from "../../base/periods.ts";
import { add, type Vec3 } from "../../base/vector.ts";
import { pointOnEdge, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import { virtualSource } from "../solvers/virtual_source/front.ts";
import type { DirectionField } from "./direction_field.ts";
import { placedWave, verticesRound } from "./forks.ts";
import { imageOfWave, type Originals } from "./images.ts";
import { inOrder } from "./order.ts";
import { risesIn } from "./unwrapping.ts";
import { Course, Wave } from "./wave.ts";

/** The rows are `pitch` spacings apart. */
export interface Lattice {
  pitch: number;
  stagger: boolean;
}

/** The two waves of a lattice: how far their crests are turned from the flow, and how many spacings apart they are. */
export function wavesOf({ pitch, stagger }: Lattice): { turn: number; period: number }[] {
  if (!stagger) return [{ turn: 0, period: 1 }, { turn: Math.PI / 2, period: pitch }];
  const turn = Math.atan2(1, 2 * pitch);
  return [{ turn, period: Math.cos(turn) }, { turn: -turn, period: Math.cos(turn) }];
}

/** In spacings: how near the points of a perfect lattice are to each other, and how far any place is from them. */
function gapsOf({ pitch, stagger }: Lattice): { nearest: number; furthest: number } {
  if (!stagger) return { nearest: Math.min(1, pitch), furthest: Math.hypot(1, pitch) / 2 };
  const slant = Math.hypot(0.5, pitch);
  return { nearest: Math.min(1, 2 * pitch, slant), furthest: slant ** 2 / Math.max(2 * pitch, 1) };
}

/** A wave's phase in periods at a face's first corner, and how much more it is at the other two. */
function phasesIn(wave: Wave, face: number): Vec3 {
  const [, second, third] = risesIn(wave, face);
  return [wave.phases[wave.course.flow.patch.corners[3 * face]] / TURN, second, third];
}

function crestsAmong([first, second, third]: Vec3): number[] {
  const low = Math.ceil(first + Math.min(0, second, third));
  const high = Math.floor(first + Math.max(0, second, third));
  return Array.from({ length: high - low + 1 }, (_, i) => low + i - first);
}

/** Where crests of both waves meet. Each is moved by a hair, so that on a regular mesh no point is in two faces. */
function meetingsOf(one: Wave, other: Wave): SurfacePoint[] {
  const found: SurfacePoint[] = [];
  for (let face = 0; face < one.course.flow.patch.faceCount; face++) {
    checkInterruptAt(face);
    if (one.windingIn(face) !== 0 || other.windingIn(face) !== 0) continue;
    const p = add(phasesIn(one, face), [1.3e-7, 0, 0]);
    const q = add(phasesIn(other, face), [0.47e-7, 0, 0]);
    const determinant = p[1] * q[2] - p[2] * q[1];
    for (const i of crestsAmong(p)) {
      for (const j of crestsAmong(q)) {
        const b = (i * q[2] - j * p[2]) / determinant, c = (j * p[1] - i * q[1]) / determinant;
        if (!(Math.min(b, c, 1 - b - c) >= 0)) continue;
        found.push({ face, weights: [1 - b - c, b, c] });
      }
    }
  }
  return found;
}

/** At a fork, points closer than this share of the usual are one too many, and a place this much further out lacks one. */
const CROWDED = 0.6;
const BARE = 1.25;

/** The points without those that crowd an earlier one along the surface. Those on a thin wall's two sides do not. */
function thinned({ flow: { patch } }: Course, points: readonly SurfacePoint[], gaps: Float64Array): SurfacePoint[] {
  const front = virtualSource.front(patch);
  const kept: SurfacePoint[] = [];
  for (const point of points) {
    const gap = valueAt(patch, gaps, point);
    if (valueAt(patch, front.distances, point) < gap) continue;
    kept.push(point);
    front.add([point], { distance: gap });
  }
  front.finish();
  return kept;
}

/** Points for the bare places among some vertices, the barest first. */
function fillers(
  { flow: { patch } }: Course,
  points: readonly SurfacePoint[],
  vertices: number[],
  gaps: Float64Array,
): SurfacePoint[] {
  const front = virtualSource.front(patch);
  front.add(points);
  const bareness = (v: number): number => front.distances[v] / gaps[v];
  const added: SurfacePoint[] = [];
  for (const v of vertices.filter((v) => bareness(v) > 1).sort((a, b) => bareness(b) - bareness(a))) {
    if (bareness(v) <= 1) continue;
    added.push(pointOnEdge(patch.leaving[v], 0));
    front.add(added.slice(-1));
  }
  front.finish();
  return added;
}

/** How the waves of a lattice repeat: each as an image of itself, and the second as an image of the first. */
export interface LatticeSymmetry {
  own?: Originals;
  other?: Originals;
}

/** Points `spacings` apart in rows across some `lines`, in order along the `flow` that those follow. */
export function latticeOf(
  flow: DirectionField,
  lines: DirectionField,
  spacings: Float64Array,
  lattice: Lattice & LatticeSymmetry,
): SurfacePoint[] {
  const [first, second] = wavesOf(lattice).map(({ turn, period }) =>
    new Course(lines.turned(turn), spacings.map((spacing) => period * spacing))
  );
  const vectors = placedWave(first, lattice.own);
  const others = lattice.other ? imageOfWave(vectors, first, second, lattice.other) : placedWave(second, lattice.own);
  const waves = [new Wave(first, vectors), new Wave(second, others)];
  const meetings = meetingsOf(waves[0], waves[1]);
  if (meetings.length === 0) return [];
  const { nearest, furthest } = gapsOf(lattice);
  const points = thinned(first, meetings, spacings.map((spacing) => CROWDED * nearest * spacing));
  const nearForks = waves.flatMap((wave) => wave.forks().flatMap((fork) => verticesRound(wave.course, fork, 1.5)));
  const gaps = spacings.map((spacing) => BARE * furthest * spacing);
  return inOrder(flow, [...points, ...fillers(first, points, nearForks.map(({ vertex }) => vertex), gaps)]);
}
