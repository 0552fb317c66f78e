// A scale of lengths for a field that is no distance, so that bands between its isolines have the widths asked for.
import { clamp, dot, meanOf, rangeOf, subtract } from "../../base/vector.ts";
import { faceArea } from "../../mesh/measures.ts";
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
  const { positions: p, corners } = patch;
  const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
  // The gradient, turned by a right angle and times twice the area.
  let square = 0;
  for (let k = 0; k < 3; k++) {
    const part = (p[3 * a + k] - p[3 * c + k]) * (values[b] - values[a]) +
      (p[3 * b + k] - p[3 * a + k]) * (values[c] - values[a]);
    square += part * part;
  }
  return Math.sqrt(square) / (2 * faceArea(patch, face));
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
