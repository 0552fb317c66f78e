import type { Grammar } from "../../lib/procedural/grammar.ts";
import { FIELD, FORKED, FRIEZE, PART, PATCH, RIBBON, TILE, WHOLE } from "./common.ts";
import { between, oneOf } from "./variations.ts";

/** Carved wood: gadroons, beads, chip-cut tiles and rosettes. What stands proud is pale, and what is cut away dark. */
export const carved: Grammar = {
  palette: "wood",
  colors: {
    ground: [1],
    band: "keep",
    ribbon: "keep",
    core: "keep",
    ray: "keep",
    tile: "keep",
    cell: "keep",
    dot: "keep",
    petal: "keep",
    star: "keep",
    scallop: "keep",
    frame: "keep",
    trim: [3],
    heart: [2],
    bud: [2],
    halo: "keep",
    tooth: [0, 1],
  },
  rules: [
    {
      macro: "bands",
      when: WHOLE,
      options: {
        width: between("8.5%", "12%"),
        ribbon: between("2.2%", "2.9%"),
        trim: "0.8%",
        swell: between(0.1, 0.5),
      },
      group: { band: "index", ribbon: 2 },
    },
    { macro: "bands", when: PART, options: { width: "4.5%", trim: "0.8%" }, group: { band: 2 } },

    { macro: "rest", weight: 1, when: { ...FIELD, level: [1, null], area: [null, 0.1] } },
    { macro: "petals", weight: 3, when: FORKED, options: { flip: oneOf([true, false]), aspect: between(1.6, 2.4) } },
    { macro: "sunburst", weight: 2.5, when: FORKED, options: { aspect: between(3, 4) } },
    { macro: "sunburst", weight: 3, when: { ...FORKED, size: [3.2, 10] }, options: { aspect: 1 } },
    { macro: "grid", weight: 2, when: FRIEZE, options: { rows: 3 } },
    { macro: "flower", weight: 1.2, when: FORKED, options: { layers: 2, fill: 0.74 } },
    { macro: "lace", weight: 1.2, when: { ...FORKED, size: [3.2, 10] }, options: { radius: "0.5r" } },
    { macro: "cells", weight: 0.7, when: FIELD, options: { spacing: "3.6%" } },
    { macro: "petals", weight: 8, when: PATCH, options: { count: oneOf([8, 12]) } },
    { macro: "sunburst", weight: 4, when: { ...PATCH, shape: "disc" }, options: { count: 14 } },

    { macro: "rest", weight: 0.4, when: RIBBON },
    { macro: "polkaDots", weight: 3, when: RIBBON, options: { spacing: "1.9r", fill: 0.8 }, colors: { dot: [2] } },
    { macro: "sunburst", weight: 2, when: { ...RIBBON, loops: [2, 4] }, options: { aspect: 1.4 } },
    { macro: "zigzag", weight: 1.5, when: { ...RIBBON, shape: ["ring", "quad"] }, group: { tooth: 2 } },

    { macro: "outline", when: { ...TILE, size: [3, null] }, options: { width: "0.1r" }, colors: { outline: "keep" } },
    { macro: "petals", weight: 60, when: { ...PATCH, after: "outline" }, options: { count: oneOf([6, 8]) } },
    {
      macro: "polkaDots",
      when: { tag: "ground", after: "lace", size: [1.8, null] },
      options: { spacing: "1.7r", fill: 0.6 },
      colors: { dot: [2], ground: "keep" },
    },
    {
      macro: "polkaDots",
      when: { tag: "petal", size: [1.6, null], level: [2, 2] },
      options: { count: 1, fill: 0.5 },
      weight: 1,
      colors: { dot: [3], ground: "keep" },
    },
    { macro: "rest", weight: 4, when: { tag: "petal" } },
  ],
  relief: [
    { when: { tag: "trim" }, height: "0.6r", most: "0.3%", edge: "0.22%" },
    { when: { tag: "tile" }, height: "0.55r", most: "0.9%", profile: "ridge" },
    { when: { tag: ["dot", "heart", "bud"] }, height: "0.7r", most: "0.8%", profile: "dome" },
    {
      when: { tag: ["ray", "petal", "cell", "scallop", "halo", "ribbon"] },
      height: "0.55r",
      most: "0.8%",
      profile: "dome",
    },
  ],
};
