// A design as it grew, a step at a time.
import * as is from "../base/check.ts";
import { joinViews, type View } from "../notebook/view.ts";
import { stepsOf, type Taken, type Version } from "../pattern/history/version.ts";
import { MOST_FRAMES } from "../render/slider.ts";
import { VIEW_RULES, type ViewOptions } from "../render/style.ts";
import { viewOf } from "./view.ts";

/** The options of `timelapse`: those of a view, and the number of frames. */
export interface TimelapseOptions extends Omit<ViewOptions, "columns" | "titles"> {
  /** The most frames, from 2 to 200; 30 by default. A longer history is shown at even intervals. */
  frames?: number;
}

/** Steps with each macro replaced by its own. */
function editsOf(steps: readonly Taken[]): Taken[] {
  return steps.flatMap((step) => step.inner?.length ? editsOf(step.inner) : [step]);
}

export function timelapseOf(version: Version, options: TimelapseOptions): View {
  const { columns: _columns, titles: _titles, ...rules } = VIEW_RULES;
  is.checkOptions("timelapse", options, { frames: is.whole(2, MOST_FRAMES), ...rules }, false);
  const { frames = 30, ...style } = options;
  const edits = editsOf(stepsOf(version));
  const count = Math.min(frames, edits.length + 1);
  const shown = Array.from({ length: count }, (_, i) => i && Math.round(i * edits.length / (count - 1)));
  const views = shown.map((done) => viewOf(edits[done]?.before() ?? version, {}));
  return joinViews("timelapse", views, style, { label: "step", values: shown.map(String), start: count - 1 });
}
