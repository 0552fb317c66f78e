// What of some borders lies in a wedge of turns alone. Its second wall is the image of its first, so a line that leaves
// by one must come in again by the other. Where none does, the wall itself becomes a border.
import type { Partition } from "../base/lists.ts";
import { distance, dot, mix, type Vec3 } from "../base/vector.ts";
import { type Chain, clippedBy, endsOf, type Knot, type Pieces, withEndsMoved } from "./chain.ts";
import { type Wall, Wedge } from "./wedge.ts";

/** What is known besides of the pieces in a wedge of turns. */
export interface TurnedPieces extends Pieces {
  /** How far apart the ends of one line may be. */
  slack: number;
  /** The lines in which a wall meets the surface, each with the inner side on its left. */
  sectionOf(wall: Wall): Knot[][];
  pieceAt(knot: Knot): number;
  /** Whether two pieces have one tag and index. */
  areAlike(a: number, b: number): boolean;
  /** Is told which pieces go on in each other's images. */
  kinds: Partition;
}

/** Where a chain meets a wall, with the pieces on its left and right as it runs round the axis. */
interface Crossing {
  knot: Knot;
  sides: number[];
}

interface Seamed {
  wedge: Wedge;
  chains: Chain[];
  pairs: [first: Crossing, second: Crossing][];
  /** For each wall, the crossings that have no partner. */
  loose: Crossing[][];
}

function turned({ group }: Wedge, element: number, knot: Knot): Knot {
  return { ...knot, position: group.position(element, knot.position), normal: group.direction(element, knot.normal) };
}

/** Which wall a position in one is in. Those of a half turn lie in one plane, on either side of the axis. */
function wallAt({ group, around }: Wedge, position: Vec3): number {
  return +(Math.sin(group.angleOf(position) - around) > 0);
}

const isAtAxis = ({ group }: Wedge, { position }: Knot, reach: number): boolean =>
  distance(position, group.ontoAxis(position)) < reach;

/** With `onlyAlike`, ends that are near each other are paired only if the pieces beside them are alike too. */
function seamed(wedge: Wedge, whole: readonly Chain[], pieces: TurnedPieces, onlyAlike = false): Seamed {
  const { resolution, slack } = pieces;
  const chains = wedge.walls.reduce(
    (chains, wall) => chains.flatMap((chain) => clippedBy(wedge, wall, chain, resolution)),
    [...whole],
  );
  const crossings: Crossing[][] = [[], []];
  for (const chain of chains) {
    endsOf(chain).forEach((knot, end) => {
      if (wedge.depthOf(knot.position) > resolution / 2 || isAtAxis(wedge, knot, 4 * resolution)) return;
      const wall = wallAt(wedge, knot.position);
      crossings[wall].push({ knot, sides: wall === end ? [chain.left, chain.right] : [chain.right, chain.left] });
    });
  }
  const offers = crossings[0].flatMap((first) => {
    const { position } = turned(wedge, wedge.elements[1], first.knot);
    return crossings[1].map((second) => ({ first, second, gap: distance(position, second.knot.position) }))
      .filter(({ gap }) => gap < slack);
  });
  const free = new Set(crossings.flat());
  const pairs: Seamed["pairs"] = [];
  for (const { first, second } of offers.sort((a, b) => a.gap - b.gap)) {
    if (!free.has(first) || !free.has(second)) continue;
    if (onlyAlike && !first.sides.every((piece, k) => pieces.areAlike(piece, second.sides[k]))) continue;
    free.delete(first);
    free.delete(second);
    pairs.push([first, second]);
  }
  return { wedge, chains, pairs, loose: crossings.map((all) => all.filter((crossing) => free.has(crossing))) };
}

/** The stretches of the first wall that have unlike pieces on their two sides. `ends` are where chains meet it. */
function wallBorders(wedge: Wedge, ends: readonly Knot[], pieces: TurnedPieces): Chain[] {
  const lines = pieces.sectionOf(wedge.walls[0])
    .flatMap((knots) => clippedBy(wedge, wedge.halfOf(0), { knots, left: 0, right: 0 }, pieces.resolution))
    .map(({ knots }) => knots);
  const stops = new Set(ends);
  for (const end of ends) {
    const detours = lines.flatMap((knots) =>
      knots.slice(1).map(({ position }, i) => {
        const before = knots[i].position;
        const detour = distance(before, end.position) + distance(end.position, position) - distance(before, position);
        return { knots, place: i + 1, detour: dot(knots[i].normal, end.normal) > 0 ? detour : Infinity };
      })
    );
    const nearest = detours.length > 0 ? detours.reduce((a, b) => b.detour < a.detour ? b : a) : undefined;
    nearest?.knots.splice(nearest.place, 0, end);
  }
  return lines.flatMap((knots) => {
    const cuts = [...knots.keys()].filter((i) => i === 0 || i === knots.length - 1 || stops.has(knots[i]));
    return cuts.slice(1).map((to, i) => knots.slice(cuts[i], to + 1));
  }).flatMap((knots): Chain[] => {
    const [a, b] = knots.slice((knots.length >> 1) - 1);
    const middle = { ...a, position: mix(a.position, b.position, 0.5) };
    const [left, right] = [middle, turned(wedge, wedge.elements[1], middle)].map((knot) => pieces.pieceAt(knot));
    if (pieces.areAlike(left, right)) pieces.kinds.join(left, right);
    return pieces.kinds.find(left) === pieces.kinds.find(right) ? [] : [{ knots, left, right }];
  });
}

/** Where the wedge is tried, in shares of its own angle, until all lines go on across its walls. */
const PHASES = [0, 0.2713, -0.2291, 0.4409];

/** The chains in a wedge of turns, or in one near it. */
export function inTurns(given: Wedge, whole: readonly Chain[], pieces: TurnedPieces): Chain[] {
  const { group, elements, around, order } = given;
  // Lines that meet near the axis meet on it.
  const meetings = Map.groupBy(whole.flatMap(endsOf), (knot) => knot).values().filter(({ length }) => length > 2);
  const poles = meetings.map(([knot]) => knot).filter((knot) => isAtAxis(given, knot, pieces.slack));
  const centred = withEndsMoved(
    whole,
    new Map(poles.map((knot) => [knot, { ...knot, position: group.ontoAxis(knot.position) }])),
  );
  let best: Seamed | undefined;
  for (const phase of PHASES) {
    if (best?.loose.flat().length === 0) break;
    const tried = seamed(new Wedge(group, elements, around + phase * 2 * Math.PI / order), centred, pieces);
    if (!best || tried.loose.flat().length < best.loose.flat().length) best = tried;
  }
  // Where many ends are loose the step was not symmetric by itself, and those that meet do so by chance.
  const isChance = best!.loose.flat().length > best!.pairs.length / 2;
  const { wedge, chains, pairs, loose } = isChance ? seamed(best!.wedge, centred, pieces, true) : best!;
  for (const [first, second] of pairs) first.sides.forEach((piece, k) => pieces.kinds.join(piece, second.sides[k]));
  const moves = new Map(pairs.map(([first, second]) => [second.knot, turned(wedge, elements[1], first.knot)]));
  const joined = withEndsMoved(chains, moves);
  if (loose.flat().length === 0) return joined;
  const ends = [
    ...[...pairs.map(([first]) => first), ...loose[0]].map(({ knot }) => knot),
    ...loose[1].map(({ knot }) => turned(wedge, group.inverse(elements[1]), knot)),
  ];
  return [...joined, ...wallBorders(wedge, ends, pieces)];
}
