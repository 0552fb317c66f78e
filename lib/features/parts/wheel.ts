// Telling the neck of a figure from that of a pot. Both are folds, but a pot is one thing from its foot to its lip.
import { add, cross, dot, mix, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { Cells } from "../cells.ts";
import type { Piece } from "./division.ts";
import type { Neck } from "./necks.ts";

/** What lies on one side of a neck, measured about the neck's axis. */
export interface Side {
  /** Its volume, closed at the neck, over its area to the power 1.5. A ball has 0.094, and a hollow less than 0. */
  fullness: number;
  /** The share of its area that is a surface of revolution. */
  turned: number;
  /** Whether it ends as a pot does: in a wide opening, or in a flat foot or top. */
  hasRim: boolean;
}

/** The middle of a neck, and the normal of its plane. */
function axisOf({ tails, neighbours, positions, widths, chords }: Cells, neck: Neck): [Vec3, Vec3] {
  const arcs = [...neck.arcs];
  const middleOf = (arc: number): Vec3 =>
    mix(vectorAt(positions, tails[arc]), vectorAt(positions, neighbours[arc]), 0.5);
  const length = arcs.reduce((sum, arc) => sum + widths[arc], 0);
  const centre = arcs.map((arc) => scale(middleOf(arc), widths[arc] / length)).reduce(add);
  const span = arcs.map((arc) => cross(subtract(middleOf(arc), centre), vectorAt(chords, arc))).reduce(add);
  return [centre, unit(span)];
}

function sideOf({ scratch }: Cells, neck: Neck, { members, area }: Piece, centre: Vec3, axis: Vec3): Side {
  return scratch.briefly(() => {
    const line = scratch.put(Float64Array.of(...centre, ...axis));
    const sums = scratch.kernel.measureAbout(scratch.put(members), members.length, line);
    const [volume, open, turned, flat] = scratch.doubles(sums, 4);
    const hasRim = open > Math.PI * neck.radius || flat > 0.15 * area;
    return { fullness: volume / area ** 1.5, turned: turned / area, hasRim };
  });
}

/** The two sides of a neck, about its own axis or the line through their centres, whichever they are more turned about. */
export function sidesOf(cells: Cells, neck: Neck, sides: readonly Piece[]): Side[] {
  const [from, to] = sides.map(({ centroid }) => centroid);
  const [centre, normal] = axisOf(cells, neck);
  const way = unit(subtract(to, from));
  const [own, other] = [[centre, normal], [add(from, scale(way, dot(subtract(centre, from), way))), way]]
    .map(([point, axis]) => sides.map((piece) => sideOf(cells, neck, piece, point, axis)));
  return own[0].turned + own[1].turned > other[0].turned + other[1].turned ? own : other;
}
