// The points and lines that seeds come to in one region.
import { add, clamp, distance, mix, type Vec3 } from "../../base/vector.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import type { Segment, Source } from "../../geodesic/solver.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import type { Workspace } from "../step/workspace.ts";
import { isList, type Seeds } from "./seed.ts";

/** A site that a symmetry has added knows which it is the image of, and whether in a mirror. */
interface Image {
  original?: Site;
  isReflected?: boolean;
}

/** A point, with a radius if it has a size. */
export interface Dot extends SurfacePoint, Image {
  radius?: number;
}

/** A stretch of a boundary loop, between two places on it. */
export interface Line extends Image {
  loop: BoundaryLoop;
  from: number;
  to: number;
}

/** Any other line. Its segments have radii if it has a thickness. */
export interface Curve extends Image {
  segments: (Segment & Dot)[];
  closed: boolean;
  /** For part of a path: how far along the whole path each segment starts, from 0 to 1. */
  shares?: number[];
}

export type Site = Dot | Line | Curve;

export const isPoint = (site: Site): site is Dot => "face" in site;
export const isLine = (site: Site): site is Line => "loop" in site;
export const isClosed = (line: Line | Curve): boolean => isLine(line) ? line.to - line.from > 1 - 1e-12 : line.closed;
export const lengthOf = ({ loop, from, to }: Line): number => loop.length * (to - from);

export function segmentsOf(line: Line | Curve): (Segment & Dot)[] {
  return isLine(line) ? line.loop.stretch(line.from, line.to) : line.segments;
}

/** The sites of each item of a list; or each site of one seed by itself, with its images. */
export function siteGroups(work: Workspace, seeds: Seeds): Site[][] {
  if (isList(seeds)) return seeds.map((seed) => work.sites(seed));
  return [...Map.groupBy(work.sites(seeds), (site) => site.original ?? site).values()];
}

/** The radii of those sites that have one. */
export function radiiOf(sites: readonly Site[]): number[] {
  return sites.flatMap((site) => isPoint(site) ? [site] : isLine(site) ? [] : site.segments).flatMap(({ radius }) =>
    radius ?? []
  );
}

/** Sources for a solver, which knows no negative distance. So its distances are too large by the largest radius. */
export function sourcesOf(sites: readonly Site[], largest: number = largestRadius(sites)): Source[] {
  const pieces = sites.flatMap((site): Dot[] => isPoint(site) ? [site] : segmentsOf(site));
  return largest === 0 ? pieces : pieces.map((piece) => ({ ...piece, offset: largest - (piece.radius ?? 0) }));
}

export function largestRadius(sites: readonly Site[]): number {
  return radiiOf(sites).reduce((a, b) => Math.max(a, b), 0);
}

/** The point at a share of a line's length. */
export function pointOnLine(line: Line, share: number): SurfacePoint {
  if (share < 1 || isClosed(line)) return line.loop.pointAt(line.from + share * (line.to - line.from));
  return endOf(segmentsOf(line).at(-1)!);
}

/** The distance along some segments to the start of each, and to the end of the last. */
export function marksOf(patch: Patch, segments: readonly Segment[]): number[] {
  const marks = [0];
  for (const segment of segments) {
    marks.push(marks.at(-1)! + distance(positionOf(patch, segment), positionOf(patch, endOf(segment))));
  }
  return marks;
}

/** The point at a share of the length of some segments, whose `marks` are known. */
export function pointOnCurve(segments: readonly Segment[], marks: readonly number[], share: number): SurfacePoint {
  const along = share * marks.at(-1)!;
  let i = 0;
  for (let step = 2 ** (31 - Math.clz32(segments.length)); step >= 1; step /= 2) {
    if (i + step < segments.length && marks[i + step] <= along) i += step;
  }
  const { face, weights, to } = segments[i];
  return { face, weights: mix(weights, to, clamp((along - marks[i]) / (marks[i + 1] - marks[i]), 0, 1) || 0) };
}

export function sidesOf(loop: BoundaryLoop): Line[] {
  return Array.from({ length: Math.max(loop.corners.length, 1) }, (_, i) => {
    const [from, to] = loop.side(i);
    return { loop, from, to };
  });
}

/** The points of a curve: where it starts, and where each segment ends. */
export function pointsOf(curve: readonly Segment[]): SurfacePoint[] {
  return [...curve.slice(0, 1), ...curve.map(endOf)];
}

/** A site's positions in model coordinates: one for a point, and a polyline for a line. */
export function positionsOf(patch: Patch, site: Site | readonly Segment[]): Vec3[] {
  const points = Array.isArray(site)
    ? pointsOf(site)
    : isPoint(site as Site)
    ? [site as Dot]
    : pointsOf(segmentsOf(site as Line));
  return points.map((point) => add(positionOf(patch, point), patch.mesh.origin));
}
