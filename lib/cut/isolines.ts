// Isolines of a field that is linear in each face. A vertex at exactly an isovalue counts as above it.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList, resized, sortedDistinct } from "../base/lists.ts";
import { rangeOf, type Vec3 } from "../base/vector.ts";
import type { Segment } from "../geodesic/solver.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { edgeOf, pointOnEdge, type SurfacePoint } from "../mesh/point.ts";
import { placeIn } from "../mesh/provenance.ts";
import { CutPlan, LEEWAY, snapShare } from "./plan.ts";

/** The band of a value: how many of the ascending `levels` it has reached. */
export function bandOf(levels: readonly number[], value: number): number {
  let low = 0, high = levels.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value >= levels[middle]) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where the function with these values at a face's corners is zero, with its negative side on the left. */
export function zeroLine(face: number, values: Vec3): Segment | null {
  let weights: Vec3 | undefined, to: Vec3 | undefined;
  for (let k = 0; k < 3; k++) {
    const a = values[k], b = values[(k + 1) % 3];
    if (a < 0 === b < 0) continue;
    const crossing = pointOnEdge(k, a === Infinity ? 1 : a / (a - b)).weights;
    if (a < 0) weights = crossing;
    else to = crossing;
  }
  return weights && to ? { face, weights, to } : null;
}

/** The faces whose corners are not all in one band. */
export function crossedFaces(patch: Patch, values: Float64Array, levels: readonly number[]): Int32Array {
  const { corners } = patch, bands = new Uint16Array(values.length), crossed = new IntList();
  // Neighbouring vertices are mostly in one band, so the last one found is tried first.
  for (let v = 0, band = 0, low = 0, high = 0; v < values.length; v++) {
    if (!(values[v] >= low && values[v] < high)) {
      band = bandOf(levels, values[v]);
      low = band > 0 ? levels[band - 1] : -Infinity;
      high = band < levels.length ? levels[band] : Infinity;
    }
    bands[v] = band;
  }
  for (let h = 0; h < corners.length; h += 3) {
    const band = bands[corners[h]];
    if (band !== bands[corners[h + 1]] || band !== bands[corners[h + 2]]) crossed.push(h / 3);
  }
  return crossed.view();
}

/** How far each level is from the next on either side. The field's ends count too, unless a level all but touches them. */
function gapsBetween(levels: readonly number[], values: Float64Array): number[] {
  const [low, high] = rangeOf(values);
  const toEnd = (gap: number): number => gap > 2e-4 * (high - low) ? gap : Infinity;
  return levels.map((level, i) =>
    Math.min(
      i > 0 ? level - levels[i - 1] : toEnd(level - low),
      i + 1 < levels.length ? levels[i + 1] - level : toEnd(high - level),
    )
  );
}

/**
 * Gives a vertex the isovalue itself where the isoline passes very near, so that all its faces agree on the detour.
 * Returns the crossed `faces` with those round such vertices, ascending.
 */
function snapValues(
  patch: Patch,
  values: Float64Array,
  levels: readonly number[],
  gaps: readonly number[],
  faces: Int32Array,
): Int32Array {
  const { corners, twins, mesh } = patch, snaps = new Map<number, { level: number; corner: number }>();
  const consider = (h: number, corner: number, far: number): void => {
    const near = corners[corner],
      rise = values[far] - values[near],
      band = bandOf(levels, values[near]) - (rise > 0 ? 0 : 1);
    if (band < 0 || band >= levels.length) return;
    const t = (levels[band] - values[near]) / rise;
    if (!(t >= 0 && t < 0.5 && Number.isFinite(rise))) return;
    const edge = patch.meshEdge(h);
    const slack = LEEWAY * gaps[band] / Math.abs(rise) * mesh.lengths[edge];
    if (t < snapShare(mesh, edge, slack)) snaps.set(near, { level: levels[band], corner });
  };
  for (const face of faces) {
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      consider(h, h, corners[next(h)]);
      consider(h, next(h), corners[h]);
    }
  }
  const more = new Set<number>();
  for (const [vertex, { level, corner }] of snaps) {
    values[vertex] = level;
    let h = patch.turn(corner);
    for (; h >= 0 && h !== corner; h = patch.turn(h)) more.add(faceOf(h));
    // At the boundary, the rest of the fan lies the other way round.
    for (let g = twins[corner]; h < 0 && g >= 0; g = twins[next(g)]) more.add(faceOf(g));
  }
  const added = [...more].filter((face) => placeIn(faces, face) < 0), all = resized(faces, faces.length + added.length);
  all.set(added, faces.length);
  return sortedDistinct(all, patch.faceCount);
}

/**
 * A crossing, moved along its edge to where the distance from a point would reach the level. Along a straight line the
 * square of that distance is a parabola, so a dot comes out round where linear interpolation would flatten it.
 */
function ontoCircle({ corners, lengths }: Patch, values: Float64Array, level: number, point: SurfacePoint): Vec3 {
  const h = edgeOf(point), a = values[corners[h]], b = values[corners[next(h)]];
  if (point.weights.includes(1) || Math.abs(a - b) >= lengths[h]) return point.weights;
  const low = Math.min(a, b), square = lengths[h] ** 2, half = (square - Math.abs(a * a - b * b)) / (2 * square);
  const t = Math.min(half + Math.sqrt(half * half + (level * level - low * low) / square), 1);
  return pointOnEdge(h, a < b ? t : 1 - t).weights;
}

/**
 * Plans the cuts along the isolines at ascending `levels`. `round` says that the values are distances from points. It
 * may change them slightly.
 */
export function planIsolines(
  patch: Patch,
  values: Float64Array,
  levels: readonly number[],
  round = false,
  crossed: Int32Array = crossedFaces(patch, values, levels),
): CutPlan {
  const { corners, twins } = patch, plan = new CutPlan(patch);
  const gaps = gapsBetween(levels, values);
  for (const face of snapValues(patch, values, levels, gaps, crossed)) {
    checkInterruptAt(face);
    const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
    const above = bandOf(levels, Math.max(a, b, c));
    let gap = Infinity;
    for (let band = bandOf(levels, Math.min(a, b, c)); band < above; band++) {
      gap = Math.min(gap, gaps[band]);
      const level = levels[band], segment = zeroLine(face, [a - level, b - level, c - level])!;
      if (+(a === level) + +(b === level) + +(c === level) === 2) {
        // Along an edge. If the field falls on its far side too, this is the crest of a ridge and divides nothing.
        const twin = twins[edgeOf({ face, weights: [+(a === level), +(b === level), +(c === level)] })];
        if (twin >= 0 && values[corners[previous(twin)]] < level) continue;
      }
      const bent = (weights: Vec3): Vec3 => round ? ontoCircle(patch, values, level, { face, weights }) : weights;
      plan.add({ face, weights: bent(segment.weights), to: bent(segment.to) }, band, band + 1);
    }
    const { lengths } = patch.mesh;
    const h = patch.meshEdge(3 * face);
    const slope = Math.max(
      Math.abs(b - a) / lengths[h],
      Math.abs(c - b) / lengths[h + 1],
      Math.abs(a - c) / lengths[h + 2],
    );
    if (gap < Infinity && slope < Infinity) plan.keepApart(face, gap / slope);
  }
  return plan;
}
