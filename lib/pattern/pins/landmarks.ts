// Keeping long isolines in place in a replay. Distances on another mesh of a shape differ by about a percent, which
// far from the seeds is more than a thin band is wide. So a step notes some points that its isolines ran through, and
// a replay bends the field slightly to pass through them again.
import { rangeOf } from "../../base/vector.ts";
import { bandOf } from "../../cut/bands.ts";
import type { CutPlan } from "../../cut/plan.ts";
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
export function landmarksOf(
  work: Workspace,
  plan: CutPlan,
  levels: readonly number[],
  isDistance: boolean,
): Landmark[] | undefined {
  const { plain, diagonal } = work;
  const reach = APART * diagonal;
  const first = isDistance ? bandOf(levels, reach) : 0;
  if (first >= levels.length || plain.area < 4 * reach * reach) return undefined;

  const cells = new Map<string, Landmark>();
  const stride = Math.ceil(plan.segmentCount / (20 * MOST_LANDMARKS));
  for (let i = 0; i < plan.segmentCount; i += stride) {
    const level = plan.lefts.items[i];
    const { face, weights } = plan.end(2 * i);
    const point = { face: plain.localFace(face), weights };
    const cell = positionOf(plain, point).map((x) => Math.floor(x / reach)).join();
    if (level >= first && !cells.has(cell)) cells.set(cell, { ...spotOf(plain, point, false), level });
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
