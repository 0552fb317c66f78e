// Cubic Bézier curves on a surface, by de Casteljau's bisection with geodesic midpoints (Mancinelli, Nazzaro, Pellacini
// and Puppo, "b/Surf", 2022).
//
//           P1-----Q1-----P2         Both halves of a geodesic are kept as they are, so the two new polygons meet at S
//          /   R0---S---R1  \        without a turn. A new side is the corner that it cuts off, pulled taut. So it
//        Q0                  Q2      needs no solver, and never leaps to the other side of a hole or a limb.
//        /                    \
//      P0                      P3
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Segment } from "../solver.ts";
import { Compass } from "./compass.ts";
import { lengthOf, reversed, splitAt } from "./curve.ts";
import { straighten } from "./straighten.ts";

/** The three geodesics from each control point to the next. */
export type ControlPolygon = readonly [Segment[], Segment[], Segment[]];

/** The most that a finished polygon turns at one point, in radians. */
export const MOST_TURN = 2 * Math.PI / 180;

/** How far it may be from the curve, as a share of the first polygon's length. */
const TOLERANCE = 5e-5;

/** The most bisections. A polygon at least halves in every two, so by then it is far below the mesh's resolution. */
const MOST_LEVELS = 40;

function bisect(patch: Patch, polygon: ControlPolygon): [ControlPolygon, ControlPolygon] {
  const halves = (side: Segment[]): [Segment[], Segment[]] => splitAt(patch, side, 0.5);
  const [[p0q0, q0p1], [p1q1, q1p2], [p2q2, q2p3]] = polygon.map(halves);
  const [q0r0, r0q1] = halves(straighten(patch, [...q0p1, ...p1q1]));
  const [q1r1, r1q2] = halves(straighten(patch, [...q1p2, ...p2q2]));
  const [r0s, sr1] = halves(straighten(patch, [...r0q1, ...q1r1]));
  return [[p0q0, q0r0, r0s], [sr1, r1q2, q2p3]];
}

/** The greatest turn from one side of a polygon to the next. A side with no length has no direction. */
function sharpestTurn(patch: Patch, polygon: ControlPolygon): number {
  const sides = polygon.filter((side) => lengthOf(patch, side) > 1e-3 * patch.mesh.resolution);
  const turns = sides.slice(1).map((side, i) =>
    Math.PI - new Compass(patch, side[0]).between(reversed(sides[i]), side)
  );
  return Math.max(0, ...turns);
}

export interface BezierCurve {
  segments: Segment[];
  /** About the radius of its tightest bend. It is near 0 at a cusp. */
  radius: number;
}

/** A Bézier curve, as control polygons that have been bisected until they are as good as smooth. */
export function bezierCurve(patch: Patch, polygon: ControlPolygon): BezierCurve {
  const tolerance = TOLERANCE * lengthOf(patch, polygon.flat());
  const finished: Segment[][] = [];
  let radius = Infinity;
  const refine = (part: ControlPolygon, level: number): void => {
    checkInterrupt();
    const segments = part.flat();
    const length = lengthOf(patch, segments);
    const turn = sharpestTurn(patch, part);
    // A corner of the polygon stands off the curve by about its turn times a twelfth of the length.
    const isSmooth = turn <= MOST_TURN && turn * length / 12 <= tolerance;
    if (isSmooth || length < patch.mesh.resolution || level === MOST_LEVELS) {
      finished.push(segments);
      if (turn > 0) radius = Math.min(radius, length / 3 / turn);
    } else for (const half of bisect(patch, part)) refine(half, level + 1);
  };
  refine(polygon, 0);
  return { segments: finished.flat(), radius };
}
