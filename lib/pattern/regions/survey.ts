// The intricacy and the visibility of a design's input. They are found once, so no ornament changes them.
import { patchFrom } from "../../features/cells.ts";
import { type Quality, Survey } from "../../features/survey.ts";
import { faceArea } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { atRest, restPositions } from "../../mesh/provenance.ts";
import type { Family } from "../history/family.ts";

const surveys = new WeakMap<Family, Survey>();

function surveyOf(family: Family): Survey {
  if (!surveys.has(family)) {
    const { mesh } = family;
    const { positions, corners } = family.input();
    surveys.set(family, new Survey(patchFrom({ positions: mesh.rest ?? positions, corners }, mesh)));
  }
  return surveys.get(family)!;
}

/** A quality at each vertex of a region. */
export function qualityAt(family: Family, quality: Quality, patch: Patch): Float64Array {
  return surveyOf(family).at(quality, atRest(patch));
}

const SAMPLES = 400;

/** The mean of a quality over some faces of the mesh, from points that each stand for an equal share of their `area`. */
export function meanQuality(family: Family, quality: Quality, faces: Int32Array, area: number): number {
  const { mesh } = family;
  const vertices: number[] = [];
  let covered = 0;
  for (const face of faces) {
    covered += faceArea(mesh, face) / area * SAMPLES;
    while (vertices.length / 3 + 0.5 < covered) vertices.push(...mesh.corners.subarray(3 * face, 3 * face + 3));
  }
  const corners = Int32Array.from(vertices.keys());
  const triangles = restPositions(mesh, vertices);
  // Each sample is a tiny triangle in its face. Those in one large face are scattered over it.
  const positions = new Float64Array(triangles.length);
  for (let at = 0; at < positions.length; at += 9) {
    const u = Math.sqrt((0.5 + 0.7548777 * (at / 9)) % 1), v = (0.5 + 0.5698403 * (at / 9)) % 1;
    for (let k = at; k < at + 3; k++) {
      const point = (1 - u) * triangles[k] + u * (1 - v) * triangles[k + 3] + u * v * triangles[k + 6];
      for (let i = k; i < at + 9; i += 3) positions[i] = 0.999 * point + 0.001 * triangles[i];
    }
  }
  const values = surveyOf(family).at(quality, { positions, corners });
  return values.reduce((sum, value) => sum + value) / values.length;
}
