// A view for each value of a parameter, under a slider.
import { DecoSurfError } from "../base/errors.ts";
import { checkInterrupt, Interrupted, unlessInterrupted } from "../base/interrupt.ts";
import { MOST_FRAMES } from "../render/slider.ts";
import { checkRecord, checkViewOptions, describe, type Rule, VIEW_RULES, type ViewOptions } from "../render/style.ts";
import { runningJob } from "./kernel.ts";
import { joinViews, View } from "./view.ts";

/** The options of {@link sweep}: those of a view, and the slider's. */
export interface SweepOptions extends ViewOptions {
  /** The parameter's name, shown beside the slider; "value" by default. */
  label?: string;
  /** The index of the frame that shows first, and in the still. By default the middle one. */
  start?: number;
}

/** What a frame of a sweep shows: a view, or a design. */
export type SweepFrame = View | { view(): View };

/** Numbers are rounded to four digits, or as many more as keep different values apart. */
function textsOf(values: readonly unknown[]): string[] {
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const round = (value: number, digits: number): number => Number(value.toPrecision(digits));
  let digits = 4;
  while (digits < 17 && new Set(numbers.map((value) => round(value, digits))).size < new Set(numbers).size) digits++;
  return values.map((value) => {
    if (typeof value === "number") return String(Number.isInteger(value) ? value : round(value, digits));
    return typeof value === "string" ? value : describe(value);
  });
}

function viewOf(frame: unknown, place: string): View {
  const method = (frame as { view?: unknown } | undefined)?.view;
  const view = typeof method === "function" ? method.call(frame) : frame;
  if (view instanceof View) return view;
  throw new DecoSurfError(`sweep: ${place} the function returned ${describe(frame)}. Return a design or a view.`);
}

function failure(error: unknown, place: string): Error {
  if (error instanceof Interrupted) return error;
  return new DecoSurfError(`sweep: ${place}: ${error instanceof Error ? error.message : error}`, { cause: error });
}

async function awaited(frame: Promise<SweepFrame>, place: string): Promise<SweepFrame> {
  using _job = runningJob();
  try {
    return await unlessInterrupted(frame);
  } catch (error) {
    throw failure(error, place);
  }
}

/**
 * Shows `frame(value, index)` for each value, one at a time under a slider, with one colour range, and one camera
 * unless the frames name different ones. If `frame` is asynchronous, so is the result. A frame may be several views
 * side by side.
 *
 * ```ts ignore
 * sweep([10, 20, 40, 80], (count) => shapes.egg().voronoi(poisson(count)), { label: "count" });
 * ```
 */
export function sweep<T>(
  values: Iterable<T>,
  frame: (value: T, index: number) => SweepFrame,
  options?: SweepOptions,
): View;
export function sweep<T>(
  values: Iterable<T>,
  frame: (value: T, index: number) => SweepFrame | Promise<SweepFrame>,
  options?: SweepOptions,
): Promise<View>;
export function sweep<T>(
  values: Iterable<T>,
  frame: (value: T, index: number) => SweepFrame | Promise<SweepFrame>,
  options: SweepOptions = {},
): View | Promise<View> {
  const iterable = typeof values === "object" && typeof values?.[Symbol.iterator] === "function";
  const list = iterable ? Iterator.from(values).take(MOST_FRAMES + 1).toArray() : [];
  if (list.length === 0 || list.length > MOST_FRAMES) {
    throw new DecoSurfError(`sweep: give a list of 1 to ${MOST_FRAMES} values, not ${describe(values)}.`);
  }
  if (typeof frame !== "function") {
    throw new DecoSurfError(`sweep: give a function from a value to a design or a view, not ${describe(frame)}.`);
  }
  const index: Rule = [`an index from 0 to ${list.length - 1}`, (value) => list.some((_, i) => i === value)];
  checkRecord("sweep", options, { label: ["text", (value) => typeof value === "string"], start: index, ...VIEW_RULES });
  const { label = "value", start = (list.length - 1) >> 1, ...rest } = options;
  const style = checkViewOptions("sweep", rest);
  const slider = { label, values: textsOf(list), start };
  const views: View[] = [];

  // Frames are made in order, and the first that is a promise makes the rest wait for it.
  const finish = (): View | Promise<View> => {
    while (views.length < list.length) {
      const i = views.length;
      const place = `at ${label} = ${slider.values[i]}`;
      checkInterrupt();
      let made;
      try {
        made = frame(list[i], i);
      } catch (error) {
        throw failure(error, place);
      }
      if (made instanceof Promise) {
        const kept = (result: SweepFrame): number => views.push(viewOf(result, place));
        return awaited(made, place).then(kept).then(finish);
      }
      views.push(viewOf(made, place));
    }
    return joinViews("sweep", views, style, slider);
  };
  return finish();
}
