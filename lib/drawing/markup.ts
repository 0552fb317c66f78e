// A drawing as a picture in a notebook's cell.
import type { Drawing } from "./drawing.ts";
import { flatten } from "./flatten.ts";
import { longerSide } from "./plane.ts";

/** The longer side of the picture, in pixels. */
const SIZE = 320;
/** For what has no colour. It shows on both light and dark pages. */
const NEUTRAL = "#7d8590";

/** What a stamp will see of a drawing, as the text of an SVG file. */
export function markupOf(drawing: Drawing, size: number = SIZE): string {
  const [left, bottom, right, top] = drawing.box;
  const scale = size / longerSide(drawing.box);
  const pixels = (length: number): number => +(scale * length).toFixed(2);
  const paths = flatten(drawing, 0.05 / scale).map(({ polygon, color = NEUTRAL }) => {
    const rings = polygon.map((ring) =>
      `M${ring.map(([x, y]) => `${pixels(x - left)} ${pixels(top - y)}`).join(" ")}Z`
    );
    return `<path fill="${color}" d="${rings.join("")}"/>`;
  });
  const [width, height] = [pixels(right - left), pixels(top - bottom)];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
    `${paths.join("")}</svg>`;
}

function display(drawing: Drawing): Record<string, string> {
  const warnings = drawing.warnings.map((text) =>
    `<div>${text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</div>`
  );
  return {
    "text/plain": ["A drawing", ...drawing.warnings].join("\n"),
    "text/html": `<img alt="A drawing" src="data:image/svg+xml;base64,${btoa(markupOf(drawing))}">${warnings.join("")}`,
  };
}

/** Lets a drawing show itself, with its warnings, in a cell. The method is hidden from copies and from JSON. */
export function shown(drawing: Drawing): Drawing {
  return Object.defineProperty(drawing, Symbol.for("Jupyter.display"), { value: () => display(drawing) });
}
