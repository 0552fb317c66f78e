// The bar that says which value each colour stands for.
import type { Scale } from "../lib/render/page/format.ts";
import { element } from "./dom.ts";

/** The bar with the field's name before it and numbers beneath. */
export function colorBar({ name, range: [low, high], colors, ticks }: Scale): HTMLElement {
  const stops = Array.from({ length: 52 }, (_, i) => `rgb(${colors.slice(15 * i, 15 * i + 3).join(" ")})`);
  const ramp = element("div", "ramp");
  ramp.style.background = `linear-gradient(to right, ${stops.join(", ")})`;
  for (const { value, text } of ticks) {
    const tick = element("span", "", text);
    tick.style.left = `${100 * (value - low) / (high - low)}%`;
    ramp.append(tick);
  }
  return element("div", "bar", ...(name ? [element("span", "name", name)] : []), ramp);
}
