// Borders as chains of points in space, and clipping them to a wedge.
import { distance, mix, type Vec3 } from "../base/vector.ts";
import type { Wall, Wedge } from "./wedge.ts";

/** A point of a border. */
export interface Knot {
  position: Vec3;
  normal: Vec3;
  /** Whether it is on the boundary of the region that the border divides. */
  onBoundary?: boolean;
  /** For an end at a hole in the surface: where it goes on to in a copy that has no such hole. */
  onward?: Knot;
}

/** A border from one junction to the next. Chains that meet share the knot, and so do the ends of a closed one. */
export interface Chain {
  knots: Knot[];
  /** The pieces on its two sides. */
  left: number;
  right: number;
  /** For one that lies in a mirror: that element. Its right side is then the image of its left. */
  mirror?: number;
}

export const endsOf = ({ knots }: Chain): Knot[] => [knots[0], knots.at(-1)!];

/** Chains whose ends have moved. Knots that are then near an end are left out, so that it gets no hook. */
export function withEndsMoved(chains: readonly Chain[], moves: ReadonlyMap<Knot, Knot>): Chain[] {
  return chains.map((chain) => {
    let { knots } = chain;
    for (let end = 0; end < 2; end++) {
      const moved = moves.get(knots[0]);
      if (moved) {
        const reach = 3 * distance(moved.position, knots[0].position);
        const clear = knots.findIndex(({ position }, i) => i > 0 && distance(position, moved.position) > reach);
        knots = [moved, ...knots.slice(clear)];
      }
      knots = knots.toReversed();
    }
    return { ...chain, knots };
  });
}

/** The parts of a chain on the inner side of a wall. What is less than a `hair` from it counts as on it. */
export function clippedBy(wedge: Wedge, wall: Wall, chain: Chain, hair: number): Chain[] {
  const heights = chain.knots.map(({ position }) => wedge.over(wall, position));
  const isIn = (i: number): boolean => heights[i] > hair;
  const crossing = (outer: number, inner: number): Knot => {
    const { position, normal, onBoundary } = chain.knots[outer];
    const share = heights[outer] / (heights[outer] - heights[inner]);
    const isThere = heights[outer] > -hair;
    return { position: mix(position, chain.knots[inner].position, share), normal, onBoundary: onBoundary && isThere };
  };
  const parts: Knot[][] = [];
  chain.knots.forEach((knot, i) => {
    if (isIn(i) && !isIn(i - 1)) parts.push(i > 0 ? [crossing(i - 1, i)] : []);
    if (isIn(i)) parts.at(-1)!.push(knot);
    else if (isIn(i - 1)) parts.at(-1)!.push(crossing(i, i - 1));
  });
  return parts.map((knots) => ({ ...chain, knots }));
}

/** What is known of the pieces between some chains. */
export interface Pieces {
  areas: ArrayLike<number>;
  /** The share of a piece's area that is on the inner side of a wall. */
  shareOver(wall: Wall, piece: number): number;
  /** The model's diagonal. */
  diagonal: number;
  /** The shortest edge that a cut makes. */
  resolution: number;
}
