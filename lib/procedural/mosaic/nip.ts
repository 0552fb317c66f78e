// Cutting a tile to fit, as with a mosaicist's nippers: by straight cuts, each of which loses as little as it can.
import { areaOf, between, distance, type Point, type Ring } from "../../drawing/plane.ts";
import { areWithin, isInside, sideOf, squareTo } from "../layout/plane.ts";
import type { Obstacle } from "../layout/site.ts";

/** The points p of the plane with normal · p up to `limit`. */
export interface HalfPlane {
  normal: Point;
  limit: number;
}

export function directionOf(from: Point, to: Point): Point {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export const along = (direction: Point, p: Point): number => direction[0] * p[0] + direction[1] * p[1];

/** The part of a convex ring that lies in a half-plane. */
export function clipped(ring: Ring, { normal, limit }: HalfPlane): Ring {
  const kept: Ring = [];
  ring.forEach((p, k) => {
    const q = ring[(k + 1) % ring.length];
    const here = limit - along(normal, p);
    const there = limit - along(normal, q);
    if (here >= 0) kept.push(p);
    if (here >= 0 !== there >= 0) kept.push(between(p, q, here / (here - there)));
  });
  return kept;
}

/** A joint may be narrower than the grout by this share before the tile is cut again. */
const LEEWAY = 0.3;

function isInTheWay(tile: Ring, { from, to }: Obstacle, margin: number): boolean {
  return tile.some((p, k) => areWithin(p, tile.at(k - 1)!, from, to, margin)) || isInside(from, [tile]);
}

/** What is left of a convex tile round the origin once it keeps `grout` from all obstacles. It may be nothing. */
export function nipped(blank: Ring, obstacles: readonly Obstacle[], grout: number): Ring {
  const reach = Math.max(...blank.map((p) => Math.hypot(...p))) + grout;
  const near = obstacles.map((obstacle) => ({ obstacle, square: squareTo([0, 0], obstacle.from, obstacle.to) }))
    .filter(({ square }) => square < reach * reach).sort((a, b) => a.square - b.square);
  let tile = blank;
  for (const { obstacle } of near) {
    const { from, to, pen } = obstacle;
    const margin = grout + pen.radius;
    if (!isInTheWay(tile, obstacle, (1 - LEEWAY) * margin)) continue;
    // A cut runs beside the obstacle or beside one of the tile's own sides.
    const lines = [sideOf([0, 0], from, to) > 0 ? [from, to] : [to, from], ...tile.map((p, k) => [tile.at(k - 1)!, p])];
    const cuts = lines.filter(([a, b]) => distance(a, b) > 1e-9 * reach).map(([a, b]) => {
      const [x, y] = directionOf(a, b);
      const normal: Point = [y, -x];
      const limit = Math.min(along(normal, from), along(normal, to));
      // A cut must not leave a piece beyond the obstacle, where there may be another tile.
      return limit > 0 ? clipped(tile, { normal, limit: limit - margin }) : [];
    });
    tile = cuts.reduce((a, b) => areaOf([b]) > areaOf([a]) ? b : a, []);
    if (tile.length < 3) return [];
  }
  return tile;
}
