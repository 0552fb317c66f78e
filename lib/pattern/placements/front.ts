// Which way a line or a side faces, in terms that do not depend on how it is meshed.
import { add, cross, dot, norm, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { tangentToward } from "../../geodesic/maps/log_map.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf } from "../../mesh/point.ts";
import { DEFAULT_UP } from "../regions/bearings.ts";
import { marksOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";

/** The model's way up. */
export function upOf({ context }: Workspace): Vec3 {
  return context.frame.up ?? DEFAULT_UP;
}

/** Toward one who looks from +z. Of a loop that is flat to them, it is the bottom, where text stands upright. */
const FRONT: Vec3 = [0, -1e-3, 1];

/**
 * The share of a closed line at which it is nearest the front: the phase of its first harmonic in that direction. Under
 * a mirror it is the nearer of the two places where the line crosses that.
 */
export function frontOf({ plain: patch, seam }: Workspace, line: readonly Segment[]): number {
  const marks = marksOf(patch, line);
  let sum: Vec3 = [0, 0, 0];
  line.forEach((segment, i) => {
    // By parts, so that only the line's steps count, and not where it is.
    const rise = dot(subtract(positionOf(patch, endOf(segment)), positionOf(patch, segment)), FRONT);
    const angle = Math.PI * (marks[i] + marks[i + 1]) / marks.at(-1)!;
    sum = add(sum, [-rise * Math.sin(angle), rise * Math.cos(angle), 0]);
  });
  const front = Math.atan2(sum[1], sum[0]) / (2 * Math.PI);
  const start = seam?.phaseAlong(line).start;
  return start === undefined ? front : start + Math.round(2 * (front - start)) / 2;
}

/** How well the left of a line agrees with a direction on the whole, from -1 to 1. */
export function uprightness(patch: Patch, line: readonly Segment[], toward: Vec3): number {
  let sum = 0;
  let length = 0;
  for (const segment of line) {
    const step = subtract(positionOf(patch, endOf(segment)), positionOf(patch, segment));
    const normal = unit(areaVector(patch, segment.face));
    sum += dot(cross(normal, step), tangentToward(toward, normal));
    length += norm(step);
  }
  return sum / length;
}
