// A field's isolines, as values.
import { distance } from "../../base/vector.ts";
import { traceIsolines } from "../../cut/level_set.ts";
import { FIELD, type Signature } from "../arguments/signature.ts";
import type { FieldData } from "../fields/field.ts";
import type { Version } from "../history/version.ts";
import { checkUnits, LEVEL_RULES, type Levels, solveForIsolines } from "../operators/levels.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import { positionsOf } from "../seeds/site.ts";
import { checkCall } from "../step/kinds.ts";
import { queryEach } from "./query.ts";

const ISOLINES: Signature = {
  name: "isolines",
  rules: { field: FIELD, ...LEVEL_RULES },
  positional: ["field"],
  required: ["field", Object.keys(LEVEL_RULES)],
};

function check(call: { field: FieldData; options: Levels }): void {
  checkCall(ISOLINES, call);
  checkUnits("isolines", call.field, call.options);
}

/** The isolines of a field in the selected regions, by isovalue and then longest first. */
export function isolinesOf(version: Version, field: FieldData, options: Levels): Path[] {
  return queryEach(version, { caller: "isolines", args: { field, options }, check }, (work, { field, options }) => {
    const { values, levels, period, unwrapping } = solveForIsolines(work, field, options);
    const { plain, mesh: { resolution } } = work;
    return traceIsolines(plain, values, levels, period, unwrapping).flatMap((chains) => {
      const lines = chains.map((chain) => positionsOf(plain, work.seam?.fromSeam(chain) ?? chain));
      const paths = lines.map((points) => pathOf(points, distance(points[0], points.at(-1)!) < resolution));
      return paths.filter(({ length }) => length > resolution).sort((a, b) => b.length - a.length);
    });
  }).flat();
}
