// Putting points in order along a flow: a topological sort of "is upstream of", among neighbours.
import { add, dot, norm, scale, subtract, unit } from "../../base/vector.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { NearestSites } from "../sampling/nearest_sites.ts";
import { neighboursOf } from "../sampling/relax.ts";
import { virtualSource } from "../solvers/virtual_source/front.ts";
import type { DirectionField } from "./direction_field.ts";
import { Streamlines } from "./streamlines.ts";

/** The least cosine between the flow and the way to a neighbour that is downstream, and to a neighbour's neighbour. */
const NEXT = 0.25;
const NEXT_BUT_ONE = 0.7;

/** For each point, those near it that are upstream. */
function upstreamOf(flow: DirectionField, points: readonly SurfacePoint[], cells: Int32Array): Set<number>[] {
  const positions = points.map((point) => positionOf(flow.patch, point));
  // Beside a singularity, a point's own way counts for little.
  const ways = points.map((point) => scale(flow.at(point), flow.strengthAt(point)));
  const neighbours = neighboursOf(flow.patch, cells, points.length);
  return neighbours.map((near, i) => {
    const isUpstream = (j: number): boolean => {
      const way = add(ways[i], ways[j]);
      const cosine = dot(unit(subtract(positions[i], positions[j])), unit(way));
      return norm(way) > (norm(ways[i]) + norm(ways[j])) / 3 && cosine > (near.has(j) ? NEXT : NEXT_BUT_ONE);
    };
    return new Set([...near].flatMap((j) => [j, ...neighbours[j]]).filter(isUpstream));
  });
}

/** A point of a ring that lies upstream of one that waits. */
function ringAbove(point: number, upstream: readonly Set<number>[]): number {
  const seen = new Set<number>();
  while (!seen.has(point)) {
    seen.add(point);
    [point] = upstream[point];
  }
  return point;
}

/**
 * The points in an order in which each comes after its neighbours upstream. Where the flow runs in rings there is no
 * such order, and they are broken along one line across them.
 */
export function inOrder(flow: DirectionField, points: readonly SurfacePoint[]): SurfacePoint[] {
  const { nearest: cells } = new NearestSites(virtualSource, flow.patch, points.map((point) => [point]));
  const upstream = upstreamOf(flow, points, cells);
  const downstream = points.map((): number[] => []);
  upstream.forEach((above, i) => above.forEach((j) => downstream[j].push(i)));
  const order = [...points.keys()].filter((i) => upstream[i].size === 0);
  const release = (i: number, from: number): void => {
    if (upstream[i].delete(from) && upstream[i].size === 0) order.push(i);
  };
  let across: Streamlines | undefined;
  const breakRingsAt = (start: number): void => {
    across ??= new Streamlines(flow.turned(Math.PI / 2));
    const way = across.field.at(points[start]);
    const line = [1, -1].flatMap((sign) => across!.trace(points[start], scale(way, sign)));
    const barrier = new Set(line.flatMap(({ face }) => [0, 1, 2].map((k) => cells[flow.patch.corners[3 * face + k]])));
    // What is next but one could step over the barrier.
    const beyond = [...barrier].flatMap((i) => downstream[i] ?? []).filter((i) => !barrier.has(i));
    const before = new Set([...barrier].flatMap((i) => [...upstream[i] ?? []]).filter((j) => !barrier.has(j)));
    for (const i of [...barrier, ...beyond]) for (const j of upstream[i] ?? []) if (before.has(j)) release(i, j);
    for (const j of upstream[start]) release(start, j);
  };
  for (let at = 0, waiting = 0; at < points.length; at++) {
    if (at === order.length) {
      while (upstream[waiting].size === 0) waiting++;
      breakRingsAt(ringAbove(waiting, upstream));
    }
    for (const i of downstream[order[at]]) release(i, order[at]);
  }
  return order.map((i) => points[i]);
}
