// Curves as values: geodesics, straight walks and isolines, computed without cutting.
import * as is from "../../base/check.ts";
import { add, cross, distance, dot, scale, unit, type Vec3 } from "../../base/vector.ts";
import { traceIsolines } from "../../cut/isolines.ts";
import { PeriodicField } from "../../cut/periodic.ts";
import { Gradient } from "../../geodesic/gradient.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import { areaVector } from "../../mesh/measures.ts";
import { evaluate, periodOf, prepareFor } from "../fields/evaluate.ts";
import { checkField, type FieldData, isField } from "../fields/field.ts";
import type { Version } from "../history/version.ts";
import { checkContour, type Levels, solveForIsolines } from "../operators/contour.ts";
import { legsBetween, waypoints } from "../operators/polyline.ts";
import { type Direction, LOCATOR_RULES, vectorOf } from "../regions/locator.ts";
import { findSites, trianglesForSeeds } from "../seeds/find.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import { flatSeeds, type Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf } from "../seeds/site.ts";
import type { Length, Varying } from "../step/varying.ts";
import { read } from "./query.ts";

/** The geodesic polyline through some points, in the first selected region that has them. */
export function pathThrough(version: Version, seeds: Seeds, closed: boolean): Path | undefined {
  flatSeeds("path", seeds);
  return read("path", version, seeds, true, (work, seeds): Path[] => {
    const legs = legsBetween(work, waypoints(work, seeds, closed), closed).flat();
    return legs.length ? [pathOf(positionsOf(work.plain, legs), closed)] : [];
  }, (paths) => paths.flat()[0]);
}

/** The isolines of a field in the selected regions, by isovalue and then longest first. */
export function isolinesOf(version: Version, field: FieldData, options: Levels): Path[] {
  checkContour({ field, options }, "isolines");
  return read("isolines", version, { field, options }, true, (work, args) => {
    checkContour(args, "isolines");
    const { values, levels, period } = solveForIsolines(work, args), { plain } = work, tiny = work.mesh.resolution;
    const byLevel = period
      ? new PeriodicField(plain, values, levels, period).chains()
      : levels.map((level) => traceIsolines(plain, values, level));
    return byLevel.flatMap((chains) =>
      chains.map((chain) => positionsOf(plain, chain)).map((points) =>
        pathOf(points, distance(points[0], points.at(-1)!) < tiny)
      )
        .filter(({ length }) => length > tiny).sort((a, b) => b.length - a.length)
    );
  }, (paths) => paths.flat());
}

/** The options of `walk`. */
export interface WalkOptions {
  /** The way to set out: a direction in space, as the surface has it at the start, or up a field. */
  toward: Varying<Direction> | FieldData;
  /** Degrees to turn from that way before setting out, anticlockwise. */
  turn?: Varying<number>;
  length: Varying<Length>;
}

function checkWalk(options: WalkOptions): void {
  const [wanted, test] = LOCATOR_RULES.furthest,
    toward: is.Rule = [`a field, ${wanted}`, (value) => isField(value) || test(value)];
  is.checkOptions("walk", options, { toward, turn: is.NUMBER, length: is.POSITIVE_LENGTH });
  for (const needed of ["toward", "length"]) is.checkOneOf("walk", options, [needed]);
  if (isField(options.toward)) checkField("walk", options.toward);
}

/** A vector turned about a unit axis. */
function turned(vector: Vec3, axis: Vec3, degrees: number): Vec3 {
  const cosine = Math.cos(degrees * Math.PI / 180), sine = Math.sin(degrees * Math.PI / 180);
  return add(
    add(scale(vector, cosine), scale(cross(axis, vector), sine)),
    scale(axis, dot(axis, vector) * (1 - cosine)),
  );
}

/** The straightest path from each point of some seeds. */
export function walksFrom(version: Version, seeds: Seeds, options: WalkOptions): Path[] {
  flatSeeds("walk", seeds);
  checkWalk(options);
  return read("walk", version, { seeds, options }, true, (work, { seeds, options }) => {
    checkWalk(options);
    const { toward, turn = 0 } = options, length = work.length(options.length as Length);
    if (isField(toward)) prepareFor(work, toward, { seeds });
    else work.prepare({ triangles: trianglesForSeeds(work, seeds) });
    const values = isField(toward) ? evaluate(work, toward) : undefined,
      sites = findSites(work, seeds),
      { patch } = work;
    const gradient = values && new Gradient(patch, values, periodOf(work, toward as FieldData));
    return sites.map((site) => {
      if (!isPoint(site)) throw work.error("give points, not lines. For points on a line, use along().");
      const way = gradient?.directionAt(site) ?? vectorOf(toward as Direction);
      const curve = walk(patch, site, turned(way, unit(areaVector(patch, site.face)), turn as number), length);
      return pathOf(positionsOf(work.plain, curve), false);
    });
  }, (paths) => paths.flat());
}
