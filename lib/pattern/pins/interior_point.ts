// A point well inside a region, by which a recipe knows it on another mesh.
import { IDENTITY, mapDirection, mapPosition, type Similarity } from "../../base/similarity.ts";
import { depthsOf } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { faceArea } from "../../mesh/measures.ts";
import { Patch } from "../../mesh/patch.ts";
import { MIDDLE } from "../../mesh/point.ts";
import type { Family } from "../history/family.ts";
import { rounded, type Spot, spotOf } from "./spot.ts";

export interface InteriorPoint extends Spot {
  /** How far it is at least from the region's boundary. */
  clearance: number;
}

function withinLeaf({ mesh, tree }: Family, id: number): InteriorPoint {
  const patch = new Patch(mesh, tree.domain([id]));
  const { corners } = patch;
  const depth = depthsOf(virtualSource, patch);
  let face = 0;
  let clearance = -1;
  for (let f = 0; f < patch.faceCount; f++) {
    // The area tells faces apart in a region that is too thin to have an inner vertex.
    const score = (depth[corners[3 * f]] + depth[corners[3 * f + 1]] + depth[corners[3 * f + 2]]) / 3 +
      0.1 * Math.sqrt(faceArea(patch, f));
    if (!(score > clearance)) continue;
    face = f;
    clearance = score;
  }
  const spot = spotOf(patch, { face, weights: MIDDLE });
  return { ...spot, clearance: rounded(Math.min(clearance, mesh.diagonal), mesh.diagonal, 5) };
}

/** The interior point of a region and of each one under it. An inner node takes that of its roomiest child. */
export function interiorPointsOf(family: Family, id: number): Map<number, InteriorPoint> {
  const { nodes } = family.tree;
  const ids = [id];
  const insides = new Map<number, InteriorPoint>();
  for (const above of ids) for (const child of nodes[above].children) ids.push(child);
  for (const below of ids.reverse()) {
    const under = nodes[below].children.map((child) => insides.get(child)!);
    insides.set(
      below,
      under.length ? under.reduce((a, b) => b.clearance > a.clearance ? b : a) : withinLeaf(family, below),
    );
  }
  return insides;
}

/** An interior point after a transform. */
export function placedPoint<T extends InteriorPoint>(map: Similarity, point: T): T {
  if (map === IDENTITY) return point;
  const { at, normal, clearance } = point;
  return { ...point, at: mapPosition(map, at), normal: mapDirection(map, normal!), clearance: map.scale * clearance };
}
