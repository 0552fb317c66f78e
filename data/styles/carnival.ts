import type { Condition, Grammar } from "../../lib/procedural/grammar.ts";
import { FIELD, FORKED, FRIEZE, PART, PATCH, RIBBON, WHOLE } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const PANEL: Condition = { ...PATCH, size: [2.6, 16] };

/** A Venetian mask: enamel panels set in raised gold, with harlequin checks, stars, lace and pearls. */
export const carnival: Grammar = {
  palette: "carnival",
  accents: 3,
  colors: {
    ground: "keep",
    core: "keep",
    trim: [2],
    outline: [2],
    scallop: [2],
    star: [2],
    petal: [2, 0],
    vein: [3, 4],
    heart: [3, 4, 0],
    dot: [0, 2],
    ribbon: [1, 3],
    cell: [1, 3, 0, 4],
    band: [1, 3, 0, 4],
    tile: [1, 0, 3],
    ray: [1, 3, 0, 4],
    tooth: [1, 2, 3],
  },
  rules: [
    {
      macro: "cells",
      weight: 0.4,
      when: WHOLE,
      options: { spacing: between("16%", "20%"), seed: between(0, 9999) },
      perturb: { gain: "12%", frequency: 8 },
      group: { cell: "apart" },
    },
    {
      macro: "bands",
      when: WHOLE,
      options: { width: between("13%", "16%"), ribbon: "2.4%", trim: "0.7%" },
      group: { band: "index" },
    },
    {
      macro: "polkaDots",
      weight: 0.8,
      when: WHOLE,
      options: { spacing: between("19%", "24%"), fill: 0.68 },
      group: { dot: 3 },
      colors: { ground: [1, 3, 0], dot: [0, 3, 1, 4] },
    },
    {
      macro: "lace",
      when: { tag: "ground", after: "polkaDots", level: [1, 1], loops: [2, null] },
      options: { radius: "1.2%" },
    },
    {
      macro: "cells",
      when: { tag: "ground", after: "lace", loops: [5, null] },
      options: { spacing: "5.5%" },
      colors: { cell: "keep" },
    },
    { macro: "rest", weight: 1.5, when: { tag: "ground", after: "lace", shape: "ring" } },
    { macro: "bands", when: PART, options: { width: "5%", trim: "0.7%" }, group: { band: 2 } },

    {
      macro: "sunburst",
      weight: 12,
      when: { ...FORKED, size: [4, 12] },
      options: { aspect: oneOf([1, 1.5]) },
      group: { ray: 2 },
    },
    { macro: "grid", weight: 4, when: FRIEZE, options: { rows: oneOf([3, 4]) }, group: { tile: "checker" } },
    { macro: "petals", weight: 5, when: FORKED, options: { layers: 2, aspect: 2.2, flip: oneOf([true, false]) } },
    { macro: "polkaDots", when: RIBBON, options: { spacing: "2r", fill: 0.7 }, colors: { dot: [0] } },
    {
      macro: "outline",
      when: { tag: ["cell", "ray", "dot"], level: [1, 2], size: [2.2, null], thinness: [null, 4] },
      options: { width: "0.6%" },
    },

    { macro: "rest", weight: 0.35, when: { ...FIELD, level: [1, null], area: [null, 0.1] } },
    { macro: "lace", weight: 3, when: { ...FIELD, size: [3.5, 16] }, options: { radius: "1.25%" } },
    { macro: "polkaDots", weight: 1.2, when: FIELD, options: { spacing: "3.2%", fill: 0.36 } },
    {
      macro: "sunburst",
      weight: 1.5,
      when: { ...PANEL, shape: "disc" },
      options: { count: 16 },
      group: { ray: 2 },
      colors: { ray: [2, 1, 3] },
    },
    { macro: "petals", weight: 3, when: PANEL, options: { count: oneOf([8, 10]), layers: 2 } },
    { macro: "zigzag", weight: 2, when: PANEL, options: { count: oneOf([6, 8]) } },

    {
      macro: "petals",
      weight: 2,
      when: { ...PANEL, tag: "ground", after: "lace", thinness: [null, 3] },
      options: { count: oneOf([6, 8]) },
    },
    {
      macro: "polkaDots",
      when: { tag: "ground", after: "lace", size: [1.5, null], loops: [1, 4] },
      options: { spacing: "3.2%", fill: 0.36 },
    },
    {
      macro: "polkaDots",
      when: { tag: "star", size: [1, null] },
      options: { count: 1, fill: 0.62 },
      colors: { dot: [3, 4, 1] },
    },
  ],
  relief: [
    { when: { tag: ["trim", "outline"] }, height: "0.55r", most: "0.25%", edge: "0.2%" },
    { when: { tag: ["dot", "heart"] }, height: "0.7r", most: "0.9%", profile: "dome" },
    { when: { tag: ["petal", "scallop"] }, height: "0.4r", most: "0.35%", profile: "dome" },
    { when: { tag: "cell", level: [3, null] }, height: "0.25r", most: "0.5%", profile: "dome" },
    { when: { tag: "star" }, height: "0.35r", most: "0.6%", profile: "ridge" },
  ],
};
