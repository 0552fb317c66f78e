// What of some borders lies in a wedge, made so that its images under the wedge's elements join up.
import { cached } from "../base/maps.ts";
import { distance, mix, scale, subtract, type Vec3 } from "../base/vector.ts";
import type { Wall, Wedge } from "./group.ts";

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

const lengthOf = (knots: readonly Knot[]): number =>
  knots.reduce((sum, { position }, i) => i ? sum + distance(position, knots[i - 1].position) : 0, 0);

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

/**
 * Whether a chain parts a piece from its mirror image, as between two Voronoi cells. It then weaves about the mirror by
 * the solver's error and the model's asymmetry, and clipping would leave a row of slivers.
 */
function followsWall(wedge: Wedge, wall: Wall, { knots, left, right }: Chain, pieces: Pieces): boolean {
  const shares = [left, right].map((piece) => pieces.shareOver(wall, piece));
  if (Math.min(...shares) > 0.3 || Math.max(...shares) < 0.7) return false;
  if (pieces.areas[left] > 2 * pieces.areas[right] || pieces.areas[right] > 2 * pieces.areas[left]) return false;
  const stray = Math.min(Math.max(0.15 * lengthOf(knots), 0.002 * pieces.diagonal), 0.03 * pieces.diagonal);
  return knots.every(({ position }) => Math.abs(wedge.over(wall, position)) < stray);
}

/** The chains in a wedge of mirrors. One that follows a wall is moved into it. */
export function inMirrors(wedge: Wedge, chains: readonly Chain[], pieces: Pieces): Chain[] {
  for (const wall of wedge.walls) {
    const moves = new Map<Knot, Knot>();
    const flattened = (knot: Knot): Knot => {
      const position = subtract(knot.position, scale(wall.normal, wedge.over(wall, knot.position)));
      return cached(moves, knot, () => ({ ...knot, position }));
    };
    const { along = [], others = [] } = Object.groupBy(
      chains,
      (chain) => chain.mirror === undefined && followsWall(wedge, wall, chain, pieces) ? "along" : "others",
    );
    const inWall = along.map(({ knots, left, right }): Chain => {
      const isLeftIn = pieces.shareOver(wall, left) > 0.5;
      const inner = isLeftIn ? left : right;
      return {
        knots: (isLeftIn ? knots : knots.toReversed()).map(flattened),
        left: inner,
        right: inner,
        mirror: wall.mirror,
      };
    });
    const clipped = withEndsMoved(others, moves).flatMap((chain) => clippedBy(wedge, wall, chain, pieces.resolution));
    // The first wall goes on past the axis, and the second cuts that off. The second must be cut off by the first too.
    const [first] = wedge.walls;
    chains = [
      ...clipped,
      ...inWall.flatMap((chain) => wall === first ? chain : clippedBy(wedge, first, chain, pieces.resolution)),
    ];
  }
  return [...chains];
}
