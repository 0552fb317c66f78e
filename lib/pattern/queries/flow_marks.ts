// What a view shows of a flow: short strokes along it, and its singularities.
import { turnedAbout } from "../../base/similarity.ts";
import { scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { Streamlines } from "../../geodesic/flow/streamlines.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import { farthestPoints } from "../../geodesic/sampling/poisson.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Flow } from "../arguments/heading.ts";
import { prepareFor } from "../fields/parts.ts";
import type { Version } from "../history/version.ts";
import { positionsOf } from "../seeds/site.ts";
import { checkFlow } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { singularitiesOf, type Singularity } from "./flow_reading.ts";
import { query } from "./query.ts";

export interface FlowMarks {
  strokes: Vec3[][];
  singularities: Singularity[];
}

/** About how many places of the selection have a stroke. */
const STROKES = 1200;

/** The two barbs of an arrow that ends with a segment. */
function arrowhead(patch: Patch, last: Segment, length: number): Vec3[] {
  const back = unit(subtract(positionOf(patch, last), positionOf(patch, endOf(last))));
  const normal = unit(areaVector(patch, last.face));
  const [left, right] = [25, -25].map((turn) =>
    positionsOf(patch, walk(patch, endOf(last), turnedAbout(back, normal, turn), length))
  );
  return [...left.reverse(), ...right.slice(1)];
}

function strokesOf(work: Workspace, flow: Flow, spacing: number): Vec3[][] {
  const field = work.flow(flow);
  const { plain } = work;
  const lines = new Streamlines(field);
  const { points } = farthestPoints(virtualSource, plain, { spacing, margin: spacing / 8 });
  const reach = (field.order === 4 ? 0.4 : 0.55) * spacing;
  return points.flatMap((point) => {
    const way = field.at(point);
    const arms = field.order === 4 ? [way, turnedAbout(way, unit(areaVector(plain, point.face)), 90)] : [way];
    return arms.flatMap((arm) => {
      const ahead = lines.trace(point, arm, reach);
      const behind = lines.trace(point, scale(arm, -1), reach);
      const stroke = [
        ...positionsOf(plain, behind).reverse(),
        ...positionsOf(plain, ahead).slice(behind.length ? 1 : 0),
      ];
      return field.order === 1 && ahead.length > 0 ? [stroke, arrowhead(plain, ahead.at(-1)!, 0.55 * reach)] : [stroke];
    });
  }).filter((stroke) => stroke.length > 1);
}

export function flowMarks(version: Version, flow: Flow): FlowMarks {
  const asked = { caller: "view", args: { flow }, check: ({ flow }: { flow: Flow }): void => checkFlow(flow) };
  return query(version, asked, (regions) => {
    const area = regions.reduce((sum, { work }) => sum + work.plain.area, 0);
    const spacing = Math.sqrt(0.7 * area / STROKES);
    const parts = regions.map(({ work, args }) => {
      work.refresh();
      prepareFor(work, args.flow);
      const singularities = singularitiesOf(work, work.flow(args.flow));
      work.prepare({ edge: spacing / 2, metric: false });
      return { singularities, strokes: strokesOf(work, args.flow, spacing) };
    });
    return {
      strokes: parts.flatMap((part) => part.strokes),
      singularities: parts.flatMap((part) => part.singularities),
    };
  });
}
