// Cells divided into pieces at some necks.
import type { Vec3 } from "../../base/vector.ts";
import type { Cells } from "../cells.ts";
import type { Neck } from "./necks.ts";

/** A neck with the numbers of the pieces where its arcs start and end. Round a handle they may be the same. */
export interface Joint {
  neck: Neck;
  parts: [number, number];
}

export interface Piece {
  members: Int32Array;
  area: number;
  centroid: Vec3;
  /** The joints between it and other pieces. */
  joints: Joint[];
}

/** The piece that most of some arcs have at their `ends`. */
function commonest(ofCell: Int32Array, ends: Int32Array, arcs: Int32Array): number {
  const counts = new Map<number, number>();
  for (let i = 0; i < arcs.length; i++) counts.set(ofCell[ends[arcs[i]]], (counts.get(ofCell[ends[arcs[i]]]) ?? 0) + 1);
  return counts.entries().reduce((a, b) => b[1] > a[1] ? b : a)[0];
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
    const { tails, neighbours, opposites } = cells;
    this.isCut = new Uint8Array(tails.length);
    for (const { arcs } of necks) for (const arc of arcs) this.isCut[arc] = this.isCut[opposites[arc]] = 1;
    this.ofCell = cells.scratch.briefly(() => this.#findPieces());
    this.joints = necks.map((neck) => {
      const sideAt = (ends: Int32Array): number => commonest(this.ofCell, ends, neck.arcs);
      return { neck, parts: [sideAt(tails), sideAt(neighbours)] };
    });
    for (const joint of this.dividing) for (const part of joint.parts) this.pieces[part].joints.push(joint);
  }

  /** Returns the piece of each cell. */
  #findPieces(): Int32Array {
    const { scratch, count } = this.cells;
    const ofCell = scratch.allot(4 * count);
    scratch.onReport = (at, size) => {
      const [x, y, z, area] = scratch.doubles(scratch.kernel.centroidOf(at, size), 4);
      this.pieces.push({ members: scratch.ints(at, size).slice(), area, centroid: [x, y, z], joints: [] });
    };
    scratch.kernel.findPieces(scratch.put(this.isCut), ofCell);
    return scratch.ints(ofCell, count).slice();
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
