// Where a figure might be divided. A front spreads from each tip, and in each band that it passes, the loop is found
// that is shortest when folds count as short (the minima rule of Hoffman and Richards, 1984).
//
//      \  body  /
//       \_    _/        A loop is judged by its fold: how far the surface turns inward across it, in the mean.
//       ==|==|==        That is 0 round a tube, bent or not, and most where a tube stands on something broad.
//         |  |
//         \__/ tip
import { checkInterrupt } from "../../base/interrupt.ts";
import { clamp } from "../../base/vector.ts";
import { componentsOf } from "../../linalg/sparse.ts";
import type { Cells } from "../cells.ts";
import { Collar, gapOf, girthOf } from "./collar.ts";
import { MinCut } from "./min_cut.ts";
import { isFolded, tipsOf } from "./tips.ts";

/** A loop between cells. Where it meets a hole or the boundary, it is open. */
export interface Neck {
  /** The arcs that cross it, all from the same side. */
  arcs: number[];
  /** That of a circle as long. */
  radius: number;
  fold: number;
  /** Whether it folds nearly all the way round. */
  isEven: boolean;
}

/** A component with fewer cells is left whole. */
const FEWEST_CELLS = 30;
/**
 * Beyond so many times the distance to an earlier tip, the two fronts are much alike. There a front is only followed
 * along tubes of at most a radius, in spacings, and only until enough others have been.
 */
const THIN = 5.5;
const ENOUGH = 0.7;
const OWN_REACH = 1.2;
/** A front has left its part once it has covered this share of the component. */
const SWEPT = 0.62;
/** The least radius of a loop, in spacings. Round a finer stalk one cell reaches all the way, and its border has no chord. */
const FINEST = 0.05;
/** A band's depth, and the step from one to the next, in radii of the front. */
const DEPTH = 1.3;
const STEP = 0.4;
/** How much a fold shortens a loop, for a curvature of one over the loop's radius. */
const PULL = 1.5;
/** How often the normals are blurred for loops of ever larger radius. */
const BLURS = [0, 1, 3];
/** A loop is sought again round itself for as long as that deepens its fold by this much. */
const GAIN = 0.01;
/** Loops that fold less than this are dropped, and less than this not followed up. */
const FAINT = 0.1;
const PROMISING = 0.2;
/** A fold is measured over two widths, in radii of its loop. */
const WIDE = 0.6;
const NARROW = 0.25;

class NeckFinder {
  readonly necks: Neck[] = [];
  readonly #minCut: MinCut;
  readonly #bends: Float64Array[];
  readonly #collar: Collar;
  /** A number for each loop that has been judged. */
  readonly #known = new Set<number>();
  /** Scratch, which is 0 between uses. */
  readonly #marks: Uint8Array;
  /** How many fronts have crossed each arc beyond their own reach. */
  readonly #passes: Uint8Array;

