// Points in rows along a band.
import { clamp, distance, mix, type Vec3 } from "../../base/vector.ts";
import { blend } from "../../pattern/fields/blend.ts";
import { dist } from "../../pattern/fields/dist.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { type Path, positionsAlong } from "../../pattern/seeds/path.ts";
import type { Seeds } from "../../pattern/seeds/seed.ts";
import type { Course } from "./course.ts";

/** Positions spaced evenly along a path, half a step in from its ends. */
export function spacedAlong(path: Path, count: number): Vec3[] {
  return positionsAlong(path, Array.from({ length: count }, (_, i) => (i + 0.5) / count));
}

/** How many steps of about `spacing` make a path. A closed one gets three or more, so that none meets itself. */
export function stepsOn(path: Path, spacing: number): number {
  return Math.max(Math.round(path.length / spacing), path.closed ? 3 : 1);
}

/** The lines at a share of the way across a band, longest first: one, or one for each limb. Scraps are left out. */
export function linesAlong(design: Pattern, { from, to }: Course, share = 0.5): Path[] {
  const lines = design.isolines(blend(from, to), { at: share });
  return lines.filter(({ length }) => length > 0.2 * lines[0].length);
}

/** The circle of a radius round a point, unless the surface bends it out of shape, as round a thin limb or an ear. */
export function circleRound(design: Pattern, middle: Seeds, radius: number): Path | undefined {
  const [line, ...others] = design.isolines(dist(middle), { at: radius });
  const roundness = line?.length / (2 * Math.PI * radius);
  return line?.closed && others.length === 0 && roundness > 0.62 && roundness < 1.3 ? line : undefined;
}

/** The point of some lines that is nearest a position, in space. */
export function nearestOn(lines: readonly { points: readonly Vec3[] }[], to: Vec3): Vec3 {
  const [x, y, z] = to;
  let from = lines[0].points[0];
  let toward = from;
  let share = 0;
  let least = Infinity;
  for (const { points } of lines) {
    for (let i = 1; i < points.length; i++) {
      const a = points[i - 1];
      const b = points[i];
      const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
      const vx = x - a[0], vy = y - a[1], vz = z - a[2];
      const t = clamp((ux * vx + uy * vy + uz * vz) / (ux * ux + uy * uy + uz * uz) || 0, 0, 1);
      const dx = vx - t * ux, dy = vy - t * uy, dz = vz - t * uz;
      const square = dx * dx + dy * dy + dz * dz;
      if (square >= least) continue;
      least = square;
      from = a;
      toward = b;
      share = t;
    }
  }
  return mix(from, toward, share);
}

/** The points that are at least `clearance` from the boundary. Space is never longer than the surface, so this is safe. */
export function clearOf({ loops }: Course, points: readonly Vec3[], clearance: number): Vec3[] {
  return points.filter((point) => distance(nearestOn(loops, point), point) >= clearance);
}
