// What of some borders lies in a wedge of mirrors, made so that its images under the wedge's elements join up.
import { cached } from "../base/maps.ts";
import { distance, scale, subtract } from "../base/vector.ts";
import { type Chain, clippedBy, type Knot, type Pieces, withEndsMoved } from "./chain.ts";
import type { Wall, Wedge } from "./wedge.ts";

const lengthOf = (knots: readonly Knot[]): number =>
  knots.reduce((sum, { position }, i) => i ? sum + distance(position, knots[i - 1].position) : 0, 0);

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
