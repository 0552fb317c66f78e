// Reading smooth colour back.
import { oklab } from "culori";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";

export const labOf = (color) => {
  const { l, a, b } = oklab(typeof color === "string" ? color : { mode: "rgb", r: color[0], g: color[1], b: color[2] });
  return [l, a, b];
};

/** The middle of each triangle, with its colour, lightness and finish as a renderer would interpolate them. */
export function middles(design) {
  const { positions, corners, colors, finishes, labels } = design.toArrays();
  const mean = (read, width, face) => m.range(width).map((k) => m.sum([0, 1, 2].map((i) => read(3 * face + i, k))) / 3);
  return m.range(labels.length).map((face) => {
    const color = mean((h, k) => colors[3 * h + k], 3, face);
    return {
      at: mean((h, k) => positions[3 * corners[h] + k], 3, face),
      color,
      lightness: labOf(color)[0],
      finish: mean((h, k) => finishes[2 * h + k], 2, face),
      label: labels[face],
    };
  });
}

/** The worst difference from an expected lightness, wherever one is expected. */
export function worst(design, expected) {
  const errors = middles(design).map(({ at, lightness }) => Math.abs(lightness - expected(at))).filter((x) => x >= 0);
  return errors.length > 0 ? m.most(errors) : Infinity;
}

/** Two greys, and the lightness at a share of the way from the first to the second. */
export const GREYS = ["#333333", "#eeeeee"];
export const greyAt = (share) => labOf(GREYS[0])[0] * (1 - share) + labOf(GREYS[1])[0] * share;

export const square = (triangles = 8) => d.shapes.plane({ triangles });

/** A square whose left is dark. It is lighter above a line along the x axis, and darker below. */
export function veined(design = square()) {
  const vein = design.path([[-0.5, 0, 0], [0.5, 0, 0]]);
  return design.paint(d.diffusion([d.boundary(), vein], ["#888888", { left: GREYS[1], right: GREYS[0] }]));
}
