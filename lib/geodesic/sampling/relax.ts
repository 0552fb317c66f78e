// Lloyd's relaxation, which evens points out toward a centroidal Voronoi tessellation.
import { add, distance, mix, scale, subtract, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { FaceIndex } from "../../mesh/face_index.ts";
import { faceArea } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import type { Solver } from "../solver.ts";
import { NearestSites } from "./nearest_sites.ts";

/** Points move past their cells' centres by this factor, which halves the rounds that are needed. */
const OVERSHOOT = 1.6;

/** Neighbours are too near below this share of the mean gap round them. */
const NEAREST = 0.95;

/** For each of `count` cells, those that it touches. `cells` has the cell of each vertex, or -1. */
export function neighboursOf({ corners }: Patch, cells: Int32Array, count: number): Set<number>[] {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (let h = 0; h < corners.length; h++) {
    const from = cells[corners[h]];
    const to = cells[corners[next(h)]];
    if (from === to || from < 0 || to < 0) continue;
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  return neighbours;
}

/** Parts neighbours that are nearer than is usual round them. Lloyd's steps alone take many rounds to do that. */
function pushedApart(places: readonly Vec3[], neighbours: readonly Set<number>[]): Vec3[] {
  const usual = places.map((place, i) => {
    const gaps = [...neighbours[i]].map((j) => distance(place, places[j]));
    return gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  });
  return places.map((place, i) => {
    let moved = place;
    for (const j of neighbours[i]) {
      const gap = distance(place, places[j]);
      const missing = NEAREST * Math.min(usual[i], usual[j]) - gap;
      if (missing > 0 && gap > 0) moved = add(moved, scale(subtract(place, places[j]), 0.5 * missing / gap));
    }
    return moved;
  });
}

/** Moves each point to the middle of its cell, `rounds` times, keeping to the vertices that are `allowed`. */
export function relaxPoints(
  solver: Solver,
  patch: Patch,
  points: readonly SurfacePoint[],
  rounds: number,
  allowed: (vertex: number) => boolean,
  spacings?: Float64Array,
): SurfacePoint[] {
  const { positions, corners, vertexCount } = patch;
  const weights = new Float64Array(vertexCount);
  for (let face = 0; face < patch.faceCount; face++) {
    for (let h = 3 * face, area = faceArea(patch, face); h < 3 * face + 3; h++) weights[corners[h]] += area;
  }
  // In a centroidal tessellation the size of a cell goes as the fourth root of the density's inverse.
  if (spacings) weights.forEach((area, v) => weights[v] = area * (spacings[0] / spacings[v]) ** 4);
  let current = [...points];
  for (let round = 0; round < rounds && points.length > 0; round++) {
    const { nearest: sites } = new NearestSites(solver, patch, current.map((point) => [point]));
    const sums = new Float64Array(3 * points.length);
    const masses = new Float64Array(points.length);
    for (let v = 0; v < vertexCount; v++) {
      const site = sites[v];
      if (site < 0) continue;
      masses[site] += weights[v];
      for (let k = 0; k < 3; k++) sums[3 * site + k] += weights[v] * positions[3 * v + k];
    }
    const places = current.map((point) => positionOf(patch, point));
    const middles = places.map((place, site): Vec3 =>
      mix(place, scale(vectorAt(sums, site), 1 / masses[site]), round < rounds - 1 ? OVERSHOOT : 1)
    );
    const goals = pushedApart(middles, neighboursOf(patch, sites, points.length));
    // A goal lies off a curved surface, so the search for it keeps to the point's own cell.
    const nearest = goals.map(() => ({ vertex: -1, gap: Infinity }));
    for (let v = 0; v < vertexCount; v++) {
      const site = sites[v];
      const gap = site >= 0 && allowed(v) ? distance(vectorAt(positions, v), goals[site]) : Infinity;
      if (gap < nearest[site]?.gap) nearest[site] = { vertex: v, gap };
    }
    current = nearest.map(({ vertex }, site) => {
      if (vertex < 0) return current[site];
      const faces = Int32Array.from(patch.fan(vertex), faceOf)
        .filter((face) => corners.subarray(3 * face, 3 * face + 3).every(allowed));
      return faces.length
        ? new FaceIndex(patch, faces).nearest(goals[site]).point
        : pointOnEdge(patch.leaving[vertex], 0);
    });
  }
  return current;
}
