import { between, oneOf } from "../../lib/pattern/language/varying.ts";
import type { Grammar } from "../../lib/procedural/grammar.ts";
import { band, banded, field, patch } from "./common.ts";

/** Tin-glazed pottery: friezes of scallops, rays, dots and blossoms between dark lines, painted by a steady hand. */
export const majolica: Grammar = {
  palette: "majolica",
  perturb: { gain: "0.35%", frequency: 45 },
  colors: {
    ground: "keep",
    core: "keep",
    trim: [1],
    band: [0, 2, 0, 5, 3, 4],
    outline: [1, 0],
    heart: [2, 4],
    halo: [0, 2, 5],
  },
  rules: [
    ...banded(1, 0.1, [6, 7, 8]),
    { macro: "rest", weight: 1.1, when: { level: [1, null] } },
    { macro: "lace", weight: 2, when: band(5), options: { layers: oneOf([1, 2]), radius: between("0.42r", "0.6r") } },
    { macro: "sunburst", weight: 2, when: band(3.5), options: { aspect: oneOf([1, 2, 3.5]) }, group: { ray: 2 } },
    { macro: "sunburst", weight: 2, when: band(9), options: { aspect: 1 }, group: { ray: 2 } },
    { macro: "polkaDots", weight: 2, when: band(2.5, 16), options: { spacing: "1.9r", fill: between(0.5, 0.7) } },
    { macro: "flower", weight: 1.5, when: band(6) },
    { macro: "grid", weight: 1.2, when: band(5), options: { rows: oneOf([2, 3]) }, group: { tile: "checker" } },
    { macro: "polkaDots", weight: 1, when: field(9), options: { spacing: between("3.5%", "5%"), fill: 0.42 } },
    { macro: "lace", weight: 1, when: field(8), options: { layers: 2 } },
    { macro: "polkaDots", weight: 3, when: { ...band(3), tag: "ground" }, options: { spacing: "2r", fill: 0.5 } },
    { macro: "flower", weight: 7, when: patch(8), options: { count: oneOf([5, 6]), layers: oneOf([1, 2]) } },
    { macro: "sunburst", weight: 2, when: { ...patch(7), shape: "disc" }, group: { ray: 2 } },
    {
      macro: "polkaDots",
      weight: 2,
      when: { ...patch(3, 9), tag: ["tile", "ray", "dot"] },
      options: { count: 1, fill: 0.55 },
    },
    {
      macro: "frames",
      weight: 1.5,
      when: { ...patch(4.5), tag: ["dot", "tile", "ray", "band"] },
      options: { count: 2 },
      group: { frame: "index" },
    },
    {
      macro: "polkaDots",
      weight: 2,
      when: { tag: "ray", size: [2.5, null], thinness: [2.2, 8] },
      options: { spacing: "1.7r" },
    },
  ],
  relief: [
    { when: { tag: "trim" }, height: "0.45r", most: "0.35%", profile: "dome" },
    { when: { tag: ["dot", "heart", "petal"] }, height: "0.3r", most: "0.4%", profile: "dome" },
  ],
};
