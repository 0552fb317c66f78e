// Choosing the necks at which a figure is divided: the one that flares most first, and then each that leaves pieces
// which are all worth being called parts.
import { checkInterrupt } from "../../base/interrupt.ts";
import { add, cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { Cells } from "../cells.ts";
import type { Neck } from "./necks.ts";

/** A neck with the numbers of the parts where its arcs start and end. */
export interface Joint extends Neck {
  parts: [number, number];
}

/** The least flare of a neck. */
const LEAST_FOLD = 0.3;
/** The least area of a part, in discs as wide as its widest neck: a hemisphere has 2. */
const LEAST_BULGE = 1.5;
/** The same for a link between two necks, which has 2 for each radius of its length. */
const LEAST_LINK = 5;

class Division {
  readonly necks: Neck[] = [];
  /** The piece that each cell is in. */
  pieces: Int32Array;
  /** How many of the necks cross each arc. */
  readonly #cuts: Uint8Array;

  constructor(readonly cells: Cells, readonly leastArea: number) {
    this.#cuts = new Uint8Array(cells.tails.length);
    this.pieces = this.#flood();
  }

  #flood(): Int32Array {
    const { starts, neighbours, count } = this.cells;
    const pieces = new Int32Array(count).fill(-1);
    const stack: number[] = [];
    for (let first = 0, piece = 0; first < count; first++) {
      if (pieces[first] >= 0) continue;
      pieces[first] = piece;
      for (let cell: number | undefined = first; cell !== undefined; cell = stack.pop()) {
        for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
          if (this.#cuts[arc] || pieces[neighbours[arc]] >= 0) continue;
          pieces[neighbours[arc]] = piece;
          stack.push(neighbours[arc]);
        }
      }
      piece++;
    }
    return pieces;
  }

  #mark({ arcs }: Neck, change: number): void {
    for (const arc of arcs) {
      this.#cuts[arc] += change;
      this.#cuts[this.cells.opposites[arc]] += change;
    }
  }

  /** The pieces on the two sides of most of a neck. */
  sidesOf({ arcs }: Neck, pieces = this.pieces): [number, number] {
    const commonest = (ends: Int32Array): number =>
      [...Map.groupBy(arcs, (arc) => pieces[ends[arc]])].sort((a, b) => b[1].length - a[1].length)[0][0];
    return [commonest(this.cells.tails), commonest(this.cells.neighbours)];
  }

  /** Whether a piece that a new neck has made is worth being a part. */
  #isPart(members: readonly number[], necks: readonly Neck[]): boolean {
    const area = members.reduce((sum, cell) => sum + this.cells.areas[cell], 0);
    const radii = necks.map(({ radius }) => radius).sort((a, b) => b - a);
    const isLink = radii.length > 1 && radii[1] > 0.5 * radii[0];
    const disc = Math.PI * (isLink ? radii[0] * radii[1] : radii[0] ** 2);
    return area >= this.leastArea && area >= (isLink ? LEAST_LINK : LEAST_BULGE) * disc;
  }

  /** Divides at a neck, if that leaves good parts. One round a handle divides nothing until another joins it. */
  offer(neck: Neck): void {
    const { tails, count } = this.cells;
    const fresh = neck.arcs.filter((arc) => !this.#cuts[arc]);
    const parent = this.pieces[tails[fresh[0]]];
    if (fresh.length < 0.7 * neck.arcs.length || fresh.some((arc) => this.pieces[tails[arc]] !== parent)) return;
    this.#mark(neck, 1);
    const pieces = this.#flood();
    const made = new Map<number, number[]>();
    for (let cell = 0; cell < count; cell++) {
      if (this.pieces[cell] === parent) made.get(pieces[cell])?.push(cell) ?? made.set(pieces[cell], [cell]);
    }
    const necksOf = (piece: number): Neck[] =>
      [...this.necks, neck].filter((other) => {
        const [from, to] = this.sidesOf(other, pieces);
        return (from === piece) !== (to === piece);
      });
    const sides = [...made.values()].sort((a, b) => a.length - b.length);
    const isGood = made.size === 1 ||
      made.size === 2 && sides[0].length > 3 &&
        [...made].every(([piece, members]) => this.#isPart(members, necksOf(piece))) &&
        isSolidJoint(this.cells, neck, sides, necksOf(pieces[sides[0][0]]).length);
    if (!isGood) return this.#mark(neck, -1);
    this.necks.push(neck);
    this.pieces = pieces;
  }
}

/** The middle of a neck, and the normal of its plane. */
function frameOf({ tails, neighbours, positions, widths, areaVectors }: Cells, { arcs }: Neck): [Vec3, Vec3] {
  const middleOf = (arc: number): Vec3 =>
    scale(add(vectorAt(positions, tails[arc]), vectorAt(positions, neighbours[arc])), 0.5);
  const length = arcs.reduce((sum, arc) => sum + widths[arc], 0);
  const centre = arcs.reduce((sum: Vec3, arc) => add(sum, scale(middleOf(arc), widths[arc] / length)), [0, 0, 0]);
  const axis = arcs.reduce((sum: Vec3, arc) => {
    const across = subtract(vectorAt(positions, neighbours[arc]), vectorAt(positions, tails[arc]));
    const along = unit(cross(across, add(vectorAt(areaVectors, tails[arc]), vectorAt(areaVectors, neighbours[arc]))));
    return add(sum, scale(cross(subtract(middleOf(arc), centre), along), widths[arc]));
  }, [0, 0, 0]);
  return [centre, unit(axis)];
}

/**
 * Whether a neck joins two bodies. The mouth of a hollow does not. Nor does the neck of a pot, whose two sides were
 * turned on one wheel, and are open or hollow.
 */
function isSolidJoint(cells: Cells, neck: Neck, sides: readonly number[][], necks: number): boolean {
  const [centre, axis] = frameOf(cells, neck);
  const [small, large] = sides.map((members) => {
    let area = 0;
    let volume = 0;
    let turned = 0;
    let rim = 0;
    for (const cell of members) {
      const offset = subtract(vectorAt(cells.positions, cell), centre);
      const normal = vectorAt(cells.areaVectors, cell);
      area += cells.areas[cell];
      volume += dot(offset, normal) / 3;
      rim += cells.rims[cell];
      if (Math.abs(dot(unit(cross(axis, offset)), normal)) < 0.15 * norm(normal)) turned += cells.areas[cell];
    }
    return { isTurned: turned > 0.7 * area, fullness: volume / area ** 1.5, isOpen: rim > Math.PI * neck.radius };
  });
  if (small.isTurned && large.isTurned) {
    return [small, large].every(({ fullness, isOpen }) => fullness > 0.03 && !isOpen);
  }
  return necks > 1 || small.fullness > 0;
}

/** Those of some necks, which come in order of their flare, that divide a surface into parts of at least some area. */
export function chooseNecks(cells: Cells, necks: readonly Neck[], leastArea: number): Joint[] {
  const division = new Division(cells, leastArea);
  for (const neck of necks) {
    checkInterrupt();
    if (neck.fold >= LEAST_FOLD) division.offer(neck);
  }
  const joints = division.necks.map((neck) => ({ ...neck, parts: division.sidesOf(neck) }));
  return joints.filter(({ parts }) => parts[0] !== parts[1]);
}
