// A smooth curve through given points, its knots: Hobby's spline ("Smooth, easy to compute interpolating splines", 1986).
//
//          .--''''--.            It needs only the length of each leg, the geodesic from a knot to the next, and the turn
//        /  θ      φ  \          between legs, so it is intrinsic. Each span is a Bézier curve, whose handles are walked
//      A----------------B        from the knots at the angles θ and φ to the leg.
//
// The boundary may stop a handle, or catch the curve on a corner. Either is mended by one more knot in that span.
import { wrapped } from "../../base/periods.ts";
import { clamp } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { cornerOf } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { type BezierCurve, bezierCurve, MOST_TURN } from "./bezier.ts";
import { Compass } from "./compass.ts";
import { lengthOf, reversed, splitAt } from "./curve.ts";
import { straighten } from "./straighten.ts";

/** The widest angle between the curve and a leg. Beyond it a span would fold back on itself. */
const WIDEST = 0.75 * Math.PI;
/** An end meets the boundary at this angle at least, if its leg does. A cut that grazed it would leave a sliver. */
const LANDING = Math.PI / 9;
/** Each sweep over the knots at least halves the error of their angles. */
const SWEEPS = 50;
/** How often knots are added for handles that the boundary has stopped, and how often for any reason. */
const HANDLE_ROUNDS = 4;
const ROUNDS = 10;
/** A bend with a radius under this share of its leg looks like a kink. These shares of the handles are then tried. */
const TIGHTEST = 0.003;
const HANDLE_SHARES = [1, 0.7, 0.5, 0.35, 0.25, 0.15, 0.1, 0.05, 0.02];
/** An added knot goes at most this share of the way to the boundary, so that the curve stays clear of it. */
const CLEARANCE = 0.85;

interface Knot {
  compass: Compass;
  /** The compass's angles of the leg before it, seen backward, and of the leg after it. */
  back: number;
  ahead: number;
  /** The compass's angle for one radian. Round a vertex, half of all its angles count as straight on. */
  unit: number;
  /** How far the legs turn to the left here. */
  turn: number;
  /** The limits of θ. */
  least: number;
  most: number;
}

/** The way from a knot to the next. */
interface Span {
  leg: Segment[];
  /** The geodesics from its two knots to their control points. */
  handles: [Segment[], Segment[]];
  /** Where on a plane its middle would be: how far to the left of the leg. */
  bulge: number;
  /** Whether the boundary has cut a handle short. */
  isCramped: boolean;
}

/** The knot between two legs. An end has only one. */
function knotBetween(patch: Patch, before?: Segment[], after?: Segment[]): Knot {
  const behind = before && reversed(before);
  const compass = new Compass(patch, (after ?? behind!)[0]);
  const { onBoundary, total } = compass;
  const back = behind ? compass.angleOf(behind) : 0;
  const ahead = after ? compass.angleOf(after) : 0;
  const unit = onBoundary ? 1 : total / (2 * Math.PI);
  const opening = (ahead - back) / unit;
  const unwrapped = opening - (opening > 0 ? Math.PI : -Math.PI);
  const turn = !before || !after ? 0 : onBoundary ? unwrapped : wrapped(unwrapped, 2 * Math.PI);
  // On the boundary both handles must lie between the walls. In a convex corner they cannot, and the limits cross.
  const lows = [-WIDEST, -WIDEST - turn];
  const highs = [WIDEST, WIDEST - turn];
  for (const angle of onBoundary ? [...after ? [ahead] : [], ...before ? [back + turn] : []] : []) {
    lows.push(before && after ? -angle : Math.min(LANDING - angle, 0));
    highs.push(before && after ? total - angle : Math.max(total - angle - LANDING, 0));
  }
  return { compass, back, ahead, unit, turn, least: Math.max(...lows), most: Math.min(...highs) };
}

/** The θ at each knot with which the curvature, to first order, is the same on both its sides. End spans are arcs. */
function departures(knots: readonly Knot[], lengths: readonly number[], closed: boolean): number[] {
  const thetas = knots.map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    knots.forEach(({ turn, least, most }, k) => {
      const next = (k + 1) % knots.length;
      const before = lengths.at(k - 1)!;
      const after = lengths[k];
      const thetaBefore = thetas.at(k - 1)!;
      const phiAfter = -knots[next].turn - thetas[next];
      const balanced = (before * phiAfter - after * (thetaBefore + 2 * turn)) / (2 * (before + after));
      const theta = closed ? balanced : k === 0 ? phiAfter : next === 0 ? -thetaBefore : balanced;
      thetas[k] = clamp(theta, least, most);
    });
  }
  return thetas;
}

