// A chart as narrow as a paper's column. A legend at its side would take a third of that, so it goes above the plot.
import type { Figure } from "./figure.ts";
import { withNumbersPlaced } from "./numbered.ts";

const WIDE_ENOUGH = 600;
/** In pixels: the height of the title, and the room that an entry of the legend takes. */
const TITLE = 34;
const ENTRY = { width: 115, height: 19 };

/** The figure as it is laid out at a size. A legend that the user has placed stays where it is. */
export function laidOutFor(figure: Figure, [width, height]: readonly [number, number]): Figure {
  const { legend, title, margin } = figure.layout as Record<string, Record<string, number> | undefined>;
  if (width >= WIDE_ENOUGH || legend) return figure;
  const { l = 0, r = 0, b = 0 } = margin ?? {};
  const entries = figure.data.length + ((figure.layout.shapes as unknown[] | undefined)?.length ?? 0);
  const columns = Math.max(Math.floor((width - l - r) / ENTRY.width), 2);
  const head = TITLE + ENTRY.height * Math.ceil(entries / columns);
  const inColumns = { orientation: "h", entrywidthmode: "fraction", entrywidth: 0.99 / columns };
  const layout = {
    ...figure.layout,
    title: { y: 1, yanchor: "top", pad: { t: 8 }, ...title },
    legend: { ...inColumns, x: 0, y: 1, yanchor: "bottom", font: { size: 10 } },
    margin: { ...margin, t: head },
  };
  return withNumbersPlaced({ ...figure, layout }, [width - l - r, height - head - b]);
}
