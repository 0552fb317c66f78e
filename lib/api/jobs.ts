// Long jobs as a user meets them: with a progress bar, and stopped by the notebook's stop button.
import { progressBar } from "../notebook/display.ts";
import { runningJob } from "../notebook/kernel.ts";
import { View, type ViewOptions } from "../notebook/view.ts";
import { VIEW_RULES } from "../render/style.ts";
import * as is from "../base/check.ts";
import type { Watch } from "../base/pace.ts";
import { DECORATE_RULES, type DecorateOptions, runOf } from "../procedural/decorate.ts";
import type { Design } from "./design.ts";
import { canTravel, tilesHere, tilesInWorkers } from "./tiles.ts";

/** Runs a job with the caller's signal, and with the caller's progress callback or else a bar. */
export async function watched<T>(
  label: string,
  { onProgress, signal }: Watch,
  job: (watch: Watch) => Promise<T>,
): Promise<T> {
  using bar = onProgress ? undefined : progressBar(label);
  using _job = runningJob();
  return await job({ onProgress: onProgress ?? bar!.update, signal });
}

/** The options of `contactSheet`: those of `decorate` but `seed`, and those of a view. */
export interface ContactSheetOptions extends Omit<DecorateOptions, "seed">, Omit<ViewOptions, "titles"> {
  /** The seeds to show, or how many from 1 up; 12 by default. */
  seeds?: number | readonly number[];
  /** How many workers decorate; 0 for none. By default one for each core, up to 8. Your own functions need 0, and get it. */
  workers?: number;
}

const MOST_SEEDS = 100;
const MOST_WORKERS = 8;

const SEEDS: is.Rule = [
  `a count or a list of at most ${MOST_SEEDS} whole numbers`,
  (value) =>
    Array.isArray(value)
      ? value.every(Number.isSafeInteger) && is.whole(1, MOST_SEEDS)[1](value.length)
      : is.whole(1, MOST_SEEDS)[1](value),
];

/** One worker would only add its start-up to the time. */
function workersFor(tiles: number): number {
  const count = Math.min(navigator.hardwareConcurrency, MOST_WORKERS, tiles);
  return count > 1 ? count : 0;
}

export function contactSheet(design: Design, options: ContactSheetOptions): Promise<View> {
  const { seed: _seed, onProgress, signal, ...decorating } = DECORATE_RULES;
  const { titles: _titles, ...viewing } = VIEW_RULES;
  const rules = { seeds: SEEDS, workers: is.whole(0, 1024), ...decorating, onProgress, signal, ...viewing };
  is.checkOptions("contactSheet", options, rules, false);
  const part = (of: object): object => Object.fromEntries(Object.entries(options).filter(([name]) => name in of));
  const { seeds = 12 } = options;
  const look = part(decorating);
  const list = typeof seeds === "number" ? Array.from({ length: seeds }, (_, i) => i + 1) : [...seeds];
  runOf(look);
  const workers = canTravel(design, look) ? Math.min(options.workers ?? workersFor(list.length), list.length) : 0;
  return watched("contact sheet", options, async (watch) => {
    // The view keeps the surfaces. Were it to keep designs, drawing it would run the grammar again for the older ones.
    const tiles =
      await (workers ? tilesInWorkers(design, look, list, watch, workers) : tilesHere(design, look, list, watch));
    const panels = tiles.map((surface, i) => () => ({ surface, title: `seed ${list[i]}`, overlays: [] }));
    return new View(panels, { columns: Math.min(list.length, 4), size: [240, 280], ...part(viewing) });
  });
}
