// Where a wall of a wedge meets a patch.
import { unit, vectorAt } from "../../base/vector.ts";
import { traceIsolines } from "../../cut/level_set.ts";
import type { MeshData } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { isOnBoundary, positionOf } from "../../mesh/point.ts";
import type { Knot } from "../../symmetry/chain.ts";
import type { Wall, Wedge } from "../../symmetry/wedge.ts";
import { pointsOf } from "../seeds/site.ts";

/** The lines in which the plane of a wall meets a patch whose vertices are where `shape` has them. Its inner side is on their left. */
export function sectionOf(patch: Patch, shape: MeshData, wedge: Wedge, wall: Wall): Knot[][] {
  const depths = new Float64Array(patch.vertexCount);
  for (let v = 0; v < depths.length; v++) depths[v] = -wedge.over(wall, vectorAt(shape.positions, v));
  // A hair off the plane, in which a symmetric mesh has whole edges.
  return traceIsolines(patch, depths, [1e-3 * patch.mesh.resolution])[0].map((line) =>
    pointsOf(line).map((point) => ({
      position: positionOf(shape, point),
      normal: unit(areaVector(shape, point.face)),
      onBoundary: isOnBoundary(patch, point),
    }))
  );
}
