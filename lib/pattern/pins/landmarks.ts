// Keeping long isolines in place in a replay. Distances on another mesh of a shape differ by about a percent, which
// far from the seeds is more than a thin band is wide. So a step notes some points that its isolines ran through, and
// a replay bends the field slightly to pass through them again.
import type { Vec3 } from "../../base/vector.ts";
import { bandOf, crossedFaces, zeroLine } from "../../cut/isolines.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, valueAt } from "../../mesh/point.ts";
import { rangeOf } from "../fields/evaluate.ts";
import type { Isolines } from "../operators/isoline_refinement.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Found } from "./sites.ts";
import { SpotFinder, spotOf } from "./spot.ts";

/** Landmarks are about this far apart, as a share of the diagonal. An isoline nearer than that to its seeds needs none. */
const APART = 0.06;
const MOST_LANDMARKS = 400;
/** A landmark is passed over if its value is off by more than this share of the field's range. */
const MOST_DRIFT = 0.08;

/** One point of some isoline in each cell of a grid in space. */
function landmarksOf(
  { plain, diagonal }: Workspace,
  { values, levels, crossed: faces }: Isolines,
  first: number,
): Found["through"] {
  const { corners, positions } = plain, cells = new Map<string, NonNullable<Found["through"]>[0]>();
  const stride = Math.ceil(faces.length / (20 * MOST_LANDMARKS));
  for (let i = 0; i < faces.length; i += stride) {
    const face = faces[i], vertex = corners[3 * face], at = [0, 1, 2].map((k) => values[corners[3 * face + k]]);
    const cell = [0, 1, 2].map((k) => Math.floor(positions[3 * vertex + k] / (APART * diagonal))).join(),
      level = bandOf(levels, Math.min(...at));
    if (level < first || cells.has(cell) || at.includes(Infinity)) continue;
    cells.set(cell, {
      ...spotOf(plain, zeroLine(face, at.map((value) => value - levels[level]) as unknown as Vec3)!, false),
      level,
    });
  }
  return [...cells.values()].filter((_, i) => i % Math.ceil(cells.size / MOST_LANDMARKS) === 0);
}

/** Marks the vertices of the faces that an isoline would cross if it moved by `drift`. */
function nearIsolines({ corners }: Patch, values: Float64Array, levels: readonly number[], drift: number): Uint8Array {
  const near = new Uint8Array(values.length);
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    const low = Math.min(values[a], values[b], values[c]) - drift,
      high = Math.max(values[a], values[b], values[c]) + drift;
    if (bandOf(levels, low) !== bandOf(levels, high)) near[a] = near[b] = near[c] = 1;
  }
  return near;
}

/** Adds to the values near isolines what they lack at the landmarks, weighted by inverse distance (Shepard, 1968). */
function bend(
  work: Workspace,
  values: Float64Array,
  levels: readonly number[],
  landmarks: NonNullable<Found["through"]>,
): void {
  const finder = new SpotFinder(work.plain), { positions } = finder.shape, [low, high] = rangeOf(values);
  const misses = landmarks.flatMap((landmark) => {
    const { point, distance } = finder.find(landmark),
      miss = levels[landmark.level] - valueAt(work.plain, values, point);
    return Math.abs(miss) < MOST_DRIFT * (high - low) && distance < APART * work.diagonal / 4
      ? [[...positionOf(finder.shape, point), miss]]
      : [];
  });
  const table = Float64Array.from(misses.flat()), soft = (APART * work.diagonal / 2) ** 2;
  const near = nearIsolines(work.plain, values, levels, Math.max(0, ...misses.map(([, , , miss]) => Math.abs(miss))));
  for (let v = 0; v < values.length; v++) {
    if (!near[v]) continue;
    // Far from all landmarks, the field stays as it is.
    let sum = 0, weights = 1e-4;
    for (let at = 0; at < table.length; at += 4) {
      const x = positions[3 * v] - table[at],
        y = positions[3 * v + 1] - table[at + 1],
        z = positions[3 * v + 2] - table[at + 2];
      const nearness = soft / (soft + x * x + y * y + z * z), weight = nearness * nearness * nearness;
      sum += weight * table[at + 3];
      weights += weight;
    }
    values[v] += sum / weights;
  }
}

/** Notes the landmarks of a contour, or in a replay changes its values to meet them. Returns the faces then crossed. */
export function holdIsolines(work: Workspace, isolines: Isolines, isDistance: boolean): Int32Array {
  const { values, levels, crossed } = isolines;
  if (work.pins?.through) {
    bend(work, values, levels, work.pins.through);
    return crossedFaces(work.plain, values, levels);
  }
  const reach = APART * work.diagonal, first = isDistance ? bandOf(levels, reach) : 0;
  if (first < levels.length && work.plain.area >= 4 * reach * reach) {
    work.found.through = landmarksOf(work, isolines, first);
  }
  return crossed;
}
