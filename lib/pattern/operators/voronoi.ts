// The voronoi operator: cuts a region into the cells of its seeds.
import { planBisectors } from "../../cut/bisectors.ts";
import { NearestSites } from "../../geodesic/sampling/nearest_sites.ts";
import { faceOf } from "../../mesh/data.ts";
import { checkOptions } from "../../base/check.ts";
import { flatSeeds, type Seeds } from "../seeds/seed.ts";
import { largestRadius, sourcesOf } from "../seeds/site.ts";
import { findSites, trianglesForSeeds } from "../seeds/find.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions, type Outcome, SPECK_FACES } from "./divide.ts";

export interface VoronoiArguments {
  seeds: Seeds;
  options: OperatorOptions;
}

const TRIANGLES_PER_CELL = 100;

export function checkVoronoi({ seeds, options }: VoronoiArguments): void {
  flatSeeds("voronoi", seeds);
  checkOptions("voronoi", options, OPERATOR_RULES);
}

/** Refines round sites that crowd each other, until no face holds or neighbours two cells' worth of them. */
function refineCrowded(work: Workspace, seeds: Seeds): void {
  for (let round = 0; round < 6; round++) {
    const { plain } = work, owners = new Int32Array(plain.faceCount), crowded = new Set<number>();
    findSites(work, seeds).forEach((site, i) => {
      if (!("face" in site)) return;
      const ring: number[] = [];
      for (let k = 0; k < 3; k++) for (const h of plain.fan(plain.corners[3 * site.face + k])) ring.push(faceOf(h));
      if (ring.some((face) => owners[face] > 0 && owners[face] !== i + 1)) ring.forEach((face) => crowded.add(face));
      for (const face of ring) owners[face] = i + 1;
    });
    if (!work.refine((face) => Math.max(...plain.lengths.subarray(3 * face, 3 * face + 3)) / 3, crowded)) return;
  }
}

export function voronoi(work: Workspace, { seeds, options }: VoronoiArguments): Outcome {
  work.prepare({ triangles: trianglesForSeeds(work, seeds) * TRIANGLES_PER_CELL / 60 });
  const count = findSites(work, seeds).length;
  if (count < 2) return `has ${count === 1 ? "only one" : "none"} of the seeds`;
  work.prepare({ triangles: Math.max(TRIANGLES_PER_CELL * count, 1000) });
  refineCrowded(work, seeds);
  const sites = findSites(work, seeds), largest = largestRadius(sites), { patch } = work;
  const known = flatSeeds("voronoi", seeds).every(({ kind }) => kind === "poisson") ? work.sampled : undefined;
  const near = new NearestSites(work.job.solver, patch, sites.map((site) => sourcesOf([site], largest)), known);
  const made = divide(work, planBisectors(near), options, ["cell"], {
    minFaces: work.mayRefine ? SPECK_FACES : 0,
    indexAt: (face) => Math.max(near.nearest[patch.corners[3 * face]], 0),
  });
  return made.length ? made : "lies in one cell";
}
