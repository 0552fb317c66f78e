// Isolines of a field that is linear in each face. A vertex at exactly an isovalue counts as above it.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList, resized, sortedDistinct } from "../base/lists.ts";
import { rangeOf, type Vec3 } from "../base/vector.ts";
import type { Segment } from "../geodesic/solver.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { pointOnEdge } from "../mesh/point.ts";
import { placeIn } from "../mesh/provenance.ts";
import { bandOf } from "./bands.ts";
import { type Bends, CurvedIsolines } from "./curved_isolines.ts";
import { CutPlan, LEEWAY, SNAP, snapShare } from "./plan.ts";

/** Where the function with these values at a face's corners is zero, with its negative side on the left. */
export function zeroLine(face: number, values: Vec3): Segment | null {
  let weights: Vec3 | undefined;
  let to: Vec3 | undefined;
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
  const { corners } = patch;
  const bands = new Uint16Array(values.length);
  const crossed = new IntList();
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
  bends?: Bends,
): Int32Array {
  const { corners, twins, mesh } = patch;
  const snaps = new Map<number, { level: number; corner: number }>();
  const consider = (h: number, corner: number, far: number): void => {
    const near = corners[corner];
    const rise = values[far] - values[near];
    const band = bandOf(levels, values[near]) - (rise > 0 ? 0 : 1);
    if (band < 0 || band >= levels.length) return;
    const t = (levels[band] - values[near]) / rise;
    if (!(t >= 0 && t < 0.5 && Number.isFinite(rise))) return;
    const edge = patch.meshEdge(h);
    const slack = LEEWAY * gaps[band] / Math.abs(rise) * mesh.lengths[edge];
    const share = snapShare(mesh, edge, Math.min(slack, SNAP * (bends?.(faceOf(h))?.size ?? Infinity)));
    if (t < share) snaps.set(near, { level: levels[band], corner });
  };
  for (let i = 0; i < faces.length; i++) {
    for (let h = 3 * faces[i]; h < 3 * faces[i] + 3; h++) {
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
  const added = [...more].filter((face) => placeIn(faces, face) < 0);
  const all = resized(faces, faces.length + added.length);
  all.set(added, faces.length);
  return sortedDistinct(all, patch.faceCount);
}

/**
 * The fraction of an edge at which the distance from a point would reach a level. Along a straight line the square of
 * that distance is a parabola, so a dot comes out round where linear interpolation would flatten it.
 */
function ontoCircle(a: number, b: number, length: number, level: number): number {
  const low = Math.min(a, b);
  const square = length * length;
  const half = (square - Math.abs(a * a - b * b)) / (2 * square);
  const t = Math.min(half + Math.sqrt(half * half + (level * level - low * low) / square), 1);
  return a < b ? t : 1 - t;
}

/** What may be known of a field beside its values. */
export interface IsolineOptions {
  /** Whether the values are distances from points. */
  round?: boolean;
  /** The faces whose corners are not all in one band. */
  crossed?: Int32Array;
  bends?: Bends;
}

/** Plans the cuts along the isolines at ascending `levels`. It may change the values slightly. */
export function planIsolines(
  patch: Patch,
  values: Float64Array,
  levels: readonly number[],
  { round = false, crossed = crossedFaces(patch, values, levels), bends }: IsolineOptions = {},
): CutPlan {
  const { corners, twins, lengths } = patch;
  const plan = new CutPlan(patch);
  const gaps = gapsBetween(levels, values);
  const crossing = (h: number, level: number): number => {
    const a = values[corners[h]], b = values[corners[next(h)]];
    const t = a === Infinity ? 1 : (level - a) / (b - a);
    return round && t > 0 && t < 1 && Math.abs(a - b) < lengths[h] ? ontoCircle(a, b, lengths[h], level) : t;
  };
  const planLinear = (face: number, band: number): void => {
    const level = levels[band];
    let rising = -1;
    let falling = -1;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const startsBelow = values[corners[h]] < level;
      if (startsBelow === values[corners[next(h)]] < level) continue;
      if (startsBelow) rising = h;
      else falling = h;
    }
    if (values[corners[next(rising)]] === level && values[corners[falling]] === level && next(falling) === rising) {
      // Along an edge. If the field falls on its far side too, this is the crest of a ridge and divides nothing.
      const twin = twins[next(rising)];
      if (twin >= 0 && values[corners[previous(twin)]] < level) return;
    }
    const { weights } = pointOnEdge(rising, crossing(rising, level));
    plan.add({ face, weights, to: pointOnEdge(falling, crossing(falling, level)).weights }, band, band + 1);
  };
  const listed = snapValues(patch, values, levels, gaps, crossed, bends);
  // A curved isoline may also pass through faces whose corners are all on one side of it.
  const grazed = new Set<number>();
  const reach = (face: number): void => void (placeIn(listed, face) < 0 && grazed.add(face));
  const curved = bends && new CurvedIsolines(plan, values, levels, bends, crossing);
  const planFace = (face: number): void => {
    checkInterruptAt(face);
    const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
    const above = bandOf(levels, Math.max(a, b, c));
    const bend = bends?.(face);
    let gap = Infinity;
    for (let band = bandOf(levels, Math.min(a, b, c)); band < above; band++) {
      gap = Math.min(gap, gaps[band]);
      if (!bend) planLinear(face, band);
    }
    if (bend) {
      curved!.trace(face, bend, reach);
      // Snapping moves its lines no further than it would on edges of the bend's size.
      plan.keepApart(face, SNAP * bend.size / LEEWAY);
    }
    const inSpace = patch.mesh.lengths;
    const h = patch.meshEdge(3 * face);
    const slope = Math.max(
      Math.abs(b - a) / inSpace[h],
      Math.abs(c - b) / inSpace[h + 1],
      Math.abs(a - c) / inSpace[h + 2],
    );
    if (gap < Infinity && slope < Infinity) plan.keepApart(face, gap / slope);
  };
  for (let i = 0; i < listed.length; i++) planFace(listed[i]);
  for (const face of grazed) planFace(face);
  return plan;
}
