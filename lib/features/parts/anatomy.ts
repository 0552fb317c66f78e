// What the pieces and joints of a divided figure are: limbs, twins, ankles and waists.
import type { Cells } from "../cells.ts";
import type { Division, Joint, Piece } from "./division.ts";
import type { Neck } from "./necks.ts";

/** Folds, in radians: one that makes a neck whatever lies on its sides, an ankle's at most, and a doubtful one. */
export const DEEP = 0.75;
export const MODEST = 0.67;
export const SHALLOW = 0.32;
/** A loop is wide if its disc has this share of the surface's area. */
const WIDE = 0.045;

// The least areas of parts, in discs as wide as their necks. A hemisphere has 2, and a tube 2 for each radius of length.
export const LEAST_BULGE = 1.4;
const LEAST_LINK = 4;
const LONG_LINK = 6.5;
const LONG_END = 7.5;

const discOf = ({ radius }: Neck): number => Math.PI * radius ** 2;
export const isWide = (cells: Cells, neck: Neck): boolean => discOf(neck) > WIDE * cells.patch.area;
export const isRing = ({ gap, radius }: Neck): boolean => gap < 1.5 * radius;
export const mayBeWaist = (cells: Cells, neck: Neck): boolean => isWide(cells, neck) && neck.fold < 0.82;
export const isEnd = ({ joints }: Piece): boolean => joints.length === 1;

/** How far a piece stands out from its necks, on the scale of a piece with one. */
export function bulgeOf({ area, joints }: Piece): number {
  const [widest, second = 0] = joints.map(({ neck }) => discOf(neck)).sort((a, b) => b - a);
  return second > widest / 3 ? area / Math.sqrt(widest * second) * LEAST_BULGE / LEAST_LINK : area / widest;
}

/** If a piece tapers from one shallow neck to another, with an end beyond: the narrow one. The limb goes on there. */
export function ankleOf(division: Division, piece: Piece): Neck | undefined {
  const { joints, area } = piece;
  const [widest, ankle] = joints.toSorted((a, b) => b.neck.radius - a.neck.radius);
  const hip = widest.neck;
  if (division.sidesOf(widest)[1] === piece) return undefined;
  // A tail may touch a leg, but a head with ears is no leg.
  if (!ankle || joints.length > 2 && area > 4 * discOf(hip)) return undefined;
  const { fold, radius } = ankle.neck;
  const isHip = hip.fold > Math.max(SHALLOW, fold - 0.15) && hip.fold < DEEP && !isWide(division.cells, hip);
  return isHip && hip.radius > 1.65 * radius && fold < MODEST && division.sidesOf(ankle).some(isEnd)
    ? ankle.neck
    : undefined;
}

/** Whether a joint lies along a limb: it is faint and halves it, or it is shallow like the limb's own, and cuts off its end. */
export function isWithinLimb(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  if (joint.neck.fold < SHALLOW && large.area < 1.5 * small.area) return true;
  const [end, rest] = division.sidesOf(joint).sort((a, b) => a.joints.length - b.joints.length);
  const beyond = (one: Joint): number => division.sidesOf(one).find((piece) => piece !== rest)!.area;
  const root = rest.joints.reduce((a, b) => beyond(b) > beyond(a) ? b : a);
  const isOnLimb = root !== joint && beyond(root) > rest.area && root.neck.fold < DEEP;
  return isOnLimb && isEnd(end) && joint.neck.fold < MODEST && rest.area < 2 * end.area;
}

/** Whether a joint is a mere waist: a wide one between two halves of a trunk, which both carry parts. */
export function isWaist(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  return mayBeWaist(division.cells, joint.neck) && small.area > 0.3 * large.area &&
    !isEnd(small) && !isEnd(large);
}

/** Whether a joint cuts off something long. */
export function isLimb(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  const long = isEnd(small) ? LONG_END : LONG_LINK;
  return small.joints.length <= 2 && large.area > 1.5 * small.area &&
    small.joints.every(({ neck }) => small.area > long * discOf(neck));
}

/** Whether a joint cuts off one of two like ends of the same piece. */
export function isTwin(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  const isLike = (other: Joint): boolean => {
    const [twin] = division.sidesOf(other);
    return isEnd(twin) && Math.abs(Math.log(twin.area / small.area)) < 0.35 &&
      Math.abs(Math.log(other.neck.radius / joint.neck.radius)) < 0.3;
  };
  return isEnd(small) && large.joints.some((other) => other !== joint && isLike(other));
}
