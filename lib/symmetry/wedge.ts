// The wedges of space that a group's elements take into each other.
import { modulo, TURN } from "../base/periods.ts";
import { add, scale, smoothstep, type Vec3 } from "../base/vector.ts";
import type { Group } from "./group.ts";

/** A plane through the axis that bounds a wedge. */
export interface Wall {
  /** It points into the wedge. */
  normal: Vec3;
  /** The reflection in it, if that is one of the wedge's elements. */
  mirror?: number;
}

/** A fundamental domain of a subgroup: the elements take it onto all of space, each onto a part of its own. */
export class Wedge {
  /** A mirror alone has one wall. */
  readonly walls: Wall[];
  /** How many of the elements are turns, counting the identity. */
  readonly order: number;
  /** Whether its walls are mirrors. Otherwise it can lie anywhere round the axis, and a turn takes one to the other. */
  readonly isMirrored: boolean;
  readonly #start: number;
  readonly #span: number;
  /** For each of the parts, round the axis from the wedge on, the element that takes it to the wedge. */
  readonly #homeward: number[] = [];

  /** `elements` ascend, and are two or more. The wedge holds the angle `around`: in its middle, if it is free to. */
  constructor(readonly group: Group, readonly elements: readonly number[], readonly around = 0.0137) {
    const mirrors = elements.filter((element) => group.reflects(element));
    const angleOf = (mirror: number): number => Math.PI * (mirror - group.order) / group.order;
    const span = this.#span = TURN / elements.length;
    this.isMirrored = mirrors.length > 0;
    this.order = elements.length - mirrors.length;
    const first = angleOf(mirrors[0]);
    this.#start = this.isMirrored ? first + span * Math.floor((around - first) / span) : around - span / 2;
    this.walls = [1, -1].slice(0, mirrors.length === 1 ? 1 : 2).map((inward, i) => {
      const angle = this.#start + i * span;
      return {
        normal: group.outward(angle + inward * Math.PI / 2),
        mirror: mirrors.find((mirror) => Math.abs(Math.sin(angleOf(mirror) - angle)) < 1e-6),
      };
    });
    const middle = group.outward(this.#start + span / 2);
    const far = 1 + Math.hypot(...group.centre);
    for (const element of elements) {
      const part = this.#partOf(add(group.centre, scale(group.direction(element, middle), far)));
      this.#homeward[part] = group.inverse(element);
    }
  }

  /** The plane at right angles to a wall that parts the half which bounds the wedge from the half beyond the axis. */
  halfOf(wall: number): Wall {
    return { normal: this.group.outward(this.#start + wall * this.#span) };
  }

  #partOf(position: Vec3): number {
    return modulo(Math.floor((this.group.angleOf(position) - this.#start) / this.#span), this.elements.length);
  }

  /** The element that takes a position into the wedge. */
  homeward(position: Vec3): number {
    return this.#homeward[this.#partOf(position)];
  }

  folded(position: Vec3): Vec3 {
    return this.group.position(this.homeward(position), position);
  }

  /** How far a position is on the inner side of a wall. */
  over({ normal }: Wall, p: Vec3): number {
    const { centre } = this.group;
    return (p[0] - centre[0]) * normal[0] + (p[1] - centre[1]) * normal[1] + (p[2] - centre[2]) * normal[2];
  }

  /** How far a position is inside; negative outside. */
  depthOf(position: Vec3): number {
    const depth = this.over(this.walls[0], position);
    return this.walls.length > 1 ? Math.min(depth, this.over(this.walls[1], position)) : depth;
  }

  /** A function's value at a position, made the same at all its images. Under turns alone it is faded across the walls. */
  sample(position: Vec3, valueAt: (position: Vec3) => number): number {
    const home = this.folded(position);
    if (this.isMirrored) return valueAt(home);
    const share = modulo((this.group.angleOf(home) - this.#start) / TURN, 1) * this.order;
    const fade = smoothstep(2 * share);
    return fade * valueAt(home) + (1 - fade) * valueAt(this.group.position(this.elements[1], home));
  }
}
