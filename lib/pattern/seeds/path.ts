// Curves as plain values, which serve as seeds.
import * as is from "../../base/check.ts";
import { clamp, distance, mix, type Vec3 } from "../../base/vector.ts";
import { layPolyline } from "../../geodesic/paths/lay.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Workspace } from "../step/workspace.ts";
import type { SeedKind } from "./seed.ts";
import type { Curve } from "./site.ts";

/** A curve on the surface. It serves as a seed. */
export interface Path {
  /** Tells it from other seeds. */
  readonly kind: "path";
  /** Its positions in order, with both ends. A closed path repeats its first at the end. */
  readonly points: readonly Vec3[];
  /** Whether it comes back to where it began. */
  readonly closed: boolean;
  /** The way along it, in model units. */
  readonly length: number;
}

/** How `spline` made a path that a step has: on the design `undo` steps before, and perhaps with its root selected. */
export interface SplineCall {
  points: unknown;
  options: object;
  undo: number;
  root?: true;
}

const SPLINE_CALL: is.Rule = [
  "the call that made it",
  (call) => is.isRecord(call) && is.isRecord(call.options) && is.whole(0)[1](call.undo),
];

export const isPath = (seed: { kind: string }): seed is Path => seed.kind === "path";

export function pathOf(points: readonly Vec3[], closed: boolean): Path {
  const length = points.reduce((sum, point, i) => i ? sum + distance(point, points[i - 1]) : 0, 0);
  return { kind: "path", points, closed, length };
}

/**
 * The positions at some shares of a path's length, from 0 to 1.
 * @example positionsAlong(design.borders()[0], [0, 0.25, 0.5]);
 */
export function positionsAlong(path: Path, shares: readonly number[]): Vec3[] {
  is.check("positionsAlong", "the path", path, ["a path", (value) => is.isRecord(value) && value.kind === "path"]);
  is.check("positionsAlong", "the shares", shares, is.listOf("numbers", Number.isFinite));
  const { points, length } = path;
  let i = 0;
  let before = 0;
  const step = (): number => distance(points[i], points[i + 1] ?? points[i]);
  return shares.map((share) => {
    if (share * length < before) i = before = 0;
    for (; i < points.length - 2 && before + step() < share * length; i++) before += step();
    return mix(points[i], points[i + 1] ?? points[i], clamp((share * length - before) / step(), 0, 1) || 0);
  });
}

/** The parts of a path that lie in the region. */
export function layPath(work: Workspace, { points, closed }: Path): Curve[] {
  const { plain, context: { placer } } = work;
  const positions = points.map((point) => work.fromModel(point));
  const marks = [0];
  positions.slice(1).forEach((position, i) => marks.push(marks[i] + distance(position, positions[i])));
  const parts = layPolyline(plain, plain, positions, (i) => {
    if (!work.ids.includes(placer.regionAlong(points, i))) return undefined;
    const { point, distance } = placer.onSurface(points[i]);
    const face = distance < Infinity ? plain.localFace(point.face) : -1;
    return face < 0 ? undefined : { face, weights: point.weights };
  });
  return parts.map((segments) => ({
    segments,
    closed: closed && parts.length === 1 && segments.at(-1)!.leg === points.length - 2,
    shares: segments.map(({ leg, ...start }) =>
      (marks[leg] + distance(positions[leg], positionOf(plain, start))) / marks.at(-1)! || 0
    ),
  }));
}

/** A border is a path too, with the regions on its two sides. */
export const PATH: SeedKind<Path & { left?: unknown; right?: unknown; spline?: SplineCall }> = {
  name: "path",
  literal: true,
  rules: {
    points: ["a list of positions", (value) => Array.isArray(value) && value.length > 0 && value.every(is.isPosition)],
    closed: is.FLAG,
    length: is.NUMBER,
    left: is.ANYTHING,
    right: is.ANYTHING,
    spline: SPLINE_CALL,
  },
  positional: [],
  required: ["points"],
  example: { kind: "path", points: [[0, 0, 0], [0.5, 0, 0]], closed: false, length: 0.5 },
  triangles: () => 0,
  find: layPath,
};
