import { between, oneOf } from "../../lib/pattern/language/varying.ts";
import type { Grammar } from "../../lib/procedural/grammar.ts";
import { band, banded, field, patch } from "./common.ts";

/** Carved wood: flutes, beads, chip-cut tiles and rosettes, where relief does more than colour. */
export const carved: Grammar = {
  palette: "wood",
  colors: {
    ground: "keep",
    core: "keep",
    ray: "keep",
    tile: "keep",
    cell: "keep",
    trim: [1],
    band: [0, 3],
    dot: [2, 1],
    petal: [2],
    heart: [1],
    scallop: [2, 1],
  },
  rules: [
    ...banded(1, 0.14),
    { macro: "rest", weight: 1, when: { level: [1, null] } },
    { macro: "sunburst", weight: 3, when: band(3.5), options: { aspect: between(3, 4.5) } },
    { macro: "sunburst", weight: 2, when: band(9), options: { aspect: 1 } },
    { macro: "grid", weight: 2, when: band(5), options: { rows: oneOf([2, 3]) } },
    { macro: "polkaDots", weight: 2, when: band(2.5, 9), options: { spacing: "1.7r", fill: 0.78 } },
    { macro: "lace", weight: 1.2, when: band(6), options: { radius: "0.55r" } },
    { macro: "cells", weight: 1, when: field(9), options: { spacing: between("4%", "5.5%") } },
    { macro: "polkaDots", weight: 3, when: { ...band(3), tag: "ground" }, options: { spacing: "2r", fill: 0.6 } },
    { macro: "flower", weight: 8, when: patch(8), options: { count: oneOf([5, 6]), layers: 1 } },
    { macro: "sunburst", weight: 4, when: { ...patch(6), shape: "disc", tag: ["band", "dot"] } },
    { macro: "outline", weight: 1, when: { ...patch(5), tag: "tile" }, options: { width: "0.3r" } },
  ],
  relief: [
    { when: { tag: "trim" }, height: "0.7r", most: "0.7%", profile: "dome" },
    { when: { tag: "ray", thinness: [2, null] }, height: oneOf(["-0.45r", "0.55r"]), most: "0.9%", profile: "dome" },
    { when: { tag: ["tile", "core"], thinness: [null, 2.5] }, height: "0.45r", most: "1%", profile: "ridge" },
    { when: { tag: ["cell", "ray"] }, height: "0.3r", most: "0.8%", profile: "dome" },
    { when: { tag: ["dot", "heart", "petal"] }, height: "0.6r", most: "0.9%", profile: "dome" },
    { when: { tag: "scallop" }, height: "0.4r", most: "0.5%", profile: "dome" },
  ],
};
