// Choosing the necks at which a figure is divided: the best first, and then each that leaves pieces which are all worth
// being called parts.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Cells } from "../cells.ts";
import { Collar, gapOf } from "./collar.ts";
import { Division, type Joint, type Piece } from "./division.ts";
import type { Neck } from "./necks.ts";
import { sidesOf } from "./wheel.ts";

/** Of two loops round one neck, one that is a tenth shorter may fold less by a tenth of this. */
const BREVITY = 0.25;
/** Folds, in radians: one that makes a neck whatever lies on its sides, and one that needs more to speak for it. */
const DEEP = 0.75;
const SHALLOW = 0.32;
/** A loop is wide if its disc has this share of the surface's area. */
const WIDE = 0.045;
/** A part is slight if it has less than this share. */
const SLIGHT = 0.03;
/** How far a neck may fall short, and still be taken for a long limb or for one of a pair. */
const DOUBT = 0.2;

// The least areas of parts, in discs as wide as their necks. A hemisphere has 2, and a tube 2 for each radius of length.
const LEAST_LID = 0.9;
const LEAST_BULGE = 1.4;
const LEAST_KNOB = 2.4;
const LEAST_LINK = 4;
const LONG_LINK = 6.5;
const LONG_END = 9;

/** Two sides were turned on one wheel if this share of each is a surface of revolution. */
const TURNED = 0.7;
/** A surface with more joints in rings than this is a lattice or a chain, whose links are no parts. */
const MOST_IN_RINGS = 16;

const discOf = ({ radius }: Neck): number => Math.PI * radius ** 2;
const isWide = (cells: Cells, neck: Neck): boolean => discOf(neck) > WIDE * cells.patch.area;
const mayBeWaist = (cells: Cells, neck: Neck): boolean => isWide(cells, neck) && neck.fold < 0.82;
const isEnd = ({ joints }: Piece): boolean => joints.length === 1;

/** How far a piece stands out from its necks, on the scale of a piece with one. */
function bulgeOf({ area, joints }: Piece): number {
  const [widest, second = 0] = joints.map(({ neck }) => discOf(neck)).sort((a, b) => b - a);
  return second > widest / 3 ? area / Math.sqrt(widest * second) * LEAST_BULGE / LEAST_LINK : area / widest;
}

/** If a piece tapers from one shallow neck to another, with an end beyond: the narrow one. The limb goes on there. */
function ankleOf(division: Division, { joints, area }: Piece): Neck | undefined {
  const [{ neck: hip }, ankle] = joints.toSorted((a, b) => b.neck.radius - a.neck.radius);
  // A tail may touch a leg, but a head with ears is no leg.
  if (!ankle || joints.length > 2 && area > 4 * discOf(hip)) return undefined;
  const { fold, radius } = ankle.neck;
  const isLimb = hip.fold > Math.max(SHALLOW, fold - 0.15) && hip.fold < DEEP && !isWide(division.cells, hip);
  return isLimb && hip.radius > 1.65 * radius && fold < 0.6 && division.sidesOf(ankle).some(isEnd)
    ? ankle.neck
    : undefined;
}

/** Whether a joint is a mere waist: a wide one between two halves of a trunk, which both carry parts. */
function isWaist(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  return mayBeWaist(division.cells, joint.neck) && small.area > 0.3 * large.area &&
    !isEnd(small) && !isEnd(large);
}

/** Whether a joint cuts off something long, or one of two like ends of the same piece. */
function isLimbOrTwin(division: Division, joint: Joint): boolean {
  const [small, large] = division.sidesOf(joint);
  if (small === large) return false;
  const long = isEnd(small) ? LONG_END : LONG_LINK;
  const isLong = small.joints.length <= 2 && large.area > 2 * small.area &&
    small.joints.every(({ neck }) => small.area > long * discOf(neck));
  return isLong || isEnd(small) && large.joints.some((other) => {
        const [twin] = division.sidesOf(other);
        return other !== joint && isEnd(twin) && Math.abs(Math.log(twin.area / small.area)) < 0.35 &&
          Math.abs(Math.log(other.neck.radius / joint.neck.radius)) < 0.3;
      });
}

class Chooser {
  readonly #collar: Collar;
  readonly #margins = new Map<Neck, number>();

  constructor(readonly cells: Cells, readonly leastArea: number) {
    this.#collar = new Collar(cells);
  }

  /**
   * By how much a loop passes for a place where one thing grows out of another. A shallow fold is enough if the surface
   * widens much on one side of it, as at a hip and not at an ankle.
   */
  #marginOf(neck: Neck): number {
    const { cells } = this;
    if (neck.fold >= DEEP) return Infinity;
    if (isWide(cells, neck) && neck.fold < (neck.isEven ? SHALLOW : 0.44)) return -Infinity;
    const depth = Math.max(neck.radius, 2.5 * cells.spacing);
    this.#collar.surround(neck.arcs, 1.6 * depth);
    const margin = Math.min(this.#collar.wideningAt(depth), 1.6) + neck.fold / 2 - 1.68;
    return !isWide(cells, neck) ? margin : margin > -DOUBT ? 0 : -Infinity;
  }

