// A scale of lengths for a field that is no distance, so that bands between its isolines have the widths asked for.
import { add, clamp, cross, dot, meanOf, norm, rangeOf, scale, subtract, vectorAt } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { valueAt } from "../../mesh/point.ts";
import type { FieldData } from "../../pattern/fields/field.ts";
import type { Workspace } from "../../pattern/step/workspace.ts";
import { samplesOf } from "./samples.ts";

const STEPS = 40;
const SAMPLES = 3000;
/** Where a field is nearly level, a step counts for at most so many usual ones. */
const MOST_STRETCH = 3;
/** The girth is averaged over so many steps on each side. */
const SMOOTHING = 2;
const NEARLY = 0.85;

function slopeOn(patch: Patch, values: Float64Array, face: number): number {
  const corners = [0, 1, 2].map((k) => patch.corners[3 * face + k]);
  const [a, b, c] = corners.map((vertex) => vectorAt(patch.positions, vertex));
  const turned = add(
    scale(subtract(a, c), values[corners[1]] - values[corners[0]]),
    scale(subtract(b, a), values[corners[2]] - values[corners[0]]),
  );
  return norm(turned) / norm(cross(subtract(b, a), subtract(c, a)));
}

export class Graduation {
  readonly #low: number;
  readonly #step: number;
  /** The mean length over the surface from the field's least value to the end of each step. */
  readonly #marks: number[] = [0];
  /** The length at which the isolines are longest on the outside. */
  readonly widest: number;

  constructor(work: Workspace, field: FieldData) {
    work.prepare({ triangles: 1000 });
    const { values } = work.evaluate(field);
    const { plain } = work;
    const [low, high] = rangeOf(values);
    this.#low = low;
    this.#step = (high - low) / STEPS;
    const samples = samplesOf(work, SAMPLES);
    const middle = meanOf(samples.map(({ position }) => position));
    const steps = Array.from({ length: STEPS }, () => ({ count: 0, slope: 0, girth: 0 }));
    for (const { point, position, normal } of samples) {
      const step = steps[clamp(Math.floor((valueAt(plain, values, point) - low) / this.#step), 0, STEPS - 1)];
      const slope = slopeOn(plain, values, point.face);
      if (!step || !Number.isFinite(slope)) continue;
      step.count++;
      step.slope += slope;
      if (dot(normal, subtract(position, middle)) > 0) step.girth += slope;
    }
    const widths = steps.map(({ count, slope }) => this.#step * count / slope);
    const known = widths.filter((width) => width < Infinity).sort((a, b) => a - b);
    const usual = known[known.length >> 1] ?? 0;
    for (const width of widths) this.#marks.push(this.#marks.at(-1)! + Math.min(width || usual, MOST_STRETCH * usual));
    const girths = steps.map((_, k) =>
      steps.slice(Math.max(k - SMOOTHING, 0), k + SMOOTHING + 1).reduce((sum, { girth }) => sum + girth, 0)
    );
    // The middle of the stretch that is nearly the widest, since its very peak is a matter of noise.
    const peak = girths.indexOf(Math.max(...girths));
    const isNarrow = (girth: number): boolean => girth < NEARLY * girths[peak];
    const first = girths.findLastIndex((girth, k) => k < peak && isNarrow(girth)) + 1;
    const end = girths.findIndex((girth, k) => k > peak && isNarrow(girth));
    this.widest = (this.#marks[first] + this.#marks[end < 0 ? STEPS : end]) / 2;
  }

  /** The length from the field's least value to its greatest. */
  get reach(): number {
    return this.#marks[STEPS];
  }

  /** The field's value at a length from its least. */
  valueAt(length: number): number {
    const k = clamp(this.#marks.findLastIndex((mark) => mark <= length), 0, STEPS - 1);
    return this.#low + this.#step * (k + (length - this.#marks[k]) / (this.#marks[k + 1] - this.#marks[k]));
  }
}
