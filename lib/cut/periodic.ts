// Isolines of a field that is known only up to a period, such as an angle. Each edge is unwrapped by itself, the
// shorter way, so there is no seam where the stored values jump.
import { checkInterruptAt } from "../base/interrupt.ts";
import { clamp, type Vec3 } from "../base/vector.ts";
import type { Segment } from "../geodesic/solver.ts";
import { next } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { pointOnEdge } from "../mesh/point.ts";
import { bandOf } from "./isolines.ts";
import { CutPlan } from "./plan.ts";

/** A piece of an isoline, with lower values on its left. It runs between edges, or to a pole in its face. */
export interface Crossing extends Segment {
  /** Which of the levels it belongs to. */
  level: number;
}

/** `value` brought into the range from 0 up to `period`. */
export function modulo(value: number, period: number): number {
  return (value % period + period) % period;
}

const MIDDLE: Vec3 = [1 / 3, 1 / 3, 1 / 3];

export class PeriodicField {
  readonly #values: Float64Array;

  /** `levels` ascend within one period. */
  constructor(
    readonly patch: Patch,
    values: Float64Array,
    readonly levels: readonly number[],
    readonly period: number,
  ) {
    this.#values = values.map((value) => modulo(value, period));
  }

  /** The band of a vertex: band i starts at level i, and the last runs on through the period's end. */
  bandAt(vertex: number): number {
    return modulo(bandOf(this.levels, this.#values[vertex]) - 1, this.levels.length);
  }

  /** The levels that a half-edge meets, in order, with where it does and whether it rises. Its twin meets the same. */
  #along(h: number): { level: number; t: number; rises: boolean }[] {
    const { levels, period } = this, { corners } = this.patch, n = levels.length;
    const a = this.#values[corners[h]], b = this.#values[corners[next(h)]];
    const wraps = Math.abs(b - a) > period / 2 ? Math.sign(a - b) : 0, rise = b + wraps * period - a;
    const from = bandOf(levels, a), to = bandOf(levels, b) + wraps * n, met = [];
    for (let i = 0; i < Math.abs(to - from); i++) {
      const count = to > from ? from + i : from - 1 - i, level = modulo(count, n);
      met.push({
        level,
        t: clamp((levels[level] + Math.floor(count / n) * period - a) / rise, 0, 1),
        rises: to > from,
      });
    }
    return met;
  }

  /** The pieces of isolines in a face. Round a pole, levels rise without falling again, and their lines end there. */
  crossings(face: number): Crossing[] {
    const { corners } = this.patch, first = 3 * face;
    const a = this.#values[corners[first]], b = this.#values[corners[first + 1]], c = this.#values[corners[first + 2]];
    const low = Math.min(a, b, c), high = Math.max(a, b, c);
    if (Number.isNaN(low) || high - low <= this.period / 2 && bandOf(this.levels, low) === bandOf(this.levels, high)) {
      return [];
    }
    const found: Crossing[] = [], open: { level: number; rises: boolean; weights: Vec3 }[] = [];
    const join = (a: typeof open[0], b: Pick<typeof a, "weights">): void => {
      const [from, to] = a.rises ? [a, b] : [b, a];
      found.push({ face, weights: from.weights, to: to.weights, level: a.level });
    };
    for (let h = first; h < first + 3; h++) {
      for (const { level, t, rises } of this.#along(h)) {
        const met = { level, rises, weights: pointOnEdge(h, t).weights };
        if (open.at(-1)?.rises === !rises) join(open.pop()!, met);
        else open.push(met);
      }
    }
    for (const loose of open) join(loose, { weights: MIDDLE });
    return found;
  }

  plan(): CutPlan {
    const plan = new CutPlan(this.patch), n = this.levels.length;
    for (let face = 0; face < this.patch.faceCount; face++) {
      checkInterruptAt(face);
      for (const crossing of this.crossings(face)) plan.add(crossing, (crossing.level + n - 1) % n, crossing.level);
    }
    return plan;
  }
}