  /** Whether the two pieces at a joint are worth being parts. */
  #areParts(division: Division, joint: Joint, doubt: number): boolean {
    const { neck } = joint;
    const sides = division.sidesOf(joint);
    const bulge = Math.min(...sides.map(bulgeOf));
    if (sides[0].area < this.leastArea || sides[0].members.length < 4 || bulge < LEAST_LID) return false;
    const [small, large] = sidesOf(this.cells, neck, sides.map(({ members }) => members));
    if (Math.min(small.turned, large.turned) > TURNED && gapOf(this.cells, neck.arcs) < neck.radius) {
      // A knob is a part of a pot, and so is the lid under it. A foot or a mouth is not.
      const isSolid = !small.hasRim && small.fullness > 0.03 && large.fullness > 0.03;
      return isSolid && neck.fold > SHALLOW && (!isEnd(sides[0]) || bulge >= LEAST_KNOB);
    }
    // A nose or a paw is modelling on a larger part.
    if (sides[0].area < SLIGHT * this.cells.patch.area && bulge < 1.9 && neck.fold < 0.65) return false;
    const isHollow = isEnd(sides[0]) && small.fullness < 0;
    return !isHollow && bulge >= LEAST_BULGE * (1 - doubt) && (neck.fold > SHALLOW || bulgeOf(sides[0]) > LEAST_KNOB);
  }

  /** The division with one more neck, if that leaves good parts. One round a handle waits for another to join it. */
  offer(division: Division, neck: Neck, { doubt = 0, handles = true }): Division {
    checkInterrupt();
    if (!division.hasRoomFor(neck)) return division;
    if (!this.#margins.has(neck)) this.#margins.set(neck, this.#marginOf(neck));
    if (this.#margins.get(neck)! < -doubt) return division;
    const divided = division.with(neck);
    const joint = divided.joints.at(-1)!;
    const added = divided.pieces.length - division.pieces.length;
    if (added === 0) return handles && doubt === 0 && neck.fold > SHALLOW ? divided : division;
    if (added > 1 || joint.parts[0] === joint.parts[1]) return division;
    const ankle = divided.sidesOf(joint).map((piece) => ankleOf(divided, piece)).find((ankle) => ankle);
    if (!ankle) return this.#areParts(divided, joint, doubt) ? divided : division;
    if (ankle === neck || doubt > 0) return division;
    const whole = this.offer(division.without([ankle]), neck, { handles });
    return whole.necks.includes(neck) ? whole : division;
  }

  /** The division at some necks, which come best first. A lattice has none. */
  divide(necks: readonly Neck[], handles: boolean): Division | undefined {
    let division = new Division(this.cells);
    const doubtful = new Set<Neck>();
    // A wide loop would be in the way of the limbs near it, and only they tell whether it is a waist.
    const { early = [], late = [] } = Object.groupBy(necks, (neck) => mayBeWaist(this.cells, neck) ? "late" : "early");
    for (const [offered, doubt] of [[early, 0], [early, DOUBT], [late, 0]] as const) {
      for (const neck of offered) {
        const divided = this.offer(division, neck, { doubt, handles });
        if (divided === division) continue;
        if (divided.inRings.length > MOST_IN_RINGS) return undefined;
        const joint = divided.joints.at(-1)!;
        if (isWaist(divided, joint)) continue;
        // An end may yet find its twin.
        if (doubt > 0 && !isEnd(divided.sidesOf(joint)[0]) && !isLimbOrTwin(divided, joint)) continue;
        if (doubt > 0) doubtful.add(neck);
        division = divided;
      }
    }
    const spare = division.joints.filter((joint) => doubtful.has(joint.neck) && !isLimbOrTwin(division, joint));
    return division.without(spare.map(({ neck }) => neck));
  }
}

/** Those of some necks that divide a surface into parts of at least some area. */
export function chooseNecks(cells: Cells, necks: readonly Neck[], leastArea: number): Joint[] {
  const merit = ({ fold, radius }: Neck): number => fold - BREVITY * Math.log(radius);
  const ranked = necks.toSorted((a, b) => merit(b) - merit(a));
  // Only what is large and plain to see comes off a lattice.
  const division = new Chooser(cells, leastArea).divide(ranked, true) ??
    new Chooser(cells, 5 * leastArea).divide(ranked.filter(({ fold }) => fold > 0.85), false);
  return division?.dividing ?? [];
}