/** Hobby's length for the handle at the angle θ, as a share of the leg. It makes a span with θ = φ nearly a circle's arc. */
function handleShare(theta: number, phi: number): number {
  const { sin, cos, SQRT2 } = Math;
  const golden = (Math.sqrt(5) - 1) / 2;
  const skew = SQRT2 * (sin(theta) - sin(phi) / 16) * (sin(phi) - sin(theta) / 16) * (cos(theta) - cos(phi));
  return Math.min((2 + skew) / (3 * (1 + golden * cos(theta) + (1 - golden) * cos(phi))), 1);
}

function spansOver(patch: Patch, legs: readonly Segment[][], closed: boolean): Span[] {
  const lengths = legs.map((leg) => lengthOf(patch, leg));
  const knots = legs.map((leg, k) => knotBetween(patch, closed ? legs.at(k - 1) : legs[k - 1], leg));
  if (!closed) knots.push(knotBetween(patch, legs.at(-1)));
  const thetas = departures(knots, lengths, closed);
  return legs.map((leg, k) => {
    const next = (k + 1) % knots.length;
    const from = knots[k];
    const to = knots[next];
    const theta = thetas[k];
    const phi = -to.turn - thetas[next];
    const out = lengths[k] * handleShare(theta, phi);
    const home = lengths[k] * handleShare(phi, theta);
    const first = from.compass.walk(from.ahead + from.unit * theta, out);
    const last = to.compass.walk(to.back - to.unit * phi, home);
    return {
      leg,
      handles: [first, last],
      bulge: 3 / 8 * (out * Math.sin(theta) + home * Math.sin(phi)),
      isCramped: lengthOf(patch, first) < 0.95 * out || lengthOf(patch, last) < 0.95 * home,
    };
  });
}

/** A span's curve. Among limbs and hollows its handles may fold it into a cusp, and then they are shortened. */
function curveOf(patch: Patch, { leg, handles }: Span): Segment[] {
  const enough = TIGHTEST * lengthOf(patch, leg);
  let best: BezierCurve | undefined;
  for (const share of HANDLE_SHARES) {
    const [first, last] = handles.map((handle) => splitAt(patch, handle, share)[0]);
    const middle = straighten(patch, [...reversed(first), ...leg, ...last]);
    const curve = bezierCurve(patch, [first, middle, reversed(last)]);
    if (!best || curve.radius > best.radius) best = curve;
    if (best.radius >= enough) break;
  }
  return best!.segments;
}

/** The two legs of a span that has a new knot at its middle. */
function halved(patch: Patch, { leg, bulge }: Span): Segment[][] {
  const [before, after] = splitAt(patch, leg, 0.5);
  const compass = new Compass(patch, after[0]);
  const angle = compass.angleOf(after) + Math.sign(bulge) * Math.PI / 2;
  if (compass.onBoundary && (angle < 0 || angle > compass.total)) return [before, after];
  const [aside] = splitAt(patch, compass.walk(angle, Math.abs(bulge) / CLEARANCE), CLEARANCE);
  return [straighten(patch, [...before, ...aside]), straighten(patch, [...reversed(aside), ...after])];
}

/** A curve in pieces, from each corner of the boundary that it is bent round to the next. */
function betweenCorners(patch: Patch, curve: Segment[]): Segment[][] {
  const isLong = (piece: Segment[]): boolean => lengthOf(patch, piece) > patch.mesh.resolution;
  const pieces: Segment[][] = [];
  let start = 0;
  curve.forEach((segment, i) => {
    const corner = cornerOf(segment);
    if (corner < 0 || !patch.onBoundary(patch.corners[corner]) || !isLong([segment])) return;
    const before = curve.slice(start, i);
    const arrival = before.findLast((earlier) => isLong([earlier]));
    if (!arrival || new Compass(patch, segment).between(reversed([arrival]), [segment]) < Math.PI + MOST_TURN) return;
    pieces.push(before);
    start = i;
  });
  return [...pieces, curve.slice(start)];
}

/** The spline over some legs, each of which has a length and starts where the one before it ends. */
export function splineCurve(patch: Patch, legs: readonly Segment[][], closed: boolean): Segment[] {
  legs = legs.flatMap((leg) => betweenCorners(patch, leg));
  for (let round = 0;; round++) {
    const spans = spansOver(patch, legs, closed);
    const needsKnot = ({ isCramped, leg }: Span): boolean =>
      isCramped && lengthOf(patch, leg) > 100 * patch.mesh.resolution;
    if (round < HANDLE_ROUNDS && spans.some(needsKnot)) {
      legs = spans.flatMap((span) => needsKnot(span) ? halved(patch, span) : [span.leg]);
      continue;
    }
    const curves = spans.map((span) => betweenCorners(patch, curveOf(patch, span)));
    if (round === ROUNDS || curves.every((pieces) => pieces.length === 1)) return curves.flat(2);
    legs = curves.flatMap((pieces, k) =>
      pieces.length === 1 ? [spans[k].leg] : pieces.map((piece) => straighten(patch, piece))
    );
  }
}
