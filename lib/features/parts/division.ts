// Cells divided into pieces at some necks.
import type { Cells } from "../cells.ts";
import type { Neck } from "./necks.ts";

/** A neck with the numbers of the pieces where its arcs start and end. Round a handle they may be the same. */
export interface Joint {
  neck: Neck;
  parts: [number, number];
}

export interface Piece {
  members: number[];
  area: number;
  /** The joints between it and other pieces. */
  joints: Joint[];
}

function commonest(numbers: readonly number[]): number {
  return [...Map.groupBy(numbers, (number) => number)].reduce((a, b) => b[1].length > a[1].length ? b : a)[0];
}

/** It never changes. */
export class Division {
  readonly pieces: Piece[] = [];
  readonly joints: Joint[];
  /** The number of each cell's piece. */
  readonly ofCell: Int32Array;
  /** Whether a neck crosses each arc. */
  readonly isCut: Uint8Array;

  constructor(readonly cells: Cells, readonly necks: readonly Neck[] = []) {
    const { tails, neighbours, opposites, count } = cells;
    this.isCut = new Uint8Array(tails.length);
    for (const { arcs } of necks) for (const arc of arcs) this.isCut[arc] = this.isCut[opposites[arc]] = 1;
    this.ofCell = new Int32Array(count).fill(-1);
    for (let cell = 0; cell < count; cell++) if (this.ofCell[cell] < 0) this.#flood(cell);
    this.joints = necks.map((neck) => {
      const sideAt = (ends: Int32Array): number => commonest(Array.from(neck.arcs, (arc) => this.ofCell[ends[arc]]));
      return { neck, parts: [sideAt(tails), sideAt(neighbours)] };
    });
    for (const joint of this.dividing) for (const part of joint.parts) this.pieces[part].joints.push(joint);
  }

  #flood(first: number): void {
    const { isCut, ofCell, cells: { starts, neighbours, areas } } = this;
    const members = [first];
    let area = 0;
    ofCell[first] = this.pieces.length;
    for (let at = 0; at < members.length; at++) {
      const cell = members[at];
      area += areas[cell];
      for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
        if (isCut[arc] || ofCell[neighbours[arc]] >= 0) continue;
        ofCell[neighbours[arc]] = ofCell[first];
        members.push(neighbours[arc]);
      }
    }
    this.pieces.push({ members, area, joints: [] });
  }

  /** The joints that have two pieces. */
  get dividing(): Joint[] {
    return this.joints.filter(({ parts }) => parts[0] !== parts[1]);
  }

  /** The joints that lie on rings of pieces, or between rings, and not in a limb. */
  get inRings(): Joint[] {
    for (let joints = this.joints;;) {
      const ends = Map.groupBy(joints.flatMap(({ parts }) => parts), (part) => part);
      const inner = joints.filter(({ parts }) => parts.every((part) => ends.get(part)!.length > 1));
      if (inner.length === joints.length) return inner;
      joints = inner;
    }
  }

  /** The pieces at a joint, the smaller first. */
  sidesOf({ parts }: Joint): Piece[] {
    return parts.map((part) => this.pieces[part]).sort((a, b) => a.area - b.area);
  }

  /** Whether a neck is mostly new, and lies within one piece. */
  hasRoomFor({ arcs }: Neck): boolean {
    const pieces = arcs.filter((arc) => !this.isCut[arc]).map((arc) => this.ofCell[this.cells.tails[arc]]);
    return pieces.length >= 0.7 * arcs.length && pieces.every((piece) => piece === pieces[0]);
  }

  with(neck: Neck): Division {
    return new Division(this.cells, [...this.necks, neck]);
  }

  without(neck: Neck): Division {
    return new Division(this.cells, this.necks.filter((other) => other !== neck));
  }
}
