// Reading a design without changing it: its arrays, its seeds and its fields.
import { IntList } from "../../base/lists.ts";
import type { Vec3 } from "../../base/vector.ts";
import { modulo } from "../../cut/periodic.ts";
import { wrapped } from "../../geodesic/polar.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { evaluate, periodOf, prepareFor } from "../fields/evaluate.ts";
import { checkField, type FieldData } from "../fields/field.ts";
import { enter, type Version } from "../history/version.ts";
import { BARE } from "../regions/material.ts";
import { findSites, trianglesForSeeds } from "../seeds/find.ts";
import { flatSeeds, type Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf } from "../seeds/site.ts";
import { forEachRegion } from "../step/run.ts";
import { tabulate } from "../step/varying.ts";
import type { Workspace } from "../step/workspace.ts";

/** Visits each selected region of a version. What `finish` makes of the results is returned, and any refinement undone. */
export function read<A, R, T>(
  caller: string,
  version: Version,
  args: A,
  refine: boolean,
  visit: (work: Workspace, args: A) => R,
  finish: (results: R[]) => T,
): T {
  const setting = enter(version), plain = tabulate(caller, args, () => version.selection.map(setting.regionOf));
  return version.family.probe(version.state, () => finish(forEachRegion(caller, setting, plain, visit, { refine })));
}

/** A copy of the family's current state, in model coordinates. */
function takeSnapshot({ family: { mesh, tree }, selection }: Version): Snapshot {
  const positions = mesh.positions.slice(0, 3 * mesh.vertexCount), twins = mesh.links.slice(0, 3 * mesh.faceCount);
  const { labels, origin: [x, y, z] } = mesh, slits = new IntList(), chosen = new Set(selection);
  for (let i = 0; i < positions.length; i += 3) {
    positions[i] += x;
    positions[i + 1] += y;
    positions[i + 2] += z;
  }
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] >= -1) continue;
    twins[h] = -2 - twins[h];
    if (labels[(h / 3) | 0] === labels[(twins[h] / 3) | 0]) slits.push(h);
  }
  const regions: Snapshot["regions"] = [];
  for (const { id, parent, depth, paint, gone } of tree.nodes) {
    const above = regions[parent] ?? { material: BARE, painted: false, selected: false },
      material = { ...above.material, ...paint };
    const selected = above.selected || chosen.has(id), painted = above.painted || paint !== undefined;
    regions.push({
      id,
      parent,
      depth,
      tag: gone ? "merged" : tree.mark(id).tag,
      material: { ...material, color: [...material.color] },
      painted,
      selected,
    });
  }
  return {
    positions,
    corners: mesh.corners.slice(0, twins.length),
    twins,
    labels: labels.slice(0, mesh.faceCount),
    slits: slits.view(),
    regions,
  };
}

export function snapshotOf(version: Version): Snapshot {
  enter(version);
  return takeSnapshot(version);
}

interface Marks {
  points: Vec3[];
  lines: Vec3[][];
}

function marksOf(work: Workspace, seeds: Seeds): Marks {
  const sites = findSites(work, seeds);
  return {
    points: sites.filter(isPoint).flatMap((site) => positionsOf(work.plain, site)),
    lines: sites.filter((site) => !isPoint(site)).map((site) => positionsOf(work.plain, site)),
  };
}

/** The positions of seeds in the selected regions. A line gives all its vertices. */
export function locateSeeds(version: Version, seeds: Seeds): Vec3[] {
  flatSeeds("locate", seeds);
  return read("locate", version, seeds, true, (work, seeds) => {
    work.prepare({ triangles: trianglesForSeeds(work, seeds) });
    return findSites(work, seeds).flatMap((site) => positionsOf(work.plain, site));
  }, (all) => all.flat());
}

/** Writes a field at the mesh's corners, for one region. With a period, each face is unwrapped by itself. */
function spread(work: Workspace, field: FieldData, values: Float32Array): void {
  checkField(work.job.caller, field);
  const found = evaluate(work, field), period = periodOf(work, field), { corners, faces } = work.plain;
  for (let face = 0; face < faces.length; face++) {
    const first = found[corners[3 * face]];
    for (let k = 0; k < 3; k++) {
      const value = found[corners[3 * face + k]];
      values[3 * faces[face] + k] = period ? modulo(first, period) + wrapped(value - first, period) : value;
    }
  }
}

/** What a view shows: the surface, refined as an operator would for this field, the field, and each set of seeds. */
export function illustrate(
  version: Version,
  field: FieldData | undefined,
  sets: readonly Seeds[],
): { surface: Snapshot; values?: Float32Array; marks: Marks[] } {
  if (!field && sets.length === 0) return { surface: snapshotOf(version), marks: [] };
  return read("view", version, { field, sets }, true, (work, args) => {
    if (args.field) prepareFor(work, args.field);
    else work.prepare({ triangles: trianglesForSeeds(work, args.sets) });
    return { work, ...args };
  }, (regions) => {
    // Refining one region splits faces of its neighbours, so fields wait until all are done.
    const values = field && new Float32Array(3 * version.family.mesh.faceCount).fill(NaN);
    const found = regions.map(({ work, field, sets }) => {
      work.refresh();
      if (field) spread(work, field, values!);
      return sets.map((seeds) => marksOf(work, seeds));
    });
    values?.forEach((value, h) => value === Infinity && (values[h] = NaN));
    const marks = sets.map((_, i) => ({
      points: found.flatMap((of) => of[i].points),
      lines: found.flatMap((of) => of[i].lines),
    }));
    return { surface: takeSnapshot(version), values, marks };
  });
}