  constructor(readonly cells: Cells) {
    this.#minCut = new MinCut(cells);
    this.#bends = BLURS.map((rounds) => cells.bends(rounds));
    this.#collar = new Collar(cells);
    this.#passes = new Uint8Array(cells.tails.length);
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
    const lines = sets.map((set) => new Set(set)).map((set) => arcs.filter((arc) => set.has(tails[arc])));
    // A loop comes in several stretches where it passes holes.
    const gap = (line: readonly number[]): number => gapOf(this.cells, line) / this.cells.spacing;
    const { open = [], closed = [] } = Object.groupBy(lines, (line) => gap(line) > 1e-6 ? "open" : "closed");
    return open.some((line) => gap(line) > gap(open.flat())) ? [...closed, open.flat()] : lines;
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

  /** Enters a loop, unless it is known. One that folds is sought again in a band round itself, if it beats the `last`. */
  #judge(arcs: number[], last = 0): void {
    const { spacing, opposites } = this.cells;
    const key = arcs.reduce((sum, arc) => sum + Math.imul(arc + 1, opposites[arc] + 1), 0);
    if (this.#known.has(key)) return;
    this.#known.add(key);
    const collar = this.#collar;
    const radius = this.#radiusOf(arcs);
    if (radius < FINEST * spacing) return;
    const wide = Math.max(WIDE * radius, 2 * spacing);
    const narrow = Math.max(NARROW * radius, 2 * spacing);
    collar.surround(arcs, wide);
    const { fold, isEven } = (narrow < 0.8 * wide ? [wide, narrow] : [wide]).map((width) => collar.foldWithin(width))
      .reduce((best, other) => other.fold > best.fold ? other : best);
    if (fold < FAINT) return;
    this.necks.push({ arcs, radius, fold, isEven });
    if (fold < Math.max(PROMISING, last + GAIN)) return;
    const loops = this.#cut([...collar.members], radius, (cell) => collar.sideOf(cell) < 0);
    for (const loop of loops) this.#judge(loop, fold);
  }

  /** Looks for loops round each stretch of a component that folds enclose, such as a dome. */
  encircle(component: Int32Array): void {
    const { starts, neighbours } = this.cells;
    for (const smooth of this.#connected(component.filter((cell) => !isFolded(this.cells, cell)))) {
      const members = new Set(smooth);
      const leaving: number[] = [];
      for (const cell of smooth) {
        for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
          if (!members.has(neighbours[arc])) leaving.push(arc);
        }
      }
      if (smooth.length >= FEWEST_CELLS) { for (const loop of this.#loops(leaving)) this.#judge(loop); }
    }
  }

  /** Notes that a front has crossed some arcs, and says whether enough others have gone the same way before. */
  #isWorn(loop: readonly number[]): boolean {
    const passes = loop.reduce((sum, arc) => sum + this.#passes[arc], 0);
    for (const arc of loop) this.#passes[arc]++;
    return passes > ENOUGH * loop.length;
  }

  /** Looks for loops in the bands that a front from a tip passes within `reach`, on a component of `total` area. */
  sweep(tip: number, reach: number, total: number): void {
    const { starts, neighbours, areas, spacing } = this.cells;
    const { distances, order } = this.cells.from(tip);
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
        if (level > reach && (radius > THIN * spacing || this.#isWorn(loop))) continue;
        // A front that is no shorter than that of a flat disc has nothing behind it that stands out.
        if (level > 4 * spacing && swept < Math.PI * radius ** 2) continue;
        const band = this.#bandBefore(loop, distances, level, level + Math.max(DEPTH * radius, 3 * spacing));
        for (const cut of this.#cut(band, radius, (cell) => distances[cell] < level)) this.#judge(cut);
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

/** The necks at which stalks that are finer than the cells leave something broader. No fold can be measured there. */
function rootsOfStalks({ starts, tails, neighbours, widths, spacing }: Cells): Neck[] {
  const isStalk = (cell: number): boolean =>
    starts[cell + 1] - starts[cell] === 2 && widths[starts[cell]] + widths[starts[cell] + 1] < FINEST * spacing;
  return [...tails.keys().filter((arc) => isStalk(tails[arc]) && !isStalk(neighbours[arc]))]
    .map((arc) => ({ arcs: [arc], radius: FINEST * spacing, fold: 1, isEven: true }));
}

/** Loops round a surface across which it folds. Many of them are nearly the same. */
export function findNecks(cells: Cells): Neck[] {
  const finder = new NeckFinder(cells);
  for (const component of componentsOf(cells)) {
    if (component.length < FEWEST_CELLS) continue;
    const area = component.reduce((sum, cell) => sum + cells.areas[cell], 0);
    finder.encircle(component);
    for (const [tip, gap] of tipsOf(cells, component)) finder.sweep(tip, OWN_REACH * gap, area);
  }
  return [...finder.necks, ...rootsOfStalks(cells)];
}
