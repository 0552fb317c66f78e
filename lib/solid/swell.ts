// Bringing a sound wall nearer to its thickness. Where the back has had to give way, it has done so widely, and along
// straight rays that soon meet. Here its points move freely, in small steps, as a balloon fills a box: two walls that
// face each other take the room between them, and a hollow fills up. A point that is jammed is collapsed. Whatever makes
// faces cross is taken back, so the wall stays sound.
import { checkInterrupt } from "../base/interrupt.ts";
import { firstNumbers } from "../base/lists.ts";
import { add, scale, vectorAt } from "../base/vector.ts";
import { TOLERANCE } from "./back.ts";
import type { Sheet } from "./sheet.ts";
import { Star } from "./star.ts";
import type { TrialWall } from "./wall.ts";

/** The first step of each run, and the shortest, over the thickness. A longer one may get out of a jam. */
const STRIDES = [0.25, 0.6, 0.4, 0.9, 0.3];
const LEAST_STRIDE = 0.01;
/** What is left of a point's step each time that it is jammed. */
const SLOWING = 0.7;
const MOST_STEPS = 80;
/** Where much of a wall has no room, its points would jostle for long and gain little. All together get so many steps. */
const BUDGET = { least: 50_000, each: 4 };
/** The gap that is kept in front of a point, over the thickness, so that rounding cannot make faces cross. */
const GAP = 0.002;

/** What undoes the latest change at each of some points. */
type Changes = Map<number, () => void>;

/** The points of those of some faces that are clearly too thin or too thick. */
function unevenAmong(sheet: Sheet, faces: Iterable<number>): Set<number> {
  const { back } = sheet;
  const isThin = (vertex: number): boolean => back.reached[vertex] < (1 - 1.4 * TOLERANCE) * back.allowance.thickness;
  const uneven = new Set<number>();
  for (const face of faces) {
    const triangle = sheet.triangle(face);
    if (triangle[0] < 0 || !back.open[triangle[0]]) continue;
    if (triangle.some(isThin) || back.strays(triangle, 1.6)) triangle.forEach((vertex) => uneven.add(vertex));
  }
  return uneven;
}

class Swelling {
  /** The pairs of faces that crossed before. */
  readonly #known: Set<string>;
  /** How often a change of each point has been taken back. It then tries another way first. */
  readonly #failures = new Map<number, number>();
  /** How many steps are left to all points together. */
  #left: number;

  /** `tried` are the points that are uneven, and grows by those that are set moving. */
  constructor(readonly sheet: Sheet, readonly wall: TrialWall, readonly tried: Set<number>) {
    this.#left = Math.max(BUDGET.least, BUDGET.each * tried.size);
    this.#known = new Set(wall.crossings.map(String));
  }

  /** Has the wall take on some points, and takes back and forgets the changes that make its faces cross. */
  #takeBack(changes: Changes, points: Float64Array): boolean {
    const { sheet, wall } = this;
    wall.follow(sheet.into, points);
    const crossing = wall.crossings.filter((pair) => !this.#known.has(String(pair))).flat();
    const guilty = new Set(crossing.flatMap((face) => wall.verticesOf(face))).intersection(changes);
    for (const vertex of guilty) {
      changes.get(vertex)!();
      changes.delete(vertex);
    }
    return guilty.size > 0;
  }

  /** Keeps the changes that leave the wall sound, both with their points a gap further out and as they are. */
  #settle(changes: Changes): void {
    const { sheet } = this;
    const { positions, allowance: { thickness } } = sheet.back;
    if (changes.size === 0) return;
    const ahead = positions.slice();
    for (const vertex of changes.keys()) {
      ahead.set(add(vectorAt(positions, vertex), scale(new Star(sheet, vertex).normal, GAP * thickness)), 3 * vertex);
    }
    this.#takeBack(changes, ahead);
    while (this.#takeBack(changes, positions));
  }

  /** Lets each of some points take a step of its own length. Returns those that could. */
  #step(strides: ReadonlyMap<number, number>): Set<number> {
    const { sheet } = this;
    const { back } = sheet;
    const changes: Changes = new Map();
    for (const [vertex, stride] of strides) {
      checkInterrupt();
      const start = vectorAt(back.positions, vertex);
      const failures = this.#failures.get(vertex) ?? 0;
      if (!new Star(sheet, vertex).improve(stride, failures)) continue;
      changes.set(vertex, () => {
        back.moveTo(vertex, start);
        this.#failures.set(vertex, failures + 1);
      });
    }
    this.#settle(changes);
    return new Set(changes.keys());
  }

  /** Collapses what it can of some points, no two of which share a neighbour. Returns the points that took them in. */
  #collapse(jammed: Iterable<number>): Set<number> {
    const { sheet } = this;
    const locked = new Set<number>();
    const changes: Changes = new Map();
    for (const from of jammed) {
      const around = sheet.neighboursOf(from).add(from);
      const to = locked.isDisjointFrom(around) ? new Star(sheet, from).heir(this.#failures.get(from) ?? 0) : undefined;
      if (to === undefined) continue;
      for (const vertex of around) locked.add(vertex);
      changes.set(to, sheet.collapse(from, to));
    }
    this.#settle(changes);
    return new Set(changes.keys());
  }

  /** Sets some points moving, and those beside any that move, until all are at rest. */
  run(points: Set<number>, share: number): void {
    const { sheet } = this;
    const { thickness } = sheet.back.allowance;
    // The next step of each point that is still moving.
    const strides = new Map(points.values().map((vertex) => [vertex, share * thickness]));
    for (let step = 0; step < MOST_STEPS && strides.size > 0 && this.#left > 0; step++) {
      this.#left -= strides.size;
      const moved = this.#step(strides);
      const jammed = new Set(strides.keys()).difference(moved);
      const heirs = this.#collapse(jammed);
      for (const vertex of jammed) {
        const stride = strides.get(vertex)! * SLOWING;
        if (stride > LEAST_STRIDE * thickness && sheet.into[vertex] === vertex) strides.set(vertex, stride);
        else strides.delete(vertex);
      }
      for (const near of moved.union(heirs).values().flatMap((vertex) => sheet.neighboursOf(vertex).add(vertex))) {
        if (!strides.has(near)) strides.set(near, share * thickness / 2);
        this.tried.add(near);
      }
    }
  }
}

/** Moves the points of the back where the wall is uneven, and has the wall follow them. Returns all that it has tried. */
export function swell(sheet: Sheet, wall: TrialWall): Set<number> {
  const faces = firstNumbers(sheet.back.mesh.faceCount);
  const swelling = new Swelling(sheet, wall, unevenAmong(sheet, faces));
  const { tried } = swelling;
  for (const stride of STRIDES) {
    swelling.run(unevenAmong(sheet, tried.values().flatMap((vertex) => sheet.facesAt(vertex))), stride);
  }
  return tried;
}
