// Choosing the necks at which a figure is divided: the best first, and then each that leaves pieces which are all worth
// being called parts.
import { checkInterrupt } from "../../base/interrupt.ts";
import { cached } from "../../base/maps.ts";
import type { Cells } from "../cells.ts";
import {
  ankleOf,
  bulgeOf,
  DEEP,
  isEnd,
  isLimb,
  isRing,
  isTwin,
  isWaist,
  isWide,
  isWithinLimb,
  LEAST_BULGE,
  mayBeWaist,
  MODEST,
  SHALLOW,
} from "./anatomy.ts";
import { Division, type Joint } from "./division.ts";
import { type Neck, wideningOf } from "./necks.ts";
import { sidesOf } from "./wheel.ts";

/** Of two loops round one neck, one that is a tenth shorter may fold less by a tenth of this. */
const BREVITY = 0.25;
/** The least fold of a wide loop, if it runs all the way round, and if not. */
const LEAST_EVEN = 0.27;
const LEAST_UNEVEN = 0.46;
/** A part is slight if it has less than this share. */
const SLIGHT = 0.03;
/** A neck's widening, up to that round a tube on a plane, and half its fold must together come to this much. */
const FULL_WIDENING = 1.6;
const ENOUGH = 1.68;
/** How far a neck may fall short, and still be taken for a long limb or for one of a pair. */
const DOUBT = 0.2;

/** The least bulge of a lid and of a knob. */
const LEAST_LID = 0.9;
const LEAST_KNOB = 2.4;
/** Two sides were turned on one wheel if this share of each is a surface of revolution. */
const TURNED = 0.7;
/** A surface with more joints in rings than this is a lattice or a chain, whose links are no parts. */
const MOST_IN_RINGS = 16;

class Chooser {
  readonly #margins = new Map<Neck, number>();
  /** The necks that stay only if they turn out to hold a limb or a twin. */
  readonly #doubtful = new Set<Neck>();

  constructor(readonly cells: Cells, readonly leastArea: number, readonly takesHandles: boolean) {}

  /**
   * By how much a loop passes for a place where one thing grows out of another. A shallow fold is enough if the surface
   * widens much on one side of it, as at a hip and not at an ankle.
   */
  #marginOf(neck: Neck): number {
    const { cells } = this;
    if (neck.fold >= DEEP) return Infinity;
    if (isWide(cells, neck) && neck.fold < (neck.isEven ? LEAST_EVEN : LEAST_UNEVEN)) return -Infinity;
    const depth = Math.max(neck.radius, 2.5 * cells.spacing);
    const margin = Math.min(wideningOf(cells, neck, depth), FULL_WIDENING) + neck.fold / 2 - ENOUGH;
    return !isWide(cells, neck) ? margin : margin > -DOUBT ? 0 : -Infinity;
  }

  /** Whether the two pieces at a joint are worth being parts. */
  #areParts(division: Division, joint: Joint, doubt: number): boolean {
    const { neck } = joint;
    const sides = division.sidesOf(joint);
    const bulge = Math.min(...sides.map(bulgeOf));
    if (sides[0].area < this.leastArea || sides[0].members.length < 4 || bulge < LEAST_LID) return false;
    const [small, large] = sidesOf(this.cells, neck, sides);
    if (Math.min(small.turned, large.turned) > TURNED && isRing(neck)) {
      // A knob is a part of a pot, and so is the lid under it. A foot or a mouth is not.
      const isSolid = !small.hasRim && small.fullness > 0.03 && large.fullness > 0.03;
      return isSolid && neck.fold > LEAST_EVEN && (!isEnd(sides[0]) || bulge >= LEAST_KNOB);
    }
    // A nose or a paw is modelling on a larger part.
    if (sides[0].area < SLIGHT * this.cells.patch.area && bulge < 1.9 && neck.fold < MODEST) return false;
    const isHollow = isEnd(sides[0]) && small.fullness < 0;
    return !isHollow && bulge >= LEAST_BULGE * (1 - doubt) && (neck.fold > SHALLOW || bulgeOf(sides[0]) > LEAST_KNOB);
  }

  /** The division with one more neck, if that leaves good parts. One round a handle waits for another to join it. */
  #offer(division: Division, neck: Neck, doubt: number): Division {
    checkInterrupt();
    if (!division.hasRoomFor(neck)) return division;
    const margin = cached(this.#margins, neck, () => this.#marginOf(neck));
    if (margin < -DOUBT) return division;
    const divided = division.with(neck);
    const joint = divided.joints.at(-1)!;
    const added = divided.pieces.length - division.pieces.length;
    if (added === 0) {
      return this.takesHandles && isRing(neck) && margin >= 0 && neck.fold > SHALLOW ? divided : division;
    }
    if (added > 1 || joint.parts[0] === joint.parts[1] || isWaist(divided, joint)) return division;
    // In doubt, an end is taken for now: it may yet find its twin.
    const isLikely = margin >= 0 || isLimb(divided, joint) && (doubt > 0 || neck.fold > SHALLOW);
    if (!isLikely && !(doubt > 0 && isEnd(divided.sidesOf(joint)[0]))) return division;
    const ankle = divided.sidesOf(joint).map((piece) => ankleOf(divided, piece)).find((ankle) => ankle);
    if (!ankle) {
      if (!this.#areParts(divided, joint, doubt)) return division;
      if (margin < 0 || doubt > 0) this.#doubtful.add(neck);
      return divided;
    }
    if (ankle === neck || doubt > 0) return division;
    const whole = this.#offer(division.without(ankle), neck, doubt);
    return whole.necks.includes(neck) ? whole : division;
  }

  /** The division at some necks, which come best first. A lattice has none. */
  divide(necks: readonly Neck[]): Division | undefined {
    let division = new Division(this.cells);
    // A wide loop would be in the way of the limbs near it, and only they tell whether it is a waist.
    const { early = [], late = [] } = Object.groupBy(necks, (neck) => mayBeWaist(this.cells, neck) ? "late" : "early");
    for (const [offered, doubt] of [[early, 0], [early, DOUBT], [late, 0]] as const) {
      for (const neck of offered) {
        const before = division;
        division = this.#offer(division, neck, doubt);
        if (division !== before && division.inRings.length > MOST_IN_RINGS) return undefined;
      }
    }
    return this.#pruned(division);
  }

  #pruned(division: Division): Division {
    const spare = division.dividing.find((joint) =>
      isWithinLimb(division, joint) ||
      this.#doubtful.has(joint.neck) && !isLimb(division, joint) && !isTwin(division, joint)
    );
    return spare ? this.#pruned(division.without(spare.neck)) : division;
  }
}

/** Those of some necks that divide a surface into parts of at least some area. */
export function chooseNecks(cells: Cells, necks: readonly Neck[], leastArea: number): Joint[] {
  const merit = ({ fold, radius }: Neck): number => fold - BREVITY * Math.log(radius);
  const ranked = necks.toSorted((a, b) => merit(b) - merit(a));
  // Only what is large and plain to see comes off a lattice.
  const division = new Chooser(cells, leastArea, true).divide(ranked) ??
    new Chooser(cells, 5 * leastArea, false).divide(ranked.filter(({ fold }) => fold > 0.85));
  return division?.dividing ?? [];
}
