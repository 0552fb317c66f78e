// The edges that an operator's curves follow, once they are in the mesh.
import { next } from "../mesh/data.ts";
import { setCut } from "../mesh/edit.ts";
import { IntList } from "../base/lists.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Numbering } from "../mesh/numbering.ts";
import { type Domain, isWall } from "../mesh/patch.ts";
import type { Strokes } from "./embed.ts";
import type { CutPlan } from "./plan.ts";

/** A seam has been taken back, or follows an older cut, or has cut an edge that was whole. */
const GONE = 0, OLD = 1, FRESH = 2;

export class Seams {
  readonly mesh: Mesh;
  readonly domain: Domain;
  /** How many seams there are. */
  count = 0;
  /** For each of `halfEdges`, the number that the operator gave to that side, or -1. */
  readonly sides: IntList;
  /** For each seam, the least `slack` of its strokes. */
  readonly #slacks: Float64Array;
  /** Seam i has the half-edges with the numbers 2i and 2i + 1. */
  readonly #numbers: Numbering;
  readonly #states: IntList;

  /** Strokes along the domain's own boundary are left out. */
  constructor({ patch, lefts, rights, segmentFaces }: CutPlan, strokes: Strokes) {
    const mesh = this.mesh = patch.mesh;
    this.domain = patch.domain;
    const { length } = strokes.segments;
    this.#numbers = new Numbering(3 * mesh.faceCount, 2 * length);
    this.#slacks = new Float64Array(length);
    this.#states = new IntList(length);
    this.sides = new IntList(2 * length);
    for (let stroke = 0; stroke < length; stroke++) {
      const segment = strokes.segments[stroke];
      const left = lefts.items[segment];
      const right = rights.items[segment];
      const fresh = strokes.fresh[stroke];
      const slack = strokes.slacks[segmentFaces.items[segment]];
      const h = mesh.halfEdge(strokes.ends[2 * stroke], strokes.ends[2 * stroke + 1]);
      if (h < 0 || !fresh && this.isWall(h)) continue;
      const known = this.#numbers.find(h);
      const number = known >= 0 ? known : this.#add(h);
      const sides = this.sides.items;
      if (fresh) this.#states.items[number >> 1] = FRESH;
      this.#slacks[number >> 1] = known >= 0 ? Math.min(slack, this.#slacks[number >> 1]) : slack;
      // Where lines have fallen together, what was between them is on neither side.
      const knownLeft = sides[number];
      const knownRight = sides[number ^ 1];
      const between = left >= 0 && (left === knownRight) !== (right === knownLeft);
      if (knownLeft < 0 || between && right === knownLeft) sides[number] = left;
      if (knownLeft < 0 || between && left === knownRight) sides[number ^ 1] = right;
    }
  }

  #add(h: number): number {
    const number = this.#numbers.add(h);
    this.#numbers.add(this.mesh.twin(h));
    this.sides.push(-1);
    this.sides.push(-1);
    this.#states.push(OLD);
    this.count++;
    return number;
  }

  /** Both half-edges of each seam, side by side, with those that have been taken back. */
  get halfEdges(): Int32Array {
    return this.#numbers.keys.view();
  }

  /** Whether the seam at a place in `halfEdges` is still there. */
  stands(place: number): boolean {
    return this.#states.items[place >> 1] !== GONE;
  }

  /** Whether the seam at a place in `halfEdges` is still there, and was not cut before. */
  isFreshAt(place: number): boolean {
    return this.#states.items[place >> 1] === FRESH;
  }

  #stateOf(h: number): number {
    const number = this.#numbers.find(h);
    return number < 0 ? GONE : this.#states.items[number >> 1];
  }

  has(h: number): boolean {
    return this.#stateOf(h) !== GONE;
  }

  /** How far snapping was allowed to move the seam at `h`, where that was less than usual; else Infinity. */
  slackAt(h: number): number {
    return this.has(h) ? this.#slacks[this.#numbers.find(h) >> 1] : Infinity;
  }

  /** Whether `h` is on a seam that was not cut before. */
  isFresh(h: number): boolean {
    return this.#stateOf(h) === FRESH;
  }

  /** Whether an edge is on the domain's boundary, whichever side `h` is on. */
  isWall(h: number): boolean {
    return isWall(this.mesh, this.domain, h) || isWall(this.mesh, this.domain, this.mesh.twin(h));
  }

  /** Takes a seam back. */
  remove(h: number): void {
    if (this.isFresh(h)) setCut(this.mesh, h, false);
    this.#states.items[this.#numbers.find(h) >> 1] = GONE;
    this.count--;
  }

  /** The places in `halfEdges` of those that start where no other seam does. */
  #lone(): number[] {
    const { halfEdges, mesh: { corners, vertexSlots } } = this;
    const lone: number[] = [];
    // A slot counts the seams at its vertex, from -1.
    for (let place = 0; place < halfEdges.length; place++) {
      vertexSlots[corners[halfEdges[place]]] += +this.stands(place);
    }
    for (let place = 0; place < halfEdges.length; place++) {
      if (!this.stands(place)) continue;
      if (vertexSlots[corners[halfEdges[place]]] === 0) lone.push(place);
      vertexSlots[corners[halfEdges[place]]] = -1;
    }
    return lone;
  }

  /**
   * Takes back every chain of seams with a loose end: one that meets no other seam, and no cut edge that `holds`.
   * Counts the lines of which nothing is left. One edge is no line, but a speck that snapping has closed.
   */
  prune(holds: (h: number) => boolean): number {
    const { mesh, halfEdges } = this;
    const isLoose = (h: number): boolean => {
      let other = mesh.turn(h);
      while (other >= 0 && other !== h && !(mesh.links[other] < 0 && (this.has(other) || holds(other)))) {
        other = mesh.turn(other);
      }
      return other === h;
    };
    let lines = 0;
    for (const place of this.#lone()) {
      if (!this.stands(place)) continue;
      const before = this.count;
      let h: number | undefined = halfEdges[place];
      while (h !== undefined && isLoose(h)) {
        this.remove(h);
        h = mesh.fan(mesh.corners[next(h)]).find((g) => this.has(g));
      }
      if (h === undefined && before - this.count > 1) lines++;
    }
    return lines;
  }
}
