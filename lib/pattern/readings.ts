// Fields, points and paths, computed without cutting.
import { traceIsolines } from "../cut/isolines.ts";
import type { Snapshot, Vec3 } from "../mesh/data.ts";
import { IntList } from "../mesh/lists.ts";
import { FaceIndex } from "../mesh/nearest.ts";
import { valueAt } from "../mesh/point.ts";
import { distance, subtract } from "../mesh/vector.ts";
import { evaluate, prepareFor, rangeOf } from "./evaluate.ts";
import { check, POSITION } from "./language/check.ts";
import { checkField, type FieldData } from "./language/fields.ts";
import { BARE } from "./language/paint.ts";
import { flatSeeds, type Seeds } from "./language/seeds.ts";
import { tabulate } from "./language/varying.ts";
import { type Path, pathOf } from "./language/path.ts";
import { checkContour, type Levels, solveForIsolines } from "./operators/contour.ts";
import { legsBetween, waypoints } from "./operators/polyline.ts";
import { findSites, isLine, polylineOf, positionsOf, trianglesForSeeds } from "./sites.ts";
import { forEachRegion } from "./steps.ts";
import { enter, type Version } from "./version.ts";
import type { Workspace } from "./workspace.ts";

/** Visits each selected region of a version. What `finish` makes of the results is returned, and any refinement undone. */
function read<A, R, T>(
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
  for (let i = 0; i < positions.length; i += 3) positions[i] += x, positions[i + 1] += y, positions[i + 2] += z;
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] >= -1) continue;
    twins[h] = -2 - twins[h];
    if (labels[(h / 3) | 0] === labels[(twins[h] / 3) | 0]) slits.push(h);
  }
  const regions: Snapshot["regions"] = [];
  for (const { id, parent, depth, paint } of tree.nodes) {
    const above = regions[parent] ?? { material: BARE, painted: false, selected: false },
      material = { ...above.material, ...paint };
    const selected = above.selected || chosen.has(id), painted = above.painted || paint !== undefined;
    regions.push({
      id,
      parent,
      depth,
      tag: tree.mark(id).tag,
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
    points: sites.filter((site) => !isLine(site)).flatMap((site) => positionsOf(work, site)),
    lines: sites.filter(isLine).map((site) => positionsOf(work, site)),
  };
}

/** The positions of seeds in the selected regions. A line gives all its vertices. */
export function locateSeeds(version: Version, seeds: Seeds): Vec3[] {
  flatSeeds("locate", seeds);
  return read("locate", version, seeds, true, (work, seeds) => {
    work.prepare({ triangles: trianglesForSeeds(work, seeds) });
    return findSites(work, seeds).flatMap((site) => positionsOf(work, site));
  }, (all) => all.flat());
}

/** The geodesic polyline through some points, in the first selected region that has them. */
export function pathThrough(version: Version, seeds: Seeds, closed: boolean): Path | undefined {
  flatSeeds("path", seeds);
  return read("path", version, seeds, true, (work, seeds): Path[] => {
    const points = polylineOf(work, legsBetween(work, waypoints(work, seeds, closed), closed).flat());
    return points.length ? [pathOf(points, closed)] : [];
  }, (paths) => paths.flat()[0]);
}

/** The isolines of a field in the selected regions, by isovalue and then longest first. */
export function isolinesOf(version: Version, field: FieldData, options: Levels): Path[] {
  checkContour({ field, options }, "isolines");
  return read("isolines", version, { field, options }, true, (work, args) => {
    checkContour(args, "isolines");
    const { values, levels } = solveForIsolines(work, args), tiny = work.mesh.resolution;
    return levels.flatMap((level) =>
      traceIsolines(work.plain, values, level).map((chain) => polylineOf(work, chain))
        .map((points) => pathOf(points, distance(points[0], points.at(-1)!) < tiny))
        .filter(({ length }) => length > tiny).sort((a, b) => b.length - a.length)
    );
  }, (paths) => paths.flat());
}

/** Writes a field at the mesh's corners, for one region. */
function spread<T extends Float32Array | Float64Array>(work: Workspace, field: FieldData, values: T): void {
  checkField(work.job.caller, field);
  const found = evaluate(work, field), { corners, faces } = work.plain;
  for (let face = 0; face < faces.length; face++) {
    for (let k = 0; k < 3; k++) values[3 * faces[face] + k] = found[corners[3 * face + k]];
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

/** A field's values over the selected regions, on the mesh as it is. */
export class Reading {
  /** The least value. */
  readonly min: number;
  /** The greatest finite value. */
  readonly max: number;
  readonly #version: Version;
  /** One for each corner of the mesh; NaN outside the selection. */
  readonly #values: Float64Array;
  #index?: FaceIndex;

  /** Readings come from `measure`. */
  constructor(version: Version, field: FieldData) {
    checkField("measure", field);
    const values = this.#values = new Float64Array(3 * enter(version).family.mesh.faceCount).fill(NaN);
    read("measure", version, field, false, (work, field) => spread(work, field, values), () => {});
    this.#version = version;
    [this.min, this.max] = rangeOf(values);
  }

  /** The value at the point of the surface nearest a position: NaN outside the selection, Infinity out of reach. */
  at(position: Vec3): number {
    check("at", "the position", position, POSITION);
    const { mesh } = enter(this.#version).family;
    this.#index ??= new FaceIndex(mesh, mesh.faceCount);
    const { face, weights } = this.#index.nearest(subtract(position, mesh.origin)).point;
    return valueAt({ ...mesh, corners: Int32Array.of(3 * face, 3 * face + 1, 3 * face + 2) }, this.#values, {
      face: 0,
      weights,
    });
  }

  /**
   * The value at each vertex of the input, in the file's order; the least, for one on a border. It is Infinity at a
   * vertex that is out of reach, outside the selection or in no triangle.
   */
  atVertices(): Float64Array {
    const { mesh, vertexOfInput, copies } = enter(this.#version).family,
      least = new Float64Array(mesh.vertexCount).fill(Infinity);
    this.#values.forEach((value, h) => value < least[mesh.corners[h]] && (least[mesh.corners[h]] = value));
    const values = Float64Array.from(vertexOfInput, (vertex) => vertex < 0 ? Infinity : least[vertex]);
    for (const [vertex, others] of copies) {
      for (const other of others) values[vertex] = Math.min(values[vertex], least[other]);
    }
    return values;
  }

  toString(): string {
    return `Reading(from ${+this.min.toPrecision(6)} to ${+this.max.toPrecision(6)})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
