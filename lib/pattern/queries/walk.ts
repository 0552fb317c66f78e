// Straight walks, as values.
import { NUMBER, POSITIVE_LENGTH } from "../../base/check.ts";
import { turnedAbout } from "../../base/similarity.ts";
import { unit, type Vec3 } from "../../base/vector.ts";
import { Gradient } from "../../geodesic/gradient.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { type Flow, HEADING, type Heading } from "../arguments/heading.ts";
import { type Direction, vectorOf } from "../arguments/locator.ts";
import { isField, isFlow, SEEDS, type Signature } from "../arguments/signature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { prepareFor } from "../fields/parts.ts";
import type { Version } from "../history/version.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf } from "../seeds/site.ts";
import { checkCall } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { queryEach } from "./query.ts";

/** The options of `walk`. */
export interface WalkOptions {
  /** The way to set out: a direction in space, as the surface has it at the start, up a field, or along a flow. */
  toward: Varying<Direction> | FieldData | Flow;
  /** Degrees to turn from that way before setting out, anticlockwise. */
  turn?: Varying<number>;
  /** How far to walk. */
  length: Varying<Length>;
}

const WALK: Signature = {
  name: "walk",
  rules: { seeds: SEEDS, toward: HEADING, turn: NUMBER, length: POSITIVE_LENGTH },
  positional: ["seeds"],
  required: ["seeds", "toward", "length"],
};

/** Refines the region for the starts, and gives the direction at any point of it. */
function directionsOf(work: Workspace, seeds: Seeds, toward: Heading): (point: SurfacePoint) => Vec3 {
  if (!isField(toward) && !isFlow(toward)) {
    work.prepare({ triangles: work.trianglesFor(seeds) });
    return () => vectorOf(toward);
  }
  prepareFor(work, toward, { seeds });
  if (isFlow(toward)) {
    const field = work.flow(toward);
    return (point) => field.at(point);
  }
  const { values } = work.evaluate(toward);
  const gradient = new Gradient(work.patch, values, work.period(toward));
  return (point) => gradient.directionAt(point);
}

/** The straightest path from each point of some seeds. */
export function walksFrom(version: Version, seeds: Seeds, options: WalkOptions): Path[] {
  const check = (call: { seeds: Seeds; options: WalkOptions }): void => checkCall(WALK, call);
  return queryEach(version, { caller: "walk", args: { seeds, options }, check }, (work, { seeds, options }) => {
    const length = work.size("length", options.length);
    const directionAt = directionsOf(work, seeds, options.toward);
    return work.sites(seeds).map((site) => {
      if (!isPoint(site)) throw work.error("give points, not lines. For points on a line, use along().");
      const way = turnedAbout(directionAt(site), unit(areaVector(work.patch, site.face)), options.turn ?? 0);
      return pathOf(positionsOf(work.plain, walk(work.patch, site, way, length)), false);
    });
  }).flat();
}
