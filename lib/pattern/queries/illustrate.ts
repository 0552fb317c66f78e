// What a view shows of a field and of seeds.
import { modulo, wrapped } from "../../base/periods.ts";
import { rangeOf, type Vec3 } from "../../base/vector.ts";
import { risesIn } from "../../geodesic/flow/unwrapping.ts";
import type { Snapshot } from "../../mesh/data.ts";
import type { FieldData } from "../fields/field.ts";
import { prepareFor } from "../fields/parts.ts";
import type { Version } from "../history/version.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf } from "../seeds/site.ts";
import { checkField, checkSeeds } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { snapshotOf, takeSnapshot } from "./arrays.ts";
import { query } from "./query.ts";

/** Where one set of seeds is, in model coordinates. */
export interface SeedPositions {
  points: Vec3[];
  lines: Vec3[][];
}

export function seedPositions(works: readonly Workspace[], seedsIn: (place: number) => Seeds): SeedPositions {
  const positions: SeedPositions = { points: [], lines: [] };
  works.forEach((work, place) => {
    for (const site of work.sites(seedsIn(place))) {
      if (isPoint(site)) positions.points.push(...positionsOf(work.plain, site));
      else positions.lines.push(positionsOf(work.plain, site));
    }
  });
  return positions;
}

/**
 * Writes a field at the mesh's corners, for one region. With a period, each face is unwrapped by itself, and values
 * that run through several periods are brought into the first.
 */
function spread(work: Workspace, field: FieldData, atCorners: Float32Array): void {
  const { values, unwrapping } = work.evaluate(field);
  const period = work.period(field);
  const [low, high] = rangeOf(values);
  const winds = period && high - low > period * (1 + 1e-6);
  const { corners, faces } = work.plain;
  for (let face = 0; face < faces.length; face++) {
    const first = values[corners[3 * face]];
    const start = winds ? modulo(first, period) : first;
    for (let k = 0; k < 3; k++) {
      const value = values[corners[3 * face + k]];
      const shown = period
        ? start + (unwrapping ? risesIn(unwrapping, face)[k] : wrapped(value - first, period))
        : value;
      atCorners[3 * faces[face] + k] = shown === Infinity ? NaN : shown;
    }
  }
}

/** The surface, refined as an operator would for this field; the field at its corners; and each set of seeds. */
export function illustrate(
  version: Version,
  field: FieldData | undefined,
  sets: readonly Seeds[],
): { surface: Snapshot; values?: Float32Array; marks: SeedPositions[] } {
  if (!field && sets.length === 0) return { surface: snapshotOf(version), marks: [] };
  const args = { field, sets };
  const check = ({ field, sets }: typeof args): void => {
    if (field) checkField("view", field);
    checkSeeds("view", sets);
  };
  return query(version, { caller: "view", args, check }, (regions) => {
    for (const { work, args } of regions) {
      if (args.field) prepareFor(work, args.field);
      else work.prepare({ triangles: work.trianglesFor(args.sets) });
    }
    const values = field && new Float32Array(3 * version.family.mesh.faceCount).fill(NaN);
    for (const { work, args } of regions) {
      work.refresh();
      if (args.field) spread(work, args.field, values!);
    }
    const works = regions.map(({ work }) => work);
    const marks = sets.map((_, i) => seedPositions(works, (place) => regions[place].args.sets[i]));
    return { surface: takeSnapshot(version), values, marks };
  });
}
