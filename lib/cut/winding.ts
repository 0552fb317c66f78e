// Inside and outside of a closed curve that may cross itself, by winding numbers.
//
//        0 | 1       Crossing the curve from its right to its left adds one. That gives all pieces their numbers up to
//          v         a constant, and a surface has no point at infinity to fix it by.
//
// So the outside is taken to be the piece whose border turns least to the left. On a plane that is the true outside,
// which turns by -2π where every other piece turns by 2π. On a ball it is the largest piece, by Gauss and Bonnet. A curve
// that touches the boundary may break the outside into pieces that all turn left; those are known by their walls.
import { cornerAngle } from "../geodesic/unfold.ts";
import { faceOf, previous } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Domain, isWall } from "../mesh/patch.ts";
import type { Stroke } from "./embed.ts";

/** A border that turns right by this many radians is clearly that of the outside. */
const CLEAR = 1;

/** For the half-edges that a curve follows: how much more often it runs along each than against it. */
function passesOf(mesh: Mesh, strokes: readonly Stroke[]): Map<number, number> {
  const passes = new Map<number, number>();
  for (const { a, b } of strokes) {
    for (const [h, pass] of [[mesh.halfEdge(a, b), 1], [mesh.halfEdge(b, a), -1]]) {
      if (h >= 0) passes.set(h, (passes.get(h) ?? 0) + pass);
    }
  }
  return new Map([...passes].filter(([, count]) => count !== 0));
}

/** How far the curve turns to the left where half-edge `h` begins, as its face sees it. A wall in between gives NaN. */
function turnAt(mesh: Mesh, domain: Domain, passes: ReadonlyMap<number, number>, h: number): number {
  let angle = 0;
  for (;; h = mesh.turn(h)) {
    angle += cornerAngle(mesh.lengths, h);
    if (passes.has(previous(h))) return Math.PI - angle;
    if (isWall(mesh, domain, previous(h))) return NaN;
  }
}

/**
 * The winding number of each piece that the strokes of a closed curve touch. `pieceOf` gives a face's piece, or -1
 * outside the domain. A curve round a handle has one piece on both sides, and then only its other loops count.
 *
 * There are none for a simple curve that has no clear outside, such as one round a tube.
 */
export function windingNumbers(
  mesh: Mesh,
  domain: Domain,
  strokes: readonly Stroke[],
  pieceOf: (face: number) => number,
): Map<number, number> | undefined {
  const passes = passesOf(mesh, strokes);
  const borders = Map.groupBy(passes.keys(), (h) => pieceOf(faceOf(h)));
  borders.delete(-1);
  const turning = [...borders].map(([piece, border]) => {
    const turns = border.map((h) => turnAt(mesh, domain, passes, h));
    const angle = turns.reduce((sum, turn) => sum + (turn || 0), 0);
    return { piece, angle, isEnclosed: angle > 0 && !turns.includes(NaN) };
  });
  turning.sort((a, b) => +a.isEnclosed - +b.isEnclosed || a.angle - b.angle);
  const windings = new Map<number, number>();
  for (const { piece: outside } of turning) {
    if (windings.has(outside)) continue;
    windings.set(outside, 0);
    const reached = [outside];
    for (const piece of reached) {
      for (const h of borders.get(piece)!) {
        const beyond = isWall(mesh, domain, h) ? piece : pieceOf(faceOf(mesh.twin(h)));
        if (windings.has(beyond)) continue;
        windings.set(beyond, windings.get(piece)! - passes.get(h)!);
        reached.push(beyond);
      }
    }
  }
  const windingsBeside = (sign: number): Set<number | undefined> =>
    new Set([...passes].filter(([, pass]) => sign * pass > 0).map(([h]) => windings.get(pieceOf(faceOf(h)))))
      .difference(new Set([undefined]));
  const lefts = windingsBeside(1);
  const rights = windingsBeside(-1);
  const isSimple = lefts.size === 1 && rights.size === 1 && lefts.isDisjointFrom(rights);
  return isSimple && turning[0].angle > -CLEAR ? undefined : windings;
}
