// The intricacy and the visibility of a design's input. They are found once, so no ornament changes them.
import { firstNumbers } from "../../base/lists.ts";
import { clamp, normaliseEach } from "../../base/vector.ts";
import { patchFrom } from "../../features/cells.ts";
import { type Quality, Survey } from "../../features/survey.ts";
import { faceOf } from "../../mesh/data.ts";
import { summedNormals } from "../../mesh/normals.ts";
import type { Patch } from "../../mesh/patch.ts";
import { atRest, restPositions } from "../../mesh/provenance.ts";
import { facesByArea, scatteredIn } from "../../mesh/scatter.ts";
import type { Family } from "../history/family.ts";

const surveys = new WeakMap<Family, Survey>();

function surveyOf(family: Family): Survey {
  if (!surveys.has(family)) {
    const { mesh } = family;
    const { positions, corners } = family.input();
    surveys.set(family, Survey.of(patchFrom({ positions: mesh.rest ?? positions, corners }, mesh)));
  }
  return surveys.get(family)!;
}

/** A quality at each vertex of a region. */
export function qualityAt(family: Family, quality: Quality, patch: Patch): Float64Array {
  const shape = atRest(patch);
  return surveyOf(family).at(quality, shape.positions, normaliseEach(summedNormals(shape)));
}

/** A mean is taken from two points for each cell of the survey, but from so many at least and at most. */
const FEWEST_SAMPLES = 24;
const MOST_SAMPLES = 400;

/** The mean of a quality over some faces of the mesh, from points that each stand for an equal share of their `area`. */
export function meanQuality(family: Family, quality: Quality, faces: Int32Array, area: number): number {
  const { mesh } = family;
  const survey = surveyOf(family);
  const count = clamp(Math.ceil(2 * survey.cellsIn(area)), FEWEST_SAMPLES, MOST_SAMPLES);
  const picked = facesByArea(mesh, faces, area, count);
  const vertices = firstNumbers(3 * count).map((h) => mesh.corners[3 * picked[faceOf(h)] + h % 3]);
  const triangles = { positions: restPositions(mesh, vertices), corners: firstNumbers(vertices.length) };
  const { positions, normals } = scatteredIn(triangles, firstNumbers(count));
  const values = survey.at(quality, positions, normaliseEach(normals));
  return values.reduce((sum, value) => sum + value) / values.length;
}
