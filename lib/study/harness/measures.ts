// Error, time and their averages.
import { DecoSurfError } from "../../base/errors.ts";

/**
 * How error is measured: `"rms"` is the root mean square of (distance − exact) over the largest exact distance,
 * `"mean-relative"` the mean of |distance − exact| / exact, and `"max"` the largest |distance − exact| over the largest
 * exact distance, all in percent. A function gets both fields at the reachable vertices, in the input's order.
 */
export type ErrorMeasure = "rms" | "mean-relative" | "max" | ((distances: Float64Array, exact: Float64Array) => number);

type Measure = Exclude<ErrorMeasure, string>;

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

export function rmsError(distances: Float64Array, exact: Float64Array): number {
  let sum = 0;
  for (let v = 0; v < exact.length; v++) sum += (distances[v] - exact[v]) ** 2;
  return 100 * Math.sqrt(sum / exact.length) / largest(exact);
}

function meanRelativeError(distances: Float64Array, exact: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let v = 0; v < exact.length; v++) {
    if (exact[v] > 0) {
      sum += Math.abs(distances[v] / exact[v] - 1);
      count++;
    }
  }
  return 100 * sum / count;
}

function maxError(distances: Float64Array, exact: Float64Array): number {
  return 100 * largest(exact.map((truth, v) => Math.abs(distances[v] - truth))) / largest(exact);
}

export const MEASURES: Record<Extract<ErrorMeasure, string>, [Measure, definition: string]> = {
  rms: [rmsError, "the root mean square of (distance − exact) over the largest exact distance, in percent"],
  "mean-relative": [meanRelativeError, "the mean of |distance − exact| / exact, in percent"],
  max: [maxError, "the largest |distance − exact| over the largest exact distance, in percent"],
};

/** The error of a field at the vertices that can be reached. */
export function errorOf(measure: ErrorMeasure, distances: Float64Array, exact: Float64Array): number {
  const reached = (_: number, v: number): boolean => exact[v] < Infinity;
  if (exact.includes(Infinity)) return errorOf(measure, distances.filter(reached), exact.filter(reached));
  const error = (typeof measure === "string" ? MEASURES[measure][0] : measure)(distances, exact);
  if (typeof error === "number") return error;
  throw new DecoSurfError(`the function given as error returned ${typeof error}. Return one number.`);
}

/** The worst errors of a field, in percent: where it is most too short, and most too long. */
export interface WorstError {
  worstLow: number;
  worstHigh: number;
}

export const WORST_NOTE = "Worst low and high are the least and the greatest, over all vertices and sources checked, " +
  "of (distance − exact) / max(exact, a quarter of the largest exact distance).";

export const WORST_COLUMNS = [
  { key: "worstLow", title: "worst low (%)", decimals: 2 },
  { key: "worstHigh", title: "worst high (%)", decimals: 2 },
];

/** Near the source a small gap would be a large share, so gaps there are weighed against a quarter of the whole way. */
export function worstError(distances: Float64Array, exact: Float64Array): WorstError {
  const quarter = exact.reduce((most, truth) => truth < Infinity ? Math.max(most, truth) : most, 0) / 4;
  let worstLow = 0;
  let worstHigh = 0;
  for (let v = 0; v < exact.length; v++) {
    if (exact[v] === Infinity) continue;
    const error = 100 * (distances[v] - exact[v]) / Math.max(exact[v], quarter);
    worstLow = Math.min(worstLow, error);
    worstHigh = Math.max(worstHigh, error);
  }
  return { worstLow, worstHigh };
}

type Unchecked = Record<keyof WorstError, number | null>;

export const UNCHECKED: Unchecked = { worstLow: null, worstHigh: null };

/** The worst of several fields' worst errors. */
export function worstOf(fields: readonly Unchecked[]): Unchecked {
  const checked = fields.filter((field): field is WorstError => field.worstLow !== null);
  if (checked.length === 0) return UNCHECKED;
  return {
    worstLow: checked.reduce((least, { worstLow }) => Math.min(least, worstLow), 0),
    worstHigh: checked.reduce((most, { worstHigh }) => Math.max(most, worstHigh), 0),
  };
}

/** The definition of a measure, for a table's notes. */
export function describeMeasure(measure: ErrorMeasure): string {
  return typeof measure === "string" ? MEASURES[measure][1] : `the function ${String(measure).replace(/\s+/g, " ")}`;
}

/** What an action returns, and the milliseconds that it took. */
export function timed<T>(action: () => T): [result: T, milliseconds: number] {
  const start = performance.now();
  const result = action();
  return [result, performance.now() - start];
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The slope of the least-squares line through points on logarithmic axes. */
export function logSlope(xs: readonly number[], ys: readonly number[]): number {
  const [x, y] = [xs, ys].map((values) => values.map(Math.log));
  const midX = mean(x);
  const midY = mean(y);
  return mean(x.map((value, i) => (value - midX) * (y[i] - midY))) / mean(x.map((value) => (value - midX) ** 2));
}
