// How often a closed curve winds round each vertex. Only the edges that it crosses count, so no rounding can mislead.
//
//        0 | 1       Crossing the curve from its right to its left adds one. That gives all pieces their numbers up to
//          v         a constant, and a surface has no point at infinity to fix it by.
//
// So the outside is taken to be the piece whose border turns least to the left. On a plane that is the true outside,
// which turns by -2π where every other piece turns by 2π. On a ball it is the largest piece, by Gauss and Bonnet.
import { checkInterrupt } from "../../base/interrupt.ts";
import { Partition } from "../../base/lists.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Segment } from "../solver.ts";
import { cornerAngle } from "../unfold.ts";
import { crossingsAfter } from "./straighten.ts";

/** A curve that turns by less than this, in radians, has no clear outside. Then that is on its right. */
const CLEAR = 0.01;

/** For each half-edge that a closed curve crosses: by how much the winding number rises along it. */
function risesOf(patch: Patch, loop: readonly Segment[]): Map<number, number> {
  const rises = new Map<number, number>();
  loop.forEach(({ face }, i) => {
    for (const h of crossingsAfter(patch, loop.at(i - 1)!, face) ?? []) {
      rises.set(h, (rises.get(h) ?? 0) + 1);
      rises.set(patch.twins[h], (rises.get(patch.twins[h]) ?? 0) - 1);
    }
  });
  return rises;
}

/** The winding number of each piece beside a curve. `beside` are the half-edges of the faces that it crosses. */
function windingsOfPieces(
  { corners, lengths }: Patch,
  rises: ReadonlyMap<number, number>,
  beside: readonly number[],
  pieceOf: (vertex: number) => number,
): Map<number, number> {
  const borders = Map.groupBy(beside, (h) => pieceOf(corners[h]));
  let outside = { piece: -1, turning: Infinity };
  for (const [piece, border] of borders) {
    // By Gauss and Bonnet, a border turns by the angles of its corners, less π for each edge that joins two of them.
    const angles = border.reduce((sum, h) => sum + cornerAngle(lengths, h) - (rises.has(h) ? 0 : Math.PI), 0);
    const turning = angles - CLEAR * Math.sign(border.reduce((sum, h) => sum + (rises.get(h) ?? 0), 0));
    if (turning < outside.turning) outside = { piece, turning };
  }
  const windings = new Map([[outside.piece, 0]]);
  for (const [piece, winding] of windings) {
    for (const h of borders.get(piece) ?? []) {
      const beyond = pieceOf(corners[next(h)]);
      if (!windings.has(beyond)) windings.set(beyond, winding + rises.get(h)!);
    }
  }
  return windings;
}

/** Spreads the numbers that are not 0 as far as the curve, and says whether they all agree. */
function spread(patch: Patch, rises: ReadonlyMap<number, number>, windings: Map<number, number>): boolean {
  const { corners } = patch;
  for (const [vertex, winding] of windings) {
    for (const h of winding === 0 ? [] : patch.fan(vertex)) {
      for (const [edge, end] of [[h, next(h)], [previous(h), previous(h)]]) {
        if (rises.has(edge)) continue;
        const known = windings.get(corners[end]);
        if (known === undefined) windings.set(corners[end], winding);
        else if (known !== winding) return false;
      }
    }
  }
  return true;
}

export interface Windings {
  /** The winding numbers of the vertices, at least where they are not 0. */
  windings: Map<number, number>;
  /** Whether the curve has one piece on both its sides, as round a handle. Then only its curls enclose anything. */
  isRoundHandle: boolean;
}

/** The work follows the area inside the curve, unless it runs round a handle. */
export function windingNumbers(patch: Patch, loop: readonly Segment[]): Windings {
  checkInterrupt();
  const { corners } = patch;
  const rises = risesOf(patch, loop);
  const beside = [...new Set(rises.keys().map(faceOf))].flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2]);

  /** The numbers of the vertices of some half-edges, where those that the curve does not cross make up the pieces. */
  const numbered = (halfEdges: readonly number[]): Map<number, number> => {
    const places = new Map(halfEdges.map((h, place) => [corners[h], place]));
    const pieces = new Partition(halfEdges.length);
    const pieceOf = (vertex: number): number => pieces.find(places.get(vertex)!);
    for (const h of halfEdges) if (!rises.has(h)) pieces.join(pieceOf(corners[h]), pieceOf(corners[next(h)]));
    const windings = windingsOfPieces(patch, rises, beside, pieceOf);
    return new Map(places.keys().map((vertex) => [vertex, windings.get(pieceOf(vertex)) ?? 0]));
  };
  const windings = numbered(beside);
  const agrees = ([h, rise]: [number, number]): boolean =>
    windings.get(corners[next(h)]) === windings.get(corners[h])! + rise;
  if (rises.entries().every(agrees) && spread(patch, rises, windings)) return { windings, isRoundHandle: false };
  return { windings: numbered([...corners.keys()]), isRoundHandle: true };
}
