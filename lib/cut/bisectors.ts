// The borders of geodesic Voronoi cells. Each vertex knows its distance from the sites near it. On a plane the
// difference of two squared distances is linear, so within a face the squares are interpolated: the borders are the
// creases of their minimum, with three-way corners where they fall.
import { IntList } from "../base/lists.ts";
import { dot, mix, type Vec3 } from "../base/vector.ts";
import type { NearestSites } from "../geodesic/sampling/nearest_sites.ts";
import { zeroLine } from "./isolines.ts";
import { CutPlan } from "./plan.ts";

/** Lists those of `count` rivals that no other is nearer than at all three corners. Most faces have two. */
function listContenders(d: Float64Array, count: number, contenders: IntList): void {
  contenders.length = 0;
  for (let i = 0; i < 3 * count; i += 3) {
    let beaten = 0;
    for (let j = 0; j < 3 * count; j += 3) beaten |= +(d[j] < d[i]) & +(d[j + 1] < d[i + 1]) & +(d[j + 2] < d[i + 2]);
    if (!beaten) contenders.push(i / 3);
  }
}

/** At each corner, by how much the squared distance of rival i exceeds that of rival j. */
function excess(d: Float64Array, i: number, j: number): Vec3 {
  const a = 3 * i, b = 3 * j;
  return [d[a] ** 2 - d[b] ** 2, d[a + 1] ** 2 - d[b + 1] ** 2, d[a + 2] ** 2 - d[b + 2] ** 2];
}

/** Plans the stretch of the bisector of two contenders where no third is nearer. */
function planBisector(
  plan: CutPlan,
  near: NearestSites,
  face: number,
  contenders: IntList,
  i: number,
  j: number,
): void {
  const { atCorners, rivals: { items } } = near;
  const line = zeroLine(face, excess(atCorners, i, j));
  if (!line) return;
  let from = 0;
  let to = 1;
  for (let n = 0; n < contenders.length; n++) {
    const k = contenders.items[n];
    if (k === i || k === j) continue;
    const lead = excess(atCorners, k, i);
    const atStart = dot(lead, line.weights);
    const atEnd = dot(lead, line.to);
    if (atStart < 0 && atEnd < 0) return;
    if (atStart < 0) from = Math.max(from, atStart / (atStart - atEnd));
    else if (atEnd < 0) to = Math.min(to, atStart / (atStart - atEnd));
  }
  if (from >= to) return;
  const end = to === 1 ? line.to : mix(line.weights, line.to, to);
  plan.add({ face, weights: mix(line.weights, line.to, from), to: end }, items[i], items[j]);
}

/** Plans the cuts between the cells. */
export function planBisectors(near: NearestSites): CutPlan {
  const { patch, nearest } = near;
  const { corners } = patch;
  const plan = new CutPlan(patch);
  const contenders = new IntList();
  for (let face = 0; face < patch.faceCount; face++) {
    const a = nearest[corners[3 * face]], b = nearest[corners[3 * face + 1]], c = nearest[corners[3 * face + 2]];
    if (((a ^ b) | (a ^ c)) === 0 || (a | b | c) < 0) continue;
    near.gather(face);
    listContenders(near.atCorners, near.rivals.length, contenders);
    for (let i = 1; i < contenders.length; i++) {
      for (let j = 0; j < i; j++) planBisector(plan, near, face, contenders, contenders.items[i], contenders.items[j]);
    }
  }
  return plan;
}
