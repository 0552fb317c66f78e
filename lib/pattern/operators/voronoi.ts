// The voronoi operator: cuts a region into the cells of its seeds.
import { planBisectors } from "../../cut/bisectors.ts";
import type { CutPlan } from "../../cut/plan.ts";
import { NearestSites } from "../../geodesic/sampling/nearest_sites.ts";
import { faceOf } from "../../mesh/data.ts";
import { flatSeeds, SEEDS } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import { TRIANGLES_PER_POINT } from "../seeds/poisson.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint, largestRadius, sourcesOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

export interface VoronoiEdit {
  op: "voronoi";
  seeds: Seeds;
  options: OperatorOptions;
}

const TRIANGLES_PER_CELL = 100;

/** Refines round sites that crowd each other, until no face holds or neighbours two cells' worth of them. */
function refineCrowded(work: Workspace, seeds: Seeds): void {
  for (let round = 0; round < 6; round++) {
    const { plain } = work;
    const owners = new Int32Array(plain.faceCount);
    const crowded = new Set<number>();
    work.sites(seeds).forEach((site, i) => {
      if (!isPoint(site)) return;
      const ring: number[] = [];
      for (let k = 0; k < 3; k++) for (const h of plain.fan(plain.corners[3 * site.face + k])) ring.push(faceOf(h));
      if (ring.some((face) => owners[face] > 0 && owners[face] !== i + 1)) ring.forEach((face) => crowded.add(face));
      for (const face of ring) owners[face] = i + 1;
    });
    if (!work.refine((face) => Math.max(...plain.lengths.subarray(3 * face, 3 * face + 3)) / 3, crowded)) return;
  }
}

/** How many sites are nearest to no vertex, and have no border planned either. */
function countWithoutCell(sites: number, { nearest }: NearestSites, { lefts, rights }: CutPlan): number {
  const hasCell = new Uint8Array(sites);
  for (const owners of [nearest, lefts.view(), rights.view()]) {
    for (let i = 0; i < owners.length; i++) if (owners[i] >= 0) hasCell[owners[i]] = 1;
  }
  return hasCell.filter((has) => !has).length;
}

function voronoi(work: Workspace, { seeds, options }: Resolved<VoronoiEdit>): Outcome {
  work.prepare({ triangles: work.trianglesFor(seeds) * TRIANGLES_PER_CELL / TRIANGLES_PER_POINT });
  const count = work.sites(seeds).length;
  if (count < 2) return missed(work, `has ${count === 1 ? "only one" : "none"} of the seeds`);
  work.expect({ regions: count });
  work.prepare({ triangles: Math.max(TRIANGLES_PER_CELL * count, 1000) });
  refineCrowded(work, seeds);

  const sites = work.sites(seeds);
  const largest = largestRadius(sites);
  const { patch } = work;
  const known = flatSeeds("voronoi", seeds).every(({ kind }) => kind === "poisson") ? work.sampled : undefined;
  const near = new NearestSites(work.context.solver, patch, sites.map((site) => sourcesOf([site], largest)), known);
  const indexAt = (face: number): number => Math.max(near.nearest[patch.corners[3 * face]], 0);
  const plan = planBisectors(near);
  // A seed with a radius may rightly be swallowed by a larger one.
  const unseen = largest > 0 ? 0 : countWithoutCell(sites.length, near, plan);
  return divide(work, plan, options, VORONOI.tags, { specks: true, indexAt, unseen }) ??
    missed(work, "lies in one cell");
}

export const VORONOI: Operator<VoronoiEdit> = {
  name: "voronoi",
  rules: { seeds: SEEDS, ...OPERATOR_RULES },
  positional: ["seeds"],
  required: ["seeds"],
  example: { op: "voronoi", seeds: { kind: "poisson", count: 12 }, options: {} },
  scope: "region",
  selects: "outcome",
  tags: ["cell"],
  pins: {},
  run: voronoi,
};
