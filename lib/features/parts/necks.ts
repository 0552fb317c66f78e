// Where a figure might be divided. A front spreads from each tip, and in each band that it passes, the loop is found
// that is shortest when folds count as short (the minima rule of Hoffman and Richards, 1984).
//
//      \  body  /       A loop is judged by its flare: the negative Gaussian curvature round it, in whole turns. By
//       \_    _/        Gauss and Bonnet, that is how much faster the girth grows after the loop than before it. It is
//       ==|==|==        0 along a tube, bent or not, 1 where a tube stands on a plane, and up to 2 between two balls.
//         |  |
//         \__/ tip
import { checkInterrupt } from "../../base/interrupt.ts";
import { Partition } from "../../base/lists.ts";
import { clamp } from "../../base/vector.ts";
import { componentsOf } from "../../linalg/sparse.ts";
import type { Cells } from "../cells.ts";
import { Collar, girthOf } from "./collar.ts";
import { MinCut } from "./min_cut.ts";

/** A loop between cells. Where it meets a hole or the boundary, it is open. */
export interface Neck {
  /** The arcs that cross it, all from the same side. */
  arcs: number[];
  /** That of a circle as long. */
  radius: number;
  fold: number;
}

/** The most tips of one component. */
const MOST_TIPS = 40;
/** A front has left its part once it has covered this share of the component. */
const SWEPT = 0.62;
/** A band's depth, and the step from one to the next, in radii of the front. */
const DEPTH = 1.3;
const STEP = 0.5;
/** How much a fold shortens a loop, for a curvature of one over the loop's radius. */
const PULL = 1.5;
/** How often the normals are blurred for loops of ever larger radius. */
const BLURS = [0, 1, 3];
/** Loops that flare less than this are not followed up. */
const FAINT = 0.12;
const WIDE = 0.6;
const NARROW = 0.25;

/** The cells that are furthest from some others within their surroundings: ends of limbs, and the middles of handles. */
function tipsOf(cells: Cells, first: number): number[] {
  const { starts, neighbours, spacing } = cells;
  const peaks: [cell: number, prominence: number][] = [];
  const nearest = new Float64Array(cells.count).fill(Infinity);
  let source = cells.from(first).order.at(-1)!;
  for (let round = 0; round < 4; round++) {
    const { distances, order } = cells.from(source);
    // Going down from the furthest, a hill ends where it meets a higher one.
    const hills = new Partition(cells.count);
    peaks.push([order.at(-1)!, Infinity]);
    for (const cell of order.toReversed()) {
      for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
        if (distances[neighbours[arc]] <= distances[cell]) continue;
        const here = hills.find(cell);
        const there = hills.find(neighbours[arc]);
        if (here === there) continue;
        const lower = distances[here] < distances[there] ? here : there;
        hills.join(lower, here + there - lower);
        if (distances[lower] - distances[cell] > 0.6 * spacing) peaks.push([lower, distances[lower] - distances[cell]]);
      }
    }
    for (const cell of order) nearest[cell] = Math.min(nearest[cell], distances[cell]);
    source = order.reduce((best, cell) => nearest[cell] > nearest[best] ? cell : best);
  }
  const tips: number[] = [];
  nearest.fill(Infinity);
  for (const [cell] of peaks.sort((a, b) => b[1] - a[1] || 0)) {
    if (nearest[cell] < Infinity || tips.length === MOST_TIPS) continue;
    tips.push(cell);
    nearest[cell] = 0;
    cells.spread(nearest, [cell], 4 * spacing);
  }
  return tips;
}

class NeckFinder {
  readonly necks: Neck[] = [];
  readonly #minCut: MinCut;
  readonly #bends: Float64Array[];
  readonly #collar: Collar;
  /** A number for each loop that has been judged. */
  readonly #known = new Set<number>();
  /** Scratch, which is 0 between uses. */
  readonly #marks: Uint8Array;

  constructor(readonly cells: Cells) {
    this.#minCut = new MinCut(cells);
    this.#bends = BLURS.map((rounds) => cells.bends(rounds));
    this.#collar = new Collar(cells);
    this.#marks = new Uint8Array(cells.count);
  }

