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

/** A quality at a point in each of some faces of the mesh. They are the points that `scattered` would put there. */
export function qualityIn(family: Family, quality: Quality, faces: Int32Array): Float64Array {
  const { mesh } = family;
  const vertices = new Int32Array(3 * faces.length);
  for (let h = 0; h < vertices.length; h++) vertices[h] = mesh.corners[3 * faces[faceOf(h)] + h % 3];
  const triangles = { positions: restPositions(mesh, vertices), corners: firstNumbers(vertices.length) };
  const { positions, normals } = scatteredIn(triangles, firstNumbers(faces.length));
  return surveyOf(family).at(quality, positions, normaliseEach(normals));
}

/** The mean of a quality over some faces of the mesh, from points that each stand for an equal share of their `area`. */
export function meanQuality(family: Family, quality: Quality, faces: Int32Array, area: number): number {
  const count = clamp(Math.ceil(2 * surveyOf(family).cellsIn(area)), FEWEST_SAMPLES, MOST_SAMPLES);
  const values = qualityIn(family, quality, facesByArea(family.mesh, faces, area, count));
  return values.reduce((sum, value) => sum + value) / count;
}
