// A field's mean over regions, by which they can be selected.
import { modulo } from "../../base/periods.ts";
import { norm } from "../../base/vector.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Version } from "../history/version.ts";
import type { FieldCriteria } from "../regions/selection.ts";
import { checkField } from "../step/kinds.ts";
import { queryEach } from "./query.ts";

/**
 * Those of some regions in which a field's mean lies between two bounds. The field is computed once over the whole
 * surface, so that a seed in one region counts in the others.
 */
export function regionsByMean(
  caller: string,
  version: Version,
  ids: readonly number[],
  criteria: FieldCriteria,
): number[] {
  const check = ({ field }: FieldCriteria): void => checkField(caller, field);
  const asked = { caller, args: criteria, check, mayRefine: false };
  return queryEach({ ...version, selection: [0] }, asked, (work, { field, above, below }) => {
    const { values } = work.evaluate(field!);
    // A field with a period is averaged as a point on a circle.
    const period = work.period(field!);
    const turn = period ? 2 * Math.PI / period : 0;
    const { plain, mesh } = work;
    const { nodes } = version.family.tree;
    const xs = new Float64Array(nodes.length);
    const ys = new Float64Array(nodes.length);
    for (let face = 0; face < plain.faceCount; face++) {
      const leaf = mesh.labels[plain.meshFace(face)];
      const area = norm(areaVector(plain, face));
      for (let h = 3 * face; h < 3 * face + 3 && area > 0; h++) {
        const value = values[plain.corners[h]];
        xs[leaf] += area * (turn ? Math.cos(turn * value) : 1);
        ys[leaf] += area * (turn ? Math.sin(turn * value) : value);
      }
    }
    const low = above === undefined ? -Infinity : work.length(above);
    const high = below === undefined ? undefined : work.length(below);
    return ids.filter((id) => {
      const leaves = version.family.tree.leaves(id);
      const [x, y] = [xs, ys].map((sums) => leaves.reduce((sum, leaf) => sum + sums[leaf], 0));
      let mean = period ? Math.atan2(y, x) / turn : y / x;
      // Two bounds name an arc of the circle, which may run across the seam.
      if (period && above !== undefined && high !== undefined) mean = low + modulo(mean - low, period);
      return mean >= low && (high === undefined || mean < high);
    });
  })[0];
}