  /** The connected sets among some cells. */
  #connected(members: Iterable<number>): number[][] {
    const { starts, neighbours } = this.cells;
    const marks = this.#marks;
    const sets: number[][] = [];
    for (const cell of members) marks[cell] = 1;
    for (const first of members) {
      if (!marks[first]) continue;
      const set = [first];
      marks[first] = 0;
      for (const cell of set) {
        for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
          if (marks[neighbours[arc]]) set.push(neighbours[arc]);
          marks[neighbours[arc]] = 0;
        }
      }
      sets.push(set);
    }
    return sets;
  }

  /** Some arcs, loop by loop. */
  #loops(arcs: readonly number[]): number[][] {
    const { tails, neighbours } = this.cells;
    const sets = this.#connected([...arcs.map((arc) => tails[arc]), ...arcs.map((arc) => neighbours[arc])]);
    if (sets.length === 1) return [[...arcs]];
    return sets.map((set) => new Set(set)).map((set) => arcs.filter((arc) => set.has(tails[arc])));
  }

  #radiusOf(arcs: readonly number[]): number {
    return girthOf(this.cells, arcs) / (2 * Math.PI);
  }

  /** The cheapest loops of about some radius through a band. */
  #cut(band: readonly number[], radius: number, isSource: (cell: number) => boolean): number[][] {
    const { widths, spacing } = this.cells;
    const bends = this.#bends[clamp(Math.floor(radius / spacing / 4), 0, BLURS.length - 1)];
    const costOf = (arc: number): number =>
      (widths[arc] / spacing + 0.01) / (1 + clamp(-PULL * radius * bends[arc], 0, 8));
    return this.#loops(this.#minCut.through(band, isSource, costOf));
  }

  /** Enters a loop, unless it is known. One that flares is sought again in a band round itself, so many `times`. */
  #judge(arcs: number[], times: number): void {
    const { spacing, opposites } = this.cells;
    const key = arcs.reduce((sum, arc) => sum + Math.imul(arc + 1, opposites[arc] + 1), 0);
    if (this.#known.has(key)) return;
    this.#known.add(key);
    const collar = this.#collar;
    const radius = this.#radiusOf(arcs);
    const wide = Math.max(WIDE * radius, 2 * spacing);
    const narrow = Math.max(NARROW * radius, 2 * spacing);
    collar.surround(arcs, wide);
    const fold = Math.max(collar.foldWithin(wide), narrow < 0.8 * wide ? collar.foldWithin(narrow) : 0);
    if (fold < FAINT) return;
    this.necks.push({ arcs, radius, fold });
    if (times === 0) return;
    const loops = this.#cut([...collar.members], radius, (cell) => collar.sideOf(cell) < 0);
    for (const loop of loops) this.#judge(loop, times - 1);
  }

  /** Looks for loops in the bands that a front from a tip passes. */
  sweep(tip: number): void {
    const { starts, neighbours, areas, spacing } = this.cells;
    const { distances, order } = this.cells.from(tip);
    const total = order.reduce((sum, cell) => sum + areas[cell], 0);
    let passed = 0;
    let swept = 0;
    let front: number[] = [];
    for (let level = 1.2 * spacing;;) {
      checkInterrupt();
      for (; passed < order.length && distances[order[passed]] < level; passed++) {
        swept += areas[order[passed]];
        for (let arc = starts[order[passed]]; arc < starts[order[passed] + 1]; arc++) front.push(arc);
      }
      front = front.filter((arc) => distances[neighbours[arc]] >= level);
      if (swept > SWEPT * total || front.length === 0) return;
      let step = Infinity;
      for (const loop of this.#loops(front)) {
        const radius = this.#radiusOf(loop);
        step = Math.min(step, STEP * radius);
        // A front that is no shorter than that of a flat disc has nothing behind it that stands out.
        if (level > 4 * spacing && swept < Math.PI * radius ** 2) continue;
        const band = this.#bandBefore(loop, distances, level, level + Math.max(DEPTH * radius, 3 * spacing));
        for (const cut of this.#cut(band, radius, (cell) => distances[cell] < level)) this.#judge(cut, 1);
      }
      level += Math.max(step, 1.2 * spacing, 0.08 * level);
    }
  }

  /** The cells between two distances that are connected to a loop of the front. */
  #bandBefore(loop: readonly number[], distances: Float64Array, from: number, to: number): number[] {
    const { starts, neighbours } = this.cells;
    const marks = this.#marks;
    const band: number[] = [];
    const enter = (cell: number): void => {
      if (marks[cell] || distances[cell] < from || distances[cell] > to) return;
      marks[cell] = 1;
      band.push(cell);
    };
    for (const arc of loop) enter(neighbours[arc]);
    for (const cell of band) for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) enter(neighbours[arc]);
    for (const cell of band) marks[cell] = 0;
    return band;
  }
}

/** Loops round a surface that flare, the most first. Many of them are nearly the same. */
export function findNecks(cells: Cells): Neck[] {
  const finder = new NeckFinder(cells);
  for (const component of componentsOf(cells)) {
    if (component.length > 30) { for (const tip of tipsOf(cells, component[0])) finder.sweep(tip); }
  }
  return finder.necks.sort((a, b) => b.fold - a.fold);
}
