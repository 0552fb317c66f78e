// Keeping long isolines in place in a replay. Distances on another mesh of a shape differ by about a percent, which
// far from the seeds is more than a thin band is wide. So a step notes some points that its isolines ran through, and
// a replay bends the field slightly to pass through them again.
import { rangeOf, type Vec3, vectorAt } from "../../base/vector.ts";
import { bandOf, zeroLine } from "../../cut/isolines.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, valueAt } from "../../mesh/point.ts";
import type { Isolines } from "../operators/isoline_refinement.ts";
import type { Workspace } from "../step/workspace.ts";
import { isSpot, type Spot, SpotFinder, spotOf } from "./spot.ts";

/** Landmarks are about this far apart, as a share of the diagonal. An isoline nearer than that to its seeds needs none. */
const APART = 0.06;
const MOST_LANDMARKS = 400;
/** A landmark is passed over if its value is off by more than this share of the field's range. */
const MOST_DRIFT = 0.08;

/** A point that an isoline ran through, with the place of its isovalue among the step's. */
export type Landmark = Spot & { level: number };

export const isLandmark = (value: unknown): boolean => isSpot(value) && Number.isInteger(value.level);

/** One point of some isoline in each cell of a grid in space, unless the isolines are too short to drift. */
export function landmarksOf(work: Workspace, isolines: Isolines, isDistance: boolean): Landmark[] | undefined {
  const { plain, diagonal } = work;
  const { values, levels, crossed } = isolines;
  const reach = APART * diagonal;
  const first = isDistance ? bandOf(levels, reach) : 0;
  if (first >= levels.length || plain.area < 4 * reach * reach) return undefined;

  const { corners, positions } = plain;
  const cells = new Map<string, Landmark>();
  const stride = Math.ceil(crossed.length / (20 * MOST_LANDMARKS));
  for (let i = 0; i < crossed.length; i += stride) {
    const face = crossed[i];
    const at = [0, 1, 2].map((k) => values[corners[3 * face + k]]);
    const cell = vectorAt(positions, corners[3 * face]).map((x) => Math.floor(x / reach)).join();
    const level = bandOf(levels, Math.min(...at));
    if (level < first || cells.has(cell) || at.includes(Infinity)) continue;
    const point = zeroLine(face, at.map((value) => value - levels[level]) as unknown as Vec3)!;
    cells.set(cell, { ...spotOf(plain, point, false), level });
  }
  return [...cells.values()].filter((_, i) => i % Math.ceil(cells.size / MOST_LANDMARKS) === 0);
}

/** Marks the vertices of the faces that an isoline would cross if it moved by `drift`. */
function nearIsolines({ corners }: Patch, values: Float64Array, levels: readonly number[], drift: number): Uint8Array {
  const near = new Uint8Array(values.length);
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    const low = Math.min(values[a], values[b], values[c]) - drift;
    const high = Math.max(values[a], values[b], values[c]) + drift;
    if (bandOf(levels, low) !== bandOf(levels, high)) near[a] = near[b] = near[c] = 1;
  }
  return near;
}

/** Adds to the values near isolines what they lack at the landmarks, weighted by inverse distance (Shepard, 1968). */
export function bendToLandmarks(work: Workspace, { values, levels }: Isolines, landmarks: readonly Landmark[]): void {
  const finder = new SpotFinder(work.plain);
  const { positions } = finder.shape;
  const [low, high] = rangeOf(values);
  const misses = landmarks.flatMap((landmark) => {
    const { point, distance } = finder.find(landmark);
    const miss = levels[landmark.level] - valueAt(work.plain, values, point);
    return Math.abs(miss) < MOST_DRIFT * (high - low) && distance < APART * work.diagonal / 4
      ? [[...positionOf(finder.shape, point), miss]]
      : [];
  });
  const table = Float64Array.from(misses.flat());
  const soft = (APART * work.diagonal / 2) ** 2;
  const near = nearIsolines(work.plain, values, levels, Math.max(0, ...misses.map(([, , , miss]) => Math.abs(miss))));
  for (let v = 0; v < values.length; v++) {
    if (!near[v]) continue;
    // Far from all landmarks, the field stays as it is.
    let sum = 0;
    let weights = 1e-4;
    for (let at = 0; at < table.length; at += 4) {
      const x = positions[3 * v] - table[at],
        y = positions[3 * v + 1] - table[at + 1],
        z = positions[3 * v + 2] - table[at + 2];
      const nearness = soft / (soft + x * x + y * y + z * z);
      const weight = nearness * nearness * nearness;
      sum += weight * table[at + 3];
      weights += weight;
    }
    values[v] += sum / weights;
  }
}
