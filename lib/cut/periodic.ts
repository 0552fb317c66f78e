// Isolines of a field that is known only up to a period, such as an angle. Each edge is unwrapped by itself, the
// shorter way or as the field says, so there is no seam where the stored values jump.
import { checkInterruptAt } from "../base/interrupt.ts";
import { modulo, wrapped } from "../base/periods.ts";
import { clamp, type Vec3 } from "../base/vector.ts";
import type { Unwrapping } from "../geodesic/flow/unwrapping.ts";
import type { Segment } from "../geodesic/solver.ts";
import { next } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { MIDDLE, pointOnEdge } from "../mesh/point.ts";
import { bandOf } from "./bands.ts";
import { CutPlan } from "./plan.ts";

/** A piece of an isoline, with lower values on its left. It runs between edges, or to a pole in its face. */
export interface Crossing extends Segment {
  /** Which of the levels it belongs to. */
  level: number;
  /** A number for each end, which the piece that goes on from there has too. */
  nodes: [from: number, to: number];
}

/** Where an isoline meets a half-edge. */
interface Meeting {
  level: number;
  rises: boolean;
  weights: Vec3;
  node: number;
}

/** The middle of the first band in which some levels are their own mirror image, if there is one. */
function mirrorBand(levels: readonly number[], period: number): { band: number; middle: number } | undefined {
  const n = levels.length;
  return levels.values().map((level, band) => ({
    band,
    middle: (level + (levels[band + 1] ?? levels[0] + period)) / 2,
  }))
    .find(({ band, middle }) =>
      levels.every((level, i) =>
        Math.abs(wrapped(level + levels[modulo(2 * band + 1 - i, n)] - 2 * middle, period)) < 1e-9 * period
      )
    );
}

/** Whether ascending levels within a period can be cut from a field that is mirrored across some edges. */
export function isSymmetric(levels: readonly number[], period: number): boolean {
  return mirrorBand(levels, period) !== undefined;
}

export class PeriodicField {
  readonly #values: Float64Array;
  /** The band whose middle a mirror leaves where it is, and that value. */
  readonly #mirror = { band: 0, middle: 0 };

  /** `levels` ascend within one period. A mirrored field is shifted so that its mirror takes levels to levels. */
  constructor(
    readonly patch: Patch,
    values: Float64Array,
    readonly levels: readonly number[],
    readonly period: number,
    readonly unwrapping?: Unwrapping,
  ) {
    if (unwrapping?.mirrored) this.#mirror = mirrorBand(levels, period)!;
    const shift = unwrapping?.mirrored ? wrapped(this.#mirror.middle - 0.25, 0.5) : 0;
    this.#values = values.map((value) => modulo(value + shift, period));
  }

  /** The band of a vertex: band i starts at level i, and the last runs on through the period's end. */
  bandAt(vertex: number): number {
    return modulo(bandOf(this.levels, this.#values[vertex]) - 1, this.levels.length);
  }

  /** The bands at the two ends of a half-edge, counted on through the periods as its start has them, and its rise. */
  #span(h: number): [from: number, to: number, rise: number] {
    const { levels, period, unwrapping, patch: { corners } } = this;
    const a = this.#values[corners[h]], b = this.#values[corners[next(h)]];
    const isMirrored = unwrapping?.mirrored?.[h];
    const end = isMirrored ? 2 * this.#mirror.middle - b : b;
    const band = isMirrored ? 2 * this.#mirror.band - (bandOf(levels, b) - 1) : bandOf(levels, b) - 1;
    const shorter = Math.abs(b - a) > period / 2 ? Math.sign(a - b) : 0;
    const wraps = unwrapping ? Math.round(a + unwrapping.rises[h] - end) : shorter;
    return [bandOf(levels, a) - 1, band + wraps * levels.length, end + wraps * period - a];
  }

  /** The levels that a half-edge meets, in order. Its twin meets the same, at the same nodes. */
  #along(h: number): Meeting[] {
    const { levels, period, unwrapping, patch: { corners, twins } } = this;
    const [from, to, rise] = this.#span(h);
    const count = Math.abs(to - from);
    const met: Meeting[] = [];
    for (let i = 0; i < count; i++) {
      const unwrapped = to > from ? from + 1 + i : from - i;
      const level = modulo(unwrapped, levels.length);
      const risen = levels[level] + Math.floor(unwrapped / levels.length) * period - this.#values[corners[h]];
      const share = clamp(unwrapping ? this.#shareAt(h, risen) : risen / rise, 0, 1) || 0;
      const node = twins[h] > h ? twins[h] + (count - 1 - i) * twins.length : h + i * twins.length;
      met.push({ level, rises: to > from, weights: pointOnEdge(h, share).weights, node });
    }
    return met;
  }

  /** Asked of one half of each edge, so that both agree. */
  #shareAt(h: number, risen: number): number {
    const unwrapping = this.unwrapping!;
    const twin = this.patch.twins[h];
    if (twin < h) return unwrapping.shareAt(h, risen);
    return 1 - unwrapping.shareAt(twin, (unwrapping.mirrored?.[h] ? -1 : 1) * (risen - unwrapping.rises[h]));
  }

  #isPlainlyUncrossed(face: number): boolean {
    const { levels, unwrapping, patch: { corners } } = this;
    const h = 3 * face;
    const a = this.#values[corners[h]], b = this.#values[corners[h + 1]], c = this.#values[corners[h + 2]];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    if (Number.isNaN(low)) return true;
    if (high - low > this.period / 2 || bandOf(levels, low) !== bandOf(levels, high)) return false;
    for (let k = h; unwrapping && k < h + 3; k++) {
      if (Math.abs(unwrapping.rises[k]) >= 0.5 || unwrapping.mirrored?.[k]) return false;
    }
    return true;
  }

  /** The pieces of isolines in a face. Round a pole, levels rise without falling again, and their lines end there. */
  crossings(face: number): Crossing[] {
    if (this.#isPlainlyUncrossed(face)) return [];
    const n = this.levels.length;
    const found: Crossing[] = [];
    const open: Meeting[] = [];
    const join = (a: Meeting, b: Pick<Meeting, "weights" | "node">): void => {
      const [from, to] = a.rises ? [a, b] : [b, a];
      found.push({ face, weights: from.weights, to: to.weights, level: a.level, nodes: [from.node, to.node] });
    };
    let isMirrored = false;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      for (const own of this.#along(h)) {
        const met = isMirrored
          ? { ...own, level: modulo(2 * this.#mirror.band + 1 - own.level, n), rises: !own.rises }
          : own;
        if (open.at(-1)?.rises === !met.rises) join(open.pop()!, met);
        else open.push(met);
      }
      if (this.unwrapping?.mirrored?.[h]) isMirrored = !isMirrored;
    }
    // Round a face that mirrors the field, lines turn back as their own images.
    while (isMirrored && open.length > 1) join(open.shift()!, open.pop()!);
    const pole = open.length > 0 && this.unwrapping?.poleIn(face) || MIDDLE;
    for (const loose of open) join(loose, { weights: pole, node: -1 - (face * n + loose.level) });
    return found;
  }

  plan(): CutPlan {
    const plan = new CutPlan(this.patch);
    const n = this.levels.length;
    for (let face = 0; face < this.patch.faceCount; face++) {
      checkInterruptAt(face);
      for (const crossing of this.crossings(face)) plan.add(crossing, (crossing.level + n - 1) % n, crossing.level);
    }
    return plan;
  }
}
