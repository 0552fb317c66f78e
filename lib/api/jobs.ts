// Long jobs as a user meets them: with a progress bar, and stopped by the notebook's stop button.
import { inKernel, interruptSignal, progressBar } from "../notebook/display.ts";
import { sideBySide, type View, type ViewOptions } from "../notebook/view.ts";
import { VIEW_RULES } from "../notebook/style.ts";
import * as is from "../pattern/language/check.ts";
import { decorate, DECORATE_RULES, type DecorateOptions, runOf } from "../procedural/decorate.ts";
import type { Design } from "./design.ts";

type Watch = Pick<DecorateOptions, "onProgress" | "signal">;

/** Runs a job with the caller's progress callback and signal, or else with a bar and, in a kernel, the stop button. */
export async function watched<T>(
  label: string,
  { onProgress, signal }: Watch,
  job: (watch: Watch) => Promise<T>,
): Promise<T> {
  using bar = onProgress ? undefined : progressBar(label);
  using interrupt = signal || !inKernel() ? undefined : interruptSignal();
  return await job({ onProgress: onProgress ?? bar!.update, signal: signal ?? interrupt });
}

/** The options of `contactSheet`: those of `decorate` but `seed`, and those of a view. */
export interface ContactSheetOptions extends Omit<DecorateOptions, "seed">, Omit<ViewOptions, "titles"> {
  /** The seeds to show, or how many from 1 up; 12 by default. */
  seeds?: number | readonly number[];
}

const MOST_SEEDS = 100;

export function contactSheet(design: Design, options: ContactSheetOptions): Promise<View> {
  const { seed: _seed, ...decorating } = DECORATE_RULES, { titles: _titles, ...viewing } = VIEW_RULES;
  const seedsRule: is.Rule = [
    `a count or a list of at most ${MOST_SEEDS} whole numbers`,
    (value) =>
      Array.isArray(value)
        ? value.every(Number.isSafeInteger) && is.whole(1, MOST_SEEDS)[1](value.length)
        : is.whole(1, MOST_SEEDS)[1](value),
  ];
  is.checkOptions("contactSheet", options, { seeds: seedsRule, ...decorating, ...viewing }, false);
  const part = (rules: object): object => Object.fromEntries(Object.entries(options).filter(([name]) => name in rules));
  const { seeds = 12 } = options,
    list = typeof seeds === "number" ? Array.from({ length: seeds }, (_, i) => i + 1) : [...seeds];
  runOf(part(decorating));
  return watched("contact sheet", options, async ({ onProgress, signal }) => {
    const views: View[] = [];
    for (const [i, seed] of list.entries()) {
      const report = (fraction: number): void => onProgress!((i + fraction) / list.length, `seed ${seed}`);
      views.push(
        (await decorate(design, { ...part(decorating), seed, signal, onProgress: report })).view({
          title: `seed ${seed}`,
        }),
      );
    }
    return sideBySide(views, { columns: Math.min(list.length, 4), size: [240, 280], ...part(viewing) });
  });
}
