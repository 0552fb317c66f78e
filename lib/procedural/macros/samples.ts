// A region as a cloud of points, for the macros that look at its shape before they cut.
import { thinnedTo } from "../../base/lists.ts";
import { unit, type Vec3 } from "../../base/vector.ts";
import { faceOf } from "../../mesh/data.ts";
import { areaVector, cosineBetween, writeAreaVector } from "../../mesh/measures.ts";
import { pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { scattered } from "../../mesh/scatter.ts";
import { type Pattern, versionOf } from "../../pattern/pattern.ts";
import { queryEach } from "../../pattern/queries/query.ts";
import type { Workspace } from "../../pattern/step/workspace.ts";

export interface Sample {
  point: SurfacePoint;
  position: Vec3;
  normal: Vec3;
}

/** The cosine of the angle from which on an edge is a fold. */
const FOLD = 0.3;

/** What `answer` finds in the one selected region. Any refinement is undone afterwards. */
export function inspect<T>(design: Pattern, caller: string, answer: (work: Workspace) => T): T {
  return queryEach(versionOf(design), { caller, args: {}, check() {} }, answer)[0];
}

/** About so many points, each for an equal share of the area. */
export function samplesOf(work: Workspace, count: number): Sample[] {
  const { plain } = work;
  return scattered(plain, plain.area, Math.round(count)).map((point) => ({
    point,
    position: work.toModel(positionOf(plain, point)),
    normal: unit(areaVector(plain, point.face)),
  }));
}

/** The middles of at most so many edges at which a region folds back, as round a thin strip. Samples would miss them. */
export function foldsOf(work: Workspace, most: number): Vec3[] {
  const { plain } = work;
  const here = new Float64Array(3);
  const there = new Float64Array(3);
  const sharp: number[] = [];
  for (let h = 0; h < plain.twins.length; h++) {
    const twin = plain.twins[h];
    if (twin < h) continue;
    const lesser = Math.min(writeAreaVector(plain, faceOf(h), here), writeAreaVector(plain, faceOf(twin), there)) / 2;
    // A needle that cutting has left may point anywhere.
    if (cosineBetween(here, there) < FOLD && lesser > 1e-3 * plain.lengths[h] ** 2) sharp.push(h);
  }
  return thinnedTo(sharp, most).map((h) => work.toModel(positionOf(plain, pointOnEdge(h, 0.5))));
}
