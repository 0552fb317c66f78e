// Finding a surface's mirror plane and axis. Both pass near its centroid, so only directions have to be searched: the
// principal ones, and an even spread for shapes that have none. The best are fitted, and kept if they then fit well.
import { checkInterrupt } from "../base/interrupt.ts";
import { IDENTITY, turnedAbout } from "../base/similarity.ts";
import { across, add, cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import type { Cloud } from "./cloud.ts";
import { fitted, likenessOf, misfitOf, type Motion } from "./fit.ts";
import { cloudOf } from "./outline.ts";
import { MAX_ORDER, perpendicular, type Symmetry } from "./symmetry.ts";

/** The largest misfits of a mirror, and of a turn, which any roundish shape nearly has. */
const MIRROR_MISFIT = 0.18;
const TURN_MISFIT = 0.1;
/** A model that is merely bent, as a living one is, may fit a mirror less well if nearly all its normals agree. */
const BENT_MISFIT = 0.28;
const LIKENESS = 0.9;
/** A flat sheet has no form for a pattern to follow, so a border would part from an outline that fits less well. */
const FLAT_MISFIT = 0.025;
/** How many points judge a direction at a glance, a candidate, and a result. */
const FEW = 40;
const SOME = 150;
const MANY = 800;
const DIRECTIONS = 90;
const CANDIDATES = 5;
/** No simple fraction of a turn is near these. */
const ODD_ANGLES = [137.508, 84.984, 32.461];
/** With more flat sides than this, a shape stands for a round one. */
const MOST_SIDES = 12;

type Judged = Motion & { misfit: number };

function judged(cloud: Cloud, motion: Motion, count: number, miss?: number): Judged {
  checkInterrupt();
  return { ...motion, misfit: misfitOf(cloud, motion, count, miss) };
}

const byMisfit = (a: Judged, b: Judged): number => a.misfit - b.misfit;
/** Whether one misfit is as good as another, but for the noise of meshing and sampling. */
const rivals = (misfit: number, best: number): boolean => misfit < 1.3 * best + 0.004;

/** The eigenvector of the largest eigenvalue of a symmetric matrix that has no negative one, by squaring it. */
function dominant(rows: Vec3[]): Vec3 {
  for (let round = 0; round < 20; round++) {
    const trace = rows[0][0] + rows[1][1] + rows[2][2];
    const [x, y, z] = rows.map((row) => scale(row, 1 / trace));
    rows = [x, y, z].map((row) => [dot(row, x), dot(row, y), dot(row, z)]);
  }
  return unit(rows.reduce((a, b) => norm(b) > norm(a) ? b : a));
}

function principalAxes({ covariance, radius }: Cloud): Vec3[] {
  const longest = dominant(covariance);
  const shortest = dominant(covariance.map((row, k) => subtract(scale(IDENTITY.axes[k], radius ** 2), row)));
  const middle = cross(longest, shortest);
  return [longest, shortest, norm(middle) > 0.1 ? unit(middle) : perpendicular(longest)];
}

/** Directions spread evenly over half a sphere, on a Fibonacci spiral. */
function spreadDirections(): Vec3[] {
  return Array.from({ length: DIRECTIONS }, (_, i) => {
    const z = (i + 0.5) / DIRECTIONS;
    return turnedAbout([Math.sqrt(1 - z * z), 0, z], [0, 0, 1], ODD_ANGLES[0] * i);
  });
}

/** The planes that fit, best first. Some may be the same. */
function mirrorsOf(cloud: Cloud, favoured: Vec3[]): Judged[] {
  const plane = (direction: Vec3): Motion => ({ point: cloud.centroid, direction });
  const glance = (direction: Vec3): Judged => judged(cloud, plane(direction), FEW, 0.2);
  const spread = spreadDirections().map(glance).sort(byMisfit).slice(0, CANDIDATES);
  return [...favoured.map(glance).filter(({ misfit }) => misfit < 0.6), ...spread]
    .map((start) => judged(cloud, fitted(cloud, start, FEW * 2, 6), SOME * 2))
    .filter(({ misfit }) => misfit < 1.2 * BENT_MISFIT).sort(byMisfit);
}

/** An axis, and its order, which is Infinity for one that any turn fits. A round one is an axis of revolution. */
type Axis = Judged & { order: number; isRound: boolean };

/** Whether the repeats round an axis are only the facets of something turned. Teeth and flutes face further sideways. */
function isFaceted({ count, points, normals }: Cloud, { point, direction }: Motion, order: number): boolean {
  if (order <= MOST_SIDES) return false;
  const steepest = 1.2 * Math.sin(Math.PI / order);
  let steeper = 0;
  for (let i = 0; i < count; i++) {
    const sideways = unit(cross(direction, subtract(vectorAt(points, i), point)));
    if (Math.abs(dot(vectorAt(normals, i), sideways)) > steepest) steeper++;
  }
  return steeper < 0.01 * count;
}

/** The greatest order that fits an axis. It must fit far better than an odd angle, or else the axis is of revolution. */
function orderOf(cloud: Cloud, line: Motion): Axis | undefined {
  const turn = (degrees: number, count: number, about = line): Judged => judged(cloud, { ...about, degrees }, count);
  // Every order is a multiple of a prime, whose turns fit too. The one nearest a half turn moves the surface most.
  const widest = (order: number): number => 360 / order * Math.floor(order / 2);
  const orders = Array.from({ length: MAX_ORDER - 1 }, (_, i) => i + 2);
  const primes = orders.filter((n) => orders.every((factor) => factor >= n || n % factor > 0));
  const [start] = primes.map((n) => turn(widest(n), FEW)).sort(byMisfit);
  if (start.misfit > 4 * TURN_MISFIT) return undefined;
  const rough = fitted(cloud, start, SOME, 5);
  const [given, moved] = [line, rough].map((about) => turn(start.degrees!, MANY, about));
  // Any line through a sphere's centre fits, and fitting would only let it drift.
  const best = given.misfit < moved.misfit + 0.001 ? given : moved;
  if (best.misfit > TURN_MISFIT) return undefined;
  const odd = Math.max(...ODD_ANGLES.map((degrees) => turn(degrees, SOME * 2, best).misfit));
  if (odd < 2 * best.misfit + 0.015) return odd < TURN_MISFIT ? { ...best, order: Infinity, isRound: true } : undefined;
  const limit = best.misfit + 0.25 * (odd - best.misfit);
  // A small turn fits any smooth shape fairly well, so the turns that it adds up to must fit too.
  const fits = (n: number): boolean =>
    [FEW, SOME * 2].every((count) =>
      [...new Set([1, 2, Math.ceil(n / 4), Math.floor(n / 3), Math.floor(n / 2)])].every((times) =>
        times % n === 0 || turn(360 / n * times, count, best).misfit < (count === FEW ? 2 : 1) * limit
      )
    );
  const order = orders.findLast(fits);
  return order ? { ...best, order, isRound: isFaceted(cloud, best, order) } : undefined;
}

/** The axis of the greatest order; of equal ones, the most upright. */
function axisOf(cloud: Cloud, directions: Vec3[], up: Vec3): Axis | undefined {
  const tried: Vec3[] = [];
  let best: Axis | undefined;
  for (const direction of directions.toSorted((a, b) => Math.abs(dot(b, up)) - Math.abs(dot(a, up)))) {
    if (best?.isRound || tried.some((other) => Math.abs(dot(other, direction)) > 0.995)) continue;
    tried.push(direction);
    const axis = orderOf(cloud, { point: cloud.centroid, direction });
    if (axis && (axis.isRound || axis.order > (best?.order ?? 0))) best = axis;
  }
  const finer = best && judged(cloud, fitted(cloud, best, MANY, 3), MANY);
  return finer && finer.misfit < 0.9 * best!.misfit ? { ...best!, ...finer } : best;
}

/** Of planes that fit about as well as the best, the one that most nearly parts left from right. */
function favourite(planes: Judged[], up: Vec3): Judged | undefined {
  const least = Math.min(...planes.map(({ misfit }) => misfit));
  const merit = ({ direction }: Motion): number => Math.abs(direction[0]) - 2 * Math.abs(dot(direction, up));
  return planes.filter(({ misfit }) => rivals(misfit, least)).sort((a, b) => merit(b) - merit(a))[0];
}

/** The mirror plane that holds an axis, if one fits about as well as the turn. */
function mirrorThrough(cloud: Cloud, axis: Axis, up: Vec3, best?: Judged): Vec3 | undefined {
  const { point, direction, order } = axis;
  const first = perpendicular(direction);
  // A pot with a small handle has an axis, but only one good mirror.
  if (best && Math.abs(dot(best.direction, direction)) < 0.05 && !rivals(axis.misfit, best.misfit)) {
    return unit(across(best.direction, direction));
  }
  if (order === Infinity) return first;
  const plane = (degrees: number): Motion => ({ point, direction: turnedAbout(first, direction, degrees) });
  const steps = Math.max(Math.ceil(36 / order), 8);
  const [start] = Array.from({ length: steps }, (_, i) => judged(cloud, plane(180 / order * i / steps), SOME))
    .sort(byMisfit);
  const normal = unit(across(fitted(cloud, start, MANY / 2, 6).direction, direction));
  const { misfit } = judged(cloud, { point, direction: normal }, MANY);
  if (misfit > Math.min(2 * axis.misfit + 0.015, MIRROR_MISFIT)) return undefined;
  const all = Array.from({ length: order }, (_, i) => turnedAbout(normal, direction, 180 / order * i));
  return favourite(all.map((direction) => ({ point, direction, misfit })), up)!.direction;
}

/** A direction that points the positive way, and is a coordinate axis if it is one within the error of fitting. */
function tidied(direction: Vec3): Vec3 {
  const k = direction.map(Math.abs).indexOf(Math.max(...direction.map(Math.abs)));
  return norm(across(direction, IDENTITY.axes[k])) < 1e-3
    ? IDENTITY.axes[k]
    : scale(direction, Math.sign(direction[k]));
}

/** `flat` is the normal of a flat sheet. */
function symmetryOf(cloud: Cloud, up: Vec3, flat?: Vec3): Symmetry | null {
  if (!(cloud.radius > 0)) return null;
  const principal = principalAxes(cloud);
  const planes = mirrorsOf(cloud, [...IDENTITY.axes, ...principal]);
  // A cube has no principal axes, but its mirrors meet in its axes.
  const meetings = planes.flatMap((a, i) => planes.slice(0, i).map((b) => cross(a.direction, b.direction)));
  const lines = meetings.filter((line) => norm(line) > 0.3).map(unit);
  const axis = axisOf(cloud, flat ? [flat] : [up, ...principal, ...lines], up);
  const rough = favourite(planes, up);
  const plane = rough && judged(cloud, fitted(cloud, rough, 2 * MANY, 3), MANY);
  const toCentroid = ({ point }: Motion): Vec3 => subtract(cloud.centroid, point);
  // A teapot nearly has an axis, but its mirror fits far better.
  if (axis && (!flat || axis.misfit < FLAT_MISFIT) && !(plane && axis.misfit > 3 * plane.misfit + 0.02)) {
    const direction = tidied(axis.direction);
    const mirror = mirrorThrough(cloud, { ...axis, direction }, up, plane);
    return {
      centre: add(axis.point, scale(axis.direction, dot(toCentroid(axis), axis.direction))),
      ...mirror && { mirror: unit(across(tidied(mirror), direction)) },
      axis: dot(direction, up) < -0.1 ? subtract([0, 0, 0], direction) : direction,
      ...!axis.isRound && { order: axis.order },
    };
  }
  if (!plane || plane.misfit > (flat ? FLAT_MISFIT : BENT_MISFIT)) return null;
  if (plane.misfit > MIRROR_MISFIT && likenessOf(cloud, plane, MANY) < LIKENESS) return null;
  return { centre: add(plane.point, across(toCentroid(plane), plane.direction)), mirror: tidied(plane.direction) };
}

/** The symmetry of a surface, or null. Where there are several planes or axes, `up` decides. */
export function findSymmetry(mesh: MeshData, up: Vec3): Symmetry | null {
  const { cloud, normal } = cloudOf(mesh);
  const symmetry = symmetryOf(cloud, up, normal);
  cloud.release();
  return symmetry;
}
