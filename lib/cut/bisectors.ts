// The borders of geodesic Voronoi cells. Each vertex keeps its distance from its three nearest sites. On a plane the
// difference of two squared distances is linear, so within a face the squares are interpolated: the borders are the
// creases of their minimum, with three-way corners where they fall.
import type { NearestSites } from "../geodesic/nearest_sites.ts";
import type { Vec3 } from "../mesh/data.ts";
import { dot, mix, subtract } from "../mesh/vector.ts";
import { zeroLine } from "./isolines.ts";
import { CutPlan } from "./plan.ts";

/** Plans the cuts between the cells. */
export function planBisectors(nearest: NearestSites): CutPlan {
  const { patch, sites } = nearest, { corners } = patch, plan = new CutPlan(patch);
  for (let face = 0; face < patch.faceCount; face++) {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    if (sites[3 * a] === sites[3 * b] && sites[3 * a] === sites[3 * c]) continue;
    if (Math.min(sites[3 * a], sites[3 * b], sites[3 * c]) < 0) continue;
    const rivals: number[] = [];
    for (const vertex of [a, b, c]) nearest.gather(vertex, rivals);
    const fields = rivals.map((
      site,
    ): Vec3 => [nearest.distance(site, a) ** 2, nearest.distance(site, b) ** 2, nearest.distance(site, c) ** 2]);
    for (let i = 0; i < rivals.length; i++) {
      for (let j = 0; j < i; j++) {
        const line = zeroLine(face, subtract(fields[i], fields[j]));
        if (!line) continue;
        // Keep the stretch of the bisector where no third site is nearer.
        let from = 0, to = 1;
        for (let k = 0; k < rivals.length && from < to; k++) {
          if (k === i || k === j) continue;
          const lead = subtract(fields[k], fields[i]), atStart = dot(lead, line.weights), atEnd = dot(lead, line.to);
          if (atStart < 0 && atEnd < 0) to = -1;
          else if (atStart < 0) from = Math.max(from, atStart / (atStart - atEnd));
          else if (atEnd < 0) to = Math.min(to, atStart / (atStart - atEnd));
        }
        if (from >= to) continue;
        const end = to === 1 ? line.to : mix(line.weights, line.to, to);
        plan.add({ face, weights: mix(line.weights, line.to, from), to: end }, rivals[i], rivals[j]);
      }
    }
  }
  return plan;
}
